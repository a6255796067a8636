//! Number fields as subfields of the complex numbers.
//!
//! Every numerical choice is among exact candidates of which a known number are right. The precision rises until
//! the others are excluded.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::ball::Ball;
use super::complex::complex_roots;
use super::presentation::Presentation;
use crate::algebra::field::Field;
use crate::algebra::number::extension::Extension;
use crate::algebra::number::norm::{Primitive, norm};
use crate::algebra::number::{Domain, Embedding, Number, Scalar, factor};
use crate::algebra::polynomial::{Gcd, Univariate};
use crate::{Budget, Limit, Result};

/// A root may lie in a far smaller field than its polynomial's norm defines, so that may pass the limit this many times.
const NORM_ALLOWANCE: usize = 4;
/// The bits to which a rational is approximated at the first level: no fewer than the roots have.
const RATIONAL_BITS: usize = 128;

/// A complex number, as discs that shrink to it as the level rises.
type Approach<'a> = &'a dyn Fn(usize) -> Result<Ball>;

pub(super) fn approximate(field: &Domain, a: &Scalar, level: usize, budget: &Budget) -> Result<Ball> {
    let Domain::Extension(field) = field else { return Ok(Ball::rational(a.as_rational(), RATIONAL_BITS << level)) };
    let (a, generator) =
        (a.as_algebraic().fractions(), &complex_roots(field.integer_modulus(), level, budget)?[field.root]);
    Ok(generator.substituted_in(&a.numerators).scaled(&RBig::from_parts(IBig::ONE, a.denominator.clone())))
}

pub(super) fn approximate_all(field: &Domain, entries: &[Scalar], level: usize, budget: &Budget) -> Result<Vec<Ball>> {
    entries.iter().map(|entry| approximate(field, entry, level, budget)).collect()
}

pub(super) fn may_vanish(polynomial: &[Ball], at: &Ball) -> bool {
    polynomial
        .iter()
        .rev()
        .cloned()
        .reduce(|value, next| value.mul(at).add(&next))
        .is_none_or(|value| value.may_be_zero())
}

/// The `count` candidates that pass a test at every level. Each other one differs from them by a fixed amount, which
/// the discs fall below.
pub(super) fn survivors(
    count: usize,
    budget: &Budget,
    test: impl Fn(usize) -> Result<Vec<bool>>,
) -> Result<Vec<usize>> {
    for level in 0.. {
        budget.check()?;
        let passed: Vec<usize> =
            test(level)?.iter().enumerate().filter(|entry| *entry.1).map(|entry| entry.0).collect();
        assert!(passed.len() >= count, "a right candidate is never excluded");
        if passed.len() == count {
            return Ok(passed);
        }
    }
    unreachable!("levels do not run out")
}

/// The place of a root of the presented polynomial.
fn locate(presented: &Presentation, root: Approach, budget: &Budget) -> Result<usize> {
    let meeting = |level| {
        let generator = presented.to_generator(&root(level)?);
        Ok(complex_roots(&presented.modulus, level, budget)?.iter().map(|ball| ball.may_meet(&generator)).collect())
    };
    Ok(survivors(1, budget, meeting)?[0])
}

/// The places of the roots of a divisor, over a number field, of the presented polynomial.
fn roots_of_divisor(
    presented: &Presentation,
    field: &Domain,
    divisor: &[Scalar],
    budget: &Budget,
) -> Result<Vec<usize>> {
    survivors(divisor.len() - 1, budget, |level| {
        let (divisor, roots) =
            (approximate_all(field, divisor, level, budget)?, complex_roots(&presented.modulus, level, budget)?);
        Ok(roots.iter().map(|ball| may_vanish(&divisor, &presented.to_root(ball))).collect())
    })
}

/// The irreducible factor that has a given root of the polynomial.
fn factor_at(field: &Domain, polynomial: &[Scalar], root: Approach, budget: &Budget) -> Result<Vec<Scalar>> {
    let mut factors = factor(field, polynomial, budget)?;
    let vanishing = |level| {
        let root = root(level)?;
        factors
            .iter()
            .map(|(factor, _)| Ok(may_vanish(&approximate_all(field, factor, level, budget)?, &root)))
            .collect()
    };
    let index = if factors.len() == 1 { 0 } else { survivors(1, budget, vanishing)?[0] };
    Ok(factors.swap_remove(index).0)
}

/// A root of a monic irreducible polynomial over Q, the first unless one is given, in the field that it generates.
pub(super) fn generated(minimal: &[Scalar], root: Option<Approach>, budget: &Budget) -> Result<Number> {
    if let [constant, _] = minimal {
        return Ok(Number::new(&Domain::Rationals, Domain::Rationals.neg(constant)));
    }
    // One root costs nothing until it meets another, and the topology of its conjugate branches needs no more.
    Limit::Branches.check(minimal.len() - 1)?;
    let presented = Presentation::of(minimal);
    let place = root.map_or(Ok(0), |root| locate(&presented, root, budget))?;
    let field = Domain::Extension(Extension::of_numbers(presented.modulus.clone(), place).into());
    Ok(Number { value: presented.root_in(&field), field })
}

