//! Results, by the text of a statement and the versions of what it read.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::reparse::Parsed;
use crate::diagnostic::Diagnostic;
use crate::environment::{Effect, Environment, Key};

/// Shared by all versions of one program.
#[derive(Clone, Default)]
pub struct Cache {
    table: Arc<Mutex<Table>>,
    /// The cells of the version that was parsed last.
    parsed: Arc<Mutex<Vec<Arc<Parsed>>>>,
}

#[derive(Default)]
struct Table {
    /// One text is read in few ways, though with any number of versions.
    jobs: HashMap<Job, Vec<Reading>>,
    generation: u64,
}

struct Reading {
    keys: Vec<Key>,
    /// By the stamps of the keys, with the generation that last used each.
    runs: HashMap<Vec<u64>, (Arc<Run>, u64)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Job {
    Statement(Arc<str>),
    /// The hint for a name. It is apart from the binding since it can take far longer, and nothing waits for it.
    Summary(Arc<str>),
}

#[derive(Default)]
pub(super) struct Run {
    /// `None` if it failed.
    pub effect: Option<Effect>,
    /// With spans from the start of the statement.
    pub diagnostics: Vec<Diagnostic>,
    pub hint: Option<Arc<str>>,
    pub stopped: Option<Stopped>,
}

#[derive(Clone, Copy)]
pub(super) struct Stopped {
    /// The time that it was allowed.
    pub slice: Duration,
    pub for_memory: bool,
}

fn stamps(keys: &[Key], environment: &Environment) -> Vec<u64> {
    keys.iter().map(|key| if environment.is_withheld(key) { u64::MAX } else { environment.stamp(key) }).collect()
}

impl Cache {
    fn table(&self) -> MutexGuard<'_, Table> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn parse(&self, cells: &[Arc<str>]) -> Vec<Arc<Parsed>> {
        let last = || self.parsed.lock().unwrap_or_else(PoisonError::into_inner);
        let earlier = last().clone().into_iter().chain(std::iter::repeat(Arc::default()));
        let parsed: Vec<_> = cells.iter().zip(earlier).map(|(text, earlier)| Arc::new(earlier.edited(text))).collect();
        last().clone_from(&parsed);
        parsed
    }

    pub(super) fn get(&self, job: &Job, environment: &Environment) -> Option<Arc<Run>> {
        let Table { jobs, generation } = &mut *self.table();
        let found = jobs.get_mut(job)?.iter_mut().filter_map(|reading| {
            let (run, used) = reading.runs.get_mut(&stamps(&reading.keys, environment))?;
            *used = *generation;
            Some(&*run)
        });
        // A run that was stopped may have read less than the longer one that followed it.
        found.max_by_key(|run| run.stopped.map_or(Duration::MAX, |stopped| stopped.slice)).cloned()
    }

    /// Returns the run to go on with: if another thread finished first, that one, so that all see the same stamps.
    pub(super) fn insert(&self, job: Job, keys: Vec<Key>, environment: &Environment, run: Run) -> Arc<Run> {
        let (stamps, run) = (stamps(&keys, environment), Arc::new(run));
        let Table { jobs, generation } = &mut *self.table();
        let readings = jobs.entry(job).or_default();
        let index = readings.iter().position(|reading| reading.keys == keys).unwrap_or_else(|| {
            readings.push(Reading { keys, runs: HashMap::new() });
            readings.len() - 1
        });
        let (kept, used) = readings[index].runs.entry(stamps).or_insert((run.clone(), 0));
        if kept.stopped.is_some_and(|old| run.stopped.is_none_or(|new| new.slice > old.slice)) {
            *kept = run;
        }
        *used = *generation;
        kept.clone()
    }

    /// Starts a generation. Forgets what the last `kept` did not use, and what ran out of memory, which may be free now.
    pub(super) fn age(&self, kept: u64) {
        let mut forgotten = Vec::new();
        let mut table = self.table();
        table.generation += 1;
        let oldest = table.generation.saturating_sub(kept);
        table.jobs.retain(|_, readings| {
            readings.retain_mut(|reading| {
                let stale = reading
                    .runs
                    .extract_if(|_, (run, used)| *used < oldest || run.stopped.is_some_and(|s| s.for_memory));
                forgotten.extend(stale);
                !reading.runs.is_empty()
            });
            !readings.is_empty()
        });
        // Freeing large results takes time, for which no hover should wait.
        drop(table);
    }

    #[cfg(test)]
    pub(super) fn len(&self) -> usize {
        self.table().jobs.values().flatten().map(|reading| reading.runs.len()).sum()
    }
}
