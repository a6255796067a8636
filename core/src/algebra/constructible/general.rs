//! Arithmetic at the general point of a cell.

use std::sync::Arc;

use super::Space;
use super::cell::{Cell, Level};
use super::quotient::{Quotient, Unit};
use crate::Result;

/// A part of a cell that was set aside.
pub(super) enum Aside {
    /// The points of the cell where a polynomial vanishes.
    Zeros(Cell, Unit),
    Whole(Cell),
}

/// A spare variable that stands for a root of an equation.
#[derive(Clone)]
pub(super) struct Root {
    pub(super) level: Arc<Level>,
    /// Whether the equation depends on free parameters. It is then used only to tell what is zero: products of the
    /// differences of roots stay short and easy to cancel as long as they are not reduced.
    pub(super) is_moving: bool,
}

/// The general point of a cell. What is computed with it holds on all of [`General::cell`].
pub(crate) struct General<'a> {
    pub(crate) space: Space<'a>,
    pub(super) cell: Cell,
    /// Equations for spare variables. Any of their solutions serves, so these are never split into cases.
    pub(super) roots: Vec<Root>,
    /// Polynomials in the roots that are nonzero whichever solutions are taken.
    pub(super) root_units: Vec<Unit>,
    pub(super) asides: Vec<Aside>,
}

impl<'a> General<'a> {
    pub(crate) fn new(space: Space<'a>, cell: Cell) -> Self {
        General { space, cell, roots: Vec::new(), root_units: Vec::new(), asides: Vec::new() }
    }

    /// What is left of the cell.
    pub(crate) fn cell(&self) -> &Cell {
        &self.cell
    }

    pub(super) fn levels(&self) -> impl DoubleEndedIterator<Item = &Arc<Level>> {
        self.cell.levels().chain(self.roots.iter().map(|root| &root.level))
    }

    /// Modulo all equations but those of moving roots.
    pub(crate) fn reduced(&self, a: Quotient) -> Result<Quotient> {
        let fixed = self.roots.iter().filter(|root| !root.is_moving).map(|root| &root.level);
        let mut levels = self.cell.levels().chain(fixed).rev();
        self.space.cancelled(levels.try_fold(a, |a, level| level.remainder(&self.space, a))?)
    }

    /// Modulo all equations. It is written as 0 if it lies in their ideal.
    pub(super) fn remainder(&self, a: Quotient) -> Result<Quotient> {
        self.levels().rev().try_fold(a, |a, level| level.remainder(&self.space, a))
    }

    /// Σ a·b.
    pub(crate) fn dot(&self, pairs: &[(&Quotient, &Quotient)]) -> Result<Quotient> {
        self.reduced(self.space.plain_dot(pairs)?)
    }

    pub(crate) fn mul(&self, a: &Quotient, b: &Quotient) -> Result<Quotient> {
        self.dot(&[(a, b)])
    }

    pub(crate) fn power(&self, a: &Quotient, n: i64) -> Result<Quotient> {
        let mut power = self.space.integer(1);
        for bit in (0..i64::BITS - n.leading_zeros()).rev() {
            power = self.mul(&power, &power)?;
            if n >> bit & 1 == 1 {
                power = self.mul(&power, a)?;
            }
        }
        Ok(power)
    }

    /// `target −= factor · source`, as far as both reach.
    pub(crate) fn subtract(&self, target: &mut [Quotient], factor: &Quotient, source: &[Quotient]) -> Result<()> {
        let (one, minus) = (self.space.integer(1), self.space.negated(factor)?);
        for (entry, other) in target.iter_mut().zip(source) {
            if !factor.is_plainly_zero() && !other.is_plainly_zero() {
                *entry = self.dot(&[(entry, &one), (&minus, other)])?;
            }
        }
        Ok(())
    }
}
