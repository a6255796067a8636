//! Whether two members of a family belong in one stratum.

use crate::sorting::Arrange;
use crate::{Budget, Certainty, Ideal, Order, Result, Undefined, Value};

/// What is compared of a member.
#[derive(Clone)]
pub(super) enum Likeness {
    /// Why it is not defined.
    Problem(String),
    Values {
        /// Two value sets are equal exactly if they have the same lists of these.
        lists: [Vec<Value>; 3],
        /// Branches with equal entries may be matched in any order.
        blocks: Vec<usize>,
    },
}

impl Likeness {
    pub(super) fn of_problem(why: &Undefined) -> Likeness {
        Likeness::Problem(format!("{why:?}"))
    }

    pub(super) fn of(
        ideal: &Ideal,
        blocks: Vec<usize>,
        certainty: &mut Certainty,
        budget: &Budget,
    ) -> Result<Likeness> {
        let (set, point) = (ideal.values(), |point: Vec<i64>| vec![point.into_iter().map(Order::Finite).collect()]);
        let values =
            if ideal.is_ring() { set.generators(budget)? } else { set.absolute_values(budget)? }.note(certainty);
        let lists =
            [point(set.minimum(budget)?.note(certainty)), point(set.conductor(budget)?.note(certainty)), values];
        Ok(Likeness::Values { lists, blocks })
    }

    pub(super) fn matches(&self, other: &Likeness, budget: &Budget) -> Result<bool> {
        match (self, other) {
            (Likeness::Problem(a), Likeness::Problem(b)) => Ok(a == b),
            (Likeness::Values { lists: a, blocks }, Likeness::Values { lists: b, blocks: others }) => {
                let is_comparable = blocks == others && a[2].len() == b[2].len();
                Ok(is_comparable && (a == b || extends(a, b, blocks, &mut Vec::new(), budget)?))
            }
            _ => Ok(false),
        }
    }
}

/// Whether a matching of the first branches of `a` with those of `b` in `order` extends to all, within the blocks.
fn extends(
    a: &[Vec<Value>; 3],
    b: &[Vec<Value>; 3],
    blocks: &[usize],
    order: &mut Vec<usize>,
    budget: &Budget,
) -> Result<bool> {
    budget.check()?;
    let seen = |list: &[Value], branches: &[usize]| {
        let mut parts: Vec<Value> = list.iter().map(|value| branches.iter().map(|at| value[*at]).collect()).collect();
        parts.arrange();
        parts
    };
    let (first, count) = ((0..order.len()).collect::<Vec<_>>(), a[0][0].len());
    if a.iter().zip(b).any(|(a, b)| seen(a, &first) != seen(b, order)) {
        return Ok(false);
    }
    for next in 0..count {
        if !order.contains(&next) && blocks[next] == blocks[order.len()] {
            order.push(next);
            if extends(a, b, blocks, order, budget)? {
                return Ok(true);
            }
            order.pop();
        }
    }
    Ok(order.len() == count)
}
