//! Small stores of computed results that threads can share.

use std::any::{Any, TypeId};
use std::convert::Infallible;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Results by key. Nothing is computed under the lock, so a thread never waits for work that another budget
/// governs; two threads may compute the same result, and both get the first one stored.
pub(crate) struct Cache<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Cache(Mutex::default())
    }
}

impl<K: Clone + PartialEq, V: Clone> Cache<K, V> {
    fn entries(&self) -> MutexGuard<'_, Vec<(K, V)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn get<E>(&self, key: &K, compute: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        let find = |entries: &[(K, V)]| entries.iter().find(|entry| entry.0 == *key).map(|entry| entry.1.clone());
        if let Some(known) = find(&self.entries()) {
            return Ok(known);
        }
        let value = compute()?;
        let mut entries = self.entries();
        Ok(find(&entries).unwrap_or_else(|| {
            entries.push((key.clone(), value.clone()));
            value
        }))
    }
}

/// What later layers keep about an object, each under a type of its own.
#[derive(Default)]
pub(crate) struct Store(Cache<TypeId, Arc<dyn Any + Send + Sync>>);

impl Store {
    /// The one value of a type. It must not hold the store's owner, or neither would be freed.
    pub(crate) fn get<T: Any + Default + Send + Sync>(&self) -> Arc<T> {
        let Ok(stored) = self.0.get(&TypeId::of::<T>(), || Ok::<_, Infallible>(Arc::new(T::default())));
        stored.downcast().expect("a value is stored under its own type")
    }
}
