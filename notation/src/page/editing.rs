//! What the page's editor asks as one types.

use std::time::Duration;

use serde_json::{Value, json};

use super::MEMORY_BYTES;
use super::places::Places;
use crate::diagnostic::Severity;
use crate::ide::{Analysis, Cache, Limits, NameKind, Place};
use crate::span::Span;
use crate::syntax::{Operator, TokenKind, tokenize};
use crate::view::html_of_prose;

/// A hover waits behind a check, which has no thread of its own here. What takes longer is left to the run.
const CHECK_TIME: Duration = Duration::from_millis(200);

pub(super) struct Document<'a> {
    text: &'a str,
    places: Places,
    analysis: Analysis,
}

fn limits() -> Limits {
    Limits { memory: MEMORY_BYTES / 2, ..Limits::default() }
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str, cache: &Cache) -> Self {
        let analysis = Analysis::new(vec![text.into()], cache.clone()).within(limits());
        Document { text, places: Places::of(text), analysis }
    }

    /// `None` if the text is too long to be read.
    fn place(&self, at: usize) -> Option<Place> {
        (!self.analysis.is_too_long()).then(|| Place { cell: 0, offset: self.places.bytes(self.text, at) })
    }

    pub fn colours(&self) -> Value {
        if self.analysis.is_too_long() {
            return json!([]);
        }
        let tokens = tokenize(self.text).into_iter().filter_map(|token| Some((token.span, token_colour(token.kind)?)));
        let names = self.analysis.names(0).filter_map(|name| Some((name.location.span, name_colour(name.kind)?)));
        tokens.chain(names).map(|(span, kind)| self.places.at(span, json!({ "kind": kind }))).collect()
    }

    pub fn diagnostics(&self) -> Value {
        let found = self.analysis.diagnostics(Limits { timeout: CHECK_TIME, ..limits() });
        // The notes say that a statement was not checked.
        let shown = found.iter().filter(|found| found.severity != Severity::Note && !self.analysis.is_too_long());
        shown.map(|found| self.places.diagnostic(found)).collect()
    }

    pub fn hover(&self, at: usize) -> Option<Value> {
        let (span, html) = self.analysis.hover_html(self.place(at)?, limits())?;
        Some(self.places.at(span, json!({ "html": html })))
    }

    pub fn completions(&self, at: usize) -> Value {
        let found = self.place(at).map(|place| self.analysis.complete(place)).unwrap_or_default();
        let items = found.items.iter().map(|item| {
            let html = html_of_prose(&item.documentation);
            json!({ "label": item.label, "kind": item.kind.name(), "detail": item.detail, "html": html })
        });
        self.places.at(Span::new(found.range.start, found.range.end), json!({ "items": items.collect::<Vec<_>>() }))
    }
}

fn token_colour(kind: TokenKind) -> Option<&'static str> {
    match kind {
        TokenKind::Number | TokenKind::Superscript => Some("number"),
        TokenKind::Text => Some("string"),
        TokenKind::Keyword(_) | TokenKind::Operator(Operator::In | Operator::NotIn) => Some("keyword"),
        TokenKind::Comment | TokenKind::Spacing => Some("comment"),
        _ => None,
    }
}

fn name_colour(kind: NameKind) -> Option<&'static str> {
    match kind {
        NameKind::Builtin | NameKind::Function => Some("function"),
        NameKind::Curve => Some("curve"),
        NameKind::Coordinate => Some("coordinate"),
        NameKind::Parameter => Some("parameter"),
        NameKind::Variable => None,
    }
}
