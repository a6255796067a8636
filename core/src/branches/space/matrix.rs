//! Sparse matrices over K[u]/(u^precision).

use std::collections::BTreeMap;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SeriesRing};
use crate::{Budget, Result, Stage};

/// So many products of words take about one step of a budget.
const WORDS_PER_STEP: u64 = 64;

/// A polynomial in u, held as a complete series.
pub(super) type Entry = Series<Scalar>;
/// The nonzero entries, by rising index.
pub(super) type Vector = Vec<(usize, Entry)>;
/// The columns.
pub(super) type Matrix = Vec<Vector>;

pub(super) fn entry(vector: &Vector, index: usize) -> Option<&Entry> {
    vector.binary_search_by_key(&index, |entry| entry.0).ok().map(|at| &vector[at].1)
}

pub(super) struct Truncated<'a> {
    pub(super) field: &'a Domain,
    pub(super) precision: i64,
    pub(super) budget: &'a Budget,
}

impl Truncated<'_> {
    pub(super) fn monomial(&self, coefficient: Scalar, exponent: i64) -> Entry {
        Series { terms: vec![(exponent, coefficient)], precision: EXACT }
    }

    /// Σ a·b.
    pub(super) fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Entry, &'a Entry)>) -> Result<Entry> {
        let ring = SeriesRing { field: self.field, window: self.precision, budget: self.budget };
        let mut terms = Vec::new();
        for (a, b) in pairs {
            if let window @ 1.. = self.precision - (a.floor() + b.floor()).at_most(self.precision) {
                // Functions of a parameter grow so fast that a count of operations says nothing of their cost.
                let words = |entry: &Entry| entry.terms.iter().map(|term| term.1.words_of_function()).sum::<u64>();
                self.budget.spend(words(a).saturating_mul(words(b)) / WORDS_PER_STEP);
                terms.extend(SeriesRing { window, ..ring }.mul(a, b)?.terms);
            }
        }
        Ok(ring.collect(terms, EXACT))
    }

    /// Σ factor·vector.
    pub(super) fn combination<'a>(
        &self,
        parts: impl IntoIterator<Item = (&'a Entry, &'a [(usize, Entry)])>,
    ) -> Result<Vector> {
        let mut rows = BTreeMap::<usize, Vec<_>>::new();
        for (factor, vector) in parts {
            vector.iter().for_each(|(index, entry)| rows.entry(*index).or_default().push((factor, entry)));
        }
        let mut sum =
            rows.into_iter().map(|(index, pairs)| Ok((index, self.dot(pairs)?))).collect::<Result<Vector>>()?;
        sum.retain(|entry| !entry.1.terms.is_empty());
        Ok(sum)
    }

    /// The characteristic polynomial, leading coefficient first, by Berkowitz's method, which never divides.
    pub(super) fn characteristic_polynomial(&self, matrix: &Matrix) -> Result<Vec<Entry>> {
        let ring = SeriesRing { field: self.field, window: self.precision, budget: self.budget };
        let (one, minus) = (self.monomial(self.field.one(), 0), self.field.integer(-1));
        let mut polynomial = vec![one.clone()];
        for size in 0..matrix.len() {
            let upper = |column: usize| &matrix[column][..matrix[column].partition_point(|entry| entry.0 <= size)];
            let (mut factor, mut vector) = (vec![one.clone()], upper(size).to_vec());
            while factor.len() <= size + 1 && !vector.is_empty() {
                self.budget.step(Stage::Branches, size, Some(matrix.len()))?;
                let last = vector.pop_if(|entry| entry.0 == size);
                factor.push(last.map_or(Series::zero(EXACT), |last| ring.scaled(&last.1, &minus)));
                vector = self.combination(vector.iter().map(|(column, entry)| (entry, upper(*column))))?;
            }
            let terms = |k: usize| factor.iter().take(k + 1).enumerate().map(move |(j, entry)| (entry, k - j));
            let coefficient = |k| self.dot(terms(k).filter_map(|(entry, j)| Some((entry, polynomial.get(j)?))));
            polynomial = (0..=size + 1).map(coefficient).collect::<Result<_>>()?;
        }
        Ok(polynomial)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_matrix_satisfies_its_characteristic_polynomial() {
        let (field, budget, mut random) = (&Domain::prime(3), &Budget::unlimited(), fastrand::Rng::with_seed(14));
        let ring = Truncated { field, precision: 5, budget };
        for size in (1..6).cycle().take(60) {
            let mut column = |_| -> Vector {
                let mut entry = |row| {
                    random.bool().then(|| (row, ring.monomial(field.integer(random.i64(1..3)), random.i64(0..3))))
                };
                (0..size).filter_map(&mut entry).collect()
            };
            let matrix: Matrix = (0..size).map(&mut column).collect();
            let polynomial = ring.characteristic_polynomial(&matrix).unwrap();
            assert_eq!((polynomial.len(), &polynomial[0]), (size + 1, &ring.monomial(field.one(), 0)));
            for start in 0..size {
                let (unit, mut value) = ([(start, polynomial[0].clone())], Vector::new());
                for coefficient in &polynomial {
                    let product = value.iter().map(|(column, entry)| (entry, &matrix[*column][..]));
                    value = ring.combination(product.chain([(coefficient, &unit[..])])).unwrap();
                }
                assert_eq!(value, []);
            }
        }
    }
}
