//! The search for the absolute values of an ideal below its conductor.
//!
//! α is absolute when the leading coefficients at α are proportional, and not zero, on the elements of order at
//! least α. For two branches those α are the leads of a Bruhat basis. Further branches are fixed one after another,
//! at the exponents where the subspace changes, and the basis is updated rather than found again. That costs a factor
//! of the conductor for each branch, so more than a few are left to [`levels`](super::levels).

use super::bruhat::{Adapted, Bruhat, NONE};
use super::{Module, Outline, Subspace, levels, with_tuned};
use crate::algebra::field::{Attained, Field};
use crate::sorting::Arrange;
use crate::{Budget, Limit, Order, Result, Stage, Value};

/// Up to this many branches, the cost is at most cubic in the conductor, however the branches touch.
const FEW_BRANCHES: usize = 3;

struct Search<'a, F: Field> {
    field: &'a F,
    space: &'a Subspace<F::Element>,
    /// Where each block starts, in the columns of the part being searched.
    offsets: Vec<usize>,
    /// The exponent of each of those columns.
    exponents: Vec<i64>,
    /// By block. Those that are not fixed yet are infinite.
    value: Value,
    found: Vec<Value>,
    visited: usize,
    budget: &'a Budget,
}

/// The absolute values with all finite entries below the conductor, sorted. There must be two branches or more.
pub(crate) fn absolute_values(module: &Module, outline: &Outline, conductor: &[i64]) -> Result<Vec<Value>> {
    with_tuned!(module.field, |field| Subspace::new(field, module, outline, conductor)?
        .absolute_values(field, module.budget))
}

impl<E: Clone> Subspace<E> {
    pub(super) fn absolute_values<F: Field<Element = E>>(&self, field: &F, budget: &Budget) -> Result<Vec<Value>> {
        if self.blocks.len() > FEW_BRANCHES {
            let mut found = Vec::new();
            let columns: Vec<_> = self.columns().collect();
            for (rows, mut own) in self.summands(field) {
                own.arrange_by_key(|column| self.positions[*column]);
                let rows = rows.iter().map(|row| own.iter().map(|column| self.rows[*row][*column].clone()).collect());
                let own: Vec<_> = own.iter().map(|column| columns[*column]).collect();
                found.extend(levels::absolute_values(field, rows.collect(), &own, self.blocks.len(), budget)?);
                Limit::Points.check(found.len())?;
            }
            found.sort();
            return Ok(found);
        }
        let (whole, value) = (self.offsets(), vec![Order::Infinite; self.blocks.len()]);
        let exponents: Vec<i64> = self.blocks.iter().flat_map(|block| block.1.clone()).collect();
        let mut search = Search {
            field,
            space: self,
            offsets: Vec::new(),
            exponents: Vec::new(),
            value,
            found: Vec::new(),
            visited: 0,
            budget,
        };
        for (rows, columns) in self.summands(field) {
            search.offsets = whole.iter().map(|offset| columns.partition_point(|column| column < offset)).collect();
            search.exponents = columns.iter().map(|column| exponents[*column]).collect();
            let rows = rows
                .iter()
                .map(|row| columns.iter().map(|column| self.rows[*row][*column].clone()).collect())
                .collect();
            let basis = Bruhat::new(field, rows, [search.offsets[1], search.offsets[2]], budget)?;
            search.descend(basis, self.blocks.len(), &[])?;
        }
        search.found.sort();
        Ok(search.found)
    }

    /// The rows and the columns of each direct summand that the rows show, as the graded pieces of a homogeneous
    /// curve. An absolute value lies in one summand.
    fn summands<F: Field<Element = E>>(&self, field: &F) -> Vec<(Vec<usize>, Vec<usize>)> {
        let width = self.rows.first().map_or(0, Vec::len);
        let (mut taken_rows, mut taken_columns) = (vec![false; self.rows.len()], vec![false; width]);
        let mut summands = Vec::new();
        for seed in 0..self.rows.len() {
            if taken_rows[seed] {
                continue;
            }
            taken_rows[seed] = true;
            // A search of the graph that joins a row to the columns in which it is not zero.
            let (mut rows, mut columns, mut next) = (vec![seed], Vec::new(), 0);
            while let Some(&row) = rows.get(next) {
                next += 1;
                for (column, entry) in self.rows[row].iter().enumerate() {
                    if taken_columns[column] || field.is_zero(entry) {
                        continue;
                    }
                    taken_columns[column] = true;
                    columns.push(column);
                    for (other, taken) in taken_rows.iter_mut().enumerate().skip(seed) {
                        if !*taken && !field.is_zero(&self.rows[other][column]) {
                            *taken = true;
                            rows.push(other);
                        }
                    }
                }
            }
            rows.sort_unstable();
            columns.sort_unstable();
            summands.push((rows, columns));
        }
        summands
    }
}

