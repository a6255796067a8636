//! The places of a plane curve over a value of x.
//!
//! Each is a branch, other than a vertical line, at a point of the closure in P¹ × P¹. Their ramifications add up to the
//! degree in y. At infinity the coordinate is replaced by its reciprocal.

use super::points::{conjugations, root_classes};
use super::resultant::rows;
use super::{PlaneCurve, expression, swapped};
use crate::algebra::number::{Bivariate, Embedding, bivariate, inclusion, widened};
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Curve, Expression, Limit, Number, PuiseuxSeries, Result, Undefined, Variable};

/// With 1/y for y, and the denominator cleared.
fn reversed_in_y(f: &Bivariate) -> Bivariate {
    let degree = f.monomials().map(|exponents| exponents.1).max().unwrap_or(0);
    f.renamed(|&(i, j)| (i, degree - j))
}

impl PlaneCurve {
    /// One series of the other coordinate for each place where `coordinate` has a value, or a pole if that is none.
    /// The poles come last. `order` is as in [`Curve::puiseux`].
    pub fn places(
        &self,
        coordinate: usize,
        value: Option<&Number>,
        order: Option<i64>,
        budget: &Budget,
    ) -> Result<Vec<PuiseuxSeries>> {
        if coordinate > 1 {
            return Err(Undefined::Dimension { expected: 2, found: coordinate + 1 }.into());
        }
        let centre = value.cloned().unwrap_or(0.into()).modulo(self.setting.characteristic())?;
        let field = &widened(&self.field, &centre.field, budget)?;
        let wider: Embedding = inclusion(&self.field, field, budget)?.ok_or_else(|| Limit::FieldDegree.exceeded())?;
        let mut f =
            wider.apply_to_polynomial(&if coordinate == 0 { self.affine.clone() } else { swapped(&self.affine) })?;
        if value.is_none() {
            f = swapped(&reversed_in_y(&swapped(&f)));
        }
        let (ring, a, mut by_y) = (Univariate(field), centre.within(field, budget)?, rows(field, &f));
        let on_line = |by_y: &[Vec<_>]| ring.trimmed(by_y.iter().map(|row| ring.evaluate(row, &a)).collect());
        // The curve is reduced, so it holds the line itself at most once.
        if on_line(&by_y).is_empty() {
            let line = ring.neg(&[a.clone(), Number::from(-1).within(field, budget)?]);
            by_y = by_y.iter().map(|row| ring.divide(row, &line).0).collect();
        }
        let (fibre, count) = (on_line(&by_y), by_y.len());
        let f = swapped(&bivariate::from_rows(field, by_y));
        let germ = |f: &Bivariate, y: Number| {
            let (equation, point) = (expression(field, f, budget)?, vec![centre.clone(), y]);
            Curve::from_equations(vec![equation], 2, Some(point), self.setting, budget)
        };
        let mut places = Vec::new();
        for (step, root) in root_classes(field, &fibre, budget)? {
            for map in conjugations(&[step], budget)? {
                places.extend(germ(&f, Number::new(&map.target, map.apply(&root)?))?.puiseux(1, order, budget)?);
            }
        }
        if fibre.len() < count {
            let reciprocal = Expression::from(Variable::Coordinate(1)).power(-1, budget)?;
            places.extend(germ(&reversed_in_y(&f), 0.into())?.puiseux_of(&reciprocal, order, budget)?);
        }
        let centre = value.map(|_| centre.clone());
        Ok(places
            .into_iter()
            .flatten()
            .map(|place| PuiseuxSeries { coordinate, centre: centre.clone(), ..place })
            .collect())
    }
}
