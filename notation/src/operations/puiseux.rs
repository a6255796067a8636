//! Finite sums of fractional powers of one coordinate. With x = tⁿ they are expressions in t, and are computed as such.

use std::collections::BTreeMap;

use algebroid_core::{Expansion, Expression, Order, Polynomial, PuiseuxSeries, Shape, Variable};
use num_rational::{BigRational, Rational64};
use num_traits::ToPrimitive;

use super::{Arithmetic, Failure, Fallible};
use crate::object::{Object, polynomial_in_t};
use crate::syntax::Operator;

const AS_A_BRANCH: &str = "a series gives one coordinate in another, as in `curve(y = x^(3/2) + x^(7/4))`";

/// The coordinate x and the n with x = tⁿ.
#[derive(Clone, Copy)]
pub(crate) struct Root {
    pub coordinate: usize,
    pub ramification: i64,
}

fn too_fine() -> Failure {
    Failure::limit("the exponents have a common denominator of more than 63 bits".into(), "use simpler ones")
}

impl Root {
    /// One that serves all Puiseux series among some objects, if there are any.
    pub fn common<'a>(objects: impl IntoIterator<Item = &'a Object>) -> Fallible<Option<Root>> {
        let mut common: Option<Root> = None;
        for object in objects {
            let Object::Puiseux(series) = object else { continue };
            let root = common.get_or_insert(Root { coordinate: series.coordinate, ramification: 1 });
            let missing = *Rational64::new(series.ramification, root.ramification).numer();
            root.ramification = root.ramification.checked_mul(missing).ok_or_else(too_fine)?;
        }
        Ok(common)
    }
}

/// The coefficient of each power of t.
fn by_powers(polynomial: &Polynomial, arithmetic: Arithmetic) -> Fallible<Vec<(i64, Expression)>> {
    let (mut parts, budget) = (BTreeMap::<i64, Vec<Expression>>::new(), arithmetic.budget);
    for (monomial, number) in polynomial.terms() {
        let (mut exponent, mut factors) = (0, vec![number.clone().into()]);
        for (variable, k) in monomial {
            match variable {
                Variable::T => exponent = *k,
                _ => factors.push(Expression::from(variable.clone()).power(*k, budget)?),
            }
        }
        parts.entry(exponent).or_default().push(Expression::product(factors, budget)?);
    }
    parts.into_iter().map(|(k, parts)| Ok((k, Expression::sum(parts, budget)?))).collect()
}

/// Whether it is a power of a coordinate, and which.
fn as_power(object: &Object) -> Option<(usize, BigRational)> {
    match object {
        Object::Expression(expression) => {
            let Shape::Polynomial(polynomial) = expression.shape() else { return None };
            let [([(Variable::Coordinate(index), k)], factor)] = polynomial.terms().take(2).collect::<Vec<_>>()[..]
            else {
                return None;
            };
            factor.is_one().then(|| (*index, BigRational::from_integer((*k).into())))
        }
        Object::Puiseux(found) if found.series.precision == Order::Infinite && is_at_zero(found) => {
            let [(k, factor)] = &found.series.terms[..] else { return None };
            let exponent = BigRational::new((*k).into(), found.ramification.into());
            factor.as_number()?.is_one().then_some((found.coordinate, exponent))
        }
        _ => None,
    }
}

fn is_at_zero(series: &PuiseuxSeries) -> bool {
    series.centre.as_ref().is_some_and(|centre| centre.is_zero())
}

