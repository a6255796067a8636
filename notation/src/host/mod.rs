//! Serving a program in another language, which holds objects by number and calls functions on them.
//!
//! A request is `[first, dropped, objects, seconds, bytes, action]`:
//!
//! - The objects of its answer get the numbers from `first` on, and those in `dropped` are freed before it runs.
//! - `objects` are the numbers of those that the action refers to, by their places in this list.
//! - `seconds` and `bytes` are its limits, or null.
//! - `action` is `["evaluate", wanted, tree, options]`, `["run", wanted, source, variables, options]` or
//!   `["reads", source, names]`. `writer.rs` lists the trees, and `scope.rs` the options.
//!
//! The answer is `[outcome, error, warnings]`; `export.rs` lists the forms of results. Nothing but the held objects
//! outlasts a request. Both sides come in one wheel, so none of this is promised.

mod evaluate;
mod export;
mod held;
mod program;
mod scope;
mod terms;
mod wire;
mod writer;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use algebroid_core::{Budget, Instant};
use serde_json::Value as Json;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::span::Span;
use evaluate::Request;
use held::Store;
use wire::{Reply, items, malformed, text};

/// The objects that one client holds.
#[derive(Default)]
pub struct Host {
    store: Store,
}

impl Host {
    /// The answer to one request, as one line of JSON. The thread needs a stack of [`crate::ide::STACK_SIZE`].
    pub fn answer(&mut self, request: &[u8], budget: Budget) -> String {
        let fault = || Diagnostic::error(Code::Internal, Span::default(), "a fault in Algebroid; please report it");
        let reply = catch_unwind(AssertUnwindSafe(|| self.reply(request, budget))).unwrap_or_else(|_| Err(fault()));
        reply.unwrap_or_else(|error| Reply::failed(&error, "")).line()
    }

    pub fn free(&mut self, number: u64) {
        self.store.drop(number);
    }

    /// Frees the objects from number `first` on, of an answer that the client will not read.
    pub fn free_from(&mut self, first: u64) {
        self.store.drop_from(first);
    }

    fn reply(&mut self, request: &[u8], budget: Budget) -> Result<Reply, Diagnostic> {
        let request: Json = serde_json::from_slice(request).map_err(|error| {
            Diagnostic::error(Code::Syntax, Span::default(), format!("the arguments cannot be read: {error}"))
        })?;
        let [first, dropped, objects, seconds, bytes, action] = items(&request)? else { return Err(malformed()) };
        items(dropped)?.iter().filter_map(Json::as_u64).for_each(|number| self.store.drop(number));
        self.store.number_from(first.as_u64().ok_or_else(malformed)?);
        let objects = items(objects)?.iter().map(|number| self.store.get(number.as_u64()?).cloned());
        let objects: Vec<_> = objects.collect::<Option<_>>().ok_or_else(malformed)?;
        let request = Request { objects: &objects, budget: &limited(budget, seconds, bytes)? };
        match items(action)? {
            [verb, wanted, tree, options] if verb == "evaluate" => {
                request.evaluate(text(wanted)?, tree, options, &mut self.store)
            }
            [verb, wanted, source, variables, options] if verb == "run" => {
                program::run(&request, text(wanted)?, text(source)?, items(variables)?, options, &mut self.store)
            }
            [verb, source, names] if verb == "reads" => program::reads(text(source)?, items(names)?),
            _ => Err(malformed()),
        }
    }
}

fn limited(budget: Budget, seconds: &Json, bytes: &Json) -> Result<Budget, Diagnostic> {
    let bytes = match bytes.as_str() {
        None => limits::default_memory(),
        Some(size) => limits::parse_size(size).ok_or_else(|| {
            Diagnostic::error(Code::WrongType, Span::default(), "`memory` needs a size such as 500M or 16G")
        })?,
    };
    let time = seconds.as_f64().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let deadline = time.and_then(|time| Instant::now().checked_add(time));
    Ok(deadline.into_iter().fold(limits::with_memory_limit(budget, bytes), Budget::with_deadline))
}
