//! All diagnostics and hints of a program.
//!
//! The program is gone through in rounds that give each statement more and more time, so a heavy statement delays
//! the others only by the first, short slice.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use algebroid_core::{Budget, Instant};

use super::STACK_SIZE;
use super::analysis::Analysis;
use super::cache::{Run, Stopped};
use super::evaluator::Evaluator;
use super::limits::Limits;
use super::reparse::Shift;
use super::step::Step;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::limits::with_memory_limit;
use crate::syntax::{Span, StatementKind, canonical};

const SLICES: [Duration; 2] = [Duration::from_millis(20), Duration::from_millis(300)];
/// A long round reports what it has after this time, and then at doubling intervals.
const FIRST_REPORT: Duration = Duration::from_millis(200);
/// The results of so many earlier versions are kept, for edits that are taken back.
const VERSIONS_KEPT: u64 = 20;
/// Statements for whose unknown names a similar one is looked for.
const MOST_SEARCHES: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub cells: Vec<CellReport>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct CellReport {
    pub diagnostics: Vec<Diagnostic>,
    pub hints: Vec<Hint>,
}

/// A statement's result in a few words, to be shown after it.
#[derive(Clone, Debug, PartialEq)]
pub struct Hint {
    pub offset: usize,
    pub text: Arc<str>,
}

impl Analysis {
    /// Calls `found` each time that more is known. The last report is complete, unless `cancel` was raised.
    pub fn check(&self, limits: Limits, cancel: &Arc<AtomicBool>, found: &mut dyn FnMut(Report)) {
        self.rounds(limits, true, cancel, found);
    }

    /// The diagnostics that an editor would show in the end, cell after cell.
    pub fn diagnostics(&self, limits: Limits) -> Vec<Diagnostic> {
        let mut cells = Vec::new();
        self.rounds(limits, false, &Arc::default(), &mut |report| cells = report.cells);
        cells.into_iter().flat_map(|cell| cell.diagnostics).collect()
    }

