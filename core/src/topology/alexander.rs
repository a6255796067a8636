//! The Alexander polynomial of the link, by the formula of Eisenbud and Neumann.

use std::collections::BTreeMap;

use super::Topology;
use crate::{Budget, Limit, Result, Stage};

/// A Laurent polynomial in t₁, …, tᵣ with integer coefficients, or for one branch such a polynomial over 1 − t.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntegerSeries {
    /// Exponents in lexicographic order, with their nonzero coefficients.
    pub terms: Vec<(Vec<i64>, i64)>,
    /// Whether the terms are to be divided by 1 − t.
    pub over_one_minus_t: bool,
}

type Terms = BTreeMap<Vec<i64>, i64>;

fn add_shifted(terms: &mut Terms, exponents: &[i64], shift: &[i64], coefficient: i64) -> Result<()> {
    let entry = terms.entry(exponents.iter().zip(shift).map(|(a, b)| a + b).collect()).or_default();
    *entry = entry.checked_add(coefficient).ok_or(crate::GaveUp::Limit { what: Limit::IntegerBits, limit: 63 })?;
    Limit::Points.check(terms.len() * shift.len())
}

impl Topology {
    /// The Alexander polynomial, with a variable for each branch and constant term 1.
    pub fn alexander(&self, budget: &Budget) -> Result<IntegerSeries> {
        let graph = self.resolution_graph(budget)?;
        let mut valences = vec![0usize; graph.divisors.len()];
        graph
            .edges
            .iter()
            .flat_map(|edge| [edge.0, edge.1])
            .chain(graph.arrows.iter().copied())
            .for_each(|end| valences[end] += 1);
        let with_valence = || graph.divisors.iter().map(|divisor| divisor.values.as_slice()).zip(&valences);
        let mut above: Vec<&[i64]> = with_valence()
            .flat_map(|(values, valence)| std::iter::repeat_n(values, valence.saturating_sub(2)))
            .collect();
        if graph.arrows.len() == 1 {
            above.push(&[1]);
        }
        let mut terms = Terms::from([(vec![0; self.branches.len()], 1)]);
        for shift in above {
            for (exponents, coefficient) in terms.clone() {
                budget.check()?;
                add_shifted(&mut terms, &exponents, shift, -coefficient)?;
            }
        }
        // Each division by 1 − t^shift is exact, so it ends.
        for (shift, _) in with_valence().filter(|(_, valence)| **valence == 1) {
            let mut remainder = std::mem::take(&mut terms);
            while let Some((exponents, coefficient)) = remainder.pop_first() {
                budget.step(Stage::Expanding, terms.len(), None)?;
                if coefficient != 0 {
                    add_shifted(&mut remainder, &exponents, shift, coefficient)?;
                    terms.insert(exponents, coefficient);
                    Limit::Points.check(terms.len() * shift.len())?;
                }
            }
        }
        Ok(IntegerSeries { terms: terms.into_iter().filter(|term| term.1 != 0).collect(), over_one_minus_t: false })
    }
}
