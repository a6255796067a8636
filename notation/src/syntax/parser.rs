//! The cursor over one statement's tokens, and the errors it gives.

use super::{Bracket, Name, Span, Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::limits;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    source: &'a str,
    tokens: &'a [Token],
    position: usize,
    pub depth: usize,
}

impl<'a> Parser<'a> {
    /// There is at least one token.
    pub fn new(source: &'a str, tokens: &'a [Token]) -> Self {
        Parser { source, tokens, position: 0, depth: 0 }
    }

    pub fn rest(&self) -> &'a [Token] {
        &self.tokens[self.position..]
    }

    pub fn peek(&self) -> Option<TokenKind> {
        self.rest().first().map(|token| token.kind)
    }

    /// The span of the last token taken, or of the first if none was.
    pub fn last(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    /// The span of the next token, or of the last at the end.
    pub fn here(&self) -> Span {
        self.rest().first().map_or(self.last(), |token| token.span)
    }

    pub fn advance(&mut self) -> Span {
        self.position += 1;
        self.last()
    }

    pub fn eat(&mut self, kind: TokenKind) -> Option<Span> {
        (self.peek() == Some(kind)).then(|| self.advance())
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let span = self.eat(TokenKind::Name).ok_or_else(|| self.expected(what))?;
        Ok(Name { text: self.text(span).into(), span })
    }

    pub fn names(&mut self, what: &str) -> Parsed<Vec<Name>> {
        let mut names = vec![self.name(what)?];
        while self.eat(TokenKind::Comma).is_some() {
            names.push(self.name(what)?);
        }
        Ok(names)
    }

    /// Counts one more level of nesting; whoever calls it puts `depth` back.
    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            let message = format!("this is nested more than {} levels deep, which is the limit", limits::NESTING);
            return Err(Diagnostic::error(Code::Limit, self.here(), message)
                .with_help("the limit is fixed: give the inner parts names of their own"));
        }
        Ok(())
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        self.descend()?;
        let parsed = limits::with_stack(depth, || parse(self));
        self.depth = depth;
        parsed
    }

    pub fn close(&mut self, bracket: Bracket, open: Span) -> Parsed<Span> {
        let closer = bracket.closer();
        match self.peek() {
            Some(TokenKind::Close(found)) if found == bracket => Ok(self.advance()),
            Some(TokenKind::Close(found)) => {
                let message = format!("{} is closed by `{}`", quoted(self.text(open)), found.closer());
                Err(syntax(self.here(), message).with_help(format!("write `{closer}`")).with_fix(
                    format!("Write `{closer}`"),
                    self.here(),
                    closer,
                ))
            }
            Some(_) => Err(self.expected(&format!("`{closer}`"))),
            None => Err(syntax(open, format!("this {} is never closed", quoted(self.text(open))))
                .with_help(format!("add `{closer}`"))
                .with_fix(format!("Add `{closer}`"), Span::new(self.last().end, self.last().end), closer)),
        }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let (span, text) = (self.here(), self.text(self.here()));
        let found = syntax(span, format!("expected {what}, found {}", quoted(text)));
        match self.peek() {
            None => syntax(span, format!("expected {what} after {}", quoted(text))),
            Some(TokenKind::Invalid) => invalid(span, text),
            Some(TokenKind::Colon) => stray_colon(span),
            Some(TokenKind::Number) if self.position > 0 => {
                found.with_help(format!("write `^{text}` for an exponent, or `*{text}` for a factor"))
            }
            Some(TokenKind::Assign) => found.with_help("`=` binds a name; `==` compares"),
            Some(TokenKind::Keyword(super::Keyword::For)) => {
                found.with_help("`for` belongs in a list, as in `[k^2 for k in 1..5]`")
            }
            _ => found,
        }
    }
}

pub(super) fn syntax(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, span, message)
}

pub(super) fn stray_colon(span: Span) -> Diagnostic {
    syntax(span, "`:` only stands in a point of the projective plane, such as `(0 : 1 : 0)`")
        .with_help("the colon ideal is `colon(I, J)`, and a range is `a..b`")
}

fn invalid(span: Span, text: &str) -> Diagnostic {
    let first = text.chars().next().unwrap_or_default();
    let message = match first {
        '"' | '“' => {
            return syntax(span, "this string is never closed").with_help("end it with `\"` on the same line");
        }
        '\\' if text.len() > 1 => {
            return syntax(span, format!("the LaTeX command {} is not part of the notation", quoted(text))).with_help(
                "understood are `^{…}`, `\\frac`, `\\cdot`, `\\left`, `\\right`, `\\infty` and Greek letters",
            );
        }
        '!'..='~' => format!("`{first}` is not part of the notation"),
        _ if first.is_control() || first.is_whitespace() || first.escape_debug().len() > 1 => {
            format!("the invisible character U+{:04X} is not part of the notation", u32::from(first))
        }
        _ => format!("`{first}` (U+{:04X}) is not part of the notation", u32::from(first)),
    };
    let help = match first {
        '&' => "write `and`",
        '|' => "write `or`",
        '!' | '¬' => "write `not`",
        '∩' => "write `intersect(I, J)`",
        '∪' => "write `union(C, D)`",
        '√' => "write `sqrt(…)`",
        '…' | '⋯' => "write the terms out; a range is `a..b`",
        '⟨' | '⟩' => "write `ideal(…)` for an ideal",
        '\'' | '‘' | '’' => "strings take double quotes",
        '?' => "write `help(name)`",
        '\u{fffd}' => "this character was lost when the text was copied or saved; type it again",
        _ if first.is_alphabetic() => "write an exponent with `^`",
        _ => return syntax(span, message),
    };
    syntax(span, message).with_help(help)
}
