//! Whether a tuple is a value, without walking the box below the conductor.
//!
//! Over an infinite field a space is no finite union of proper subspaces. So α is a value if each of its finite entries
//! is attained by some element of order at least α.

use super::ValueSet;
use crate::ideal::Lattice;
use crate::linear::has_value;
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Answer, Budget, Order, Result, Value};

/// The most sums of generators that are tried before linear algebra is preferred.
const FEW_SUMS: f64 = 1e7;

impl Lattice<'_> {
    pub(crate) fn has_value(&self, value: &[Order]) -> Result<bool> {
        let outline = self.outline()?;
        let (layout, ends) = (&outline.layout, &outline.ends);
        if value.iter().zip(&outline.minimum).any(|(order, least)| *order < Order::Finite(*least)) {
            return Ok(false);
        }
        // From the ends on, an entry can be anything.
        let target: Vec<i64> =
            value.iter().zip(ends).map(|(order, end)| order.finite().map_or(*end, |entry| entry.min(*end))).collect();
        let marked: Vec<bool> = target.iter().zip(ends).map(|(entry, end)| entry < end).collect();
        match target[..] {
            _ if !marked.contains(&true) => Ok(true),
            [entry] if layout.orders.len() == 1 => {
                Ok(entry - layout.origin[0] >= outline.pivots[((entry - layout.origin[0]) % layout.period()).as_size()])
            }
            _ => self.with_module(|module| has_value(module, &outline, &target, &marked)),
        }
    }
}

/// Whether `sum` plus a sum of generators equals `value` on `branch` and is at least it elsewhere.
/// The generators are finite on that branch, and the last is the least there.
fn reaches(generators: &[&Value], mut sum: Value, value: &[Order], branch: usize, budget: &Budget) -> Result<bool> {
    let (first, rest) = generators.split_first().expect("a generator");
    if rest.is_empty() {
        let [goal, so_far, step] =
            [value, &sum, first].map(|entries| entries[branch].finite().expect("a finite entry"));
        let count = (goal - so_far) / step;
        let times = |order: &Order| {
            order.finite().map_or(if count == 0 { Order::Finite(0) } else { *order }, |entry| {
                Order::Finite(entry.saturating_mul(count))
            })
        };
        return Ok((goal - so_far) % step == 0
            && sum.iter().zip(first.iter()).zip(value).all(|((a, b), c)| *a + times(b) >= *c));
    }
    while sum[branch] <= value[branch] {
        budget.check()?;
        if reaches(rest, sum.clone(), value, branch, budget)? {
            return Ok(true);
        }
        sum.iter_mut().zip(first.iter()).for_each(|(a, b)| *a = *a + *b);
    }
    Ok(false)
}

/// Membership in a semiring by trying sums of its generators, if there are few to try.
fn by_sums(generators: &[Value], conductor: &[i64], value: &[Order], budget: &Budget) -> Result<Option<bool>> {
    if value.iter().any(|order| *order < Order::Finite(0)) {
        return Ok(Some(false));
    }
    for (branch, entry) in value
        .iter()
        .enumerate()
        .filter_map(|(branch, order)| Some((branch, order.finite().filter(|entry| *entry < conductor[branch])?)))
    {
        let mut usable: Vec<&Value> =
            generators.iter().filter(|generator| generator[branch] != Order::Infinite).collect();
        usable.arrange_by_key(|generator| std::cmp::Reverse(generator[branch]));
        let counts = usable[..usable.len() - 1]
            .iter()
            .filter_map(|generator| generator[branch].finite())
            .map(|step| (entry / step + 1) as f64);
        if counts.product::<f64>() * value.len() as f64 > FEW_SUMS {
            return Ok(None);
        }
        if !reaches(&usable, vec![Order::Finite(0); value.len()], value, branch, budget)? {
            return Ok(Some(false));
        }
    }
    Ok(Some(true))
}

impl ValueSet {
    /// Whether a tuple is a value.
    pub fn contains(&self, value: &[Order], budget: &Budget) -> Result<Answer<bool>> {
        self.ideal.curve().require_entries(value.len())?;
        if let Some(topology) = self.ideal.plane_ring(budget)? {
            return topology.try_map(|topology| {
                match by_sums(&topology.generators(), &topology.conductor(), value, budget)? {
                    Some(found) => Ok(found),
                    None => Ok(self
                        .representative(&topology, budget)?
                        .decide(budget, |lattice| lattice.has_value(value))?
                        .value),
                }
            });
        }
        let marks = self.ideal.marks().clone().with_entries(self.ideal.curve(), value);
        self.ideal.measure_with(&marks, budget, |lattice| lattice.has_value(&lattice.model.by_site(value)))
    }
}
