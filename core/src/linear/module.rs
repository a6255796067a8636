//! A fractional ideal as the linear algebra sees it: generators, and what they are multiplied by.

use std::sync::Arc;

use super::{Descent, Tuple};
use crate::algebra::number::Domain;
use crate::{Budget, Result};

/// A module to some precision.
pub(crate) struct Presentation {
    /// An element of the maximal ideal that vanishes on no branch.
    pub(crate) u: Tuple,
    /// With u, these generate the ring.
    pub(crate) multipliers: Vec<Tuple>,
    pub(crate) generators: Arc<Vec<Tuple>>,
}

/// A fractional ideal, as a way to present it to any window.
pub(crate) struct Module<'a> {
    pub(crate) field: &'a Domain,
    pub(crate) present: &'a (dyn Fn(i64) -> Result<Presentation> + Sync),
    /// If the tuples have a series for each orbit of branches, in a larger field than that.
    pub(crate) descent: Option<&'a Descent>,
    pub(crate) budget: &'a Budget,
}

impl Module<'_> {
    /// From an entry for each series of a tuple to one for each branch of the layout.
    pub(super) fn by_part<T: Clone>(&self, entries: &[T]) -> Vec<T> {
        self.descent.map_or_else(|| entries.to_vec(), |descent| descent.by_part(entries))
    }

    /// The way back, by the largest entries.
    pub(super) fn by_series<T: Copy + Ord>(&self, entries: &[T]) -> Vec<T> {
        self.descent.map_or_else(|| entries.to_vec(), |descent| descent.by_orbit(entries))
    }

    /// How many times the true one every dimension is.
    pub(super) fn scale(&self) -> i64 {
        self.descent.map_or(1, |descent| descent.constants as i64)
    }
}
