//! Which `then` and `else` are keywords. They were names before there were conditional expressions, and stay names
//! wherever no `if` waits for them.

use super::{Keyword, TokenKind, canonical};

#[derive(Default)]
pub(super) struct Conditionals {
    /// The keyword that each open conditional needs next, innermost last.
    awaited: Vec<Keyword>,
    /// For each open bracket, whether a `for` has come in it. An `if` after an operand is then a filter.
    brackets: Vec<bool>,
    after_operand: bool,
    at_line_start: bool,
}

impl Conditionals {
    /// The true kind of the next token. `rest` is the text after it, without the blanks in front.
    pub fn read(&mut self, mut kind: TokenKind, text: &str, rest: &str) -> TokenKind {
        let begins_statement = match kind {
            TokenKind::Name => rest.starts_with(['=', '≔']) && !rest.starts_with("==") || rest.starts_with(":="),
            TokenKind::Keyword(keyword) => keyword.starts_statement(),
            _ => false,
        };
        // What a broken statement left open ends with it.
        if begins_statement && self.at_line_start && self.after_operand {
            *self = Conditionals::default();
        }
        self.at_line_start = kind == TokenKind::Newline;
        match kind {
            TokenKind::Newline | TokenKind::Comment | TokenKind::Spacing => return kind,
            TokenKind::Semicolon => *self = Conditionals::default(),
            TokenKind::Open(_) => self.brackets.push(false),
            TokenKind::Close(_) => drop(self.brackets.pop()),
            TokenKind::Keyword(Keyword::For) => self.brackets.last_mut().into_iter().for_each(|seen| *seen = true),
            TokenKind::Keyword(Keyword::If) if !(self.after_operand && self.brackets.last() == Some(&true)) => {
                self.awaited.extend([Keyword::Else, Keyword::Then]);
            }
            TokenKind::Name if self.after_operand => {
                let is_written =
                    |next: &mut Keyword| canonical(text) == if *next == Keyword::Then { "then" } else { "else" };
                kind = self.awaited.pop_if(is_written).map_or(kind, TokenKind::Keyword);
            }
            _ => {}
        }
        self.after_operand = kind.ends_operand();
        kind
    }
}
