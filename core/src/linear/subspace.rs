//! An ideal modulo its conductor, as dense rows with the branches side by side.

use std::ops::Range;

use super::apery::Basis;
use super::row::Row;
use super::{Layout, Tuned};
use super::{Module, Outline};
use crate::Result;
use crate::algebra::field::Field;
use crate::sorting::Arrange;

pub(crate) struct Subspace<E> {
    /// For each block of columns, its branch and its exponents. The widest come first.
    pub(super) blocks: Vec<(usize, Range<i64>)>,
    pub(super) rows: Vec<Vec<E>>,
}

/// The dimension of an ideal modulo its conductor.
pub(crate) fn dimension(outline: &Outline, conductor: &[i64]) -> usize {
    (conductor.iter().zip(&outline.layout.origin).map(|(end, least)| end - least).sum::<i64>() - outline.colength())
        as usize
}

impl<E: Clone> Subspace<E> {
    pub(crate) fn new<F: Tuned<Element = E>>(
        field: &F,
        module: &Module,
        outline: &Outline,
        conductor: &[i64],
    ) -> Result<Self> {
        let (layout, bound) = (&outline.layout, outline.bound());
        let mut blocks: Vec<_> =
            layout.origin.iter().zip(conductor).map(|(least, end)| *least..*end).enumerate().collect();
        blocks.arrange_by_key(|block| block.1.start - block.1.end);
        let mut space = Subspace { blocks, rows: Vec::new() };
        // The search holds a second copy.
        module.budget.reserve_items::<[E; 2]>(space.width().saturating_mul(dimension(outline, conductor)))?;
        let mut basis = Basis::complete(field, module, layout, bound)?;
        for position in 0..bound {
            module.budget.check()?;
            // Rows that lead past the conductor are spanned by the others, once the conductor is cut off.
            let (branch, exponent) = layout.locate(position);
            if exponent < conductor[branch] {
                space.rows.extend(basis.multiple(position)?.map(|row| space.dense(field, layout, &row)));
            }
        }
        Ok(space)
    }

    fn dense<F: Field<Element = E>>(&self, field: &F, layout: &Layout, row: &Row<E>) -> Vec<E> {
        let entry = |position: i64| {
            usize::try_from(position - row.start).ok().and_then(|index| row.entries.get(index).cloned())
        };
        let positions = self.blocks.iter().flat_map(|(branch, exponents)| {
            layout.positions(*branch, exponents.start).take((exponents.end - exponents.start) as usize)
        });
        positions.map(|position| entry(position).unwrap_or_else(|| field.zero())).collect()
    }

    /// The column at which each block starts, and last the width.
    pub(super) fn offsets(&self) -> Vec<usize> {
        let ends = self.blocks.iter().scan(0, |end, block| {
            *end += (block.1.end - block.1.start) as usize;
            Some(*end)
        });
        std::iter::once(0).chain(ends).collect()
    }

    fn width(&self) -> usize {
        self.offsets()[self.blocks.len()]
    }
}
