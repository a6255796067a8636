//! The branches of a plane equation, class by class, from the Newton polygons of its strict transforms.

use std::collections::HashMap;
use std::sync::Arc;

use super::chart::{Chart, Local};
use super::polygon::polygon;
use super::topology::{Path, Slope, Topology};
use crate::curve::germ::Germ;
use crate::number::{Domain, Embedding, Scalar, adjoin, factor};
use crate::{Budget, Result, Stage};

/// One step on the way to a class of branches.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) chart: Arc<Chart>,
    /// The power of X that the class's factor loses.
    pub(super) weight: i64,
    /// Names the class of the new point.
    point: usize,
}

/// A class of conjugate branches. In the last chart it is the root Y(X) nearest to 0 of its factor.
#[derive(Clone)]
pub(crate) struct Leaf {
    pub(crate) factor: usize,
    pub(super) steps: Vec<Step>,
    /// The order of the factor's derivative by Y along it; none for the axis x = 0.
    pub(super) derivative_order: Option<i64>,
}

/// What is left of one factor at a point.
struct Strand {
    factor: usize,
    steps: Vec<Step>,
    local: Local,
}

/// The edges of several factors that lead to one class of points: which strand, its weight, and the multiplicity.
type Direction = (Slope, Vec<Scalar>, Vec<(usize, i64, usize)>);

/// The strand that has a branch along Y = 0, and the order of its derivative by Y there.
type Axis = (usize, i64);

/// The classes in the order of the factors, or the factors at a point that could not be resolved with
/// `precision` terms in each chart and as many charts on the way. A repeated factor is never resolved.
pub(crate) fn leaves(
    field: &Domain,
    factors: Vec<Local>,
    precision: i64,
    budget: &Budget,
) -> Result<std::result::Result<Vec<Leaf>, Vec<usize>>> {
    let (mut leaves, mut strands, mut points) = (Vec::new(), Vec::new(), 0);
    for (factor, mut local) in factors.into_iter().enumerate() {
        if local.remove_axis() {
            leaves.push(Leaf { factor, steps: Vec::new(), derivative_order: None });
            if leaves.len() > 1 || local.x_precision != crate::polynomial::EXACT {
                return Ok(Err(leaves.iter().map(|leaf| leaf.factor).collect()));
            }
        }
        strands.push(Strand { factor, steps: Vec::new(), local });
    }
    let mut pending = vec![(field.clone(), strands)];
    while let Some((field, strands)) = pending.pop() {
        budget.step(Stage::Branches, points, None)?;
        // Along a repeated factor the transforms can stay polynomials for ever, so no lack of terms ends the search.
        let is_deep = strands.iter().any(|strand| strand.steps.len() as i64 > precision);
        let Some((directions, axis)) = (if is_deep { None } else { directions(&field, &strands, budget)? }) else {
            return Ok(Err(strands.iter().map(|strand| strand.factor).collect()));
        };
        if let Some((index, order)) = axis {
            leaves.push(Leaf {
                factor: strands[index].factor,
                steps: strands[index].steps.clone(),
                derivative_order: Some(order),
            });
        }
        for (slope, irreducible, members) in directions {
            let (extension, limit) = adjoin(&field, &irreducible, budget)?;
            let chart = Arc::new(Chart::new(extension, slope, limit)?);
            let alone = matches!(members[..], [(_, _, 1)]);
            let mut next = Vec::new();
            for (index, weight, multiplicity) in members {
                let Strand { factor, steps, local } = &strands[index];
                let steps = [steps.as_slice(), &[Step { chart: chart.clone(), weight, point: points }]].concat();
                if alone {
                    leaves.push(Leaf { factor: *factor, steps, derivative_order: Some(0) });
                } else {
                    let local = chart.transform(local, weight, [precision, precision + multiplicity as i64], budget)?;
                    next.push(Strand { factor: *factor, steps, local });
                }
            }
            points += 1;
            if !alone {
                pending.push((chart.extension.target.clone(), next));
            }
        }
    }
    // Within a factor, the branches nearest to y = 0 come first, and x = 0 last.
    leaves.sort_by_cached_key(|leaf| {
        (leaf.factor, leaf.derivative_order.is_none(), leaf.steps.iter().map(|step| step.point).collect::<Vec<_>>())
    });
    Ok(Ok(leaves))
}

/// Where the strands go on to, steepest first. None if more terms are needed.
fn directions(field: &Domain, strands: &[Strand], budget: &Budget) -> Result<Option<(Vec<Direction>, Option<Axis>)>> {
    let (mut directions, mut axis): (Vec<Direction>, _) = (Vec::new(), None);
    for (index, strand) in strands.iter().enumerate() {
        let Some(polygon) = polygon(field, &strand.local, budget)? else { return Ok(None) };
        if let Some(found) = polygon.axis
            && axis.replace((index, found)).is_some()
        {
            return Ok(None);
        }
        for edge in polygon.edges {
            crate::Limit::Degree.check(edge.weight >> 10)?;
            for (irreducible, multiplicity) in factor(field, &edge.polynomial, budget)? {
                let member = (index, edge.weight, multiplicity);
                match directions.iter_mut().find(|direction| direction.0 == edge.slope && direction.1 == irreducible) {
                    Some(direction) => direction.2.push(member),
                    None => directions.push((edge.slope, irreducible, vec![member])),
                }
            }
        }
    }
    directions.sort_by_key(|direction| std::cmp::Reverse(direction.0));
    let apart = axis.is_none_or(|(_, (_, b))| directions.iter().all(|direction| direction.0 < Slope { a: 1, b }));
    Ok(apart.then(|| (directions, axis.map(|(index, (order, _))| (index, order)))))
}

impl Leaf {
    /// The proper field extensions on the way.
    pub(crate) fn tower(&self) -> Vec<Embedding> {
        self.steps.iter().map(|step| &step.chart.extension).filter(|map| map.source != map.target).cloned().collect()
    }

    /// The orders of x and y, as far as the steps tell them.
    pub(crate) fn multiplicity(&self) -> i64 {
        let Some((first, later)) = self.steps.split_first() else { return 1 };
        later.iter().fold(first.chart.slope.a.min(first.chart.slope.b), |product, step| {
            product.saturating_mul(step.chart.slope.a)
        })
    }
}

/// The topology of a germ whose classes are these leaves.
pub(super) fn topology(leaves: &[Leaf], germ: &Germ, budget: &Budget) -> Result<Topology> {
    let mut names = HashMap::new();
    let paths = germ.branches.iter().map(|branch| {
        let (leaf, mut chosen) = (&leaves[branch.class], 0);
        let steps = leaf.steps.iter().map(|step| {
            chosen += usize::from(step.chart.extension.source != step.chart.extension.target);
            let fresh = names.len();
            (step.chart.slope, *names.entry((step.point, &branch.choices[..chosen])).or_insert(fresh))
        });
        Path { steps: steps.collect(), is_vertical: leaf.derivative_order.is_none() }
    });
    Topology::new(&paths.collect::<Vec<_>>(), budget)
}
