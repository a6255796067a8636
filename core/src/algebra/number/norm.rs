//! Norms of polynomials over a number field, from the traces of the powers of their roots.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::modular::large_primes;
use super::{Domain, Scalar, fractions, integers};
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Result, Stage};

/// The sums of the powers 0 to `last` of the roots of a monic polynomial, by Newton's identities.
pub(super) fn power_sums(field: &Domain, monic: &[Scalar], last: usize, budget: &Budget) -> Result<Vec<Scalar>> {
    let degree = monic.len() - 1;
    let mut sums = vec![field.integer(degree as i64)];
    for k in 1..=last {
        budget.step(Stage::Factoring, k, Some(last))?;
        let first = if k <= degree { field.mul(&monic[degree - k], &field.integer(k as i64)) } else { field.zero() };
        let terms = sums[1..].iter().rev().zip(monic.iter().rev().skip(1));
        sums.push(field.neg(&terms.fold(first, |sum, (a, b)| field.add(&sum, &field.mul(a, b)))));
    }
    Ok(sums)
}

/// The trace to Q of each entry.
fn traces(field: &Domain, entries: &[Scalar], budget: &Budget) -> Result<Vec<RBig>> {
    let Domain::Extension(extension) = field else {
        return Ok(entries.iter().map(|a| a.as_rational().clone()).collect());
    };
    let basis = fractions::cleared(&power_sums(&Domain::Rationals, extension.modulus(), field.degree(), budget)?).0;
    let trace = |a: &Scalar| {
        let a = a.as_algebraic().fractions();
        RBig::from_parts(a.numerators.iter().zip(&basis).map(|(a, b)| a * b).sum::<IBig>(), a.denominator.clone())
    };
    Ok(entries.iter().map(trace).collect())
}

/// The monic polynomial with these sums of the powers of its roots, in characteristic 0.
pub(super) fn with_power_sums<F: Field>(field: &F, sums: &[F::Element], budget: &Budget) -> Result<Vec<F::Element>> {
    let mut falling = vec![field.one()];
    for k in 1..sums.len() {
        budget.step(Stage::Factoring, k, Some(sums.len()))?;
        let terms = falling.iter().rev().zip(&sums[1..]);
        let sum = terms.fold(field.zero(), |sum, (a, b)| field.add(&sum, &field.mul(a, b)));
        falling.push(field.div(&sum, &field.integer(-(k as i64))));
    }
    falling.reverse();
    Ok(falling)
}

/// The polynomial over Q whose roots have the traces of these as the sums of their powers.
fn with_traces_of(field: &Domain, sums: &[Scalar], budget: &Budget) -> Result<Vec<Scalar>> {
    let monic = with_power_sums(&Rationals, &traces(field, sums, budget)?, budget)?;
    Ok(monic.into_iter().map(Scalar::Rational).collect())
}

/// The product of the conjugates of a monic polynomial.
pub(super) fn norm(field: &Domain, monic: &[Scalar], budget: &Budget) -> Result<Vec<Scalar>> {
    let sums = power_sums(field, monic, (monic.len() - 1) * field.degree(), budget)?;
    with_traces_of(field, &sums, budget)
}

/// A generator γ = x + offset over Q of the algebra K[x]/(f).
pub(super) struct Primitive {
    pub(super) times: i64,
    /// That small multiple of the generator of K.
    pub(super) offset: Scalar,
    /// The polynomial of γ over K.
    pub(super) shifted: Vec<Scalar>,
    /// The polynomial of γ over Q, which has no repeated factor.
    pub(super) norm: Vec<Scalar>,
    sums: Vec<Scalar>,
}

impl Primitive {
    /// For a monic polynomial without repeated factors.
    pub(super) fn find(field: &Domain, monic: &[Scalar], budget: &Budget) -> Result<Primitive> {
        let first = i64::from(monic.iter().all(|entry| field.in_prime_field(entry).is_some()));
        for (attempt, p) in (first..).zip(large_primes()) {
            let times = if attempt % 2 == 1 { (attempt + 1) / 2 } else { -attempt / 2 };
            let offset = field.mul(&field.integer(times), &field.generator());
            let shifted = Univariate(field).translated(monic, &field.neg(&offset), budget)?;
            let sums = power_sums(field, &shifted, (monic.len() - 1) * field.degree(), budget)?;
            let norm = with_traces_of(field, &sums, budget)?;
            let (prime, image) = (PrimeField::new(p), integers::residues(&fractions::cleared(&norm).0, p));
            let ring = Univariate(&prime);
            if image.last() != Some(&0) && ring.gcd(&image, &ring.derivative(&image), budget)?.len() == 1 {
                return Ok(Primitive { times, offset, shifted, norm, sums });
            }
        }
        unreachable!("only finitely many multiples fail")
    }

    /// The polynomial g over Q for which the generator of K is g(γ)/norm′(γ).
    pub(super) fn numerator(&self, field: &Domain, budget: &Budget) -> Result<Vec<Scalar>> {
        let weighted: Vec<Scalar> = self.sums.iter().map(|sum| field.mul(&field.generator(), sum)).collect();
        let traces: Vec<Scalar> = traces(field, &weighted, budget)?.into_iter().map(Scalar::Rational).collect();
        let falling: Vec<Scalar> = self.norm.iter().rev().cloned().collect();
        Ok(Domain::Rationals.convolve(&falling, &traces, self.norm.len() - 1, budget)?.into_iter().rev().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{Embedding, Number};

    #[test]
    fn the_norm_over_a_quadratic_field_is_the_product_with_the_conjugate() {
        let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(18));
        let field = &Number::from(5).sqrt(budget).unwrap().field;
        let conjugation = Embedding { generator: Some(field.neg(&field.generator())), ..Embedding::identity(field) };
        for degree in 1..7 {
            let mut entry =
                |_| field.with_coordinates([(); 2].map(|()| Scalar::Rational(random.i64(-4..5).into())).into());
            let f: Vec<Scalar> = (0..degree).map(&mut entry).chain([field.one()]).collect();
            let found =
                Embedding::of_prime_field(&Domain::Rationals, field).apply_all(&norm(field, &f, budget).unwrap());
            assert_eq!(found.unwrap(), Univariate(field).mul(&f, &conjugation.apply_all(&f).unwrap()));
        }
    }
}
