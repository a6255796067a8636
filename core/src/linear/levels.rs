//! The absolute values of many branches, by a search that goes up all branches together.
//!
//! At each column, in the order of positions, a branch that is still open is either fixed there, or its coefficient is
//! required to vanish. Let W be the elements that meet all requirements so far. Suppose that one of them is zero on
//! every open branch, and not at every fixed column. It is then at least any value that the search could go on to, and
//! equals it somewhere. So only the value that is infinite on the open branches can be absolute, and the search stops.
//! With that, it visits about two places for each value that it finds, and at worst each tuple below the conductor.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, PoisonError, RwLock};

use foldhash::HashMap;
use rayon::prelude::*;

use crate::algebra::field::{Attained, Field, lead};
use crate::{Budget, Error, GaveUp, Limit, Order, Result, Stage, Value};

/// With fewer branches, the search is too short to be worth a second thread.
const PARALLEL_BRANCHES: usize = 8;

#[derive(Clone)]
struct Row<E> {
    /// Its first nonzero column.
    lead: usize,
    /// From there on.
    entries: Arc<Vec<E>>,
}

/// A basis with rising leads.
#[derive(Clone)]
struct Space<E>(Vec<Row<E>>);

impl<E: Clone> Space<E> {
    fn entry<'a, F: Field<Element = E>>(field: &F, row: &'a Row<E>, column: usize) -> Option<&'a E> {
        row.entries.get(column.checked_sub(row.lead)?).filter(|entry| !field.is_zero(entry))
    }

    fn sees<F: Field<Element = E>>(&self, field: &F, column: usize) -> bool {
        self.0.iter().any(|row| Space::entry(field, row, column).is_some())
    }

    /// Passes to the subspace that is zero in a column. The last row that is not gives way, so the others keep their leads.
    fn restrict<F: Field<Element = E>>(&mut self, field: &F, column: usize, budget: &Budget) -> Result<()> {
        let Some(last) = self.0.iter().rposition(|row| Space::entry(field, row, column).is_some()) else {
            return Ok(());
        };
        let (mut pivot, mut is_prepared) = (self.0.remove(last), false);
        for row in self.0[..last].iter_mut().filter(|row| Space::entry(field, row, column).is_some()) {
            field.pace(budget)?;
            if !is_prepared {
                field.prepare(Arc::make_mut(&mut pivot.entries).as_mut_slice(), column - pivot.lead);
                is_prepared = true;
            }
            let entries = Arc::make_mut(&mut row.entries).as_mut_slice();
            field.eliminate(entries, &pivot.entries, pivot.lead - row.lead, column - row.lead);
        }
        Ok(())
    }
}

/// A set of branches, as bits.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Branches(Vec<u64>);

impl Branches {
    fn contains(&self, branch: usize) -> bool {
        self.0[branch / 64] >> (branch % 64) & 1 == 1
    }

    fn toggled(&self, branch: usize) -> Branches {
        let mut other = self.clone();
        other.0[branch / 64] ^= 1 << (branch % 64);
        other
    }
}

struct Search<'a, F: Field> {
    field: &'a F,
    whole: Space<F::Element>,
    /// The branch and the exponent of each column.
    columns: &'a [(usize, i64)],
    count: usize,
    /// For sets of branches, the elements that are zero on them.
    vanishing: RwLock<HashMap<Branches, Arc<Space<F::Element>>>>,
    visited: AtomicUsize,
    budget: &'a Budget,
}

/// The absolute values of the span of rows with rising leads, whose columns are in the order of their positions.
pub(super) fn absolute_values<F: Field>(
    field: &F,
    rows: Vec<Vec<F::Element>>,
    columns: &[(usize, i64)],
    count: usize,
    budget: &Budget,
) -> Result<Vec<Value>> {
    let from_lead = |mut row: Vec<F::Element>| {
        let lead = lead(field, &row, 0..columns.len()).expect("a row leads somewhere");
        Row { lead, entries: Arc::new(row.split_off(lead)) }
    };
    let whole = Space(rows.into_iter().map(from_lead).collect());
    let search = Search { field, whole, columns, count, vanishing: RwLock::default(), visited: 0.into(), budget };
    let all = (0..count).fold(Branches(vec![0; count.div_ceil(64)]), |set, branch| set.toggled(branch));
    let starting_with = |first: &Row<F::Element>| {
        let (mut found, open) = (Vec::new(), all.toggled(columns[first.lead].0));
        search.visit(&Space(vec![first.clone()]), &mut vec![first.lead], &open, &mut found).map(|()| found)
    };
    let found: Result<Vec<_>> = if count < PARALLEL_BRANCHES {
        search.whole.0.iter().map(starting_with).collect()
    } else {
        search.whole.0.par_iter().with_max_len(1).map(starting_with).collect()
    };
    if matches!(found, Err(Error::GaveUp(GaveUp::Cancelled))) {
        // Freeing these takes a good part of the time that finding them took, and Stop must not wait for it.
        let vanishing = search.vanishing;
        rayon::spawn(move || drop(vanishing));
    }
    Ok(found?.into_iter().flatten().collect())
}

