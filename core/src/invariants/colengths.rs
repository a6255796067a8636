//! τ and μ of a complete intersection from its equations alone, as colengths.
//!
//! τ is the colength of the equations and the maximal minors of their Jacobian matrix. It is finite exactly if they
//! define a curve whose singular point is isolated, and such a complete intersection is reduced. By the formula of Lê and
//! Greuel, μ + ℓ − 1 is the colength of the equations and the Jacobian determinant with a function u, where ℓ is that
//! of the equations and u.

use crate::algebra::elimination::{MOST_VARIABLES, colength, colength_modulo_primes, tangent_vector};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate};
use crate::algebra::polynomial::{SparseRing, power_of};
use crate::branches::Centre;
use crate::curve::System;
use crate::{Arithmetic, Budget, Certainty, Expression, Result, Undefined, Variable};

/// The coefficients of u are drawn up to this. If it vanishes on a branch even so, its colength never comes.
const LARGEST_COEFFICIENT: i64 = 1000;

/// Equations in centred coordinates, with the cross product of their gradients.
struct Local {
    field: Domain,
    equations: Vec<Multivariate>,
    minors: Vec<Multivariate>,
}

impl System {
    /// How certain its colengths are, if they can be computed: it has one equation fewer than coordinates, and one
    /// parameter at most.
    pub(super) fn certainty_of_colengths(&self) -> Option<Certainty> {
        let count = self.point.len();
        let is_modular = self.setting.characteristic() == 0 && self.setting.arithmetic() == Arithmetic::Modular;
        let is_possible = (2..=MOST_VARIABLES).contains(&count) && self.equations.len() + 1 == count;
        (is_possible && self.scope.parameters.len() <= 1).then_some(if is_modular {
            Certainty::Probable
        } else {
            Certainty::Exact
        })
    }

    fn centre(&self) -> Centre {
        let parameter = self.scope.parameters.first().cloned().map(Variable::Parameter);
        Centre::new(&self.scope.constants, parameter, &self.point)
    }

    /// The maximal minors of its Jacobian matrix, if its colengths can be computed.
    pub(super) fn minors(&self, budget: &Budget) -> Result<Option<Vec<Expression>>> {
        match (&self.equations[..], self.certainty_of_colengths()) {
            (_, None) => Ok(None),
            // A product is not multiplied out.
            ([f], _) => (0..2).map(|j| f.derivative(&Variable::Coordinate(j), budget)).collect::<Result<_>>().map(Some),
            _ => {
                let (centre, minors) = (self.centre(), self.local(budget)?.minors);
                minors.iter().map(|minor| centre.global(minor, budget)).collect::<Result<_>>().map(Some)
            }
        }
    }

    fn local(&self, budget: &Budget) -> Result<Local> {
        let (centre, count) = (self.centre(), self.point.len());
        let (ring, mut equations) = (SparseRing { over: &centre.field, budget }, Vec::new());
        for equation in &self.equations {
            // Factors that are units change no ideal, and can be large.
            let mut product = Multivariate::constant(centre.field.one(), count);
            for (base, exponent) in equation.written_factors() {
                match centre.local(&base, budget)? {
                    factor if factor.is_unit() => {}
                    factor if factor.is_empty() || exponent < 0 => {
                        return Err(Undefined::NotACurve { dimension: 2 }.into());
                    }
                    factor => product = ring.mul(&product, &ring.power(&factor, exponent)?)?,
                }
            }
            equations.push(product);
        }
        let minors = tangent_vector(&centre.field, count, &equations.iter().collect::<Vec<_>>(), budget)?;
        Ok(Local { field: centre.field, equations, minors })
    }

    /// That of the equations together with some more polynomials.
    fn colength_with(&self, local: &Local, more: &[Multivariate], budget: &Budget) -> Result<i64> {
        let ideal: Vec<_> = local.equations.iter().chain(more).filter(|f| !f.is_empty()).cloned().collect();
        if local.field == Domain::Rationals && self.setting.arithmetic() == Arithmetic::Modular {
            return colength_modulo_primes(&ideal, &local.equations, budget);
        }
        colength(&local.field, &ideal, &local.equations, budget)
    }

    pub(super) fn tjurina(&self, budget: &Budget) -> Result<i64> {
        let local = self.local(budget)?;
        self.colength_with(&local, &local.minors, budget)
    }

    /// In characteristic 0.
    pub(super) fn milnor(&self, budget: &Budget) -> Result<i64> {
        let (local, count, mut random) = (self.local(budget)?, self.point.len(), fastrand::Rng::with_seed(0));
        if count == 2 {
            return colength(
                &local.field,
                &local.minors.into_iter().filter(|f| !f.is_empty()).collect::<Vec<_>>(),
                &local.equations,
                budget,
            );
        }
        let ring = SparseRing { over: &local.field, budget };
        let u: Vec<_> = (0..count).map(|_| local.field.integer(random.i64(1..=LARGEST_COEFFICIENT))).collect();
        let terms = local.minors.iter().zip(&u).map(|(minor, coefficient)| ring.scaled(minor, coefficient));
        let determinant = ring.sum(terms.collect::<Result<Vec<_>>>()?)?;
        let u: Multivariate = (0..count).map(|j| power_of(j, 1, count)).zip(u).collect();
        Ok(self.colength_with(&local, &[determinant], budget)? - self.colength_with(&local, &[u], budget)? + 1)
    }
}
