//! Lattice reduction: Nguyen and Stehlé's form of LLL, with an exact Gram matrix and floating-point multipliers.

use crate::{Budget, GaveUp, Result, Stage};

/// Entries stay below this, so that the Gram matrix is exact in 128 bits.
const LARGEST_ENTRY: u128 = 1 << 55;
/// Lovász's constant. Nearer to 1 the basis is better, and takes longer.
const LOVASZ: f64 = 0.9;
/// A multiplier up to this counts as reduced: a half, with room for rounding.
const REDUCED: f64 = 0.52;
/// Each round of size reduction gains many bits, so this many mean that floats are not precise enough.
const MOST_ROUNDS: usize = 100;
/// A row is dropped only if its lower bound passes the length by this factor, which covers the last roundings.
const MARGIN: f64 = 1.01;

fn gram(rows: &[Vec<i64>]) -> Vec<Vec<i128>> {
    let dot = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
    rows.iter().map(|a| rows.iter().map(|b| dot(a, b)).collect()).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Subtracts `times` row `source` from row `target`. The caller mends column `target` of the Gram matrix.
fn subtract(rows: &mut [Vec<i64>], gram: &mut [Vec<i128>], target: usize, source: usize, times: i64) -> Result<()> {
    let ([row, other], times) = (rows.get_disjoint_mut([target, source]).expect("two rows"), i128::from(times));
    for (entry, &other) in row.iter_mut().zip(other.iter()) {
        let difference = i128::from(*entry) - times * i128::from(other);
        if difference.unsigned_abs() >= LARGEST_ENTRY {
            return Err(GaveUp::Disagreement.into());
        }
        *entry = difference as i64;
    }
    let [row, other] = gram.get_disjoint_mut([target, source]).expect("two rows");
    other[target] = row[source];
    row.iter_mut().zip(other.iter()).for_each(|(entry, other)| *entry = entry.wrapping_sub(times.wrapping_mul(*other)));
    row[target] = row[target].wrapping_sub(times.wrapping_mul(row[source]));
    Ok(())
}

/// Replaces independent rows by a reduced basis of their lattice.
pub(super) fn reduce(rows: &mut Vec<Vec<i64>>, budget: &Budget) -> Result<()> {
    let (mut gram, mut order) = (gram(rows), (0..rows.len()).collect::<Vec<_>>());
    // The squared lengths of the orthogonalised rows that are done, and their multipliers.
    let (mut lengths, mut multipliers): (Vec<f64>, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
    while let Some(&row) = order.get(lengths.len()) {
        let place = lengths.len();
        let (mut products, mut own) = (vec![0.0; place], vec![0.0; place]);
        for round in 0.. {
            budget.step(Stage::Factoring, place, Some(order.len()))?;
            for j in 0..place {
                products[j] = gram[row][order[j]] as f64 - dot(&multipliers[j], &products[..j]);
                own[j] = products[j] / lengths[j];
            }
            if own.iter().all(|multiplier| multiplier.abs() <= REDUCED) {
                break;
            } else if round > MOST_ROUNDS {
                return Err(GaveUp::Disagreement.into());
            }
            for j in (0..place).rev() {
                let times = own[j].round();
                if times != 0.0 {
                    own.iter_mut().zip(&multipliers[j]).for_each(|(entry, other)| *entry -= times * other);
                    subtract(rows, &mut gram, row, order[j], times as i64)?;
                }
            }
            (0..rows.len()).for_each(|other| gram[other][row] = gram[row][other]);
        }
        let mut projected = vec![gram[row][row] as f64];
        (0..place).for_each(|j| projected.push(projected[j] - own[j] * products[j]));
        let to = (0..place).rev().take_while(|&j| LOVASZ * lengths[j] > projected[j]).last().unwrap_or(place);
        order[to..=place].rotate_right(1);
        own.truncate(to);
        multipliers.truncate(to);
        multipliers.push(own);
        lengths.truncate(to);
        lengths.push(projected[to]);
    }
    *rows = order.iter().map(|&row| std::mem::take(&mut rows[row])).collect();
    Ok(())
}

/// How many of the first rows are proved to span every vector of squared length at most `bound`.
///
/// The diagonal of the Gram matrix is lowered by more than the backward error of Cholesky's method. The pivots are
/// then those of a smaller form, and so lower bounds on the squared lengths of the orthogonalised rows.
pub(super) fn rows_needed(rows: &[Vec<i64>], bound: f64) -> usize {
    let shrink = 1.0 - 4.0 * ((rows.len() + 4) as f64).powi(2) * f64::EPSILON;
    let mut triangle: Vec<Vec<f64>> = Vec::new();
    for (k, products) in gram(rows).iter().enumerate() {
        let mut row = Vec::new();
        for (j, earlier) in triangle.iter().enumerate() {
            row.push((products[j] as f64 - dot(earlier, &row)) / earlier[j]);
        }
        let pivot = products[k] as f64 * shrink - dot(&row, &row);
        if pivot.is_nan() || pivot <= 0.0 {
            return rows.len();
        }
        row.push(pivot.sqrt());
        triangle.push(row);
    }
    (0..rows.len()).rfind(|&k| triangle[k][k].powi(2) <= MARGIN * bound).map_or(0, |last| last + 1)
}
