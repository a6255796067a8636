//! The normalization, as fractions in the coordinates.
//!
//! Let u vanish on no branch, and n be the sum of its orders. Ō is free of rank n over the series in u, and by
//! Nakayama's lemma n elements are a basis exactly if they are independent modulo u·Ō. As in van Hoeij's algorithm, an
//! element that depends on the earlier ones is reduced by them and divided by u, until it does not. The relation is
//! unique, so its coefficients lie in the curve's own field.

use crate::algebra::field::{Echelon, Field};
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::{Series, SeriesRing, SparseRing, widening};
use crate::curve::Model;
use crate::size::AsSize;
use crate::{Budget, Curve, Expression, Limit, Result, Stage};

/// An element of Ō: a polynomial in the local coordinates and, last, in 1/u; and its series on each branch.
#[derive(Clone)]
struct Element {
    polynomial: Multivariate,
    series: Vec<Series<Scalar>>,
}

struct Search<'a> {
    /// The field of the polynomials. The series of a branch lie in it, or else it is Q.
    field: &'a Domain,
    budget: &'a Budget,
    /// For each branch, the arithmetic of its series and the order of u.
    branches: Vec<(SeriesRing<'a, Domain>, i64)>,
    rank: usize,
    inverse: Element,
    found: Vec<Element>,
    /// The classes modulo u·Ō of combinations of the elements found, each followed by its coefficients.
    classes: Echelon<Scalar>,
}

/// How many entries over `field` a coefficient has.
fn width(ring: &SeriesRing<Domain>, field: &Domain) -> usize {
    if ring.field == field { 1 } else { ring.field.degree() }
}

impl Search<'_> {
    fn polynomials(&self) -> SparseRing<'_, Domain> {
        SparseRing { over: self.field, budget: self.budget }
    }

    fn product(&self, a: &Element, b: &Element) -> Result<Element> {
        let pairs = self.branches.iter().zip(a.series.iter().zip(&b.series));
        let series = pairs.map(|((ring, _), (a, b))| ring.mul(a, b)).collect::<Result<_>>()?;
        Ok(Element { polynomial: self.polynomials().mul(&a.polynomial, &b.polynomial)?, series })
    }

    /// a + factor·b
    fn combination(&self, a: Element, factor: &Scalar, b: &Element) -> Result<Element> {
        let mut series = Vec::new();
        for ((ring, _), (a, b)) in self.branches.iter().zip(a.series.into_iter().zip(&b.series)) {
            let own =
                if ring.field == self.field { factor.clone() } else { ring.field.rational(factor.as_rational())? };
            series.push(ring.add(a, ring.scaled(b, &own)));
        }
        let multiple = self.polynomials().scaled(&b.polynomial, factor)?;
        Ok(Element { polynomial: self.polynomials().sum([a.polynomial, multiple])?, series })
    }

    /// None if too few terms are known.
    fn class_of(&self, element: &Element) -> Option<Vec<Scalar>> {
        let mut row = Vec::new();
        for (series, (ring, order)) in element.series.iter().zip(&self.branches) {
            let (start, width) = ((series.precision >= *order).then_some(row.len())?, width(ring, self.field));
            row.resize(start + order.as_size() * width, self.field.zero());
            for (k, a) in series.terms.iter().take_while(|term| term.0 < *order) {
                let entries = if width == 1 { vec![a.clone()] } else { ring.field.coordinates(a) };
                row[start + k.as_size() * width..][..entries.len()].clone_from_slice(&entries);
            }
        }
        Some(row)
    }

    /// Adds what becomes of a candidate, unless it stays dependent for as long as the window lasts.
    fn offer(&mut self, mut element: Element) -> Result<()> {
        let (field, columns, place) = (self.field, self.classes.0.len(), self.found.len());
        for _ in 0..self.branches[0].0.window {
            self.budget.step(Stage::Basis, place, Some(self.rank))?;
            let Some(mut row) = self.class_of(&element) else { break };
            row.extend((0..self.rank).map(|index| field.integer(i64::from(index == place))));
            let Some(relation) = self.classes.insert(field, row, self.budget)? else {
                self.found.push(element);
                break;
            };
            for (earlier, entry) in self.found.iter().zip(&relation[columns..]).filter(|pair| !field.is_zero(pair.1)) {
                element = self.combination(element, &field.div(entry, &relation[columns + place]), earlier)?;
            }
            element = self.product(&element, &self.inverse)?;
        }
        Ok(())
    }
}