/// A proper extension of Q, extended by a root of a monic irreducible polynomial: by the generator of `other`,
/// if that is given.
pub(super) fn extend(
    field: &Domain,
    irreducible: &[Scalar],
    other: Option<&Domain>,
    budget: &Budget,
) -> Result<(Embedding, Scalar)> {
    Limit::FieldDegree.check((irreducible.len() - 1) * field.degree())?;
    let primitive = Primitive::find(field, irreducible, budget)?;
    let presented = Presentation::of(&primitive.norm);
    let place = match other {
        Some(other) => {
            let root = |level| approximate(other, &other.generator(), level, budget);
            locate(
                &presented,
                &|level| Ok(root(level)?.add(&approximate(field, &primitive.offset, level, budget)?)),
                budget,
            )?
        }
        None => roots_of_divisor(&presented, field, &primitive.shifted, budget)?[0],
    };
    let bare = Domain::Extension(Extension::of_numbers(presented.modulus.clone(), place).into());
    let (sum, rationals) = (presented.root_in(&bare), Embedding::of_prime_field(&Domain::Rationals, &bare));
    let at_sum =
        |polynomial: &[Scalar]| rationals.apply_all(polynomial).map(|lifted| Univariate(&bare).evaluate(&lifted, &sum));
    let slope = at_sum(&Univariate(&Domain::Rationals).derivative(&primitive.norm))?;
    let generator = bare.div(&at_sum(&primitive.numerator(field, budget)?)?, &slope);
    let mut inclusion = Embedding { source: field.clone(), target: bare.clone(), generator: Some(generator.clone()) };
    let root = bare.sub(&sum, &inclusion.apply(&primitive.offset)?);
    let mut extension = Extension::of_numbers(presented.modulus.clone(), place);
    extension.relative = presented.rescaled(field, &primitive.shifted)?;
    extension.subfields = vec![(field.extension().clone(), generator)];
    extension.subfields.extend(other.map(|other| (other.extension().clone(), root.clone())));
    inclusion.target = Domain::Extension(extension.into());
    Ok((inclusion, root))
}

/// The minimal polynomial over `a` of the generator of `b`.
pub(super) fn minimal_over(a: &Domain, b: &Domain, budget: &Budget) -> Result<Vec<Scalar>> {
    let polynomial = if let Domain::Extension(extension) = b
        && let Some((below, _)) = extension.subfields.first()
        && let Some(shared) = super::inclusion(&Domain::Extension(below.clone()), a, budget)?
    {
        shared.apply_all(&extension.relative)?
    } else {
        Embedding::of_prime_field(&Domain::Rationals, a).apply_all(b.modulus())?
    };
    factor_at(a, &polynomial, &|level| approximate(b, &b.generator(), level, budget), budget)
}

/// The inclusions of two proper extensions of Q in their compositum, which is `a` if that holds `b`.
pub(super) fn compositum(a: &Domain, b: &Domain, budget: &Budget) -> Result<(Embedding, Embedding)> {
    Limit::FieldDegree.check(num_integer::lcm(a.degree(), b.degree()))?;
    let minimal = minimal_over(a, b, budget)?;
    let (inclusion, root) = match &minimal[..] {
        [constant, _] => (Embedding::identity(a), a.neg(constant)),
        _ => extend(a, &minimal, Some(b), budget)?,
    };
    let other = Embedding { source: b.clone(), target: inclusion.target.clone(), generator: Some(root) };
    Ok((inclusion, other))
}

fn without_repeats(field: &Domain, monic: &[Scalar], budget: &Budget) -> Result<Vec<Scalar>> {
    let ring = Univariate(field);
    Ok(ring.divide_within(monic.to_vec(), &field.gcd(monic, &ring.derivative(monic), budget)?, budget)?.0)
}

/// The first root of a monic polynomial in the order of [`complex_roots`], in the field that it generates.
/// `principal` is for x² − a, and passes over a root with a negative real part, however small.
pub(super) fn first_root(field: &Domain, monic: &[Scalar], principal: bool, budget: &Budget) -> Result<Number> {
    let (rationals, simple) = (&Domain::Rationals, without_repeats(field, monic, budget)?);
    if let [constant, _] = &simple[..] {
        return Ok(Number::new(field, field.neg(constant)));
    }
    if field == rationals && factor(field, &simple, budget)?.len() == 1 {
        return generated(&simple, None, budget);
    }
    Limit::FieldDegree.check((simple.len() - 1) * field.degree() / NORM_ALLOWANCE)?;
    let all = without_repeats(rationals, &norm(field, &simple, budget)?, budget)?;
    let presented = Presentation::of(&all);
    let (places, balls) =
        (roots_of_divisor(&presented, field, &simple, budget)?, complex_roots(&presented.modulus, 0, budget)?);
    let place = places[usize::from(principal && balls[places[0]].is_left_of_axis())];
    let root = |level| Ok(presented.to_root(&complex_roots(&presented.modulus, level, budget)?[place]));
    generated(&factor_at(rationals, &all, &root, budget)?, Some(&root), budget)
}

/// The number in the field of one square root, if it is quadratic.
pub(super) fn as_quadratic(field: &Domain, a: &Scalar, budget: &Budget) -> Result<Option<Number>> {
    let (rationals, square) = (&Domain::Rationals, field.mul(a, a));
    let (own, squared) = (field.coordinates(a), field.coordinates(&square));
    let trace =
        squared.get(own.len() - 1).map_or(RBig::ZERO, |top| top.as_rational() / own[own.len() - 1].as_rational());
    let Some(norm) = field.in_prime_field(&field.sub(&field.mul(a, &field.rational(&trace)?), &square)) else {
        return Ok(None);
    };
    let minimal = [norm, Scalar::Rational(-trace), rationals.one()];
    generated(&minimal, Some(&|level| approximate(field, a, level, budget)), budget).map(Some)
}
