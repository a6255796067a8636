//! Runs statements through the cache, each within a slice of time, and goes on past those that fail.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Duration;

use algebroid_core::{Budget, Instant};

use super::analysis::Analysis;
use super::cache::{Cache, Job, Run, Stopped};
use super::dependencies::needed;
use super::reparse::Shift;
use super::step::Step;
use super::summary::summary;
use crate::diagnostic::{Code, Diagnostic};
use crate::environment::{Effect, Environment, Key};
use crate::object::Evaluated;
use crate::operations::explain;
use crate::syntax::{Span, Statement, StatementKind};

/// What a new statement gets once too much time has gone to statements that did not finish. The steps take about a
/// millisecond; unlike so short a slice, they do not run out while a busy machine does other work.
const LAST_STEPS: u64 = 2000;
const LAST_SLICE: Duration = Duration::from_millis(50);

/// A curve that was taken to stay current.
pub(super) struct Guess {
    /// Its name, if it has one.
    pub curve: Option<Arc<str>>,
    /// The binding without a result that might have replaced it.
    pub despite: Arc<str>,
}

pub(super) struct Evaluator<'a> {
    cache: &'a Cache,
    budget: Budget,
    slice: Duration,
    /// From then on only the cache answers.
    pub until: Instant,
    /// What may still be lost on statements that do not finish. This bounds the cost of a file full of them.
    pub waste: Duration,
    /// Whether anything was left out for lack of time or for a cancellation.
    pub skipped: bool,
}

impl<'a> Evaluator<'a> {
    pub fn new(cache: &'a Cache, budget: Budget, slice: Duration) -> Self {
        Evaluator { cache, budget, slice, until: Instant::now() + slice, waste: Duration::MAX, skipped: false }
    }

    /// Runs a step and applies it. If it fails or has no result yet, what it would have written is withheld.
    pub fn step(&mut self, environment: &mut Environment, step: &Step) -> Option<Arc<Run>> {
        let job = Job::Statement(step.parsed.text.clone());
        let run = match step.parsed.kind {
            StatementKind::Broken { .. } => None,
            _ => self.run(job, environment, |budget| execute(environment, &step.parsed, budget)),
        };
        apply(environment, step, run.as_deref());
        run
    }

    pub fn summary(&mut self, environment: &Environment, name: &str) -> Option<Arc<Run>> {
        let bound = environment.get(name)?;
        self.run(Job::Summary(name.into()), environment, |budget| {
            let (mut run, mut reads) = (Run::default(), vec![Key::Name(name.into())]);
            summarise(bound, environment, Span::default(), budget, &mut run, &mut reads);
            (run, reads)
        })
    }

    /// The environment of a statement that comes after `above` steps, running only those that it may need.
    pub fn environment_for(&mut self, analysis: &Analysis, above: usize, statement: &Statement) -> Environment {
        let (steps, mut environment) = (analysis.steps(), analysis.base.clone());
        for (step, is_needed) in steps.iter().zip(needed(&steps[..above], statement)) {
            if is_needed {
                self.step(&mut environment, step);
            } else {
                apply_cached(self.cache, &mut environment, step);
            }
        }
        environment
    }

    /// As [`Evaluator::environment_for`], on a guess: that no binding without a result would have been a curve, unless
    /// its text says so. Also gives each curve that stayed current by this guess.
    pub fn guessed_environment_for(
        &mut self,
        analysis: &Analysis,
        above: usize,
        statement: &Statement,
    ) -> (Environment, Vec<Guess>) {
        let (steps, mut environment, mut guesses) = (analysis.steps(), analysis.base.clone(), Vec::new());
        for (step, is_needed) in steps.iter().zip(needed(&steps[..above], statement)) {
            if !is_needed {
                apply_cached(self.cache, &mut environment, step);
                continue;
            }
            let before = environment.clone();
            self.step(&mut environment, step);
            if let ([name], false) = (step.declared().0, step.writes.is_curve)
                && before.has_curve()
                && environment.is_withheld(&Key::Curve)
            {
                guesses.push(Guess { curve: before.curve_name().map(Into::into), despite: name.text.clone() });
                environment = before;
                environment.apply(&Effect::withholding(vec![Key::name(&name.text)]));
            }
        }
        (environment, guesses)
    }

