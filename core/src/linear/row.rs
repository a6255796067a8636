//! A tuple of series as one dense row that starts at its leading position and knows how far it is exact.

use std::sync::Arc;

use super::{Layout, NEVER, Tuned};
use crate::algebra::number::Scalar;
use crate::algebra::polynomial::{EXACT, Series};
use crate::size::AsSize;
use crate::{Budget, Result};

/// The first entry is not zero. A row without entries is zero as far as it is known, and starts there.
#[derive(Clone, Debug)]
pub(super) struct Row<E> {
    pub(super) start: i64,
    /// Shared, since a multiple by a monomial is the same entries at another start.
    pub(super) entries: Arc<Vec<E>>,
    pub(super) known: i64,
}

/// A dense series, to multiply one branch of a row by.
#[derive(Clone, Debug)]
pub(super) struct Factor<E> {
    pub(super) order: i64,
    pub(super) entries: Vec<E>,
    pub(super) precision: i64,
}

fn offset(a: i64, b: i64) -> i64 {
    if a == NEVER || b == NEVER { NEVER } else { a + b }
}

/// Arithmetic on rows, each of which keeps `width` positions and none from `cap` on.
pub(super) struct Rows<'a, F> {
    pub(super) field: &'a F,
    pub(super) layout: &'a Layout,
    pub(super) width: i64,
    pub(super) cap: i64,
    pub(super) budget: &'a Budget,
}

