//! The topological type of a plane curve, from combinatorial data alone.
//!
//! A branch is followed from chart to chart. In a chart with coordinates (X, Y) its orders have a ratio a : b in
//! lowest terms, and Y^a / X^b has a limit along it. These pick a point of a toric blow-up, where the next chart
//! has X = 0 as the exceptional divisor. The ratios, and which branches share which points, determine the
//! multiplicities at all infinitely near points, and so the equisingularity class (Zariski).

mod alexander;
mod arnold;
mod enriques;
mod equisingular;
mod generators;
mod monodromy;
mod multiplier;
mod resolution;
mod slope;
mod spectrum;
mod splice;
mod zeta;

use std::cmp::Ordering;
use std::sync::Arc;

use num_integer::Integer;
use num_rational::BigRational;

pub use alexander::IntegerSeries;
pub use arnold::ArnoldType;
pub use enriques::{EnriquesDiagram, InfinitelyNear};
pub use monodromy::Eigenvalues;
pub use resolution::{Divisor, ResolutionGraph};
pub(crate) use slope::Slope;
pub use splice::{Component, EggersVertex, SpliceVertex};
pub use zeta::Zeta;

use crate::{Budget, Limit, Order, Result, Value};

/// The largest entry of a conductor. It leaves room in 64 bits for sums over all branches.
const LARGEST_CONDUCTOR: i64 = 1 << 50;

/// The points that a branch passes through after the origin: the slope that leads to each, and a number that
/// names it. In the last chart the branch counts as Y = 0, unless it is the axis x = 0 of the first.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path {
    pub(crate) steps: Vec<(Slope, usize)>,
    pub(crate) is_vertical: bool,
}

/// A branch in one chart.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Passage {
    /// The name of the chart's origin; none for the first.
    point: Option<usize>,
    slope: Slope,
    x: Order,
    y: Order,
}

/// The equisingularity class of a plane curve, with its branches numbered.
#[derive(Clone, Debug, PartialEq)]
pub struct Topology {
    branches: Arc<[Vec<Passage>]>,
    intersections: Arc<[Value]>,
}

/// The name of a simple singularity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SimpleType {
    /// A(k) is y² = x^(k+1); A(0) is a smooth point.
    A(i64),
    /// D(k) is x·y² = x^(k−1).
    D(i64),
    /// E(6), E(7) or E(8).
    E(i64),
}

fn passages(path: &Path) -> Result<Vec<Passage>> {
    let (one, last) = (Order::Finite(1), path.steps.last().map(|step| step.1));
    let mut passages = vec![if path.is_vertical {
        Passage { point: None, slope: Slope::X_IS_ZERO, x: Order::Infinite, y: one }
    } else {
        Passage { point: last, slope: Slope::Y_IS_ZERO, x: one, y: Order::Infinite }
    }];
    let mut next = 1i64;
    for (level, (slope, _)) in path.steps.iter().enumerate().rev() {
        let (x, y) = (slope.a.saturating_mul(next), slope.b.saturating_mul(next));
        Limit::Degree.check(x.max(y))?;
        let point = level.checked_sub(1).map(|previous| path.steps[previous].1);
        passages.push(Passage { point, slope: *slope, x: Order::Finite(x), y: Order::Finite(y) });
        next = x;
    }
    passages.reverse();
    Ok(passages)
}

/// Noether's formula, summed chart by chart.
fn intersection(first: &[Passage], second: &[Passage]) -> Order {
    let times = |a: Order, b: Order| {
        a.finite().zip(b.finite()).map_or(Order::Infinite, |(a, b)| Order::Finite(a.saturating_mul(b)))
    };
    let shared = first.iter().zip(second).take_while(|(p, q)| p.point == q.point);
    shared.fold(Order::Finite(0), |total, (p, q)| total + times(p.x, q.y).min(times(q.x, p.y)))
}