    fn run(
        &mut self,
        job: Job,
        environment: &Environment,
        work: impl FnOnce(&Budget) -> (Run, Vec<Key>),
    ) -> Option<Arc<Run>> {
        let cached = self.cache.get(&job, environment);
        let slice = if self.waste.is_zero() { LAST_SLICE.min(self.slice) } else { self.slice };
        if cached.as_ref().is_some_and(|run| run.stopped.is_none_or(|stopped| stopped.slice >= slice)) {
            return cached;
        }
        let start = Instant::now();
        if start >= self.until {
            self.skipped = true;
            return cached;
        }
        // A budget looks at memory only now and then, and many quick statements can fill it too.
        if self.budget.reserve(1 << 20).is_err() {
            return Some(Arc::new(Run { stopped: Some(Stopped { slice, for_memory: true }), ..Run::default() }));
        }
        let budget = self.budget.clone().with_deadline(start + slice);
        let budget = if self.waste.is_zero() { budget.with_steps(LAST_STEPS) } else { budget };
        let Ok((mut run, reads)) = catch_unwind(AssertUnwindSafe(|| work(&budget))) else {
            let fault =
                Diagnostic::error(Code::Internal, Span::default(), "Algebroid failed here, by a fault of its own");
            return Some(Arc::new(Run { diagnostics: vec![fault], ..Run::default() }));
        };
        let has = |code| run.diagnostics.iter().any(|diagnostic| diagnostic.code == code);
        if has(Code::Interrupted) {
            (self.until, self.skipped) = (start, true);
            return cached;
        }
        if has(Code::Timeout) || has(Code::Memory) {
            run = Run { stopped: Some(Stopped { slice, for_memory: has(Code::Memory) }), ..Run::default() };
            self.waste = self.waste.saturating_sub(start.elapsed());
        }
        Some(self.cache.insert(job, reads, environment, run))
    }
}

/// Goes past a step without computing anything.
fn apply_cached(cache: &Cache, environment: &mut Environment, step: &Step) {
    if !step.writes.keys.is_empty() {
        let run = cache.get(&Job::Statement(step.parsed.text.clone()), environment);
        apply(environment, step, run.as_deref());
    }
}

fn apply(environment: &mut Environment, step: &Step, run: Option<&Run>) {
    match run.and_then(|run| run.effect.as_ref()) {
        Some(effect) => environment.apply(effect),
        None => environment.apply(&Effect::withholding(step.writes.keys.clone())),
    }
}

fn execute(environment: &Environment, statement: &Statement, budget: &Budget) -> (Run, Vec<Key>) {
    let outcome = environment.execute(statement, budget);
    let failed = outcome.failed();
    let mut run =
        Run { effect: (!failed).then_some(outcome.effect), diagnostics: outcome.diagnostics, ..Run::default() };
    let mut reads = outcome.reads;
    // Ideals and value sets are lazy, so showing one can still fail.
    if let (StatementKind::Show(_), Some(shown)) = (&statement.kind, &outcome.shown) {
        summarise(shown, environment, statement.span, budget, &mut run, &mut reads);
    }
    let shown = run.diagnostics.into_iter().filter(|diagnostic| diagnostic.code != Code::Withheld);
    run.diagnostics =
        shown.map(|diagnostic| Shift { from: statement.span.start, to: 0 }.diagnostic(diagnostic)).collect();
    (run, reads)
}

fn summarise(
    result: &Evaluated,
    environment: &Environment,
    span: Span,
    budget: &Budget,
    run: &mut Run,
    reads: &mut Vec<Key>,
) {
    let mut curve = || {
        reads.push(Key::Curve);
        environment.current_curve(budget).ok().flatten()
    };
    match summary(result, &mut curve, budget) {
        Ok(hint) => run.hint = hint.map(Into::into),
        Err(error) => run.diagnostics.push(explain(&error, span, &result.coordinates)),
    }
}
