//! Series on the branches with their coefficients, for showing.

use super::site::Site;
use super::{Curve, Model};
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series};
use crate::{Answer, Budget, Expression, Limit, Order, Result, Unsupported, Variable};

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

/// An expansion whose coefficients may be algebraic functions of the parameter, written with letters for them.
#[derive(Clone, Debug)]
pub struct AlgebraicExpansion {
    /// The letters are parameters in it, although they are not free.
    pub expansion: Expansion,
    /// Each letter, with an irreducible polynomial in it and the earlier ones, of which it is a root. Conjugate
    /// branches differ in the choice of roots.
    pub roots: Vec<(Variable, Expression)>,
}

impl AlgebraicExpansion {
    /// The expansion, if it needs no letters.
    pub fn rational(&self) -> Result<&Expansion> {
        self.roots.is_empty().then_some(&self.expansion).ok_or(Unsupported::AlgebraicInParameter.into())
    }
}

/// Writes the coefficients of a series on one site.
struct Writer<'a> {
    site: &'a Site,
    /// What the letters start with: not as the parameter does.
    stem: &'static str,
    roots: Vec<(Variable, Expression)>,
    budget: &'a Budget,
}

impl Writer<'_> {
    /// An element of the site's field, or of the one that lies `depth` steps below it.
    fn element(&mut self, field: &Domain, depth: usize, value: &Scalar) -> Result<Expression> {
        let (Domain::Tower(step), Scalar::Tower(coefficients)) = (field, value) else {
            return self.site.coefficients.expression(value, self.budget);
        };
        let branch = self.site.place.index + 1;
        let name = format!("{}_{branch}{}", self.stem, "'".repeat(depth));
        let letter = Variable::Parameter(name.into());
        if coefficients.len() > 1 && self.roots.iter().all(|root| root.0 != letter) {
            let polynomial = self.polynomial(&step.base, depth + 1, &step.modulus, &letter)?;
            self.roots.push((letter.clone(), polynomial));
        }
        self.polynomial(&step.base, depth + 1, coefficients, &letter)
    }

    fn polynomial(&mut self, field: &Domain, depth: usize, of: &[Scalar], letter: &Variable) -> Result<Expression> {
        let mut terms = Vec::new();
        for (k, a) in of.iter().enumerate().rev() {
            let power = Expression::from(letter.clone()).power(k as i64, self.budget)?;
            terms.push(Expression::product(vec![self.element(field, depth, a)?, power], self.budget)?);
        }
        Expression::sum(terms, self.budget)
    }
}

fn expansion(model: &Model, site: &Site, series: Series<Scalar>, budget: &Budget) -> Result<AlgebraicExpansion> {
    let is_taken = model.key.scope.parameters.iter().any(|name| name.starts_with('ρ'));
    let mut writer = Writer { site, stem: if is_taken { "θ" } else { "ρ" }, roots: Vec::new(), budget };
    let terms =
        series.terms.iter().map(|(k, a)| Ok((*k, writer.element(site.field(), 0, a)?))).collect::<Result<_>>()?;
    let precision = series.precision.finite().map_or(Order::Infinite, Order::Finite);
    Ok(AlgebraicExpansion { expansion: Expansion { terms, precision }, roots: writer.roots })
}

fn all_rational(all: &[AlgebraicExpansion]) -> Result<Vec<Expansion>> {
    all.iter().map(|each| each.rational().cloned()).collect()
}

impl Curve {
    /// The order and the leading coefficient of an expression on each branch where it does not vanish.
    pub fn leading_terms(&self, expression: &Expression, budget: &Budget) -> Result<Answer<Vec<Option<Term>>>> {
        let expansions = self.pullback(expression, 0, budget)?;
        Ok(Answer::exact(expansions.into_iter().map(|expansion| expansion.terms.into_iter().next()).collect()))
    }

    /// The series of an expression on each branch, through `terms` orders past its first.
    pub fn pullback(&self, expression: &Expression, terms: i64, budget: &Budget) -> Result<Vec<Expansion>> {
        all_rational(&self.algebraic_pullback(expression, terms, budget)?)
    }

    /// As [`Curve::pullback`], also where the branches are algebraic in the parameter.
    pub fn algebraic_pullback(
        &self,
        expression: &Expression,
        terms: i64,
        budget: &Budget,
    ) -> Result<Vec<AlgebraicExpansion>> {
        Limit::Degree.check(terms)?;
        let model = self.model_for_series(&self.admit(self.scope(), expression, budget)?, budget)?;
        let on_site = |site: &Site| match site.order(expression, budget)? {
            Order::Infinite => expansion(&model, site, Series::zero(EXACT), budget),
            Order::Finite(order) => {
                let precision = order + terms.max(0) + 1;
                expansion(&model, site, site.series_to(expression, precision, budget)?.truncated(precision), budget)
            }
        };
        model.sites.iter().map(on_site).collect()
    }

    /// For each branch, the series of the coordinates through t^order.
    pub fn parametrization(&self, order: i64, budget: &Budget) -> Result<Vec<Vec<Expansion>>> {
        self.algebraic_parametrization(order, budget)?.iter().map(|branch| all_rational(branch)).collect()
    }

    /// As [`Curve::parametrization`], also where the branches are algebraic in the parameter.
    pub fn algebraic_parametrization(&self, order: i64, budget: &Budget) -> Result<Vec<Vec<AlgebraicExpansion>>> {
        Limit::Degree.check(order)?;
        let model: &Model = &*self.model_for_series(self.scope(), budget)?;
        let precision = order.max(0) + 1;
        let coordinate = |site: &Site, index| {
            let series = site.series_to(&Variable::Coordinate(index).into(), precision, budget)?;
            expansion(model, site, series.truncated(precision), budget)
        };
        model.sites.iter().map(|site| (0..self.dimension()).map(|index| coordinate(site, index)).collect()).collect()
    }
}
