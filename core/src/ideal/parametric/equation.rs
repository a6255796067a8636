//! A plane equation with parameters: a polynomial, or a series in X whose rows are computed when they are asked for.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::lazy::Lazy;
use crate::Result;
use crate::algebra::constructible::{General, Quotient};

/// A polynomial in X and Y.
pub(super) type Terms = BTreeMap<(i64, i64), Quotient>;

/// Gives the terms with one power of X.
type Rule = Rc<dyn Fn(&General, i64) -> Result<Terms>>;

#[derive(Clone)]
pub(super) struct Equation {
    /// Of a series, those of the first rows.
    pub(super) terms: Terms,
    /// For a series, the number of those rows and the rule for the others.
    rest: Option<(i64, Rule)>,
}

impl Equation {
    pub(super) fn polynomial(terms: Terms) -> Equation {
        Equation { terms, rest: None }
    }

    pub(super) fn from_rule(rule: impl Fn(&General, i64) -> Result<Terms> + 'static) -> Equation {
        Equation { terms: Terms::new(), rest: Some((0, Rc::new(rule))) }
    }

    /// From the coefficients of the powers of Y.
    pub(super) fn series(coefficients: Vec<Lazy>) -> Equation {
        Equation::from_rule(move |general, i| {
            (0..).zip(&coefficients).map(|(j, series)| Ok(((i, j), series.at(general, i)?))).collect()
        })
    }

    /// How many rows of a series are among its terms. None for a polynomial.
    pub(super) fn rows(&self) -> Option<i64> {
        self.rest.as_ref().map(|rest| rest.0)
    }

    /// Makes its terms complete through a power of X.
    pub(super) fn extend(&mut self, general: &General, last: i64) -> Result<()> {
        let Some((rows, rule)) = &mut self.rest else { return Ok(()) };
        while *rows <= last {
            general.space.budget.check()?;
            self.terms.extend(rule(general, *rows)?.into_iter().filter(|term| !term.1.is_plainly_zero()));
            *rows += 1;
        }
        Ok(())
    }
}
