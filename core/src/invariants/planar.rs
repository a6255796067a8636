//! Curves that lie in a smooth surface, in however many coordinates they are written.
//!
//! By Nakayama's lemma, two coordinates that generate the maximal ideal generate the local ring, so the projection to
//! their plane is an isomorphism. The coordinates span m/m², so if that has dimension 2 at most, two of them do.

use crate::{Answer, ArnoldType, Budget, Certainty, Curve, Error, Result, Topology, Undefined, Unsupported};

impl Curve {
    /// The topological type of a curve of embedding dimension 2 at most. In two coordinates it is proved even under
    /// modular arithmetic.
    pub fn topology(&self, budget: &Budget) -> Result<Answer<Topology>> {
        let mut certainty = Certainty::Exact;
        let plane = self.plane(budget)?.note(&mut certainty);
        let value = self.generic_topology(plane, budget)?.note(&mut certainty);
        Ok(Answer { value, certainty })
    }

    /// [`Topology::arnold_type`] of a plane curve, in its own characteristic.
    pub fn arnold_type(&self, budget: &Budget) -> Result<Answer<Option<ArnoldType>>> {
        self.topology(budget)?.try_map(|topology| topology.arnold_type(self.setting().characteristic(), budget))
    }

    /// Two coordinates that generate the maximal ideal.
    pub(crate) fn plane(&self, budget: &Budget) -> Result<Answer<[usize; 2]>> {
        if self.dimension() <= 2 {
            return Ok(Answer::exact([0, 1]));
        } else if let [first, second] = self.generating_coordinates()[..] {
            return Ok(Answer::exact([first, second]));
        }
        let mut certainty = Certainty::Exact;
        if self.embedding_dimension(budget)?.note(&mut certainty) > 2 {
            return Err(Unsupported::NotPlane.into());
        }
        let local = self.local_coordinates(budget)?;
        for second in 1..local.len() {
            for first in 0..second {
                let generated = match self.ideal(vec![local[first].clone(), local[second].clone()], budget) {
                    Err(Error::Undefined(Undefined::NotRegular { .. })) => continue,
                    generated => generated?,
                };
                if generated.equals(&self.maximal_ideal(), budget)?.note(&mut certainty) {
                    return Ok(Answer { value: [first, second], certainty });
                }
            }
        }
        // Only random models can have erred.
        Err(crate::GaveUp::Disagreement.into())
    }
}
