//! Functions on a branch as series in a root of x.
//!
//! If x = λ·tⁿ·(1 + …) and the characteristic does not divide n, then s = t·(1 + …)^(1/n) is a parameter with x = λ·sⁿ.
//! So a function Σ bₖ·sᵏ is Σ bₖ·λ^(−k/n)·x^(k/n). The n choices of λ^(1/n) give the conjugate series (Puiseux).

use num_integer::Integer;

use super::{Curve, Expansion, Site};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SeriesRing};
use crate::size::AsSize;
use crate::{Budget, Expression, Limit, Number, Order, Result, Unsupported, Variable};

/// Where no order is asked for, a series goes on as far past its first term as the conductor is large, which shows the
/// characteristic exponents; but within these many powers of t.
const USUAL_REACH: [i64; 2] = [4, 24];

/// The start of a series in a root of a coordinate.
#[derive(Clone, Debug)]
pub struct PuiseuxSeries {
    /// The coordinate x that it is a series in.
    pub coordinate: usize,
    /// The value a of x that it is taken at; none for infinity.
    pub centre: Option<Number>,
    /// The n with tⁿ = x − a, or tⁿ = 1/x at infinity.
    pub ramification: i64,
    /// The series in t.
    pub series: Expansion,
}

/// The n-th root of a series that begins with 1. Each step of Newton's iteration doubles the terms that are right.
fn root_of_unit(ring: &SeriesRing<Domain>, unit: &Series<Scalar>, n: i64) -> Result<Series<Scalar>> {
    let (mut root, share) = (ring.monomial(ring.field.one(), 0), ring.field.inv(&ring.field.integer(n)));
    for _ in 0..=ring.window.ilog2() {
        let error = ring.sub(ring.mul(unit, &ring.power(&root, 1 - n)?)?, &root);
        root = Series { precision: EXACT, ..ring.add(root, ring.scaled(&error, &share)).truncated(ring.window) };
    }
    Ok(root)
}

/// The terms of `y` below `end` as a series in s, where x is a constant times sⁿ. Neither may be zero.
fn in_root_of(
    x: &Series<Scalar>,
    mut y: Series<Scalar>,
    end: i64,
    ring: &SeriesRing<Domain>,
) -> Result<Vec<(i64, Scalar)>> {
    let (n, leading) = &x.terms[0];
    let unit = ring.scaled(x, &ring.field.inv(leading)).shifted(-n);
    let s = root_of_unit(ring, &unit, *n)?.shifted(1);
    let (mut exponent, mut terms) = (y.terms[0].0, Vec::new());
    let mut power = ring.power(&s, exponent)?;
    // Each round removes the first term of y.
    while let Some((next, coefficient)) = y.terms.first().filter(|term| term.0 < end).cloned() {
        power = ring.mul(&power, &ring.power(&s, next - exponent)?)?;
        y = ring.sub(y, &ring.scaled(&power, &coefficient));
        exponent = next;
        terms.push((next, coefficient));
    }
    Ok(terms)
}

/// An n-th root ρ of λ. If a term b·sᵏ has k prime to n, it is taken from the simpler-looking root b/ρᵏ of bⁿ/λᵏ.
fn root_of(leading: Expression, n: i64, term: Option<(i64, Number)>, budget: &Budget) -> Result<Expression> {
    let number = match leading.as_number() {
        _ if n == 1 => return Ok(leading),
        Some(number) if number.is_one() => return Ok(leading),
        number => number.ok_or(Unsupported::AlgebraicInParameter)?,
    };
    Limit::Branches.check(n)?;
    let (k, b) = term.unwrap_or((-1, 1.into()));
    let mut polynomial = vec![Number::from(0); n.as_size() + 1];
    polynomial[0] = b.pow(n, budget)?.mul(&number.pow(-k, budget)?, budget)?.negated();
    polynomial[n.as_size()] = 1.into();
    let (kth_power, bezout) = (b.div(&Number::root(&polynomial, budget)?, budget)?, n.extended_gcd(&k));
    Ok(number.pow(bezout.x, budget)?.mul(&kth_power.pow(bezout.y, budget)?, budget)?.into())
}

