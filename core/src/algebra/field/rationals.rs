//! The rationals. Rows are kept as coprime integers, so no step reduces a fraction.

use std::mem::take;

use dashu_base::{BitTest, DivRem, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::kronecker::integer_product;
use super::{Field, product_length};
use crate::{Budget, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rationals;

impl Field for Rationals {
    type Element = RBig;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, n: i64) -> RBig {
        n.into()
    }

    fn is_zero(&self, a: &RBig) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &RBig, b: &RBig) -> RBig {
        if a.is_int() && b.is_int() { (a.numerator() + b.numerator()).into() } else { a + b }
    }

    fn neg(&self, a: &RBig) -> RBig {
        -a
    }

    fn mul(&self, a: &RBig, b: &RBig) -> RBig {
        if a.is_int() && b.is_int() { (a.numerator() * b.numerator()).into() } else { a * b }
    }

    fn inv(&self, a: &RBig) -> RBig {
        RBig::ONE / a
    }

    fn convolve(&self, a: &[RBig], b: &[RBig], length: usize, budget: &Budget) -> Result<Vec<RBig>> {
        let length = product_length(a.len(), b.len(), length);
        let [(a, a_denominator), (b, b_denominator)] = [a, b].map(|row| cleared(&row[..row.len().min(length)]));
        let product = integer_product(&a, &b, length, budget)?;
        let denominator = a_denominator * b_denominator;
        let over = |n: IBig| if denominator.is_one() { n.into() } else { RBig::from_parts(n, denominator.clone()) };
        Ok(product.into_iter().map(over).collect())
    }

    fn normalize(&self, row: &mut [RBig]) {
        let mut integers = take_integers(row);
        remove_content(&mut integers);
        put_integers(row, integers);
    }

    fn prepare(&self, _: &mut [RBig], _: usize) {}

    fn eliminate(&self, target: &mut [RBig], source: &[RBig], offset: usize, at: usize) {
        if !source.iter().all(RBig::is_int) {
            let source: Vec<RBig> = cleared(source).0.into_iter().map(RBig::from).collect();
            return self.eliminate(target, &source, offset, at);
        }
        let mut integers = take_integers(target);
        let pivot = source[at - offset].numerator();
        let common = IBig::from_parts(pivot.sign(), pivot.gcd(&integers[at]));
        let (scale, factor) = (pivot / &common, &integers[at] / common);
        if !scale.is_one() {
            integers.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry *= &scale);
        }
        for (entry, other) in integers[offset..].iter_mut().zip(source).filter(|(_, other)| !other.is_zero()) {
            *entry -= &factor * other.numerator();
        }
        if !scale.is_one() {
            remove_content(&mut integers);
        }
        put_integers(target, integers);
    }
}

/// The numerators over the least common denominator, and that denominator.
fn cleared(row: &[RBig]) -> (Vec<IBig>, UBig) {
    let fractions = row.iter().rev().filter(|entry| !entry.is_int()).map(RBig::denominator);
    let common = fractions.fold(UBig::ONE, |common, next| {
        if (&common % next).is_zero() { common } else { next / (&common).gcd(next) * common }
    });
    let scaled =
        |q: &RBig| if common.is_one() { q.numerator().clone() } else { &common / q.denominator() * q.numerator() };
    (row.iter().map(scaled).collect(), common)
}

fn take_integers(row: &mut [RBig]) -> Vec<IBig> {
    if row.iter().all(RBig::is_int) {
        row.iter_mut().map(|entry| take(entry).into_parts().0).collect()
    } else {
        cleared(row).0
    }
}

fn put_integers(row: &mut [RBig], integers: Vec<IBig>) {
    row.iter_mut().zip(integers).for_each(|(entry, integer)| *entry = integer.into());
}

/// Divides by the gcd of all entries. A guess from a few entries is nearly always right, so most entries cost
/// one division and no gcd.
fn remove_content(row: &mut [IBig]) {
    let mut nonzero = row.iter().filter(|entry| !entry.is_zero());
    let Some(first) = nonzero.next() else { return };
    let mut content = first.unsigned_abs();
    for sample in [nonzero.next_back(), nonzero.next(), nonzero.next_back()].into_iter().flatten() {
        content = content.gcd(sample);
    }
    for index in 0..row.len() {
        if content.is_one() {
            return;
        }
        let (quotient, remainder) = (&row[index]).div_rem(&content);
        if remainder.is_zero() {
            row[index] = quotient;
        } else {
            let smaller = (&content).gcd(remainder);
            let excess = content / &smaller;
            row[..index].iter_mut().for_each(|entry| *entry *= &excess);
            row[index] /= &smaller;
            content = smaller;
        }
    }
}

/// The bits of the numerator or the denominator, whichever is longer.
pub(crate) fn bits(q: &RBig) -> usize {
    q.numerator().bit_len().max(q.denominator().bit_len())
}

pub(crate) fn from_big_rational(q: &BigRational) -> RBig {
    let convert = |n: &BigInt| {
        let sign = if n.sign() == num_bigint::Sign::Minus { Sign::Negative } else { Sign::Positive };
        IBig::from_parts(sign, UBig::from_le_bytes(&n.magnitude().to_bytes_le()))
    };
    if q.is_integer() {
        convert(q.numer()).into()
    } else {
        RBig::from_parts_signed(convert(q.numer()), convert(q.denom()))
    }
}

pub(crate) fn to_big_rational(q: &RBig) -> BigRational {
    let convert = |n: &UBig| BigInt::from(BigUint::from_bytes_le(&n.to_le_bytes()));
    let magnitude = convert(&q.numerator().unsigned_abs());
    BigRational::new_raw(if q.sign() == Sign::Negative { -magnitude } else { magnitude }, convert(q.denominator()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fraction_free_elimination_is_a_multiple_of_the_plain_one() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..300 {
            let mut entry = || RBig::from_parts((6 * random.i64(1..9) - 27).into(), random.u64(1..4).into());
            let (mut target, source): (Vec<_>, Vec<_>) = (0..9).map(|_| (entry(), entry())).unzip();
            let mut plain = target.clone();
            Rationals.add_multiple(&mut plain[1..], &-(&target[2] / &source[1]), &source[..7]);
            Rationals.eliminate(&mut target, &source[..7], 1, 2);
            let ratio = &plain[0] / &target[0];
            Rationals.scale(&mut target, &ratio);
            assert_eq!(target, plain);
            assert_eq!(from_big_rational(&to_big_rational(&ratio)), ratio);
        }
    }
}
