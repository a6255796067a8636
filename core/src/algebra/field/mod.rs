//! The field trait, and the prime fields.

mod attained;
mod echelon;
mod kronecker;
mod prime;
mod rationals;
mod small_prime;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm_rows;

use std::fmt::Debug;

pub(crate) use attained::{Attained, Demand};
pub(crate) use echelon::{Echelon, lead, rank};
pub(crate) use prime::{PrimeField, is_characteristic, is_prime, primes_below};
pub(crate) use rationals::{Rationals, bits, from_big_rational, to_big_rational};
pub(crate) use small_prime::SmallPrime;

use crate::{Budget, Result};

/// A field. Elements are plain data, and the field does the arithmetic.
///
/// A *row* is a vector that matters only up to a nonzero factor. The row operations may use that freedom.
pub(crate) trait Field: Clone + Debug + Send + Sync + 'static {
    type Element: Clone + PartialEq + Debug + Send + Sync + 'static;

    fn characteristic(&self) -> u64;
    fn integer(&self, n: i64) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `a` must not be zero.
    fn inv(&self, a: &Self::Element) -> Self::Element;

    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(a, &self.inv(b))
    }

    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        if n == 0 || self.is_one(a) {
            return self.one();
        }
        (0..n.ilog2()).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if n >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// Takes a nonzero element to be a unit, as inverting it would. Only an [`Attained`] can ask for that.
    fn localize(&self, _: Demand<Self::Element>) {}

    /// Checks the budget before one row operation, in a field where that can take long.
    fn pace(&self, budget: &Budget) -> Result<()> {
        budget.check()
    }

    /// `target += factor · source`, as far as both reach.
    fn add_multiple(&self, target: &mut [Self::Element], factor: &Self::Element, source: &[Self::Element]) {
        for (entry, other) in target.iter_mut().zip(source).filter(|(_, other)| !self.is_zero(other)) {
            *entry = self.add(entry, &self.mul(factor, other));
        }
    }

    fn scale(&self, entries: &mut [Self::Element], factor: &Self::Element) {
        for entry in entries.iter_mut().filter(|entry| !self.is_zero(entry)) {
            *entry = self.mul(entry, factor);
        }
    }

    /// The sum of the products of entries, as far as both reach.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let pairs = a.iter().zip(b).filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b));
        pairs.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// The first `length` coefficients of a product of dense series. Zeros of `a` cost nothing.
    fn convolve(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Self::Element>> {
        convolve_by_rows(self, a, b, length, budget)
    }

    /// Rescales a row to the form that keeps [`Field::eliminate`] cheap.
    fn normalize(&self, row: &mut [Self::Element]) {
        if let Some(leading) = row.iter().find(|entry| !self.is_zero(entry)).filter(|entry| !self.is_one(entry)) {
            let factor = self.inv(leading);
            self.scale(row, &factor);
        }
    }

    /// Readies a row to clear its entry `at` from many others, so that one inversion serves them all.
    fn prepare(&self, row: &mut [Self::Element], at: usize) {
        if !self.is_one(&row[at]) {
            self.scale(row, &self.inv(&row[at]));
        }
    }

    /// Clears entry `at` of the row `target` with the row `source`, whose first entry stands under
    /// entry `offset` of `target`. The entry of `source` under `at` must not be zero.
    fn eliminate(&self, target: &mut [Self::Element], source: &[Self::Element], offset: usize, at: usize) {
        let pivot = &source[at - offset];
        let ratio = if self.is_one(pivot) { target[at].clone() } else { self.div(&target[at], pivot) };
        self.add_multiple(&mut target[offset..], &self.neg(&ratio), source);
    }
}

fn product_length(a: usize, b: usize, length: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { length.min(a + b - 1) }
}

/// [`Field::convolve`] for a field that has no better way.
pub(crate) fn convolve_by_rows<F: Field>(
    field: &F,
    a: &[F::Element],
    b: &[F::Element],
    length: usize,
    budget: &Budget,
) -> Result<Vec<F::Element>> {
    let mut product = vec![field.zero(); product_length(a.len(), b.len(), length)];
    for (shift, factor) in a.iter().take(product.len()).enumerate().filter(|(_, factor)| !field.is_zero(factor)) {
        budget.check()?;
        field.add_multiple(&mut product[shift..], factor, b);
    }
    Ok(product)
}
