//! The invariants of the Milnor fibration, which need the complex numbers.

use num_rational::BigRational;

use crate::{Answer, Budget, Curve, Eigenvalues, Result, Topology, Unsupported, Zeta};

impl Curve {
    fn complex_topology(&self, budget: &Budget) -> Result<Answer<Topology>> {
        if self.setting().characteristic() > 0 {
            return Err(Unsupported::PositiveCharacteristic.into());
        }
        self.topology(budget)
    }

    /// [`Topology::spectrum`] of a plane curve in characteristic 0.
    pub fn spectrum(&self, budget: &Budget) -> Result<Answer<Vec<(BigRational, i64)>>> {
        self.complex_topology(budget)?.try_map(|topology| topology.spectrum(budget))
    }

    /// [`Topology::monodromy`] of a plane curve in characteristic 0.
    pub fn monodromy(&self, budget: &Budget) -> Result<Answer<Vec<Eigenvalues>>> {
        self.complex_topology(budget)?.try_map(|topology| topology.monodromy(budget))
    }

    /// [`Topology::topological_zeta`] of a plane curve in characteristic 0.
    pub fn topological_zeta(&self, budget: &Budget) -> Result<Answer<Zeta>> {
        self.complex_topology(budget)?.try_map(|topology| topology.topological_zeta(budget))
    }
}
