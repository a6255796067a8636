//! Equations of which none can be left out.
//!
//! In a local ring, generators of which none is redundant are as few as there can be (Nakayama).

use crate::algebra::elimination::essential;
use crate::size::AsSize;
use crate::{Answer, Budget, Curve, Expression, Result};

impl Curve {
    /// A minimal system of generators of the ideal of the germ, chosen among [`Curve::equations`].
    pub fn minimal_equations(&self, budget: &Budget) -> Result<Answer<Vec<Expression>>> {
        let equations = self.equations(budget)?;
        if equations.len() < self.dimension() {
            return Ok(Answer::exact(equations));
        }
        let (u, orders) = self.transversal(budget)?;
        let length = orders.iter().sum::<i64>().as_size();
        let kept = self.decide_locally(&[&[u], &equations[..]].concat(), budget, |field, local| {
            let (u, all) = local.split_first().expect("the parameter");
            let nonzero: Vec<_> = all.iter().filter(|f| !f.is_empty()).cloned().collect();
            let chosen = essential(field, &nonzero, u, length, budget)?.unwrap_or(nonzero);
            Ok(chosen.iter().filter_map(|f| all.iter().position(|other| other == f)).collect::<Vec<_>>())
        })?;
        Ok(kept.map(|kept| kept.into_iter().map(|index| equations[index].clone()).collect()))
    }
}
