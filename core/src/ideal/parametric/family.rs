//! A family of ideals, with its parameters numbered and a field for its constants.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::lazy::{FAR, Lazy};
use super::system::System;
use crate::algebra::constructible::{Cell, General, Quotient, Region, Space};
use crate::algebra::number::{Domain, Multivariate, widened};
use crate::curve::Model;
use crate::expression::Memo;
use crate::sorting::Arrange;
use crate::{Budget, Curve, Description, Expression, Ideal, Number, Polynomial, Result, Shape, Unsupported, Variable};

/// Spare variables for the roots of the edges of an equation, and for three coordinates. Nine roots in a tower are
/// past the largest degree of a field.
const SPARE_VARIABLES: usize = 12;

pub(crate) struct Family {
    pub(crate) ideal: Ideal,
    /// The ideal without the shifts and projections that were applied to its values.
    pub(super) whole: Ideal,
    /// The branches of that which are left.
    pub(super) kept: Option<Vec<usize>>,
    /// By their letters and then their numbers. Conditions are solved for late ones.
    pub(super) names: Vec<Variable>,
    field: Domain,
    /// What the curve is the union of, each with the places of its branches in the generic member.
    pub(super) parts: Vec<(Part, Vec<usize>)>,
    /// The branches of the fixed parts, in order.
    pub(super) solved: Option<Arc<Model>>,
}

pub(super) enum Part {
    /// One parametrization.
    Written,
    /// Some branches of equations without parameters.
    Fixed,
    /// All branches of equations with parameters, however many a member has.
    Moving(System),
}

/// A branch at a general point.
#[derive(Clone)]
pub(super) struct Branch {
    /// Less those of the point.
    pub(super) coordinates: Vec<Lazy>,
    /// A bound on the degree of an algebraic curve that it lies on.
    pub(super) degree: i64,
    pub(super) source: Source,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// A parametrization, all of whose exponents are multiples of `step`.
    Written { place: usize, step: i64 },
    /// Equations without parameters.
    Fixed,
    /// The equations of a part, or one written factor of a plane equation.
    Solved { part: usize, factor: usize },
    /// Several equations in the plane. The projection that solves them may have another topology than the curve.
    Projected,
}

impl Branch {
    /// Whether both are known to be primitive, distinct unless they are one, and in the plane of constant topology.
    pub(super) fn is_settled_with(&self, other: &Branch) -> bool {
        matches!(self.source, Source::Fixed | Source::Solved { .. }) && self.source == other.source
    }
}

impl Part {
    fn new(curve: &Curve, places: &[usize], budget: &Budget) -> Result<Part> {
        if curve.written_branch(places[0]).is_some() {
            return Ok(Part::Written);
        }
        let own = curve.select(places, budget)?;
        if !own.has_parameter_in_equation() {
            return Ok(Part::Fixed);
        }
        let equations = match own.written_equations() {
            Some(equations) => equations.to_vec(),
            None => vec![own.own_factors(budget)?.ok_or(Unsupported::BranchesOfFamily)?],
        };
        System::new(curve, &equations, budget).map(Part::Moving)
    }
}

impl Family {
    pub(crate) fn new(ideal: &Ideal, budget: &Budget) -> Result<Family> {
        let (mut whole, mut kept) = (ideal, None::<Vec<usize>>);
        while let Description::Shifted(inner, _) | Description::Projected(inner, _) = whole.description() {
            if let Description::Projected(_, own) = whole.description() {
                kept = Some(kept.map_or(own.clone(), |outer| outer.iter().map(|index| own[*index]).collect()));
            }
            whole = inner;
        }
        let (curve, mut field) = (whole.curve(), ideal.scope().constants.clone());
        let (mut parts, mut unwritten, mut solved) = (Vec::new(), Vec::new(), None);
        for places in curve.runs() {
            let part = Part::new(curve, &places, budget)?;
            match part {
                Part::Moving(_) if !whole.is_clone_of(ideal) => return Err(Unsupported::BranchesOfFamily.into()),
                Part::Fixed => unwritten.extend_from_slice(&places),
                _ => {}
            }
            parts.push((part, places));
        }
        if !unwritten.is_empty() {
            let fixed = curve.select(&unwritten, budget)?;
            let model = fixed.exact_model(fixed.scope(), budget)?;
            field = widened(&field, model.field(), budget)?;
            solved = Some(model);
        }
        let mut names = ideal.parameters().to_vec();
        names.arrange_by_key(|name| {
            let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
            (letters.to_owned(), name.len(), name.clone())
        });
        let names = names.into_iter().map(Variable::Parameter).collect();
        Ok(Family { ideal: ideal.clone(), whole: whole.clone(), kept, names, field, parts, solved })
    }

    /// Whether the number of its branches can change.
    pub(crate) fn has_moving_equations(&self) -> bool {
        self.parts.iter().any(|part| matches!(part.0, Part::Moving(_)))
    }

    pub(crate) fn space<'a>(&'a self, budget: &'a Budget) -> Space<'a> {
        let (parameters, spare) = (self.names.len(), if self.has_moving_equations() { SPARE_VARIABLES } else { 0 });
        Space { field: &self.field, parameters, variables: parameters + spare, budget }
    }

    pub(super) fn curve(&self) -> &Curve {
        self.whole.curve()
    }