/// A name for the tangent line of a branch.
fn tangent(branch: &[Passage]) -> (Ordering, Option<usize>) {
    match branch[0].x.cmp(&branch[0].y) {
        Ordering::Equal => (Ordering::Equal, branch[1].point),
        side => (side, None),
    }
}

fn rational(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

impl Topology {
    pub(crate) fn new(paths: &[Path], budget: &Budget) -> Result<Topology> {
        let branches = paths.iter().map(passages).collect::<Result<Arc<[_]>>>()?;
        let row = |first: &Vec<Passage>| {
            budget.check().map(|()| branches.iter().map(|second| intersection(first, second)).collect())
        };
        let topology = Topology { intersections: branches.iter().map(row).collect::<Result<_>>()?, branches };
        if topology.conductor().iter().any(|entry| *entry > LARGEST_CONDUCTOR) {
            return Err(crate::GaveUp::Limit { what: Limit::Degree, limit: LARGEST_CONDUCTOR as u64 }.into());
        }
        Ok(topology)
    }

    /// That of some of the branches.
    pub(crate) fn select(&self, indices: &[usize]) -> Topology {
        let row = |i: &usize| indices.iter().map(|j| self.intersections[*i][*j]).collect();
        Topology {
            branches: indices.iter().map(|i| self.branches[*i].clone()).collect(),
            intersections: indices.iter().map(row).collect(),
        }
    }

    /// The intersection multiplicities of the branches, infinite on the diagonal.
    pub fn intersections(&self) -> Vec<Value> {
        self.intersections.to_vec()
    }

    /// The conductor of Γ: each branch's own, plus its intersections with the others.
    pub(crate) fn conductor(&self) -> Vec<i64> {
        let own = |passage: &Passage| match (passage.x, passage.y) {
            (Order::Finite(x), Order::Finite(y)) => (x - 1).saturating_mul(y - 1).saturating_add(x.gcd(&y) - 1),
            _ => 0,
        };
        let entry = |(branch, row): (&Vec<Passage>, &Value)| {
            branch.iter().map(own).chain(row.iter().filter_map(|order| order.finite())).fold(0, i64::saturating_add)
        };
        self.branches.iter().zip(self.intersections.iter()).map(entry).collect()
    }

    pub(crate) fn delta(&self) -> i64 {
        self.conductor().iter().sum::<i64>() / 2
    }

    /// μ = 2δ − r + 1.
    pub fn milnor(&self) -> i64 {
        2 * self.delta() - self.branches.len() as i64 + 1
    }

    fn multiplicity(&self) -> i64 {
        self.branches.iter().filter_map(|branch| branch[0].x.min(branch[0].y).finite()).sum()
    }

    /// The number of distinct tangent lines.
    fn tangent_count(&self) -> usize {
        self.branches.iter().map(|branch| tangent(branch)).collect::<std::collections::BTreeSet<_>>().len()
    }

    /// For each branch, the multiplicity and then the characteristic exponents. They are derived from the
    /// semigroup, so in characteristic p they need not be exponents of a parametrization.
    pub fn characteristic_exponents(&self) -> Vec<Vec<i64>> {
        let exponents = |index| {
            let generators: Vec<i64> =
                self.select(&[index]).generators().iter().filter_map(|value| value[0].finite()).collect();
            let (mut exponents, mut common) = (generators[..generators.len().min(2)].to_vec(), generators[0]);
            for pair in generators[1..].windows(2) {
                let next = common.gcd(&pair[0]);
                exponents.push(exponents[exponents.len() - 1] + pair[1] - common / next * pair[0]);
                common = next;
            }
            exponents
        };
        (0..self.branches.len()).map(exponents).collect()
    }

    /// Its name, if the singularity is simple.
    pub fn simple_type(&self) -> Option<SimpleType> {
        let milnor = self.milnor();
        match self.multiplicity() {
            1 | 2 => Some(SimpleType::A(milnor)),
            3 if self.tangent_count() > 1 => Some(SimpleType::D(milnor)),
            3 if milnor <= 8 => Some(SimpleType::E(milnor)),
            _ => None,
        }
    }
}
