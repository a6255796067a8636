//! Lifting a factorization in one variable to all of them (Hensel; Wang).
//!
//! If f = g·h has the leading coefficient c in the main variable, then c·f is a product of multiples of g and h that
//! both lead with c. Their images determine them, one degree in the other variables at a time.

use std::collections::BTreeMap;

use super::Space;
use crate::Result;
use crate::algebra::field::Field;
use crate::algebra::number::{Multivariate, Scalar};
use crate::algebra::polynomial::{Exponents, Univariate, power_of};
use crate::size::AsSize;

/// A polynomial in one variable, at constant values of the others.
pub(super) struct Image {
    pub(super) point: Vec<(usize, Scalar)>,
    /// Monic and distinct.
    pub(super) factors: Vec<Vec<Scalar>>,
}

/// The next subset of the same size of 0..count, in lexicographic order.
fn advance(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(at) = (0..size).rfind(|&at| subset[at] + size - at < count) else { return false };
    let first = subset[at] + 1;
    subset[at..].iter_mut().zip(first..).for_each(|(entry, next)| *entry = next);
    true
}

impl Space<'_> {
    /// A proper divisor of a polynomial without content, if it has one. Its image is a product of some of the factors.
    pub(super) fn lifted(&self, f: &Multivariate, main: usize, image: &Image) -> Result<Option<Multivariate>> {
        let (ring, count) = (Univariate(self.field), image.factors.len());
        let centred = self.translated(f, &image.point, 1)?;
        for size in 1..=count / 2 {
            let mut subset: Vec<usize> = (0..size).collect();
            loop {
                let mut parts = [vec![self.field.one()], vec![self.field.one()]];
                for (index, factor) in image.factors.iter().enumerate() {
                    let part = &mut parts[usize::from(!subset.contains(&index))];
                    *part = ring.mul(part, factor);
                }
                if let Some(multiple) = self.lift(&centred, main, &parts)? {
                    let multiple = self.translated(&multiple, &image.point, -1)?;
                    return Ok(Some(match self.content(&multiple, main)? {
                        Some(content) => self.ring().divide_exact(&multiple, &content)?,
                        None => multiple,
                    }));
                } else if !advance(&mut subset, count) {
                    break;
                }
            }
        }
        Ok(None)
    }

    /// With `sign` times the point added to the variables.
    fn translated(&self, f: &Multivariate, point: &[(usize, Scalar)], sign: i64) -> Result<Multivariate> {
        let (mut f, one) = (f.clone(), self.constant(self.field.one()));
        for (variable, value) in point.iter().filter(|entry| !self.field.is_zero(&entry.1)) {
            let shift = self.constant(self.field.mul(value, &self.field.integer(sign)));
            let (moved, mut parts) = (self.ring().sum([self.variable(*variable), shift])?, f.by_powers_of(*variable));
            let degree = f.degree_in(*variable);
            f = Multivariate::default();
            for power in (0..=degree).rev() {
                f = self.products(&[(&f, &moved), (&parts.remove(&power).unwrap_or_default(), &one)])?;
            }
        }
        Ok(f)
    }

    /// The factor of c·f whose image at the origin is a multiple of the first part, if there is one.
    fn lift(&self, f: &Multivariate, main: usize, parts: &[Vec<Scalar>; 2]) -> Result<Option<Multivariate>> {
        let (field, ring, sparse) = (self.field, Univariate(self.field), self.ring());
        let (_, leading) = f.by_powers_of(main).pop_last().expect("a nonzero polynomial");
        let (target, scale) = (self.product(f, &leading)?, &leading[0].1);
        let start = |part: &[Scalar]| {
            let (_, lower) = part.split_last().expect("a monic polynomial");
            let top = Multivariate::term(power_of(main, lower.len() as i64, self.variables), field.one());
            sparse.sum([self.product(&leading, &top)?, self.sparse(&ring.scaled(lower, scale), main)])
        };
        let mut lifts = [start(&parts[0])?, start(&parts[1])?];
        let inverse = |own: &[Scalar], other: &[Scalar]| {
            let other = ring.divide(&ring.scaled(other, scale), own).1;
            ring.inverse_modulo(&other, own).expect("coprime factors")
        };
        let inverses = [inverse(&parts[0], &parts[1]), inverse(&parts[1], &parts[0])];
        let degree = |exponents: &Exponents| exponents.iter().sum::<i64>() - exponents[main];
        let total = |f: &Multivariate| f.monomials().map(degree).max().unwrap_or(0);
        // Each round raises the least degree of the error, and the degrees of true factors add up to the target's.
        loop {
            let error = sparse.sub(target.clone(), &self.product(&lifts[0], &lifts[1])?)?;
            let Some(least) = error.monomials().map(degree).min() else { return Ok(lifts.into_iter().next()) };
            if least > total(&target) || total(&lifts[0]) + total(&lifts[1]) > total(&target) {
                return Ok(None);
            }
            let mut rows = BTreeMap::<Exponents, Vec<Scalar>>::new();
            for (exponents, a) in error.iter().filter(|term| degree(&term.0) == least) {
                let mut rest = exponents.clone();
                let power = std::mem::take(&mut rest[main]).as_size();
                let row = rows.entry(rest).or_default();
                row.resize(row.len().max(power + 1), field.zero());
                row[power] = a.clone();
            }
            for side in 0..2 {
                let mut terms = vec![std::mem::take(&mut lifts[side])];
                for (monomial, row) in &rows {
                    let correction = self.sparse(&ring.divide(&ring.mul(row, &inverses[side]), &parts[side]).1, main);
                    terms.push(self.product(&correction, &Multivariate::term(monomial.clone(), field.one()))?);
                }
                lifts[side] = sparse.sum(terms)?;
            }
        }
    }
}
