//! δ, μ, τ and the other numerical invariants.
//!
//! μ = 2δ − r + 1 is the formula of Milnor, and of Buchweitz and Greuel in space. τ is the colength of the Jacobian
//! ideal, which is that of Ω in ω.

use crate::linear::relation_count;
use crate::{Answer, Budget, Certainty, Curve, Ideal, Order, Result, Unsupported};

impl Curve {
    /// δ: the dimension of Ō/O.
    pub fn delta(&self, budget: &Budget) -> Result<Answer<i64>> {
        self.ring().colength(budget)
    }

    /// μ = 2δ − r + 1, which in characteristic p is the definition.
    pub fn milnor(&self, budget: &Budget) -> Result<Answer<i64>> {
        Ok(self.delta(budget)?.map(|delta| 2 * delta - self.branch_count() as i64 + 1))
    }

    /// The Tjurina number of a complete intersection: δ − r + dim Ō/Ω.
    pub fn tjurina(&self, budget: &Budget) -> Result<Answer<i64>> {
        let mut certainty = self.require_complete_intersection(budget)?;
        let index = self.differentials().decide(budget, |lattice| lattice.index())?.note(&mut certainty);
        Ok(Answer { value: self.delta(budget)?.note(&mut certainty) - self.branch_count() as i64 + index, certainty })
    }

    /// Deligne's number 3δ − dim (t⁻¹Ō)/(O : Ω): the dimension of a smoothing component, if there is one.
    pub fn deligne(&self, budget: &Budget) -> Result<Answer<i64>> {
        let mut certainty = Certainty::Exact;
        let index = self.differentials().dual()?.decide(budget, |lattice| lattice.index())?.note(&mut certainty);
        Ok(Answer {
            value: 3 * self.delta(budget)?.note(&mut certainty) - index - self.branch_count() as i64,
            certainty,
        })
    }

    /// The least number of coordinates that the germ needs.
    pub fn embedding_dimension(&self, budget: &Budget) -> Result<Answer<i64>> {
        if self.dimension() <= 2 {
            return Ok(Answer { value: self.multiplicities().iter().sum::<i64>().min(2), certainty: self.certainty() });
        }
        let maximal = self.maximal_ideal();
        maximal.length(&maximal.product(&maximal)?, budget)
    }

    /// Whether the conductor has the largest possible length, 2δ.
    pub fn is_gorenstein(&self, budget: &Budget) -> Result<Answer<bool>> {
        self.ring().values().is_symmetric(budget)
    }

    fn require_complete_intersection(&self, budget: &Budget) -> Result<Certainty> {
        let mut certainty = self.certainty();
        let by_count = self.dimension() <= 2
            || self.written_equations().is_some_and(|equations| equations.len() < self.dimension());
        let by_relations = |lattice: &crate::ideal::Lattice| {
            let outline = lattice.outline()?;
            lattice
                .with_module(|module| relation_count(module, &outline))
                .map(|count| count.multipliers == count.relations)
        };
        // In codimension 2 Gorenstein is enough (Serre).
        let is_complete = by_count
            || self.is_gorenstein(budget)?.note(&mut certainty)
                && (self.dimension() == 3 || self.ring().decide(budget, by_relations)?.note(&mut certainty));
        if is_complete { Ok(certainty) } else { Err(Unsupported::NotCompleteIntersection.into()) }
    }

    /// The ideal of the maximal minors of the equations of a complete intersection.
    pub fn jacobian(&self, budget: &Budget) -> Result<Ideal> {
        self.require_complete_intersection(budget)?;
        self.unchecked_jacobian()
    }

    /// The logarithmic residues of a complete intersection: the dual of its Jacobian ideal.
    pub fn residues(&self, budget: &Budget) -> Result<Ideal> {
        self.require_complete_intersection(budget)?;
        self.unchecked_residues()
    }

    /// Zariski's invariant of a plane branch in characteristic 0: the least value of Λ outside Γ, less the
    /// multiplicity. It is infinite for a branch that is isomorphic to a monomial one.
    pub fn zariski_invariant(&self, budget: &Budget) -> Result<Answer<Order>> {
        let mut certainty = Certainty::Exact;
        self.plane(budget)?.note(&mut certainty);
        let [multiplicity] = self.multiplicities()[..] else { return Err(Unsupported::NotIrreducible.into()) };
        if self.setting().characteristic() > 0 {
            return Err(Unsupported::PositiveCharacteristic.into());
        }
        for generator in self.differentials().values().generators(budget)?.note(&mut certainty) {
            if !self.ring().values().contains(&generator, budget)?.note(&mut certainty) {
                return Ok(Answer { value: generator[0] + Order::Finite(-multiplicity), certainty });
            }
        }
        Ok(Answer { value: Order::Infinite, certainty })
    }
}