    fn rounds(&self, limits: Limits, is_live: bool, cancel: &Arc<AtomicBool>, found: &mut dyn FnMut(Report)) {
        if self.is_too_long() {
            let message = format!("not checked: the text is too long for {} MiB of memory", limits.memory >> 20);
            let error = Diagnostic::error(Code::Limit, Span::default(), message)
                .with_help("`algebroid run` takes longer texts; or raise the `memory` option");
            let mut cells = vec![CellReport::default(); self.cells.len()];
            cells.iter_mut().take(1).for_each(|cell| cell.diagnostics.push(error.clone()));
            return found(Report { cells });
        }
        // Heavy work stops first, which leaves memory for light statements, and those leave some for hovers.
        let budget =
            |percent| with_memory_limit(Budget::unlimited().with_cancel(cancel.clone()), limits.memory / 100 * percent);
        self.cache.age(if budget(50).reserve(1 << 20).is_ok() { VERSIONS_KEPT } else { 1 });
        let slices = SLICES.into_iter().filter(|slice| *slice < limits.timeout).chain([limits.timeout]);
        // Threads of its own, since hovers would queue behind a heavy sweep in the shared pool.
        let pool = is_live
            .then(|| rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_SIZE).build().ok())
            .flatten();
        let mut last = None;
        for (round, slice) in slices.enumerate() {
            let mut evaluator = Evaluator::new(&self.cache, budget(if round == 0 { 85 } else { 70 }), slice);
            evaluator.waste = limits.timeout.max(4 * slice);
            let mut interval = FIRST_REPORT;
            loop {
                (evaluator.until, evaluator.skipped) = (Instant::now() + interval, false);
                let mut pass = || self.pass(&mut evaluator, limits, is_live, slice == limits.timeout);
                let (report, has_stopped) = if let Some(pool) = &pool { pool.install(pass) } else { pass() };
                if cancel.load(Ordering::Relaxed) {
                    return;
                }
                if last.as_ref() != Some(&report) {
                    found(last.insert(report).clone());
                }
                match (evaluator.skipped, has_stopped) {
                    (true, _) => interval *= 2,
                    (false, true) => break,
                    (false, false) => return,
                }
            }
        }
    }

    /// Also tells whether any work was stopped. After the last round, that gets no more time.
    fn pass(&self, evaluator: &mut Evaluator, limits: Limits, hints: bool, is_last: bool) -> (Report, bool) {
        let mut cells = vec![CellReport::default(); self.cells.len()];
        let (mut environment, mut has_stopped) = (self.base.clone(), false);
        let (mut bindings, mut searches) = (Vec::new(), MOST_SEARCHES);
        let is_unknown = |diagnostic: &Diagnostic| diagnostic.code == Code::UnknownName;
        for step in self.steps() {
            let (statement, cell, before) = (&*step.parsed, &mut cells[step.cell], environment.clone());
            let run = evaluator.step(&mut environment, step);
            match (&statement.kind, run.as_deref()) {
                (StatementKind::Broken { error, .. }, _) => {
                    cell.diagnostics.push(step.shift().diagnostic(error.clone()))
                }
                // The help for an unknown name depends on every binding, so it cannot come from the cache.
                (_, run) if searches > 0 && run.is_none_or(|run| run.diagnostics.iter().any(is_unknown)) => {
                    let found = before.resolve(step.statement()).diagnostics;
                    searches -= usize::from(found.iter().any(is_unknown));
                    cell.diagnostics.extend(found.into_iter().filter(|diagnostic| diagnostic.code != Code::Withheld));
                }
                (_, None) => {}
                (_, Some(Run { stopped: Some(stopped), .. })) => {
                    has_stopped = true;
                    if stopped.slice >= limits.timeout || is_last && !evaluator.skipped {
                        cell.diagnostics.push(note(step.span, *stopped, limits));
                        cell.hints.push(Hint { offset: step.span.end, text: "too heavy for the editor".into() });
                    }
                }
                (kind, Some(run)) => {
                    cell.diagnostics.extend(run.diagnostics.iter().map(|diagnostic| placed(diagnostic, step.span)));
                    cell.hints.extend(hint(step, run));
                    if let (StatementKind::Bind { name, .. }, true) = (kind, hints && run.effect.is_some()) {
                        bindings.push((step, name, environment.clone()));
                    }
                }
            }
        }
        // Last, so that no diagnostic waits for a hint.
        for (step, name, environment) in bindings {
            if let Some(run) = evaluator.summary(&environment, &canonical(&name.text)) {
                has_stopped |= run.stopped.is_some();
                cells[step.cell].hints.extend(hint(step, &run));
            }
        }
        cells.iter_mut().for_each(|cell| cell.hints.sort_by_key(|hint| hint.offset));
        (Report { cells }, has_stopped)
    }
}

/// A hint that only repeats the source is left out.
fn hint(step: &Step, run: &Run) -> Option<Hint> {
    let written = step.parsed.slice(step.parsed.expression()?.span);
    let text = run.hint.clone().filter(|text| text.strip_prefix("= ") != Some(written))?;
    Some(Hint { offset: step.span.end, text })
}

fn placed(diagnostic: &Diagnostic, statement: Span) -> Diagnostic {
    let mut diagnostic = Shift { from: 0, to: statement.start }.diagnostic(diagnostic.clone());
    match diagnostic.code {
        Code::Internal => diagnostic.span = statement,
        Code::UnknownName => (diagnostic.help, diagnostic.fixes) = (None, Vec::new()),
        _ => {}
    }
    diagnostic
}

fn note(span: Span, stopped: Stopped, limits: Limits) -> Diagnostic {
    let (reason, option) = match stopped {
        Stopped { for_memory: true, .. } => {
            (format!("it does not fit in {} MiB of memory", limits.memory >> 20), "memory")
        }
        Stopped { slice, .. } if slice < limits.timeout => ("other heavy statements took the time".into(), "timeout"),
        _ => (format!("it takes more than {} s", limits.timeout.as_secs_f64()), "timeout"),
    };
    let note = Diagnostic::error(Code::Limit, span, format!("not checked: {reason}"));
    Diagnostic {
        severity: Severity::Note,
        ..note.with_help(format!("`algebroid run` computes it; or raise the `{option}` option"))
    }
}
