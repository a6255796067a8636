//! The structure of a value set: maximal points, Apéry sets, symmetry and the Poincaré series.

use std::collections::BTreeMap;

use super::ValueSet;
use super::table::Table;
use crate::{Answer, Budget, Certainty, IntegerSeries, Limit, Order, Result, Undefined, Value};

fn finite(point: &[i64]) -> Value {
    point.iter().copied().map(Order::Finite).collect()
}

impl Table {
    /// Whether a value equals `point` on `branch`, is at least it on `level`, and exceeds it on all other branches.
    fn rises(&self, point: &[i64], branch: usize, level: usize) -> bool {
        let raised = point
            .iter()
            .enumerate()
            .map(|(other, entry)| Order::Finite(entry + i64::from(other != branch && other != level)));
        self.cover(&raised.collect::<Value>(), branch).is_some()
    }

    fn maximals(&self, budget: &Budget, also: impl Fn(&[i64]) -> bool) -> Result<Vec<Vec<i64>>> {
        let end: Vec<i64> = self.conductor.iter().map(|entry| entry - 1).collect();
        self.select(&end, budget, |point| {
            (0..point.len()).all(|branch| !self.rises(point, branch, branch)) && also(point)
        })
    }

    /// The Euler characteristic of the projectivised fibre over a value, by inclusion and exclusion. The sum over
    /// the subsets J of ±dim(I(α)/I(α + 1_J)) telescopes along the last branch.
    fn euler_characteristic(&self, point: &[i64], budget: &Budget) -> Result<i64> {
        let last = point.len() - 1;
        let covers: Vec<&Value> = self
            .with_entry(last, point[last])
            .filter(|value| value.iter().zip(point).all(|(a, b)| *a >= Order::Finite(*b)))
            .collect();
        signed_faces(&covers, point, last, budget)
    }
}

/// Σ (−1)^|J| over the subsets J of the first `open` branches on which some cover exceeds the point.
fn signed_faces(covers: &[&Value], point: &[i64], open: usize, budget: &Budget) -> Result<i64> {
    budget.check()?;
    let Some(branch) = open.checked_sub(1).filter(|_| !covers.is_empty()) else {
        return Ok(i64::from(!covers.is_empty()));
    };
    let raised: Vec<&Value> =
        covers.iter().copied().filter(|value| value[branch] > Order::Finite(point[branch])).collect();
    if raised.len() == covers.len() {
        return Ok(0);
    }
    Ok(signed_faces(covers, point, branch, budget)? - signed_faces(&raised, point, branch, budget)?)
}

impl ValueSet {
    /// The finite values α for which no value equals α on one branch and exceeds it on all the others.
    pub fn maximals(&self, budget: &Budget) -> Result<Answer<Vec<Vec<i64>>>> {
        self.table(budget)?.try_map(|table| table.maximals(budget, |_| true))
    }

    /// The maximal points α for which no other value at least α equals it on any branch.
    pub fn absolute_maximals(&self, budget: &Budget) -> Result<Answer<Vec<Vec<i64>>>> {
        let all_finite = |value: &Value| {
            value.iter().map(|order| order.finite()).collect::<Option<Vec<_>>>().filter(|point| point.len() > 1)
        };
        Ok(self.shared_absolute_values(budget)?.map(|values| values.iter().filter_map(all_finite).collect()))
    }

    /// The maximal points α such that, for each set of two or more branches, a value equals α there and exceeds
    /// it elsewhere. Pairs decide that, as the minimum of two values is a value.
    pub fn relative_maximals(&self, budget: &Budget) -> Result<Answer<Vec<Vec<i64>>>> {
        self.table(budget)?.try_map(|table| {
            table.maximals(budget, |point| (0..point.len()).all(|j| (0..j).all(|i| table.rises(point, i, j))))
        })
    }

    /// The values that are not `by` plus a value, for `by` in Γ. An infinite entry stands for every entry from
    /// the conductor plus `by` on.
    pub fn apery(&self, by: &[i64], budget: &Budget) -> Result<Answer<Vec<Value>>> {
        let mut certainty = Certainty::Exact;
        by.iter().try_for_each(|entry| Limit::Points.check(*entry))?;
        if !self.ideal.curve().ring().values().contains(&finite(by), budget)?.note(&mut certainty) {
            return Err(Undefined::NotAValue.into());
        }
        let table = self.table(budget)?.note(&mut certainty);
        let end: Vec<i64> = table.conductor.iter().zip(by).map(|(a, b)| a + b).collect();
        let points = table.select(&end, budget, |point| {
            !table.contains(&point.iter().zip(by).map(|(a, b)| Order::Finite(a - b)).collect::<Value>())
        })?;
        let capped = |point: Vec<i64>| {
            point
                .into_iter()
                .zip(&end)
                .map(|(entry, end)| if entry == *end { Order::Infinite } else { Order::Finite(entry) })
                .collect()
        };
        Ok(Answer { value: points.into_iter().map(capped).collect(), certainty })
    }

    /// Whether the set is a translate of its dual, the values of ω : I. For Γ that says that the curve is Gorenstein.
    pub fn is_symmetric(&self, budget: &Budget) -> Result<Answer<bool>> {
        let mut certainty = Certainty::Exact;
        let (minimum, conductor) =
            (self.minimum(budget)?.note(&mut certainty), self.conductor(budget)?.note(&mut certainty));
        let width: i64 = conductor.iter().zip(&minimum).map(|(end, least)| end - least).sum();
        // A set and its dual fill the box between them. The ring lies in a translate of its dual, so that decides.
        let mut value = width == 2 * self.ideal.colength(budget)?.note(&mut certainty);
        if value && !self.ideal.is_ring() {
            let shift: Vec<i64> = conductor.iter().zip(&minimum).map(|(end, least)| end + least - 1).collect();
            value = self.equals(&self.ideal.orthogonal()?.values().shifted(&shift)?, budget)?.note(&mut certainty);
        }
        Ok(Answer { value, certainty })
    }

    /// The Poincaré series of Campillo, Delgado and Gusein-Zade: for one branch Σ t^α over the values, and for
    /// several a polynomial whose terms stand at maximal points.
    ///
    /// For a plane curve with several branches they show that it is the Alexander polynomial.
    pub fn poincare(&self, budget: &Budget) -> Result<Answer<IntegerSeries>> {
        if let Some(topology) = self.ideal.plane_ring(budget)?.filter(|_| self.branch_count() > 1) {
            return topology.try_map(|topology| topology.alexander(budget));
        }
        self.table(budget)?.try_map(|table| {
            let (mut terms, over_one_minus_t) = (BTreeMap::<Vec<i64>, i64>::new(), table.conductor.len() == 1);
            if over_one_minus_t {
                for entry in table.values.iter().filter_map(|value| value[0].finite()) {
                    *terms.entry(vec![entry]).or_default() += 1;
                    *terms.entry(vec![entry + 1]).or_default() -= 1;
                }
                *terms.entry(table.conductor.clone()).or_default() += 1;
            } else {
                for point in table.maximals(budget, |_| true)? {
                    let coefficient = table.euler_characteristic(&point, budget)?;
                    terms.insert(point, coefficient);
                }
            }
            Ok(IntegerSeries { terms: terms.into_iter().filter(|term| term.1 != 0).collect(), over_one_minus_t })
        })
    }
}
