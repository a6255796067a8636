//! The spare variables: roots of equations over a cell, and coordinates.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cell::Level;
use super::general::{General, Root};
use super::quotient::Quotient;
use crate::algebra::field::Field;
use crate::algebra::number::Multivariate;
use crate::{Limit, Result};

/// The last spare variables are kept for coordinates, and never stand for roots.
const KEPT_SPARE: usize = 3;

impl General<'_> {
    /// Some root of a monic polynomial that is not constant. It takes a spare variable, unless a linear factor shows.
    pub(crate) fn root(&mut self, monic: &[Quotient]) -> Result<Quotient> {
        let (space, variable) = (self.space, self.space.parameters + self.roots.len());
        if let [constant, _] = monic {
            return space.negated(constant);
        } else if variable + KEPT_SPARE >= space.variables {
            return Err(Limit::FieldDegree.exceeded());
        }
        // The roots of binomials and of even polynomials are often powers of one of them, up to sign.
        for level in self.roots.iter().rev().map(|root| &root.level) {
            let (root, mut power) = (Quotient::from(space.variable(level.variable)), space.integer(1));
            for _ in 0..2 * level.lower.len() {
                power = self.mul(&power, &root)?;
                for opposite in [power.clone(), space.negated(&power)?] {
                    let value = self.divide(monic.to_vec(), &[opposite.clone(), space.integer(1)])?.1.remove(0);
                    if self.remainder(value)?.is_plainly_zero() {
                        return space.negated(&opposite);
                    }
                }
            }
        }
        let factors = space.factors(&self.reduced(space.assembled(monic, variable)?)?.numerator)?;
        let candidates = factors.iter().map(|factor| &factor.0).filter(|factor| factor.degree_in(variable) > 0);
        let least = candidates.min_by_key(|factor| factor.degree_in(variable)).expect("a factor with a root");
        let mut row = space.coefficients(least, variable)?;
        self.make_monic(&mut row)?;
        if let [constant, _] = &row[..] {
            return space.negated(constant);
        }
        Limit::FieldDegree
            .check(self.roots.iter().fold(row.len() - 1, |degree, root| degree * root.level.lower.len()))?;
        let level = Arc::new(Level::new(&space, variable, &row)?);
        let is_moving = !level.equation.by_powers_of(variable).values().all(|part| self.is_number(part));
        self.roots.push(Root { level, is_moving });
        Ok(space.variable(variable).into())
    }

    /// Notes a function of the roots that is known to vanish nowhere on the cell, which spares testing its norm.
    pub(crate) fn know_nonzero(&mut self, a: &Quotient) -> Result<()> {
        let (rest, _) = self.stripped(a)?;
        if self.has_moving_root(&rest) {
            let mut factors = self.space.factors(&rest)?;
            factors.retain(|factor| self.has_moving_root(&factor.0));
            self.root_units.extend(factors.into_iter().map(|factor| Arc::new(factor.0)));
        }
        Ok(())
    }

    /// The polynomial with these coefficients in the last spare variables, up to a unit.
    pub(crate) fn with_spare_variables(&self, terms: BTreeMap<Vec<i64>, Quotient>) -> Result<Multivariate> {
        let (space, mut monomials) = (self.space, Vec::<Quotient>::new());
        for exponents in terms.keys() {
            let before = vec![0; space.variables - exponents.len()];
            monomials.push(Multivariate::term([&before[..], exponents].concat(), space.field.one()).into());
        }
        Ok(Arc::unwrap_or_clone(self.dot(&terms.values().zip(&monomials).collect::<Vec<_>>())?.numerator))
    }

    /// Whether a polynomial in the last `count` spare variables plainly has a repeated factor through their origin.
    pub(crate) fn has_repeated_factor(&mut self, f: &Multivariate, count: usize) -> Result<bool> {
        let first = self.space.variables - count;
        for (factor, _) in self.space.factors(f)?.into_iter().filter(|factor| factor.1 > 1) {
            let (constant, moving): (Vec<_>, Vec<_>) =
                factor.into_iter().partition(|term| term.0[first..].iter().all(|exponent| *exponent == 0));
            if !moving.is_empty() && self.is_zero(&constant.into_iter().collect::<Multivariate>().into())? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
