//! Tokens. Each kind covers all its spellings: ASCII, Unicode and LaTeX.

use super::{Operator, Span};

pub const KEYWORDS: &[&str] = &[
    "use",
    "assert",
    "coords",
    "field",
    "param",
    "arithmetic",
    "for",
    "if",
    "then",
    "else",
    "in",
    "not",
    "and",
    "or",
    "inf",
    "true",
    "false",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Number,
    Name,
    Text,
    Keyword(Keyword),
    /// Any binary operator but `^` and `..`, words like `in` included.
    Operator(Operator),
    Caret,
    /// A whole exponent such as `⁻¹²`.
    Superscript,
    Frac,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Colon,
    Dot,
    DotDot,
    Assign,
    Semicolon,
    Newline,
    Comment,
    /// LaTeX that only lays out, such as `\,` and `$`.
    Spacing,
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub(super) fn closer(self) -> char {
        match self {
            Bracket::Round => ')',
            Bracket::Square => ']',
            Bracket::Curly => '}',
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Use,
    Assert,
    Coords,
    Field,
    Param,
    Arithmetic,
    For,
    If,
    /// This and `else` are keywords only where an `if` waits for them, and names elsewhere.
    Then,
    Else,
    Not,
    Infinity,
    True,
    False,
}

impl Keyword {
    /// These words are keywords only at the start of a statement, and names elsewhere.
    pub fn starts_statement(self) -> bool {
        use Keyword::*;
        matches!(self, Use | Assert | Coords | Field | Param | Arithmetic)
    }
}

impl TokenKind {
    /// Whether a statement goes on past a line break after this token.
    pub fn continues_line(self) -> bool {
        use TokenKind::*;
        matches!(self, Operator(_) | Caret | DotDot | Assign | Comma | Open(_) | Keyword(self::Keyword::Not))
            || self.resumes_line()
    }

    /// Whether a statement goes on past a line break before this token.
    pub fn resumes_line(self) -> bool {
        matches!(self, TokenKind::Keyword(Keyword::Then | Keyword::Else))
    }

    pub fn ends_operand(self) -> bool {
        use self::Keyword::{False, Infinity, True};
        use TokenKind::*;
        matches!(self, Number | Name | Text | Superscript | Close(_) | Keyword(Infinity | True | False))
    }
}
