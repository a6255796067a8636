//! Making the values of a module with several branches constant on a cell.
//!
//! They are determined by the dimensions of the parts of order at least α, and by duality by those of the forms that
//! vanish on the module. For two branches the dimensions are read from the leads of a Bruhat basis. Further branches are
//! fixed one exponent at a time, as in the ordinary search, and only the entries that move a lead are tested.

use std::cmp::Reverse;
use std::ops::Range;

use super::nonzero;
use super::span::Span;
use crate::Result;
use crate::algebra::constructible::{General, Quotient};
use crate::size::AsSize;
use crate::sorting::Arrange;

/// The lead of a row that is zero in a block.
const NONE: usize = usize::MAX;

#[derive(Clone)]
struct Adapted {
    /// Its first nonzero column in each of the first two blocks.
    leads: [usize; 2],
    entries: Vec<Quotient>,
}

/// A row with the inverse of its entry in some column.
pub(super) struct Pivot {
    column: usize,
    entries: Vec<Quotient>,
    inverse: Quotient,
}

impl Pivot {
    fn clear(&self, general: &General, row: &mut [Quotient]) -> Result<()> {
        general.subtract(row, &general.mul(&row[self.column], &self.inverse)?, &self.entries)
    }
}

/// Takes out rows with distinct leads among some columns, and leaves the others zero there.
pub(super) fn echelon(
    general: &mut General,
    rows: &mut Vec<Vec<Quotient>>,
    columns: Range<usize>,
) -> Result<Vec<Pivot>> {
    let mut pivots = Vec::new();
    for column in columns {
        if let Some((index, inverse)) = nonzero(general, &rows.iter().map(|row| &row[column]).collect::<Vec<_>>())? {
            let pivot = Pivot { column, entries: rows.remove(index), inverse };
            rows.iter_mut().try_for_each(|row| pivot.clear(general, row))?;
            pivots.push(pivot);
        }
    }
    Ok(pivots)
}

/// The span must be complete.
pub(super) fn fix_values(general: &mut General, span: &mut Span) -> Result<()> {
    if span.origin.len() == 1 {
        return Ok(());
    }
    let gaps: Vec<i64> = (0..span.bound()).filter(|position| !span.is_led(*position)).collect();
    let forms = gaps.iter().map(|gap| span.form(general, *gap)).collect::<Result<Vec<_>>>()?;
    let mut blocks = vec![Vec::new(); span.origin.len()];
    for position in (0..span.bound().max(0).as_size()).rev() {
        if forms.iter().any(|form| form.get(position).is_some_and(|entry| !entry.is_plainly_zero())) {
            blocks[span.locate(position as i64).0].push(position);
        }
    }
    blocks.arrange_by_key(|block| Reverse(block.len()));
    let (columns, mut ends) = (blocks.concat(), vec![0]);
    blocks.iter().for_each(|block| ends.push(ends[ends.len() - 1] + block.len()));
    let row = |form: &Vec<Quotient>| columns.iter().map(|at| form.get(*at).cloned().unwrap_or_default()).collect();
    let basis = bruhat(general, forms.iter().map(row).collect(), [ends[1], ends[2]])?;
    descend(general, basis, &ends[2..])
}

/// Rows with distinct leads in each of two blocks, by falling leads.
fn bruhat(general: &mut General, mut rows: Vec<Vec<Quotient>>, ends: [usize; 2]) -> Result<Vec<Adapted>> {
    let first = echelon(general, &mut rows, 0..ends[0])?;
    let mut second = echelon(general, &mut rows, ends[0]..ends[1])?;
    let mut basis: Vec<_> = rows.into_iter().map(|entries| Adapted { leads: [NONE; 2], entries }).collect();
    basis.extend(
        second.iter().rev().map(|pivot| Adapted { leads: [NONE, pivot.column], entries: pivot.entries.clone() }),
    );
    for Pivot { column: lead, mut entries, .. } in first.into_iter().rev() {
        let mut leads = [lead, NONE];
        for column in ends[0]..ends[1] {
            if let Some(owner) = second.iter().find(|pivot| pivot.column == column) {
                owner.clear(general, &mut entries)?;
            } else if let Some(inverse) = general.inverse(&entries[column])? {
                second.push(Pivot { column, entries: entries.clone(), inverse });
                leads[1] = column;
                break;
            }
        }
        basis.push(Adapted { leads, entries });
    }
    Ok(basis)
}

/// Goes through the flag of the last block, and for each of its subspaces through the blocks before. `ends` has the
/// start of the third block, and the end of each from there on.
fn descend(general: &mut General, mut basis: Vec<Adapted>, ends: &[usize]) -> Result<()> {
    let [.., start, end] = *ends else { return Ok(()) };
    let mut has_changed = true;
    for column in start..=end {
        general.space.budget.check()?;
        if has_changed && ends.len() > 2 {
            let narrowed = basis.iter().map(|row| Adapted { leads: row.leads, entries: row.entries[..start].to_vec() });
            let narrowed = narrowed.filter(|row| !row.entries.iter().all(Quotient::is_plainly_zero));
            descend(general, narrowed.collect(), &ends[..ends.len() - 1])?;
        }
        has_changed = column < end && restrict(general, &mut basis, column)?;
    }
    Ok(())
}

/// Passes to the subspace that is zero in a column of a later block, and tells whether that is smaller.
fn restrict(general: &mut General, basis: &mut Vec<Adapted>, column: usize) -> Result<bool> {
    // Any of the rows that are zero in both blocks can clear all the others without moving a lead.
    let idle = basis.iter().take_while(|row| row.leads == [NONE; 2]).count();
    let mut current = None;
    if let Some((at, inverse)) =
        nonzero(general, &basis[..idle].iter().map(|row| &row.entries[column]).collect::<Vec<_>>())?
    {
        current = Some((Pivot { column, entries: basis.remove(at).entries, inverse }, NONE));
    }
    for mut row in std::mem::take(basis) {
        // A row that the pivot does not exceed takes its place, and their combination has the lesser leads.
        let is_record = current.as_ref().is_none_or(|(_, lead)| row.leads[1] > *lead);
        let inverse = if is_record { general.inverse(&row.entries[column])? } else { None };
        let next = inverse.map(|inverse| (Pivot { column, entries: row.entries.clone(), inverse }, row.leads[1]));
        match &current {
            Some((pivot, lead)) if next.is_some() || !is_record => {
                pivot.clear(general, &mut row.entries)?;
                row.leads[1] = row.leads[1].min(*lead);
                basis.push(row);
            }
            _ if next.is_none() => basis.push(row),
            _ => {}
        }
        current = next.or(current);
    }
    Ok(current.is_some())
}
