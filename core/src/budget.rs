//! The one mechanism that stops long computations and reports on them.

use std::cell::Cell;
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::clock::Instant;
use crate::error::{GaveUp, Result};

/// Memory and progress are looked at no more often than this.
const SAMPLE_INTERVAL: Duration = Duration::from_millis(10);
/// Reading the clock costs as much as a short step. Without a deadline, a check that comes this soon after the last
/// reading lets the next few pass without one.
const HURRY: Duration = Duration::from_micros(50);
const HURRIED_CHECKS: u32 = 7;
/// Smaller allocations are left to the periodic sample.
const LARGE_ALLOCATION: usize = 1 << 20;
/// Applies when no limit was set, since an allocation that fails aborts the process.
const LARGEST_ALLOCATION: u64 = 1 << 36;

/// What a long computation is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Multiplying out polynomials.
    Expanding,
    /// Lengthening a series to find its order.
    Valuation,
    /// Finding or checking branches.
    Branches,
    /// Factoring polynomials.
    Factoring,
    /// Computing with an ideal of equations.
    Elimination,
    /// Spanning a fractional ideal.
    Span,
    /// Searching for the generators of a value set.
    Generators,
    /// Proving what was found modulo a prime.
    Proof,
    /// Listing points of a value set.
    Points,
    /// Finding a standard basis.
    Basis,
    /// Examining special members of a family.
    Strata,
    /// Working through a list of the caller's.
    List,
    /// Removing terms from a parametrization or an equation.
    NormalForm,
    /// Trying matchings of the branches of two curves.
    Matching,
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// What it is doing.
    pub stage: Stage,
    /// Steps of this stage that are done.
    pub done: u64,
    /// Steps in all, where that is known.
    pub total: Option<u64>,
}

type Findings = Arc<dyn Fn(String) + Send + Sync>;
type Gauge = Arc<dyn Fn() -> usize + Send + Sync>;

/// Something to be done once, after a number of steps.
struct Alarm {
    left: AtomicU64,
    action: Mutex<Option<Box<dyn FnOnce() + Send>>>,
}

impl Alarm {
    fn count(&self, steps: u64) {
        let fewer = |left: u64| (left > 0).then(|| left.saturating_sub(steps));
        if self.left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, fewer).is_ok_and(|left| left <= steps)
            && let Some(action) = self.action.lock().ok().and_then(|mut action| action.take())
        {
            action();
        }
    }
}

/// A cancel flag, a deadline, a memory limit and a progress listener, each optional.
#[derive(Clone, Default)]
pub struct Budget {
    cancel: Vec<Arc<AtomicBool>>,
    deadline: Option<Instant>,
    /// For each limit on the steps, how many are left.
    steps: Vec<Arc<AtomicU64>>,
    alarms: Vec<Arc<Alarm>>,
    memory: Option<(usize, Gauge)>,
    report: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    findings: Option<Findings>,
}

thread_local! {
    // Kept for each thread, so that threads sharing a budget never contend.
    static LAST_SAMPLE: Cell<Option<Instant>> = const { Cell::new(None) };
    static LAST_READING: Cell<Option<Instant>> = const { Cell::new(None) };
    static CHECKS_TO_PASS: Cell<u32> = const { Cell::new(0) };
    static LAST_REPORT: Cell<Option<(Stage, Instant)>> = const { Cell::new(None) };
}

