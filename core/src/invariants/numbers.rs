//! δ, μ, τ and the other numerical invariants.
//!
//! μ = 2δ − r + 1 is the formula of Milnor, and of Buchweitz and Greuel in space. For a complete intersection τ is the
//! colength of the Jacobian ideal, which is that of Ω in ω.

use std::convert::Infallible;

use crate::cache::Cache;
use crate::linear::relation_count;
use crate::race::race;
use crate::{Answer, Budget, Certainty, Curve, Ideal, Order, Result, Unsupported};

/// A family that only a random member stands for gets this many steps, about a second, for an exact τ from its equations.
const STEPS_FOR_PROOF: u64 = 20_000;

#[derive(Default)]
struct Known {
    milnor: Cache<(), Answer<i64>>,
    tjurina: Cache<(), Answer<i64>>,
}

impl Curve {
    /// δ: the dimension of Ō/O.
    pub fn delta(&self, budget: &Budget) -> Result<Answer<i64>> {
        Ok(self.milnor(budget)?.map(|milnor| (milnor + self.branch_count() as i64 - 1) / 2))
    }

    /// μ = 2δ − r + 1, which in characteristic p is the definition.
    pub fn milnor(&self, budget: &Budget) -> Result<Answer<i64>> {
        self.store().get::<Known>().milnor.get(&(), || {
            // In the plane δ comes from the topology at once.
            let is_worthwhile = self.generating_coordinates().len() > 2
                && self.setting().characteristic() == 0
                && self.certainty() == Certainty::Exact;
            match self
                .system()
                .filter(|system| is_worthwhile && system.certainty_of_colengths() == Some(Certainty::Exact))
            {
                Some(system) => race(
                    budget,
                    |budget| self.milnor_by_delta(budget),
                    move |budget| system.milnor(budget).map(Answer::exact),
                ),
                None => self.milnor_by_delta(budget),
            }
        })
    }

    pub(super) fn milnor_by_delta(&self, budget: &Budget) -> Result<Answer<i64>> {
        Ok(self.ring().colength(budget)?.map(|delta| 2 * delta - self.branch_count() as i64 + 1))
    }

    /// The Tjurina number dim T¹. For a complete intersection it is δ − r + dim Ō/Ω.
    pub fn tjurina(&self, budget: &Budget) -> Result<Answer<i64>> {
        if let Some(known) = self.tjurina_on_whole_curve(budget)? {
            return Ok(known);
        }
        self.store().get::<Known>().tjurina.get(&(), || {
            let system = self.system();
            let Some((certainty, system)) =
                system.as_ref().and_then(|system| system.certainty_of_colengths()).zip(system)
            else {
                return self.tjurina_by_span(budget);
            };
            let by_equations = move |budget: &Budget| system.tjurina(budget);
            // Both ways must be equally certain, or the mark would depend on which was quicker.
            if self.certainty() > certainty {
                let value = budget.within_steps(STEPS_FOR_PROOF, by_equations)?;
                return value.map_or_else(|| self.tjurina_by_span(budget), |value| Ok(Answer::exact(value)));
            }
            let value = race(budget, |budget| Ok(self.tjurina_by_span(budget)?.value), by_equations)?;
            Ok(Answer { value, certainty })
        })
    }

    fn tjurina_by_span(&self, budget: &Budget) -> Result<Answer<i64>> {
        let mut certainty = Certainty::Exact;
        if !self.is_complete_intersection(budget)?.note(&mut certainty) {
            let value = self.tjurina_by_gradients(budget)?.note(&mut certainty);
            return Ok(Answer { value, certainty });
        }
        let index = self.differentials().measure(budget, |lattice| lattice.index())?.note(&mut certainty);
        let delta = self.ring().colength(budget)?.note(&mut certainty);
        Ok(Answer { value: delta - self.branch_count() as i64 + index, certainty })
    }

    /// Notes a Tjurina number that was found before the branches.
    pub(super) fn with_tjurina(self, tjurina: Answer<i64>) -> Curve {
        let Ok(_) = self.store().get::<Known>().tjurina.get(&(), || Ok::<_, Infallible>(tjurina));
        self
    }

    /// The singular points of a whole curve can have coordinates of high degree, in which even a node is costly. But
    /// conjugate points have one τ, a node has τ = 1, and in characteristic 0 a simple singularity has τ = μ (Saito).
    fn tjurina_on_whole_curve(&self, budget: &Budget) -> Result<Option<Answer<i64>>> {
        let Some(situation) = self.situation() else { return Ok(None) };
        match self.topology(budget)?.value.simple_type() {
            Some(name) if name == crate::SimpleType::A(1) || self.setting().characteristic() == 0 => {
                self.milnor(budget).map(Some)
            }
            _ => situation.representative.map(|conjugate| conjugate.tjurina(budget)).transpose(),
        }
    }

    /// Deligne's number 3δ − dim (t⁻¹Ō)/(O : Ω): the dimension of a smoothing component, if there is one.
    pub fn deligne(&self, budget: &Budget) -> Result<Answer<i64>> {
        let mut certainty = Certainty::Exact;
        let index = self.differentials().dual()?.measure(budget, |lattice| lattice.index())?.note(&mut certainty);
        Ok(Answer {
            value: 3 * self.delta(budget)?.note(&mut certainty) - index - self.branch_count() as i64,
            certainty,
        })
    }

    /// The least number of coordinates that the germ needs.
    pub fn embedding_dimension(&self, budget: &Budget) -> Result<Answer<i64>> {
        if self.generating_coordinates().len() <= 2 {
            return Ok(Answer { value: self.multiplicities().iter().sum::<i64>().min(2), certainty: self.certainty() });
        }
        let maximal = self.maximal_ideal();
        maximal.length(&maximal.product(&maximal)?, budget)
    }

    /// Whether the conductor has the largest possible length, 2δ.
    pub fn is_gorenstein(&self, budget: &Budget) -> Result<Answer<bool>> {
        self.ring().values().is_symmetric(budget)
    }

    /// Whether n − 1 equations define it in n coordinates.
    pub fn is_complete_intersection(&self, budget: &Budget) -> Result<Answer<bool>> {
        let mut certainty = self.certainty();
        let by_relations = |lattice: &crate::ideal::Lattice| {
            let outline = lattice.outline()?;
            lattice
                .with_module(|module| relation_count(module, &outline))
                .map(|count| count.multipliers == count.relations)
        };
        // In codimension 2 Gorenstein is enough (Serre).
        let is_complete = self.has_few_equations()
            || self.is_gorenstein(budget)?.note(&mut certainty)
                && (self.dimension() == 3 || self.ring().measure(budget, by_relations)?.note(&mut certainty));
        Ok(Answer { value: is_complete, certainty })
    }

    fn require_complete_intersection(&self, budget: &Budget) -> Result<()> {
        let is_complete = self.is_complete_intersection(budget)?.value;
        if is_complete { Ok(()) } else { Err(Unsupported::NotCompleteIntersection.into()) }
    }

    /// The ideal of the maximal minors of the equations of a complete intersection.
    pub fn jacobian(&self, budget: &Budget) -> Result<Ideal> {
        self.require_complete_intersection(budget)?;
        let minors = self.system().map(|system| system.minors(budget)).transpose()?.flatten();
        minors.map_or_else(|| self.unchecked_jacobian(), |minors| Ok(self.jacobian_of_minors(minors)))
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
