//! Curves that are given by equations.

use std::sync::Arc;

use super::scope::digest;
use super::{Branch, Curve, Scope, Setting};
use crate::branches::germ::Germ;
use crate::branches::solve;
use crate::expression::{BranchId, Definition};
use crate::{Budget, Expression, Number, Result, Undefined, Unsupported, Variable};

/// Equations with their solution.
///
/// A family is solved once, at the random values of [`Scope::sample`]. Every model is a reduction of that one member,
/// so all of them number the branches alike.
pub(super) struct Equations {
    pub(super) written: Vec<Expression>,
    pub(super) scope: Scope,
    pub(super) germ: Germ,
    /// The identity of the first branch.
    pub(super) first_id: BranchId,
}

impl Equations {
    pub(super) fn is_sampled(&self) -> bool {
        !self.scope.parameters.is_empty()
    }

    pub(super) fn same(&self, other: &Equations) -> bool {
        self.first_id == other.first_id
    }
}

/// The value of an equation at the point, which may depend on parameters. None if a divisor vanishes there.
fn value_at(
    equation: &Expression,
    point: &[Number],
    characteristic: u64,
    budget: &Budget,
) -> Result<Option<Expression>> {
    let coordinates =
        point.iter().enumerate().map(|(index, entry)| (Variable::Coordinate(index), entry.clone().into()));
    let value = match equation.substitute(&coordinates.collect::<Vec<_>>(), budget) {
        Err(crate::Error::Undefined(Undefined::DivisionByZero)) => return Ok(None),
        value => value?,
    };
    let value = Expression::product(vec![Number::from(1).modulo(characteristic)?.into(), value], budget)?;
    Ok(Some(if value.expand(budget)?.numerator.is_empty() { Number::from(0).into() } else { value }))
}

impl Curve {
    /// The germ that the equations define at a point, the origin by default. It must be a reduced curve.
    ///
    /// The written factors of a plane equation give their branches in the written order.
    pub fn from_equations(
        mut equations: Vec<Expression>,
        dimension: usize,
        at: Option<Vec<Number>>,
        setting: Setting,
        budget: &Budget,
    ) -> Result<Curve> {
        let point = at.unwrap_or_else(|| vec![0.into(); dimension]);
        let used = equations.iter().flat_map(Expression::variables).filter_map(|variable| match variable {
            Variable::Coordinate(index) if *index >= dimension => Some(index + 1),
            _ => None,
        });
        if let Some(found) = used.chain([point.len()]).find(|found| *found != dimension) {
            return Err(Undefined::Dimension { expected: dimension, found }.into());
        }
        let point = point.iter().map(|entry| entry.modulo(setting.characteristic())).collect::<Result<Vec<_>>>()?;
        let mut scope =
            point.iter().try_fold(Scope::empty(setting), |scope, entry| scope.with_field(&entry.field, budget))?;
        for (index, equation) in equations.iter_mut().enumerate() {
            equation.require_only(|variable| matches!(variable, Variable::Coordinate(_)))?;
            scope = scope.with_expression(equation, budget)?;
            let value = match value_at(equation, &point, setting.characteristic(), budget)? {
                Some(value) => value,
                None => {
                    *equation = equation.in_lowest_terms(&scope.constants, budget)?;
                    value_at(equation, &point, setting.characteristic(), budget)?.ok_or(Unsupported::NotPolynomial)?
                }
            };
            if !value.is_zero() {
                // A nonzero constant cuts out nothing at any point.
                let constant = equation.variables().iter().all(|variable| matches!(variable, Variable::Parameter(_)));
                return Err(if constant {
                    Undefined::NotACurve { dimension: 0 }
                } else {
                    Undefined::MissesPoint { equation: index, value }
                }
                .into());
            }
        }
        let germ = if scope.parameters.is_empty() {
            solve(&equations, &point, &scope.constants, budget)?
        } else {
            solve_member(&equations, &point, &scope, budget)?
        };
        let first_id = BranchId {
            definition: Arc::new(Definition::Equations { equations: equations.clone(), point: point.clone() }),
            characteristic: setting.characteristic(),
            digest: digest(&equations),
            number: 0,
        };
        let equations = Arc::new(Equations { written: equations, scope, germ, first_id });
        let branches =
            (0..equations.germ.branch_count()).map(|index| Branch::Solved { equations: equations.clone(), index });
        Curve::assemble(setting, point, branches.collect(), None, budget)
    }
}

/// The germ of the member that stands for a family.
fn solve_member(equations: &[Expression], point: &[Number], scope: &Scope, budget: &Budget) -> Result<Germ> {
    let (wider, values) =
        (scope.clone().with_field(&scope.sample_field(budget)?, budget)?, scope.sample(|_| 0, budget)?);
    let member = equations.iter().map(|equation| equation.substitute(&values, budget)).collect::<Result<Vec<_>>>()?;
    let mut germ = solve(&member, point, &wider.constants, budget)?;
    germ.is_random = true;
    Ok(germ)
}
