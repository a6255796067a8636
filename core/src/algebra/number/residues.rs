//! GF(p)[z]/(m) on machine words: a finite field, or the image of a number field modulo p.

use crate::algebra::field::{Field, PrimeField};
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Result};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct ResidueRing {
    pub(super) base: PrimeField,
    /// Monic.
    pub(super) modulus: Vec<u64>,
    /// The nonzero terms of z^degree.
    tail: Vec<(usize, u64)>,
    /// A multiple of p that keeps sums of products from overflowing.
    excess: u128,
}

impl ResidueRing {
    pub(super) fn new(p: u64, modulus: Vec<u64>) -> Self {
        let lower = modulus[..modulus.len() - 1].iter().enumerate();
        let tail = lower.filter(|term| *term.1 != 0).map(|(k, coefficient)| (k, p - coefficient)).collect();
        ResidueRing { base: PrimeField::new(p), modulus, tail, excess: u128::from(p) << (64 + p.leading_zeros() - 1) }
    }

    pub(super) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut u128, a: u64, b: u64) {
        let total = sum.wrapping_add(u128::from(a).wrapping_mul(u128::from(b)));
        *sum = if total >> 127 == 0 { total } else { total.wrapping_sub(self.excess) };
    }

    fn accumulate(&self, sums: &mut [u128], a: &[u64], b: &[u64]) {
        for (shift, &factor) in a.iter().enumerate().filter(|term| *term.1 != 0) {
            for (sum, &other) in sums[shift..].iter_mut().zip(b) {
                self.add_product(sum, factor, other);
            }
        }
    }

    /// The element that unreduced sums stand for. They are left zero.
    fn settle(&self, sums: &mut [u128]) -> Vec<u64> {
        let (p, degree) = (self.base.characteristic(), self.degree());
        let take = |sum: &mut u128| match std::mem::take(sum) {
            wide if wide >> 64 == 0 => wide as u64 % p,
            wide => (wide % u128::from(p)) as u64,
        };
        for top in (degree..sums.len()).rev() {
            let factor = take(&mut sums[top]);
            if factor != 0 {
                self.tail.iter().for_each(|&(k, other)| self.add_product(&mut sums[top - degree + k], factor, other));
            }
        }
        Univariate(&self.base).trimmed(sums.iter_mut().take(degree).map(take).collect())
    }

    pub(super) fn reduce(&self, a: &[u64]) -> Vec<u64> {
        self.settle(&mut a.iter().map(|&entry| entry.into()).collect::<Vec<_>>())
    }

    /// `a + b·c`.
    pub(super) fn add_mul(&self, a: &[u64], b: &[u64], c: &[u64]) -> Vec<u64> {
        let mut sums = vec![0; a.len().max((b.len() + c.len()).saturating_sub(1))];
        sums.iter_mut().zip(a).for_each(|(sum, &entry)| *sum = entry.into());
        self.accumulate(&mut sums, b, c);
        self.settle(&mut sums)
    }

    pub(super) fn try_inverse(&self, a: &[u64]) -> Option<Vec<u64>> {
        Univariate(&self.base).inverse_modulo(a, &self.modulus)
    }
}

impl Field for ResidueRing {
    type Element = Vec<u64>;

    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }

    fn integer(&self, n: i64) -> Vec<u64> {
        Univariate(&self.base).trimmed(vec![self.base.integer(n)])
    }

    fn is_zero(&self, a: &Vec<u64>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        Univariate(&self.base).add(a, b)
    }

    fn neg(&self, a: &Vec<u64>) -> Vec<u64> {
        Univariate(&self.base).neg(a)
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        self.add_mul(&[], a, b)
    }

    fn inv(&self, a: &Vec<u64>) -> Vec<u64> {
        self.try_inverse(a).expect("a unit")
    }

    fn add_multiple(&self, target: &mut [Vec<u64>], factor: &Vec<u64>, source: &[Vec<u64>]) {
        for (entry, other) in target.iter_mut().zip(source).filter(|(_, other)| !other.is_empty()) {
            *entry = self.add_mul(entry, factor, other);
        }
    }

    /// Reduces each coefficient once.
    fn convolve(&self, a: &[Vec<u64>], b: &[Vec<u64>], length: usize, budget: &Budget) -> Result<Vec<Vec<u64>>> {
        let length = if a.is_empty() || b.is_empty() { 0 } else { length.min(a.len() + b.len() - 1) };
        let support: Vec<usize> = (0..a.len()).filter(|&k| !a[k].is_empty()).collect();
        let mut sums = vec![0; 2 * self.degree() - 1];
        let coefficient = |k: usize| {
            budget.check()?;
            for &i in support.iter().take_while(|&&i| i <= k).filter(|&&i| k - i < b.len()) {
                self.accumulate(&mut sums, &a[i], &b[k - i]);
            }
            Ok(self.settle(&mut sums))
        };
        (0..length).map(coefficient).collect()
    }
}