impl Arithmetic<'_> {
    /// A function of the root's coordinate as one of t. A series counts up to its last known term.
    pub fn in_t(self, object: &Object, root: Root) -> Fallible<Expression> {
        let t_to = |n| Expression::from(Variable::T).power(n, self.budget);
        let x = Variable::Coordinate(root.coordinate);
        match object {
            Object::Puiseux(found) if !is_at_zero(found) => {
                Err(Failure::wrong_type("this series is taken at another point than 0")
                    .with_help("its `terms` are a list"))
            }
            Object::Puiseux(found) if found.coordinate == root.coordinate => {
                let map = [(Variable::T, t_to(root.ramification / found.ramification)?)];
                Ok(polynomial_in_t(&found.series.terms, self.budget)?.substitute(&map, self.budget)?)
            }
            _ => {
                let is_allowed = |variable: &Variable| *variable == x || matches!(variable, Variable::Parameter(_));
                let function = object.as_expression(self.budget)?;
                let function = function.filter(|f| f.branch_count().is_none() && f.variables().iter().all(is_allowed));
                let refusal =
                    || Failure::wrong_type("fractional powers go only with numbers and with their own coordinate");
                let function = function.ok_or_else(|| refusal().with_help(AS_A_BRANCH))?;
                Ok(function.substitute(&[(x, t_to(root.ramification)?)], self.budget)?)
            }
        }
    }

    fn complete_in_t(self, object: &Object, root: Root) -> Fallible<Expression> {
        if matches!(object, Object::Puiseux(found) if found.series.precision != Order::Infinite) {
            return Err(Failure::wrong_type("only the first terms of this series are known")
                .with_help("its `terms` are a list"));
        }
        self.in_t(object, root)
    }

    /// The inverse of [`Arithmetic::in_t`]. Without a fractional exponent it is an ordinary expression.
    fn in_root(self, function: Expression, root: Root) -> Fallible<Object> {
        let fraction = self.reduced(function)?.expand(self.budget)?;
        let [(shift, divisor)] = &by_powers(&fraction.denominator, self)?[..] else {
            return Err(Failure::wrong_type("this has infinitely many fractional powers")
                .with_help("write the branch in `t`, as in `curve(x = t^2, y = t^3/(1 - t))`"));
        };
        let (mut terms, mut ramification) = (Vec::new(), 1);
        for (k, coefficient) in by_powers(&fraction.numerator, self)? {
            ramification *= Rational64::new(k - shift, root.ramification / ramification).denom();
            terms.push((
                k - shift,
                Expression::product(vec![coefficient, divisor.power(-1, self.budget)?], self.budget)?,
            ));
        }
        terms.iter_mut().for_each(|term| term.0 /= root.ramification / ramification);
        if ramification == 1 {
            let map = [(Variable::T, Variable::Coordinate(root.coordinate).into())];
            return Ok(polynomial_in_t(&terms, self.budget)?.substitute(&map, self.budget)?.into());
        }
        let series = Expansion { terms, precision: Order::Infinite };
        Ok(PuiseuxSeries { coordinate: root.coordinate, centre: Some(0.into()), ramification, series }.into())
    }

    /// `None` unless one is a Puiseux series, and the other can be computed with.
    pub(super) fn with_fractional_powers(self, a: &Object, operator: Operator, b: &Object) -> Fallible<Option<Object>> {
        let is_scalar = |o: &Object| matches!(o, Object::Puiseux(_) | Object::Expression(_)) || o.as_number().is_some();
        let is_defined = operator != Operator::Remainder && is_scalar(a) && is_scalar(b);
        let Some(root) = Root::common([a, b])?.filter(|_| is_defined) else { return Ok(None) };
        let (a, b) = (self.complete_in_t(a, root)?, self.complete_in_t(b, root)?);
        let result = match operator {
            Operator::Add => Expression::sum(vec![a, b], self.budget),
            Operator::Subtract => Expression::sum(vec![a, b.negated(self.budget)?], self.budget),
            Operator::Divide => Expression::product(vec![a, b.power(-1, self.budget)?], self.budget),
            _ => Expression::product(vec![a, b], self.budget),
        };
        self.in_root(result?, root).map(Some)
    }

    /// A rational power of a power of a coordinate, or a whole power of a Puiseux series; else `None`.
    pub fn fractional_power(self, base: &Object, exponent: &BigRational) -> Fallible<Option<Object>> {
        if let Some(n) = exponent.is_integer().then(|| exponent.to_i64()) {
            let (Some(root), Some(n)) = (Root::common([base])?, n) else { return Ok(None) };
            return self.in_root(self.complete_in_t(base, root)?.power(n, self.budget)?, root).map(Some);
        }
        let Some((coordinate, own)) = as_power(base) else { return Ok(None) };
        let exponent = own * exponent;
        let (k, ramification) = exponent.numer().to_i64().zip(exponent.denom().to_i64()).ok_or_else(too_fine)?;
        self.in_root(Expression::from(Variable::T).power(k, self.budget)?, Root { coordinate, ramification }).map(Some)
    }
}
