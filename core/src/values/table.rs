//! A value set as combinatorial data: its conductor, and the absolute values below it.
//!
//! α is a value exactly if, on each branch where it is below the conductor, some absolute value equals it there and is
//! at least it elsewhere: a general combination of their elements then has the value α.

use std::sync::Arc;

use foldhash::HashMap;

use crate::{Order, Value};

/// The absolute values, found by any one of their finite entries.
pub(super) struct Table {
    pub(super) minimum: Vec<i64>,
    pub(super) conductor: Vec<i64>,
    pub(super) values: Arc<Vec<Value>>,
    by_entry: HashMap<(usize, i64), Vec<usize>>,
}

impl Table {
    pub(super) fn new(minimum: Vec<i64>, conductor: Vec<i64>, values: Arc<Vec<Value>>) -> Table {
        let mut by_entry: HashMap<_, Vec<usize>> = HashMap::default();
        for (index, value) in values.iter().enumerate() {
            for (branch, order) in value.iter().enumerate() {
                order.finite().inspect(|entry| by_entry.entry((branch, *entry)).or_default().push(index));
            }
        }
        Table { minimum, conductor, values, by_entry }
    }

    /// Those whose entry on `branch` is `entry`, which is below the conductor.
    pub(super) fn with_entry(&self, branch: usize, entry: i64) -> impl Iterator<Item = &Value> {
        self.by_entry.get(&(branch, entry)).into_iter().flatten().map(|index| &self.values[*index])
    }

    /// The value that is `entry` on one branch and infinite on the others.
    pub(super) fn axis(&self, branch: usize, entry: i64) -> Value {
        (0..self.conductor.len())
            .map(|other| if other == branch { Order::Finite(entry) } else { Order::Infinite })
            .collect()
    }

    /// An absolute value that is at least `value` and equals it on `branch`, where it is finite. From the conductor
    /// on, only the axis is absolute.
    pub(super) fn cover(&self, value: &[Order], branch: usize) -> Option<Value> {
        let entry = value[branch].finite()?;
        if entry >= self.conductor[branch] {
            return Some(self.axis(branch, entry));
        }
        self.with_entry(branch, entry).find(|other| other.iter().zip(value).all(|(a, b)| a >= b)).cloned()
    }

    pub(super) fn contains(&self, value: &[Order]) -> bool {
        (0..value.len()).all(|branch| value[branch] == Order::Infinite || self.cover(value, branch).is_some())
    }

    /// An absolute λ with γ + λ equal to the absolute `value`, which is finite on `branch`.
    pub(super) fn subtract(&self, value: &[Order], gamma: &[Order], branch: usize) -> Option<Value> {
        let entry = value[branch].finite()? - gamma[branch].finite()?;
        if entry >= self.conductor[branch] {
            return Some(self.axis(branch, entry));
        }
        let fits = |((total, part), least): ((&Order, &Order), &i64)| *total >= *part + Order::Finite(*least);
        value
            .iter()
            .zip(gamma)
            .zip(&self.minimum)
            .all(fits)
            .then(|| difference(&self.values, value, gamma, 0).cloned())?
    }
}

/// The first λ with γ + λ = `value` among sorted values that already fit before `branch`.
fn difference<'a>(mut values: &'a [Value], value: &[Order], gamma: &[Order], branch: usize) -> Option<&'a Value> {
    if branch == value.len() {
        return values.first();
    }
    if let Order::Finite(part) = gamma[branch] {
        let wanted = value[branch] + Order::Finite(-part);
        values = &values[values.partition_point(|other| other[branch] < wanted)
            ..values.partition_point(|other| other[branch] <= wanted)];
    }
    // Where γ is infinite any entry fits, and each is tried.
    while let Some(first) = values.first() {
        let (alike, rest) = values.split_at(values.partition_point(|other| other[branch] == first[branch]));
        if let Some(found) = difference(alike, value, gamma, branch + 1) {
            return Some(found);
        }
        values = rest;
    }
    None
}
