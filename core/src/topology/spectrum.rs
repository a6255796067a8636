//! The spectrum, from the multiplicities Nᵥ of the resolution (Steenbrink).
//!
//! For 0 < α < 1 let V be the divisors with αNᵥ an integer. The multiplicity of α is the number of edges inside V, plus
//! the sum over V of −1 + Σ frac(αN_w), where w runs through the neighbours of v and an arrow has N = 1. That of 1 is
//! r − 1, and the spectrum is symmetric about 1.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_rational::{BigRational, Ratio};

use super::{ResolutionGraph, Topology};
use crate::{Budget, Limit, Result};

impl ResolutionGraph {
    /// Pairs (g, weight). The weights with αg an integer add up to the number of edges inside V, less the number of
    /// divisors that lie in V with all their neighbours. Only divisors of valency up to `most` are counted.
    pub(super) fn edges_less_interior(&self, most: usize) -> BTreeMap<i64, i64> {
        let mut weights = BTreeMap::new();
        for &(a, b) in &self.edges {
            *weights.entry(self.divisors[a].multiplicity.gcd(&self.divisors[b].multiplicity)).or_default() += 1;
        }
        for (divisor, around) in self.divisors.iter().zip(self.multiplicities_around()) {
            if around.len() <= most {
                *weights.entry(around.iter().fold(divisor.multiplicity, |g, other| g.gcd(other))).or_default() -= 1;
            }
        }
        weights.retain(|_, weight| *weight != 0);
        weights
    }
}

impl Topology {
    /// The spectral numbers of a complex curve of this type, in (0, 2): each once and rising, with its multiplicity.
    pub fn spectrum(&self, budget: &Budget) -> Result<Vec<(BigRational, i64)>> {
        Limit::Points.check(self.milnor())?;
        let graph = self.resolution_graph(budget)?;
        let mut below_one: BTreeMap<Ratio<i64>, i64> = BTreeMap::new();
        let mut add = |k: i64, n: i64, weight: i64| {
            if weight != 0 {
                *below_one.entry(Ratio::new(k, n)).or_default() += weight;
            }
            budget.check()
        };
        // Nᵥ divides the sum of its neighbours'. So a divisor of valency 1 or 2 gives −1 if they are in V, and else 0.
        for (common, weight) in graph.edges_less_interior(2) {
            (1..common).try_for_each(|k| add(k, common, weight))?;
        }
        for (divisor, around) in graph.divisors.iter().zip(graph.multiplicities_around()) {
            let n = divisor.multiplicity;
            for k in (1..n).take_while(|_| around.len() > 2) {
                add(k, n, around.iter().map(|other| k * other % n).sum::<i64>() / n - 1)?;
            }
        }
        let mirrored = below_one.iter().rev().map(|(number, times)| (Ratio::from(2) - number, *times));
        let middle = (Ratio::from(1), self.branches.len() as i64 - 1);
        let all = below_one.iter().map(|(number, times)| (*number, *times)).chain([middle]).chain(mirrored);
        Ok(all
            .filter(|entry| entry.1 != 0)
            .map(|(q, times)| (super::rational(*q.numer(), *q.denom()), times))
            .collect())
    }

    /// The jumping numbers below 1, rising. They are the spectral numbers there (Varchenko, Budur), and depend on the
    /// resolution graph alone, in any characteristic.
    pub fn jumping_numbers(&self, budget: &Budget) -> Result<Vec<BigRational>> {
        let numbers = self.spectrum(budget)?.into_iter().map(|entry| entry.0);
        Ok(numbers.take_while(|number| number.numer() < number.denom()).collect())
    }
}
