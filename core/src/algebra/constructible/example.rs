//! A point of a cell, with small coordinates in a small field.

use super::Space;
use super::cell::{Cell, Condition};
use crate::algebra::field::Field;
use crate::algebra::number::{
    Domain, Embedding, Multivariate, Scalar, adjoin, factor, finite_field, inclusion, places,
};
use crate::{Limit, Number, Result};

/// Values of the free variables that are tried in the hope of a point over the constants.
const HOPEFUL_ATTEMPTS: u64 = 60;
/// The last attempt. Its values are drawn from so many that a miss is out of the question.
const LAST_ATTEMPT: u64 = 200;
/// A finite field is enlarged after this many attempts without any point.
const ATTEMPTS_PER_FIELD: u64 = 20;

/// A point in the making.
struct Partial {
    field: Domain,
    values: Vec<Scalar>,
    /// The cell's polynomials, with the values so far put in.
    polynomials: Vec<Multivariate>,
}

impl Partial {
    fn embed(&mut self, map: &Embedding) -> Result<()> {
        self.values = map.apply_all(&self.values)?;
        self.polynomials = self.polynomials.iter().map(|f| map.apply_to_polynomial(f)).collect::<Result<_>>()?;
        self.field = map.target.clone();
        Ok(())
    }

    /// Gives a variable a value, unless that makes a unit vanish.
    fn assign(&mut self, space: &Space, cell: &Cell, variable: usize, value: Scalar) -> Result<bool> {
        let space = Space { field: &self.field, ..*space };
        let polynomials = self.polynomials.iter().map(|f| space.at(f, variable, &value)).collect::<Result<Vec<_>>>()?;
        if cell.0.iter().zip(&polynomials).any(|(own, f)| matches!(own, Condition::Nonzero(_)) && f.is_empty()) {
            return Ok(false);
        }
        (self.polynomials, self.values[variable]) = (polynomials, value);
        Ok(true)
    }
}

/// 0, 1, −1, 2, −2, …, or the elements of a finite field in some order.
fn small(field: &Domain, index: u64) -> Scalar {
    match field.characteristic() {
        0 => field.integer(if index % 2 == 1 { index.div_ceil(2) as i64 } else { -((index / 2) as i64) }),
        _ => places::element(field, index % places::size(field).unwrap_or(u64::MAX)),
    }
}

impl Space<'_> {
    /// A point of the cell: over the constants if one is easily found.
    pub(crate) fn example(&self, cell: &Cell) -> Result<Vec<Number>> {
        let mut field = self.field.clone();
        let loose = cell.loose(self);
        let has_choice = (0..self.parameters).any(|variable| cell.is_free(variable) && !loose[variable]);
        let mut best = None::<Partial>;
        for attempt in 0..=LAST_ATTEMPT {
            if let Some(found) = self.attempt(cell, &field, attempt)?
                && best.as_ref().is_none_or(|best| found.field.degree() < best.field.degree())
            {
                best = Some(found);
            }
            match &best {
                Some(best) if best.field == field || !has_choice || attempt >= HOPEFUL_ATTEMPTS => break,
                None if field.characteristic() > 0 && (attempt + 1) % ATTEMPTS_PER_FIELD == 0 => {
                    field = finite_field(field.characteristic(), 2 * field.degree(), self.budget)?;
                }
                _ => {}
            }
        }
        let Partial { field, values, .. } = best.ok_or(crate::GaveUp::Disagreement)?;
        Ok(values.into_iter().map(|value| Number::new(&field, value)).collect())
    }

    fn attempt(&self, cell: &Cell, field: &Domain, attempt: u64) -> Result<Option<Partial>> {
        let mut point = Partial {
            field: self.field.clone(),
            values: vec![self.field.zero(); self.parameters],
            polynomials: cell.0.iter().map(|condition| condition.polynomial().clone()).collect(),
        };
        point.embed(&inclusion(self.field, field, self.budget)?.ok_or_else(|| Limit::FieldDegree.exceeded())?)?;
        let mut random = fastrand::Rng::with_seed(attempt);
        let spread = if attempt < HOPEFUL_ATTEMPTS { 1 + attempt / 2 } else { attempt.pow(3) };
        'free: for variable in (0..self.parameters).rev().filter(|variable| cell.is_free(*variable)) {
            // No more values make a unit vanish than its degree.
            let bad: i64 = point.polynomials.iter().map(|f| f.degree_in(variable)).sum();
            let first = if bad == 0 && attempt < HOPEFUL_ATTEMPTS { 0 } else { random.u64(..spread) };
            for index in first..=first + bad as u64 {
                if point.assign(self, cell, variable, small(field, index))? {
                    continue 'free;
                }
            }
            return Ok(None);
        }
        for (at, condition) in cell.0.iter().enumerate() {
            let Condition::Zero(level) = condition else { continue };
            let row = Space { field: &point.field, ..*self }.dense(&point.polynomials[at], level.variable)?;
            let Some((least, _)) = factor(&point.field, &row, self.budget)?.into_iter().next() else { return Ok(None) };
            let (map, root) = adjoin(&point.field, &least, self.budget)?;
            point.embed(&map)?;
            if !point.assign(self, cell, level.variable, root)? {
                return Ok(None);
            }
        }
        Ok(Some(point))
    }
}
