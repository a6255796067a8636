//! A fractional ideal as the linear algebra sees it: generators, and what they are multiplied by.

use std::sync::Arc;

use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::Series;
use crate::{Budget, Result};

/// A series for each branch.
pub(crate) type Tuple = Vec<Series<Scalar>>;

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
    pub(crate) budget: &'a Budget,
}
