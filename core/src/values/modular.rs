//! Absolute values over Q, found modulo a prime and then proved.
//!
//! Modulo a prime the elements of order at least α can only be more. If each generator α found there is a value
//! over Q, so are their sums with Γ, which include every absolute value modulo the prime; the dimensions are thus
//! no smaller anywhere, and the two sets are equal.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::table::Table;
use crate::algebra::field::{SmallPrime, primes_below};
use crate::ideal::Lattice;
use crate::linear::{absolute_values_modulo, dimension};
use crate::{Result, Stage, Value};

/// Below this dimension the proofs are too short to be worth a second thread.
const PARALLEL_DIMENSION: usize = 100;

impl Lattice<'_> {
    /// The model's field must be Q, and there must be several branches.
    pub(super) fn absolute_values_by_primes(&self) -> Result<Arc<Vec<Value>>> {
        let (outline, conductor, semiring) = (self.outline()?, self.conductor()?, self.semiring()?);
        // Only finitely many primes are bad.
        for prime in primes_below(SmallPrime::BOUND) {
            let Some(candidates) =
                self.with_module(|module| absolute_values_modulo(module, &outline, &conductor, prime))?
            else {
                continue;
            };
            let table = Table::new(outline.layout.origin.clone(), conductor.clone(), Arc::new(candidates));
            let generators = self.generators_in(&table, semiring.as_deref().map(Vec::as_slice))?;
            let done = AtomicUsize::new(0);
            let is_value = |value: &Value| {
                self.budget.step(Stage::Proof, done.fetch_add(1, Ordering::Relaxed), Some(generators.len()))?;
                self.has_value(value)
            };
            let proved: Result<Vec<bool>> = if dimension(&outline, &conductor) < PARALLEL_DIMENSION {
                generators.iter().map(is_value).collect()
            } else {
                generators.par_iter().map(is_value).collect()
            };
            if !proved?.contains(&false) {
                return Ok(table.values);
            }
        }
        unreachable!("the minors are not divisible by every prime")
    }
}
