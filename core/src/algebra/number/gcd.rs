//! Greatest common divisors in one variable. In characteristic 0 they are found modulo primes, where the degree can
//! only be too large, and proved by division.

use dashu_base::Gcd as _;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::bivariate::{self, Bivariate};
use super::extension::Extension;
use super::functions::FunctionField;
use super::modular::{Remainders, large_primes};
use super::residues::ResidueRing;
use super::{Domain, Scalar, fractions, integers};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::polynomial::{Cofactors, Gcd, Univariate};
use crate::{Budget, Result};

impl Gcd for Domain {
    fn gcd(&self, a: &[Scalar], b: &[Scalar], budget: &Budget) -> Result<Vec<Scalar>> {
        gcd(self, a, b, budget)
    }

    fn cofactors(&self, a: &[Scalar], b: &[Scalar]) -> Cofactors<Vec<Scalar>> {
        cofactors(self, a, b)
    }
}

/// The monic gcd. Over a field of functions it assumes nothing of the parameter.
fn gcd(field: &Domain, a: &[Scalar], b: &[Scalar], budget: &Budget) -> Result<Vec<Scalar>> {
    if a.len() == 1 || b.len() == 1 {
        return Ok(vec![field.one()]);
    }
    match field {
        Domain::Functions(functions) => over_functions(functions, a, b, budget),
        _ if a.is_empty() || b.is_empty() => Ok(Univariate(field).monic(if a.is_empty() { b } else { a })),
        Domain::Rationals => {
            let Cofactors { common, .. } = over_integers(&fractions::cleared(a).0, &fractions::cleared(b).0, budget)?;
            Ok(fractions::monic(&common))
        }
        Domain::Prime(prime) => {
            let [a, b] = [a, b].map(|row| row.iter().map(Scalar::as_residue).collect::<Vec<_>>());
            Ok(Univariate(prime).gcd(&a, &b, budget)?.into_iter().map(Scalar::Residue).collect())
        }
        Domain::Extension(extension) if field.characteristic() == 0 => over_numbers(field, extension, a, b, budget),
        Domain::Extension(_) | Domain::Tower(_) => Univariate(field).gcd(a, b, budget),
    }
}

fn cofactors(field: &Domain, a: &[Scalar], b: &[Scalar]) -> Cofactors<Vec<Scalar>> {
    let (budget, ring) = (Budget::unlimited(), Univariate(field));
    let coprime = || Cofactors { common: vec![field.one()], first: a.to_vec(), second: b.to_vec() };
    if a.len() == 1 || b.len() == 1 {
        return coprime();
    } else if a == b {
        let leading = a[a.len() - 1..].to_vec();
        return Cofactors { common: ring.monic(a), first: leading.clone(), second: leading };
    } else if *field == Domain::Rationals {
        let ((a, a_below), (b, b_below)) = (fractions::cleared(a), fractions::cleared(b));
        let Cofactors { common, first, second } = over_integers(&a, &b, &budget).expect("an unlimited budget");
        if common.len() == 1 {
            return coprime();
        }
        let rest = |rest, below| fractions::scaled(rest, &RBig::from_parts(common[common.len() - 1].clone(), below));
        return Cofactors {
            first: rest(&first, a_below),
            second: rest(&second, b_below),
            common: fractions::monic(&common),
        };
    }
    let common = gcd(field, a, b, &budget).expect("an unlimited budget");
    if common.len() == 1 {
        return coprime();
    }
    Cofactors { first: ring.divide(a, &common).0, second: ring.divide(b, &common).0, common }
}

/// The images that have the least length so far, if `length` is that.
fn keep_least(found: &mut Option<Remainders>, length: usize) -> Option<&mut Remainders> {
    if found.as_ref().is_none_or(|found| length < found.values.len()) {
        *found = Some(Remainders::new(length));
    }
    found.as_mut().filter(|found| found.values.len() == length)
}

