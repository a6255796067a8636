//! Work on every core, with the results and the first error that one thread would give.
//!
//! These are plain threads, not tasks of the algebra's pool: a pool thread that waited inside a curve's cache could
//! pick up a task that needs the same cache.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};
use std::thread;

use algebroid_core::Budget;

use crate::limits;
use crate::operations::Fallible;

/// Enough chunks to even out turns of very different cost.
const CHUNKS_FOR_A_THREAD: usize = 256;

/// The variable that sizes the algebra's pool sizes this too.
pub(super) fn threads() -> usize {
    static THREADS: LazyLock<usize> = LazyLock::new(|| {
        let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        asked.filter(|&count| count > 0).unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from))
    });
    *THREADS
}

#[derive(Default)]
struct Worker {
    chunk: AtomicUsize,
    stop: Arc<AtomicBool>,
}

/// Runs `work` on consecutive ranges that cover `0..count`. An error stops the work after it, never that before it.
pub(super) fn in_order<T: Send>(
    count: usize,
    budget: &Budget,
    work: impl Fn(Range<usize>, &Budget) -> Fallible<T> + Sync,
) -> Fallible<Vec<T>> {
    let size = count.div_ceil(threads() * CHUNKS_FOR_A_THREAD);
    let workers: Vec<Worker> = (0..threads().min(count)).map(|_| Worker::default()).collect();
    let (next, end) = (AtomicUsize::new(0), AtomicUsize::new(count.div_ceil(size)));
    let run = |worker: &Worker| {
        let budget = budget.clone().with_cancel(worker.stop.clone());
        let mut done = Vec::new();
        loop {
            let chunk = next.fetch_add(1, SeqCst);
            worker.chunk.store(chunk, SeqCst);
            if chunk >= end.load(SeqCst) {
                return done;
            }
            let result = work(chunk * size..count.min((chunk + 1) * size), &budget);
            if result.is_err() {
                end.fetch_min(chunk, SeqCst);
                let later = workers.iter().filter(|other| other.chunk.load(SeqCst) > chunk);
                later.for_each(|other| other.stop.store(true, SeqCst));
            }
            done.push((chunk, result));
        }
    };
    let mut done = thread::scope(|scope| {
        // A thread that cannot be started leaves its share to the others.
        let spawn =
            |worker| thread::Builder::new().stack_size(limits::STACK_BYTES).spawn_scoped(scope, move || run(worker));
        let helpers: Vec<_> = workers[1..].iter().filter_map(|worker| spawn(worker).ok()).collect();
        let mut done = run(&workers[0]);
        for helper in helpers {
            done.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        done
    });
    done.sort_by_key(|(chunk, _)| *chunk);
    done.into_iter().map(|(_, result)| result).collect()
}
