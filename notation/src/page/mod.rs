//! Answers the web page. A request is one JSON object, and so is its answer.
//!
//! | `ask` | also has | answer |
//! |---|---|---|
//! | `run` | `text` | its first `error`, or null; results and progress are sent as notes on the way |
//! | `json` | `text` | the lines of `algebroid run --json` |
//! | `colours`, `check` | `text` | what to colour; the diagnostics |
//! | `hover`, `complete` | `text`, `at` | what is known of that place; what can be typed there |
//! | `decode` | `bytes` | the `text` of a file, or the `problem` with it |
//!
//! Places count UTF-16 units, as JavaScript does. Only the fields named `html` hold markup.

mod editing;
mod places;
mod running;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde_json::{Value, json};

use crate::ide::Cache;
use crate::source::decode;

/// What one computation may hold. A 32-bit address space leaves room for it to overshoot, and a phone may have no more.
pub const MEMORY_BYTES: usize = 1 << 30;

/// Passes a note to the page while a request is being answered.
pub type Notes = Arc<dyn Fn(Value) + Send + Sync>;

/// Keeps what was computed for earlier versions of the text.
#[derive(Default)]
pub struct Page {
    cache: Cache,
    finished: Vec<running::Finished>,
}

impl Page {
    /// Null answers what is no request.
    pub fn answer(&mut self, request: &str, notes: &Notes) -> Value {
        let request: Value = serde_json::from_str(request).unwrap_or_default();
        let text = request["text"].as_str().unwrap_or("");
        let at = request["at"].as_u64().and_then(|at| usize::try_from(at).ok()).unwrap_or(0);
        let document = || editing::Document::new(text, &self.cache);
        match request["ask"].as_str() {
            Some("run") => running::run(&mut self.finished, text, notes),
            Some("json") => running::json_lines(text).into(),
            Some("colours") => document().colours(),
            Some("check") => document().diagnostics(),
            Some("hover") => document().hover(at).unwrap_or_default(),
            Some("complete") => document().completions(at),
            Some("decode") => decoded(&request["bytes"]),
            _ => Value::Null,
        }
    }
}

fn decoded(bytes: &Value) -> Value {
    let bytes = bytes.as_array().into_iter().flatten().filter_map(|byte| u8::try_from(byte.as_u64()?).ok());
    match decode(&bytes.collect::<Vec<_>>()) {
        Ok(file) => json!({ "text": file.text }),
        Err(problem) => json!({ "problem": problem }),
    }
}
