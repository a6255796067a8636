//! A value as a tropical polynomial in the generators.

use super::ValueSet;
use super::table::Table;
use crate::sorting::Arrange;
use crate::{Answer, Budget, Certainty, Order, Result, Value};

/// How a tuple is made from the generators, or why it is not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decomposition {
    /// The ⊕ of these terms; none give the value of zero.
    Sum(Vec<TropicalTerm>),
    /// No value is at least the tuple and equals it on this branch.
    Unreachable { branch: usize },
}

/// A ⊙ of generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TropicalTerm {
    /// Generators of Γ, sorted, and how often each is taken.
    pub powers: Vec<(Value, u64)>,
    /// A generator of the semimodule; none in Γ itself.
    pub generator: Option<Value>,
}

/// Takes generators of Γ off an absolute value, the largest first, until none can be.
fn peel(
    table: &Table,
    semiring: &[Value],
    mut rest: Value,
    branch: usize,
    budget: &Budget,
) -> Result<(Vec<(Value, u64)>, Value)> {
    let mut counts = vec![0u64; semiring.len()];
    let mut largest_first: Vec<usize> =
        (0..semiring.len()).filter(|index| semiring[*index][branch] != Order::Infinite).collect();
    largest_first.arrange_by_key(|index| std::cmp::Reverse(semiring[*index][branch]));
    // Far past the conductor, take many at once.
    let [entry, step] =
        [&rest, &semiring[largest_first[0]]].map(|value| value[branch].finite().expect("a finite entry"));
    if let many @ 1.. = (entry - table.conductor[branch]) / step {
        counts[largest_first[0]] = many as u64;
        rest = table.axis(branch, entry - many * step);
    }
    while let Some((index, smaller)) =
        largest_first.iter().find_map(|index| Some((*index, table.subtract(&rest, &semiring[*index], branch)?)))
    {
        budget.check()?;
        counts[index] += 1;
        rest = smaller;
    }
    Ok((semiring.iter().cloned().zip(counts).filter(|power| power.1 > 0).collect(), rest))
}

impl ValueSet {
    /// Writes a value with ⊕ and ⊙ in the generators, with at most one term for each branch.
    pub fn decompose(&self, value: &[Order], budget: &Budget) -> Result<Answer<Decomposition>> {
        self.ideal.curve().require_entries(value.len())?;
        value.iter().filter_map(|order| order.finite()).try_for_each(|entry| crate::Limit::Degree.check(entry))?;
        let mut certainty = Certainty::Exact;
        let table = self.table(budget)?.note(&mut certainty);
        let semiring = self.ideal.curve().ring().values().generators(budget)?.note(&mut certainty);
        let (mut terms, mut covers) = (Vec::new(), Vec::<Value>::new());
        for branch in (0..value.len()).filter(|branch| value[*branch] != Order::Infinite) {
            if covers.iter().any(|cover| cover[branch] == value[branch]) {
                continue;
            }
            let Some(cover) = table.cover(value, branch) else {
                return Ok(Answer { value: Decomposition::Unreachable { branch }, certainty });
            };
            let (powers, rest) = peel(&table, &semiring, cover.clone(), branch, budget)?;
            terms.push(TropicalTerm { powers, generator: (!self.ideal.is_ring()).then_some(rest) });
            covers.push(cover);
        }
        Ok(Answer { value: Decomposition::Sum(terms), certainty })
    }
}
