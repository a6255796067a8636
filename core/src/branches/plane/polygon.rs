//! The edges of the Newton polygon of an equation that is only partly known.

use super::chart::Local;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Precision};
use crate::size::AsSize;
use crate::topology::Slope;
use crate::{Budget, Limit, Result};

/// Whether a branch of this slope leaves the axis Y = 0 before one that keeps to it up to the order `contact`.
pub(super) fn parts_sooner(slope: Slope, contact: Precision) -> bool {
    contact.finite().is_none_or(|b| slope < Slope { a: 1, b })
}

/// The vertices of the compact edges, left to right. The points must be sorted.
pub(super) fn lower_hull(points: impl Iterator<Item = (i64, i64)>) -> Vec<(i64, i64)> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for point in points {
        if hull.last().is_some_and(|last| last.1 <= point.1) {
            continue;
        }
        while let [.., p, q] = hull[..]
            && i128::from(q.0 - p.0) * i128::from(point.1 - p.1) <= i128::from(q.1 - p.1) * i128::from(point.0 - p.0)
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull
}

pub(super) struct Edge {
    pub(super) slope: Slope,
    /// The least of a·i + b·j over the terms X^i·Y^j.
    pub(super) weight: i64,
    /// The terms on the edge, as a polynomial in Y^a / X^b.
    pub(super) polynomial: Vec<Scalar>,
}

pub(super) struct Polygon {
    pub(super) edges: Vec<Edge>,
    pub(super) axis: Option<Axis>,
}

/// A branch that is Y = 0 as far as can be seen.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// The order of ∂/∂Y on it.
    pub(super) derivative_order: i64,
    /// What the order of Y on it is at least.
    pub(super) contact: Precision,
}

/// None if more terms are needed, or if Y² divides the equation. X must not divide it.
pub(super) fn polygon(field: &Domain, local: &Local, budget: &Budget) -> Result<Option<Polygon>> {
    // The unknown terms lie above and to the right of these two.
    let unknown = local.x_precision.finite().map(|end| (end, 0));
    let mut hull = lower_hull(local.terms.monomials().copied().chain(unknown));
    if hull.first().is_none_or(|first| first.0 != 0) || local.y_precision <= hull[0].1 || Some(hull[0]) == unknown {
        return Ok(None);
    }
    let reaches_unknown = hull.last().copied() == unknown;
    if reaches_unknown {
        hull.pop();
    }
    let axis = match hull[hull.len() - 1] {
        (_, 0) => None,
        (i, 1) => {
            Some(Axis { derivative_order: i, contact: if reaches_unknown { local.x_precision - i } else { EXACT } })
        }
        _ => return Ok(None),
    };
    let edge = |ends: &[(i64, i64)]| {
        let ((i, j), (last_i, last_j)) = (ends[0], ends[1]);
        let slope = Slope::new(j - last_j, last_i - i);
        let coefficient = |k| {
            local
                .terms
                .coefficient(&(last_i - k * slope.b, last_j + k * slope.a))
                .cloned()
                .unwrap_or_else(|| field.zero())
        };
        let weight = slope.a.saturating_mul(i).saturating_add(slope.b.saturating_mul(j));
        let degree = (j - last_j) / slope.a;
        Limit::Terms.check(degree)?;
        budget.reserve_items::<Scalar>(degree.as_size())?;
        Ok(Edge { slope, weight, polynomial: (0..=degree).map(coefficient).collect() })
    };
    Ok(Some(Polygon { edges: hull.windows(2).map(edge).collect::<Result<_>>()?, axis }))
}
