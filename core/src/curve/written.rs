//! Branches that are given by rational functions of t.

use std::sync::Arc;

use super::coefficients::Coefficients;
use super::evaluate::Evaluator;
use super::scope::digest;
use super::{Branch, Curve, Scope, Setting};
use crate::algebra::field::Field;
use crate::algebra::number::Scalar;
use crate::algebra::polynomial::{Series, SeriesRing};
use crate::expression::{BranchId, Definition};
use crate::{Budget, Expression, Fraction, Limit, Result, Undefined, Variable};

pub(crate) struct Written {
    pub(super) coordinates: Vec<Expression>,
    pub(super) fractions: Vec<Fraction>,
    pub(super) scope: Scope,
    pub(super) id: BranchId,
}

/// The numerator and the denominator of a coordinate, as complete series.
pub(crate) type Quotient = (Series<Scalar>, Series<Scalar>);

impl Written {
    fn new(coordinates: Vec<Expression>, setting: Setting, budget: &Budget) -> Result<Written> {
        let (mut scope, mut fractions) = (Scope::empty(setting), Vec::new());
        for coordinate in &coordinates {
            coordinate.require_only(|variable| *variable == Variable::T)?;
            scope = scope.with_expression(coordinate, budget)?;
            fractions.push(coordinate.expand(budget)?);
        }
        let id = BranchId {
            definition: Arc::new(Definition::Parametrization { coordinates: coordinates.clone() }),
            characteristic: setting.characteristic(),
            digest: digest(&coordinates),
            number: 0,
        };
        Ok(Written { coordinates, fractions, scope, id })
    }

    /// The degree of a coordinate as a rational function, at most.
    pub(crate) fn height(&self, coordinate: usize) -> i64 {
        let Fraction { numerator, denominator } = &self.fractions[coordinate];
        numerator.degree_in(&Variable::T).max(denominator.degree_in(&Variable::T))
    }

    /// The coordinates, with the common power of t cancelled.
    pub(crate) fn quotients(&self, coefficients: &Coefficients, budget: &Budget) -> Result<Vec<Quotient>> {
        let mut evaluator = Evaluator::new(coefficients, Limit::Degree.value() as i64, budget);
        let quotient = |fraction: &Fraction| {
            let (numerator, denominator) =
                (evaluator.polynomial(&fraction.numerator)?, evaluator.polynomial(&fraction.denominator)?);
            let shift = -denominator.order().ok_or(Undefined::DivisionByZero)?;
            Ok((numerator.shifted(shift), denominator.shifted(shift)))
        };
        self.fractions.iter().map(quotient).collect()
    }

    pub(super) fn series(
        &self,
        coefficients: &Coefficients,
        window: i64,
        budget: &Budget,
    ) -> Result<Arc<[Series<Scalar>]>> {
        let ring = SeriesRing { field: coefficients.field(), window, budget };
        let divide = |(numerator, denominator): Quotient| match denominator.terms.as_slice() {
            [(_, constant)] if ring.field.is_one(constant) => Ok(numerator),
            _ => ring.mul(&numerator, &ring.inverse(&denominator)?),
        };
        self.quotients(coefficients, budget)?.into_iter().map(divide).collect()
    }

    /// The least order of a coordinate. It fails unless the branch passes through the origin and moves.
    pub(super) fn multiplicity(&self, branch: usize, coefficients: &Coefficients, budget: &Budget) -> Result<i64> {
        let orders: Vec<_> = self.quotients(coefficients, budget)?.iter().map(|quotient| quotient.0.order()).collect();
        if let Some(coordinate) = orders.iter().position(|order| order.is_some_and(|order| order <= 0)) {
            return Err(Undefined::NotAtOrigin { branch, coordinate }.into());
        }
        Ok(orders.into_iter().flatten().min().ok_or(Undefined::ConstantBranch { branch })?)
    }
}

impl Curve {
    /// The germ at the origin with these branches, each a list of rational functions of t that vanish at 0.
    ///
    /// A parametrization that covers its branch more than once is refused, and so are two of one branch.
    pub fn from_branches(branches: Vec<Vec<Expression>>, setting: Setting, budget: &Budget) -> Result<Curve> {
        Limit::Branches.check(branches.len())?;
        let expected = branches.first().map_or(0, Vec::len);
        if let Some(other) = branches.iter().find(|branch| branch.len() != expected) {
            return Err(Undefined::Dimension { expected, found: other.len() }.into());
        }
        let written = branches
            .into_iter()
            .map(|coordinates| Ok(Branch::Written(Arc::new(Written::new(coordinates, setting, budget)?))));
        let curve = Curve::assemble(setting, vec![0.into(); expected], written.collect::<Result<_>>()?, None, budget)?;
        curve.check_written(budget)?;
        Ok(curve)
    }
}
