//! Polynomials with integer coefficients, constant first.

use dashu_base::{BitTest, DivRem, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::modular::residue;
use crate::{Budget, Result};

/// Karatsuba's method pays once half a polynomial has this many bits.
const KARATSUBA_BITS: usize = 2000;

pub(crate) fn trimmed(mut a: Vec<IBig>) -> Vec<IBig> {
    while a.last().is_some_and(IBig::is_zero) {
        a.pop();
    }
    a
}

pub(crate) fn lcm(a: UBig, b: &UBig) -> UBig {
    if b.is_one() || (&a % b).is_zero() { a } else { b / (&a).gcd(b) * a }
}

/// The gcd of `start` and all entries.
pub(crate) fn content(a: &[IBig], start: UBig) -> UBig {
    let mut content = start;
    for entry in a.iter().rev().filter(|entry| !entry.is_zero()) {
        if content.is_one() {
            break;
        }
        content = if content.is_zero() { entry.unsigned_abs() } else { content.gcd(entry) };
    }
    content
}

/// The multiple with coprime coefficients and a positive leading one.
pub(crate) fn primitive(mut a: Vec<IBig>) -> Vec<IBig> {
    let divisor = IBig::from_parts(a.last().map_or(Sign::Positive, IBig::sign), content(&a, UBig::ZERO));
    if !divisor.is_one() && !divisor.is_zero() {
        a.iter_mut().for_each(|entry| *entry /= &divisor);
    }
    a
}

pub(crate) fn height(a: &[IBig]) -> usize {
    a.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// `target += factor · source`, as far as both reach.
pub(crate) fn add_multiple(target: &mut [IBig], factor: &IBig, source: &[IBig]) {
    if !factor.is_zero() {
        for (entry, other) in target.iter_mut().zip(source).filter(|(_, other)| !other.is_zero()) {
            *entry += factor * other;
        }
    }
}

pub(crate) fn mul(a: &[IBig], b: &[IBig]) -> Vec<IBig> {
    let mut product = vec![IBig::ZERO; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    let half = a.len().max(b.len()).div_ceil(2);
    if a.len().min(b.len()) > half && height(a).min(height(b)) * half > KARATSUBA_BITS {
        let add = |target: &mut [IBig], source: &[IBig]| target.iter_mut().zip(source).for_each(|(a, b)| *a += b);
        let [a_sum, b_sum] = [a, b].map(|row| {
            let mut sum = row[..half].to_vec();
            add(&mut sum, &row[half..]);
            sum
        });
        add(&mut product[half..], &mul(&a_sum, &b_sum));
        for (shift, part) in [(0, mul(&a[..half], &b[..half])), (2 * half, mul(&a[half..], &b[half..]))] {
            add(&mut product[shift..], &part);
            product[half..].iter_mut().zip(&part).for_each(|(a, b)| *a -= b);
        }
        return product;
    }
    for (shift, factor) in a.iter().take(product.len()).enumerate() {
        add_multiple(&mut product[shift..], factor, b);
    }
    product
}

/// a/b, if that has integer coefficients.
pub(crate) fn exact_quotient(a: &[IBig], b: &[IBig], budget: &Budget) -> Result<Option<Vec<IBig>>> {
    let (leading, lower) = b.split_last().expect("a nonzero divisor");
    // Mignotte's bound on a factor of a ends a division that is going wrong.
    let most_bits = height(a) + 2 * a.len();
    let mut remainder = a.to_vec();
    let mut quotient = vec![IBig::ZERO; (a.len() + 1).saturating_sub(b.len())];
    for shift in (0..quotient.len()).rev() {
        budget.check()?;
        let (term, rest) = remainder.pop().expect("a term for each one of the quotient").div_rem(leading);
        if !rest.is_zero() || term.bit_len() > most_bits {
            return Ok(None);
        }
        add_multiple(&mut remainder[shift..], &-&term, lower);
        quotient[shift] = term;
    }
    Ok(remainder.iter().all(IBig::is_zero).then_some(quotient))
}

/// The residues of the coefficients, of which the leading ones may be zero.
pub(crate) fn residues(a: &[IBig], p: u64) -> Vec<u64> {
    a.iter().map(|entry| residue(entry, p)).collect()
}

/// The corners of the upper convex hull of the points (exponent, bits of its coefficient).
pub(super) fn upper_hull(a: &[IBig]) -> Vec<(usize, usize)> {
    let mut hull: Vec<(usize, usize)> = Vec::new();
    for (k, bits) in a.iter().map(|entry| entry.unsigned_abs().bit_len()).enumerate().filter(|point| point.1 > 0) {
        while let [.., (i, left), (j, middle)] = hull[..]
            && middle * (k - i) <= left * (k - j) + bits * (j - i)
        {
            hull.pop();
        }
        hull.push((k, bits));
    }
    hull
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_has_the_product_of_the_values_and_divides_back() {
        let mut random = fastrand::Rng::with_seed(17);
        let at = |a: &[IBig]| a.iter().rev().fold(IBig::ZERO, |value, entry| value * -3 + entry);
        // The longer ones are multiplied by Karatsuba's method.
        for (length, words) in [(1, 1), (2, 1), (5, 1), (9, 12), (30, 5), (31, 9)] {
            let mut entry = |_| (0..words).fold(IBig::ONE, |n, _| n * random.i64(..));
            let [a, b] = [length, length + 2].map(|length| (0..length).map(&mut entry).collect::<Vec<_>>());
            let mut product = mul(&a, &b);
            assert_eq!(at(&product), at(&a) * at(&b));
            assert_eq!(exact_quotient(&product, &b, &Budget::unlimited()).unwrap(), Some(a));
            product[0] += 1;
            assert_eq!(exact_quotient(&product, &b, &Budget::unlimited()).unwrap(), None);
        }
    }
}
