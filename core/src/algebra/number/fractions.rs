//! Between rational coefficients and integer ones.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::integers::lcm;
use super::scalar::{Algebraic, Scalar};

/// The numerators of rationals over their least common denominator, and that denominator.
pub(crate) fn cleared(a: &[Scalar]) -> (Vec<IBig>, UBig) {
    let common = a.iter().fold(UBig::ONE, |common, entry| lcm(common, entry.as_rational().denominator()));
    let scaled = |q: &RBig| {
        if *q.denominator() == common { q.numerator().clone() } else { &common / q.denominator() * q.numerator() }
    };
    (a.iter().map(|entry| scaled(entry.as_rational())).collect(), common)
}

/// The rationals `factor`·a.
pub(crate) fn scaled(a: &[IBig], factor: &RBig) -> Vec<Scalar> {
    a.iter().map(|entry| Scalar::Rational(factor * entry)).collect()
}

/// The monic multiple over Q.
pub(crate) fn monic(a: &[IBig]) -> Vec<Scalar> {
    a.last().map_or_else(Vec::new, |leading| scaled(a, &RBig::from_parts_signed(IBig::ONE, leading.clone())))
}

/// The least positive integer whose product with the entries has no denominators; 1 where that has no meaning.
pub(crate) fn common_denominator<'a>(entries: impl Iterator<Item = &'a Scalar>) -> UBig {
    entries.fold(UBig::ONE, |common, entry| match entry {
        Scalar::Rational(q) => lcm(common, q.denominator()),
        Scalar::Algebraic(Algebraic::Number(a)) => lcm(common, &a.denominator),
        _ => common,
    })
}
