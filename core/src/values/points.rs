//! Listing the values in a box.

use super::ValueSet;
use super::table::Table;
use crate::size::AsSize;
use crate::{Answer, Budget, Limit, Order, Result, Stage, Unsupported, Value};

impl Table {
    /// Visits the finite values up to `end` in lexicographic order. It only enters beginnings of values.
    pub(super) fn walk(&self, end: &[i64], budget: &Budget, visit: &mut dyn FnMut(&[i64]) -> Result<()>) -> Result<()> {
        self.walk_on(&mut Vec::new(), Vec::new(), end, budget, visit)
    }

    /// `covers` has, for each entry so far that is below the conductor, the absolute values that can still cover it.
    fn walk_on<'a>(
        &'a self,
        point: &mut Vec<i64>,
        mut covers: Vec<Vec<&'a Value>>,
        end: &[i64],
        budget: &Budget,
        visit: &mut dyn FnMut(&[i64]) -> Result<()>,
    ) -> Result<()> {
        let branch = point.len();
        if branch == end.len() {
            return visit(point);
        }
        for entry in self.minimum[branch]..=end[branch] {
            budget.step(
                Stage::Points,
                point.first().map_or(0, |first| first - self.minimum[0]).as_size(),
                Some((end[0] - self.minimum[0] + 1).as_size()),
            )?;
            covers.iter_mut().for_each(|values| values.retain(|value| value[branch] >= Order::Finite(entry)));
            if covers.iter().any(Vec::is_empty) {
                break;
            }
            let above =
                |value: &&Value| value.iter().zip(point.iter()).all(|(order, least)| *order >= Order::Finite(*least));
            let own: Vec<&Value> = self.with_entry(branch, entry).filter(above).collect();
            if entry >= self.conductor[branch] || !own.is_empty() {
                point.push(entry);
                self.walk_on(
                    point,
                    covers.iter().cloned().chain((!own.is_empty()).then_some(own)).collect(),
                    end,
                    budget,
                    visit,
                )?;
                point.pop();
            }
        }
        Ok(())
    }

    /// The finite values up to `end` that pass a test.
    pub(super) fn select(&self, end: &[i64], budget: &Budget, test: impl Fn(&[i64]) -> bool) -> Result<Vec<Vec<i64>>> {
        let mut points = Vec::new();
        self.walk(end, budget, &mut |point| {
            points.extend(test(point).then(|| point.to_vec()));
            Limit::Points.check(points.len() * point.len())
        })?;
        Ok(points)
    }
}

impl ValueSet {
    /// The finite values up to the conductor, sorted. Their number grows exponentially with the branches.
    pub fn points(&self, budget: &Budget) -> Result<Answer<Vec<Vec<i64>>>> {
        self.table(budget)?.try_map(|table| table.select(&table.conductor, budget, |_| true))
    }

    /// For one branch, the integers from the minimum on that are not values.
    pub fn gaps(&self, budget: &Budget) -> Result<Answer<Vec<i64>>> {
        if self.branch_count() > 1 {
            return Err(Unsupported::NotIrreducible.into());
        }
        Limit::Points.check(self.ideal.colength(budget)?.value)?;
        Ok(self.table(budget)?.map(|table| {
            (table.minimum[0]..table.conductor[0])
                .filter(|entry| table.with_entry(0, *entry).next().is_none())
                .collect()
        }))
    }
}
