//! Arithmetic of numbers and expressions. Integers stay integers in every field until they become coefficients.

use algebroid_core::{Budget, Error, Expression, GaveUp, Limit, Number, Shape, Undefined};
use num_bigint::BigInt;
use num_traits::{Euclid, Signed, ToPrimitive, Zero};

use super::{Context, Failure, Fallible};
use crate::diagnostic::Code;
use crate::object::Object;
use crate::syntax::{Operator, Span};

/// An operand with the operator before it.
pub(crate) type Term = (Operator, Object, Span);

#[derive(Clone, Copy)]
pub(crate) struct Arithmetic<'a> {
    pub budget: &'a Budget,
    context: Context<'a>,
}

impl<'a> Context<'a> {
    pub fn arithmetic(self) -> Arithmetic<'a> {
        Arithmetic { budget: self.budget, context: self }
    }
}

impl Arithmetic<'_> {
    /// Asked for only where it matters, so that integers stay exact under a field that is only probable.
    fn characteristic(self) -> u64 {
        self.context.setting().characteristic()
    }

    pub fn coefficient(self, number: &Number) -> Fallible<Number> {
        number.modulo(self.characteristic()).map_err(|error| match error {
            Error::Undefined(Undefined::DivisionByZero) => {
                let p = self.characteristic();
                Failure::new(Code::DivisionByZero, format!("division by a multiple of {p}, which is zero in GF({p})"))
            }
            error => error.into(),
        })
    }

    /// A variable has the rational coefficient 1, so what is derived from it may still have to be reduced.
    pub fn reduced(self, expression: Expression) -> Fallible<Expression> {
        let characteristic = self.characteristic();
        if characteristic == 0 {
            return Ok(expression);
        }
        let one = Expression::from(self.coefficient(&1.into())?);
        let Shape::Polynomial(polynomial) = expression.shape() else {
            return Ok(Expression::product(vec![one, expression], self.budget)?);
        };
        if polynomial.terms().all(|term| term.1.characteristic() == characteristic) {
            return Ok(expression);
        }
        let scaled = Expression::product(vec![one, expression], self.budget)?;
        Ok(scaled.expand(self.budget)?.numerator.into())
    }

    /// A sum or a product. One of expressions is made in a single step, so that a long one takes linear time.
    pub fn chain(self, terms: Vec<Term>) -> Fallible<Object> {
        let is_scalar = |term: &Term| {
            term.0 != Operator::Remainder && (matches!(term.1, Object::Expression(_)) || term.1.as_number().is_some())
        };
        if terms.iter().any(|term| matches!(term.1, Object::Expression(_))) && terms.iter().all(is_scalar) {
            return self.expressions(&terms);
        }
        let mut terms = terms.into_iter();
        let Some((_, first, start)) = terms.next() else { return Ok(Object::Integer(0)) };
        terms.enumerate().try_fold(first, |left, (count, (operator, right, span))| {
            if count % 16 == 15 {
                self.budget.check()?;
            }
            self.binary(&left, operator, &right).map_err(|failure| failure.at(start.to(span)))
        })
    }

    /// The numbers are combined before they are reduced, so that `6/3*x` is `2x` in characteristic 3 too.
    fn expressions(self, terms: &[Term]) -> Fallible<Object> {
        let is_sum = terms[0].0.is_additive();
        let (mut constant, mut parts) = (Number::from(i64::from(!is_sum)), Vec::with_capacity(terms.len() + 1));
        for (operator, object, span) in terms {
            match (object, operator) {
                (Object::Expression(part), Operator::Subtract) => parts.push(part.negated(self.budget)?),
                (Object::Expression(part), Operator::Divide) => parts.push(part.power(-1, self.budget)?),
                (Object::Expression(part), _) => parts.push(part.clone()),
                _ => {
                    let number = object.as_number().expect("every term is an expression or a number");
                    constant = self.numbers(&constant, *operator, &number).map_err(|failure| failure.at(*span))?;
                }
            }
        }
        let constant = self.coefficient(&constant)?;
        if is_sum {
            parts.push(constant.into());
            return Ok(self.reduced(Expression::sum(parts, self.budget)?)?.into());
        }
        parts.extend((!constant.is_one()).then(|| constant.into()));
        Ok(Expression::product(parts, self.budget)?.into())
    }

    fn numbers(self, a: &Number, operator: Operator, b: &Number) -> Fallible<Number> {
        Ok(match operator {
            Operator::Add => a.add(b, self.budget)?,
            Operator::Subtract => a.sub(b, self.budget)?,
            Operator::Divide => a.div(b, self.budget)?,
            _ => a.mul(b, self.budget)?,
        })
    }

    /// `None` unless both are numbers or expressions.
    pub(super) fn scalars(self, a: &Object, operator: Operator, b: &Object) -> Fallible<Option<Object>> {
        if let (Object::Integer(a), Object::Integer(b)) = (a, b)
            && let Some(small) = match operator {
                Operator::Add => a.checked_add(*b),
                Operator::Subtract => a.checked_sub(*b),
                Operator::Divide => a.checked_div(*b).filter(|_| a % b == 0),
                Operator::Remainder => a.checked_rem_euclid(*b),
                _ => a.checked_mul(*b),
            }
        {
            return Ok(Some(small.into()));
        }
        if let Some(series) = self.with_fractional_powers(a, operator, b)? {
            return Ok(Some(series));
        }
        if operator == Operator::Remainder {
            let (Some(a), Some(b)) = (a.as_integer(), b.as_integer()) else { return Ok(None) };
            let remainder = (!b.is_zero()).then(|| a.rem_euclid(&b)).ok_or(Undefined::DivisionByZero)?;
            return Ok(Some(Number::from(remainder).into()));
        }
        if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
            return Ok(Some(self.numbers(&a, operator, &b)?.into()));
        }
        let (Some(a), Some(b)) = (a.as_formal(self.budget)?, b.as_formal(self.budget)?) else {
            return Ok(None);
        };
        let lead = if operator.is_additive() { Operator::Add } else { Operator::Multiply };
        let terms = [(lead, a.into(), Span::default()), (operator, b.into(), Span::default())];
        self.expressions(&terms).map(Some).map_err(Failure::unplaced)
    }

    pub fn power(self, base: &Object, exponent: &Object, exponent_span: Span) -> Fallible<Object> {
        if (matches!(base, Object::Puiseux(_)) || matches!(exponent, Object::Number(_)))
            && let Some(rational) = exponent.as_rational()
            && let Some(series) = self.fractional_power(base, &rational)?
        {
            return Ok(series);
        }
        let n = match exponent {
            Object::Integer(n) => *n,
            _ => small_exponent(base, exponent.as_integer().ok_or_else(|| bad_exponent(exponent).at(exponent_span))?)?,
        };
        if let Object::Integer(base) = base
            && let Some(small) = u32::try_from(n).ok().and_then(|n| base.checked_pow(n))
        {
            return Ok(small.into());
        }
        if let Some(number) = base.as_number() {
            return Ok(number.pow(n, self.budget)?.into());
        }
        if let Some(ideal) = base.as_ideal() {
            return Ok(Object::Ideal(ideal.power(n)?));
        }
        match base.as_formal(self.budget)? {
            Some(expression) => Ok(expression.power(n, self.budget)?.into()),
            None => Err(Failure::wrong_type(format!("{} has no powers", base.described())).with_cure_for(base)),
        }
    }
}

/// Only the sign and the parity of an exponent matter to 0 and ±1.
fn small_exponent(base: &Object, n: BigInt) -> Fallible<i64> {
    let reduced = || {
        matches!(base, Object::Integer(-1..=1))
            .then(|| if n.bit(0) { 1 } else { 2 } * if n.is_negative() { -1 } else { 1 })
    };
    let limit = GaveUp::Limit { what: Limit::Degree, limit: Limit::Degree.value() };
    n.to_i64().or_else(reduced).ok_or_else(|| Error::from(limit).into())
}

fn bad_exponent(exponent: &Object) -> Failure {
    let failure = Failure::wrong_type(format!("an exponent must be an integer, not {}", exponent.described()));
    match exponent.as_rational() {
        Some(_) => failure.with_help(
            "only a coordinate has fractional powers, as in `curve(y = x^(3/2))`; a number has `sqrt` and `root`",
        ),
        None => failure,
    }
}
