//! A basis that is adapted to the filtrations of two branches at once, and kept so while the space shrinks.
//!
//! Any two flags have such a basis: that is the Bruhat decomposition.

use std::cmp::Reverse;

use crate::algebra::field::{Echelon, Field, lead};
use crate::{Budget, Result};

/// The lead of a row that is zero in a block. The inner loops compare it like any other.
pub(super) const NONE: usize = usize::MAX;

#[derive(Clone)]
pub(super) struct Adapted<E> {
    /// Its first nonzero column in each of the first two blocks.
    pub(super) leads: [usize; 2],
    pub(super) entries: Vec<E>,
}

/// Rows with distinct leads in the first block and in the second, sorted by falling leads.
pub(super) struct Bruhat<E>(pub(super) Vec<Adapted<E>>);

impl<E: Clone> Bruhat<E> {
    /// The blocks end at the columns `ends`.
    pub(super) fn new<F: Field<Element = E>>(
        field: &F,
        rows: Vec<Vec<E>>,
        ends: [usize; 2],
        budget: &Budget,
    ) -> Result<Self> {
        let mut leading = Echelon::new(ends[0]);
        let rest = rows
            .into_iter()
            .filter_map(|row| leading.insert(field, row, budget).transpose())
            .collect::<Result<Vec<_>>>()?;
        let falling = rest
            .into_iter()
            .map(|row| (NONE, row))
            .chain(leading.0.into_iter().enumerate().rev().filter_map(|(first, row)| Some((first, row?))));
        let (mut adapted, mut owners): (Vec<Adapted<E>>, _) = (Vec::new(), vec![NONE; ends[1]]);
        for (first, mut entries) in falling {
            budget.check()?;
            let (skip, mut second) = (first.min(ends[0]), lead(field, &entries, ends[0]..ends[1]));
            while let Some(column) = second.filter(|column| owners[*column] != NONE) {
                field.pace(budget)?;
                let pivot = &adapted[owners[column]];
                let from = pivot.leads[0].min(ends[0]);
                field.eliminate(&mut entries[skip..], &pivot.entries[from..], from - skip, column - skip);
                second = lead(field, &entries, column + 1..ends[1]);
            }
            if let Some(column) = second {
                field.prepare(&mut entries, column);
                owners[column] = adapted.len();
            }
            adapted.push(Adapted { leads: [first, second.unwrap_or(NONE)], entries });
        }
        adapted.sort_by_key(|row| Reverse(row.leads));
        Ok(Bruhat(adapted))
    }

    /// A copy with only the first `width` columns and then those of `kept`, less rows that become zero.
    pub(super) fn narrowed<F: Field<Element = E>>(&self, field: &F, width: usize, kept: &[usize]) -> Self {
        let rows = self.0.iter().map(|row| {
            let mut entries = Vec::with_capacity(width + kept.len());
            entries.extend_from_slice(&row.entries[..width]);
            entries.extend(kept.iter().map(|column| row.entries[*column].clone()));
            Adapted { leads: row.leads, entries }
        });
        Bruhat(
            rows.filter(|row| row.leads != [NONE; 2] || row.entries.iter().any(|entry| !field.is_zero(entry)))
                .collect(),
        )
    }

    /// Visits the rows that are nonzero in a column and whose leads no other such row exceeds in both blocks.
    pub(super) fn maximal<F: Field<Element = E>>(&self, field: &F, column: usize, mut visit: impl FnMut(usize)) {
        // The first leads fall, so a row is maximal if its second lead is a record.
        let mut record = None;
        for (index, row) in self.0.iter().enumerate() {
            if record < Some(row.leads[1]) && !field.is_zero(&row.entries[column]) {
                record = Some(row.leads[1]);
                visit(index);
            }
        }
    }

    /// Passes to the subspace that is zero in a column of a later block.
    pub(super) fn restrict<F: Field<Element = E>>(
        &mut self,
        field: &F,
        column: usize,
        first_end: usize,
        budget: &Budget,
    ) -> Result<()> {
        budget.check()?;
        let mut pivot: Option<Adapted<E>> = None;
        for mut row in std::mem::take(&mut self.0) {
            if !field.is_zero(&row.entries[column]) {
                field.pace(budget)?;
                let Some(current) = &mut pivot else {
                    pivot = Some(row);
                    continue;
                };
                field.prepare(&mut current.entries, column);
                // A row that the pivot does not exceed takes its place, and their combination has the lesser leads.
                let next = (row.leads[1] > current.leads[1]).then(|| row.clone());
                let (skip, from) = (row.leads[0].min(first_end), current.leads[0].min(first_end));
                field.eliminate(&mut row.entries[skip..], &current.entries[from..], from - skip, column - skip);
                row.leads[1] = row.leads[1].min(current.leads[1]);
                pivot = next.or(pivot);
            }
            self.0.push(row);
        }
        Ok(())
    }
}
