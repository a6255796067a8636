//! Curve germs: their branches, and the series and orders of expressions along them.

mod beside;
mod coefficients;
mod combine;
mod decide;
mod equations;
mod evaluate;
mod expansion;
mod frame;
mod member;
mod model;
mod orbits;
mod origin;
mod puiseux;
mod realise;
mod reduction;
mod scope;
mod setting;
mod site;
mod situation;
mod topological;
mod validity;
mod valuation;
mod written;

use std::fmt;
use std::sync::Arc;

use equations::Equations;
pub(crate) use equations::System;
pub use expansion::{AlgebraicExpansion, Expansion};
use frame::Frame;
pub(crate) use model::{Choice, Key, Model};
pub(crate) use orbits::Marks;
pub(crate) use origin::SolvedPart;
pub use puiseux::PuiseuxSeries;
pub(crate) use scope::Scope;
pub use setting::{Arithmetic, Setting};
pub(crate) use site::{Site, Source};
pub use situation::Situation;
pub(crate) use validity::coincidences;
pub(crate) use written::Quotient;
use written::Written;

use crate::cache::{Cache, Store};
use crate::expression::BranchId;
use crate::{Answer, Budget, Certainty, Expression, Number, Result, Topology, Variable};

/// A reduced curve germ with numbered branches. It is immutable and cheap to clone, and keeps what it has computed.
#[derive(Clone)]
pub struct Curve(Arc<Data>);

struct Data {
    setting: Setting,
    point: Vec<Number>,
    branches: Vec<Branch>,
    ids: Arc<[BranchId]>,
    frame: Frame,
    multiplicities: Vec<i64>,
    models: Cache<Key, Arc<Model>>,
    topology: Cache<(), Answer<Topology>>,
    store: Store,
}

#[derive(Clone)]
enum Branch {
    Written(Arc<Written>),
    Solved { equations: Arc<Equations>, index: usize },
}

impl Branch {
    fn id(&self) -> BranchId {
        match self {
            Branch::Written(written) => written.id.clone(),
            Branch::Solved { equations, index } => BranchId { number: *index, ..equations.first_id.clone() },
        }
    }
}

impl Curve {
    /// The curve with these branches, which the caller knows or will check to be primitive and distinct.
    fn assemble(
        setting: Setting,
        point: Vec<Number>,
        branches: Vec<Branch>,
        frame: Option<Frame>,
        budget: &Budget,
    ) -> Result<Curve> {
        if branches.is_empty() {
            return Err(crate::Undefined::NoBranches.into());
        }
        crate::Limit::Branches.check(branches.len())?;
        let frame = frame.map_or_else(|| Frame::of(setting, &branches, budget), Ok)?;
        let mut curve = Curve(Arc::new(Data {
            setting,
            point,
            ids: branches.iter().map(Branch::id).collect(),
            branches,
            frame,
            multiplicities: Vec::new(),
            models: Cache::default(),
            topology: Cache::default(),
            store: Store::default(),
        }));
        let multiplicities = curve.find_multiplicities(budget)?;
        Arc::get_mut(&mut curve.0).expect("not shared yet").multiplicities = multiplicities;
        Ok(curve)
    }

    fn find_multiplicities(&self, budget: &Budget) -> Result<Vec<i64>> {
        let multiplicity = |(index, branch): (usize, &Branch)| match branch {
            Branch::Solved { equations, index } => Ok(equations.germ.class(*index).branch.multiplicity()),
            Branch::Written(written) => {
                written.multiplicity(index, &self.cheapest_model(budget)?.sites[index].coefficients, budget)
            }
        };
        self.0.branches.iter().enumerate().map(multiplicity).collect()
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.0.point.len()
    }

    /// The number of branches over the algebraic closure.
    pub fn branch_count(&self) -> usize {
        self.0.branches.len()
    }

    /// The multiplicity of each branch.
    pub fn multiplicities(&self) -> Vec<i64> {
        self.0.multiplicities.clone()
    }

