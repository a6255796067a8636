//! The minimal embedded resolution, one point blow-up at a time.
//!
//! Within one chart the blow-ups are the steps of Euclid's algorithm on the two orders (Enriques).

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::Topology;
use crate::{Budget, Limit, Order, Result, Stage};

/// The dual graph of the minimal embedded resolution.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ResolutionGraph {
    /// The exceptional divisors, in order of creation.
    pub divisors: Vec<Divisor>,
    /// The pairs of divisors that meet.
    pub edges: Vec<(usize, usize)>,
    /// For each branch, the divisor that it meets. A smooth curve has none.
    pub arrows: Vec<usize>,
}

/// An exceptional divisor.
#[derive(Clone, Debug, PartialEq)]
pub struct Divisor {
    /// Its multiplicity in the total transform.
    pub multiplicity: i64,
    /// Its self-intersection number.
    pub self_intersection: i64,
    /// The intersection of each branch with a curvette at it.
    pub values: Vec<i64>,
}

/// A branch at an infinitely near point: which chart it is in, and the orders of the local coordinates.
#[derive(Clone, Copy)]
struct Strand {
    branch: usize,
    level: usize,
    orders: [Order; 2],
}

/// An infinitely near point, with the divisors on which the two local coordinates vanish.
struct Point {
    strands: Vec<Strand>,
    divisors: [Option<usize>; 2],
}

impl Point {
    /// Whether the total transform has normal crossings here, with the branch on at most one divisor.
    fn is_resolved(&self) -> bool {
        let [strand] = self.strands[..] else { return false };
        let order = match self.divisors {
            [None, None] => strand.orders[0].min(strand.orders[1]),
            [Some(_), None] => strand.orders[0],
            [None, Some(_)] => strand.orders[1],
            [Some(_), Some(_)] => return false,
        };
        order == Order::Finite(1)
    }
}

impl Topology {
    /// The dual graph of the minimal embedded resolution.
    pub fn resolution_graph(&self, budget: &Budget) -> Result<ResolutionGraph> {
        Ok(self.blow_up(budget)?.0)
    }

    /// For each branch, its multiplicities at the points of its own embedded resolution: 2, 1, 1 for the cusp.
    pub fn multiplicity_sequences(&self, budget: &Budget) -> Result<Vec<Vec<i64>>> {
        let sequence = |index| {
            Ok(Some(self.select(&[index]).blow_up(budget)?.1).filter(|points| !points.is_empty()).unwrap_or(vec![1]))
        };
        (0..self.branches.len()).map(sequence).collect()
    }

    fn strand(&self, branch: usize, level: usize) -> Strand {
        let passage = self.branches[branch][level];
        Strand { branch, level, orders: [passage.x, passage.y] }
    }

    /// The graph, and the multiplicity of the curve at each point that is blown up.
    fn blow_up(&self, budget: &Budget) -> Result<(ResolutionGraph, Vec<i64>)> {
        let count = self.branches.len();
        let (mut divisors, mut multiplicities) = (Vec::<Divisor>::new(), Vec::new());
        let (mut edges, mut arrows) = (BTreeSet::new(), BTreeMap::new());
        let mut points = VecDeque::from([Point {
            strands: (0..count).map(|branch| self.strand(branch, 0)).collect(),
            divisors: [None; 2],
        }]);
        while let Some(point) = points.pop_front() {
            if point.is_resolved() {
                arrows.extend(point.divisors.iter().flatten().map(|divisor| (point.strands[0].branch, *divisor)));
                continue;
            }
            let new = divisors.len();
            budget.step(Stage::Branches, new, None)?;
            Limit::Points.check(new * count)?;
            let mut values = vec![0; count];
            for &old in point.divisors.iter().flatten() {
                values.iter_mut().zip(&divisors[old].values).for_each(|(value, inherited)| *value += inherited);
                divisors[old].self_intersection -= 1;
                edges.insert((old, new));
            }
            if let [Some(a), Some(b)] = point.divisors {
                edges.remove(&(a.min(b), a.max(b)));
            }
            let (mut multiplicity, mut next) = (0, BTreeMap::new());
            for mut strand in point.strands {
                let [x, y] = strand.orders;
                let least = x.min(y).finite().expect("a branch has a finite multiplicity");
                values[strand.branch] += least;
                multiplicity += least;
                let (divisors, free) = if x == y {
                    strand = self.strand(strand.branch, strand.level + 1);
                    ([Some(new), None], self.branches[strand.branch][strand.level].point)
                } else {
                    let larger = usize::from(x < y);
                    strand.orders[larger] = strand.orders[larger] + Order::Finite(-least);
                    (if x < y { [Some(new), point.divisors[1]] } else { [point.divisors[0], Some(new)] }, None)
                };
                next.entry((x.cmp(&y), free)).or_insert(Point { strands: Vec::new(), divisors }).strands.push(strand);
            }
            points.extend(next.into_values());
            multiplicities.push(multiplicity);
            divisors.push(Divisor { multiplicity: values.iter().sum(), self_intersection: -1, values });
        }
        Ok((
            ResolutionGraph { divisors, edges: edges.into_iter().collect(), arrows: arrows.into_values().collect() },
            multiplicities,
        ))
    }
}
