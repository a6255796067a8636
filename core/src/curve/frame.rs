//! What decides the fields that a curve is computed in.

use std::sync::Arc;

use super::equations::Equations;
use super::scope::mixed;
use super::{Branch, Scope, Setting};
use crate::algebra::field::Field;
use crate::algebra::number::Embedding;
use crate::branches::germ::SPLITTING_DEGREE;
use crate::{Budget, Result};

/// Curves with one frame have the same fields, so series can be carried from one to the other.
#[derive(Clone)]
pub(super) struct Frame {
    pub(super) scope: Scope,
    /// The equations whose branches do not lie in the field of their constants.
    pub(super) algebraic: Vec<Algebraic>,
    pub(super) has_parameter_in_equation: bool,
    pub(super) seed: u64,
}

/// Some branches of equations: those that need an extension, or all if a random member stands for a family.
#[derive(Clone)]
pub(super) struct Algebraic {
    pub(super) equations: Arc<Equations>,
    pub(super) branches: Vec<usize>,
}

impl Frame {
    pub(super) fn of(setting: Setting, branches: &[Branch], budget: &Budget) -> Result<Frame> {
        let mut frame =
            Frame { scope: Scope::empty(setting), algebraic: Vec::new(), has_parameter_in_equation: false, seed: 0 };
        for branch in branches {
            let scope = match branch {
                Branch::Written(written) => &written.scope,
                Branch::Solved { equations, index } => {
                    if equations.is_sampled() || !equations.germ.class(*index).tower.is_empty() {
                        frame.include(equations, *index);
                    }
                    frame.has_parameter_in_equation |= !equations.scope.parameters.is_empty();
                    &equations.scope
                }
            };
            frame.scope = frame.scope.with_scope(scope, budget)?;
            frame.seed = mixed(frame.seed, branch.id().digest);
        }
        Ok(frame)
    }

    fn include(&mut self, equations: &Arc<Equations>, index: usize) {
        match self.algebraic.iter_mut().find(|known| Arc::ptr_eq(&known.equations, equations)) {
            Some(known) => known.branches.push(index),
            None => self.algebraic.push(Algebraic { equations: equations.clone(), branches: vec![index] }),
        }
    }

    /// Whether a parameter occurs in an equation that a random member stands for.
    pub(super) fn has_in_equation(&self, parameter: &Arc<str>) -> bool {
        self.algebraic.iter().any(|part| part.equations.scope.parameters.contains(parameter))
    }
}

impl Algebraic {
    /// For each of the branches, the map from its class's field to one field that holds them all, unless that is too
    /// large.
    pub(super) fn in_one_field(&self, budget: &Budget) -> Result<Option<Vec<Embedding>>> {
        let germ = &self.equations.germ;
        // Random parameter values would make such a field in characteristic 0 large for nothing.
        if self.equations.is_sampled() && germ.field.characteristic() == 0 {
            return Ok(None);
        }
        if let [only] = self.branches[..]
            && germ.field.characteristic() == 0
            && germ.field_of(only).degree() <= SPLITTING_DEGREE
        {
            return Ok(Some(vec![germ.conjugate(only, budget)?]));
        }
        Ok(germ.splitting(budget)?.map(|maps| self.branches.iter().map(|branch| maps[*branch].clone()).collect()))
    }
}
