//! Plain row reduction.

use std::ops::Range;

use super::Field;
use crate::{Budget, Result};

/// The first nonzero entry among `columns`.
pub(crate) fn lead<F: Field>(field: &F, row: &[F::Element], columns: Range<usize>) -> Option<usize> {
    row[columns.clone()].iter().position(|entry| !field.is_zero(entry)).map(|offset| columns.start + offset)
}

/// Rows with distinct leads among the first columns, stored by lead.
pub(crate) struct Echelon<E>(pub(crate) Vec<Option<Vec<E>>>);

impl<E: Clone> Echelon<E> {
    pub(crate) fn new(columns: usize) -> Self {
        Echelon(vec![None; columns])
    }

    /// Reduces a row and keeps it, or gives back what is left of it if that is zero in the first columns.
    pub(crate) fn insert<F: Field<Element = E>>(
        &mut self,
        field: &F,
        mut row: Vec<E>,
        budget: &Budget,
    ) -> Result<Option<Vec<E>>> {
        let mut from = 0;
        while let Some(column) = lead(field, &row, from..self.0.len()) {
            let Some(pivot) = &self.0[column] else {
                field.normalize(&mut row[column..]);
                self.0[column] = Some(row);
                return budget.check().map(|()| None);
            };
            field.pace(budget)?;
            field.eliminate(&mut row[column..], &pivot[column..], 0, 0);
            from = column + 1;
        }
        budget.check().map(|()| Some(row))
    }
}

pub(crate) fn rank<F: Field>(field: &F, rows: Vec<Vec<F::Element>>, budget: &Budget) -> Result<usize> {
    let mut echelon = Echelon::new(rows.first().map_or(0, Vec::len));
    rows.into_iter().try_fold(0, |rank, row| Ok(rank + usize::from(echelon.insert(field, row, budget)?.is_none())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::PrimeField;

    #[test]
    fn the_rank_counts_the_span() {
        let mut random = fastrand::Rng::with_seed(9);
        for _ in 0..200 {
            let rows: Vec<u8> = (0..random.usize(..7)).map(|_| random.u8(..32)).collect();
            let sum = |subset: u32| (0..rows.len()).filter(|k| subset >> k & 1 == 1).fold(0, |sum, k| sum ^ rows[k]);
            let span: std::collections::BTreeSet<u8> = (0..1 << rows.len()).map(sum).collect();
            let bits = rows.iter().map(|row| (0..5).map(|k| u64::from(row >> k & 1)).collect()).collect();
            assert_eq!(1 << rank(&PrimeField::new(2), bits, &Budget::unlimited()).unwrap(), span.len());
        }
    }
}
