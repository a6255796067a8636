//! Generic answers with several parameters, proved at one member.
//!
//! The computation at the general point of the parameter space ends with a dense cell on which the values are constant.
//! If the random values of the parameters lie in it, that member has the generic values, and is computed exactly. The
//! attempt is given a fixed number of steps, so whether it succeeds does not depend on the machine.

use super::Ideal;
use super::parametric::Family;
use crate::algebra::constructible::{Cell, General};
use crate::cache::Cache;
use crate::curve::Key;
use crate::{Answer, Arithmetic, Budget, Certainty, Curve, Error, GaveUp, Result, Topology};

/// The checks of the budget that a proof may cost: about a tenth of a second.
const PROOF_STEPS: u64 = 60_000;

#[derive(Default)]
struct IsProved(Cache<(), bool>);

impl Ideal {
    /// Whether the member at the random values of the parameters is proved to have the generic values.
    fn has_generic_sample(&self, budget: &Budget) -> Result<bool> {
        if self.parameters().is_empty() {
            return Ok(true);
        }
        let proof = |budget: &Budget| {
            let family = Family::new(self, budget)?;
            let mut general = General::new(family.space(budget), Cell::default());
            Ok(family.fix_generic_values(&mut general)?
                && family.holds(general.cell(), &self.scope().sample(|_| 0, budget)?, budget)?)
        };
        self.0.memory.store.get::<IsProved>().0.get(&(), || match budget.within_steps(PROOF_STEPS, proof) {
            Err(Error::Undefined(_) | Error::GaveUp(GaveUp::Limit { .. })) => Ok(false),
            outcome => outcome.map(|proved| proved == Some(true)),
        })
    }

    /// The exact model of a member on which the ideal, its parts and the ring have their generic values.
    pub(super) fn generic_sample(&self, budget: &Budget) -> Result<Option<Key>> {
        let (curve, setting) = (self.curve(), self.curve().setting());
        if self.parameters().len() < 2 || setting.characteristic() == 0 && setting.arithmetic() == Arithmetic::Modular {
            return Ok(None);
        }
        let Some(key) = curve.sample_key(self.scope(), budget)? else { return Ok(None) };
        for ideal in [&curve.ring(), self].into_iter().chain(self.0.recipe.parts()) {
            if !ideal.has_generic_sample(budget)? {
                return Ok(None);
            }
        }
        Ok(Some(key))
    }
}

impl Curve {
    /// Whether the number of branches and their multiplicities are proved.
    pub fn certainty(&self) -> Certainty {
        let is_proved =
            self.parameters().len() > 1 && self.ring().has_generic_sample(&Budget::unlimited()).unwrap_or(false);
        if is_proved { Certainty::Exact } else { self.certainty_of_solving() }
    }

    /// The topological type in the plane of two coordinates, which must generate the maximal ideal.
    pub(crate) fn generic_topology(&self, plane: [usize; 2], budget: &Budget) -> Result<Answer<Topology>> {
        if self.parameters().len() > 1
            && self.ring().has_generic_sample(budget)?
            && let Some(topology) = self.topology_of_sample(plane, budget)?
        {
            return Ok(Answer::exact(topology));
        }
        self.topology_in_plane(plane, budget)
    }
}
