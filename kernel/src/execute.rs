//! `execute_request`: runs a cell and publishes what it shows.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use algebroid_notation::{Budget, Code, Diagnostic, Event, Session, View, describe_progress};
use jupyter_protocol::{
    DisplayData, ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest, ExecuteResult, ExecutionCount,
    ExpressionResult, Media, MediaType, Payload, ReplyError, StreamContent, Transient,
};

use crate::content::{failure, internal_error};
use crate::outputs::Outputs;
use crate::shell::Shell;
use crate::wire::Request;
use crate::work::{Unfinished, Workers};

/// What the worker tells the shell while a cell runs.
enum Step {
    Result(Media),
    /// The cheap facts of a result that may take long.
    Preview(View),
    Warning(String),
    /// The bindings after a statement.
    Bound(Session),
}

impl Shell {
    pub fn execute(&mut self, request: &Request, cell: &ExecuteRequest) -> Result<ExecuteReply, ReplyError> {
        let is_stored = cell.store_history && !cell.silent;
        self.count += usize::from(is_stored);
        let (code, execution_count) = (&cell.code, ExecutionCount::new(self.count));
        if !cell.silent {
            self.outbox.publish(request, ExecuteInput { code: code.clone(), execution_count });
        }
        let mut outputs = Outputs::new(&self.outbox, request, cell.silent);
        let outcome = run(&mut self.session, &mut self.workers, code, execution_count, &mut outputs);
        outputs.clear_progress();
        if is_stored {
            let last = outcome.as_ref().ok().and_then(|last| plain_text(last.as_ref()?));
            self.history.record(self.count, code, last.unwrap_or_default());
        }
        let payload = match outcome {
            Ok(_) => Vec::new(),
            // As on Ctrl-D, a console then ends the kernel only if it started it.
            Err(error) if asks_to_leave(code, &error) => vec![Payload::AskExit { keepkernel: true }],
            Err(error) => {
                let ReplyError { ename, evalue, traceback } = error.clone();
                outputs.push(ErrorOutput { ename, evalue, traceback });
                return Err(error);
            }
        };
        Ok(ExecuteReply { payload, user_expressions: Some(self.user_expressions(request, cell)), ..Default::default() })
    }

    /// Each is evaluated in a copy of the session, so none can bind a name.
    fn user_expressions(&mut self, request: &Request, cell: &ExecuteRequest) -> HashMap<String, ExpressionResult> {
        let mut results = HashMap::new();
        for (name, code) in cell.user_expressions.iter().flatten() {
            let mut outputs = Outputs::new(&self.outbox, request, true);
            let count = ExecutionCount::new(self.count);
            let shown = run(&mut self.session.clone(), &mut self.workers, code, count, &mut outputs)
                .and_then(|last| last.ok_or_else(|| failure("syntax", "this is not an expression", "")));
            let result = match shown {
                Ok(data) => ExpressionResult::Ok { data, metadata: Default::default() },
                Err(ReplyError { ename, evalue, traceback }) => ExpressionResult::Error { ename, evalue, traceback },
            };
            results.insert(name.clone(), result);
        }
        results
    }
}

/// A console leaves on `exit` only if the kernel says so. The word has been run first, since a program may have
/// given it a meaning: as a name, or as the product of e, x, i and t.
fn asks_to_leave(code: &str, error: &ReplyError) -> bool {
    let word = code.trim().trim_end_matches(';').trim_end_matches("()");
    matches!(word, "exit" | "quit") && error.ename == Code::UnknownName.as_str()
}

/// Gives the bundle of the last result.
fn run(
    session: &mut Session,
    workers: &mut Workers,
    code: &str,
    count: ExecutionCount,
    outputs: &mut Outputs,
) -> Result<Option<Media>, ReplyError> {
    let (progress, findings) = (Arc::new(Mutex::new(None)), Arc::new(Mutex::new(Vec::new())));
    let found = || findings.lock().ok().and_then(|lines| View::findings(&lines));
    let job = {
        let (session, code, progress, findings) =
            (session.clone(), code.to_owned(), progress.clone(), findings.clone());
        move |budget: Budget, send: &dyn Fn(Step)| {
            let budget = budget
                .with_progress(Arc::new(move |latest| drop(progress.lock().map(|mut slot| *slot = Some(latest)))))
                .with_findings(Arc::new(move |line| drop(findings.lock().map(|mut lines| lines.push(line)))));
            evaluate(session, &code, &budget, send)
        }
    };
    let (mut last, mut preview) = (None, None);
    let outcome = workers.run(job, |step| {
        match step {
            Some(Step::Result(data)) => {
                outputs.push(ExecuteResult::new(count, data.clone()));
                (last, preview) = (Some(data), None);
            }
            Some(Step::Preview(view)) => preview = Some(view),
            Some(Step::Warning(text)) => outputs.push(StreamContent::stderr(&(text + "\n"))),
            Some(Step::Bound(bound)) => {
                *session = bound;
                drop(progress.lock().map(|mut slot| slot.take()));
                drop(findings.lock().map(|mut lines| lines.clear()));
            }
            None => {}
        }
        outputs.progress(|spent| {
            let stage = progress.lock().ok().and_then(|latest| latest.as_ref().map(describe_progress));
            bundle(&View::waiting(preview.clone().or_else(found).as_ref(), &progress_line(stage, spent)))
        });
    });
    // What was known when the work was stopped is worth keeping.
    if let Some(view) = preview.or_else(found) {
        outputs.push(DisplayData { transient: Some(Transient::default()), ..DisplayData::new(bundle(&view)) });
    }
    match outcome {
        Ok(Ok(())) => Ok(last),
        // Red and blue text is hard to read on the red ground of errors in a dark theme.
        Ok(Err(error)) => Err(failure(error.code.as_str(), &error.message, &error.render(code, None, false))),
        Err(Unfinished::Abandoned) => Err(failure("interrupted", "stopped", "Stopped. Your bindings are kept.")),
        Err(Unfinished::Panicked) => Err(internal_error()),
    }
}

fn evaluate(mut session: Session, code: &str, budget: &Budget, send: &dyn Fn(Step)) -> Result<(), Diagnostic> {
    session.run(code, budget, &mut |event| {
        match event {
            Event::Result { result, .. } => {
                if let Some(view) = View::preview(result, budget) {
                    send(Step::Preview(view));
                }
                send(Step::Result(bundle(&View::of(result, budget)?)));
            }
            Event::Warning(warning) => send(Step::Warning(warning.render(code, None, false))),
            Event::Finished { session, .. } => send(Step::Bound(session.clone())),
            _ => {}
        }
        Ok(())
    })
}

fn progress_line(stage: Option<String>, spent: Duration) -> String {
    let seconds = spent.as_secs();
    let time = if seconds < 60 { format!("{seconds} s") } else { format!("{} min {} s", seconds / 60, seconds % 60) };
    format!("{} … {time}", stage.as_deref().unwrap_or("computing"))
}

fn bundle(view: &View) -> Media {
    let format = |(mime, text): (&str, String)| match mime {
        "text/plain" => MediaType::Plain(text),
        "text/html" => MediaType::Html(text),
        "text/latex" => MediaType::Latex(text),
        _ => MediaType::Other((mime.into(), text.into())),
    };
    Media::new(view.formats().into_iter().map(format).collect())
}

fn plain_text(bundle: &Media) -> Option<String> {
    bundle.content.iter().find_map(|format| if let MediaType::Plain(text) = format { Some(text.clone()) } else { None })
}
