//! Lines: indentation, blank lines and the place of comments.

use super::Ending;
use super::spacing::{is_spaced, signs};
use crate::syntax::{Span, Token, TokenKind, tokenize};

const INDENT: usize = 4;
/// Lines are not indented past this column, which also bounds the size of the result.
const DEEPEST: usize = 60;

struct OpenBracket {
    /// The indentation of the lines inside.
    inside: usize,
    /// That of its own line, which a closing bracket takes when it begins a line.
    outside: usize,
}

/// Every stretch of white space between tokens, and what it should be.
pub(super) fn gaps(source: &str, ending: Ending) -> Vec<(Span, String)> {
    let tokens = tokenize(source);
    let signs = signs(&tokens);
    let mut gaps = Vec::new();
    let mut brackets: Vec<OpenBracket> = Vec::new();
    let mut breaks: Vec<&str> = Vec::new();
    let (mut done, mut line_start, mut margin, mut column, mut continues) = (0, 0, 0, 0, false);
    for (index, &Token { kind, span }) in tokens.iter().enumerate() {
        if kind == TokenKind::Newline {
            breaks.push(&source[span.range()]);
            line_start = span.end;
            continue;
        }
        let spaces = if gaps.is_empty() || !breaks.is_empty() {
            margin = match (brackets.last(), kind) {
                (Some(bracket), TokenKind::Close(_)) => bracket.outside,
                (Some(bracket), _) => bracket.inside,
                (None, _) => INDENT * usize::from(continues || kind.resumes_line()),
            };
            column = 0;
            margin
        } else if kind == TokenKind::Comment {
            // Comments that the author lined up stay so.
            width(&source[line_start..span.start]).saturating_sub(column).max(2)
        } else {
            usize::from(is_spaced(&tokens, &signs, index))
        };
        let kept = if gaps.is_empty() { String::new() } else { line_breaks(&breaks) };
        gaps.push((Span::new(done, span.start), kept + &" ".repeat(spaces)));
        breaks.clear();
        let text = if kind == TokenKind::Comment { source[span.range()].trim_end() } else { &source[span.range()] };
        done = span.start + text.len();
        column += spaces + width(text);
        match kind {
            TokenKind::Open(_) => {
                let next = tokens.get(index + 1).map(|token| token.kind);
                let hangs = matches!(next, Some(TokenKind::Newline | TokenKind::Comment)) || column > DEEPEST;
                let inside = if hangs { (margin + INDENT).min(DEEPEST) } else { column };
                brackets.push(OpenBracket { inside, outside: margin });
            }
            TokenKind::Close(_) => drop(brackets.pop()),
            _ => {}
        }
        if !matches!(kind, TokenKind::Comment | TokenKind::Spacing) {
            continues = kind.continues_line();
        }
    }
    let usual = tokens.iter().rfind(|token| token.kind == TokenKind::Newline).map_or("\n", |t| &source[t.span.range()]);
    let last = if gaps.is_empty() || ending == Ending::Bare { "" } else { breaks.first().unwrap_or(&usual) };
    gaps.push((Span::new(done, source.len()), last.into()));
    gaps
}

/// At most one blank line is kept, with the line ending that was there.
fn line_breaks(breaks: &[&str]) -> String {
    match breaks {
        // Together these two would be one line break.
        ["\r", "\n", ..] => "\r\r".into(),
        _ => breaks[..breaks.len().min(2)].concat(),
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}
