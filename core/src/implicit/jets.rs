//! The polynomials that vanish on the branches to given orders. They have finite codimension, so finitely many degrees
//! give all their generators.

use super::kernel::{Kernel, Sample};
use crate::algebra::polynomial::widening;
use crate::{Budget, Curve, Expression, Result};

impl Curve {
    /// Polynomials that generate O ∩ t^orders Ō. The orders must be positive.
    pub(crate) fn vanishing_to(&self, orders: &[i64], budget: &Budget) -> Result<Vec<Expression>> {
        let (model, mut samples) = (self.exact_model(self.scope(), budget)?, Vec::new());
        for (site, &end) in model.sites.iter().zip(orders) {
            samples.push(widening(0, |window| {
                let series = site.coordinates(window, budget)?;
                let coordinates = series.iter().map(|series| series.clone().truncated(end)).collect();
                Ok(series
                    .iter()
                    .all(|series| series.precision >= end)
                    .then_some(Sample { coordinates, end: end.into() }))
            })?);
        }
        let (mut kernel, mut degree) = (Kernel::new(model.field(), samples), 0);
        while kernel.degree() == degree {
            kernel.advance(budget)?;
            degree += 1;
        }
        kernel.relations.into_iter().map(|f| self.shown(f, &model, budget)).collect()
    }
}
