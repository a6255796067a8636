//! Factoring over a number field, by Trager's method: the factors of a squarefree norm separate the factors.

use super::{factor_squarefree, rational};
use crate::algebra::field::Field;
use crate::algebra::number::norm::Primitive;
use crate::algebra::number::{Domain, Embedding, Scalar, fractions};
use crate::algebra::polynomial::{Gcd, Univariate};
use crate::sorting::Arrange;
use crate::{Budget, Result, Stage};

/// The factors of a monic polynomial that has no repeated one.
pub(super) fn factor(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    let Some(rational) = polynomial.iter().map(|entry| field.in_prime_field(entry)).collect::<Option<Vec<_>>>() else {
        return by_norm(field, polynomial, budget);
    };
    let (inclusion, mut factors) = (Embedding::of_prime_field(&Domain::Rationals, field), Vec::new());
    for piece in factor_squarefree(&Domain::Rationals, &rational, budget)? {
        let piece = inclusion.apply_all(&piece)?;
        if num_integer::gcd(piece.len() - 1, field.degree()) == 1 {
            factors.push(piece);
        } else {
            factors.extend(by_norm(field, &piece, budget)?);
        }
    }
    Ok(factors)
}

/// Divides out the roots ±α^k, which are all of them where roots of unity meet, and often the generator α itself.
fn take_powers(field: &Domain, rest: &mut Vec<Scalar>, budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    let (ring, generator) = (Univariate(field), field.generator());
    let (mut power, mut factors) = (field.one(), Vec::new());
    for _ in 0..4 * field.degree() {
        power = field.mul(&power, &generator);
        if power.bits() > 2 {
            break;
        }
        for linear in [vec![field.neg(&power), field.one()], vec![power.clone(), field.one()]] {
            let (quotient, remainder) = ring.divide_within(rest.clone(), &linear, budget)?;
            if remainder.is_empty() {
                factors.push(linear);
                *rest = quotient;
            }
        }
    }
    Ok(factors)
}

fn by_norm(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    let (ring, mut rest) = (Univariate(field), polynomial.to_vec());
    let mut factors = take_powers(field, &mut rest, budget)?;
    if rest.len() <= 2 {
        factors.extend((rest.len() == 2).then_some(rest));
        return Ok(factors);
    }
    let Primitive { offset, mut shifted, norm, .. } = Primitive::find(field, &rest, budget)?;
    let mut pieces = rational::factor(fractions::cleared(&norm).0, budget)?;
    pieces.arrange_by_key(Vec::len);
    let inclusion = Embedding::of_prime_field(&Domain::Rationals, field);
    for (index, piece) in pieces[..pieces.len() - 1].iter().enumerate() {
        budget.step(Stage::Factoring, index, Some(pieces.len()))?;
        let common = field.gcd(&inclusion.apply_all(&fractions::monic(piece))?, &shifted, budget)?;
        shifted = ring.divide_within(shifted, &common, budget)?.0;
        factors.push(ring.translated(&common, &offset, budget)?);
    }
    factors.push(ring.translated(&shifted, &offset, budget)?);
    Ok(factors)
}