impl<F: Field> Search<'_, F> {
    /// `space` is W, without the rows that lead after the last of the `fixed` columns: those are as in the whole.
    fn visit(
        &self,
        space: &Space<F::Element>,
        fixed: &mut Vec<usize>,
        open: &Branches,
        found: &mut Vec<Value>,
    ) -> Result<()> {
        self.budget.step(Stage::Generators, self.visited.fetch_add(1, Ordering::Relaxed), None)?;
        let (field, last, finished) = (self.field, fixed[fixed.len() - 1], self.zero_on_open(fixed, open)?);
        if fixed.iter().any(|column| finished.sees(field, *column)) {
            found.extend(self.absolute(finished, fixed)?);
            return Limit::Points.check(found.len());
        }
        let mut space = space.clone();
        let mut later = self.whole.0[self.whole.0.partition_point(|row| row.lead <= last)..].iter().peekable();
        for (column, &(branch, _)) in self.columns.iter().enumerate().skip(last + 1) {
            space.0.extend(later.next_if(|row| row.lead == column).cloned());
            if !open.contains(branch) || !space.sees(field, column) {
                continue;
            }
            fixed.push(column);
            self.visit(&space, fixed, &open.toggled(branch), found)?;
            fixed.pop();
            space.restrict(field, column, self.budget)?;
            if !fixed.iter().all(|column| space.sees(field, *column)) {
                break;
            }
        }
        Ok(())
    }

    /// The elements of W that are zero on the open branches, up to the last fixed column.
    fn zero_on_open(&self, fixed: &[usize], open: &Branches) -> Result<Space<F::Element>> {
        let (first, last, vanishing) = (fixed[0], fixed[fixed.len() - 1], self.zero_on(open)?);
        let shortened =
            |row: &Row<F::Element>| Row { lead: row.lead, entries: Arc::new(row.entries[..=last - row.lead].to_vec()) };
        let mut space =
            Space(vanishing.0.iter().filter(|row| (first..=last).contains(&row.lead)).map(shortened).collect());
        // A branch is required to vanish before the column at which it is fixed.
        for column in first..last {
            let is_required = |later: &usize| *later > column && self.columns[*later].0 == self.columns[column].0;
            if !space.0.is_empty() && fixed.iter().any(is_required) {
                space.restrict(self.field, column, self.budget)?;
            }
        }
        Ok(space)
    }

    fn zero_on(&self, branches: &Branches) -> Result<Arc<Space<F::Element>>> {
        if let Some(known) = self.vanishing.read().unwrap_or_else(PoisonError::into_inner).get(branches) {
            return Ok(known.clone());
        }
        let Some(branch) = (0..self.count).rfind(|branch| branches.contains(*branch)) else {
            return Ok(Arc::new(self.whole.clone()));
        };
        let mut space = self.zero_on(&branches.toggled(branch))?;
        for column in (0..self.columns.len()).rev().filter(|column| self.columns[*column].0 == branch) {
            if space.sees(self.field, column) {
                Arc::make_mut(&mut space).restrict(self.field, column, self.budget)?;
            }
        }
        self.budget.check()?;
        self.vanishing.write().unwrap_or_else(PoisonError::into_inner).insert(branches.clone(), space.clone());
        Ok(space)
    }

    /// The value with these finite entries, if their coefficients are proportional on the space, and not zero.
    fn absolute(&self, mut space: Space<F::Element>, fixed: &[usize]) -> Result<Option<Value>> {
        let field = self.field;
        let Some(row) = space.0.first().filter(|row| row.lead == fixed[0]).cloned() else { return Ok(None) };
        space.restrict(field, fixed[0], self.budget)?;
        if fixed.iter().any(|column| space.sees(field, *column) || Space::entry(field, &row, *column).is_none()) {
            return Ok(None);
        }
        let mut value = vec![Order::Infinite; self.count];
        for &column in fixed {
            let (branch, exponent) = self.columns[column];
            let entry = Attained::new(field, &row.entries[column - row.lead], exponent);
            value[branch] = Order::Finite(*entry.expect("the row carries each finite entry"));
        }
        Ok(Some(value))
    }
}
