//! The topology of branches that are given as series, and of any plane curve.

use super::topology::{Path, Slope, Topology};
use crate::cache::Cache;
use crate::curve::evaluate::check_power;
use crate::curve::{Curve, Key, Model};
use crate::field::Field;
use crate::number::{Domain, Scalar};
use crate::polynomial::{EXACT, Series, SeriesRing, widening};
use crate::{Answer, Budget, Result, Stage};

type Plane = [Series<Scalar>; 2];
/// Branches through one point, with their numbers.
type Group = Vec<(usize, Plane)>;

/// Follows the branches until each is smooth and alone. None if the series run out first, as they always do
/// for a repeated branch or a parametrization that is not primitive.
pub(in crate::curve) fn resolve_series(ring: &SeriesRing<Domain>, branches: Vec<Plane>) -> Result<Option<Vec<Path>>> {
    let mut paths = vec![Path::default(); branches.len()];
    let mut charts = vec![branches.into_iter().enumerate().collect::<Vec<_>>()];
    let mut points = 0;
    while let Some(chart) = charts.pop() {
        ring.budget.step(Stage::Branches, points, None)?;
        if matches!(&chart[..], [(_, [x, _])] if x.order() == Some(1)) {
            continue;
        }
        let mut groups: Vec<(Slope, Scalar, Group)> = Vec::new();
        // For each axis, how near to it a smooth branch is known to be.
        let mut near_axis: [Option<i64>; 2] = [None; 2];
        for (branch, [x, y]) in chart {
            match (x.terms.first(), y.terms.first()) {
                (Some((x_order, x_leading)), Some((y_order, y_leading))) => {
                    let slope = Slope::new(*x_order, *y_order);
                    check_power(x_leading, slope.b).and(check_power(y_leading, slope.a))?;
                    let limit = ring
                        .field
                        .div(&ring.field.pow(y_leading, slope.a as u64), &ring.field.pow(x_leading, slope.b as u64));
                    match groups.iter_mut().find(|group| group.0 == slope && group.1 == limit) {
                        Some(group) => group.2.push((branch, [x, y])),
                        None => groups.push((slope, limit, vec![(branch, [x, y])])),
                    }
                }
                (Some((1, _)), None) if near_axis[1].is_none() => near_axis[1] = Some(y.precision),
                (None, Some((1, _))) if near_axis[0].is_none() && paths[branch].steps.is_empty() => {
                    near_axis[0] = Some(x.precision);
                    paths[branch].is_vertical = true;
                }
                _ => return Ok(None),
            }
        }
        let slopes = || groups.iter().map(|group| group.0);
        let steepest = near_axis[1].is_none_or(|b| b > 1 && slopes().all(|slope| slope < Slope { a: 1, b }));
        let flattest = near_axis[0].is_none_or(|a| a > 1 && slopes().all(|slope| slope > Slope { a, b: 1 }));
        if !(steepest && flattest) {
            return Ok(None);
        }
        for (slope, limit, group) in groups {
            group.iter().for_each(|(branch, _)| paths[*branch].steps.push((slope, points)));
            points += 1;
            if !matches!(&group[..], [(_, [x, _])] if x.order() == Some(slope.a)) {
                charts.push(next_chart(ring, slope, &limit, group)?);
            }
        }
    }
    Ok(Some(paths))
}

/// The coordinates X^u / Y^v and Y^a / X^b − limit. Where every X is a monomial, its a-th root and Y over the
/// b-th power of that serve as well, and keep sparse series sparse.
fn next_chart(ring: &SeriesRing<Domain>, slope: Slope, limit: &Scalar, group: Group) -> Result<Group> {
    let (field, (u, v)) = (ring.field, slope.cofactors());
    let monomial = |x: &Series<Scalar>| x.terms.len() == 1 && x.precision == EXACT;
    let by_root = !field.is_zero(&field.integer(slope.a)) && group.iter().all(|(_, [x, _])| monomial(x));
    let quotient = |top: &Series<Scalar>, m, bottom: &Series<Scalar>, n: i64| {
        ring.mul(&ring.power(top, m)?, &ring.power(bottom, -n)?)
    };
    let step = |(branch, [x, y]): (usize, Plane)| {
        let (x, y, constant) = if by_root {
            check_power(limit, u)?;
            let root = quotient(&x, u, &ring.monomial(y.terms[0].1.clone(), y.terms[0].0), v)?;
            let (order, leading) = ring.power(&root, -slope.b)?.terms.remove(0);
            (root, ring.scaled(&y, &leading).shifted(order), field.pow(limit, u as u64))
        } else {
            (quotient(&x, u, &y, v)?, quotient(&y, slope.a, &x, slope.b)?, limit.clone())
        };
        Ok((branch, [x, ring.sub(y, &ring.monomial(constant, 0))]))
    };
    group.into_iter().map(step).collect()
}

impl Curve {
    /// The topological type of the curve in the plane of two coordinates, which must generate its maximal ideal.
    pub(crate) fn topology_in_plane(&self, plane: [usize; 2], budget: &Budget) -> Result<Answer<Topology>> {
        self.shared::<Cache<(), Answer<Topology>>>("topology").get(&(), || {
            if let Some(value) = self.solved_topology() {
                return Ok(Answer { value, certainty: self.certainty() });
            }
            let in_model = |model: &Model| self.topology_in_model(plane, model, budget);
            if self.has_exact_model(self.scope(), budget)? {
                return in_model(&*self.exact_model(self.scope(), budget)?).map(Answer::exact);
            }
            self.decide_at_random(self.scope(), budget, in_model)
        })
    }

    fn solved_topology(&self) -> Option<Topology> {
        let (equations, indices) = self.solved_from()?;
        Some(equations.germ.topology.as_ref()?.select(&indices))
    }

    /// The topology of a curve in two coordinates, as a model has it.
    pub(crate) fn topology_in(&self, model: &Model, budget: &Budget) -> Result<Topology> {
        self.solved_topology().map_or_else(|| self.topology_in_model([0, 1], model, budget), Ok)
    }

    fn topology_in_model(&self, plane: [usize; 2], model: &Model, budget: &Budget) -> Result<Topology> {
        self.shared::<Cache<Key, Topology>>("topology in a model").get(&model.key, || {
            let paths = widening(0, |window| {
                let mut pairs = Vec::new();
                for site in &model.sites {
                    let coordinates = site.coordinates(window, budget)?;
                    // A curve in one coordinate is the axis of a plane.
                    pairs.push(plane.map(|index| coordinates.get(index).cloned().unwrap_or(Series::zero(EXACT))));
                }
                resolve_series(&model.sites[0].ring(window, budget), pairs)
            })?;
            Topology::new(&paths, budget)
        })
    }
}
