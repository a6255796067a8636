//! From branches to equations.
//!
//! By Bézout's theorem, a polynomial of degree d that vanishes past the order d·deg C on a branch vanishes on it.

mod jets;
mod kernel;
mod resultant;
mod traced;

use kernel::{Kernel, Sample};
use traced::resultants;

use crate::algebra::elimination::{Saturation, essential};
use crate::algebra::number::{Multivariate, Scalar};
use crate::algebra::polynomial::{EXACT, Series, widening};
use crate::branches::{Centre, forms};
use crate::curve::{Model, Site, Source};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Curve, Expression, Limit, Polynomial, Result, Unsupported, Variable};

/// What the proof that minimal equations have no embedded point may cost, before more equations are preferred: about
/// a tenth of a second.
const READING_WORK: usize = 20_000_000;

impl Curve {
    /// Polynomials that generate the ideal of the germ: the ones that it was given by, or else a minimal set. Where
    /// a minimal set would be costly to work with, all relations of low degree take its place.
    ///
    /// There are none if every algebraic curve through its branches has a further branch at the point.
    pub fn equations(&self, budget: &Budget) -> Result<Vec<Expression>> {
        if let Some(written) = self.written_equations() {
            return Ok(written.to_vec());
        } else if self.dimension() == 1 {
            return Ok(Vec::new());
        } else if let Some((equation, rest)) = self.whole_plane_equation() {
            let factors = [vec![equation.clone()], self.select(&rest, budget)?.equations(budget)?].concat();
            return Ok(vec![Expression::product(factors, budget)?]);
        }
        let model = self.model_for_coefficients(self.scope(), budget)?;
        if let Some(traced) = self.traced_curves(&model, budget)?
            && self.dimension() == 2
            && let Some(factors) = resultants(&model, &traced, budget)?
        {
            let factors = factors.into_iter().map(|f| self.shown(f, &model, budget));
            return Ok(vec![Expression::product(factors.collect::<Result<_>>()?, budget)?]);
        }
        self.relations(&model, budget)?.into_iter().map(|f| self.shown(f, &model, budget)).collect()
    }

    /// Scaled to coprime integers, or to a coefficient 1 at the first of the terms of least degree.
    fn shown(&self, f: Multivariate, model: &Model, budget: &Budget) -> Result<Expression> {
        let mut terms: Vec<_> = f.into_iter().collect();
        terms.arrange_by_key(|term| term.0.iter().sum::<i64>());
        let (monomials, entries): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let mut terms = Vec::new();
        for (exponents, entry) in monomials.into_iter().zip(model.field().normalized(entries)) {
            let powers = Variable::coordinates(self.dimension()).into_iter().zip(exponents);
            let monomial = Polynomial::term(powers.filter(|power| power.1 > 0).collect(), 1.into()).into();
            terms.push(Expression::product(vec![model.coefficients.expression(&entry, budget)?, monomial], budget)?);
        }
        let centre = Centre::new(model.field().constants(), None, self.point());
        centre.uncentred(&Expression::sum(terms, budget)?, budget)
    }

    /// Relations among the coordinates, of rising degree, until they are proved to generate the local ideal: their
    /// fibre has the length Σ v(u), so their quotient has no more generators over K[[u]] than the curve has rank.
    fn relations(&self, model: &Model, budget: &Budget) -> Result<Vec<Multivariate>> {
        let (field, (parameter, length)) = (model.field(), self.parameter(model, budget)?);
        let degrees: Vec<i64> = model.sites.iter().map(|site| self.degree_bound(site)).collect();
        // A reduced curve is cut out by equations of no more than its own degree.
        let (last, mut most) = (degrees.iter().fold(0i64, |sum, degree| sum.saturating_add(*degree)), 2i64);
        // Each round reaches further, up to `last`.
        loop {
            let sample = |(site, degree): (&Site, &i64)| {
                let end = most.saturating_mul(*degree).saturating_add(1);
                widening(0, |window| {
                    let series = site.coordinates(window, budget)?;
                    let is_exact = series.iter().all(|series| series.precision == EXACT);
                    let end = if is_exact { EXACT } else { end.into() };
                    let is_known = series.iter().all(|series| series.precision >= end);
                    let cut = |series: &Series<Scalar>| series.clone().truncated_at(end);
                    Ok(is_known.then(|| Sample { coordinates: series.iter().map(cut).collect(), end }))
                })
            };
            let samples = model.sites.iter().zip(&degrees).map(sample).collect::<Result<Vec<_>>>()?;
            let reach = if samples.iter().all(|sample| sample.end == EXACT) { last } else { most.min(last) };
            let mut kernel = Kernel::new(field, samples);
            while kernel.degree() < reach {
                if !kernel.advance(budget)? {
                    continue;
                } else if self.dimension() == 2 {
                    let is_all = kernel.relations[0].order() == self.multiplicities().iter().sum::<i64>();
                    return if is_all { Ok(kernel.relations) } else { Err(Unsupported::NoEquation.into()) };
                } else if let Some(found) = essential(field, &kernel.relations, &parameter, length, budget)? {
                    // Few equations may have many stray solutions far away, which make them costly to read back.
                    let mut check = Saturation::new(field, &found, &parameter);
                    if found.len() < self.dimension() || check.advance(READING_WORK, budget)?.is_some() {
                        return Ok(found);
                    }
                    while kernel.degree() < reach && kernel.advance(budget)? {}
                    return Ok(kernel.relations);
                }
            }
            if reach == last {
                return Err(Unsupported::NoEquation.into());
            }
            most += most / 2;
            Limit::Degree.check(most)?;
        }
    }

    /// A bound on the degree of the algebraic curve that a branch lies on.
    fn degree_bound(&self, site: &Site) -> i64 {
        match &site.source {
            Source::Written(written) => (0..self.dimension()).map(|index| written.height(index)).sum(),
            // In space the height bounds that degree too.
            Source::Solved { branch, .. } => {
                branch.height(false).saturating_mul(if self.dimension() == 2 { 2 } else { 1 })
            }
        }
    }

    /// A function that is nonzero on every branch, and the sum of its orders, which is made small.
    fn parameter(&self, model: &Model, budget: &Budget) -> Result<(Multivariate, usize)> {
        let count = self.dimension();
        widening(0, |window| {
            let mut found = Vec::new();
            for attempt in 0..count + window.as_size() / 2 {
                let (u, mut length) = (forms::parameter(model.field(), count, attempt), Some(0));
                for site in &model.sites {
                    let order = site.local_series(&u, window, budget)?.order();
                    length = length.zip(order).map(|(length, order)| length + order.as_size());
                }
                found.extend(length.map(|length| (u, length)));
            }
            Ok(found.into_iter().min_by_key(|found| found.1))
        })
    }
}
