//! From images modulo primes back to integers and rationals.

use std::sync::LazyLock;

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::algebra::field::{Field, PrimeField, primes_below};

/// The bits of the primes: a word, with room for a sum and a sign.
pub(super) const PRIME_BITS: usize = 62;
/// Primes are found in two batches and kept: a few for the usual small gcd, and then enough for nearly any.
const BATCHES: [usize; 2] = [8, 256];
/// Integers, or a fraction, that leave this many bits of the modulus unused are unlikely to do so by chance.
const SPARE_BITS_OF_INTEGER: usize = 16;
const SPARE_BITS_OF_FRACTION: usize = 40;

/// The same primes on every run.
pub(crate) fn large_primes() -> impl Iterator<Item = u64> {
    static FIRST: LazyLock<Vec<u64>> = LazyLock::new(|| primes_below(1 << PRIME_BITS).take(BATCHES[0]).collect());
    static NEXT: LazyLock<Vec<u64>> = LazyLock::new(|| primes_below(FIRST[BATCHES[0] - 1]).take(BATCHES[1]).collect());
    let rest = std::iter::once(()).flat_map(|()| NEXT.iter().copied().chain(primes_below(NEXT[BATCHES[1] - 1])));
    FIRST.iter().copied().chain(rest)
}

pub(crate) fn residue(n: &IBig, p: u64) -> u64 {
    let signed = n % (p as i64);
    if signed < 0 { p.wrapping_add_signed(signed) } else { signed as u64 }
}

/// A vector of integers, known modulo a growing product of primes. The entries are of least absolute value.
pub(crate) struct Remainders {
    pub(crate) values: Vec<IBig>,
    pub(crate) modulus: UBig,
    pub(crate) primes: usize,
}

impl Remainders {
    pub(crate) fn new(length: usize) -> Self {
        Remainders { values: vec![IBig::ZERO; length], modulus: UBig::ONE, primes: 0 }
    }

    /// Adds the image modulo a new odd prime, and tells whether that left the entries as they were.
    pub(crate) fn include(&mut self, image: &[u64], p: u64) -> bool {
        let field = PrimeField::new(p);
        let inverse = field.inv(&(&self.modulus % p));
        let mut stable = true;
        for (value, entry) in self.values.iter_mut().zip(image.iter().chain(std::iter::repeat(&0))) {
            let digit = field.mul(&field.sub(entry, &residue(value, p)), &inverse);
            if digit != 0 {
                stable = false;
                *value += self.modulus.as_ibig() * (digit as i64 - if digit > p / 2 { p as i64 } else { 0 });
            }
        }
        self.modulus *= p;
        self.primes += 1;
        stable
    }

    /// Whether the modulus is likely to be larger than the entries need.
    pub(crate) fn has_room(&self) -> bool {
        self.values.iter().all(|value| value.bit_len() + SPARE_BITS_OF_INTEGER < self.modulus.bit_len())
    }

    /// A guess at the rationals with these images. It is attempted only after every so many primes, which keeps
    /// the attempts cheaper than the images.
    pub(crate) fn rationals(&self) -> Option<Vec<RBig>> {
        if !self.primes.is_multiple_of(1 << self.primes.ilog2().saturating_sub(2)) {
            return None;
        }
        let (numerators, denominator) = fractions(&self.values, self.modulus.as_ibig())?;
        Some(numerators.into_iter().map(|above| RBig::from_parts(above, denominator.clone())).collect())
    }
}

/// A guess at the rationals with these residues, over a common denominator.
pub(crate) fn fractions(values: &[IBig], modulus: &IBig) -> Option<(Vec<IBig>, UBig)> {
    let (mut numerators, mut common) = (Vec::<IBig>::new(), UBig::ONE);
    for value in values {
        // Most entries have no denominator beyond those met so far.
        let (numerator, cofactor) = fraction(value * &common % modulus, modulus)?;
        let (sign, denominator) = cofactor.into_parts();
        if !denominator.is_one() {
            numerators.iter_mut().for_each(|entry| *entry *= &denominator);
            common *= denominator;
        }
        numerators.push(numerator * sign);
    }
    Some((numerators, common))
}

/// A fraction congruent to `value` that is much shorter than the modulus: Euclid's algorithm up to a large quotient.
fn fraction(value: IBig, modulus: &IBig) -> Option<(IBig, IBig)> {
    let value = if value.sign() == Sign::Negative { value + modulus } else { value };
    let (mut remainders, mut cofactors) = ([modulus.clone(), value], [IBig::ZERO, IBig::ONE]);
    while remainders[1].bit_len() + cofactors[1].bit_len() + SPARE_BITS_OF_FRACTION > modulus.bit_len() {
        if remainders[1].is_zero() {
            return None;
        } else if let Some(steps) = small_steps(&remainders) {
            for pair in [&mut remainders, &mut cofactors] {
                *pair = steps.map(|[a, b]| &pair[0] * a + &pair[1] * b);
            }
        } else {
            let (quotient, remainder) = (&remainders[0]).div_rem(&remainders[1]);
            cofactors[0] -= quotient * &cofactors[1];
            remainders[0] = remainder;
            remainders.swap(0, 1);
            cofactors.swap(0, 1);
        }
    }
    let ([_, numerator], [_, denominator]) = (remainders, cofactors);
    Some((numerator, denominator))
}

/// Lehmer's matrix: the steps of Euclid's algorithm that the leading words settle. They end before a large quotient.
fn small_steps(remainders: &[IBig; 2]) -> Option<[[i64; 2]; 2]> {
    let dropped = remainders[0].bit_len().saturating_sub(PRIME_BITS);
    let [mut u, mut v] = remainders.each_ref().map(|entry| i64::try_from(entry >> dropped).expect("a word"));
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while v + c > 0 && v + d > 0 {
        let quotient = (u + a) / (v + c);
        if quotient != (u + b) / (v + d) || quotient >> (SPARE_BITS_OF_FRACTION / 2) != 0 {
            break;
        }
        (a, b, c, d, u, v) = (c, d, a - quotient * c, b - quotient * d, v, u - quotient * v);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rationals_come_back_from_their_residues() {
        let mut random = fastrand::Rng::with_seed(16);
        for words in 0..8 {
            let mut integer = || (0..words).fold(IBig::from(random.i64(1..9)), |n, _| n * random.i64(..));
            let rationals: Vec<RBig> = (0..3).map(|_| RBig::from_parts_signed(integer(), integer())).collect();
            let mut remainders = Remainders::new(3);
            for p in large_primes().take(64) {
                let image: Vec<u64> = rationals.iter().map(|q| PrimeField::new(p).rational(q).unwrap()).collect();
                remainders.include(&image, p);
            }
            assert_eq!(remainders.rationals(), Some(rationals));
        }
    }
}
