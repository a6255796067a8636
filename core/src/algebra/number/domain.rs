//! One type for every field of coefficients, so that code outside the inner loops is compiled once.

use std::sync::Arc;

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::extension::Extension;
use super::functions::FunctionField;
use super::scalar::Scalar;
use crate::algebra::field::{Demand, Field, PrimeField, Rationals};
use crate::algebra::polynomial::{Quotient, Univariate};
use crate::{Budget, Result, Undefined};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Domain {
    Rationals,
    Prime(PrimeField),
    /// A finite extension of a prime field, of degree 2 or more.
    Extension(Arc<Extension>),
    /// Rational functions of one parameter.
    Functions(Arc<FunctionField<Domain>>),
    /// A field of functions, or a tower over one, with a root of an irreducible polynomial. Only in characteristic 0.
    Tower(Arc<Quotient<Domain>>),
}

impl Domain {
    /// Q for characteristic 0, else GF(p).
    pub(crate) fn prime(characteristic: u64) -> Domain {
        if characteristic == 0 { Domain::Rationals } else { Domain::Prime(PrimeField::new(characteristic)) }
    }

    pub(crate) fn prime_field(&self) -> Domain {
        Domain::prime(self.characteristic())
    }

    /// The degree of its constants over the prime field.
    pub(crate) fn degree(&self) -> usize {
        match self {
            Domain::Rationals | Domain::Prime(_) => 1,
            Domain::Extension(field) => field.degree(),
            Domain::Functions(field) => field.constants.degree(),
            Domain::Tower(field) => field.base.degree(),
        }
    }

    /// The field itself, or for one of functions that of its constants.
    pub(crate) fn constants(&self) -> &Domain {
        match self {
            Domain::Functions(field) => &field.constants,
            Domain::Tower(field) => field.base.constants(),
            _ => self,
        }
    }

    /// The rational functions over it.
    pub(crate) fn functions(&self) -> Domain {
        Domain::Functions(Arc::new(FunctionField::new(self.clone(), None)))
    }

    /// An element of a field that a tower is built on, in the tower.
    pub(crate) fn lifted(&self, from: &Domain, a: &Scalar) -> Scalar {
        match self {
            Domain::Tower(field) if self != from => {
                Scalar::Tower(Univariate(&field.base).trimmed(vec![field.base.lifted(from, a)]))
            }
            _ => a.clone(),
        }
    }

    pub(crate) fn rational(&self, q: &RBig) -> Result<Scalar> {
        Ok(match self {
            Domain::Rationals => Scalar::Rational(q.clone()),
            Domain::Prime(field) => Scalar::Residue(field.rational(q).ok_or(Undefined::DivisionByZero)?),
            Domain::Extension(field) => Scalar::Algebraic(field.element(vec![self.prime_field().rational(q)?])),
            Domain::Functions(field) => field.polynomial(vec![field.constants.rational(q)?]).into(),
            Domain::Tower(field) => self.lifted(&field.base, &field.base.rational(q)?),
        })
    }

    /// The generator of an extension or a tower, and 0 in any other field.
    pub(crate) fn generator(&self) -> Scalar {
        match self {
            Domain::Extension(_) => self.with_coordinates(vec![self.prime_field().zero(), self.prime_field().one()]),
            Domain::Tower(field) => Scalar::Tower(field.generator()),
            _ => self.zero(),
        }
    }

    /// The extension that it must be.
    pub(super) fn extension(&self) -> &Arc<Extension> {
        match self {
            Domain::Extension(field) => field,
            _ => unreachable!("an extension"),
        }
    }

    /// The monic minimal polynomial of the generator of an extension, over the prime field.
    pub(crate) fn modulus(&self) -> &[Scalar] {
        self.extension().modulus()
    }

    /// An algebraic element as one of the prime field, if it is.
    pub(crate) fn in_prime_field(&self, a: &Scalar) -> Option<Scalar> {
        match (self, a) {
            (Domain::Extension(field), Scalar::Algebraic(a)) => {
                (a.len() <= 1).then(|| field.coordinates(a).pop().unwrap_or_else(|| self.prime_field().zero()))
            }
            _ => Some(a.clone()),
        }
    }

    /// The inverse of [`Domain::coordinates`].
    pub(crate) fn with_coordinates(&self, mut coordinates: Vec<Scalar>) -> Scalar {
        match self {
            Domain::Extension(field) => Scalar::Algebraic(field.element(coordinates)),
            _ => coordinates.pop().unwrap_or_else(|| self.zero()),
        }
    }

