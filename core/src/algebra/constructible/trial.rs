//! Taking case distinctions back.
//!
//! What is left of a cell is dense in it, unless one of its equations was split. So a closed condition that holds on what
//! is left holds on all of it, and the cases that its proof distinguished need not be run. Nor need those of an attempt
//! that led nowhere.

use std::sync::Arc;

use super::cell::Cell;
use super::general::{General, Root};
use super::quotient::Unit;

/// An earlier state of a general point.
pub(crate) struct Mark {
    cell: Cell,
    asides: usize,
    roots: Vec<Root>,
    root_units: Vec<Unit>,
}

impl General<'_> {
    pub(crate) fn mark(&self) -> Mark {
        let (roots, root_units) = (self.roots.clone(), self.root_units.clone());
        Mark { cell: self.cell.clone(), asides: self.asides.len(), roots, root_units }
    }

    /// Forgets the roots and the units since a mark, and tells how many cases that had set aside. No function that has
    /// been divided by those units, or holds those roots, may be used again.
    pub(crate) fn take_back(&mut self, mark: Mark) -> usize {
        let cases = self.asides.len() - mark.asides;
        (self.roots, self.root_units) = (mark.roots, mark.root_units);
        // A split stands, with the units that its factors may divide by.
        if self.cell.levels().zip(mark.cell.levels()).all(|(now, before)| Arc::ptr_eq(now, before)) {
            self.cell = mark.cell;
            self.asides.truncate(mark.asides);
        }
        cases
    }
}
