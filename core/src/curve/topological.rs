//! The topology of a curve in a plane, from its equation or from its series.

use super::{Curve, Model, Setting};
use crate::algebra::polynomial::{EXACT, Series, widening};
use crate::branches::plane::resolve_series;
use crate::{Answer, Budget, Expression, Number, Polynomial, Result, Topology, Variable};

/// A prime 2q + 1 with q prime: small positive residues have distinct a-th powers unless q divides a.
const SAFE_PRIME: u64 = 2_147_483_579;

impl Curve {
    /// The coordinates that generate its ring: all but those that were eliminated from its equations.
    pub(crate) fn generating_coordinates(&self) -> Vec<usize> {
        let eliminated = self.solved_from().map_or(&[][..], |(equations, _)| &equations.germ.eliminated);
        (0..self.dimension()).filter(|index| !eliminated.contains(index)).collect()
    }

    /// Whether it is known to lie in a plane without any computation.
    pub(crate) fn is_plainly_plane(&self) -> bool {
        self.generating_coordinates().len() == 2
    }

    /// The topological type of the curve in the plane of two coordinates, which must generate its maximal ideal.
    pub(crate) fn topology_in_plane(&self, plane: [usize; 2], budget: &Budget) -> Result<Answer<Topology>> {
        self.0.topology.get(&(), || {
            if let Some(value) = self.solved_topology() {
                return Ok(Answer { value, certainty: self.certainty_of_solving() });
            }
            let in_model = |model: &Model| self.topology_in_model(plane, model, budget);
            if self.has_exact_model(self.scope(), budget)? {
                return in_model(&*self.exact_model(self.scope(), budget)?).map(Answer::exact);
            }
            self.decide_at_random(self.scope(), budget, in_model)
        })
    }

    /// That of the member at the random values of the parameters, if it can be found exactly.
    pub(crate) fn topology_of_sample(&self, plane: [usize; 2], budget: &Budget) -> Result<Option<Topology>> {
        if let Some(solved) = self.solved_topology() {
            return Ok(Some(solved));
        }
        let key = self.sample_key(self.scope(), budget)?;
        key.map(|key| self.topology_in_model(plane, &*self.model(&key, budget)?, budget)).transpose()
    }

    fn solved_topology(&self) -> Option<Topology> {
        let (equations, indices) = self.solved_from()?;
        Some(equations.germ.topology.as_ref()?.select(&indices))
    }

    /// The topology of a plainly plane curve, as a model has it.
    pub(crate) fn topology_in(&self, model: &Model, budget: &Budget) -> Result<Topology> {
        self.solved_topology().map_or_else(|| self.topology_in_model([0, 1], model, budget), Ok)
    }

    fn topology_in_model(&self, plane: [usize; 2], model: &Model, budget: &Budget) -> Result<Topology> {
        model.topology.get(&(), || {
            let paths = widening(0, |window| {
                let mut pairs = Vec::new();
                for site in &model.sites {
                    let coordinates = site.coordinates(window, budget)?;
                    // A curve in one coordinate is the axis of a plane.
                    pairs.push(plane.map(|index| coordinates.get(index).cloned().unwrap_or(Series::zero(EXACT))));
                }
                resolve_series(&model.sites[0].ring(window, budget), pairs)
            })?;
            Topology::new(&paths, budget)
        })
    }

    /// A curve over a prime field with a given topology. It has the same Γ, and needs no extension and no fractions.
    pub(crate) fn with_topology(topology: &Topology, budget: &Budget) -> Result<Curve> {
        let polynomial = |terms: Vec<(i64, i64)>| {
            let terms = terms.into_iter().map(|(k, c)| Ok((vec![(Variable::T, k)], Number::from(c))));
            Polynomial::collect(terms, budget).map(Expression::from)
        };
        let mut branches = Vec::new();
        for branch in topology.puiseux_branches() {
            let x = branch.x.finite().map(|order| (order, 1)).into_iter().collect();
            branches.push(vec![polynomial(x)?, polynomial(branch.y)?]);
        }
        Curve::from_branches(branches, Setting::default().with_characteristic(SAFE_PRIME)?, budget)
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::field::is_prime;

    #[test]
    fn the_prime_is_safe() {
        assert!(is_prime(super::SAFE_PRIME) && is_prime(super::SAFE_PRIME / 2));
    }
}
