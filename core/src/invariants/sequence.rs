//! The multiplicities of a branch under successive blow-ups, in any dimension.
//!
//! A blow-up divides the other coordinates by one of least order, and subtracts the constant terms. It lowers δ while
//! the branch is singular, so the branch becomes smooth.

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{Series, SeriesRing, widening};
use crate::curve::Site;
use crate::size::AsSize;
use crate::{Answer, Budget, Curve, Error, Limit, Result, Stage, Undefined, Unsupported};

/// A branch after one blow-up.
pub(super) struct Blown {
    /// The multiplicity before, and the first coordinate of that order.
    pub(super) multiplicity: i64,
    pub(super) chart: usize,
    /// The point of the chart that the branch passes through.
    pub(super) point: Vec<Scalar>,
    pub(super) coordinates: Vec<Series<Scalar>>,
}

/// None if the series are too short to show the tangent.
pub(super) fn blown_up(ring: &SeriesRing<Domain>, coordinates: &[Series<Scalar>]) -> Result<Option<Blown>> {
    let orders = coordinates.iter().enumerate().filter_map(|(index, series)| Some((series.order()?, index)));
    let known = |least: &(i64, usize)| coordinates.iter().all(|series| series.precision > least.0);
    let Some((multiplicity, chart)) = orders.min().filter(known) else { return Ok(None) };
    let inverse = ring.inverse(&coordinates[chart])?;
    let mut blown = Blown { multiplicity, chart, point: Vec::new(), coordinates: Vec::new() };
    for (index, series) in coordinates.iter().enumerate() {
        let mut next = if index == chart { series.clone() } else { ring.mul(series, &inverse)? };
        blown.point.push(if next.order() == Some(0) { next.terms.remove(0).1 } else { ring.field.zero() });
        blown.coordinates.push(next);
    }
    Ok(Some(blown))
}

/// The multiplicities above 1, or None if the window is too short.
fn singular_multiplicities(site: &Site, window: i64, budget: &Budget) -> Result<Option<Vec<i64>>> {
    let (mut coordinates, mut found) = (site.coordinates(window, budget)?.to_vec(), Vec::new());
    while !coordinates.iter().any(|series| series.order() == Some(1)) {
        budget.step(Stage::Branches, found.len(), None)?;
        Limit::Points.check(found.len())?;
        let Some(blown) = blown_up(&site.ring(window, budget), &coordinates)? else { return Ok(None) };
        found.push(blown.multiplicity);
        coordinates = blown.coordinates;
    }
    Ok(Some(found))
}

/// Adds the simple points up to the last satellite. A multiplicity is the sum of those at the points proximate to it,
/// which come next.
fn with_simple_points(mut multiplicities: Vec<i64>) -> Result<Vec<i64>> {
    let (mut later, mut missing) = (0, 1);
    for multiplicity in multiplicities.iter().rev() {
        missing = missing.max(multiplicity - later);
        later += multiplicity;
    }
    Limit::Points.check(missing)?;
    multiplicities.extend(std::iter::repeat_n(1, missing.as_size()));
    Ok(multiplicities)
}

impl Curve {
    /// For each branch, its multiplicities at the points that are blown up until it is smooth, and transversal to the
    /// exceptional divisor at a smooth point of that: 2, 1, 1 for the cusp.
    pub fn multiplicity_sequences(&self, budget: &Budget) -> Result<Answer<Vec<Vec<i64>>>> {
        match self.topology(budget) {
            Err(Error::Undefined(Undefined::Unsupported(Unsupported::NotPlane))) => {}
            topology => return topology?.try_map(|topology| topology.multiplicity_sequences(budget)),
        }
        let sequence =
            |site: &Site| with_simple_points(widening(0, |window| singular_multiplicities(site, window, budget))?);
        self.decide(self.scope(), budget, |model| model.sites.iter().map(sequence).collect())
    }
}
