//! The values of one set that another lacks.

use super::ValueSet;
use crate::{Answer, Budget, Certainty, Result};

impl ValueSet {
    /// Its finite values that are not in `other`, sorted, up to the larger of the two conductors in each entry. Past
    /// that, an entry makes no difference to either set; so for one branch these are all.
    pub fn difference(&self, other: &ValueSet, budget: &Budget) -> Result<Answer<Vec<Vec<i64>>>> {
        self.ideal.curve().require_entries(other.branch_count())?;
        let mut certainty = Certainty::Exact;
        let (own, theirs) = (self.table(budget)?.note(&mut certainty), other.table(budget)?.note(&mut certainty));
        let end: Vec<i64> = own.conductor.iter().zip(&theirs.conductor).map(|(a, b)| *a.max(b)).collect();
        let excluded = theirs.select(&end, budget, |_| true)?;
        let value =
            own.select(&end, budget, |point| excluded.binary_search_by(|known| known[..].cmp(point)).is_err())?;
        Ok(Answer { value, certainty })
    }
}
