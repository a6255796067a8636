//! The order of positions in a tuple of series.

use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result};

/// The position or exponent at which a complete row stops being known. The inner loops compare it like any other.
pub(super) const NEVER: i64 = i64::MAX;
/// Positions are clamped to this, so that sums of a few cannot overflow. No row reaches so far.
const FARTHEST: i64 = NEVER / 4;

/// Numbers the pairs (branch, exponent) by (exponent − origin) / order, where the orders are those of an element u.
///
/// Multiplying by u then adds one period to every position, and the positions modulo the period are the classes
/// of an Apéry set. Terms that can cancel each other stand close together, whichever branch they are on.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) origin: Vec<i64>,
    pub(crate) orders: Vec<i64>,
    /// For each branch, the classes of its exponents from the origin on.
    classes: Vec<Vec<u32>>,
    /// For each class, its branch and its least exponent less the origin.
    owners: Vec<(u32, u32)>,
}

impl Layout {
    pub(crate) fn new(origin: Vec<i64>, orders: Vec<i64>, budget: &Budget) -> Result<Layout> {
        let period = orders.iter().fold(0i64, |sum, order| sum.saturating_add(*order));
        Limit::Terms.check(period)?;
        // With the rows that a span keeps for each class.
        budget.reserve_items::<[u64; 8]>(period.as_size())?;
        let mut owners: Vec<(u32, u32)> = (0..)
            .zip(&orders)
            .flat_map(|(branch, order)| (0..*order as u32).map(move |offset| (branch, offset)))
            .collect();
        owners.arrange_by(|&(i, a), &(j, b)| {
            (i64::from(a) * orders[j.as_size()]).cmp(&(i64::from(b) * orders[i.as_size()]))
        });
        let mut classes = vec![Vec::new(); orders.len()];
        (0..).zip(&owners).for_each(|(class, owner)| classes[owner.0.as_size()].push(class));
        Ok(Layout { origin, orders, classes, owners })
    }

    pub(crate) fn period(&self) -> i64 {
        self.owners.len() as i64
    }

    pub(super) fn class(&self, position: i64) -> usize {
        position.rem_euclid(self.period()).as_size()
    }

    pub(super) fn position(&self, branch: usize, exponent: i64) -> i64 {
        if exponent == NEVER {
            return NEVER;
        }
        let (offset, order) = (exponent - self.origin[branch], self.orders[branch]);
        let class = self.classes[branch][offset.rem_euclid(order).as_size()];
        offset.div_euclid(order).saturating_mul(self.period()).clamp(-FARTHEST, FARTHEST) + i64::from(class)
    }

    /// The positions of a branch's exponents from `exponent` on.
    pub(super) fn positions(&self, branch: usize, exponent: i64) -> impl Iterator<Item = i64> {
        let classes = &self.classes[branch];
        let mut offset = (exponent - self.origin[branch]).rem_euclid(self.orders[branch]).as_size();
        let mut base = self.position(branch, exponent) - i64::from(classes[offset]);
        std::iter::from_fn(move || {
            let position = base + i64::from(classes[offset]);
            offset += 1;
            if offset == classes.len() {
                (offset, base) = (0, base + self.period());
            }
            Some(position)
        })
    }

    /// The branch and the exponent at a position.
    pub(crate) fn locate(&self, position: i64) -> (usize, i64) {
        let (branch, offset) = self.owners[self.class(position)];
        let branch = branch.as_size();
        (branch, self.origin[branch] + position.div_euclid(self.period()) * self.orders[branch] + i64::from(offset))
    }

    /// The least exponent of a branch that stands at `position` or later.
    pub(crate) fn exponent_from(&self, branch: usize, position: i64) -> i64 {
        if position == NEVER {
            return NEVER;
        }
        let offset = self.classes[branch].partition_point(|class| (class.as_size()) < self.class(position));
        self.origin[branch] + position.div_euclid(self.period()) * self.orders[branch] + offset as i64
    }

    /// How many positions hold `window` exponents of the branch with the largest order.
    pub(super) fn width(&self, window: i64) -> i64 {
        (window.saturating_mul(self.period()) / self.orders.iter().max().expect("a branch")).min(FARTHEST)
    }
}
