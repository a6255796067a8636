//! Value sets: the orders of the elements of an ideal.

mod absolute;
mod decompose;
mod difference;
mod generators;
mod membership;
mod modular;
mod points;
mod structure;
mod sums;
mod symmetric;
mod table;

use std::sync::Arc;

pub(crate) use absolute::Signature;
pub use decompose::{Decomposition, TropicalTerm};

use crate::cache::Cache;
use crate::{Answer, Budget, Certainty, Curve, Ideal, Result, Value};

/// The values of an ideal: Γ for the ring, Λ for the differentials. Nothing is computed until it is asked for.
#[derive(Clone, Debug)]
pub struct ValueSet {
    ideal: Ideal,
}

#[derive(Default)]
struct Representative(Cache<(), Curve>);

impl Ideal {
    /// Its set of values.
    pub fn values(&self) -> ValueSet {
        ValueSet { ideal: self.clone() }
    }
}

impl ValueSet {
    /// The ideal that it is the value set of.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The number of entries of a value.
    pub fn branch_count(&self) -> usize {
        self.ideal.curve().branch_count()
    }

    /// The least value.
    pub fn minimum(&self, budget: &Budget) -> Result<Answer<Vec<i64>>> {
        if self.ideal.is_ring() {
            return Ok(Answer { value: vec![0; self.branch_count()], certainty: self.ideal.curve().certainty() });
        }
        self.ideal.measure(budget, |lattice| Ok(lattice.model.by_branch(&lattice.minimum()?)))
    }

    /// The least κ such that everything from κ on is a value.
    pub fn conductor(&self, budget: &Budget) -> Result<Answer<Vec<i64>>> {
        match self.ideal.plane_ring(budget)? {
            Some(topology) => Ok(topology.map(|topology| topology.conductor())),
            None => self.ideal.measure(budget, |lattice| Ok(lattice.model.by_branch(&lattice.conductor()?))),
        }
    }

    /// The minimal generators, sorted: of the semiring for a ring, else of the semimodule over it. From three
    /// branches on they can cost far more than the other facts.
    pub fn generators(&self, budget: &Budget) -> Result<Answer<Vec<Value>>> {
        match self.ideal.plane_ring(budget)? {
            Some(topology) => Ok(topology.map(|topology| topology.generators())),
            None => match self.generators_by_symmetry(budget)? {
                Some(answer) => Ok(answer),
                None => {
                    Ok(self.ideal.decide(budget, |lattice| lattice.minimal_generators())?.map(Arc::unwrap_or_clone))
                }
            },
        }
    }

    /// The absolute values whose finite entries lie below the conductor κ, sorted. A value is absolute if it is
    /// maximal among those that share one of its finite entries.
    ///
    /// They describe the set: α is a value exactly if for each k with `α[k] < κ[k]` one of them is at least α
    /// and equals it at k.
    pub fn absolute_values(&self, budget: &Budget) -> Result<Answer<Vec<Value>>> {
        Ok(self.shared_absolute_values(budget)?.map(Arc::unwrap_or_clone))
    }

    fn shared_absolute_values(&self, budget: &Budget) -> Result<Answer<Arc<Vec<Value>>>> {
        match self.ideal.plane_ring(budget)? {
            Some(topology) => topology.try_map(|topology| {
                Ok(self.representative(&topology, budget)?.decide(budget, |lattice| lattice.absolute_values())?.value)
            }),
            None => match self.proved_by_symmetry(budget)? {
                Some(lattice) => lattice.absolute_values().map(Answer::exact),
                None => self.ideal.decide(budget, |lattice| lattice.absolute_values()),
            },
        }
    }

    /// The ring of a curve over a prime field that has the same Γ as this plane curve.
    fn representative(&self, topology: &crate::Topology, budget: &Budget) -> Result<Ideal> {
        let kept = self.ideal.curve().store().get::<Representative>();
        Ok(kept.0.get(&(), || Curve::with_topology(topology, budget))?.ring())
    }

    /// The set of the entries on some branches, in the order given.
    pub fn project(&self, branches: &[usize], budget: &Budget) -> Result<ValueSet> {
        Ok(self.ideal.projected(branches, budget)?.values())
    }

    /// The set with a tuple added to every value.
    pub fn shifted(&self, by: &[i64]) -> Result<ValueSet> {
        Ok(self.ideal.shifted(by)?.values())
    }

    /// Whether both have the same values. They may come from different curves.
    pub fn equals(&self, other: &ValueSet, budget: &Budget) -> Result<Answer<bool>> {
        let mut certainty = Certainty::Exact;
        let mut agree = |fact: &dyn Fn(&ValueSet) -> Result<Answer<Vec<Value>>>| -> Result<bool> {
            Ok(fact(self)?.note(&mut certainty) == fact(other)?.note(&mut certainty))
        };
        let point = |point: Vec<i64>| vec![point.into_iter().map(crate::Order::Finite).collect()];
        let value = agree(&|set| Ok(set.minimum(budget)?.map(point)))?
            && agree(&|set| Ok(set.conductor(budget)?.map(point)))?
            && agree(&|set| Ok(set.ideal.colength(budget)?.map(|colength| point(vec![colength]))))?
            && if self.ideal.is_ring() && other.ideal.is_ring() {
                agree(&|set| set.generators(budget))?
            } else {
                agree(&|set| set.absolute_values(budget))?
            };
        Ok(Answer { value, certainty })
    }
}
