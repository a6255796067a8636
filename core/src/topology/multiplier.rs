//! Multiplier ideals of the plane, as products of simple complete ideals.
//!
//! The ideal of exponent c < 1 holds the functions of order at least ⌊cNᵥ⌋ − kᵥ along each divisor, with kᵥ its
//! discrepancy. Those orders can be raised, without a change of the ideal, until they form the least divisor D with
//! D·Eᵥ ≤ 0 for all v (Enriques' unloading). The ideal is then the product of the simple ideals of the divisors, with
//! the exponents −D·Eᵥ (Zariski, Lipman).

use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::{Topology, rational};
use crate::{Budget, Result};

/// A power of the ideal of the functions that meet each branch at least as a curvette at some divisor does.
pub(crate) struct SimplePower {
    pub(crate) values: Vec<i64>,
    pub(crate) exponent: i64,
}

impl Topology {
    /// The least of 1 and all (kᵥ + 1)/Nᵥ. It is not the F-pure threshold in characteristic p.
    pub fn log_canonical_threshold(&self, budget: &Budget) -> Result<BigRational> {
        let graph = self.resolution_graph(budget)?;
        let candidates = graph.divisors.iter().zip(graph.discrepancies());
        Ok(candidates.map(|(divisor, k)| rational(k + 1, divisor.multiplicity)).fold(BigRational::one(), Ord::min))
    }

    /// The factors of the multiplier ideal of an exponent with 0 ≤ c < 1.
    pub(crate) fn multiplier_factors(&self, c: &BigRational, budget: &Budget) -> Result<Vec<SimplePower>> {
        let graph = self.resolution_graph(budget)?;
        let (neighbours, mut orders) = (graph.neighbours(), Vec::new());
        for (divisor, k) in graph.divisors.iter().zip(graph.discrepancies()) {
            let floor = (c.numer() * divisor.multiplicity / c.denom()).to_i64().expect("less than the multiplicity");
            orders.push((floor - k).max(0));
        }
        let excess = |orders: &[i64], v: usize| {
            -graph.divisors[v].self_intersection * orders[v] - neighbours[v].iter().map(|w| orders[*w]).sum::<i64>()
        };
        // Each turn takes a divisor off the list or raises an order, and no order passes that of the curve itself.
        let mut pending: Vec<usize> = (0..orders.len()).collect();
        while let Some(v) = pending.pop() {
            budget.check()?;
            let raise = -excess(&orders, v).div_euclid(-graph.divisors[v].self_intersection);
            if raise > 0 {
                orders[v] += raise;
                pending.extend(&neighbours[v]);
            }
        }
        let power = |v: usize| SimplePower { values: graph.divisors[v].values.clone(), exponent: excess(&orders, v) };
        Ok((0..orders.len()).filter(|v| excess(&orders, *v) > 0).map(power).collect())
    }
}