/// The primitive gcd of two nonzero polynomials, and their quotients by it. Only the primes of a resultant are unlucky,
/// and Mignotte's bound says how many others are enough.
fn over_integers(a: &[IBig], b: &[IBig], budget: &Budget) -> Result<Cofactors<Vec<IBig>>> {
    let (mut found, mut scale) = (None, None);
    for p in large_primes() {
        budget.check()?;
        let (field, images) = (PrimeField::new(p), [a, b].map(|row| integers::residues(row, p)));
        if images.iter().any(|image| image.last() == Some(&0)) {
            continue;
        }
        let image = Univariate(&field).gcd(&images[0], &images[1], budget)?;
        if image.len() == 1 {
            break;
        }
        let Some(found) = keep_least(&mut found, image.len()) else { continue };
        let scale = scale.get_or_insert_with(|| (&a[a.len() - 1]).gcd(&b[b.len() - 1]));
        found.include(&Univariate(&field).scaled(&image, &(&*scale % p)), p);
        if found.has_room()
            && let common = integers::primitive(found.values.clone())
            && let Some(a) = integers::exact_quotient(a, &common, budget)?
            && let Some(b) = integers::exact_quotient(b, &common, budget)?
        {
            return Ok(Cofactors { common, first: a, second: b });
        }
    }
    Ok(Cofactors { common: vec![IBig::ONE], first: a.to_vec(), second: b.to_vec() })
}

/// Euclid's algorithm modulo an unramified prime, unless it meets a zero divisor.
fn image_of_gcd(extension: &Extension, a: &[Scalar], b: &[Scalar], p: u64, budget: &Budget) -> Option<Vec<Vec<u64>>> {
    let ring: ResidueRing = extension.modulo(p)?;
    let polynomials = Univariate(&ring);
    let monic = |a: &[Vec<u64>]| Some(polynomials.scaled(a, &ring.try_inverse(a.last()?)?));
    let image = |a: &[Scalar]| {
        monic(&a.iter().map(|entry| entry.as_algebraic().fractions().modulo(p)).collect::<Option<Vec<_>>>()?)
    };
    let (mut a, mut b) = (image(a)?, image(b)?);
    loop {
        let remainder = polynomials.divide_within(a, &b, budget).ok()?.1;
        if remainder.is_empty() {
            return Some(b);
        }
        a = std::mem::replace(&mut b, monic(&remainder)?);
    }
}

fn over_numbers(
    field: &Domain,
    extension: &Extension,
    a: &[Scalar],
    b: &[Scalar],
    budget: &Budget,
) -> Result<Vec<Scalar>> {
    let (degree, mut found) = (extension.degree(), None);
    for p in large_primes() {
        budget.check()?;
        let Some(image) = image_of_gcd(extension, a, b, p, budget) else { continue };
        if image.len() == 1 {
            break;
        }
        let Some(found) = keep_least(&mut found, image.len() * degree) else { continue };
        let padded = image.iter().flat_map(|entry| (0..degree).map(|k| entry.get(k).copied().unwrap_or(0)));
        found.include(&padded.collect::<Vec<_>>(), p);
        let Some(rationals) = found.rationals() else { continue };
        let element = |chunk: &[RBig]| extension.element(chunk.iter().cloned().map(Scalar::Rational).collect());
        let common: Vec<Scalar> = rationals.chunks(degree).map(element).map(Scalar::Algebraic).collect();
        let divides =
            |a: &[Scalar]| Univariate(field).divide_within(a.to_vec(), &common, budget).map(|q| q.1.is_empty());
        if divides(a)? && divides(b)? {
            return Ok(common);
        }
    }
    Ok(vec![field.one()])
}

/// By Gauss's lemma, this is a gcd of polynomials in the variable and the parameter.
fn over_functions(
    functions: &FunctionField<Domain>,
    a: &[Scalar],
    b: &[Scalar],
    budget: &Budget,
) -> Result<Vec<Scalar>> {
    let (constants, ring) = (&functions.constants, Univariate(&functions.constants));
    let cleared = |a: &[Scalar]| -> Bivariate {
        let a = a.iter().map(Scalar::as_function);
        let below = a.clone().fold(vec![constants.one()], |common, entry| {
            ring.mul(&common, &cofactors(constants, &common, &entry.denominator).second)
        });
        bivariate::from_rows(constants, a.map(|f| ring.mul(&f.numerator, &ring.divide(&below, &f.denominator).0)))
    };
    let rows = bivariate::to_rows(constants, &bivariate::gcd(constants, &cleared(a), &cleared(b), budget)?);
    let Some(leading) = rows.last() else { return Ok(Vec::new()) };
    let scale = FunctionField::new(constants.clone(), None).inv(&functions.polynomial(leading.clone()));
    Ok(rows.into_iter().map(|row| functions.mul(&functions.polynomial(row), &scale).into()).collect())
}
