//! Curves that are given by equations.

use std::sync::Arc;

use super::scope::{digest, mixed};
use super::{Arithmetic, Branch, Curve, Scope, Setting};
use crate::algebra::number::Domain;
use crate::branches::generic::{solve_generic, specialised};
use crate::branches::germ::Germ;
use crate::branches::{Centre, solve};
use crate::expression::{BranchId, Definition};
use crate::{Budget, Error, Expression, GaveUp, Number, Result, Undefined, Unsupported, Variable};

/// A family whose generic member takes more steps than this to solve, about a second, is left to a random member.
const GENERIC_STEPS: u64 = 300_000;

/// Equations in the coordinates that vanish at a point.
#[derive(Clone)]
pub(crate) struct System {
    pub(crate) equations: Vec<Expression>,
    pub(crate) point: Vec<Number>,
    pub(crate) setting: Setting,
    pub(crate) scope: Scope,
}

/// Equations with their solution.
///
/// Every model is an image of the one `germ`, so all of them number the branches alike.
pub(super) struct Equations {
    pub(super) written: Vec<Expression>,
    pub(super) scope: Scope,
    /// For a family, the germ over K(a) if its branches are rational there. Otherwise that of one member, at the random
    /// values of [`Scope::sample`].
    pub(super) germ: Germ,
    /// The germ over K(a), if a member stands for it only because its branches are algebraic.
    pub(super) generic: Option<Germ>,
    /// The identity of the first branch.
    pub(super) first_id: BranchId,
}

impl Equations {
    pub(super) fn is_sampled(&self) -> bool {
        self.germ.is_random
    }

    /// The parameter that the germ was solved for, rather than given a value.
    pub(super) fn free_parameter(&self) -> Option<Variable> {
        let name = self.scope.parameters.first().filter(|_| self.generic.is_some() || !self.is_sampled());
        name.cloned().map(Variable::Parameter)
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
        Err(Error::Undefined(Undefined::DivisionByZero)) => return Ok(None),
        value => value?,
    };
    let value = Expression::product(vec![Number::from(1).modulo(characteristic)?.into(), value], budget)?;
    Ok(Some(if value.expand(budget)?.numerator.is_empty() { Number::from(0).into() } else { value }))
}

impl System {
    /// Checks all that needs no solving.
    pub(crate) fn new(
        mut equations: Vec<Expression>,
        dimension: usize,
        at: Option<Vec<Number>>,
        setting: Setting,
        budget: &Budget,
    ) -> Result<System> {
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
            // A nonzero constant cuts out nothing at any point.
            let is_constant = equation.variables().iter().all(|variable| matches!(variable, Variable::Parameter(_)));
            if !value.is_zero() && is_constant {
                return Err(Undefined::NotACurve { dimension: 0 }.into());
            } else if !value.is_zero() {
                return Err(Undefined::MissesPoint { equation: index, value }.into());
            }
        }
        Ok(System { equations, point, setting, scope })
    }

    pub(crate) fn solve(&self, budget: &Budget) -> Result<Curve> {
        let (mut scope, mut generic, mut digest) = (self.scope.clone(), None, digest(&self.equations));
        let germ = if scope.parameters.is_empty() {
            solve(&self.equations, &Centre::new(&scope.constants, None, &self.point), budget)?
        } else {
            // A member shows soonest what is wrong with the equations.
            let mut germ = self.random_member(budget)?;
            if let Some(free) = self.generic_germ(budget)? {
                if free.classes.iter().all(|class| class.tower.is_empty()) {
                    germ = free;
                } else if let Some(member) =
                    specialised(&free, &self.random_value(free.field.constants(), budget)?, budget)?
                {
                    (germ, generic) = (member, Some(free));
                }
            }
            if generic.is_some() || !germ.is_random {
                // Its branches are others than those of the member alone.
                (scope.constants, digest) = (germ.field.constants().clone(), mixed(digest, 1));
            }
            germ
        };
        let definition = Definition::Equations { equations: self.equations.clone(), point: self.point.clone() };
        let characteristic = self.setting.characteristic();
        let first_id = BranchId { definition: Arc::new(definition), characteristic, digest, number: 0 };
        let equations = Arc::new(Equations { written: self.equations.clone(), scope, germ, generic, first_id });
        let branches =
            (0..equations.germ.branch_count()).map(|index| Branch::Solved { equations: equations.clone(), index });
        Curve::assemble(self.setting, self.point.clone(), branches.collect(), None, budget)
    }

    fn random_member(&self, budget: &Budget) -> Result<Germ> {
        let constants = self.scope.clone().with_field(&self.scope.sample_field(budget)?, budget)?.constants;
        let values = self.scope.sample(|_| 0, budget)?;
        let member = self.equations.iter().map(|f| f.substitute(&values, budget)).collect::<Result<Vec<_>>>()?;
        let mut germ = solve(&member, &Centre::new(&constants, None, &self.point), budget)?;
        germ.is_random = true;
        Ok(germ)
    }

    fn random_value(&self, field: &Domain, budget: &Budget) -> Result<crate::algebra::number::Scalar> {
        self.scope.sample(|_| 0, budget)?[0].1.as_number().expect("a value").within(field, budget)
    }

    /// The germ over K(a), if there is one parameter and that is within reach. In characteristic p it is so only for
    /// plane curves whose branches are rational.
    fn generic_germ(&self, budget: &Budget) -> Result<Option<Germ>> {
        let is_allowed = match self.setting.characteristic() {
            0 => self.setting.arithmetic() == Arithmetic::Exact,
            _ => self.point.len() == 2,
        };
        let ([name], true) = (&self.scope.parameters[..], is_allowed) else { return Ok(None) };
        let parameter = Variable::Parameter(name.clone());
        let solve =
            |budget: &Budget| solve_generic(&self.equations, &self.scope.constants, &parameter, &self.point, budget);
        match budget.within_steps(GENERIC_STEPS, solve) {
            Err(Error::Undefined(_) | Error::GaveUp(GaveUp::Limit { .. })) => Ok(None),
            outcome => outcome,
        }
    }
}

