//! Series on the branches with their coefficients, for showing.

use super::site::Site;
use super::{Curve, Model};
use crate::algebra::number::Scalar;
use crate::algebra::polynomial::{EXACT, Series};
use crate::{Answer, Budget, Expression, Limit, Order, Result, Variable};

/// An exponent of t, and its coefficient.
type Term = (i64, Expression);

/// The start of a Laurent series in t.
#[derive(Clone, Debug)]
pub struct Expansion {
    /// Exponents, rising, with their coefficients: constants, or functions of the parameter.
    pub terms: Vec<Term>,
    /// The least exponent that is left out; infinite if the series is complete.
    pub precision: Order,
}

fn expansion(site: &Site, series: Series<Scalar>, budget: &Budget) -> Result<Expansion> {
    let terms =
        series.terms.iter().map(|(k, a)| Ok((*k, site.coefficients.expression(a, budget)?))).collect::<Result<_>>()?;
    Ok(Expansion { terms, precision: series.precision.finite().map_or(Order::Infinite, Order::Finite) })
}

impl Curve {
    /// The order and the leading coefficient of an expression on each branch where it does not vanish.
    pub fn leading_terms(&self, expression: &Expression, budget: &Budget) -> Result<Answer<Vec<Option<Term>>>> {
        let expansions = self.pullback(expression, 0, budget)?;
        Ok(Answer::exact(expansions.into_iter().map(|expansion| expansion.terms.into_iter().next()).collect()))
    }

    /// The series of an expression on each branch, through `terms` orders past its first.
    pub fn pullback(&self, expression: &Expression, terms: i64, budget: &Budget) -> Result<Vec<Expansion>> {
        Limit::Degree.check(terms)?;
        let model = self.exact_model(&self.admit(self.scope(), expression, budget)?, budget)?;
        let on_site = |site: &Site| match site.order(expression, budget)? {
            Order::Infinite => expansion(site, Series::zero(EXACT), budget),
            Order::Finite(order) => {
                let precision = order + terms.max(0) + 1;
                expansion(site, site.series_to(expression, precision, budget)?.truncated(precision), budget)
            }
        };
        model.sites.iter().map(on_site).collect()
    }

    /// For each branch, the series of the coordinates through t^order.
    pub fn parametrization(&self, order: i64, budget: &Budget) -> Result<Vec<Vec<Expansion>>> {
        Limit::Degree.check(order)?;
        let model: &Model = &*self.exact_model(self.scope(), budget)?;
        let precision = order.max(0) + 1;
        let coordinate = |site: &Site, index| {
            let series = site.series_to(&Variable::Coordinate(index).into(), precision, budget)?;
            expansion(site, series.truncated(precision), budget)
        };
        model.sites.iter().map(|site| (0..self.dimension()).map(|index| coordinate(site, index)).collect()).collect()
    }
}
