//! An isomorphism written down, and its check.
//!
//! Let φ and ψ parametrize the curves, and F(φ(t)) ≡ ψ(χ(t)) modulo t^(c+e). Then ψ∘χ lies in the first ring, and
//! generates it because the two δ agree. So F differs from an isomorphism by elements of m².

use super::difference::Pair;
use super::frame::Frame;
use super::germ::Germ;
use super::grid::{Grid, Tuple, compose, with_field};
use super::matching::Match;
use super::orbit::steer;
use super::polynomials::{Terms, express};
use super::roots::{Scaling, polynomial, power_of_t};
use super::slice::{Action, Slice};
use super::torus::Diagonal;
use crate::algebra::field::Field;
use crate::algebra::number::Scalar;
use crate::curve::{Model, Site};
use crate::linear::Tuned;
use crate::size::AsSize;
use crate::{Budget, Expression, Result, Unsupported};

/// A map that takes one curve to another, as far as anything matters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Isomorphism {
    /// For each branch of the first curve, the branch of the second that it goes to.
    pub matching: Vec<usize>,
    /// For each branch of the first curve, the parameter of its image as a polynomial in its own.
    pub parameters: Vec<Expression>,
    /// The coordinates of the second curve as polynomials in those of the first.
    pub coordinates: Vec<Expression>,
    /// For each branch of the first curve, the power of t modulo which these agree: its conductor plus its
    /// multiplicity.
    pub order: Vec<i64>,
}

/// Each function with a series put for t on each branch.
fn substituted<F: Field>(
    field: &F,
    grid: &Grid,
    functions: &[Tuple<F::Element>],
    parameters: &Tuple<F::Element>,
    budget: &Budget,
) -> Result<Vec<Tuple<F::Element>>> {
    let on_branch = |tuple: &Tuple<F::Element>, branch: usize| {
        compose(field, &tuple[branch], &parameters[branch], grid.orders[branch].end, budget)
    };
    functions.iter().map(|tuple| (0..tuple.len()).map(|branch| on_branch(tuple, branch)).collect()).collect()
}

/// The changes t → t + … that take the ring of `moving` to that of `fixed`, on the same grid.
///
/// They are found on ever longer parts of the grid. Then the many early rounds are short, and leave no terms of high
/// order behind that nothing needs.
fn unipotent_part<F: Tuned>(field: &F, fixed: &Germ, moving: &Germ, budget: &Budget) -> Result<Tuple<Scalar>> {
    let (whole, has_exponentials) = (&fixed.grid, fixed.has_exponentials());
    let aim = Frame::flag(field, whole, &fixed.imported(field), budget)?;
    let resting = Action { field, grid: whole, freedom: &aim.freedom, has_exponentials, target: None, budget };
    let target = Slice::new(&resting, &aim.generators, None)?.generators;
    let generators = Frame::flag(field, whole, &moving.imported(field), budget)?.generators;
    let mut parameters = vec![vec![field.zero(), field.one()]; fixed.branch_count()];
    for end in whole.ends() {
        let grid = &whole.below(end);
        let action = Action { grid, target: Some(&target), ..resting };
        let start =
            Slice::new(&action, &substituted(field, grid, &generators, &parameters, budget)?, Some(parameters))?;
        let everywhere = vec![true; start.entries.len()];
        let steered = steer(field, start, &everywhere, grid.start(), budget)?;
        if !steered.has_arrived {
            assert!(!has_exponentials, "germs with one form lie on one orbit");
            return Err(Unsupported::SmallCharacteristic.into());
        }
        parameters = steered.jet.parameters.expect("they were asked for");
    }
    Ok(exported(field, &[parameters]).remove(0))
}

fn exported<F: Tuned>(field: &F, tuples: &[Tuple<F::Element>]) -> Vec<Tuple<Scalar>> {
    let series = |series: &Vec<F::Element>| series.iter().map(|entry| field.export(entry)).collect();
    tuples.iter().map(|tuple| tuple.iter().map(series).collect()).collect()
}

/// A coordinate of the second curve, from a polynomial in the local coordinates of the first.
pub(super) fn coordinate(
    pair: Pair,
    model: &Model,
    index: usize,
    terms: &Terms,
    budget: &Budget,
) -> Result<Expression> {
    let local = pair[0].local_coordinates(budget)?;
    let terms = terms.iter().map(|(exponents, a)| (local.iter().cloned().zip(exponents.iter().copied()).collect(), a));
    Expression::sum(vec![pair[1].point()[index].clone().into(), polynomial(model, terms, budget)?], budget)
}

pub(super) fn in_t(model: &Model, series: &[Scalar], budget: &Budget) -> Result<Expression> {
    polynomial(model, series.iter().enumerate().map(|(order, a)| (power_of_t(order), a)), budget)
}

/// The first coefficients of an expression on a branch, by plain substitution.
pub(super) fn pulled_back(site: &Site, expression: &Expression, length: usize, budget: &Budget) -> Result<Vec<Scalar>> {
    let mut dense = vec![site.coefficients.field().zero(); length];
    for (order, a) in site.series_to(expression, length as i64, budget)?.truncated(length as i64).terms {
        dense[order.as_size()] = a;
    }
    Ok(dense)
}

/// The isomorphism of a match that was found in the field of `model`, an exact one of the first curve.
pub(super) fn write(
    pair: Pair,
    model: &Model,
    grids: &[Grid; 2],
    found: Match,
    budget: &Budget,
) -> Result<Isomorphism> {
    let Match { matching, forms } = found;
    let equations = Diagonal::between(model.field(), &forms.coefficients, budget)?;
    let Scaling { model, factors } = equations.solve(pair[0], model, budget)?.ok_or(Unsupported::RootOfParameter)?;
    let (field, scales) = (model.field(), &factors[factors.len() - matching.len()..]);
    let ours = Germ::new(&model, &grids[0], budget)?;
    let mut theirs = Germ::new(&*pair[1].exact_model(&model.key.scope, budget)?, &grids[1], budget)?;
    theirs = theirs.part(&matching, grids[1].depth());

    let mut parameters = with_field!(field, |field| unipotent_part(field, &ours, &theirs.scaled(scales), budget))?;
    for (parameter, scale) in parameters.iter_mut().zip(scales) {
        field.scale(parameter, scale);
    }
    theirs.coordinates = with_field!(field, |field| {
        let parameters = parameters.iter().map(|series| series.iter().map(|a| field.import(a)).collect()).collect();
        exported(field, &substituted(field, &theirs.grid, &theirs.imported(field), &parameters, budget)?)
    });

    let mut coordinates = Vec::new();
    for (index, terms) in express(&ours, &theirs, budget)?.iter().enumerate() {
        let written = coordinate(pair, &model, index, terms, budget)?;
        let local = written.minus(&pair[1].point()[index].clone().into(), budget)?;
        for (site, image) in model.sites.iter().zip(&theirs.coordinates[index]) {
            assert!(pulled_back(site, &local, image.len(), budget)? == *image, "the isomorphism passes its check");
        }
        coordinates.push(written);
    }
    Ok(Isomorphism {
        matching,
        parameters: parameters.iter().map(|series| in_t(&model, series, budget)).collect::<Result<_>>()?,
        coordinates,
        order: grids[0].orders.iter().map(|orders| orders.end as i64).collect(),
    })
}
