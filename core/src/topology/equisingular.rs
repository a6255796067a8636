//! Whether two plane curves have the same topological type.
//!
//! By Zariski and Lejeune, the type is that of each branch together with the intersection of each pair.

use super::Topology;
use crate::sorting::Arrange;
use crate::{Budget, Order, Result, Value};

/// A branch's characteristic exponents, and those of all branches with how it meets them, sorted.
type Portrait = (Vec<i64>, Vec<(Order, Vec<i64>)>);

impl Topology {
    fn portraits(&self) -> Vec<Portrait> {
        let exponents = self.characteristic_exponents();
        let portrait = |(own, row): (&Vec<i64>, &Value)| {
            let mut others: Vec<_> = row.iter().copied().zip(exponents.iter().cloned()).collect();
            others.arrange();
            (own.clone(), others)
        };
        exponents.iter().zip(self.intersections.iter()).map(portrait).collect()
    }

    /// Whether some matching of the branches keeps their exponents and their intersections.
    pub fn equisingular(&self, other: &Topology, budget: &Budget) -> Result<bool> {
        let (ours, theirs) = (self.portraits(), other.portraits());
        let sorted = |portraits: &[Portrait]| {
            let mut sorted = portraits.to_vec();
            sorted.arrange();
            sorted
        };
        if sorted(&ours) != sorted(&theirs) {
            return Ok(false);
        }
        let (mut matched, mut next) = (Vec::<usize>::new(), 0);
        while matched.len() < ours.len() {
            budget.check()?;
            let branch = matched.len();
            // The diagonal is infinite, so a branch that is taken never fits.
            let fits = |candidate: &usize| {
                matched
                    .iter()
                    .enumerate()
                    .all(|(i, j)| self.intersections[branch][i] == other.intersections[*candidate][*j])
                    && ours[branch] == theirs[*candidate]
            };
            next = match (next..theirs.len()).find(fits) {
                Some(candidate) => {
                    matched.push(candidate);
                    0
                }
                None => match matched.pop() {
                    Some(previous) => previous + 1,
                    None => return Ok(false),
                },
            };
        }
        Ok(true)
    }
}
