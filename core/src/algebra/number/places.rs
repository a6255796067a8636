//! Endless supplies of points and of irreducible polynomials, over any field.

use super::{Domain, Scalar};
use crate::algebra::field::Field;
use crate::algebra::polynomial::{Quotient, Univariate};
use crate::{Budget, Result};

/// More elements than any search gets through, to stand for a field that is infinite or nearly so.
const PLENTY: u64 = 1 << 62;

/// The number of elements, if that fits a word.
pub(crate) fn size(field: &Domain) -> Option<u64> {
    match field {
        Domain::Functions(_) | Domain::Tower(_) => None,
        _ => field.characteristic().checked_pow(field.degree() as u32).filter(|size| *size > 0),
    }
}

/// Distinct elements for distinct indices below the size of the field, starting from 0 and 1.
pub(crate) fn element(field: &Domain, index: u64) -> Scalar {
    let p = field.characteristic();
    if p == 0 || index < p {
        return field.integer(index as i64);
    }
    let generator = match field {
        Domain::Functions(field) => field.variable().into(),
        _ => field.generator(),
    };
    field.add(&field.integer((index % p) as i64), &field.mul(&generator, &element(field, index / p)))
}

/// Ben-Or's test of a monic polynomial over a finite field.
pub(super) fn is_irreducible(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<bool> {
    let quotient = Quotient::new(field, polynomial);
    let mut power = quotient.generator();
    for _ in 0..(polynomial.len() - 1) / 2 {
        for _ in 0..field.degree() {
            power = quotient.power(&power, field.characteristic(), budget)?;
        }
        if Univariate(field).gcd(polynomial, &quotient.sub(&power, &quotient.generator()), budget)?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The monic polynomials by rising degree, of which an infinite field needs only the linear ones. The roots 0 and 1,
/// which are often special, come late.
pub(super) fn monic_polynomials(field: &Domain) -> impl Iterator<Item = Vec<Scalar>> {
    let size = size(field).unwrap_or(PLENTY);
    (1..).flat_map(move |degree| {
        let count = size.saturating_pow(degree);
        (2..count).chain(0..2).map(move |index| {
            let digits = (0..degree).map(|k| element(field, index / size.saturating_pow(k) % size));
            digits.chain([field.one()]).collect()
        })
    })
}
