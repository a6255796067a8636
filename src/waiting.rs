//! What someone sees while a long statement runs: a progress line on a terminal, and the facts known so far.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use algebroid_notation::{Budget, Error, Evaluated, Progress, View, describe_progress};

use crate::tell;

const PATIENCE: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(100);
const ERASE: &str = "\r\x1b[K";

#[derive(Default)]
struct State {
    /// When the running statement began, and its line.
    running: Option<(Instant, usize)>,
    progress: Option<Progress>,
    is_drawn: bool,
}

/// Draws nothing, and starts no thread for it, unless standard error is a terminal.
#[derive(Clone)]
pub struct Waiting(Option<Arc<Mutex<State>>>, Findings);

/// The strata that the running statement has found, and that have not been shown.
#[derive(Clone, Default)]
struct Findings(Arc<Mutex<Vec<String>>>);

impl Findings {
    fn lines(&self) -> MutexGuard<'_, Vec<String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn show(&self) {
        std::mem::take(&mut *self.lines()).iter().for_each(|line| tell(&format!("found {line}")));
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Waiting {
    pub fn new() -> Waiting {
        if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
            return Waiting(None, Findings::default());
        }
        let state = Arc::new(Mutex::new(State::default()));
        let (watched, findings) = (Arc::downgrade(&state), Findings::default());
        let pending = findings.clone();
        thread::spawn(move || {
            while let Some(state) = watched.upgrade() {
                lock(&state).draw(&pending);
                thread::sleep(TICK);
            }
        });
        Waiting(Some(state), findings)
    }

    pub fn watch(&self, budget: Budget) -> Budget {
        let findings = self.1.clone();
        let budget = budget.with_findings(Arc::new(move |line| findings.lines().push(line)));
        let Some(state) = self.0.clone() else { return budget };
        budget.with_progress(Arc::new(move |progress| lock(&state).progress = Some(progress)))
    }

    /// Shows what a statement that was stopped had found.
    pub fn stopped(&self) {
        self.aside(|| self.1.show());
    }

    pub fn begin(&self, line: usize) {
        self.1.lines().clear();
        if let Some(state) = &self.0 {
            let mut state = lock(state);
            (state.running, state.progress) = (Some((Instant::now(), line)), None);
        }
    }

    /// The view of a result. If it is slow in coming, or is stopped, the cheap facts appear on standard error; so
    /// standard output never depends on speed.
    pub fn view(&self, result: &Evaluated, budget: &Budget) -> Result<View, Error> {
        let Some(preview) = View::preview(result, budget) else { return View::of(result, budget) };
        let (finished, waited) = mpsc::channel();
        thread::scope(|scope| {
            scope.spawn(move || {
                if waited.recv_timeout(PATIENCE).is_err() {
                    self.aside(|| tell(&preview.text()));
                }
            });
            View::of(result, budget).inspect(move |_| _ = finished.send(()))
        })
    }

    /// Runs `write` with the line out of the way. It comes back if the statement goes on.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        let mut state = self.0.as_deref().map(lock);
        state.iter_mut().for_each(|state| state.erase());
        write()
    }

    pub fn end(&self) {
        if let Some(state) = &self.0 {
            let mut state = lock(state);
            state.running = None;
            state.erase();
        }
    }
}

impl State {
    fn draw(&mut self, findings: &Findings) {
        let Some((since, line)) = self.running.filter(|(since, _)| since.elapsed() >= PATIENCE) else { return };
        let activity = self.progress.as_ref().map_or("computing".into(), describe_progress);
        if !findings.lines().is_empty() {
            self.erase();
            findings.show();
        }
        let text = format!("{ERASE}line {line}: {activity} ({} s)", since.elapsed().as_secs());
        self.is_drawn = anstream::AutoStream::always(io::stderr()).write_all(text.as_bytes()).is_ok();
    }

    fn erase(&mut self) {
        if std::mem::take(&mut self.is_drawn) {
            anstream::AutoStream::always(io::stderr()).write_all(ERASE.as_bytes()).ok();
        }
    }
}
