//! Making objects, and reading one type as another.

use std::borrow::Cow;

use algebroid_core::{
    AlgebraicExpansion, Budget, Expression, Ideal, IntegerSeries, Number, Order, PuiseuxSeries, Result, Value, Variable,
};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Object, Record, Role, branch_variable, in_one_t};

impl From<bool> for Object {
    fn from(truth: bool) -> Object {
        Object::Bool(truth)
    }
}

impl From<i64> for Object {
    fn from(n: i64) -> Object {
        Object::Integer(n)
    }
}

impl From<usize> for Object {
    fn from(count: usize) -> Object {
        Object::Integer(count as i64)
    }
}

impl From<Order> for Object {
    fn from(order: Order) -> Object {
        order.finite().map_or(Object::Infinity, Object::Integer)
    }
}

impl From<Value> for Object {
    fn from(value: Value) -> Object {
        Object::Value(value.into())
    }
}

impl From<&BigRational> for Object {
    fn from(q: &BigRational) -> Object {
        match i64::try_from(q.numer()) {
            Ok(n) if q.is_integer() => Object::Integer(n),
            _ => Object::Number(q.clone().into()),
        }
    }
}

impl From<Number> for Object {
    fn from(number: Number) -> Object {
        let whole = number.to_rational().filter(|q| q.is_integer() && number.characteristic() == 0);
        whole.and_then(|q| i64::try_from(q.numer()).ok()).map_or(Object::Number(number), Object::Integer)
    }
}

impl From<Expression> for Object {
    fn from(expression: Expression) -> Object {
        expression.as_number().map_or(Object::Expression(expression), Object::from)
    }
}

impl From<AlgebraicExpansion> for Object {
    fn from(series: AlgebraicExpansion) -> Object {
        Object::Series(series.into())
    }
}

impl From<PuiseuxSeries> for Object {
    fn from(series: PuiseuxSeries) -> Object {
        Object::Puiseux(series.into())
    }
}

impl Object {
    /// The value of one branch serves as its only entry.
    pub fn as_order(&self) -> Option<Order> {
        match self {
            Object::Integer(n) => Some(Order::Finite(*n)),
            Object::Infinity => Some(Order::Infinite),
            Object::Value(value) if value.len() == 1 => Some(value[0]),
            _ => None,
        }
    }

    pub fn as_number(&self) -> Option<Number> {
        match self {
            Object::Number(number) => Some(number.clone()),
            _ => self.as_order()?.finite().map(Number::from),
        }
    }

    /// A residue is not a rational.
    pub fn as_rational(&self) -> Option<BigRational> {
        self.as_number().filter(|number| number.characteristic() == 0)?.to_rational()
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        self.as_rational().filter(BigRational::is_integer).map(|q| q.into_raw().0)
    }

    /// An order, or a tuple or list of orders.
    pub fn as_value(&self) -> Option<Value> {
        match self {
            Object::Value(value) => Some(value.to_vec()),
            Object::Tuple(list) | Object::List(list) => list.items().iter().map(Object::as_order).collect(),
            _ => self.as_order().map(|order| vec![order]),
        }
    }

    /// The entries of a list, tuple or value.
    pub fn as_sequence(&self) -> Option<Cow<'_, [Object]>> {
        match self {
            Object::Tuple(list) | Object::List(list) => Some(list.items().into()),
            Object::Value(value) => Some(value.iter().map(|&order| order.into()).collect()),
            _ => None,
        }
    }

    pub fn as_record(&self) -> Option<Record> {
        let fields = match self {
            Object::Record(record) => return Some(record.clone()),
            Object::Steps(ideal, steps) => vec![
                ("algorithm", i64::from(steps.algorithm).into()),
                ("rounds", steps.rounds.len().into()),
                ("basis", Object::basis(ideal, steps.basis())),
            ],
            _ => return None,
        };
        Some(Record::new(fields, Role::Plain))
    }

    /// A curve stands for its local ring.
    pub fn as_ideal(&self) -> Option<Ideal> {
        match self {
            Object::Curve(curve) => Some(curve.ring()),
            Object::Ideal(ideal) => Some(ideal.clone()),
            _ => None,
        }
    }

    /// Anything that is exactly a function of the coordinates, their differentials, t and t₁, t₂, ….
    pub(crate) fn as_formal(&self, budget: &Budget) -> Result<Option<Expression>> {
        Ok(Some(match self {
            Object::Expression(expression) => expression.clone(),
            Object::Reduction(_, reduction) => reduction.remainder.element.clone(),
            Object::Series(series) if series.expansion.precision == Order::Infinite => {
                polynomial_in_t(&series.rational()?.terms, budget)?
            }
            Object::IntegerSeries(series) => rational_function(series, budget)?,
            Object::Record(record) => return record.principal().map_or(Ok(None), |field| field.as_formal(budget)),
            _ => return Ok(self.as_number().map(Expression::from)),
        }))
    }

    /// As [`Object::as_formal`], for use on a curve: t₁, t₂, … are all t.
    pub fn as_expression(&self, budget: &Budget) -> Result<Option<Expression>> {
        match self {
            // Its variables belong to different branches, so it is no function on any one.
            Object::IntegerSeries(series) if series.terms.iter().any(|term| term.0.len() > 1) => Ok(None),
            _ => self.as_formal(budget)?.map(|expression| in_one_t(&expression, budget)).transpose(),
        }
    }

    /// As [`Object::as_expression`], with a series cut where its known terms end.
    pub(crate) fn as_truncated(&self, budget: &Budget) -> Result<Option<Expression>> {
        match self {
            Object::Series(series) => polynomial_in_t(&series.rational()?.terms, budget).map(Some),
            _ => self.as_expression(budget),
        }
    }
}

pub(crate) fn polynomial_in_t(terms: &[(i64, Expression)], budget: &Budget) -> Result<Expression> {
    let t = Expression::from(Variable::T);
    let terms = terms.iter().map(|(k, c)| Expression::product(vec![c.clone(), t.power(*k, budget)?], budget));
    Expression::sum(terms.collect::<Result<_>>()?, budget)
}

/// In t for one branch, and in t₁, …, tᵣ for several.
fn rational_function(series: &IntegerSeries, budget: &Budget) -> Result<Expression> {
    let constant = |c: i64| Expression::from(Number::from(c));
    let variables: Vec<Expression> = match series.terms.first().map_or(1, |term| term.0.len()) {
        1 => vec![Variable::T.into()],
        count => (1..=count).map(|branch| branch_variable(&branch.to_string()).into()).collect(),
    };
    let mut terms = Vec::with_capacity(series.terms.len());
    for (exponents, coefficient) in &series.terms {
        budget.check()?;
        let mut factors = vec![constant(*coefficient)];
        for (variable, &exponent) in variables.iter().zip(exponents) {
            factors.push(variable.power(exponent, budget)?);
        }
        terms.push(Expression::product(factors, budget)?);
    }
    let divisor = polynomial_in_t(&[(0, constant(1)), (1, constant(-1))], budget)?;
    let divisor = divisor.power(-i64::from(series.over_one_minus_t), budget)?;
    Expression::product(vec![Expression::sum(terms, budget)?, divisor], budget)
}
