//! Computing with coefficients that depend on parameters, by cases.
//!
//! A computation runs at the [`General`] point of a [`Cell`] of the parameter space. Whenever it needs a coefficient to
//! be nonzero, the cell shrinks to where that is so, and the rest is set aside. What was set aside has a lower dimension
//! or a lower degree, so running the computation again on it comes to an end, with a partition of the cell. This is the
//! dynamic evaluation of Della Dora, Dicrescenzo and Duval, over triangular systems.

mod cases;
mod cell;
mod euclid;
mod example;
mod factors;
mod functions;
mod general;
mod hensel;
mod inverse;
mod products;
mod quotient;
mod regions;
mod roots;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use cell::Cell;
pub(crate) use functions::Functions;
pub(crate) use general::General;
pub(crate) use quotient::Quotient;
pub(crate) use regions::Region;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::SparseRing;
use crate::size::AsSize;
use crate::{Budget, Result};

/// The polynomials over a field of constants in some parameters, and in spare variables that come after them.
#[derive(Clone, Copy)]
pub(crate) struct Space<'a> {
    pub(crate) field: &'a Domain,
    pub(crate) parameters: usize,
    /// With the spare ones.
    pub(crate) variables: usize,
    pub(crate) budget: &'a Budget,
}

impl Space<'_> {
    pub(crate) fn ring(&self) -> SparseRing<'_, Domain> {
        SparseRing { over: self.field, budget: self.budget }
    }

    pub(crate) fn variable(&self, index: usize) -> Multivariate {
        Multivariate::variable(self.field, index, self.variables)
    }

    pub(crate) fn constant(&self, value: Scalar) -> Multivariate {
        if self.field.is_zero(&value) { Multivariate::default() } else { Multivariate::constant(value, self.variables) }
    }

    /// The multiple whose last term is positive, with coprime integers over Q, and otherwise with that term's coefficient 1.
    pub(crate) fn normalized(&self, f: &Multivariate) -> Multivariate {
        let entries = self.field.normalized(f.iter().rev().map(|term| term.1.clone()).collect());
        f.monomials().cloned().zip(entries.into_iter().rev()).collect()
    }

    /// The polynomial with a constant for one variable.
    fn at(&self, f: &Multivariate, variable: usize, value: &Scalar) -> Result<Multivariate> {
        self.ring().collect(f.iter().map(|(exponents, a)| {
            let mut rest = exponents.clone();
            let power = self.field.pow(value, std::mem::take(&mut rest[variable]) as u64);
            Ok((rest, self.field.mul(a, &power)))
        }))
    }

    /// The coefficients of a polynomial in one variable only.
    fn dense(&self, f: &Multivariate, variable: usize) -> Result<Vec<Scalar>> {
        crate::Limit::Terms.check(f.degree_in(variable))?;
        let mut row = vec![self.field.zero(); f.degree_in(variable).as_size() + 1];
        f.iter().for_each(|(exponents, a)| row[exponents[variable].as_size()] = a.clone());
        Ok(row)
    }
}

/// The variables that occur in a polynomial, rising.
fn support(f: &Multivariate) -> Vec<usize> {
    let count = f.first().map_or(0, |term| term.0.len());
    (0..count).filter(|&variable| f.monomials().any(|exponents| exponents[variable] > 0)).collect()
}
