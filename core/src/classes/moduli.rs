//! The generic number of moduli of a topological class.
//!
//! Let m run through the multiplicities of the reduced total transform at the points that the resolution blows up. For
//! one branch the number is Σ σ(m) (Genzmer). In general it is the dimension of the equisingular stratum in the base of a
//! general member's semiuniversal deformation: the modality Σ (m − 2)(m − 3)/2 (Mattei; Wall), less μ − τ.

use crate::families::general_point;
use crate::{Answer, Budget, Certainty, Curve, GaveUp, ResolutionGraph, Result, Unsupported};

/// Random members whose τ is computed before giving up on agreement.
const ATTEMPTS: u64 = 4;

fn sigma(m: i64) -> i64 {
    if m % 2 == 0 { (m - 2) * (m - 4) / 4 } else { (m - 3) * (m - 3) / 4 }
}

/// The multiplicities m. A divisor that is blown down meets just those that passed through its point.
fn total_multiplicities(graph: &ResolutionGraph) -> Vec<i64> {
    let mut neighbours = vec![Vec::new(); graph.divisors.len()];
    graph.edges.iter().for_each(|&(a, b)| neighbours[a.max(b)].push(a.min(b)));
    let mut multiplicities = Vec::new();
    while let Some(earlier) = neighbours.pop() {
        let inherited: i64 = earlier.iter().map(|other| graph.divisors[*other].multiplicity - 1).sum();
        multiplicities.push(graph.divisors[neighbours.len()].multiplicity - inherited);
        if let [a, b] = earlier[..] {
            neighbours[a.max(b)].push(a.min(b));
        }
    }
    multiplicities
}

impl Curve {
    /// The dimension of the generic component of the moduli space of a plane curve's topological class. For several
    /// branches it rests on the least τ of the class, which is probable where a proof would be costly.
    pub fn moduli(&self, budget: &Budget) -> Result<Answer<i64>> {
        let mut certainty = Certainty::Exact;
        let graph = self.topology(budget)?.note(&mut certainty).resolution_graph(budget)?;
        if self.setting().characteristic() > 0 {
            return Err(Unsupported::PositiveCharacteristic.into());
        }
        let points = total_multiplicities(&graph);
        let modality: i64 = points.iter().map(|m| (m - 2) * (m - 3) / 2).sum();
        let value = match points[..] {
            _ if self.branch_count() == 1 => points.into_iter().map(sigma).sum(),
            _ if modality == 0 => 0,
            // An ordinary multiple point (Granger).
            [m] => (m - 2) * (m - 2) / 4,
            _ => {
                modality - self.milnor(budget)?.note(&mut certainty) + self.least_tjurina(budget)?.note(&mut certainty)
            }
        };
        Ok(Answer { value, certainty })
    }

    fn least_tjurina(&self, budget: &Budget) -> Result<Answer<i64>> {
        let family = self.class_family(budget)?.value;
        if let Some(point) = general_point(&family.curve.differentials(), &family.nonvanishing, budget)? {
            return family.curve.substitute(&point, budget)?.tjurina(budget);
        }
        // τ is upper semicontinuous, so a larger one is an unlucky member's.
        let mut least = i64::MAX;
        for seed in 0..ATTEMPTS {
            let value = self.general_member(seed, budget)?.value.tjurina(budget)?.value;
            if value == least {
                return Ok(Answer { value, certainty: Certainty::Probable });
            }
            least = least.min(value);
        }
        Err(GaveUp::Disagreement.into())
    }
}