    /// For each branch of a member, the first one that it may change places with: the branches of equations with
    /// parameters come in an order that means nothing.
    pub(crate) fn blocks(&self, member: &Curve) -> Vec<usize> {
        let (mut blocks, runs): (Vec<usize>, _) = ((0..member.branch_count()).collect(), member.runs());
        // Where two parts have come to have the same equations, no order is given up.
        if runs.len() == self.parts.len() {
            for ((part, _), run) in self.parts.iter().zip(runs) {
                if matches!(part, Part::Moving(system) if system.written_parts != run.len()) {
                    run.iter().for_each(|place| blocks[*place] = run[0]);
                }
            }
        }
        blocks
    }

    /// The members at which none of some polynomials in the parameters vanishes.
    pub(crate) fn cell(&self, nonvanishing: &[Expression], budget: &Budget) -> Result<Cell> {
        let mut general = General::new(self.space(budget), Cell::default());
        for condition in nonvanishing {
            for coefficient in self.terms(&general, &condition.expand(budget)?.numerator, &[])?.into_values() {
                general.require(&coefficient)?;
            }
        }
        Ok(general.cell().clone())
    }

    /// Whether values of the parameters lie in a cell that has no equations.
    pub(crate) fn holds(&self, cell: &Cell, point: &[(Variable, Expression)], budget: &Budget) -> Result<bool> {
        for unit in Region::of(cell.clone()).nonvanishing {
            if self.expression(&unit, budget)?.substitute(point, budget)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn expression(&self, f: &Multivariate, budget: &Budget) -> Result<Expression> {
        expression(f, &self.field, &self.names, budget)
    }

    /// The parameters with their values at a point, in the order of their names.
    pub(crate) fn assignment(&self, point: &[Number]) -> Vec<(Variable, Expression)> {
        let mut map: Vec<_> = self.names.iter().cloned().zip(point.iter().cloned().map(Expression::from)).collect();
        map.arrange_by(|a, b| a.0.cmp(&b.0));
        map
    }

    /// The nonzero coefficients of a polynomial, by the exponents of its other variables.
    pub(super) fn terms(
        &self,
        general: &General,
        f: &Polynomial,
        others: &[Variable],
    ) -> Result<BTreeMap<Vec<i64>, Quotient>> {
        let (space, mut parts) = (general.space, BTreeMap::<Vec<i64>, Vec<_>>::new());
        for (mut exponents, a) in f.numbered(space.field, &[&self.names[..], others].concat(), space.budget)? {
            let rest = exponents.split_off(space.parameters);
            exponents.resize(space.variables, 0);
            parts.entry(rest).or_default().push((exponents, a));
        }
        let mut terms = BTreeMap::new();
        for (rest, part) in parts {
            let coefficient = general.reduced(part.into_iter().collect::<Multivariate>().into())?;
            terms.extend((!coefficient.is_plainly_zero()).then_some((rest, coefficient)));
        }
        Ok(terms)
    }

    /// A polynomial in t, the coordinates and their differentials, along a branch through a point.
    pub(super) fn series(&self, general: &General, f: &Polynomial, branch: &Branch, point: &[Number]) -> Result<Lazy> {
        let (space, one, count) = (general.space, general.space.integer(1), branch.coordinates.len());
        let (mut names, mut values) = (vec![Variable::T], vec![Lazy::monomial(one.clone(), 1)]);
        for (index, local) in branch.coordinates.iter().enumerate() {
            let offset = space.constant(point[index].within(space.field, space.budget)?);
            let global = vec![(one.clone(), local.clone()), (one.clone(), Lazy::monomial(offset.into(), 0))];
            names.extend([Variable::Coordinate(index), Variable::Differential(index)]);
            values.extend([Lazy::combination(global, 0), local.euler_derivative()]);
        }
        let mut terms = Vec::new();
        for (exponents, coefficient) in self.terms(general, f, &names)? {
            let powers =
                (1..=2 * count).filter(|at| exponents[*at] > 0).map(|at| values[at].power(general, exponents[at]));
            terms.push((
                coefficient,
                powers.fold(Lazy::monomial(one.clone(), exponents[0]), |all, power| all.times(&power)),
            ));
        }
        Ok(Lazy::combination(terms, -FAR))
    }
}

/// A polynomial whose first variables have names, in any order.
pub(crate) fn expression(f: &Multivariate, field: &Domain, names: &[Variable], budget: &Budget) -> Result<Expression> {
    let terms = f.iter().map(|(exponents, a)| {
        let mut powers: Vec<_> = names.iter().cloned().zip(exponents.iter().copied()).collect();
        powers.arrange();
        Ok((powers, Number::new(field, a.clone())))
    });
    Polynomial::collect(terms, budget).map(Expression::from)
}

/// The numerators of all that an expression is written to divide by.
pub(super) fn divisors(expression: &Expression, budget: &Budget) -> Result<Vec<Polynomial>> {
    let (mut pending, mut seen, mut found) = (vec![expression], Memo::default(), Vec::new());
    while let Some(part) = pending.pop() {
        if seen.get(part).is_some() {
            continue;
        }
        seen.keep(part, &());
        match part.shape() {
            Shape::Sum(terms) => pending.extend(terms),
            Shape::Product(factors) => {
                pending.extend(factors.iter().map(|factor| &factor.0));
                for (base, _) in factors.iter().filter(|factor| factor.1 < 0) {
                    found.push(base.expand(budget)?.numerator);
                }
            }
            _ => {}
        }
    }
    Ok(found)
}
