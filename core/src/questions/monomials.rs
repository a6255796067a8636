//! Monomial bases of the Milnor and Tjurina algebras of a plane curve.
//!
//! The monomials that lead no element of an ideal, in a local order, are a basis of its quotient (Macaulay, Hironaka).

use std::cmp::Reverse;

use crate::algebra::elimination::FibreSearch;
use crate::algebra::number::{Domain, Multivariate, multivariate};
use crate::algebra::polynomial::Exponents;
use crate::sorting::Arrange;
use crate::{Answer, Budget, Curve, Expression, Result, Unsupported, Variable};

/// The basis of the quotient by an ideal in two variables, by rising degree. Without a common factor through the origin
/// the quotient is finite, so the search ends.
fn staircase(field: &Domain, ideal: &[Multivariate], budget: &Budget) -> Result<Vec<Exponents>> {
    if ideal.iter().any(Multivariate::is_unit) {
        return Ok(Vec::new());
    }
    let ideal: Vec<Multivariate> = ideal.iter().filter(|f| !f.is_empty()).cloned().collect();
    let (last, others) = ideal.split_last().ok_or(Unsupported::CriticalCurve)?;
    if !others.iter().try_fold(last.clone(), |common, f| multivariate::gcd(field, &common, f, budget))?.is_unit() {
        return Err(Unsupported::CriticalCurve.into());
    }
    let fibre = FibreSearch::new(field, 2, others, last).advance(i64::MAX, budget)?;
    let mut basis = fibre.ok_or(Unsupported::CriticalCurve)?.basis;
    basis.arrange_by_key(|exponents| (exponents[0] + exponents[1], Reverse(exponents[0])));
    Ok(basis)
}

impl Curve {
    /// Monomials in the local coordinates that are a basis of the series modulo the partial derivatives of its equation.
    pub fn milnor_basis(&self, budget: &Budget) -> Result<Answer<Vec<Expression>>> {
        self.monomial_basis(false, budget)
    }

    /// The same modulo the equation too.
    pub fn tjurina_basis(&self, budget: &Budget) -> Result<Answer<Vec<Expression>>> {
        self.monomial_basis(true, budget)
    }

    fn monomial_basis(&self, with_equation: bool, budget: &Budget) -> Result<Answer<Vec<Expression>>> {
        if self.dimension() != 2 {
            return Err(Unsupported::NotPlane.into());
        }
        let f = self.minimal_equations(budget)?.value.remove(0);
        let mut ideal =
            [0, 1].iter().map(|j| f.derivative(&Variable::Coordinate(*j), budget)).collect::<Result<Vec<_>>>()?;
        ideal.extend(with_equation.then_some(f));
        let local = self.local_coordinates(budget)?;
        let monomial = |exponents: &Exponents| {
            let powers = local.iter().zip(exponents).map(|(coordinate, k)| coordinate.power(*k, budget));
            Expression::product(powers.collect::<Result<_>>()?, budget)
        };
        let basis = self.decide_locally(&ideal, budget, |field, ideal| staircase(field, ideal, budget))?;
        basis.try_map(|basis| basis.iter().map(monomial).collect())
    }
}
