//! The minimal generators: the absolute values that are not a value of the maximal ideal plus a value.
//!
//! Every value is a minimum of absolute ones, and the summands of an absolute value can be taken absolute, so these
//! generate. None is a minimum of other values, so none can be left out (Carvalho and Hernandes).

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::modular::PARALLEL_VALUES;
use super::sums::Sums;
use super::table::Table;
use crate::curve::Choice;
use crate::ideal::Lattice;
use crate::size::AsSize;
use crate::{Order, Result, Stage, Value};

#[derive(Clone)]
struct MinimalGenerators(Arc<Vec<Value>>);

impl Lattice<'_> {
    pub(crate) fn minimal_generators(&self) -> Result<Arc<Vec<Value>>> {
        Ok(self.kept(|| Ok(MinimalGenerators(Arc::new(self.find_generators_of_values()?))))?.0)
    }

    fn find_generators_of_values(&self) -> Result<Vec<Value>> {
        let curve = self.ideal.curve();
        // The topology does not report what it assumes of a parameter.
        if self.ideal.is_ring() && curve.is_plainly_plane() && !matches!(self.model.key.choice, Choice::Assuming(_)) {
            return Ok(curve.topology_in(&self.model, self.budget)?.generators());
        }
        let semiring = self.semiring()?;
        let semiring = semiring.as_deref().map(Vec::as_slice);
        if curve.branch_count() == 1 {
            self.generators_of_one_branch(semiring)
        } else {
            let table = self.table()?;
            // The proof of the table may have found them.
            let found = || Ok(MinimalGenerators(Arc::new(self.generators_in(&table, semiring)?)));
            Ok(self.kept(found)?.0.to_vec())
        }
    }

    pub(super) fn keep_generators(&self, generators: Vec<Value>) -> Result<()> {
        self.kept(|| Ok(MinimalGenerators(Arc::new(generators)))).map(drop)
    }

    /// The generators of Γ, unless they are what is being looked for.
    pub(super) fn semiring(&self) -> Result<Option<Arc<Vec<Value>>>> {
        (!self.ideal.is_ring()).then(|| self.beside(&self.ideal.curve().ring())?.minimal_generators()).transpose()
    }

    /// Only the Apéry set can hold generators, and it decides membership too.
    fn generators_of_one_branch(&self, semiring: Option<&[Value]>) -> Result<Vec<Value>> {
        let outline = self.outline()?;
        let (least, period) = (outline.layout.origin[0], outline.layout.period());
        let is_value = |position: i64| position >= outline.pivots[position.rem_euclid(period).as_size()];
        let mut candidates = outline.pivots.clone();
        if semiring.is_none() {
            candidates[0] = period;
        }
        candidates.sort_unstable();
        let mut found: Vec<Value> = Vec::new();
        for (done, position) in candidates.into_iter().enumerate() {
            self.budget.step(Stage::Generators, done, Some(period.as_size()))?;
            if !semiring
                .unwrap_or(&found)
                .iter()
                .filter_map(|gamma| gamma[0].finite())
                .any(|gamma| is_value(position - gamma))
            {
                found.push(vec![Order::Finite(least + position)]);
            }
        }
        Ok(found)
    }

    pub(super) fn generators_in(&self, table: &Table, semiring: Option<&[Value]>) -> Result<Vec<Value>> {
        let mut candidates = table.values.to_vec();
        // Past the conductor only the axes are absolute, and those further on are multiples of u.
        for (branch, order) in self.orders()?.into_iter().enumerate() {
            candidates.extend((0..order).map(|offset| table.axis(branch, table.conductor[branch] + offset)));
        }
        // A summand comes before its sum, so the semiring's generators are known by the time they are needed.
        candidates.sort();
        let (mut sums, total, done) =
            (Sums::new(table, semiring.unwrap_or(&[])), candidates.len(), AtomicUsize::new(0));
        let is_generator = |sums: &Sums, value: &Value| {
            self.budget.step(Stage::Generators, done.fetch_add(1, Ordering::Relaxed), Some(total))?;
            Ok(!sums.contains(value))
        };
        let mut needed = Vec::new();
        if semiring.is_some() && total >= PARALLEL_VALUES {
            needed = candidates.par_iter().map(|value| is_generator(&sums, value)).collect::<Result<_>>()?;
        }
        for value in &candidates[needed.len()..] {
            let is_unit = semiring.is_none() && value.contains(&Order::Finite(0));
            needed.push(!is_unit && is_generator(&sums, value)?);
            if semiring.is_none() && needed[needed.len() - 1] {
                sums.add_generator(value);
            }
        }
        Ok(candidates.iter().zip(needed).filter(|entry| entry.1).map(|entry| entry.0.clone()).collect())
    }
}
