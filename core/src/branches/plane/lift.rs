//! The series of a branch to any order, by Newton's iteration in its last chart.

use std::collections::BTreeMap;

use super::chart::Local;
use super::tree::Leaf;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SeriesRing};
use crate::{Budget, Result, Undefined};

impl Leaf {
    /// x and y along the branch, to about `window` orders past their first. `equation` gives the leaf's factor,
    /// over `base`, modulo at least the power of x that it is asked for. The iteration runs in the target of
    /// `onto`, a map from the leaf's field.
    pub(crate) fn coordinates(
        &self,
        onto: &Embedding,
        equation: &dyn Fn(i64) -> Result<Local>,
        window: i64,
        budget: &Budget,
    ) -> Result<[Series<Scalar>; 2]> {
        let field = &onto.target;
        let ring = SeriesRing { field, window, budget };
        let t = ring.monomial(field.one(), 1);
        let Some(derivative_order) = self.derivative_order else { return Ok([Series::zero(EXACT), t]) };
        // Each chart needs only the terms that can reach the precision wanted in the next.
        let mut wanted = vec![[window + derivative_order + 1; 2]];
        for step in self.steps.iter().rev() {
            let reach = wanted[wanted.len() - 1][0] + step.weight;
            wanted.push([reach / step.chart.slope.a + 1, reach / step.chart.slope.b + 1]);
        }
        let mut local = equation(wanted.pop().expect("the first chart")[0])?;
        local.remove_axis();
        for (step, most) in self.steps.iter().zip(wanted.into_iter().rev()) {
            local = step.chart.transform(&local, step.weight, most, budget)?;
        }
        if onto.source != onto.target {
            local.terms = onto.apply_to_polynomial(&local.terms)?;
        }
        let (mut coordinates, mut onward) = ([t, root(&ring, &local, derivative_order)?], onto.clone());
        for step in self.steps.iter().rev() {
            coordinates = step.chart.pull_back(&ring, &onward, coordinates)?;
            onward = step.chart.extension.then(&onward)?;
        }
        Ok(coordinates)
    }

    /// Bounds the degrees of t, x and y on the curve that the last chart's equation defines, given the degrees
    /// of the factor in x and in y.
    pub(crate) fn height(&self, degrees: [i64; 2]) -> i64 {
        let combine = |[p, q]: [i64; 2], [a, b]: [i64; 2]| p.saturating_mul(a).saturating_add(q.saturating_mul(b));
        let charts = || self.steps.iter().map(|step| &step.chart);
        let [in_x, in_y] = charts().fold(degrees, |degrees, chart| {
            [combine(degrees, [chart.slope.a, chart.slope.b]), combine(degrees, [chart.m, chart.n])]
        });
        let heights = charts().rev().fold([in_y, in_x], |heights, chart| {
            [combine(heights, [chart.slope.a, chart.m]), combine(heights, [chart.slope.b, chart.n])]
        });
        heights[0].max(heights[1]).max(in_x).max(in_y)
    }
}

/// The terms in t that multiply a power of Y.
struct Coefficient {
    power: i64,
    series: Series<Scalar>,
}

/// The coefficients of F(t, Y), by rising power.
fn coefficients(local: &Local) -> Vec<Coefficient> {
    let mut by_power = BTreeMap::<i64, Vec<(i64, Scalar)>>::new();
    for ((i, j), coefficient) in local.terms.iter() {
        by_power.entry(*j).or_default().push((*i, coefficient.clone()));
    }
    by_power
        .into_iter()
        .map(|(power, terms)| Coefficient { power, series: Series { terms, precision: EXACT } })
        .collect()
}

/// A polynomial in Y at a series, modulo t^end, by Horner's rule. Y vanishes at 0, so the inner sums need fewer terms.
fn evaluate(
    ring: &SeriesRing<Domain>,
    polynomial: &[Coefficient],
    y: &Series<Scalar>,
    end: i64,
) -> Result<Series<Scalar>> {
    let last = Coefficient { power: 0, series: Series::zero(EXACT) };
    let (mut sum, mut above) = (Series::zero(EXACT), None);
    for Coefficient { power, series } in polynomial.iter().rev().chain([&last]) {
        let previous = above.replace(*power);
        let reach = end - (y.floor() * *power).at_most(end);
        if reach == 0 {
            sum.precision = if y.terms.is_empty() { EXACT } else { 0.into() };
            continue;
        }
        let ring = SeriesRing { window: reach, ..*ring };
        if let Some(previous) = previous.filter(|previous| previous > power) {
            let step = ring.power(y, previous - power)?;
            let window = reach - (sum.floor() + step.floor()).at_most(reach - 1);
            sum = SeriesRing { window, ..ring }.mul(&sum, &step)?;
        }
        sum = ring.add(sum, series.clone().truncated(reach));
    }
    Ok(sum)
}

/// The root Y(t) of F(t, Y) that is nearest to 0. It is nearer than any other, so the error of an approximation
/// has exactly the order of F over that of its derivative, and that order is the precision returned. Each step raises
/// it, until it passes the window.
fn root(ring: &SeriesRing<Domain>, local: &Local, derivative_order: i64) -> Result<Series<Scalar>> {
    let plain = coefficients(local);
    let derive = |Coefficient { power, series }: &Coefficient| Coefficient {
        power: power - 1,
        series: ring.scaled(series, &ring.field.integer(*power)),
    };
    let derived: Vec<_> = plain.iter().filter(|coefficient| coefficient.power > 0).map(derive).collect();
    let (mut y, mut correct, goal) = (Series::zero(EXACT), 1, ring.window + 1);
    loop {
        let aim = (2 * correct + 2).min(goal);
        let mut residual = evaluate(ring, &plain, &y, aim + derivative_order)?;
        let unknown = local.x_precision.min(y.order().map_or(EXACT, |order| local.y_precision * order));
        if unknown < residual.precision {
            residual = ring.collect(residual.terms, unknown);
        }
        let Some(order) = residual.floor().finite() else { return Ok(y) };
        correct = order - derivative_order;
        if correct >= goal || residual.terms.is_empty() && correct < aim {
            return Ok(ring.collect(y.terms, correct.into()));
        }
        if !residual.terms.is_empty() {
            let ring = SeriesRing { window: (aim - correct).max(1), ..*ring };
            let derivative = evaluate(&ring, &derived, &y, derivative_order + ring.window)?;
            // Only at a bad prime.
            if derivative.order() != Some(derivative_order) {
                return Err(Undefined::DivisionByZero.into());
            }
            let correction = ring.mul(&residual, &ring.inverse(&derivative)?)?;
            y = ring.sub(y, &Series { precision: EXACT, ..correction.truncated(2 * correct + 1) });
        }
    }
}
