//! The algebraic constants that users ask for by their polynomials.

use super::{adjoin, finite, join, numbers};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Number, factor};
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Limit, Result, Undefined};

impl Number {
    /// The principal square root: its real part is positive, or is zero with an imaginary part that is not negative.
    /// In characteristic p it is the one that [`Number::root`] gives.
    pub fn sqrt(&self, budget: &Budget) -> Result<Number> {
        Number::chosen_root(&[self.negated(), 0.into(), 1.into()], true, budget)
    }

    /// A root of the polynomial with these coefficients, constant first, and the same one on every run.
    ///
    /// In characteristic 0 it is the largest real root if there is one. Otherwise it has the largest real part, and
    /// of those the largest imaginary part. In characteristic p it lies in as small a field as any, and is the least
    /// residue if it can be one. A constant polynomial is a division by zero.
    pub fn root(coefficients: &[Number], budget: &Budget) -> Result<Number> {
        Number::chosen_root(coefficients, false, budget)
    }

    fn chosen_root(coefficients: &[Number], principal: bool, budget: &Budget) -> Result<Number> {
        let coefficients = coefficients.iter().map(|a| a.simplified(budget)).collect::<Result<Vec<_>>>()?;
        let field = coefficients
            .iter()
            .try_fold(Domain::Rationals, |field, a| join(&field, &a.field, budget).map(|maps| maps.0.target))?;
        let lifted = coefficients.iter().map(|a| join(&a.field, &field, budget)?.0.apply(&a.value));
        let monic = Univariate(&field).monic(&Univariate(&field).trimmed(lifted.collect::<Result<_>>()?));
        if monic.len() < 2 {
            Err(Undefined::DivisionByZero.into())
        } else if field.characteristic() == 0 {
            let root = numbers::first_root(&field, &monic, principal, budget)?;
            Limit::FieldDegree.check(root.field.degree())?;
            // Showing it needs the approximation, and has no budget to find it under.
            numbers::approximate(&root.field, &root.value, 0, budget).map(|_| root)
        } else {
            let (inclusion, root) = adjoin(&field, &factor(&field, &monic, budget)?[0].0, budget)?;
            Number::new(&inclusion.target, root).simplified(budget)
        }
    }

    /// The same number in the smallest finite field, or in a quadratic field, where it lies in one.
    pub(in crate::algebra::number) fn simplified(&self, budget: &Budget) -> Result<Number> {
        match self.characteristic() {
            _ if self.field.degree() <= 3 => Ok(self.clone()),
            0 if self.field.degree() % 2 == 1 => Ok(self.clone()),
            0 => Ok(numbers::as_quadratic(&self.field, &self.value, budget)?.unwrap_or_else(|| self.clone())),
            _ => finite::descended(&self.field, &self.value, budget),
        }
    }
}

/// The real and imaginary parts of the generator of a number field.
pub(in crate::algebra::number) fn approximation(field: &Domain) -> Option<(f64, f64)> {
    let ball = |level| numbers::approximate(field, &field.generator(), level, &Budget::unlimited()).ok();
    (0..).map_while(|level| if field.characteristic() == 0 { ball(level) } else { None }).find_map(|ball| ball.floats())
}
