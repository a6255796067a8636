//! A formula taken apart, so that another system can build it without reading text.
//!
//! | term | stands for |
//! |---|---|
//! | `["rational", hex, hex]` | a rational, or a residue |
//! | `["algebraic", coefficients, minimal polynomial, [re, im] or null]` | a polynomial in a root of another |
//! | `["symbol", name]`, `["+", …]`, `["*", …]`, `["^", term, n]` | a variable, a sum, a product, a power |
//! | `["element", …]` | a term for each branch |

use algebroid_core::{Budget, Expression, GaveUp, Limit, Number, Shape, Variable};
use num_rational::BigRational;
use serde_json::{Value as Json, json};

use super::held::{Held, prime_of};
use super::wire::{hexadecimal, tagged};
use crate::diagnostic::Code;
use crate::formula::{Printer, Style};
use crate::limits;
use crate::object::{Object, polynomial_in_t};
use crate::operations::{Failure, Fallible};

/// The `term`, its `characteristic`, its `variables`, and the `precision` in t if it is a truncated series.
/// A Puiseux series is given in t, and `puiseux` is `[x, a, n]` with tⁿ = x − a, or with a null for tⁿ = 1/x.
pub(super) fn of(held: &Held, budget: &Budget) -> Fallible<Json> {
    let object = &held.value.object;
    let (expression, precision) = match object {
        Object::Series(series) => (object.as_truncated(budget)?, series.expansion.precision.finite()),
        Object::Puiseux(found) => {
            (Some(polynomial_in_t(&found.series.terms, budget)?), found.series.precision.finite())
        }
        _ => (object.as_formal(budget)?, None),
    };
    let expression = expression.ok_or_else(|| Failure::expected("a formula", object))?;
    let mut walk = Walk { printer: Printer::of(&held.value, budget), terms: 0 };
    let variables: Vec<String> = expression.variables().iter().map(|variable| walk.name(variable)).collect();
    // The coefficients of a Poincaré series count, in any field.
    let fallback = if matches!(object, Object::IntegerSeries(_)) { 0 } else { held.made_in };
    let puiseux = match object {
        Object::Puiseux(found) => {
            let centre = found.centre.as_ref().map(number).transpose()?;
            json!([walk.name(&Variable::Coordinate(found.coordinate)), centre, found.ramification])
        }
        _ => Json::Null,
    };
    Ok(json!({
        "puiseux": puiseux,
        "term": walk.expression(&expression)?,
        "characteristic": prime_of(&expression).unwrap_or(fallback),
        "variables": variables,
        "precision": precision,
    }))
}

fn rational(q: &BigRational) -> Json {
    tagged("rational", [hexadecimal(q.numer()), hexadecimal(q.denom())])
}

fn number(number: &Number) -> Fallible<Json> {
    let all = |list: &[BigRational]| list.iter().map(rational).collect();
    match (number.to_rational(), number.algebraic()) {
        (Some(q), _) => Ok(rational(&q)),
        (_, Some(form)) => {
            Ok(tagged("algebraic", [all(&form.coefficients), all(&form.minimal_polynomial), json!(form.approximation)]))
        }
        _ => Err(Failure::new(Code::Unsupported, "this algebraic number cannot be written out")),
    }
}

struct Walk<'a> {
    printer: Printer<'a>,
    terms: usize,
}

impl Walk<'_> {
    fn name(&self, variable: &Variable) -> String {
        self.printer.variable(variable).render(Style::Plain)
    }

    /// Parts are shared, so a short program can make a formula that is exponentially long in writing.
    fn spend(&mut self) -> Fallible<()> {
        self.terms += 1;
        if self.terms > limits::PRINTED_TERMS {
            let limit = GaveUp::Limit { what: Limit::Terms, limit: limits::PRINTED_TERMS as u64 };
            return Err(algebroid_core::Error::from(limit).into());
        }
        Ok(self.printer.budget().check()?)
    }

    fn each(&mut self, tag: &str, parts: &[Expression]) -> Fallible<Json> {
        Ok(tagged(tag, parts.iter().map(|part| self.expression(part)).collect::<Fallible<Vec<_>>>()?))
    }

    fn expression(&mut self, expression: &Expression) -> Fallible<Json> {
        self.spend()?;
        let power = |base: Json, n: i64| if n == 1 { base } else { tagged("^", [base, n.into()]) };
        match expression.shape() {
            Shape::Polynomial(polynomial) => {
                let mut terms = Vec::with_capacity(polynomial.len());
                for (monomial, coefficient) in polynomial.terms() {
                    self.spend()?;
                    let powers = monomial.iter().map(|(base, n)| power(tagged("symbol", [self.name(base).into()]), *n));
                    terms.push(tagged("*", [number(coefficient)?].into_iter().chain(powers)));
                }
                Ok(tagged("+", terms))
            }
            Shape::Sum(terms) => self.each("+", terms),
            Shape::Element(entries) => self.each("element", entries),
            Shape::Product(factors) => {
                let powers = factors.iter().map(|(base, n)| Ok(power(self.expression(base)?, *n)));
                Ok(tagged("*", powers.collect::<Fallible<Vec<_>>>()?))
            }
            _ => Err(Failure::new(Code::Unsupported, "this is an infinite series, of which only the start is written")
                .with_help("`pullback` gives its terms on each branch, to any order")),
        }
    }
}