    /// The coefficients over the prime field of an algebraic element, in powers of the field's generator,
    /// without trailing zeros.
    pub(crate) fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        match (self, a) {
            (Domain::Extension(field), Scalar::Algebraic(a)) => field.coordinates(a),
            _ if self.is_zero(a) => Vec::new(),
            _ => vec![a.clone()],
        }
    }

    /// The multiple of a row of nonzero entries that has coprime integers over Q, and otherwise a first entry 1.
    pub(crate) fn normalized(&self, mut row: Vec<Scalar>) -> Vec<Scalar> {
        if *self != Domain::Rationals {
            self.normalize(&mut row);
            return row;
        }
        let mut rationals: Vec<RBig> = row.iter().map(|entry| entry.as_rational().clone()).collect();
        Rationals.normalize(&mut rationals);
        let is_negative = rationals.first().is_some_and(|first| first.sign() == Sign::Negative);
        rationals.into_iter().map(|entry| Scalar::Rational(if is_negative { -entry } else { entry })).collect()
    }
}

/// Applies an operation of the field that a domain stands for.
macro_rules! delegate {
    ($domain:expr, $operation:ident, $($operand:ident),+) => {
        match ($domain, $($operand),+) {
            (Domain::Rationals, $(Scalar::Rational($operand)),+) => Scalar::Rational(Rationals.$operation($($operand),+)),
            (Domain::Prime(field), $(Scalar::Residue($operand)),+) => Scalar::Residue(field.$operation($($operand),+)),
            (Domain::Extension(field), $(Scalar::Algebraic($operand)),+) => Scalar::Algebraic(field.$operation($($operand),+)),
            (Domain::Functions(field), $(Scalar::Function($operand)),+) => field.$operation($($operand),+).into(),
            (Domain::Tower(field), $(Scalar::Tower($operand)),+) => Scalar::Tower(field.$operation($($operand),+)),
            _ => unreachable!("an element of another field"),
        }
    };
}

impl Field for Domain {
    type Element = Scalar;

    fn characteristic(&self) -> u64 {
        match self {
            Domain::Rationals => 0,
            Domain::Prime(field) => field.characteristic(),
            Domain::Extension(field) => field.characteristic,
            Domain::Functions(_) | Domain::Tower(_) => self.constants().characteristic(),
        }
    }

    fn integer(&self, n: i64) -> Scalar {
        match self {
            Domain::Prime(field) => Scalar::Residue(field.integer(n)),
            Domain::Extension(field) => Scalar::Algebraic(field.integer(n)),
            _ => self.rational(&n.into()).expect("an integer has no denominator"),
        }
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        match a {
            Scalar::Rational(q) => q.is_zero(),
            Scalar::Residue(a) => *a == 0,
            Scalar::Algebraic(a) => a.is_zero(),
            Scalar::Function(f) => f.numerator.is_empty(),
            Scalar::Tower(a) => a.is_empty(),
        }
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        delegate!(self, add, a, b)
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        delegate!(self, neg, a)
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        delegate!(self, mul, a, b)
    }

    fn inv(&self, a: &Scalar) -> Scalar {
        delegate!(self, inv, a)
    }

    fn localize(&self, demand: Demand<Scalar>) {
        if let Domain::Functions(field) = self {
            field.localize(demand.coefficient().as_function());
        }
    }

    fn add_multiple(&self, target: &mut [Scalar], factor: &Scalar, source: &[Scalar]) {
        for (entry, other) in target.iter_mut().zip(source).filter(|(_, other)| !self.is_zero(other)) {
            *entry = match (self, &*entry, factor, other) {
                (Domain::Extension(field), Scalar::Algebraic(a), Scalar::Algebraic(b), Scalar::Algebraic(c)) => {
                    Scalar::Algebraic(field.add_mul(a, b, c))
                }
                _ => self.add(entry, &self.mul(factor, other)),
            };
        }
    }

    fn convolve(&self, a: &[Scalar], b: &[Scalar], length: usize, budget: &Budget) -> Result<Vec<Scalar>> {
        match self {
            Domain::Rationals => {
                let [a, b] =
                    [a, b].map(|row| row.iter().take(length).map(|q| q.as_rational().clone()).collect::<Vec<_>>());
                Ok(Rationals.convolve(&a, &b, length, budget)?.into_iter().map(Scalar::Rational).collect())
            }
            Domain::Prime(field) => {
                let [a, b] = [a, b].map(|row| row.iter().take(length).map(Scalar::as_residue).collect::<Vec<_>>());
                Ok(field.convolve(&a, &b, length, budget)?.into_iter().map(Scalar::Residue).collect())
            }
            Domain::Extension(field) => field.convolve(a, b, length, budget),
            Domain::Functions(_) | Domain::Tower(_) => {
                crate::algebra::field::convolve_by_rows(self, a, b, length, budget)
            }
        }
    }
}
