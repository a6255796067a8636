//! Cells: sets of parameter values that are given by a triangular system.

use std::sync::Arc;

use super::quotient::{Quotient, Unit, merged};
use super::{Space, support};
use crate::Result;
use crate::algebra::field::Field;
use crate::algebra::number::Multivariate;
use crate::algebra::polynomial::power_of;
use crate::size::AsSize;

/// An equation that is solved for one variable.
#[derive(Debug)]
pub(super) struct Level {
    pub(super) variable: usize,
    /// Its coefficients in that variable, constant first, without the leading 1.
    pub(super) lower: Vec<Quotient>,
    /// The same without denominators.
    pub(super) equation: Multivariate,
}

#[derive(Clone, Debug)]
pub(super) enum Condition {
    /// The polynomial vanishes on no component of what the earlier conditions define.
    Nonzero(Unit),
    /// Its variable occurs in no earlier condition, and its denominators are earlier units.
    Zero(Arc<Level>),
}

/// The points that meet some conditions. A variable that no equation is solved for is *free*. Above almost all values
/// of the free variables a cell has finitely many points and at least one, so it is not empty. The default is the
/// whole space.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell(pub(super) Vec<Condition>);

impl Level {
    /// From a monic polynomial.
    pub(super) fn new(space: &Space, variable: usize, monic: &[Quotient]) -> Result<Level> {
        let equation = space.normalized(&space.assembled(monic, variable)?.numerator);
        Ok(Level { variable, lower: monic[..monic.len() - 1].to_vec(), equation })
    }

    pub(super) fn monic(&self, space: &Space) -> Vec<Quotient> {
        self.lower.iter().cloned().chain([space.integer(1)]).collect()
    }

    /// An equal function whose degree in the variable is below the equation's.
    pub(super) fn remainder(&self, space: &Space, a: Quotient) -> Result<Quotient> {
        let degree = self.lower.len();
        if a.numerator.degree_in(self.variable) < degree as i64 {
            return Ok(a);
        }
        let (mut row, one) = (space.coefficients(&a.numerator, self.variable)?, space.integer(1));
        while row.len() > degree {
            let top = space.negated(&row.pop().expect("a term"))?;
            let from = row.len() - degree;
            for (entry, lower) in row[from..].iter_mut().zip(&self.lower).filter(|_| !top.is_plainly_zero()) {
                *entry = space.plain_dot(&[(entry, &one), (&top, lower)])?;
            }
        }
        let Quotient { numerator, denominator } = space.assembled(&row, self.variable)?;
        if numerator.is_empty() {
            return Ok(Quotient::default());
        }
        Ok(Quotient { numerator, denominator: merged(&denominator, &a.denominator, |a, b| a + b) })
    }
}

impl Space<'_> {
    /// The coefficients of the powers of a variable, constant first.
    pub(crate) fn coefficients(&self, f: &Multivariate, variable: usize) -> Result<Vec<Quotient>> {
        crate::Limit::Terms.check(f.degree_in(variable))?;
        let mut row = vec![Quotient::default(); f.degree_in(variable).as_size() + 1];
        f.by_powers_of(variable).into_iter().for_each(|(power, part)| row[power.as_size()] = part.into());
        Ok(row)
    }

    /// The polynomial in a variable with these coefficients.
    pub(super) fn assembled(&self, row: &[Quotient], variable: usize) -> Result<Quotient> {
        let power = |k| Multivariate::term(power_of(variable, k as i64, self.variables), self.field.one()).into();
        let powers: Vec<Quotient> = (0..row.len()).map(power).collect();
        self.plain_dot(&row.iter().zip(&powers).collect::<Vec<_>>())
    }
}

impl Condition {
    pub(super) fn polynomial(&self) -> &Multivariate {
        match self {
            Condition::Nonzero(unit) => unit,
            Condition::Zero(level) => &level.equation,
        }
    }
}

impl Cell {
    pub(super) fn levels(&self) -> impl DoubleEndedIterator<Item = &Arc<Level>> {
        self.0.iter().filter_map(|condition| if let Condition::Zero(level) = condition { Some(level) } else { None })
    }

    pub(super) fn units(&self) -> impl DoubleEndedIterator<Item = &Unit> {
        self.0.iter().filter_map(|condition| if let Condition::Nonzero(unit) = condition { Some(unit) } else { None })
    }

    pub(crate) fn codimension(&self) -> usize {
        self.levels().count()
    }

    pub(super) fn is_free(&self, variable: usize) -> bool {
        self.levels().all(|level| level.variable != variable)
    }

    /// For each variable, whether it is free and the equations of degree above 1 do not depend on it.
    pub(super) fn loose(&self, space: &Space) -> Vec<bool> {
        let mut loose = vec![true; space.variables];
        for level in self.levels().rev() {
            if level.lower.len() > 1 || !loose[level.variable] {
                support(&level.equation).into_iter().for_each(|variable| loose[variable] = false);
            }
            loose[level.variable] = false;
        }
        loose
    }

    /// Whether it is one point with its conjugates over the constants, as far as that is plain.
    pub(crate) fn is_one_orbit(&self, space: &Space) -> Result<bool> {
        let curved: Vec<_> = self.levels().filter(|level| level.lower.len() > 1).collect();
        Ok(self.codimension() == space.parameters
            && match curved[..] {
                [] => true,
                [only] => support(&only.equation).len() == 1 && space.factors(&only.equation)?.len() == 1,
                _ => false,
            })
    }
}
