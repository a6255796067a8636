//! Polynomials, quotients, forms, elements and series.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use algebroid_core::{
    AlgebraicExpansion, Expansion, Expression, IntegerSeries, Number, Order, Polynomial, Shape, Variable,
};

use num_traits::Signed;

use super::{ELLIPSIS, Formula, Node, Printer, Style};
use crate::object::subscript;

type Monomial = [(Variable, i64)];

/// Terms rise in degree, as in a series; among equal ones, powers of parameters fall.
fn display_order(monomial: &Monomial) -> (i128, impl Ord + use<'_>) {
    let is_parameter =
        |variable: &Variable| matches!(variable, Variable::Parameter(_)) && subscript(variable).is_none();
    let (parameters, rest) = monomial.split_at(monomial.partition_point(|p| is_parameter(&p.0)));
    let (functions, forms) = rest.split_at(rest.partition_point(|p| !matches!(p.0, Variable::Differential(_))));
    let degree = |powers: &Monomial| powers.iter().map(|power| i128::from(power.1)).sum::<i128>();
    let lexical = |powers: &Monomial| powers.iter().map(|power| (power.0.clone(), -power.1)).collect::<Vec<_>>();
    (degree(functions), (forms, lexical(functions), Reverse(degree(parameters)), lexical(parameters)))
}

impl Printer<'_> {
    /// Products and powers stay as they were written. Past the limit on terms, the rest is an ellipsis.
    pub fn expression(&mut self, expression: &Expression) -> Formula {
        if !self.take_room() {
            return Formula(Node::Sign(ELLIPSIS));
        }
        match expression.shape() {
            Shape::Polynomial(polynomial) => self.polynomial(polynomial),
            Shape::Sum(terms) => Formula::sum(terms.iter().map(|term| self.expression(term))),
            Shape::Product(factors) => self.quotient(factors),
            Shape::Element(entries) => Formula::call("element", entries.iter().map(|e| self.expression(e)).collect()),
            Shape::Series { head, .. } => Formula::sum([self.expression(head), Formula(Node::Sign(ELLIPSIS))]),
            _ => Formula(Node::Sign(ELLIPSIS)),
        }
    }

    pub fn variable(&self, variable: &Variable) -> Formula {
        Formula::symbol(&match variable {
            Variable::Parameter(name) => subscript(variable).map_or_else(|| name.to_string(), |k| format!("t_{k}")),
            Variable::Coordinate(index) => self.coordinates.name(*index),
            Variable::Differential(index) => format!("d{}", self.coordinates.name(*index)),
            Variable::T => "t".into(),
        })
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Formula {
        let mut terms: Vec<_> = polynomial.terms().take_while(|_| self.take_room()).collect();
        let cut = (terms.len() < polynomial.len()).then_some(Formula(Node::Sign(ELLIPSIS)));
        terms.sort_by_cached_key(|term| display_order(term.0));
        // `y - x` and `1 - a` read better than `-x + y` and `-a + 1`.
        let is_negative = |number: &Number| number.to_rational().is_some_and(|q| q.is_negative());
        if let [(a, first), (b, second), ref rest @ ..] = terms[..]
            && is_negative(first)
            && !is_negative(second)
            && display_order(a).0 == display_order(b).0
            && rest.first().is_none_or(|next| display_order(next.0).0 > display_order(a).0)
        {
            terms.swap(0, 1);
        }
        let terms = terms.into_iter().map(|(monomial, coefficient)| {
            let coefficient = self.number(coefficient);
            let powers = monomial.iter().map(|(variable, k)| self.variable(variable).power(*k));
            Formula::product([coefficient].into_iter().chain(powers))
        });
        Formula::sum(terms.chain(cut))
    }

    fn quotient(&mut self, factors: &[(Expression, i64)]) -> Formula {
        let (mut below, mut above): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(|factor| factor.1 < 0);
        // Under a fraction bar that is there anyway, 3/2 is better written as 3 above and 2 below.
        if let Some((constant, 1)) = above.first_mut().filter(|_| !below.is_empty())
            && let Some(q) = constant.as_number().and_then(|number| number.to_rational()).filter(|q| !q.is_integer())
        {
            *constant = Number::from(q.numer().clone()).into();
            below.push((Number::from(q.denom().clone()).into(), -1));
        }
        let above = self.product(&above);
        Formula::fraction(above, self.product(&below))
    }

    /// The product of the factors to their absolute exponents: constants, one monomial, the rest, differentials.
    fn product(&mut self, factors: &[(Expression, i64)]) -> Formula {
        let (mut constants, mut monomial, mut rest) = (Vec::new(), BTreeMap::new(), Vec::new());
        for (base, n) in factors {
            let lone = match base.shape() {
                Shape::Polynomial(polynomial) if polynomial.len() == 1 => polynomial.terms().next(),
                _ => None,
            };
            match lone {
                Some(([], constant)) => constants.push(self.number(constant).power(n.abs())),
                Some(([(variable, 1)], coefficient)) if coefficient.is_one() => {
                    let exponent: &mut i64 = monomial.entry(variable).or_default();
                    *exponent = exponent.saturating_add(n.abs());
                }
                _ => rest.push(self.expression(base).power(n.abs())),
            }
        }
        let powers = |forms: bool| {
            let chosen = monomial.iter().filter(move |power| matches!(power.0, Variable::Differential(_)) == forms);
            chosen.map(|(variable, k)| self.variable(variable).power(*k))
        };
        Formula::product(constants.into_iter().chain(powers(false)).chain(rest).chain(powers(true)))
    }

    pub fn expansion(&mut self, series: &Expansion) -> Formula {
        let power = |k| Formula::symbol("t").power(k);
        let terms = series.terms.iter().map(|(k, c)| Formula::product([self.expression(c), power(*k)]));
        let tail = |k| Formula::row([Formula::symbol("O"), Formula::tuple(vec![power(k)])]);
        Formula::sum(terms.chain(Order::finite(series.precision).map(tail)))
    }

    pub fn algebraic_expansion(&mut self, series: &AlgebraicExpansion) -> Formula {
        for (letter, polynomial) in &series.roots {
            let root = (self.expression(&letter.clone().into()), self.expression(polynomial));
            let written = |root: &(Formula, Formula)| root.1.render(Style::Plain);
            if self.roots.iter().all(|known| written(known) != written(&root)) {
                self.roots.push(root);
            }
        }
        self.expansion(&series.expansion)
    }

    pub fn integer_series(&self, series: &IntegerSeries) -> Formula {
        let mut terms: Vec<_> = series.terms.iter().collect();
        terms.sort_by_key(|term| (term.0.iter().sum::<i64>(), Reverse(&term.0)));
        let sum = Formula::sum(terms.into_iter().map(|(exponents, c)| {
            let name = |branch| if exponents.len() == 1 { "t".into() } else { format!("t_{branch}") };
            let powers = (1..).zip(exponents).map(|(branch, k)| Formula::symbol(&name(branch)).power(*k));
            Formula::product([Formula::integer(*c)].into_iter().chain(powers))
        }));
        let divisor = Formula::sum([Formula::integer(1), Formula::signed(true, Formula::symbol("t"))]);
        if series.over_one_minus_t { Formula::fraction(sum, divisor) } else { sum }
    }
}