impl<F: Field> Search<'_, F> {
    /// Fixes the last of the `open` blocks in every way. `fixed` has the columns of the finite entries so far.
    fn descend(&mut self, mut basis: Bruhat<F::Element>, open: usize, fixed: &[usize]) -> Result<()> {
        if open == 2 {
            return self.collect(&basis, fixed);
        }
        let (field, block) = (self.field, open - 1);
        let is_seen =
            |basis: &Bruhat<F::Element>, column: usize| basis.0.iter().any(|row| !field.is_zero(&row.entries[column]));
        for column in self.offsets[block]..self.offsets[open] {
            if !is_seen(&basis, column) {
                continue;
            }
            self.value[block] = Order::Finite(self.exponents[column]);
            self.enter(&basis, block, &[fixed, &[column]].concat())?;
            self.value[block] = Order::Infinite;
            basis.restrict(field, column, self.offsets[1], self.budget)?;
            if !fixed.iter().all(|column| is_seen(&basis, *column)) {
                return Ok(());
            }
        }
        self.enter(&basis, block, fixed)
    }

    /// Goes on with only the columns that still matter.
    fn enter(&mut self, basis: &Bruhat<F::Element>, open: usize, fixed: &[usize]) -> Result<()> {
        self.visited += 1;
        self.budget.step(Stage::Generators, self.visited, None)?;
        if open == 2 {
            return self.collect(basis, fixed);
        }
        let width = self.offsets[open];
        self.descend(basis.narrowed(self.field, width, fixed), open, &(width..width + fixed.len()).collect::<Vec<_>>())
    }

    /// With all later blocks fixed, keeps the leads at which every fixed coefficient is carried by that row alone.
    fn collect(&mut self, basis: &Bruhat<F::Element>, fixed: &[usize]) -> Result<()> {
        let field = self.field;
        let mut votes = vec![0; basis.0.len()];
        for column in fixed {
            basis.maximal(field, *column, |index| votes[index] += 1);
        }
        for (row, _) in basis.0.iter().zip(votes).filter(|(_, votes)| *votes == fixed.len()) {
            if row.leads == [NONE; 2] {
                // Many rows can vanish on both blocks, and then all must be proportional where it counts.
                let Some((first, others)) = fixed.split_first() else { continue };
                let cross =
                    |a: &Adapted<_>, b: &Adapted<_>, column: &usize| field.mul(&a.entries[*first], &b.entries[*column]);
                let mut vanishing = basis.0.iter().take_while(|other| other.leads == [NONE; 2]);
                if !vanishing
                    .all(|other| others.iter().all(|column| cross(row, other, column) == cross(other, row, column)))
                {
                    continue;
                }
            }
            let (mut value, mut fixed) = (vec![Order::Infinite; self.value.len()], fixed.iter());
            // The blocks were fixed from the last down.
            for (block, (branch, _)) in self.space.blocks.iter().enumerate().rev() {
                let entry = match (row.leads.get(block), self.value[block]) {
                    (Some(&NONE), _) | (None, Order::Infinite) => continue,
                    (Some(column), _) => Attained::new(field, &row.entries[*column], self.exponents[*column]),
                    (None, Order::Finite(exponent)) => {
                        Attained::new(field, &row.entries[*fixed.next().expect("a fixed column")], exponent)
                    }
                };
                value[*branch] = Order::Finite(*entry.expect("the row carries each finite entry"));
            }
            self.found.push(value);
            Limit::Points.check(self.found.len())?;
        }
        Ok(())
    }
}
