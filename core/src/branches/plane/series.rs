//! The points that branches pass through, where they are given as series.

use super::polygon::parts_sooner;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Precision, Series, SeriesRing};
use crate::topology::{Path, Slope};
use crate::{Result, Stage};

type Plane = [Series<Scalar>; 2];
/// Branches through one point, with their numbers.
type Group = Vec<(usize, Plane)>;

/// The branches that go on to one point: along them Y^a / X^b has the same limit.
struct Direction {
    slope: Slope,
    limit: Scalar,
    group: Group,
}

/// Follows the branches until each is smooth and alone. None if the series run out first, as they always do
/// for a repeated branch or a parametrization that is not primitive. Each chart uses up terms or degree, which bounds
/// their number.
pub(crate) fn resolve_series(ring: &SeriesRing<Domain>, branches: Vec<Plane>) -> Result<Option<Vec<Path>>> {
    let mut paths = vec![Path::default(); branches.len()];
    let mut charts = vec![branches.into_iter().enumerate().collect::<Vec<_>>()];
    let mut points = 0;
    while let Some(chart) = charts.pop() {
        ring.budget.step(Stage::Branches, points, None)?;
        if matches!(&chart[..], [(_, [x, _])] if x.order() == Some(1)) {
            continue;
        }
        let mut groups: Vec<Direction> = Vec::new();
        // For each axis, how near to it a smooth branch is known to be.
        let mut near_axis: [Option<Precision>; 2] = [None; 2];
        for (branch, [x, y]) in chart {
            match (x.terms.first(), y.terms.first()) {
                (Some((x_order, x_leading)), Some((y_order, y_leading))) => {
                    let slope = Slope::new(*x_order, *y_order);
                    x_leading.check_power(slope.b).and(y_leading.check_power(slope.a))?;
                    let limit = ring
                        .field
                        .div(&ring.field.pow(y_leading, slope.a as u64), &ring.field.pow(x_leading, slope.b as u64));
                    match groups.iter_mut().find(|group| group.slope == slope && group.limit == limit) {
                        Some(known) => known.group.push((branch, [x, y])),
                        None => groups.push(Direction { slope, limit, group: vec![(branch, [x, y])] }),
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
        // A branch near an axis is alone there if it is tangent to it, and all others leave the axis sooner.
        let is_alone = |contact: Option<Precision>, seen_from_axis: fn(Slope) -> Slope| {
            contact.is_none_or(|contact| {
                contact > 1 && groups.iter().all(|group| parts_sooner(seen_from_axis(group.slope), contact))
            })
        };
        if !is_alone(near_axis[1], |slope| slope) || !is_alone(near_axis[0], |Slope { a, b }| Slope { a: b, b: a }) {
            return Ok(None);
        }
        for Direction { slope, limit, group } in groups {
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
            limit.check_power(u)?;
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
