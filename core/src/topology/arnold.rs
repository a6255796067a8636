//! Arnold's names, from the topological type.
//!
//! Each of his families is one stratum of constant μ, so it is one topological type. They are told apart as in his
//! determinator: by the multiplicity, by how many branches go along each tangent, and by μ. That names all curves of
//! multiplicity up to 3, and those of multiplicity 4 that one blow-up makes less singular. Among them are all curves
//! of modality up to 2.

use std::collections::BTreeMap;
use std::fmt;

use super::{SimpleType, Topology};
use crate::sorting::Arrange;
use crate::{Budget, Result};

/// A name from Arnold's lists. It is written as `E12` or `T(2,3,7)`, and A₀ as `smooth`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArnoldType {
    /// One of A, D, E, J, T, W, W#, X and Z.
    pub letter: &'static str,
    /// A single one is μ.
    pub indices: Vec<i64>,
    /// Under right equivalence.
    pub modality: i64,
}

fn named(letter: &'static str, indices: &[i64], modality: i64) -> ArnoldType {
    ArnoldType { letter, indices: indices.to_vec(), modality }
}

impl fmt::Display for ArnoldType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.indices[..] {
            [0] => write!(f, "smooth"),
            [milnor] => write!(f, "{}{milnor}", self.letter),
            all => write!(f, "{}({})", self.letter, all.iter().map(i64::to_string).collect::<Vec<_>>().join(",")),
        }
    }
}

/// A curve of multiplicity 3 with k triple points is J(k, p) if the last of them has several tangents, and else of type E.
struct Triple {
    k: i64,
    p: Option<i64>,
}

impl Topology {
    /// Its name in Arnold's lists, if it is among those that are named here. In characteristic p only the simple
    /// types are named.
    pub fn arnold_type(&self, characteristic: u64, budget: &Budget) -> Result<Option<ArnoldType>> {
        let milnor = self.milnor();
        Ok(Some(match (self.simple_type(), self.multiplicity()) {
            (Some(SimpleType::A(_)), _) => named("A", &[milnor], 0),
            (Some(SimpleType::D(_)), _) => named("D", &[milnor], 0),
            (Some(SimpleType::E(_)), _) => named("E", &[milnor], 0),
            _ if characteristic > 0 => return Ok(None),
            (None, 3) => match self.triple(budget)? {
                Triple { k, p: None } => named("E", &[milnor], k - 1),
                Triple { k: 2, p: Some(0) } => named("J", &[milnor], 1),
                Triple { k: 2, p: Some(p) } => named("T", &[2, 3, 6 + p], 1),
                Triple { k, p: Some(p) } => named("J", &[k, p], k - 1),
            },
            (None, 4) => return self.quadruple(budget),
            _ => return Ok(None),
        }))
    }

    fn triple(&self, budget: &Budget) -> Result<Triple> {
        let diagram = self.resolution_graph(budget)?.enriques_diagram();
        let last = diagram.points.iter().rposition(|point| point.multiplicity == 3);
        let tangents = diagram.points.iter().filter(|point| point.parent() == last).count()
            + diagram.arrows.iter().filter(|point| Some(**point) == last).count();
        let k = diagram.points.iter().filter(|point| point.multiplicity == 3).count() as i64;
        Ok(Triple { k, p: (tangents > 1).then(|| self.milnor() - (6 * k - 2)) })
    }

    fn quadruple(&self, budget: &Budget) -> Result<Option<ArnoldType>> {
        let mut by_tangent = BTreeMap::<_, Vec<usize>>::new();
        for (index, branch) in self.branches.iter().enumerate() {
            by_tangent.entry(super::tangent(branch)).or_default().push(index);
        }
        let mut parts: Vec<Topology> = by_tangent.values().map(|branches| self.select(branches)).collect();
        parts.arrange_by_key(|part| (-part.multiplicity(), -part.milnor()));
        let milnor = self.milnor();
        Ok(Some(match parts.iter().map(Topology::multiplicity).collect::<Vec<_>>()[..] {
            [1, ..] => named("X", &[milnor], 1),
            // x^p + x²y² + y^q is the union of A(p − 3) and A(q − 3).
            [2, 1, 1] => named("T", &[2, 4, parts[0].milnor() + 3], 1),
            [2, 2] => named("T", &[2, parts[1].milnor() + 3, parts[0].milnor() + 3], 1),
            [3, 1] => match parts[0].triple(budget)? {
                Triple { k, p: None } => named("Z", &[milnor], k),
                Triple { k, p: Some(p) } => named("Z", &[k - 1, p], k),
            },
            _ => {
                let next = self.resolution_graph(budget)?.enriques_diagram().points[1].multiplicity;
                // W₁₂ and W₁₈ are the branches ⟨4, 5⟩ and ⟨4, 7⟩; W₁₃ and W₁₇ have a branch of multiplicity 3.
                let exponents = self.characteristic_exponents();
                let is_exceptional = exponents.iter().any(|branch| branch.len() == 2 && branch[0] >= 3);
                match next {
                    4 => return Ok(None),
                    _ if is_exceptional => named("W", &[milnor], if milnor <= 13 { 1 } else { 2 }),
                    2 if milnor > 15 => named("W#", &[1, milnor - 15], 2),
                    _ => named("W", &[1, milnor - 15], 2),
                }
            }
        }))
    }
}
