//! A result that is kept at the highest precision so far.

use std::sync::{Arc, Mutex, PoisonError};

use crate::Result;

/// The precision grows by at least one part in this many, which keeps a run of slightly longer requests cheap.
const GROWTH: i64 = 4;

/// The most precise of the results that were computed so far.
pub(super) struct Longest<T>(Mutex<Option<(i64, Arc<T>)>>);

impl<T> Longest<T> {
    pub(super) fn new() -> Self {
        Longest(Mutex::new(None))
    }

    /// A result with at least this precision. Callers cut it down, so that nothing depends on earlier calls.
    pub(super) fn get(&self, precision: i64, compute: impl FnOnce(i64) -> Result<T>) -> Result<Arc<T>> {
        let slot = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = slot().clone();
        let precision = match known {
            Some((reached, result)) if reached >= precision => return Ok(result),
            Some((reached, _)) => precision.max(reached + reached / GROWTH),
            None => precision,
        };
        let result = Arc::new(compute(precision)?);
        *slot() = Some((precision, result.clone()));
        Ok(result)
    }
}