/// The terms below t^end of a function whose order is `low`, for the parameter t with tⁿ = x.
fn expansion(
    site: &Site,
    x: &Expression,
    function: &Expression,
    [n, low, end]: [i64; 3],
    budget: &Budget,
) -> Result<Expansion> {
    Limit::Degree.check(end)?;
    if low >= end {
        return Ok(Expansion { terms: Vec::new(), precision: Order::Finite(end) });
    }
    let ring = site.ring(end - low, budget);
    let x = site.series_to(x, n + ring.window, budget)?.truncated(n + ring.window);
    let y = site.series_to(function, end, budget)?.truncated(end);
    let is_complete = x.terms.len() == 1 && x.precision == EXACT && y.precision == EXACT;
    if ring.field.is_zero(&ring.field.integer(n)) && (x.terms.len() > 1 || x.precision != EXACT) {
        return Err(Unsupported::WildBranch.into());
    }
    let in_s = if x.terms.len() == 1 { y.terms } else { in_root_of(&x, y, end, &ring)? };
    let written = in_s.iter().map(|(k, b)| Ok((*k, site.coefficients.expression(b, budget)?)));
    let mut terms = written.collect::<Result<Vec<_>>>()?;
    let primitive = terms.iter().find_map(|(k, b)| Some((*k, b.as_number().filter(|_| n.gcd(k) == 1)?)));
    let root = root_of(site.coefficients.expression(&x.terms[0].1, budget)?, n, primitive, budget)?;
    for (k, coefficient) in &mut terms {
        *coefficient = Expression::product(vec![coefficient.clone(), root.power(-*k, budget)?], budget)?;
    }
    Ok(Expansion { terms, precision: if is_complete { Order::Infinite } else { Order::Finite(end) } })
}

impl Curve {
    /// For each branch, a coordinate as a series in a root of the first one, through the power `order` of that or
    /// else as far as usually tells the branch. There is none on a branch where the first coordinate is constant.
    pub fn puiseux(
        &self,
        coordinate: usize,
        order: Option<i64>,
        budget: &Budget,
    ) -> Result<Vec<Option<PuiseuxSeries>>> {
        let expected = self.dimension();
        let constant =
            self.point().get(coordinate).ok_or(crate::Undefined::Dimension { expected, found: coordinate + 1 })?;
        let mut all = self.puiseux_of(&self.local_coordinates(budget)?[coordinate], order, budget)?;
        for found in all.iter_mut().flatten().filter(|_| !constant.is_zero()) {
            found.series.terms.insert(0, (0, constant.clone().into()));
        }
        Ok(all)
    }

    /// The same for any function of the coordinates, with no new constants. `order` must not be negative.
    pub(crate) fn puiseux_of(
        &self,
        function: &Expression,
        order: Option<i64>,
        budget: &Budget,
    ) -> Result<Vec<Option<PuiseuxSeries>>> {
        if self.has_free_parameters(self.scope()) {
            return Err(Unsupported::SeveralParameters.into());
        }
        let (model, centre) = (self.model_for_series(self.scope(), budget)?, &self.point()[0]);
        let x = Expression::from(Variable::Coordinate(0)).minus(&centre.clone().into(), budget)?;
        let conductor = match order {
            None if self.dimension() == 2 => self.topology_in_plane([0, 1], budget)?.value.conductor(),
            _ => self.multiplicities().iter().map(|e| e.saturating_mul(*e)).collect(),
        };
        let on_site = |(branch, site): (usize, &Site)| {
            let Order::Finite(n) = site.order(&x, budget)? else { return Ok(None) };
            let series = match (site.order(function, budget)?, order) {
                (Order::Infinite, _) => Expansion { terms: Vec::new(), precision: Order::Infinite },
                (Order::Finite(low), Some(order)) => {
                    expansion(site, &x, function, [n, low, order.max(0).saturating_mul(n).saturating_add(1)], budget)?
                }
                (Order::Finite(low), None) => {
                    let reach = conductor[branch].clamp(USUAL_REACH[0], USUAL_REACH[1]);
                    expansion(site, &x, function, [n, low, low + reach], budget)?
                }
            };
            Ok(Some(PuiseuxSeries { coordinate: 0, centre: Some(centre.clone()), ramification: n, series }))
        };
        model.sites.iter().enumerate().map(on_site).collect()
    }
}
