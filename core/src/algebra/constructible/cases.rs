//! Running a computation on all of a cell.
//!
//! The zeros of a polynomial on a cell are found by solving it for one variable, and imposing again the conditions that
//! depend on that variable. Each of these steps makes its case distinctions in a lower dimension, so the recursion ends.

use rayon::prelude::*;

use super::cell::{Cell, Condition, Level};
use super::general::{Aside, General};
use super::{Space, support};
use crate::Result;
use crate::algebra::number::Multivariate;

/// A computation at a general point.
type Work<'w, T> = &'w (dyn Fn(&mut General) -> Result<T> + Sync);

impl Space<'_> {
    /// Partitions a cell into cells on each of which a computation takes one course, with its result there. The first is
    /// dense in a component. `found` hears of each at once, from any thread.
    pub(crate) fn cases<T, U: Send>(
        &self,
        cell: Cell,
        work: Work<T>,
        found: &(dyn Fn(&Cell, T) -> Result<U> + Sync),
    ) -> Result<Vec<(Cell, U)>> {
        let mut general = General::new(*self, cell);
        let result = work(&mut general)?;
        let result = found(&general.cell, result)?;
        let rest = |aside: Aside| -> Result<Vec<(Cell, U)>> {
            let parts = self.cells_of(aside)?.into_par_iter().map(|cell| self.cases(cell, work, found));
            Ok(parts.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
        };
        let others = general.asides.into_par_iter().map(rest).collect::<Result<Vec<_>>>()?;
        Ok([(general.cell, result)].into_iter().chain(others.into_iter().flatten()).collect())
    }

    /// The parts of some cells on which a test holds.
    pub(super) fn select(&self, mut pending: Vec<Cell>, test: Work<bool>) -> Result<Vec<Cell>> {
        let mut kept = Vec::new();
        pending.reverse();
        while let Some(cell) = pending.pop() {
            let mut general = General::new(*self, cell);
            if test(&mut general)? {
                kept.push(general.cell);
            }
            for aside in general.asides.into_iter().rev() {
                pending.extend(self.cells_of(aside)?.into_iter().rev());
            }
        }
        Ok(kept)
    }

    /// Whether a test holds on all of some cells.
    pub(super) fn holds(&self, cells: Vec<Cell>, test: Work<bool>) -> Result<bool> {
        let mut asides = Vec::new();
        for cell in cells {
            let mut general = General::new(*self, cell);
            if !test(&mut general)? {
                return Ok(false);
            }
            asides.append(&mut general.asides);
        }
        for aside in asides {
            if !self.holds(self.cells_of(aside)?, test)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn cells_of(&self, aside: Aside) -> Result<Vec<Cell>> {
        match aside {
            Aside::Whole(cell) => Ok(vec![cell]),
            Aside::Zeros(cell, f) => self.zeros(cell, &f),
        }
    }

    /// The variable to solve for: one of least degree, then with the simplest leading coefficient, then the last.
    fn main_variable(&self, cell: &Cell, f: &Multivariate) -> Result<usize> {
        let (variables, loose) = (support(f), cell.loose(self));
        let is_algebraic = variables.iter().any(|variable| !cell.is_free(*variable));
        let (general, mut ranked) = (General::new(*self, cell.clone()), Vec::new());
        for variable in variables.into_iter().rev().filter(|variable| loose[*variable] || !is_algebraic) {
            let (degree, leading) = f.by_powers_of(variable).pop_last().expect("a nonzero polynomial");
            let size = leading.degree();
            ranked.push(((degree, !loose[variable], general.risk(&leading.into())?, size), variable));
        }
        Ok(ranked.into_iter().min_by_key(|entry| entry.0).expect("a variable to solve for").1)
    }

    /// The zeros on a cell of a polynomial that could be one of its units.
    fn zeros(&self, cell: Cell, f: &Multivariate) -> Result<Vec<Cell>> {
        let main = self.main_variable(&cell, f)?;
        let (mut dependent, mut before, mut after) = (vec![main], Vec::new(), Vec::new());
        for condition in cell.0 {
            if dependent.iter().all(|variable| condition.polynomial().degree_in(*variable) == 0) {
                before.push(condition);
                continue;
            } else if let Condition::Zero(level) = &condition {
                dependent.push(level.variable);
            }
            after.push(condition);
        }
        let mut cells = self.solve(vec![Cell(before)], f, main)?;
        for condition in after {
            cells = match condition {
                Condition::Nonzero(unit) => self.select(cells, &|general| general.require(&(*unit).clone().into()))?,
                Condition::Zero(level) => self.solve(cells, &level.equation, level.variable)?,
            };
        }
        Ok(cells)
    }

    /// The zeros of a polynomial on cells whose conditions do not mention `variable`.
    fn solve(&self, cells: Vec<Cell>, f: &Multivariate, variable: usize) -> Result<Vec<Cell>> {
        let solved = self.select(cells, &|general| {
            let mut row = self.coefficients(f, variable)?;
            general.make_monic(&mut row)?;
            if row.len() > 1 {
                general.cell.0.push(Condition::Zero(Level::new(self, variable, &row)?.into()));
            }
            Ok(row.len() != 1)
        })?;
        let mut cells = Vec::new();
        for cell in solved {
            let curved = cell.levels().next_back().filter(|level| level.variable == variable && level.lower.len() > 1);
            let factors = curved.map_or(Ok(Vec::new()), |level| self.factors(&level.equation))?;
            let mut parts = vec![cell];
            // Asking where each factor vanishes splits the equation.
            for (factor, _) in factors.iter().filter(|factor| factor.0.degree_in(variable) > 0) {
                parts = self.select(parts, &|general| general.is_zero(&factor.clone().into()).map(|_| true))?;
            }
            cells.append(&mut parts);
        }
        Ok(cells)
    }
}
