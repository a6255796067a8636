//! GF(p) for any prime below 2^63.

use std::sync::atomic::{AtomicU64, Ordering};

use dashu_base::{Sign, UnsignedAbs};
use dashu_ratio::RBig;

use super::Field;
use crate::size::AsSize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimeField {
    p: u64,
}

impl PrimeField {
    /// A field in which the integers that occur as exponents stay distinct.
    pub(crate) const LARGE: PrimeField = PrimeField { p: (1 << 61) - 1 };

    pub(crate) fn new(p: u64) -> Self {
        PrimeField { p }
    }

    /// The residue of a rational, unless p divides its denominator.
    pub(crate) fn rational(&self, q: &RBig) -> Option<u64> {
        let magnitude = q.numerator().unsigned_abs() % self.p;
        let numerator = if q.sign() == Sign::Negative { self.neg(&magnitude) } else { magnitude };
        match q.denominator() % self.p {
            0 => None,
            1 => Some(numerator),
            denominator => Some(self.div(&numerator, &denominator)),
        }
    }
}

impl Field for PrimeField {
    type Element = u64;

    fn characteristic(&self) -> u64 {
        self.p
    }

    fn integer(&self, n: i64) -> u64 {
        if (0..2).contains(&n) { n as u64 } else { n.rem_euclid(self.p as i64) as u64 }
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.p - a }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a.checked_mul(*b)
            .map_or_else(|| (u128::from(*a) * u128::from(*b) % u128::from(self.p)) as u64, |product| product % self.p)
    }

    fn inv(&self, a: &u64) -> u64 {
        assert!(*a != 0, "zero has no inverse");
        let (mut remainders, mut cofactors) = ((self.p as i64, *a as i64), (0i64, 1i64));
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 - quotient * remainders.1);
            cofactors = (cofactors.1, cofactors.0 - quotient * cofactors.1);
        }
        self.integer(cofactors.0)
    }

    /// Shoup's multiplication: one division for the whole row.
    fn add_multiple(&self, target: &mut [u64], factor: &u64, source: &[u64]) {
        let scaled = (u128::from(*factor) << 64) / u128::from(self.p);
        for (entry, &other) in target.iter_mut().zip(source) {
            let quotient = ((scaled * u128::from(other)) >> 64) as u64;
            let product = factor.wrapping_mul(other).wrapping_sub(quotient.wrapping_mul(self.p));
            *entry = self.add(entry, &product.min(product.wrapping_sub(self.p)));
        }
    }
}

/// Miller and Rabin's test. The first twelve primes as bases decide every 64-bit number.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|base| n.is_multiple_of(*base)) {
        return BASES.contains(&n);
    }
    let (ring, twos) = (PrimeField::new(n), (n - 1).trailing_zeros());
    BASES.iter().all(|base| {
        let start = ring.pow(base, (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(start), |power| Some(ring.mul(power, power)));
        start == 1 || squares.by_ref().take(twos.as_size()).any(|power| power == n - 1)
    })
}

/// Whether `p` is a prime below 2^63. It is asked for every coefficient, so the last yes is kept.
pub(crate) fn is_characteristic(p: u64) -> bool {
    static LAST: AtomicU64 = AtomicU64::new(2);
    if LAST.load(Ordering::Relaxed) != p {
        if p >= 1 << 63 || !is_prime(p) {
            return false;
        }
        LAST.store(p, Ordering::Relaxed);
    }
    true
}

/// The primes below `bound`, largest first.
pub(crate) fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    (2..bound).rev().filter(|n| is_prime(*n))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..5000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime((1 << 61) - 1));
        assert!(!is_prime(3_825_123_056_546_413_051), "a strong pseudoprime to the first nine bases");
    }

    #[test]
    fn row_operation_and_inverse_agree_with_multiplication() {
        let mut random = fastrand::Rng::with_seed(1);
        for p in [2, 3, 32003, (1 << 63) - 25] {
            let field = PrimeField::new(p);
            for _ in 0..200 {
                let (a, b, c) = (random.u64(..p), random.u64(1..p), p - 1 - random.u64(..2));
                let mut row = [a];
                field.add_multiple(&mut row, &b, &[c]);
                assert_eq!(row[0], field.add(&a, &field.mul(&b, &c)));
                assert_eq!(field.mul(&b, &field.inv(&b)), 1);
            }
        }
    }
}
