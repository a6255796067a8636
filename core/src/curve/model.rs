//! A curve made concrete: its branches as series, in one field or each in its own.

use std::sync::Arc;

use super::Scope;
use super::coefficients::Coefficients;
use super::site::Site;
use crate::algebra::number::{Domain, Scalar, Units};
use crate::cache::Cache;
use crate::{Number, Topology};

#[derive(Clone, Debug)]
pub(crate) enum Choice {
    /// A splitting field, with a parameter as a free variable.
    Exact,
    /// The same, collecting what is assumed of the parameter.
    Assuming(Arc<Units<Scalar>>),
    /// A random prime and random parameter values.
    Random(usize),
    /// The values of the first random model, in characteristic 0 and with no prime.
    Sample,
    /// Each branch in a field of its own.
    Branchwise,
    /// The same, but a class stands for its branches where the scope cannot tell them apart: enough for orders.
    Classwise,
    /// One branch of each orbit over the constants of the scope, in its own field, seen as a space over the ground
    /// field. Lengths there are those over the algebraic closure, times the degree of the constants.
    Descended,
}

impl PartialEq for Choice {
    fn eq(&self, other: &Choice) -> bool {
        match (self, other) {
            (Choice::Assuming(a), Choice::Assuming(b)) => Arc::ptr_eq(a, b),
            (Choice::Random(a), Choice::Random(b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Key {
    pub(crate) scope: Scope,
    pub(crate) choice: Choice,
}

pub(crate) struct Model {
    pub(crate) key: Key,
    /// Those of the field that linear algebra runs over.
    pub(crate) coefficients: Arc<Coefficients>,
    /// One for each branch, or in a descended model for each orbit.
    pub(crate) sites: Vec<Site>,
    /// For each branch, the site that stands for it.
    pub(crate) site_of: Vec<usize>,
    /// A basis of the constants over the field of the linear algebra: 1 alone, unless the model is descended.
    pub(crate) scalars: Vec<Number>,
    pub(super) topology: Cache<(), Topology>,
}

impl Model {
    pub(crate) fn field(&self) -> &Domain {
        self.coefficients.field()
    }

    pub(crate) fn is_descended(&self) -> bool {
        self.key.choice == Choice::Descended
    }

    /// From an entry for each site to one for each branch.
    pub(crate) fn by_branch<T: Clone>(&self, by_site: &[T]) -> Vec<T> {
        self.site_of.iter().map(|site| by_site[*site].clone()).collect()
    }

    /// From an entry for each branch to one for each site.
    pub(crate) fn by_site<T: Clone>(&self, by_branch: &[T]) -> Vec<T> {
        self.sites.iter().map(|site| by_branch[site.branch()].clone()).collect()
    }
}