impl<F: Tuned> Rows<'_, F> {
    pub(super) fn zeros(&self, length: i64) -> Result<Vec<F::Element>> {
        self.budget.reserve_items::<F::Element>(length.as_size())?;
        Ok(vec![self.field.zero(); length.as_size()])
    }

    pub(super) fn factor(&self, series: &Series<Scalar>, window: i64) -> Result<Factor<F::Element>> {
        let order = series.floor().at_most(NEVER);
        let series = series.clone().truncated(order.saturating_add(window));
        let mut entries = self.zeros(series.terms.last().map_or(0, |last| last.0 - order + 1))?;
        series.terms.iter().for_each(|(k, a)| entries[(k - order).as_size()] = self.field.import(a));
        Ok(Factor { order, entries, precision: series.precision.at_most(NEVER) })
    }

    /// The product of two factors, as far as `end`.
    pub(super) fn product(
        &self,
        a: &Factor<F::Element>,
        b: &Factor<F::Element>,
        end: i64,
    ) -> Result<Factor<F::Element>> {
        let order = offset(a.order, b.order);
        let mut precision = offset(a.precision, b.order).min(offset(b.precision, a.order));
        if a.entries.is_empty() || b.entries.is_empty() {
            return Ok(Factor { order: precision, entries: Vec::new(), precision });
        }
        if order + (a.entries.len() + b.entries.len()) as i64 - 1 > end {
            precision = precision.min(end.max(order));
        }
        let (a, b) = if a.entries.len() <= b.entries.len() { (a, b) } else { (b, a) };
        Ok(Factor {
            order,
            entries: self.field.convolve(
                &a.entries,
                &b.entries,
                precision.saturating_sub(order).as_size(),
                self.budget,
            )?,
            precision,
        })
    }

    pub(super) fn row(&self, tuple: &[Series<Scalar>], window: i64) -> Result<Row<F::Element>> {
        self.interleave(tuple.iter().map(|series| self.factor(series, window)).collect::<Result<_>>()?)
    }

    fn interleave(&self, parts: Vec<Factor<F::Element>>) -> Result<Row<F::Element>> {
        let position = |branch, exponent| self.layout.position(branch, exponent);
        let filled = || parts.iter().enumerate().filter(|(_, part)| !part.entries.is_empty());
        let mut known =
            parts.iter().enumerate().map(|(branch, part)| position(branch, part.precision)).min().expect("a branch");
        let start = filled().map(|(branch, part)| position(branch, part.order)).min().unwrap_or(NEVER);
        let end = filled()
            .map(|(branch, part)| position(branch, part.order + part.entries.len() as i64 - 1) + 1)
            .max()
            .unwrap_or(0);
        let most = start.saturating_add(self.width).min(self.cap);
        if end > most {
            known = known.min(most);
        }
        let end = end.min(known);
        let mut entries = self.zeros(end.saturating_sub(start).max(0))?;
        for (branch, part) in parts.into_iter().enumerate().filter(|(_, part)| !part.entries.is_empty()) {
            for (position, entry) in
                self.layout.positions(branch, part.order).take_while(|position| *position < end).zip(part.entries)
            {
                entries[(position - start).as_size()] = entry;
            }
        }
        Ok(self.trimmed(start, entries, known))
    }

    /// Drops the zeros at both ends. Returns how many stood in front, unless all were zero.
    fn trim(&self, entries: &mut Vec<F::Element>) -> Option<usize> {
        entries.truncate(entries.iter().rposition(|entry| !self.field.is_zero(entry)).map_or(0, |last| last + 1));
        let skipped = entries.iter().position(|entry| !self.field.is_zero(entry));
        entries.drain(..skipped.unwrap_or(0));
        skipped
    }

    fn trimmed(&self, start: i64, mut entries: Vec<F::Element>, known: i64) -> Row<F::Element> {
        let skipped = self.trim(&mut entries);
        Row { start: skipped.map_or(known, |skipped| start + skipped as i64), entries: Arc::new(entries), known }
    }

    /// The part of a row on one branch.
    pub(super) fn part(&self, row: &Row<F::Element>, branch: usize) -> Factor<F::Element> {
        let (first, precision) =
            (self.layout.exponent_from(branch, row.start), self.layout.exponent_from(branch, row.known));
        if row.entries.is_empty() {
            return Factor { order: precision, entries: Vec::new(), precision };
        }
        let mut entries: Vec<_> = self
            .layout
            .positions(branch, first)
            .map_while(|position| row.entries.get((position - row.start).as_size()).cloned())
            .collect();
        let skipped = self.trim(&mut entries);
        Factor { order: skipped.map_or(precision, |skipped| first + skipped as i64), entries, precision }
    }

    /// The same as a series.
    pub(super) fn series(&self, row: &Row<F::Element>, branch: usize) -> Series<Scalar> {
        let Factor { order, entries, precision } = self.part(row, branch);
        let terms = entries.iter().enumerate().filter(|term| !self.field.is_zero(term.1));
        let terms = terms.map(|(offset, a)| (order + offset as i64, self.field.export(a))).collect();
        Series { terms, precision: if precision == NEVER { EXACT } else { precision.into() } }
    }

    /// The product of a row with a tuple.
    pub(super) fn times(&self, row: &Row<F::Element>, factors: &[Factor<F::Element>]) -> Result<Row<F::Element>> {
        let parts: Vec<_> = (0..factors.len()).map(|branch| self.part(row, branch)).collect();
        let starts = parts
            .iter()
            .zip(factors)
            .enumerate()
            .map(|(branch, (a, b))| self.layout.position(branch, offset(a.order, b.order)));
        let end = starts.min().expect("a branch").saturating_add(self.width).min(self.cap);
        let products = parts
            .iter()
            .zip(factors)
            .enumerate()
            .map(|(branch, (a, b))| self.product(a, b, self.layout.exponent_from(branch, end)));
        self.interleave(products.collect::<Result<_>>()?)
    }

    pub(super) fn normalized(&self, mut row: Row<F::Element>) -> Row<F::Element> {
        self.field.normalize(Arc::make_mut(&mut row.entries).as_mut_slice());
        row
    }

    /// Cancels the leading term of `row` with `by`, which starts at the same position.
    pub(super) fn reduced(&self, row: Row<F::Element>, by: &Row<F::Element>) -> Row<F::Element> {
        let known = row.known.min(by.known);
        let mut entries = Arc::unwrap_or_clone(row.entries);
        let length = entries.len().max(by.entries.len()).min(known.saturating_sub(row.start).as_size());
        entries.resize(length, self.field.zero());
        self.field.eliminate(&mut entries, &by.entries[..by.entries.len().min(length)], 0, 0);
        self.trimmed(row.start, entries, known)
    }
}
