//! Runs the page's program as `algebroid run` does, from the first statement that has changed.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use algebroid_core::{Budget, Error, Instant};
use serde_json::{Value, json};

use super::places::Places;
use super::{MEMORY_BYTES, Notes};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits::with_memory_limit;
use crate::object::Evaluated;
use crate::progress::describe_progress;
use crate::session::{Event, Session};
use crate::source::Lines;
use crate::syntax::{Statement, parse};
use crate::view::View;

/// A sweep reports each of its turns, which is more than a page can show.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// A statement that succeeded after all those before it.
pub(super) struct Finished {
    text: Arc<str>,
    session: Session,
    result: Option<Value>,
}

pub(super) fn run(finished: &mut Vec<Finished>, text: &str, notes: &Notes) -> Value {
    let (statements, places, lines) = (parse(text).statements, Places::of(text), Lines::new(text));
    let unchanged = finished.iter().zip(&statements).take_while(|(old, new)| old.text == new.text).count();
    finished.truncate(unchanged);
    let budget = reporting(notes);
    for (index, statement) in statements.iter().enumerate() {
        let tell = |mut note: Value| {
            note["line"] = lines.line(statement.span.start).into();
            notes(places.at(statement.span, note));
        };
        if index >= unchanged {
            tell(json!({ "note": "started" }));
            let session = finished.last().map(|last| last.session.clone()).unwrap_or_default();
            match step(session, statement, &budget, &tell) {
                Ok(done) => finished.push(done),
                Err(error) => return failure(error, &places, &lines),
            }
        }
        finished[index].result.iter().cloned().for_each(tell);
    }
    json!({ "error": null })
}

fn step(
    mut session: Session,
    statement: &Statement,
    budget: &Budget,
    tell: &dyn Fn(Value),
) -> Result<Finished, Diagnostic> {
    let mut shown = None;
    session.run_statement(statement, budget, &mut |event| {
        if let Event::Result { result, .. } = event {
            if let Some(view) = View::preview(result, budget) {
                tell(json!({ "note": "preview", "html": view.html() }));
            }
            shown = Some(result_note(result, budget)?);
        }
        Ok(())
    })?;
    Ok(Finished { text: statement.text.clone(), session, result: shown })
}

fn result_note(result: &Evaluated, budget: &Budget) -> Result<Value, Error> {
    let (html, tikz) = View::of(result, budget)?.html_and_tikz();
    Ok(json!({ "note": "result", "html": html, "tikz": tikz }))
}

fn failure(mut error: Diagnostic, places: &Places, lines: &Lines) -> Value {
    if error.code == Code::Memory {
        error.help = Some("that is the limit of this page; the installed program can use more".into());
    }
    let mut fields = places.diagnostic(&error);
    fields["line"] = lines.line(error.span.start).into();
    json!({ "error": fields })
}

fn reporting(notes: &Notes) -> Budget {
    let (progress, findings, last) = (notes.clone(), notes.clone(), Mutex::new(Instant::now()));
    with_memory_limit(Budget::unlimited(), MEMORY_BYTES)
        .with_findings(Arc::new(move |line| findings(json!({ "note": "found", "text": line }))))
        .with_progress(Arc::new(move |latest| {
            let mut last = last.lock().unwrap_or_else(PoisonError::into_inner);
            if last.elapsed() >= PROGRESS_INTERVAL {
                *last = Instant::now();
                progress(json!({ "note": "progress", "text": describe_progress(&latest) }));
            }
        }))
}

pub(super) fn json_lines(text: &str) -> Vec<String> {
    let (budget, lines, mut printed) = (with_memory_limit(Budget::unlimited(), MEMORY_BYTES), Lines::new(text), vec![]);
    let ran = Session::default().run(text, &budget, &mut |event| {
        if let Event::Result { span, result } = event {
            printed.push(result.json(lines.line(span.start), &budget)?);
        }
        Ok(())
    });
    if let Err(error) = ran {
        let (line, column) = lines.locate(text, error.span.start);
        printed.push(error.json(line, column));
    }
    printed
}
