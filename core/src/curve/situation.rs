//! Where a germ lies on a whole plane curve.

use std::sync::{Arc, OnceLock};

use super::equations::Equations;
use super::scope::mixed;
use super::{Branch, Curve, Scope};
use crate::algebra::number::Embedding;
use crate::branches::Centre;
use crate::expression::{BranchId, Definition};
use crate::{Budget, Expression, Number, Result};

/// The point of a projective plane curve that a germ was taken at.
#[derive(Clone, Debug)]
pub struct Situation {
    /// The polynomial of the whole curve, as it was written.
    pub equation: Expression,
    /// Homogeneous coordinates, of which the last nonzero one is 1.
    pub point: [Number; 3],
    /// The germ at a conjugate point, which has the same invariants and stands for all its conjugates.
    pub representative: Option<Curve>,
}

impl Situation {
    /// Whether the germ's coordinates are those of a chart at infinity.
    pub fn is_at_infinity(&self) -> bool {
        self.point[2].is_zero()
    }
}

impl Curve {
    /// Its place on a whole curve, if it was taken from one.
    pub fn situation(&self) -> Option<Situation> {
        self.store().get::<OnceLock<Situation>>().get().cloned()
    }

    /// Its point in homogeneous coordinates, if that lies at infinity.
    pub fn point_at_infinity(&self) -> Option<[Number; 3]> {
        self.situation().filter(Situation::is_at_infinity).map(|situation| situation.point)
    }

    /// The germ of its equations at the image of its point under an isomorphism of fields that fixes them. None if that
    /// has to be solved anew.
    pub(crate) fn carried(&self, map: &Embedding, point: Vec<Number>, budget: &Budget) -> Result<Option<Curve>> {
        let Some((own, _)) = self.solved_from().filter(|(own, _)| own.germ.field == map.source) else {
            return Ok(None);
        };
        let Some(germ) = own.germ.carried(map, &Centre::new(&map.target, None, &point), budget)? else {
            return Ok(None);
        };
        let definition = Arc::new(Definition::Equations { equations: own.written.clone(), point: point.clone() });
        // Solving at that point might number the branches otherwise, so these have an identity of their own.
        let first_id = BranchId { definition, digest: mixed(own.first_id.digest, 2), ..own.first_id.clone() };
        let scope = Scope { constants: map.target.clone(), parameters: Vec::new() };
        let equations = Arc::new(Equations { written: own.written.clone(), scope, germ, generic: None, first_id });
        let branches = (0..self.branch_count()).map(|index| Branch::Solved { equations: equations.clone(), index });
        Curve::assemble(self.setting(), point, branches.collect(), None, budget).map(Some)
    }

    /// For a germ that has just been made.
    pub(crate) fn situated(self, situation: Situation) -> Curve {
        self.store().get::<OnceLock<Situation>>().get_or_init(|| situation);
        self
    }
}
