//! Adding up elements so that none of their leading terms cancel.

use super::Combination;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, Scalar};

/// A combination whose orders are at least those asked for.
pub(super) struct Solution {
    pub(super) head: Combination,
    /// The wanted branches on which it has just that order, with its coefficient there.
    pub(super) leading: Vec<(usize, Scalar)>,
}

/// The first nonzero elements of a field: 1, −1, 2, −2, … or, past the prime field, polynomials in its generator.
fn small_elements(field: &Domain, count: usize) -> Vec<Scalar> {
    let p = field.characteristic();
    if p == 0 || p > count as u64 {
        return (1..=count as i64).map(|n| field.integer(if n % 2 == 1 { n / 2 + 1 } else { -n / 2 })).collect();
    }
    let generator = match field {
        Domain::Functions(functions) => Some(functions.variable().into()),
        _ => Embedding::identity(field).generator,
    };
    let generator = generator.unwrap_or_else(|| field.zero());
    let element = |n: u64| {
        let digits = (0..=n.ilog(p)).rev().map(|place| field.integer((n / p.pow(place) % p) as i64));
        digits.fold(field.zero(), |value, digit| field.add(&field.mul(&value, &generator), &digit))
    };
    (1..=count as u64).map(element).filter(|element| !field.is_zero(element)).collect()
}

/// A sum of multiples in which no leading coefficient cancels. Each branch rules out one factor at most, so only a
/// field with fewer elements than branches can fail.
pub(super) fn without_cancellation(field: &Domain, solutions: &[Solution], count: usize) -> Option<Combination> {
    let (mut head, mut leading) = (Combination::default(), vec![field.zero(); count]);
    let factors = small_elements(field, count + 1);
    for solution in solutions {
        let sums = |factor: &Scalar| -> Vec<(usize, Scalar)> {
            let entries = solution.leading.iter();
            entries.map(|(branch, a)| (*branch, field.add(&leading[*branch], &field.mul(factor, a)))).collect()
        };
        let factor = factors.iter().find(|factor| sums(factor).iter().all(|sum| !field.is_zero(&sum.1)))?;
        sums(factor).into_iter().for_each(|(branch, sum)| leading[branch] = sum);
        head.add_multiple(field, factor, &solution.head);
    }
    Some(head)
}
