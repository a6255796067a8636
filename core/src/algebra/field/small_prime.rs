//! GF(p) for p below 2^31, with row operations that use the processor's vector instructions.

use multiversion::multiversion;

use super::{Field, PrimeField, product_length};
use crate::size::AsSize;
use crate::{Budget, Result};

/// Sums are reduced after this many products at the latest, which is too rare to cost anything.
const MOST_UNREDUCED: u64 = 1 << 10;
/// A check of the budget costs about as much as a short row, so it is shared among this many.
const ROWS_PER_CHECK: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SmallPrime {
    p: u32,
}

impl SmallPrime {
    /// Below this a sum of two residues fits 32 bits.
    pub(crate) const BOUND: u64 = 1 << 31;

    pub(crate) fn new(p: u64) -> Option<Self> {
        (p < Self::BOUND).then_some(SmallPrime { p: p as u32 })
    }
}

impl Field for SmallPrime {
    type Element = u32;

    fn characteristic(&self) -> u64 {
        self.p.into()
    }

    fn integer(&self, n: i64) -> u32 {
        PrimeField::new(self.p.into()).integer(n) as u32
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        reduce_once(a + b, self.p)
    }

    fn neg(&self, a: &u32) -> u32 {
        reduce_once(self.p - a, self.p)
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        (u64::from(*a) * u64::from(*b) % u64::from(self.p)) as u32
    }

    fn inv(&self, a: &u32) -> u32 {
        PrimeField::new(self.p.into()).inv(&u64::from(*a)) as u32
    }

    fn pace(&self, _: &Budget) -> Result<()> {
        Ok(())
    }

    fn add_multiple(&self, target: &mut [u32], factor: &u32, source: &[u32]) {
        add_multiple(target, *factor, source, self.p);
    }

    fn scale(&self, entries: &mut [u32], factor: &u32) {
        scale(entries, *factor, self.p);
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let (low, high) = dot_halves(a, b);
        (((u128::from(high) << 32) + u128::from(low)) % u128::from(self.p)) as u32
    }

    /// Sums the products in 64 bits, and reduces only when one more might overflow.
    fn convolve(&self, a: &[u32], b: &[u32], length: usize, budget: &Budget) -> Result<Vec<u32>> {
        let p = u64::from(self.p);
        let room = ((u64::MAX - p) / (p * p)).min(MOST_UNREDUCED).as_size();
        let mut sums = vec![0u64; product_length(a.len(), b.len(), length)];
        let factors = a.iter().take(sums.len()).enumerate().filter(|(_, factor)| **factor != 0);
        for (count, (shift, &factor)) in factors.enumerate() {
            if count % room == room - 1 {
                reduce_sums(&mut sums[shift..], self.p);
            }
            if count % ROWS_PER_CHECK == ROWS_PER_CHECK - 1 {
                budget.check()?;
            }
            accumulate(&mut sums[shift..], factor, b);
        }
        reduce_sums(&mut sums, self.p);
        Ok(sums.into_iter().map(|sum| sum as u32).collect())
    }
}

#[inline(always)]
fn reduce_once(a: u32, p: u32) -> u32 {
    a.min(a.wrapping_sub(p))
}

/// Shoup's multiplication by a fixed factor, which needs no division.
#[inline(always)]
fn multiplier(factor: u32, p: u32) -> impl Fn(u32) -> u32 {
    let scaled = ((u64::from(factor) << 32) / u64::from(p)) as u32;
    move |a| {
        let quotient = ((u64::from(scaled) * u64::from(a)) >> 32) as u32;
        reduce_once(factor.wrapping_mul(a).wrapping_sub(quotient.wrapping_mul(p)), p)
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn add_multiple(target: &mut [u32], factor: u32, source: &[u32], p: u32) {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    let (target, source) = super::wasm_rows::add_multiple(target, factor, source, p);
    let times = multiplier(factor, p);
    for (entry, &other) in target.iter_mut().zip(source) {
        *entry = reduce_once(entry.wrapping_add(times(other)), p);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn scale(entries: &mut [u32], factor: u32, p: u32) {
    let times = multiplier(factor, p);
    for entry in entries {
        *entry = times(*entry);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn accumulate(sums: &mut [u64], factor: u32, source: &[u32]) {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    let (sums, source) = super::wasm_rows::accumulate(sums, factor, source);
    for (sum, &other) in sums.iter_mut().zip(source) {
        *sum = sum.wrapping_add(u64::from(factor) * u64::from(other));
    }
}

/// The sums of the low and of the high halves of the products, which cannot overflow.
#[multiversion(targets("x86_64+avx2"))]
fn dot_halves(a: &[u32], b: &[u32]) -> (u64, u64) {
    let products = a.iter().zip(b).map(|(&a, &b)| u64::from(a) * u64::from(b));
    products.fold((0, 0), |(low, high), product| {
        (low.wrapping_add(product & 0xffff_ffff), high.wrapping_add(product >> 32))
    })
}

#[multiversion(targets("x86_64+avx2"))]
fn reduce_sums(sums: &mut [u64], p: u32) {
    let (low, high) = (multiplier(1, p), multiplier(((1 << 32) % u64::from(p)) as u32, p));
    for sum in sums {
        *sum = reduce_once(low(*sum as u32).wrapping_add(high((*sum >> 32) as u32)), p).into();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectorised_operations_agree_with_the_portable_field() {
        let mut random = fastrand::Rng::with_seed(2);
        let widen = |row: &[u32]| row.iter().map(|&a| u64::from(a)).collect::<Vec<_>>();
        for p in [2, 3, 32003, 536_870_909, 2_147_483_647] {
            let (fast, plain) = (SmallPrime::new(p).unwrap(), PrimeField::new(p));
            for length in [0, 1, 7, 8, 33, 200, 1100] {
                // Half the entries are the largest residue, which is where a sum would overflow.
                let mut entry = || if random.bool() { p as u32 - 1 } else { random.u32(..p as u32) };
                let (mut a, b): (Vec<_>, Vec<_>) = (0..length).map(|_| (entry(), entry())).unzip();
                let (factor, mut wide, budget) = (entry(), widen(&a), Budget::unlimited());
                let product = fast.convolve(&a, &b, length + 5, &budget).unwrap();
                assert_eq!(widen(&product), plain.convolve(&wide, &widen(&b), length + 5, &budget).unwrap());
                assert_eq!(u64::from(fast.dot(&a, &b)), plain.dot(&wide, &widen(&b)));
                fast.add_multiple(&mut a, &factor, &b);
                plain.add_multiple(&mut wide, &factor.into(), &widen(&b));
                assert_eq!(widen(&a), wide);
                fast.scale(&mut a, &factor);
                plain.scale(&mut wide, &factor.into());
                assert_eq!(widen(&a), wide);
            }
        }
    }
}
