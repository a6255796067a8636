//! An isomorphism that was found on the equations, carried to each branch in that branch's own field.
//!
//! The image of a branch is defined over the field of the branch and the map, and so is the change of parameter, since
//! two primitive parametrizations of a branch differ by exactly one.

use super::cone::{Matrix, identity, substituted, times_adjugate};
use super::contact::{Dense, index, monomials};
use super::difference::Pair;
use super::equations::{Placed, last_degree};
use super::germ::coefficients;
use super::grid::{Grid, compose};
use super::isomorphism::{Isomorphism, coordinate, in_t, pulled_back};
use super::polynomials::Terms;
use super::roots::{Scaling, lift};
use super::surface::Planar;
use super::torus::Diagonal;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar, inclusion, roots};
use crate::algebra::polynomial::power_of;
use crate::curve::Model;
use crate::{Budget, Curve, Expression, Number, Result};

/// The map between the curves below a degree, from a change that matches their equations below `end`.
fn map(placed: &Placed, scaling: &Scaling, degree: usize, end: usize, budget: &Budget) -> Result<Vec<Terms>> {
    let (Placed { equations, placement, group, .. }, factors) = (placed, &scaling.factors);
    let field = scaling.model.field();
    let lifted = |matrix: &Matrix| -> Result<Matrix> {
        let row = |[a, b]: &[Scalar; 2]| -> Result<_> {
            Ok([lift(a, &placement.field, field, budget)?, lift(b, &placement.field, field, budget)?])
        };
        Ok([row(&matrix[0])?, row(&matrix[1])?])
    };
    let ours = lifted(&placement.matrices[0])?;
    let theirs = lifted(&placement.matrices[1])?
        .map(|[a, b]| [field.mul(&a, &factors[1]), field.mul(&b, &factors[factors.len() - 1])]);
    let [from, to] = &equations.curves;
    let jet = |f, axes: &Matrix, end| equations.jet(f, field, axes, end, budget);
    let (target, mut moving) = (jet(&from.equation, &ours, end)?, jet(&to.equation, &theirs, end)?);
    field.scale(&mut moving, &factors[0]);
    let coordinates = to.coordinates.iter().map(|f| jet(f, &theirs, end)).collect::<Result<Vec<_>>>()?;
    let count = from.coordinates.len();
    let terms = |dense: Dense<Scalar>| -> Terms {
        let exponents = |(i, j): (usize, usize)| {
            let mut exponents = vec![0; count];
            (exponents[from.plane[0]], exponents[from.plane[1]]) = (i as i64, j as i64);
            exponents
        };
        monomials(degree).map(exponents).zip(dense).collect()
    };
    let determinant = times_adjugate(field, &ours, &ours)[0][0].clone();
    let back = times_adjugate(field, &identity(field), &ours).map(|row| row.map(|a| field.div(&a, &determinant)));
    let mut map = Vec::new();
    for dense in group.change(field, end, [&moving, &target], &coordinates, budget)? {
        let mut entries = Vec::new();
        for degree in 0..degree {
            entries.extend(substituted(field, &dense[index(degree, 0)..=index(0, degree)], &back, budget)?);
        }
        map.push(terms(entries));
    }
    // The equations of the first surface, added to the redundant coordinates, give the map its full rank.
    let redundant =
        |curve: &Planar| (0..curve.coordinates.len()).filter(|at| !curve.plane.contains(at)).collect::<Vec<_>>();
    for (source, image) in redundant(from).into_iter().zip(redundant(to)) {
        let mut series = jet(&from.coordinates[source], &identity(field), degree)?;
        field.scale(&mut series, &field.integer(-1));
        map[image].extend(terms(series).into_iter().chain([(power_of(source, 1, count), field.one())]));
    }
    Ok(map)
}

