//! Reading the JSON of a request, and writing that of an answer.

use num_bigint::BigInt;
use serde_json::{Value as Json, json};

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Lines;
use crate::span::Span;

pub(super) fn malformed() -> Diagnostic {
    Diagnostic::error(Code::Internal, Span::default(), "the request is malformed")
        .with_help("the package and the program may be of different versions; install Algebroid again")
}

/// An error in the arguments that lies at no place of a text.
pub(super) fn refusal(code: Code, message: String) -> Diagnostic {
    Diagnostic::error(code, Span::default(), message)
}

pub(super) fn items(json: &Json) -> Result<&[Json], Diagnostic> {
    json.as_array().map(Vec::as_slice).ok_or_else(malformed)
}

pub(super) fn text(json: &Json) -> Result<&str, Diagnostic> {
    json.as_str().ok_or_else(malformed)
}

/// Long integers travel in hexadecimal, since Python refuses to convert long decimals.
pub(super) fn hexadecimal(n: &BigInt) -> Json {
    n.to_str_radix(16).into()
}

pub(super) fn tagged(tag: &str, rest: impl IntoIterator<Item = Json>) -> Json {
    [tag.into()].into_iter().chain(rest).collect::<Vec<Json>>().into()
}

#[derive(Default)]
pub(super) struct Reply {
    pub outcome: Json,
    pub error: Json,
    pub warnings: Vec<Json>,
}

impl Reply {
    pub fn of(outcome: Json) -> Reply {
        Reply { outcome, ..Reply::default() }
    }

    pub fn failed(error: &Diagnostic, source: &str) -> Reply {
        Reply { error: described(error, source), ..Reply::default() }
    }

    pub fn line(self) -> String {
        let parts = Json::Array(vec![self.outcome, self.error, self.warnings.into()]);
        serde_json::to_string(&parts).expect("a value is JSON") + "\n"
    }
}

pub(super) fn described(diagnostic: &Diagnostic, source: &str) -> Json {
    let is_placed = diagnostic.span.end > 0 && source.get(diagnostic.span.range()).is_some();
    let place = is_placed.then(|| Lines::new(source).locate(source, diagnostic.span.start));
    json!({
        "code": diagnostic.code.as_str(),
        "message": diagnostic.message,
        "help": diagnostic.help,
        "place": place,
        "shown": diagnostic.render(source, None, false),
        "is_memory": diagnostic.code == Code::Memory,
    })
}
