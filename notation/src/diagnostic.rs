//! Errors and warnings, and how a terminal shows them.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::source::Lines;
use crate::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    Syntax,
    UnknownName,
    WrongType,
    DivisionByZero,
    Assertion,
    NoCurve,
    Dimension,
    NotAtOrigin,
    NotACurve,
    NotReduced,
    NotPrimitive,
    RepeatedBranch,
    NotRegular,
    Unsupported,
    Limit,
    /// The user stopped the computation.
    Interrupted,
    /// The deadline passed. Users see it as `limit`.
    Timeout,
    /// The memory limit was reached. Users see it as `limit`.
    Memory,
    /// A binding hides a coordinate.
    Shadowing,
    /// The statement needs the result of one that failed, so there is nothing new to show.
    Withheld,
    /// A fault of this program.
    Internal,
}

impl Code {
    pub fn as_str(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::UnknownName => "unknown-name",
            Code::WrongType => "wrong-type",
            Code::DivisionByZero => "division-by-zero",
            Code::Assertion => "assertion",
            Code::NoCurve => "no-curve",
            Code::Dimension => "dimension",
            Code::NotAtOrigin => "not-at-origin",
            Code::NotACurve => "not-a-curve",
            Code::NotReduced => "not-reduced",
            Code::NotPrimitive => "not-primitive",
            Code::RepeatedBranch => "repeated-branch",
            Code::NotRegular => "not-regular",
            Code::Unsupported => "unsupported",
            Code::Limit | Code::Timeout | Code::Memory => "limit",
            Code::Interrupted => "interrupted",
            Code::Shadowing => "shadowing",
            Code::Withheld => "withheld",
            Code::Internal => "internal",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// An edit that cures a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub replacement: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    pub fixes: Vec<Fix>,
}

/// Characters of a long line that are shown on each side of a span's ends.
const CONTEXT: usize = 400;

impl Diagnostic {
    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Self {
        Diagnostic { code, severity: Severity::Error, span, message: message.into(), help: None, fixes: Vec::new() }
    }

    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn with_fix(mut self, title: impl Into<String>, span: Span, replacement: impl Into<String>) -> Self {
        self.fixes.push(Fix { title: title.into(), span, replacement: replacement.into() });
        self
    }

    /// The message above the lines of `source` that it is about. `origin` names the file.
    pub fn render(&self, source: &str, origin: Option<&str>, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = annotate_snippets::Group::with_title(level.primary_title(&self.message).id(self.code.as_str()));
        if self.span.end > 0 && source.get(self.span.range()).is_some() {
            let start = source[..self.span.start].rfind(['\n', '\r']).map_or(0, |k| k + 1);
            let marked = clip(&source[self.span.range()], CONTEXT);
            let after =
                clip(source[self.span.start + marked.len()..].split(['\n', '\r']).next().unwrap_or(""), CONTEXT);
            let marked = marked.replace("\r\n", "\n").replace('\r', "\n");
            let offset = self.span.start - start;
            let snippet = Snippet::source([&source[start..self.span.start], &marked, after].concat())
                .line_start(Lines::new(&source[..start]).locate(source, start).0)
                .path(origin)
                .annotation(AnnotationKind::Primary.span(offset..offset + marked.len()));
            group = group.element(snippet);
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

/// The first `length` characters.
fn clip(text: &str, length: usize) -> &str {
    text.char_indices().nth(length).map_or(text, |(end, _)| &text[..end])
}

/// The text on one line, cut to a length that suits a message.
pub(crate) fn shortened(text: &str, length: usize) -> String {
    let kept = clip(text, length);
    let line = kept.split_whitespace().collect::<Vec<_>>().join(" ");
    if kept.len() < text.len() { line + "…" } else { line }
}

/// A piece of the user's text inside a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 60))
}

/// `1 branch`, `2 branches`.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (length, lowered) = (name.chars().count(), name.to_lowercase());
    let allowed = if length > 40 { return None } else { length / 3 };
    let near = candidates.into_iter().filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed);
    let distances = near.map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate));
    distances.filter(|(distance, _)| *distance <= allowed).min_by_key(|pair| pair.0).map(|pair| pair.1)
}