impl Curve {
    /// The germ that the equations define at a point, the origin by default. It must be a reduced curve.
    ///
    /// The written factors of a plane equation give their branches in the written order.
    pub fn from_equations(
        equations: Vec<Expression>,
        dimension: usize,
        at: Option<Vec<Number>>,
        setting: Setting,
        budget: &Budget,
    ) -> Result<Curve> {
        System::new(equations, dimension, at, setting, budget)?.solve(budget)
    }

    /// The equations that it was given by, if it has all of their branches.
    pub(crate) fn system(&self) -> Option<System> {
        let (equations, point) = (self.written_equations()?.to_vec(), self.0.point.clone());
        Some(System { equations, point, setting: self.0.setting, scope: self.scope().clone() })
    }

    /// The product of some written factors of a plane equation, if it has just their branches, factor by factor.
    pub(crate) fn own_factors(&self, budget: &Budget) -> Result<Option<Expression>> {
        let Some((equations, numbers)) = self.solved_from() else { return Ok(None) };
        let ([equation], 2) = (&equations.written[..], self.dimension()) else { return Ok(None) };
        let mut through_point = Vec::new();
        for (base, _) in equation.written_factors() {
            if value_at(&base, self.point(), self.setting().characteristic(), budget)?.is_some_and(|at| at.is_zero()) {
                through_point.push(base);
            }
        }
        let factor_of = |number: &usize| equations.germ.class(*number).branch.factor();
        let all: Vec<_> = (0..equations.germ.branch_count()).map(|number| factor_of(&number)).collect();
        // The random member that stands for a family could have a further factor through the point.
        if all.iter().flatten().max().map(|last| last + 1) != Some(through_point.len()) {
            return Ok(None);
        }
        let mut chosen = Vec::new();
        for run in numbers.chunk_by(|a, b| factor_of(a) == factor_of(b)) {
            let factor = factor_of(&run[0]);
            let is_whole = all.iter().filter(|own| **own == factor).count() == run.len();
            let Some(factor) = factor.filter(|_| is_whole) else { return Ok(None) };
            chosen.push(through_point[factor].clone());
        }
        Expression::product(chosen, budget).map(Some)
    }

    /// Whether it is a complete intersection as it is written.
    pub(crate) fn has_few_equations(&self) -> bool {
        self.dimension() <= 2 || self.written_equations().is_some_and(|equations| equations.len() < self.dimension())
    }

    /// Whether a parameter occurs in an equation that some branch comes from.
    pub(crate) fn has_parameter_in_equation(&self) -> bool {
        self.0.frame.has_parameter_in_equation
    }
}
