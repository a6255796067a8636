//! The infinitely near points of the resolution, and which are proximate to which.
//!
//! A point is proximate to those on whose divisors it lies. These are the neighbours of its own divisor at the time
//! when that is made, so contracting the divisors from the last to the first finds them.

use super::ResolutionGraph;

/// The points that the minimal embedded resolution blows up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EnriquesDiagram {
    /// In the order of their divisors, so the origin is the first. A smooth curve has none.
    pub points: Vec<InfinitelyNear>,
    /// For each branch, its last point.
    pub arrows: Vec<usize>,
}

/// A point that is blown up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct InfinitelyNear {
    /// The points that it is proximate to, rising: none for the origin, one for a free point, two for a satellite.
    pub proximate_to: Vec<usize>,
    /// The multiplicity of the strict transform there.
    pub multiplicity: i64,
    /// The order of the Jacobian determinant of the resolution along its divisor.
    pub discrepancy: i64,
    /// The multiplicity of a curvette at its divisor.
    pub curvette_multiplicity: i64,
}

impl InfinitelyNear {
    /// The point in whose first neighbourhood it lies.
    pub fn parent(&self) -> Option<usize> {
        self.proximate_to.last().copied()
    }
}

impl ResolutionGraph {
    /// For each divisor, those that meet it.
    pub(super) fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.divisors.len()];
        for &(a, b) in &self.edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }

    /// For each divisor, the multiplicities of all components of the total transform that meet it. A branch has 1.
    pub(super) fn multiplicities_around(&self) -> Vec<Vec<i64>> {
        let multiplicities = |near: Vec<usize>| near.iter().map(|other| self.divisors[*other].multiplicity).collect();
        let mut around: Vec<Vec<i64>> = self.neighbours().into_iter().map(multiplicities).collect();
        self.arrows.iter().for_each(|divisor| around[*divisor].push(1));
        around
    }

    /// The points behind the divisors, with their proximities.
    pub fn enriques_diagram(&self) -> EnriquesDiagram {
        let mut neighbours = self.neighbours();
        for last in (0..neighbours.len()).rev() {
            neighbours[last].retain(|other| *other < last);
            if let [a, b] = neighbours[last][..] {
                neighbours[last] = vec![a.min(b), a.max(b)];
                neighbours[a].push(b);
                neighbours[b].push(a);
            }
        }
        let mut points: Vec<InfinitelyNear> = Vec::new();
        for (divisor, proximate_to) in self.divisors.iter().zip(neighbours) {
            let inherited = |of: &dyn Fn(usize) -> i64| proximate_to.iter().map(|point| of(*point)).sum::<i64>();
            points.push(InfinitelyNear {
                multiplicity: divisor.multiplicity - inherited(&|point| self.divisors[point].multiplicity),
                discrepancy: 1 + inherited(&|point| points[point].discrepancy),
                curvette_multiplicity: inherited(&|point| points[point].curvette_multiplicity).max(1),
                proximate_to,
            });
        }
        EnriquesDiagram { points, arrows: self.arrows.clone() }
    }

    /// For each divisor, its multiplicity in the relative canonical divisor: 1, 2, 4 for the cusp.
    pub fn discrepancies(&self) -> Vec<i64> {
        self.enriques_diagram().points.iter().map(|point| point.discrepancy).collect()
    }
}
