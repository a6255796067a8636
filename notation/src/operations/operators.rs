//! What `+ - * / %` mean for each pair of types.

use algebroid_core::{Order, Undefined};
use num_traits::Signed;

use super::{Arithmetic, Failure, Fallible, bounded};
use crate::diagnostic::{Code, counted};
use crate::object::Object;
use crate::syntax::Operator::{self, Add, Divide, Juxtapose, Multiply, Remainder, Subtract};

impl Arithmetic<'_> {
    pub fn negated(self, object: &Object) -> Fallible<Object> {
        match object {
            Object::Expression(expression) => Ok(expression.negated(self.budget)?.into()),
            _ => self.defined(&Object::Integer(-1), Multiply, object)?.ok_or_else(|| {
                Failure::wrong_type(format!("{} has no negative", object.described())).with_cure_for(object)
            }),
        }
    }

    pub fn binary(self, a: &Object, operator: Operator, b: &Object) -> Fallible<Object> {
        self.defined(a, operator, b)?.ok_or_else(|| undefined(a, operator, b))
    }

    fn defined(self, a: &Object, operator: Operator, b: &Object) -> Fallible<Option<Object>> {
        use Object::{Infinity, List, Tuple, Value, ValueSet};
        let operator = if operator == Juxtapose { Multiply } else { operator };
        let is_positive = |factor: &Object| factor.as_rational().is_some_and(|q| q.is_positive());
        let is_finite = |term: &Object| term.as_rational().is_some();
        // The value of one branch stays a value under the operations of values, and is an integer under all others.
        let is_linear = match (a, operator, b) {
            (Value(_), Multiply, Value(_)) => false,
            (Value(value), Divide | Remainder, _) => value.len() > 1,
            (Value(_), _, other) | (other, Add | Subtract | Multiply, Value(_)) => other.as_order().is_some(),
            _ => false,
        };
        Ok(Some(match (a, operator, b) {
            (ValueSet(set), Add | Subtract, by) | (by, Add, ValueSet(set)) => {
                let sign = if operator == Add { 1 } else { -1 };
                let finite = |value: Vec<Order>| value.into_iter().map(|k| k.finite()?.checked_mul(sign)).collect();
                let Some::<Vec<_>>(by) = by.as_value().and_then(finite) else { return Ok(None) };
                ValueSet(set.shifted(&by)?)
            }
            (List(a), Add, List(b)) => {
                self.budget.reserve((a.items().len() + b.items().len()) * size_of::<Object>())?;
                bounded(Object::list([a.items(), b.items()].concat()))?
            }
            (Value(_) | Tuple(_), Add | Subtract, Value(_) | Tuple(_)) => self.entrywise(a, operator, b)?,
            _ if is_linear => self.entrywise(a, operator, b)?,
            (Tuple(_) | Value(_), Multiply | Divide, factor) | (factor, Multiply, Tuple(_) | Value(_))
                if factor.as_number().is_some()
                    && (a.as_order().is_none() || b.as_order().is_none())
                    && !matches!(factor, Value(_)) =>
            {
                self.entrywise(a, operator, b)?
            }
            (Infinity, Add, Infinity) => Infinity,
            (Infinity, Add | Subtract, term) | (term, Add, Infinity) if is_finite(term) => Infinity,
            (Infinity, Multiply | Divide, factor) | (factor, Multiply, Infinity) if is_positive(factor) => Infinity,
            _ => {
                return self
                    .ideals(a, operator, b)?
                    .map_or_else(|| self.scalars(a, operator, b), |ideal| Ok(Some(ideal)));
            }
        }))
    }

    /// A number on one side meets every entry of the other.
    fn entrywise(self, a: &Object, operator: Operator, b: &Object) -> Fallible<Object> {
        let (left, right) = (a.as_sequence(), b.as_sequence());
        if let (Some(left), Some(right)) = (&left, &right)
            && left.len() != right.len()
        {
            let message =
                format!("one side has {} and the other {}", counted(left.len(), "entry", "entries"), right.len());
            return Err(Failure::new(Code::Dimension, message));
        }
        let count = left.as_ref().or(right.as_ref()).map_or(0, |entries| entries.len());
        let entries = (0..count).map(|k| {
            self.budget.check()?;
            self.binary(left.as_ref().map_or(a, |left| &left[k]), operator, right.as_ref().map_or(b, |right| &right[k]))
        });
        let mut entries = entries.collect::<Fallible<Vec<_>>>()?;
        let was_value = matches!(a, Object::Value(_)) || matches!(b, Object::Value(_));
        Ok(match entries.iter().map(Object::as_order).collect::<Option<Vec<_>>>() {
            Some(value) if was_value => value.into(),
            None if was_value && count == 1 => entries.remove(0),
            _ => Object::tuple(entries),
        })
    }

    fn ideals(self, a: &Object, operator: Operator, b: &Object) -> Fallible<Option<Object>> {
        let ideal = match (a.as_ideal(), operator, b.as_ideal()) {
            (Some(a), Add, Some(b)) => a.sum(&b),
            (Some(a), Multiply, Some(b)) => a.product(&b),
            (Some(ideal), Multiply | Divide, None) | (None, Multiply, Some(ideal)) => {
                let other = if a.as_ideal().is_some() { b } else { a };
                let Some(factor) = other.as_expression(self.budget)? else { return Ok(None) };
                ideal.scaled(&factor.power(if operator == Divide { -1 } else { 1 }, self.budget)?, self.budget)
            }
            _ => return Ok(None),
        };
        match (ideal, a, b) {
            (Err(algebroid_core::Error::Undefined(Undefined::DifferentCurves)), Object::Curve(_), Object::Curve(_)) => {
                Err(Failure::from(Undefined::DifferentCurves).with_help("`union(C, D)` puts two curves together"))
            }
            (ideal, ..) => Ok(Some(Object::Ideal(ideal?))),
        }
    }
}

fn undefined(a: &Object, operator: Operator, b: &Object) -> Failure {
    let (left, right) = (a.described(), b.described());
    let failure = Failure::wrong_type(match operator {
        Add => format!("cannot add {left} and {right}"),
        Subtract => format!("cannot subtract {right} from {left}"),
        Divide => format!("cannot divide {left} by {right}"),
        Remainder => format!("`%` needs two integers, not {left} and {right}"),
        _ => format!("cannot multiply {left} by {right}"),
    });
    match (a, operator, b) {
        (Object::Expression(_), Juxtapose, Object::Tuple(_)) => {
            failure.with_help("a polynomial is not called: substitute with `subs(f, x = …)`, or define `f(x, y) = …`")
        }
        (Object::Tuple(_), Juxtapose, Object::Tuple(_)) => failure.with_help("is a comma missing between them?"),
        (Object::Ideal(_) | Object::Curve(_), Divide, Object::Ideal(_)) => {
            failure.with_help("`colon(I, J)` is the ideal quotient, and `length(I, J)` the dimension of I/J")
        }
        (Object::Ideal(_), Add, Object::Expression(_)) => failure.with_help("make it an ideal first: `I + ideal(f)`"),
        _ => failure.with_cure_for(b).with_cure_for(a),
    }
}
