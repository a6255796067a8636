//! The S_k-processes that have to be tried.
//!
//! Call two products of one order on branch k *joined* if their process is a sum of products that exceed them on
//! branch k and are at least their infimum on the others. A set is a standard basis when all such pairs are joined.
//! Two products with a common factor are joined if all pairs of lower order are, and two products are joined if
//! both are joined to a third whose value is at least their infimum. Only the remaining pairs are formed.
//!
//! For one branch these come from minimal solutions of the Diophantine equation. For several, minimal solutions are
//! not enough: a sum of two solutions passes through a third product, which can be too small on another branch.

use std::collections::BTreeSet;

use super::products::{Entry, Products, is_above, plus};
use crate::sorting::Arrange;
use crate::{Order, Result, Value};

/// Two products of one order on a branch.
pub(super) struct Pair {
    pub(super) branch: usize,
    pub(super) order: i64,
    pub(super) left: Entry,
    pub(super) right: Entry,
}

pub(super) fn starts_below(value: &[Order], bound: &[i64]) -> bool {
    value.iter().zip(bound).any(|(order, end)| *order < Order::Finite(*end))
}

impl Products<'_> {
    /// The pairs in which a product has an order below `bound` on some branch.
    pub(super) fn pairs(&mut self, bound: &[i64]) -> Result<Vec<Pair>> {
        let mut pairs = Vec::new();
        for branch in 0..bound.len() {
            for order in (self.minimum[branch]..bound[branch]).chain(self.orders_past(branch, bound)?) {
                let candidates = self.candidates(branch, order)?;
                for [left, right] in self.unjoined(&candidates)?.into_iter().map(|pair| pair.map(|at| &candidates[at]))
                {
                    if starts_below(&left.value, bound) || starts_below(&right.value, bound) {
                        pairs.push(Pair { branch, order, left: left.clone(), right: right.clone() });
                    }
                }
            }
        }
        Ok(pairs)
    }

    /// The orders from the bound on that a candidate has while it is below the bound on another branch.
    fn orders_past(&mut self, branch: usize, bound: &[i64]) -> Result<BTreeSet<i64>> {
        let past = |value: &[Order]| {
            value[branch].finite().filter(|order| *order >= bound[branch] && starts_below(value, bound))
        };
        let mut orders: BTreeSet<i64> = self.elements.iter().filter_map(|entry| past(&entry.value)).collect();
        for order in self.minimum[branch]..bound[branch] {
            self.budget.check()?;
            for entry in self.maximal(branch, order)?.iter() {
                orders.extend(self.ring.iter().filter_map(|factor| past(&plus(&entry.value, factor))));
            }
        }
        Ok(orders)
    }

    /// Pairs of candidates that join them all, once they are joined.
    fn unjoined(&self, candidates: &[Entry]) -> Result<Vec<[usize; 2]>> {
        let (mut pairs, mut maximal) = (Vec::new(), Vec::new());
        for (index, entry) in candidates.iter().enumerate() {
            self.budget.check()?;
            let mut above = (0..index).filter(|other| is_above(&candidates[*other].value, &entry.value)).peekable();
            match above.peek().copied() {
                None => maximal.push(index),
                Some(_) if above.any(|other| candidates[other].product.shares_a_factor(&entry.product)) => {}
                Some(first) => pairs.push([index, first]),
            }
        }
        let entry = |at: usize| &candidates[maximal[at]];
        let count = maximal.len();
        self.budget.reserve(count.saturating_mul(count))?;
        let (mut joined, mut open) = (vec![vec![false; count]; count], Vec::<(Value, usize, usize)>::new());
        for (i, j) in (0..count).flat_map(|i| (0..i).map(move |j| (i, j))) {
            self.budget.check()?;
            if entry(i).product.shares_a_factor(&entry(j).product) {
                (joined[i][j], joined[j][i]) = (true, true);
            } else {
                open.push((entry(i).value.iter().zip(&entry(j).value).map(|(a, b)| *a.min(b)).collect(), i, j));
            }
        }
        open.arrange();
        for (infimum, i, j) in open.into_iter().rev() {
            self.budget.check()?;
            if !(0..count).any(|third| joined[i][third] && joined[j][third] && is_above(&entry(third).value, &infimum))
            {
                pairs.push([maximal[i], maximal[j]]);
            }
            (joined[i][j], joined[j][i]) = (true, true);
        }
        Ok(pairs)
    }
}
