//! An ideal modulo its conductor, as dense rows with the branches side by side.

use std::ops::Range;

use super::Tuned;
use super::apery::Basis;
use super::{Module, Outline};
use crate::Result;
use crate::size::AsSize;
use crate::sorting::Arrange;

pub(crate) struct Subspace<E> {
    /// For each block of columns, its branch and its exponents. The widest come first.
    pub(super) blocks: Vec<(usize, Range<i64>)>,
    /// By the position at which they lead.
    pub(super) rows: Vec<Vec<E>>,
    /// The positions of the columns, and of the leads of the rows.
    pub(super) positions: Vec<i64>,
    pub(super) leads: Vec<i64>,
}

/// The dimension of an ideal modulo its conductor.
pub(crate) fn dimension(outline: &Outline, conductor: &[i64]) -> usize {
    (conductor.iter().zip(&outline.layout.origin).map(|(end, least)| end - least).sum::<i64>() - outline.colength())
        .as_size()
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
        let columns =
            blocks.iter().flat_map(|(branch, exponents)| exponents.clone().map(|k| layout.position(*branch, k)));
        let mut space = Subspace { positions: columns.collect(), blocks, rows: Vec::new(), leads: Vec::new() };
        // The search holds a second copy.
        module.budget.reserve_items::<[E; 2]>(space.positions.len().saturating_mul(dimension(outline, conductor)))?;
        let mut basis = Basis::complete(field, module, layout, bound)?;
        for position in 0..bound {
            module.budget.check()?;
            // Rows that lead past the conductor are spanned by the others, once the conductor is cut off.
            let (branch, exponent) = layout.locate(position);
            if exponent < conductor[branch]
                && let Some(row) = basis.multiple(position)?
            {
                let entry = |position: &i64| {
                    usize::try_from(position - row.start).ok().and_then(|index| row.entries.get(index))
                };
                space.rows.push(
                    space.positions.iter().map(|at| entry(at).cloned().unwrap_or_else(|| field.zero())).collect(),
                );
                space.leads.push(position);
            }
        }
        Ok(space)
    }

    /// The branch and the exponent of each column.
    pub(super) fn columns(&self) -> impl Iterator<Item = (usize, i64)> {
        self.blocks.iter().flat_map(|(branch, exponents)| exponents.clone().map(|exponent| (*branch, exponent)))
    }

    /// The column at which each block starts, and last the width.
    pub(super) fn offsets(&self) -> Vec<usize> {
        let ends = self.blocks.iter().scan(0, |end, block| {
            *end += (block.1.end - block.1.start).as_size();
            Some(*end)
        });
        std::iter::once(0).chain(ends).collect()
    }
}
