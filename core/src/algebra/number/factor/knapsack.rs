//! Van Hoeij's recombination: a lattice that always holds the 0-1 vectors of the true factors, and shrinks to them.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_int::IBig;

use super::hensel::balanced;
use super::lattice;
use crate::algebra::number::integers;
use crate::sorting::Arrange;
use crate::{Budget, Result};

/// A condition is passed over unless it makes some row this much longer than the bound, in squared length.
const WORTHWHILE: f64 = 4.0;
/// The bits that one condition brings: as many as keep the entries exact in floating point.
pub(super) const WINDOW: usize = 36;

pub(super) struct Knapsack {
    count: usize,
    /// An entry for each local factor, times `count`, and then one for each condition.
    rows: Vec<Vec<i64>>,
    /// No true factor's vector has a larger squared length.
    bound: f64,
}

/// For each j, bits that bound the coefficient of x^j in f·g′/g for every factor g of f, with the smallest first.
///
/// It is a sum of coefficients of f/(x − α) over roots α. Each is a sum of the terms of f(α)/α^(j+1) on either side
/// of j, and on one side none of these passes the Newton polygon's height at j + 1.
pub(super) fn coefficient_bounds(f: &[IBig]) -> Vec<(usize, usize)> {
    let slack = 2 * f.len().bit_len();
    let edges = integers::upper_hull(f);
    let mut bounds: Vec<_> = (edges.windows(2).map(|edge| (edge[0], edge[1])))
        .flat_map(|((i, a), (k, b))| {
            (i..k).map(move |j| ((a * (k - j - 1) + b * (j + 1 - i)).div_ceil(k - i) + slack, j))
        })
        .collect();
    bounds.arrange();
    bounds
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Self {
        let rows = (0..count).map(|i| (0..count).map(|j| if i == j { count as i64 } else { 0 }).collect()).collect();
        Knapsack { count, rows, bound: (count as f64).powi(3) }
    }

    /// Uses that for a true factor the sum of `values` is below modulus/2^WINDOW. Tells whether the lattice shrank.
    pub(super) fn impose(&mut self, values: &[&IBig], modulus: &IBig, budget: &Budget) -> Result<bool> {
        let digits = |value: &&IBig| i128::try_from((balanced(value, modulus) << WINDOW) / modulus).expect("few bits");
        let (values, count) = (values.iter().map(digits).collect::<Vec<_>>(), self.count as i64);
        let entry = |row: &Vec<i64>| {
            let sum: i128 = row.iter().zip(&values).map(|(times, value)| i128::from(times / count) * value).sum();
            (sum as i64) << (64 - WINDOW) >> (64 - WINDOW)
        };
        let column: Vec<i64> = self.rows.iter().map(entry).collect();
        if column.iter().all(|&entry| (entry as f64).powi(2) <= WORTHWHILE * self.bound) {
            return Ok(false);
        }
        self.rows.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        let mut wrap = vec![0; self.rows[0].len() - 1];
        wrap.push(1 << WINDOW);
        self.rows.insert(0, wrap);
        self.bound += (count as f64 + 1.0).powi(2);
        lattice::reduce(&mut self.rows, budget)?;
        let (needed, before) = (lattice::rows_needed(&self.rows, self.bound), self.rows.len());
        self.rows.truncate(needed);
        Ok(needed < before)
    }

    /// The classes of local factors that no vector tells apart, once they might be the true factors.
    /// Each true factor is a union of them.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        (0..self.count).for_each(|j| classes.entry(self.rows.iter().map(|row| row[j]).collect()).or_default().push(j));
        (classes.len() <= self.rows.len()).then(|| classes.into_values().collect())
    }
}