/// What the search starts from.
struct Problem<'a> {
    model: &'a Model,
    u: &'a Expression,
    orders: &'a [i64],
    /// The local coordinates, but none for one that is u.
    coordinates: Vec<Option<&'a Expression>>,
}

impl Problem<'_> {
    /// The basis, if the window is wide enough. The products of the elements found with the coordinates span the total
    /// ring of fractions, and one that is independent over the Laurent series in u is divided only finitely often.
    fn basis(&self, window: i64, budget: &Budget) -> Result<Option<Vec<Multivariate>>> {
        let (field, sites, count) = (self.model.field(), &self.model.sites, self.coordinates.len());
        let element = |polynomial, function: &Expression| {
            let series = sites.iter().map(|site| site.series(function, window, budget)).collect::<Result<_>>()?;
            Ok::<_, crate::Error>(Element { polynomial, series })
        };
        let variable = |index| Multivariate::variable(field, index, count + 1);
        let inverse = element(variable(count), &self.u.power(-1, budget)?)?;
        let multipliers = self.coordinates.iter().enumerate().filter_map(|(j, x)| Some(element(variable(j), (*x)?)));
        let multipliers = multipliers.collect::<Result<Vec<_>>>()?;
        let branches: Vec<_> =
            sites.iter().map(|site| site.ring(window, budget)).zip(self.orders.iter().copied()).collect();
        let classes = Echelon::new(branches.iter().map(|(ring, order)| order.as_size() * width(ring, field)).sum());
        let rank = self.orders.iter().sum::<i64>().as_size();
        let mut search = Search { field, budget, branches, rank, inverse, found: Vec::new(), classes };
        search.offer(element(Multivariate::constant(field.one(), count + 1), &crate::Number::from(1).into())?)?;
        for (index, multiplier) in (0..rank).flat_map(|index| multipliers.iter().map(move |x| (index, x))) {
            if index < search.found.len() && search.found.len() < rank {
                search.offer(search.product(&search.found[index], multiplier)?)?;
            }
        }
        Ok((search.found.len() == rank).then(|| search.found.into_iter().map(|found| found.polynomial).collect()))
    }
}

impl Curve {
    /// A basis of Ō over the series in a function u, as polynomials over powers of u. That is the first local
    /// coordinate that vanishes on no branch, if there is one.
    pub fn integral_basis(&self, budget: &Budget) -> Result<Vec<Expression>> {
        let (scope, (u, orders)) = (self.scope(), self.transversal(budget)?);
        // With all conjugates of each branch at hand, a relation over Q is as good as any, and needs no splitting field.
        let is_over_q =
            scope.constants == Domain::Rationals && scope.parameters.is_empty() && self.written_equations().is_some();
        let model = if is_over_q { self.model_for_series(scope, budget)? } else { self.exact_model(scope, budget)? };
        let (local, rank) = (self.local_coordinates(budget)?, orders.iter().sum::<i64>());
        Limit::Terms.check(rank.saturating_mul(rank))?;
        let coordinates = local.iter().map(|x| Ok((!x.equals(&u, budget)?).then_some(x))).collect::<Result<_>>()?;
        let problem = Problem { model: &model, u: &u, orders: &orders, coordinates };
        let found = widening(0, |window| problem.basis(window, budget))?;
        let fraction = |f: &Multivariate| {
            let (top, mut terms) = (f.degree_in(local.len()), Vec::new());
            for (exponents, coefficient) in f.iter() {
                let mut factors = vec![model.coefficients.expression(coefficient, budget)?];
                factors.push(u.power(top - exponents[local.len()], budget)?);
                for (coordinate, exponent) in local.iter().zip(exponents) {
                    factors.push(coordinate.power(*exponent, budget)?);
                }
                terms.push(Expression::product(factors, budget)?);
            }
            Expression::product(vec![Expression::sum(terms, budget)?, u.power(-top, budget)?], budget)
        };
        found.iter().map(fraction).collect()
    }
}
