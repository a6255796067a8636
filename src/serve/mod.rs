//! `algebroid serve`: answers the Python package, a line for each line, on standard input and output.
//!
//! One thread reads, computes and writes, so a short call costs no hand-over. Only during a long call does another
//! read, so that `stop` and the end of the input are seen. An empty line is then written at every tick, which lets the
//! client look at its clock and its signals. `stop N` is answered by `stopped`, and frees the objects from N on.
//! `drop N` frees one object, and has no answer.

mod spinning;

use std::io::{self, BufRead, Write};
use std::process::{ExitCode, exit};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use algebroid_notation::Budget;
use algebroid_notation::host::Host;
use algebroid_notation::ide::STACK_SIZE;

/// A call that spans a whole tick is long.
const TICK: Duration = Duration::from_millis(25);

#[derive(Default)]
struct State {
    /// How many requests have begun.
    begun: u64,
    is_busy: bool,
    /// The thread that reads the line after this request.
    reader: Option<JoinHandle<Vec<u8>>>,
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    stop: Arc<AtomicBool>,
}

impl Shared {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }
}

pub fn run() -> ExitCode {
    let shared = Arc::<Shared>::default();
    let ticker = thread::current();
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn({
        let shared = shared.clone();
        move || {
            // The ticker must not outlive a panic here, or the client would wait for ever.
            _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(&shared, &ticker)));
            exit(1)
        }
    });
    if worker.is_ok() { tick(&shared) } else { ExitCode::FAILURE }
}

/// Ends the process when the client has gone, without the time it takes to free every object.
fn read() -> Vec<u8> {
    let mut line = Vec::new();
    match io::stdin().lock().read_until(b'\n', &mut line) {
        Ok(1..) => line,
        _ => exit(0),
    }
}

fn write(line: &str) {
    let mut output = io::stdout().lock();
    output.write_all(line.as_bytes()).and_then(|()| output.flush()).unwrap_or_else(|_| exit(0));
}

fn number_after(word: &str, line: &[u8]) -> Option<u64> {
    std::str::from_utf8(line.strip_prefix(word.as_bytes())?).ok()?.trim().parse().ok()
}

fn work(shared: &Shared, ticker: &thread::Thread) -> ! {
    let (mut host, mut spinner) = (Host::default(), spinning::Spinner::default());
    loop {
        let reader = shared.state().reader.take();
        let line = match reader {
            Some(reader) => reader.join().unwrap_or_default(),
            None => {
                spinner.await_input();
                read()
            }
        };
        if let Some(first) = number_after("stop", &line) {
            host.free_from(first);
            write("stopped\n");
        } else if let Some(number) = number_after("drop", &line) {
            host.free(number);
        } else if !line.trim_ascii().is_empty() {
            shared.stop.store(false, Relaxed);
            {
                let mut state = shared.state();
                (state.begun, state.is_busy) = (state.begun + 1, true);
            }
            ticker.unpark();
            let answer = host.answer(&line, Budget::unlimited().with_cancel(shared.stop.clone()));
            shared.state().is_busy = false;
            write(&answer);
        }
    }
}

/// Sleeps while no requests come.
fn tick(shared: &Shared) -> ! {
    let mut seen = 0;
    loop {
        thread::sleep(TICK);
        let mut state = shared.state();
        if std::mem::replace(&mut seen, state.begun) != state.begun {
            continue;
        }
        if !state.is_busy {
            drop(state);
            thread::park();
            continue;
        }
        if state.reader.is_none() {
            let flag = shared.stop.clone();
            state.reader = thread::Builder::new().spawn(move || next_line(&flag)).ok();
        }
        // Under the lock, so that it cannot follow the answer.
        write("\n");
    }
}

fn next_line(flag: &AtomicBool) -> Vec<u8> {
    let line = std::iter::repeat_with(read).find(|line| !line.trim_ascii().is_empty()).unwrap_or_default();
    flag.fetch_or(number_after("stop", &line).is_some(), Relaxed);
    line
}
