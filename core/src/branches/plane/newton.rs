//! The Newton polygon of a polynomial, for showing.

use super::polygon::lower_hull;
use crate::sorting::Arrange;
use crate::{Budget, Expression, Result, Undefined, Unsupported, Variable};

/// The Newton polygon at the origin of a polynomial in the first two coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewtonPolygon {
    /// The exponents of its terms, sorted.
    pub support: Vec<(i64, i64)>,
    /// The ends of the compact edges, left to right.
    pub vertices: Vec<(i64, i64)>,
}

fn exponents(monomial: &[(Variable, i64)]) -> (i64, i64) {
    let of = |index| monomial.iter().find(|power| power.0 == Variable::Coordinate(index)).map_or(0, |power| power.1);
    (of(0), of(1))
}

impl NewtonPolygon {
    /// That of `f`. With parameters it is the generic one.
    pub fn of(f: &Expression, budget: &Budget) -> Result<NewtonPolygon> {
        f.require_only(|variable| matches!(variable, Variable::Coordinate(_)))?;
        if let Some(Variable::Coordinate(index @ 2..)) = f.variables().last() {
            return Err(Undefined::Dimension { expected: 2, found: index + 1 }.into());
        }
        let fraction = f.expand(budget)?;
        if fraction.denominator.terms().any(|term| exponents(term.0) != (0, 0)) {
            return Err(Unsupported::NotPolynomial.into());
        }
        let mut support: Vec<_> = fraction.numerator.terms().map(|term| exponents(term.0)).collect();
        support.arrange();
        support.dedup();
        if support.is_empty() {
            return Err(Undefined::NotACurve { dimension: 2 }.into());
        }
        Ok(NewtonPolygon { vertices: lower_hull(support.iter().copied()), support })
    }
}
