//! The branches of a plane equation, class by class, from the Newton polygons of its strict transforms.

use std::collections::HashMap;
use std::sync::Arc;

use super::chart::{Chart, Local};
use super::polygon::{Axis, parts_sooner, polygon};
use crate::algebra::number::{Domain, Embedding, Scalar, adjoin, factor};
use crate::algebra::polynomial::EXACT;
use crate::branches::germ::Germ;
use crate::sorting::Arrange;
use crate::topology::{Path, Slope};
use crate::{Budget, Limit, Result, Stage, Topology};

/// The weight of an edge is a product of exponents, and may pass their limit by this many bits.
const WEIGHT_BITS: u32 = 10;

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

/// The edges of several strands that lead to one class of points.
struct Direction {
    slope: Slope,
    /// The factor of the edges' polynomials whose roots are the points.
    irreducible: Vec<Scalar>,
    members: Vec<Member>,
}

/// The edge of one strand in a direction.
struct Member {
    strand: usize,
    weight: i64,
    /// Of the direction's factor in the edge's polynomial.
    multiplicity: usize,
}

/// Where the strands at a point go on to.
struct Fork {
    /// Steepest first.
    directions: Vec<Direction>,
    /// The strand that has a branch along Y = 0.
    axis: Option<(usize, Axis)>,
}

pub(crate) enum Resolution {
    /// In the order of the factors.
    Classes(Vec<Leaf>),
    /// These factors meet at a point that needs more precision. A repeated factor always does.
    Stuck { factors: Vec<usize> },
}

/// Separates the branches of some factors, with `precision` terms in each chart and as many charts on the way.
pub(crate) fn resolve(field: &Domain, factors: Vec<Local>, precision: i64, budget: &Budget) -> Result<Resolution> {
    let (mut leaves, mut strands, mut points) = (Vec::new(), Vec::new(), 0);
    for (factor, mut local) in factors.into_iter().enumerate() {
        if local.remove_axis() {
            leaves.push(Leaf { factor, steps: Vec::new(), derivative_order: None });
            if leaves.len() > 1 || local.x_precision != EXACT {
                return Ok(Resolution::Stuck { factors: leaves.iter().map(|leaf| leaf.factor).collect() });
            }
        }
        strands.push(Strand { factor, steps: Vec::new(), local });
    }
    let mut pending = vec![(field.clone(), strands)];
    while let Some((field, strands)) = pending.pop() {
        budget.step(Stage::Branches, points, None)?;
        // Along a repeated factor the transforms can stay polynomials for ever, so no lack of terms ends the search.
        let is_deep = strands.iter().any(|strand| strand.steps.len() as i64 > precision);
        let Some(Fork { directions, axis }) = (if is_deep { None } else { fork(&field, &strands, budget)? }) else {
            return Ok(Resolution::Stuck { factors: strands.iter().map(|strand| strand.factor).collect() });
        };
        if let Some((index, axis)) = axis {
            let Strand { factor, steps, .. } = &strands[index];
            leaves.push(Leaf { factor: *factor, steps: steps.clone(), derivative_order: Some(axis.derivative_order) });
        }
        for Direction { slope, irreducible, members } in directions {
            let (extension, limit) = adjoin(&field, &irreducible, budget)?;
            let chart = Arc::new(Chart::new(extension, slope, limit)?);
            let alone = matches!(members[..], [Member { multiplicity: 1, .. }]);
            let mut next = Vec::new();
            for Member { strand, weight, multiplicity } in members {
                let Strand { factor, steps, local } = &strands[strand];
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
    leaves.arrange_by_key(|leaf| {
        (leaf.factor, leaf.derivative_order.is_none(), leaf.steps.iter().map(|step| step.point).collect::<Vec<_>>())
    });
    Ok(Resolution::Classes(leaves))
}

/// None if more terms are needed.
fn fork(field: &Domain, strands: &[Strand], budget: &Budget) -> Result<Option<Fork>> {
    let (mut directions, mut axis) = (Vec::<Direction>::new(), None);
    for (index, strand) in strands.iter().enumerate() {
        let Some(polygon) = polygon(field, &strand.local, budget)? else { return Ok(None) };
        match (polygon.axis, axis) {
            (Some(_), Some(_)) => return Ok(None),
            (Some(found), None) => axis = Some((index, found)),
            (None, _) => {}
        }
        for edge in polygon.edges {
            Limit::Degree.check(edge.weight >> WEIGHT_BITS)?;
            for (irreducible, multiplicity) in factor(field, &edge.polynomial, budget)? {
                let member = Member { strand: index, weight: edge.weight, multiplicity };
                match directions.iter_mut().find(|known| known.slope == edge.slope && known.irreducible == irreducible)
                {
                    Some(direction) => direction.members.push(member),
                    None => directions.push(Direction { slope: edge.slope, irreducible, members: vec![member] }),
                }
            }
        }
    }
    directions.arrange_by_key(|direction| std::cmp::Reverse(direction.slope));
    let apart = axis.is_none_or(|(_, axis)| directions.iter().all(|other| parts_sooner(other.slope, axis.contact)));
    Ok(apart.then_some(Fork { directions, axis }))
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
