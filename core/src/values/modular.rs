//! Absolute values in characteristic 0, found modulo a prime and then proved.
//!
//! Modulo a prime the elements of order at least α can only be more. If each generator α found there is a true value,
//! so are their sums with Γ, which include every absolute value modulo the prime; the dimensions are thus no smaller
//! anywhere, and the two sets are equal. A generator is a true value if a count of conditions shows that the elements
//! of order at least α are no fewer, which is usual. Otherwise an exact span decides.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::table::Table;
use crate::algebra::field::{Field, SmallPrime, primes_below};
use crate::algebra::number::{Domain, FieldMap, embeddings};
use crate::ideal::Lattice;
use crate::linear::Residual;
use crate::{Budget, Error, Result, Stage, Undefined, Value};

/// Fewer proofs are not worth a second thread.
pub(super) const PARALLEL_VALUES: usize = 300;

/// A map from a number field, or from the functions over one, onto GF(prime), if there is one.
fn reduction(field: &Domain, prime: u64, budget: &Budget) -> Result<Option<FieldMap>> {
    let target = Domain::prime(prime);
    let constants = match embeddings(field.constants(), &target, budget) {
        Err(Error::Undefined(Undefined::DivisionByZero)) => None,
        maps => maps?.into_iter().next(),
    };
    let value = (field.constants() != field).then(|| target.integer(fastrand::Rng::with_seed(prime).i64(..)));
    Ok(constants.map(|constants| FieldMap::Images {
        source: field.clone(),
        constants,
        images: value.into_iter().collect(),
    }))
}

impl Lattice<'_> {
    /// The model must be exact, in characteristic 0, and there must be several branches.
    pub(super) fn absolute_values_by_primes(&self) -> Result<Arc<Vec<Value>>> {
        let (outline, conductor, semiring) = (self.outline()?, self.conductor()?, self.semiring()?);
        // By Chebotarev's theorem a fixed share of the primes have a reduction, and few of those are bad.
        for prime in primes_below(SmallPrime::BOUND) {
            self.budget.check()?;
            let Some(map) = reduction(self.model.field(), prime, self.budget)? else { continue };
            let Some(residual) = self.with_module(|module| Residual::new(module, &outline, &conductor, &map, prime))?
            else {
                continue;
            };
            let table = Table::new(
                outline.minimum.clone(),
                conductor.clone(),
                Arc::new(residual.absolute_values(self.budget)?),
            );
            let generators = self.generators_in(&table, semiring.as_deref().map(Vec::as_slice))?;
            let done = AtomicUsize::new(0);
            let is_value = |value: &Value| {
                self.budget.step(Stage::Proof, done.fetch_add(1, Ordering::Relaxed), Some(generators.len()))?;
                Ok(residual.is_forced(value, self.budget)? || self.has_value(value)?)
            };
            let proved: Result<Vec<bool>> = if generators.len() < PARALLEL_VALUES {
                generators.iter().map(is_value).collect()
            } else {
                generators.par_iter().map(is_value).collect()
            };
            if !proved?.contains(&false) {
                self.keep_generators(generators)?;
                return Ok(table.values);
            }
        }
        unreachable!("the minors are not divisible by every prime")
    }
}
