//! `algebroid run`.

use std::cmp::Ordering;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use algebroid_notation::{Budget, Code, Diagnostic, Error, Event, GaveUp, Lines, Session, Span, limits};

use crate::input::{self, Unread};
use crate::page::Page;
use crate::waiting::Waiting;
use crate::{WRONG_CALL, tell, watchdog};

const MOST_WARNINGS: usize = 100;

#[derive(clap::Args, Default)]
pub struct Options {
    /// The program, a .curve file; `-` is standard input
    #[arg(required_unless_present = "texts", conflicts_with = "texts", value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Run this text instead of a file; repeat it for more lines
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    texts: Vec<String>,
    /// Print one JSON object a line, for each result and for the error
    #[arg(long)]
    json: bool,
    /// Also write the program and its results as one self-contained web page
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    html: Option<PathBuf>,
    /// Replace the program's first binding of NAME; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// Print the time of each statement on standard error
    #[arg(long)]
    timings: bool,
    /// Stop with a `limit` error after this long: seconds, or as in 500ms, 10m, 2h
    #[arg(long, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
    /// Stop with a `limit` error past this much memory, as in 500M, 16G [default: $ALGEBROID_MEMORY, or up to 4G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<usize>,
}

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = [("", 1.0), ("s", 1.0), ("ms", 0.001), ("m", 60.0), ("min", 60.0), ("h", 3600.0), ("d", 86400.0)];
    let unit = unit.iter().find(|unit| unit.0 == &text[number.len()..]);
    let seconds = number.trim().parse::<f64>().ok().zip(unit).map(|(number, unit)| number * unit.1);
    let duration =
        seconds.filter(|&seconds| seconds > 0.0).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a positive time such as 30, 500ms, 10m or 2h")
}

pub fn size(text: &str) -> Result<usize, &'static str> {
    limits::parse_size(text).ok_or("expected a size such as 500M or 16G")
}

fn wrong_call(message: &str) -> ExitCode {
    tell(&format!("error: {message}"));
    ExitCode::from(WRONG_CALL)
}

pub fn run(options: &Options) -> ExitCode {
    let mut session = Session::default();
    for setting in &options.settings {
        if let Err(why) = session.set(setting) {
            return wrong_call(&format!("--set {setting}: {why}"));
        }
    }
    let path = options.file.as_deref().unwrap_or(Path::new("-"));
    let source =
        if options.texts.is_empty() { input::read(path).map(|file| file.text) } else { Ok(options.texts.join("\n")) };
    let origin = (path != Path::new("-")).then(|| path.display().to_string());
    let source = match source {
        Ok(source) => source,
        Err(Unread::Missing(why)) => return wrong_call(&why),
        Err(Unread::Invalid(error)) => return Output::new(options, "", origin).fail(&error),
    };
    if let Some(setting) = session.unused_setting(&source) {
        return wrong_call(&format!("--set {setting}: the program neither binds nor uses that name"));
    }
    let page = options.html.as_deref().map(|target| Page::create(target, path, &source, &options.settings));
    let mut output = match page.transpose() {
        Ok(page) => Output { page, ..Output::new(options, &source, origin) },
        Err(why) => return wrong_call(&why),
    };
    let budget = limits::with_memory_limit(Budget::unlimited(), options.memory.unwrap_or_else(limits::default_memory));
    let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let budget = output.waiting.watch(deadline.into_iter().fold(budget, Budget::with_deadline));
    let (origin, waiting, running) = (output.origin.clone(), output.waiting.clone(), Mutex::new(Span::default()));
    let overdue = || {
        waiting.end();
        waiting.stopped();
        let span = running.lock().map(|span| *span).unwrap_or_default();
        Output::new(options, &source, origin).fail(&Diagnostic::error(
            Code::Timeout,
            span,
            "the time limit was reached",
        ));
    };
    let mut report = |event: Event| {
        if let (Event::Started { span }, Ok(mut running)) = (event, running.lock()) {
            *running = span;
        }
        output.event(event, &budget)
    };
    let ran = watchdog::guarded(deadline, overdue, || session.run(&source, &budget, &mut report));
    output.waiting.end();
    if ran.as_ref().is_err_and(|error| matches!(error.code, Code::Timeout | Code::Memory | Code::Limit)) {
        output.waiting.stopped();
    }
    // Freeing every cached span takes longer than leaving it to the system.
    std::mem::forget(session);
    if let Some(Err(why)) = output.page.take().map(|page| page.finish(ran.as_ref().err())) {
        ran.err().inspect(|error| _ = output.fail(error));
        tell(&format!("error: {why}"));
        return ExitCode::FAILURE;
    }
    match (output.broken.take(), ran) {
        (Some(error), _) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        (Some(error), _) => {
            tell(&format!("error: cannot write the results: {error}"));
            ExitCode::FAILURE
        }
        (None, Err(error)) => output.fail(&error),
        (None, Ok(())) => ExitCode::SUCCESS,
    }
}

struct Output<'a> {
    options: &'a Options,
    source: &'a str,
    origin: Option<String>,
    lines: Lines,
    waiting: Waiting,
    page: Option<Page<'a>>,
    started: Instant,
    warnings: usize,
    /// Why standard output takes no more.
    broken: Option<io::Error>,
}

impl<'a> Output<'a> {
    fn new(options: &'a Options, source: &'a str, origin: Option<String>) -> Self {
        let (lines, waiting, started) = (Lines::new(source), Waiting::new(), Instant::now());
        Output { options, source, origin, lines, waiting, started, warnings: 0, page: None, broken: None }
    }

    fn print(&mut self, text: String) -> Result<(), Error> {
        self.broken = self.waiting.aside(|| io::stdout().write_all((text + "\n").as_bytes())).err();
        if self.broken.is_some() { Err(GaveUp::Cancelled.into()) } else { Ok(()) }
    }

    fn event(&mut self, event: Event, budget: &Budget) -> Result<(), Error> {
        match event {
            Event::Started { span } => {
                self.started = Instant::now();
                self.waiting.begin(self.lines.line(span.start));
            }
            Event::Result { span, result } => {
                let view = (!self.options.json || self.page.is_some())
                    .then(|| self.waiting.view(result, budget))
                    .transpose()?;
                if let (Some(page), Some(view)) = (&mut self.page, &view) {
                    page.result(span, view);
                }
                let text = view.filter(|_| !self.options.json).map(|view| view.text());
                self.print(text.map_or_else(|| result.json(self.lines.line(span.start), budget), Ok)?)?;
            }
            Event::Warning(warning) => {
                self.warnings += 1;
                match self.warnings.cmp(&MOST_WARNINGS) {
                    Ordering::Greater => {}
                    Ordering::Equal => self.waiting.aside(|| tell("warning: further warnings are not shown")),
                    _ => self.waiting.aside(|| tell(&warning.render(self.source, self.origin.as_deref(), true))),
                }
            }
            Event::Finished { span, .. } if self.options.timings => {
                let milliseconds = self.started.elapsed().as_secs_f64() * 1e3;
                self.waiting.aside(|| tell(&format!("line {}: {milliseconds:.3} ms", self.lines.line(span.start))));
            }
            _ => {}
        }
        Ok(())
    }

    fn fail(&mut self, error: &Diagnostic) -> ExitCode {
        if self.options.json {
            let (line, column) = self.lines.locate(self.source, error.span.start);
            self.print(error.json(line, column)).ok();
        } else {
            tell(&error.render(self.source, self.origin.as_deref(), true));
        }
        ExitCode::FAILURE
    }
}
