//! Places in a program of several cells.

use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub cell: usize,
    pub offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    pub cell: usize,
    pub span: Span,
}

impl Location {
    pub(super) fn start(self) -> Place {
        Place { cell: self.cell, offset: self.span.start }
    }
}
