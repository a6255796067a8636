//! The arithmetic of the constants that users write, each operation in a field that holds both operands.

use dashu_ratio::RBig;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::closure::approximation;
use super::{Domain, Number, Scalar, inclusion, join};
use crate::algebra::field::{Field, from_big_rational, is_characteristic, to_big_rational};
use crate::{Budget, Limit, Result, Undefined};

/// Reducing a fraction takes a gcd, which is quadratic and cannot be stopped; at this length it takes a tenth of a second.
const FRACTION_BITS: usize = 1 << 19;

/// A number written as Σ `coefficients[k]`·α^k. Forms with the same polynomial and approximation have the same α.
#[derive(Clone, Debug, PartialEq)]
pub struct AlgebraicForm {
    /// The coefficients of 1, α, α², …
    pub coefficients: Vec<BigRational>,
    /// The minimal polynomial of α, constant first.
    pub minimal_polynomial: Vec<BigRational>,
    /// The real and imaginary parts of α, in characteristic 0.
    pub approximation: Option<(f64, f64)>,
}

fn representative(a: &Scalar) -> BigRational {
    match a {
        Scalar::Residue(a) => BigInt::from(*a).into(),
        _ => to_big_rational(a.as_rational()),
    }
}

impl Number {
    /// 0, or the prime of the finite field that it lies in.
    pub fn characteristic(&self) -> u64 {
        self.field.characteristic()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.field.is_zero(&self.value)
    }

    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        self.field.is_one(&self.value)
    }

    /// Whether it is the 1 of Q, which changes nothing that it multiplies, not even the characteristic.
    pub(crate) fn is_rational_one(&self) -> bool {
        matches!(&self.value, Scalar::Rational(q) if q.is_one())
    }

    /// Its negative.
    pub fn negated(&self) -> Number {
        Number { field: self.field.clone(), value: self.field.neg(&self.value) }
    }

    /// The rational that it is; for a residue modulo p, its representative from 0 to p − 1.
    pub fn to_rational(&self) -> Option<BigRational> {
        (self.field.degree() == 1).then(|| representative(&self.value))
    }

    /// How to write a number that is not in the prime field.
    pub fn algebraic(&self) -> Option<AlgebraicForm> {
        let Number { field, value } = self.simplified(&Budget::unlimited()).ok()?;
        let Domain::Extension(extension) = &field else { return None };
        Some(AlgebraicForm {
            coefficients: field.coordinates(&value).iter().map(representative).collect(),
            minimal_polynomial: extension.modulus().iter().map(representative).collect(),
            approximation: approximation(&field),
        })
    }

    /// The number in characteristic `p`; 0 leaves it as it is.
    pub fn modulo(&self, p: u64) -> Result<Number> {
        match &self.value {
            _ if p == self.characteristic() || p == 0 => Ok(self.clone()),
            _ if !is_characteristic(p) => Err(Undefined::NotPrime.into()),
            Scalar::Rational(q) => Ok(Number { field: Domain::prime(p), value: Domain::prime(p).rational(q)? }),
            _ => Err(Undefined::MixedCharacteristics.into()),
        }
    }

    /// The element of a field that holds it.
    pub(crate) fn within(&self, field: &Domain, budget: &Budget) -> Result<Scalar> {
        match &self.value {
            Scalar::Rational(q) => field.rational(q),
            value if self.field == *field => Ok(value.clone()),
            value => inclusion(&self.field, field, budget)?.ok_or_else(|| Limit::FieldDegree.exceeded())?.apply(value),
        }
    }

    fn combine(
        &self,
        other: &Number,
        budget: &Budget,
        operation: fn(&Domain, &Scalar, &Scalar) -> Scalar,
    ) -> Result<Number> {
        let is_fraction = |number: &Number| matches!(&number.value, Scalar::Rational(q) if !q.is_int());
        if (is_fraction(self) || is_fraction(other)) && self.value.bits().min(other.value.bits()) > FRACTION_BITS {
            return Err(crate::GaveUp::Limit { what: Limit::IntegerBits, limit: FRACTION_BITS as u64 }.into());
        }
        let result = if self.field == other.field {
            Number::new(&self.field, operation(&self.field, &self.value, &other.value))
        } else {
            let (left, right) = join(&self.field, &other.field, budget)?;
            let result = operation(&left.target, &left.apply(&self.value)?, &right.apply(&other.value)?);
            let result = Number::new(&left.target, result);
            // Otherwise a product of square roots would double the degree with each factor.
            if self.field.degree().min(other.field.degree()) > 1 { result.simplified(budget)? } else { result }
        };
        Limit::IntegerBits.check(result.value.bits())?;
        Ok(result)
    }

    /// The sum.
    pub fn add(&self, other: &Number, budget: &Budget) -> Result<Number> {
        self.combine(other, budget, Domain::add)
    }

    /// The difference.
    pub fn sub(&self, other: &Number, budget: &Budget) -> Result<Number> {
        self.combine(other, budget, Domain::sub)
    }

    /// The product.
    pub fn mul(&self, other: &Number, budget: &Budget) -> Result<Number> {
        self.combine(other, budget, Domain::mul)
    }

    /// The quotient.
    pub fn div(&self, other: &Number, budget: &Budget) -> Result<Number> {
        self.mul(&other.pow(-1, budget)?, budget)
    }

    /// A power; 0^0 is 1.
    pub fn pow(&self, n: i64, budget: &Budget) -> Result<Number> {
        if n < 0 && self.is_zero() {
            return Err(Undefined::DivisionByZero.into());
        }
        if n == 1 || self.is_rational_one() {
            return Ok(self.clone());
        }
        let base = if n < 0 { Number::new(&self.field, self.field.inv(&self.value)) } else { self.clone() };
        let n = n.unsigned_abs();
        let Some(top) = n.checked_ilog2() else { return Ok(Number::new(&self.field, self.field.one())) };
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            budget.check()?;
            let square = power.mul(&power, budget)?;
            if n >> bit & 1 == 1 { square.mul(&base, budget) } else { Ok(square) }
        })
    }

    /// Whether two numbers are equal, whichever fields they were made in.
    pub fn equals(&self, other: &Number, budget: &Budget) -> Result<bool> {
        Ok(self.sub(other, budget)?.is_zero())
    }
}

impl From<i64> for Number {
    fn from(n: i64) -> Self {
        Number { field: Domain::Rationals, value: Scalar::Rational(RBig::from(n)) }
    }
}

impl From<BigInt> for Number {
    fn from(n: BigInt) -> Self {
        BigRational::from(n).into()
    }
}

impl From<BigRational> for Number {
    fn from(q: BigRational) -> Self {
        Number { field: Domain::Rationals, value: Scalar::Rational(from_big_rational(&q)) }
    }
}
