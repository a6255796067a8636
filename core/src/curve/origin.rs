//! Which equations the branches of a curve come from.

use std::sync::Arc;

use super::{Branch, Curve, Equations};
use crate::{Budget, Expression, Result};

/// Some branches of a curve that were found from the same equations.
pub(crate) struct SolvedPart<'a> {
    solved: &'a Arc<Equations>,
    pub(crate) equations: &'a [Expression],
    /// Where they stand in the curve, and among the branches of the equations.
    pub(crate) places: Vec<usize>,
    pub(crate) numbers: Vec<usize>,
    /// The multiplicity of the germ of the equations.
    pub(crate) whole_multiplicity: i64,
    /// Whether the curve has all branches of that germ.
    pub(crate) is_whole: bool,
}

impl Curve {
    /// The places of its branches, in runs that come from the same equations. A parametrization stands alone.
    pub(crate) fn runs(&self) -> Vec<Vec<usize>> {
        let are_together = |a: &usize, b: &usize| match (&self.0.branches[*a], &self.0.branches[*b]) {
            (Branch::Solved { equations: a, .. }, Branch::Solved { equations: b, .. }) => a.same(b),
            _ => false,
        };
        (0..self.branch_count()).collect::<Vec<_>>().chunk_by(are_together).map(<[usize]>::to_vec).collect()
    }

    /// The germ with all branches of the equations of one of its parts, in their own numbering.
    pub(crate) fn whole_germ(&self, part: &SolvedPart, budget: &Budget) -> Result<Curve> {
        let branch = |index| Branch::Solved { equations: part.solved.clone(), index };
        let branches = (0..part.solved.germ.branch_count()).map(branch).collect();
        Curve::assemble(self.setting(), self.point().to_vec(), branches, None, budget)
    }

    /// The branches that share their equations with this one. None if it was given by a parametrization.
    pub(crate) fn solved_part(&self, branch: usize) -> Option<SolvedPart<'_>> {
        let Branch::Solved { equations, .. } = &self.0.branches[branch] else { return None };
        let shared = self.0.branches.iter().enumerate().filter_map(|(place, branch)| match branch {
            Branch::Solved { equations: own, index } if own.same(equations) => Some((place, *index)),
            _ => None,
        });
        let ((places, numbers), germ): ((Vec<_>, _), _) = (shared.unzip(), &equations.germ);
        Some(SolvedPart {
            solved: equations,
            equations: &equations.written,
            whole_multiplicity: (0..germ.branch_count()).map(|index| germ.class(index).branch.multiplicity()).sum(),
            is_whole: places.len() == germ.branch_count(),
            places,
            numbers,
        })
    }
}
