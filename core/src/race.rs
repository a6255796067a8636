//! Two ways to one answer, of which either can be far the faster.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread::JoinHandle;
use std::time::Duration;

use crate::{Budget, Error, GaveUp, Result};

/// Most questions are answered within this many steps, and never pay for a thread.
const FIRST_STEPS: u64 = 2000;
/// The rival waits this long, so that a sweep of middling questions keeps both cores for itself.
const HEAD_START: Duration = Duration::from_millis(1);

/// The first answer of the two, which must agree. Only `usual` is believed where it finds the question undefined, and
/// it is its error that is given if both fail. The rival may run on a thread with a small stack.
pub(crate) fn race<T: Send + 'static>(
    budget: &Budget,
    usual: impl Fn(&Budget) -> Result<T>,
    rival: impl Fn(&Budget) -> Result<T> + Send + Sync + 'static,
) -> Result<T> {
    let (decided, rival) = (Arc::new(AtomicBool::new(false)), Arc::new(rival));
    let (own, (finished, waiting)) = (budget.clone().with_cancel(decided.clone()), mpsc::channel::<()>());
    let (announce, started) = mpsc::channel();
    let run_rival = {
        let (quiet, rival, decided) = (own.clone().without_progress(), rival.clone(), decided.clone());
        move || {
            _ = waiting.recv_timeout(HEAD_START);
            quiet.check()?;
            rival(&quiet).inspect(|_| decided.store(true, Ordering::Relaxed))
        }
    };
    let halt = decided.clone();
    let outcome = usual(&own.with_alarm(FIRST_STEPS, move || {
        _ = announce
            .send(std::thread::Builder::new().spawn(run_rival).inspect_err(|_| halt.store(true, Ordering::Relaxed)));
    }));
    if !matches!(outcome, Err(Error::GaveUp(_))) {
        decided.store(true, Ordering::Relaxed);
    }
    drop(finished);
    let join = |thread: JoinHandle<_>| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    match (outcome, started.try_recv().ok().map(|thread| thread.map(join))) {
        (Err(Error::GaveUp(why)), None) => rival(budget).map_err(|_| why.into()),
        (Err(Error::GaveUp(why)), Some(Ok(other))) => other.map_err(|_| why.into()),
        (Err(Error::GaveUp(_)), Some(Err(_no_thread))) => in_turns(budget, &usual, &*rival),
        (outcome, _) => outcome,
    }
}

/// The same without a thread: each starts again with twice the steps, so they do equal work.
fn in_turns<T>(
    budget: &Budget,
    usual: &dyn Fn(&Budget) -> Result<T>,
    rival: &dyn Fn(&Budget) -> Result<T>,
) -> Result<T> {
    for steps in (1..FIRST_STEPS.leading_zeros()).map(|doublings| FIRST_STEPS << doublings) {
        match budget.within_steps(steps, rival) {
            Ok(Some(answer)) => return Ok(answer),
            Ok(None) => {}
            Err(_) => return usual(budget),
        }
        match budget.within_steps(steps, usual) {
            Ok(Some(answer)) => return Ok(answer),
            Ok(None) => {}
            Err(Error::GaveUp(why)) => return rival(budget).map_err(|_| why.into()),
            Err(undefined) => return Err(undefined),
        }
    }
    Err(GaveUp::Deadline.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Limit, Undefined};

    #[test]
    fn the_one_that_ends_decides() {
        type Runner = fn(&Budget) -> Result<i64>;
        let endless: Runner = |budget| loop {
            budget.check()?;
        };
        let slow: Runner = |budget| (0..3 * FIRST_STEPS).try_for_each(|_| budget.check()).map(|()| 7);
        let refusing: Runner =
            |budget| (0..3 * FIRST_STEPS).try_for_each(|_| budget.check()).and(Err(Undefined::NotAValue.into()));
        let limited: Runner = |_| Err(Limit::Degree.exceeded());
        let budget = &Budget::unlimited();
        for (usual, rival, expected) in [
            (endless, slow, Some(7)),
            (slow, endless, Some(7)),
            (slow, refusing, Some(7)),
            (limited, slow, Some(7)),
            (refusing, endless, None),
            (limited, limited, None),
        ] {
            assert_eq!([race(budget, usual, rival).ok(), in_turns(budget, &usual, &rival).ok()], [expected; 2]);
        }
    }
}