/// The series χ with branch(χ) = image, as far as the coordinates are given, if there is one. The branch has the
/// multiplicity `e`.
fn parameter(
    field: &Domain,
    branch: &[Vec<Scalar>],
    image: &[Vec<Scalar>],
    e: usize,
    budget: &Budget,
) -> Result<Option<Vec<Scalar>>> {
    let leading = branch.iter().position(|series| !field.is_zero(&series[e])).expect("a coordinate of order e");
    let (x, wanted, length) = (&branch[leading], &image[leading], image[0].len());
    let composed = |series: &[Scalar], chi: &[Scalar], length| compose(field, series, chi, length, budget);
    let mut binomial = vec![field.zero(); e + 1];
    (binomial[0], binomial[e]) = (field.neg(&wanted[e]), x[e].clone());
    'scales: for scale in roots(field, &binomial, budget)?.into_iter().filter(|scale| !field.is_zero(scale)) {
        // A new term c·tᵏ of χ first shows in x(χ) at the order e + k − 1, as c times this.
        let slope = field.div(&field.mul(&wanted[e], &field.integer(e as i64)), &scale);
        let mut chi = vec![field.zero(), scale];
        for order in e..length {
            if order > e {
                chi.push(field.div(&field.sub(&wanted[order], &composed(x, &chi, order + 1)?[order]), &slope));
            }
            for (series, wanted) in branch.iter().zip(image) {
                if composed(series, &chi, order + 1)? != wanted[..=order] {
                    continue 'scales;
                }
            }
        }
        return Ok(Some(chi));
    }
    Ok(None)
}

/// One branch of a curve by itself, in a field that holds it and these constants.
fn alone(curve: &Curve, branch: usize, constants: &Domain, budget: &Budget) -> Result<std::sync::Arc<Model>> {
    let single = curve.select(&[branch], budget)?;
    single.exact_model(&single.scope().clone().with_field(constants, budget)?, budget)
}

/// The image of each branch under a map, with the change of its parameter. Finding them is the check by substitution.
fn follow(
    pair: Pair,
    map: Vec<Expression>,
    constants: &Domain,
    grid: &Grid,
    budget: &Budget,
) -> Result<Option<Isomorphism>> {
    let (mut matching, mut parameters, multiplicities) = (Vec::new(), Vec::new(), pair[1].multiplicities());
    let local = map.iter().zip(pair[1].point()).map(|(f, entry): (_, &Number)| f.minus(&entry.clone().into(), budget));
    let local = local.collect::<Result<Vec<_>>>()?;
    let theirs = (0..pair[1].branch_count()).map(|branch| alone(pair[1], branch, &Domain::Rationals, budget));
    let theirs = theirs.collect::<Result<Vec<_>>>()?;
    'branches: for (branch, orders) in grid.orders.iter().enumerate() {
        let model = alone(pair[0], branch, constants, budget)?;
        let image =
            local.iter().map(|f| pulled_back(&model.sites[0], f, orders.end, budget)).collect::<Result<Vec<_>>>()?;
        for (candidate, other) in theirs.iter().enumerate() {
            if matching.contains(&candidate) || multiplicities[candidate] != orders.start as i64 {
                continue;
            }
            let Some(within) = inclusion(other.field(), model.field(), budget)? else { continue };
            let series = coefficients(&other.sites[0], orders.end, budget)?;
            let series = series.iter().map(|series| within.apply_all(series)).collect::<Result<Vec<_>>>()?;
            if let Some(chi) = parameter(model.field(), &series, &image, orders.start, budget)? {
                matching.push(candidate);
                parameters.push(in_t(&model, &chi, budget)?);
                continue 'branches;
            }
        }
        return Ok(None);
    }
    let order = grid.orders.iter().map(|orders| orders.end as i64).collect();
    Ok(Some(Isomorphism { matching, parameters, coordinates: map, order }))
}

pub(super) fn isomorphism(pair: Pair, placed: &Placed, grid: &Grid, budget: &Budget) -> Result<Isomorphism> {
    // A line has a model over every field, in which the roots can be taken.
    let line = Curve::from_branches(vec![vec![crate::Variable::T.into()]], crate::Setting::default(), budget)?;
    let field = &placed.placement.field;
    let model = line.exact_model(&line.scope().clone().with_field(field, budget)?, budget)?;
    let scaling = Diagonal::between(field, &placed.coefficients, budget)?.solve(&line, &model, budget)?;
    let scaling = scaling.expect("constants have roots");
    let degree = last_degree(grid);
    // An error from the degree `end` + `degree` on is mended by terms that the map leaves out. Usually less will do.
    for end in [placed.end.max(degree + placed.group.multiplicity - 1), placed.end + degree] {
        let terms = map(placed, &scaling, degree, end, budget)?;
        let written = terms.iter().enumerate().map(|(at, terms)| coordinate(pair, &scaling.model, at, terms, budget));
        if let Some(found) = follow(pair, written.collect::<Result<_>>()?, scaling.model.field(), grid, budget)? {
            return Ok(found);
        }
    }
    // The image of a branch is then known to the order that matters, so only its field can have been too small.
    Err(crate::Unsupported::NeedsExactField.into())
}
