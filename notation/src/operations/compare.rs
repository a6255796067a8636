//! Equality, order and membership.

use std::cmp::Ordering;

use algebroid_core::{Curve, Expression, Number, Order};

use super::{Context, Failure, Fallible};
use crate::diagnostic::{Code, counted};
use crate::object::{Object, branch_variables, in_one_t};
use crate::syntax::Operator;

/// The order of rationals and `inf`.
fn numeric_order(a: &Object, b: &Object) -> Option<Ordering> {
    match (a.as_order(), b.as_order()) {
        (Some(a), Some(b)) => Some(a.cmp(&b)),
        (Some(Order::Infinite), _) => b.as_rational().map(|_| Ordering::Greater),
        (_, Some(Order::Infinite)) => a.as_rational().map(|_| Ordering::Less),
        _ => Some(a.as_rational()?.cmp(&b.as_rational()?)),
    }
}

/// The order of `sort`: lexicographic, with `inf` last.
pub(crate) fn sort_order(a: &Object, b: &Object) -> Option<Ordering> {
    match (a, b) {
        (Object::Text(a), Object::Text(b)) => Some(a.cmp(b)),
        (Object::Bool(a), Object::Bool(b)) => Some(a.cmp(b)),
        (Object::Value(a), Object::Value(b)) => Some(a.cmp(b)),
        _ => numeric_order(a, b).or_else(|| {
            let (a, b) = (a.as_sequence()?, b.as_sequence()?);
            let mut orders = a.iter().zip(b.iter()).map(|(a, b)| sort_order(a, b));
            orders.find(|order| *order != Some(Ordering::Equal)).unwrap_or(Some(a.len().cmp(&b.len())))
        }),
    }
}

fn incomparable(a: &Object, b: &Object) -> Failure {
    if let (Object::Value(_), _) | (_, Object::Value(_)) = (a, b)
        && let (Some(a), Some(b)) = (a.as_value(), b.as_value())
    {
        let message = format!("one side has {} and the other {}", counted(a.len(), "entry", "entries"), b.len());
        return Failure::new(Code::Dimension, message).with_help("a value has one entry for each branch");
    }
    let failure = Failure::wrong_type(format!("cannot compare {} with {}", a.described(), b.described()));
    match (a, b) {
        (Object::ValueSet(_), Object::List(_) | Object::Tuple(_)) => {
            failure.with_help("compare `generators(S)` with a list")
        }
        _ => failure.with_cure_for(b).with_cure_for(a),
    }
}

