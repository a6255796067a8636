//! From text to a tree. Knows nothing of names or values, and accepts any text, however broken.

mod boundaries;
mod conditional;
mod expression;
mod foreign;
mod lexer;
mod parser;
mod spelling;
mod statement;
#[cfg(test)]
mod tests;
mod token;
mod tree;

pub use boundaries::is_incomplete;
pub(crate) use foreign::foreign_ring;
pub use lexer::tokenize;
pub use spelling::canonical;
pub(crate) use spelling::{greek_command, is_subscript};
pub use statement::parse;
pub use token::{Bracket, KEYWORDS, Keyword, Token, TokenKind};
pub use tree::{Clause, Expr, ExprKind, Link, Meaning, Name, Operator, Program, Statement, StatementKind};

pub use crate::span::Span;
