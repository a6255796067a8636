//! One statement of a program.

use std::sync::{Arc, OnceLock};

use super::reparse::Shift;
use crate::environment::Key;
use crate::syntax::{Span, Statement};

/// What a statement may change.
#[derive(Default)]
pub(super) struct Writes {
    pub keys: Vec<Key>,
    /// The current curve is replaced for certain, not just possibly.
    pub is_curve: bool,
}

/// A statement and its place in the program.
pub(super) struct Step {
    pub cell: usize,
    pub span: Span,
    /// Its spans may be those of an earlier version.
    pub parsed: Arc<Statement>,
    pub writes: Writes,
    placed: OnceLock<Box<Statement>>,
}

impl Step {
    pub fn new(cell: usize, span: Span, parsed: Arc<Statement>, writes: Writes) -> Step {
        Step { cell, span, parsed, writes, placed: OnceLock::new() }
    }

    /// With the spans of this version.
    pub fn statement(&self) -> &Statement {
        if self.parsed.span == self.span {
            return &self.parsed;
        }
        self.placed.get_or_init(|| self.shift().statement((*self.parsed).clone()).into())
    }

    pub fn shift(&self) -> Shift {
        Shift { from: self.parsed.span.start, to: self.span.start }
    }
}