impl Context<'_> {
    pub fn holds(self, a: &Object, operator: Operator, b: &Object) -> Fallible<bool> {
        let equal = || self.equal(a, b)?.ok_or_else(|| incomparable(a, b));
        Ok(match operator {
            Operator::Equal => equal()?,
            Operator::NotEqual => !equal()?,
            Operator::In => self.contains(b, a)?,
            Operator::NotIn => !self.contains(b, a)?,
            Operator::LessEqual => self.at_most(a, b)?,
            Operator::GreaterEqual => self.at_most(b, a)?,
            Operator::Less => self.at_most(a, b)? && !equal()?,
            _ => self.at_most(b, a)? && !equal()?,
        })
    }

    /// `None` if objects of these types are never equal.
    pub fn equal(self, a: &Object, b: &Object) -> Fallible<Option<bool>> {
        if let Some(order) = numeric_order(a, b) {
            return Ok(Some(order.is_eq()));
        }
        let budget = self.budget;
        budget.check()?;
        Ok(Some(match (a, b) {
            (Object::Bool(a), Object::Bool(b)) => a == b,
            (Object::Text(a) | Object::Latex(a), Object::Text(b) | Object::Latex(b)) => a == b,
            (Object::Value(_), other) | (other, Object::Value(_)) if other.as_value().is_some() => {
                let (a, b) = (a.as_value(), b.as_value());
                return Ok((a.as_ref().map(Vec::len) == b.as_ref().map(Vec::len)).then(|| a == b));
            }
            (Object::Tuple(a) | Object::List(a), Object::Tuple(b) | Object::List(b)) => {
                a.items().len() == b.items().len() && self.all_equal(a.items().iter().zip(b.items()))?
            }
            (Object::Record(a), Object::Record(b)) => {
                let (a, b) = (a.fields(), b.fields());
                a.iter().map(|field| field.0).eq(b.iter().map(|field| field.0))
                    && self.all_equal(a.iter().zip(b).map(|(a, b)| (&a.1, &b.1)))?
            }
            (Object::ValueSet(a), Object::ValueSet(b)) => {
                self.rely_on_ideal(b.ideal());
                a.branch_count() == b.branch_count() && self.accept_about(a.ideal(), a.equals(b, budget)?)
            }
            (Object::Puiseux(_), _) | (_, Object::Puiseux(_)) => {
                let difference = self.arithmetic().with_fractional_powers(a, Operator::Subtract, b)?;
                return Ok(difference.map(|difference| difference.as_number().is_some_and(|number| number.is_zero())));
            }
            (Object::Curve(a), Object::Curve(b)) => same_curve(a, b)?,
            (Object::IntegerSeries(a), Object::IntegerSeries(b)) if a.over_one_minus_t == b.over_one_minus_t => {
                let sorted = |terms: &[_]| terms.iter().cloned().collect::<std::collections::BTreeSet<_>>();
                sorted(&a.terms) == sorted(&b.terms)
            }
            _ => match (a.as_ideal(), b.as_ideal(), a.as_formal(budget)?, b.as_formal(budget)?) {
                (Some(a), Some(b), ..) => {
                    self.rely_on_ideal(&b);
                    self.accept_about(&a, a.equals(&b, budget)?)
                }
                (.., Some(f), Some(g)) => self.same_function(f, g, own_curve(a).or(own_curve(b)))?,
                _ => return Ok(None),
            },
        }))
    }

    fn all_equal<'o>(self, pairs: impl Iterator<Item = (&'o Object, &'o Object)>) -> Fallible<bool> {
        for (a, b) in pairs {
            if self.equal(a, b)? != Some(true) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Polynomials belong to no curve, but one is compared with an element on the current curve.
    fn same_function(self, a: Expression, b: Expression, own: Option<Object>) -> Fallible<bool> {
        // A subscript of t tells variables apart only beside another one, and never on a curve.
        let is_on_curve = a.branch_count().or(b.branch_count()).is_some();
        let (a, b) = if is_on_curve || branch_variables(a.variables().iter().chain(b.variables())).len() == 1 {
            (in_one_t(&a, self.budget)?, in_one_t(&b, self.budget)?)
        } else {
            (a, b)
        };
        let (a, b) = (self.arithmetic().reduced(a)?, self.arithmetic().reduced(b)?);
        let is_free =
            |e: &Expression| e.variables().iter().all(|v| matches!(v, algebroid_core::Variable::Parameter(_)));
        if a.branch_count().or(b.branch_count()).is_some()
            && !(is_free(&a) && is_free(&b))
            && let Object::Curve(curve) = own.map_or_else(|| self.current_curve(), Ok)?
        {
            let negated = Expression::product(vec![Number::from(-1).into(), b], self.budget)?;
            let value = curve.valuation(&Expression::sum(vec![a, negated], self.budget)?, self.budget)?;
            return Ok(self.accept(&curve, value).iter().all(|order| *order == Order::Infinite));
        }
        Ok(a.equals(&b, self.budget)?)
    }

    /// Values are compared entry by entry, and ideals by inclusion.
    fn at_most(self, a: &Object, b: &Object) -> Fallible<bool> {
        if let Some(order) = numeric_order(a, b) {
            return Ok(order.is_le());
        }
        if let (Some(a), Some(b)) = (a.as_ideal(), b.as_ideal()) {
            self.rely_on_ideal(&b);
            return Ok(self.accept_about(&a, a.is_subset(&b, self.budget)?));
        }
        match (a.as_value(), b.as_value()) {
            (Some(a), Some(b)) if a.len() == b.len() => Ok(a.iter().zip(&b).all(|(a, b)| a <= b)),
            (Some(left), Some(right)) => Err(incomparable(&left.into(), &right.into())),
            _ => Err(Failure::wrong_type(format!("there is no order between {} and {}", a.described(), b.described()))),
        }
    }

    fn contains(self, whole: &Object, item: &Object) -> Fallible<bool> {
        if let Object::ValueSet(set) = whole {
            let value = item.as_value().ok_or_else(|| match item {
                Object::Expression(_) => Failure::expected("a value", item).with_help("write `v(f) in S`, or `f in I`"),
                _ => Failure::expected("a value", item),
            })?;
            return Ok(self.accept_about(set.ideal(), set.contains(&value, self.budget)?));
        }
        if let Some(ideal) = whole.as_ideal() {
            let element = item.as_expression(self.budget)?.ok_or_else(|| {
                Failure::expected("an element", item)
                    .with_help("values lie in `values(I)`, and ideals compare with `<=`")
            })?;
            self.rely_on_expression(&element);
            return Ok(self.accept_about(&ideal, ideal.contains(&element, self.budget)?));
        }
        let items = whole
            .as_sequence()
            .ok_or_else(|| Failure::expected("a list, a value set or an ideal after `in`", whole))?;
        for other in items.iter() {
            if self.equal(item, other)? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn own_curve(object: &Object) -> Option<Object> {
    if let Object::Reduction(ideal, _) = object { Some(Object::Curve(ideal.curve().clone())) } else { None }
}

fn same_curve(a: &Curve, b: &Curve) -> Fallible<bool> {
    if a.same(b) {
        return Ok(true);
    }
    Err(Failure::new(Code::Unsupported, "curves that were made separately are not compared")
        .with_help("compare their `values`, or ask `equisingular(C, D)`"))
}
