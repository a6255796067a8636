//! Quotients in lowest terms.

use super::{Expression, Polynomial};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, multivariate};
use crate::algebra::polynomial::SparseRing;
use crate::{Budget, Result, Undefined};

impl Expression {
    /// What is left of each written factor once all denominators are cancelled against them, over what is left of
    /// the denominators. `field` must hold its constants.
    pub(crate) fn in_lowest_terms(&self, field: &Domain, budget: &Budget) -> Result<Expression> {
        let (names, ring) = (self.variables(), SparseRing { over: field, budget });
        let (mut factors, mut below) = (Vec::new(), Multivariate::constant(field.one(), names.len()));
        for (base, exponent) in self.written_factors() {
            let fraction = base.power(exponent, budget)?.expand(budget)?;
            factors.push(fraction.numerator.numbered(field, names, budget)?);
            below = ring.mul(&below, &fraction.denominator.numbered(field, names, budget)?)?;
        }
        if below.is_empty() {
            return Err(Undefined::DivisionByZero.into());
        }
        let mut powers = Vec::new();
        for factor in factors {
            let common = multivariate::gcd(field, &factor, &below, budget)?;
            below = ring.divide_exact(&below, &common)?;
            powers.push((Polynomial::named(&ring.divide_exact(&factor, &common)?, field, names, budget)?.into(), 1));
        }
        powers.push((Polynomial::named(&below, field, names, budget)?.into(), -1));
        Expression::product_of_powers(powers, budget)
    }
}