    /// The characteristic and the arithmetic that it was made with.
    pub fn setting(&self) -> Setting {
        self.0.setting
    }

    /// The parameters in its coefficients. If there are any, its answers are those of the generic member.
    pub fn parameters(&self) -> &[Arc<str>] {
        &self.0.frame.scope.parameters
    }

    /// The point that the germ is taken at.
    pub fn point(&self) -> &[Number] {
        &self.0.point
    }

    /// The coordinates less those of the point.
    pub(crate) fn local_coordinates(&self, budget: &Budget) -> Result<Vec<Expression>> {
        let local = |(index, entry): (usize, &Number)| {
            Expression::from(Variable::Coordinate(index)).minus(&entry.clone().into(), budget)
        };
        self.point().iter().enumerate().map(local).collect()
    }

    /// Whether the way in which the branches and their multiplicities were found is a proof.
    pub(crate) fn certainty_of_solving(&self) -> Certainty {
        let is_random = |equations: &Equations| equations.is_sampled() && equations.generic.is_none();
        if self.parameters().len() > 1 || self.0.frame.algebraic.iter().any(|part| is_random(&part.equations)) {
            return Certainty::Probable;
        }
        Certainty::Exact
    }

    /// The coordinates of a branch that was given by them.
    pub fn written_branch(&self, index: usize) -> Option<&[Expression]> {
        match self.0.branches.get(index)? {
            Branch::Written(written) => Some(&written.coordinates),
            Branch::Solved { .. } => None,
        }
    }

    /// The equations that it was given by, if it has all of their branches.
    pub fn written_equations(&self) -> Option<&[Expression]> {
        let (equations, indices) = self.solved_from()?;
        (indices.len() == equations.germ.branch_count()).then_some(&equations.written)
    }

    /// The equations that all branches come from, and the branches' places among theirs.
    fn solved_from(&self) -> Option<(&Arc<Equations>, Vec<usize>)> {
        let Branch::Solved { equations: first, .. } = &self.0.branches[0] else { return None };
        let indices = self.0.branches.iter().map(|branch| match branch {
            Branch::Solved { equations, index } if equations.same(first) => Some(*index),
            _ => None,
        });
        Some((first, indices.collect::<Option<_>>()?))
    }

    /// Whether both have the same parametrizations in the same order, so that their ideals can be combined.
    pub fn same(&self, other: &Curve) -> bool {
        let (a, b) = (&self.0, &other.0);
        Arc::ptr_eq(a, b)
            || a.setting == b.setting
                && a.frame.seed == b.frame.seed
                && a.frame.scope == b.frame.scope
                && a.ids == b.ids
    }

    pub(crate) fn branch_ids(&self) -> Arc<[BranchId]> {
        self.0.ids.clone()
    }

    pub(crate) fn scope(&self) -> &Scope {
        &self.0.frame.scope
    }

    /// What later layers have computed about the curve.
    pub(crate) fn store(&self) -> &Store {
        &self.0.store
    }

    /// A plane equation of which it has all branches, and the numbers of its other branches.
    pub(crate) fn whole_plane_equation(&self) -> Option<(&Expression, Vec<usize>)> {
        let branches = &self.0.branches;
        for branch in branches.iter().filter(|_| self.dimension() == 2) {
            let Branch::Solved { equations, .. } = branch else { continue };
            let is_own =
                |branch: &Branch| matches!(branch, Branch::Solved { equations: own, .. } if own.same(equations));
            let rest: Vec<usize> = (0..branches.len()).filter(|index| !is_own(&branches[*index])).collect();
            if equations.written.len() == 1 && rest.len() + equations.germ.branch_count() == branches.len() {
                return Some((&equations.written[0], rest));
            }
        }
        None
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve")
            .field("dimension", &self.dimension())
            .field("multiplicities", &self.0.multiplicities)
            .finish_non_exhaustive()
    }
}
