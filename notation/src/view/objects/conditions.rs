//! Conditions on parameters, solved for one of them where that takes only a division by a constant.

use algebroid_core::{Expression, Number, Result, Variable};

use super::Builder;
use crate::object::{Object, Record};
use crate::view::math::Math;
use crate::view::tree::{Line, listed, math};

/// The entries of a field that is a list.
pub(super) fn items<'a>(record: &'a Record, field: &str) -> &'a [Object] {
    match record.get(field) {
        Some(Object::List(list) | Object::Tuple(list)) => list.items(),
        _ => &[],
    }
}

pub(super) fn records(items: &[Object]) -> Vec<&Record> {
    items.iter().filter_map(|item| if let Object::Record(record) = item { Some(record) } else { None }).collect()
}

/// Parameters by their letters and then their numbers, as the algebra prefers to solve for them.
fn rank(variable: &Variable) -> (&str, usize, &str) {
    let name = if let Variable::Parameter(name) = variable { &**name } else { "" };
    (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
}

impl Builder<'_> {
    /// That some polynomials vanish, and others do not.
    pub(super) fn conditions(&mut self, zero: &[Object], nonzero: &[Object]) -> Result<Line> {
        let (mut conditions, mut taken) = (Vec::new(), Vec::new());
        let signs = [Math::from(" = "), Math::sign(" ≠ ", " \\neq ")];
        for ((list, is_zero), sign) in [(zero, true), (nonzero, false)].into_iter().zip(signs) {
            for polynomial in list {
                let (left, right) = match self.solved(polynomial, &taken)? {
                    Some((variable, value)) => {
                        let sides = (self.printer.variable(&variable), self.printer.expression(&value));
                        taken.extend(is_zero.then_some(variable));
                        sides
                    }
                    None => (self.printer.object(polynomial)?, crate::formula::Formula::integer(0)),
                };
                conditions.push(math(Math::from(left).then(sign.clone()).then(right)));
            }
        }
        Ok(listed(conditions))
    }

    /// The polynomials that are not among some others.
    pub(super) fn without(&self, polynomials: &[Object], others: &[Object]) -> Vec<Object> {
        let is_equal = |a: &Object, b: &Object| match (a, b) {
            (Object::Expression(a), Object::Expression(b)) => a.equals(b, self.budget).unwrap_or(false),
            _ => false,
        };
        polynomials.iter().filter(|own| !others.iter().any(|other| is_equal(own, other))).cloned().collect()
    }

    /// A parameter that is not taken and its value: a and 19/18 for 18a − 19.
    fn solved(&self, polynomial: &Object, taken: &[Variable]) -> Result<Option<(Variable, Expression)>> {
        let (Object::Expression(expression), budget) = (polynomial, self.budget) else { return Ok(None) };
        let mut candidates: Vec<_> = expression.variables().iter().filter(|own| !taken.contains(own)).collect();
        candidates.sort_by_key(|variable| rank(variable));
        for variable in candidates.into_iter().rev() {
            let expanded = expression.expand(budget)?.numerator;
            let own: Vec<_> = expanded.terms().filter(|term| term.0.iter().any(|power| power.0 == *variable)).collect();
            if let [([(_, 1)], slope)] = own[..] {
                let rest = expression.substitute(&[(variable.clone(), Number::from(0).into())], budget)?;
                let value = Expression::product(vec![slope.negated().pow(-1, budget)?.into(), rest], budget)?;
                return Ok(Some((variable.clone(), value.expand(budget)?.numerator.into())));
            }
        }
        Ok(None)
    }
}
