//! Products of series with integer coefficients. Long ones are a single product of integers, by Kronecker's
//! substitution of a power of two that no coefficient of the result reaches.

use dashu_base::{BitTest, Sign};
use dashu_int::{IBig, UBig, Word};

use crate::size::AsSize;
use crate::{Budget, Result};

/// With fewer nonzero terms in a factor, or shorter coefficients, the products of the terms are cheaper.
const LEAST_TERMS: usize = 48;
const LEAST_BITS: usize = 128;
/// One product of integers cannot be stopped, so factors with more words are halved: about a tenth of a second.
const MOST_WORDS: usize = 1 << 17;

fn height(a: &[IBig]) -> usize {
    a.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// The first `length` coefficients of the product.
pub(super) fn integer_product(a: &[IBig], b: &[IBig], length: usize, budget: &Budget) -> Result<Vec<IBig>> {
    let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
    let terms = |a: &[IBig]| a.iter().filter(|entry| !entry.is_zero()).count();
    // Kronecker's substitution pays for zeros, and for the longer factor's bits in both.
    let is_dense = |a: &[IBig]| terms(a) >= LEAST_TERMS.max(a.len() / 2);
    let (low, high) = (height(a).min(height(b)), height(a).max(height(b)));
    if low < LEAST_BITS.max(high / 4) || !is_dense(a) || !is_dense(b) {
        return term_by_term(a, b, length, budget);
    }
    let slot = (low + high + a.len().bit_len() + 2).div_ceil(Word::BITS.as_size());
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if a.len() * slot <= MOST_WORDS {
        budget.check()?;
        return Ok(unpacked(packed(a, slot) * packed(b, slot), slot, length));
    }
    let half = a.len() / 2;
    let mut product = integer_product(&a[..half], b, length, budget)?;
    let upper = integer_product(&a[half..], b, length - half, budget)?;
    product[half..].iter_mut().zip(upper).for_each(|(entry, other)| *entry += other);
    Ok(product)
}

fn term_by_term(a: &[IBig], b: &[IBig], length: usize, budget: &Budget) -> Result<Vec<IBig>> {
    let mut product = vec![IBig::ZERO; length];
    for (shift, factor) in a.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        budget.check()?;
        for (entry, other) in product[shift..].iter_mut().zip(b).filter(|(_, other)| !other.is_zero()) {
            *entry += factor * other;
        }
    }
    Ok(product)
}

/// The value at 2 to the bits of `slot` words.
fn packed(a: &[IBig], slot: usize) -> IBig {
    let [positive, negative] = [Sign::Positive, Sign::Negative].map(|wanted| {
        let mut words: Vec<Word> = vec![0; a.len() * slot];
        for (place, entry) in words.chunks_mut(slot).zip(a) {
            let (sign, own) = entry.as_sign_words();
            if sign == wanted {
                place[..own.len()].copy_from_slice(own);
            }
        }
        IBig::from(UBig::from_words(&words))
    });
    positive - negative
}

/// The digits of least absolute value.
fn unpacked(value: IBig, slot: usize, length: usize) -> Vec<IBig> {
    let ((sign, words), bits) = (value.as_sign_words(), slot * Word::BITS.as_size());
    let (mut digits, mut carry, base) = (Vec::with_capacity(length), 0u8, IBig::ONE << bits);
    for index in 0..length {
        let own = &words[(index * slot).min(words.len())..((index + 1) * slot).min(words.len())];
        let mut digit = IBig::from(UBig::from_words(own)) + carry;
        carry = u8::from(digit.bit_len() >= bits);
        if carry == 1 {
            digit -= &base;
        }
        digits.push(digit * sign);
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_long_product_gives_the_products_of_the_terms() {
        let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(20));
        for (count, words, length) in [(60, 3, 60), (70, 4, 139), (100, 9, 120), (64, 1100, 64)] {
            let mut entry = |_| (0..words).fold(IBig::from(random.i64(-4..5)), |n, _| n * random.i64(..));
            let [a, b] = [(); 2].map(|()| (0..count).map(&mut entry).collect::<Vec<_>>());
            assert_eq!(integer_product(&a, &b, length, budget).unwrap(), term_by_term(&a, &b, length, budget).unwrap());
        }
    }
}
