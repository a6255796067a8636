//! The objects that a client holds, and what a later call inherits from them.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use algebroid_core::{Expression, Shape, Variable};

use crate::object::{Evaluated, Object, subscript};

#[derive(Clone)]
pub(super) struct Held {
    pub value: Evaluated,
    /// The characteristic of the call that made it, which a bare `x` does not show.
    pub made_in: u64,
}

#[derive(Default)]
pub(super) struct Store {
    held: BTreeMap<u64, Held>,
    next: u64,
}

impl Store {
    pub fn number_from(&mut self, first: u64) {
        self.next = first;
    }

    pub fn hold(&mut self, held: Held) -> u64 {
        self.held.insert(self.next, held);
        self.next += 1;
        self.next - 1
    }

    pub fn get(&self, number: u64) -> Option<&Held> {
        self.held.get(&number)
    }

    pub fn drop(&mut self, number: u64) {
        self.held.remove(&number);
    }

    pub fn drop_from(&mut self, first: u64) {
        self.held.split_off(&first);
    }
}

/// What the objects among the arguments of a call bring with them.
#[derive(Default)]
pub(super) struct Inheritance {
    /// The characteristics of the curves, those of ideals and value sets included.
    pub of_curves: BTreeSet<u64>,
    /// The prime characteristics of the numbers and expressions.
    pub of_formulas: BTreeSet<u64>,
    pub parameters: BTreeSet<Arc<str>>,
}

impl Inheritance {
    pub fn take(&mut self, object: &Object, made_in: u64) {
        let ideal = if let Object::ValueSet(set) = object { Some(set.ideal().clone()) } else { None };
        let found = match object {
            Object::Curve(curve) => {
                self.of_curves.insert(curve.setting().characteristic());
                return self.parameters.extend(curve.parameters().iter().cloned());
            }
            Object::List(list) | Object::Tuple(list) => {
                return list.items().iter().for_each(|item| self.take(item, made_in));
            }
            Object::Number(number) => number.characteristic(),
            Object::Expression(expression) => self.expression(expression).unwrap_or(made_in),
            Object::Reduction(ideal, _) => return self.take(&Object::Ideal(ideal.clone()), made_in),
            Object::Series(series) => {
                series.expansion.terms.iter().filter_map(|term| self.expression(&term.1)).max().unwrap_or(made_in)
            }
            _ => {
                if let Some(ideal) = ideal.or_else(|| object.as_ideal()) {
                    self.of_curves.insert(ideal.curve().setting().characteristic());
                    self.parameters.extend(ideal.parameters().iter().cloned());
                } else if object.type_name() == "curve" {
                    self.of_curves.insert(made_in);
                }
                0
            }
        };
        self.of_formulas.extend((found > 0).then_some(found));
    }

    fn expression(&mut self, expression: &Expression) -> Option<u64> {
        for variable in expression.variables() {
            if let (Variable::Parameter(name), None) = (variable, subscript(variable)) {
                self.parameters.insert(name.clone());
            }
        }
        prime_of(expression)
    }
}

/// The characteristic of its coefficients, if that is a prime. Shared parts are looked at once.
pub(super) fn prime_of(expression: &Expression) -> Option<u64> {
    let (mut pending, mut seen) = (vec![expression], HashSet::new());
    while let Some(part) = pending.pop() {
        match part.shape() {
            shape if !seen.insert(std::ptr::from_ref(shape)) => {}
            Shape::Polynomial(polynomial) => {
                if let Some(p) = polynomial.terms().map(|term| term.1.characteristic()).find(|&p| p > 0) {
                    return Some(p);
                }
            }
            Shape::Sum(parts) | Shape::Element(parts) => pending.extend(parts),
            Shape::Product(factors) => pending.extend(factors.iter().map(|factor| &factor.0)),
            Shape::Series { head, .. } => pending.push(head),
            _ => {}
        }
    }
    None
}