impl Budget {
    /// A budget that never stops anything.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Also stops once `flag` is raised.
    pub fn with_cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel.push(flag);
        self
    }

    /// Also stops at `at`.
    pub fn with_deadline(mut self, at: Instant) -> Self {
        self.deadline = Some(self.deadline.map_or(at, |earlier| earlier.min(at)));
        self
    }

    /// Also stops, as at a deadline, after this many checks of the budget. Unlike a time, that is the same on every run.
    pub fn with_steps(mut self, most: u64) -> Self {
        self.steps.push(Arc::new(most.into()));
        self
    }

    /// Does `action` after this many steps, and goes on.
    pub(crate) fn with_alarm(mut self, steps: u64, action: impl FnOnce() + Send + 'static) -> Self {
        self.alarms.push(Arc::new(Alarm { left: steps.into(), action: Mutex::new(Some(Box::new(action))) }));
        self
    }

    /// The result of some work, unless it takes more steps than this.
    pub(crate) fn within_steps<T>(&self, most: u64, work: impl FnOnce(&Budget) -> Result<T>) -> Result<Option<T>> {
        match work(&self.clone().with_steps(most)) {
            Err(crate::Error::GaveUp(GaveUp::Deadline)) => self.check().map(|()| None),
            outcome => outcome.map(Some),
        }
    }

    /// Stops when `in_use`, which is sampled about every 10 ms, passes `limit` bytes.
    pub fn with_memory(mut self, limit: usize, in_use: Arc<dyn Fn() -> usize + Send + Sync>) -> Self {
        self.memory = Some((limit, in_use));
        self
    }

    /// Calls `report` from each working thread: when its stage changes, and otherwise about every 10 ms.
    pub fn with_progress(mut self, report: Arc<dyn Fn(Progress) + Send + Sync>) -> Self {
        self.report = Some(report);
        self
    }

    /// The same limits, with no progress reported.
    pub fn without_progress(self) -> Self {
        Budget { report: None, findings: None, ..self }
    }

    /// Calls `hear` with a line on each part of a long answer, as it is found.
    #[doc(hidden)]
    pub fn with_findings(mut self, hear: Findings) -> Self {
        self.findings = Some(hear);
        self
    }

    /// Passes on such a line, which is only written if someone listens.
    #[doc(hidden)]
    pub fn found(&self, line: impl FnOnce() -> Option<String>) {
        if let Some(hear) = &self.findings {
            line().into_iter().for_each(|line| hear(line));
        }
    }

    /// Fails if the budget is spent. It costs some tens of nanoseconds.
    pub fn check(&self) -> Result<()> {
        if self.cancel.iter().any(|flag| flag.load(Ordering::Relaxed)) {
            return Err(GaveUp::Cancelled.into());
        }
        self.alarms.iter().for_each(|alarm| alarm.count(1));
        for left in &self.steps {
            if left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1)).is_err() {
                return Err(GaveUp::Deadline.into());
            }
        }
        if self.deadline.is_none() && (self.memory.is_none() || may_pass()) {
            return Ok(());
        }
        let now = Instant::now();
        if LAST_READING.replace(Some(now)).is_some_and(|last| now - last < HURRY) {
            CHECKS_TO_PASS.set(HURRIED_CHECKS);
        }
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(GaveUp::Deadline.into());
        }
        if LAST_SAMPLE.get().is_some_and(|last| now - last < SAMPLE_INTERVAL) {
            return Ok(());
        }
        LAST_SAMPLE.set(Some(now));
        self.fits(0)
    }

    /// Counts one long operation as so many steps, of about a microsecond each.
    pub(crate) fn spend(&self, steps: u64) {
        self.alarms.iter().for_each(|alarm| alarm.count(steps));
        for left in &self.steps {
            _ = left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| Some(left.saturating_sub(steps)));
        }
    }

    /// Fails if `bytes` more would pass the memory limit. Call it before a large allocation.
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        if bytes < LARGE_ALLOCATION { Ok(()) } else { self.fits(bytes) }
    }

    pub(crate) fn reserve_items<T>(&self, count: usize) -> Result<()> {
        self.reserve(count.saturating_mul(size_of::<T>()))
    }

    /// Checks the budget, and notes how far the work has come. Each step of [`Stage::List`] is reported.
    pub fn step(&self, stage: Stage, done: usize, total: Option<usize>) -> Result<()> {
        // A step is reported now or never: kept for later, it could be taken for part of another computation.
        if let Some(report) = &self.report {
            let now = Instant::now();
            let is_recent = LAST_REPORT.get().is_some_and(|(last, at)| last == stage && now - at < SAMPLE_INTERVAL);
            if stage == Stage::List || !is_recent {
                LAST_REPORT.set(Some((stage, now)));
                report(Progress { stage, done: done as u64, total: total.map(|total| total as u64) });
            }
        }
        self.check()
    }

    fn fits(&self, bytes: usize) -> Result<()> {
        let (limit, in_use) = match &self.memory {
            Some((limit, gauge)) => (*limit, gauge()),
            None => (usize::try_from(LARGEST_ALLOCATION).unwrap_or(usize::MAX / 2), 0),
        };
        if in_use.saturating_add(bytes) > limit { Err(GaveUp::Memory { limit }.into()) } else { Ok(()) }
    }
}

fn may_pass() -> bool {
    let left = CHECKS_TO_PASS.get();
    CHECKS_TO_PASS.set(left.saturating_sub(1));
    left > 0
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    #[test]
    fn a_listener_hears_only_of_its_own_work() {
        let listening = || {
            let (sender, stages) = mpsc::channel();
            (Budget::unlimited().with_progress(Arc::new(move |progress| _ = sender.send(progress.stage))), stages)
        };
        let ((earlier, _), (later, stages)) = (listening(), listening());
        (0..2).for_each(|done| earlier.step(Stage::Span, done, None).unwrap());
        std::thread::sleep(2 * SAMPLE_INTERVAL);
        later.check().unwrap();
        later.step(Stage::Proof, 0, None).unwrap();
        assert_eq!(stages.try_iter().collect::<Vec<_>>(), [Stage::Proof]);
    }
}
