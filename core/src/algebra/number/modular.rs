//! From images modulo primes back to integers and rationals.

use std::sync::LazyLock;

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::algebra::field::{Field, PrimeField, primes_below};

/// Primes of 62 bits, the same on every run.
pub(crate) fn large_primes() -> impl Iterator<Item = u64> {
    static FIRST: LazyLock<Vec<u64>> = LazyLock::new(|| primes_below(1 << 62).take(8).collect());
    static NEXT: LazyLock<Vec<u64>> = LazyLock::new(|| primes_below(FIRST[7]).take(256).collect());
    let rest = std::iter::once(()).flat_map(|()| NEXT.iter().copied().chain(primes_below(NEXT[255])));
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
        self.values.iter().all(|value| value.bit_len() + 16 < self.modulus.bit_len())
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
    while remainders[1].bit_len() + cofactors[1].bit_len() + 40 > modulus.bit_len() {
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
    let dropped = remainders[0].bit_len().saturating_sub(62);
    let [mut u, mut v] = remainders.each_ref().map(|entry| i64::try_from(entry >> dropped).expect("62 bits"));
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while v + c > 0 && v + d > 0 {
        let quotient = (u + a) / (v + c);
        if quotient != (u + b) / (v + d) || quotient >> 20 != 0 {
            break;
        }
        (a, b, c, d, u, v) = (c, d, a - quotient * c, b - quotient * d, v, u - quotient * v);
    }
    (b != 0).then_some([[a, b], [c, d]])
}
