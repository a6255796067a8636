//! A small cache for pure functions, shared by all threads.

use std::sync::{Mutex, PoisonError};

use crate::Result;

/// Enough for the fields of any one statement, and few enough to search one by one.
const CAPACITY: usize = 256;

pub(super) struct Memo<K, V>(Mutex<Vec<(K, V)>>);

impl<K: PartialEq, V: Clone> Memo<K, V> {
    pub(super) const fn new() -> Self {
        Memo(Mutex::new(Vec::new()))
    }

    /// No lock is held while `compute` runs, so it may use the cache too.
    pub(super) fn get(&self, key: K, compute: impl FnOnce() -> Result<V>) -> Result<V> {
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = entries().iter().rfind(|entry| entry.0 == key) {
            return Ok(value.clone());
        }
        let value = compute()?;
        let mut entries = entries();
        if entries.len() == CAPACITY {
            entries.remove(0);
        }
        entries.push((key, value.clone()));
        Ok(value)
    }
}
