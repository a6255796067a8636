//! A curve as finite data.
//!
//! Let c be the conductor and e the multiplicities. Then t^(c+e)Ō = m·t^cŌ lies in m², so by Nakayama's lemma the
//! coordinates generate the same ring after their terms from t^(c+e) on are dropped.

use super::grid::{Grid, Tuple};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::widening;
use crate::curve::{Model, Site};
use crate::linear::Tuned;
use crate::size::AsSize;
use crate::{Answer, Budget, Curve, Limit, Result};

#[derive(Clone)]
pub(super) struct Germ {
    pub(super) field: Domain,
    pub(super) grid: Grid,
    /// The coordinates less those of the point.
    pub(super) coordinates: Vec<Tuple<Scalar>>,
}

/// The orders of a curve that matter.
pub(super) fn grid(curve: &Curve, budget: &Budget) -> Result<Answer<Grid>> {
    curve.ring().values().conductor(budget)?.try_map(|conductor| {
        Limit::Terms.check(conductor.iter().sum::<i64>())?;
        // The conductor of a smooth curve is 0, and t^0 Ō does not lie in m.
        let orders =
            curve.multiplicities().into_iter().zip(conductor).map(|(e, c)| e.as_size()..(e + c.max(1)).as_size());
        Ok(Grid::new(orders.collect()))
    })
}

/// The first `length` coefficients of each coordinate on a branch.
pub(super) fn coefficients(site: &Site, length: usize, budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    let (field, end) = (site.coefficients.field(), length as i64);
    let known = widening(end / 2, |window| {
        Ok(Some(site.coordinates(window, budget)?).filter(|all| all.iter().all(|series| series.precision >= end)))
    })?;
    let mut dense = vec![vec![field.zero(); length]; known.len()];
    for (row, series) in dense.iter_mut().zip(known.iter()) {
        for (order, coefficient) in series.terms.iter().take_while(|term| term.0 < end) {
            row[order.as_size()] = coefficient.clone();
        }
    }
    Ok(dense)
}

impl Germ {
    pub(super) fn new(model: &Model, grid: &Grid, budget: &Budget) -> Result<Germ> {
        let mut coordinates = Vec::new();
        for (site, orders) in model.sites.iter().zip(&grid.orders) {
            let on_branch = coefficients(site, orders.end, budget)?;
            coordinates.resize(on_branch.len(), Tuple::new());
            for (tuple, series) in coordinates.iter_mut().zip(on_branch) {
                tuple.push(series);
            }
        }
        Ok(Germ { field: model.field().clone(), grid: grid.clone(), coordinates })
    }

    pub(super) fn branch_count(&self) -> usize {
        self.grid.orders.len()
    }

    /// Some branches in the order given, each with at most `depth` places.
    pub(super) fn part(&self, branches: &[usize], depth: usize) -> Germ {
        let orders = branches.iter().map(|branch| &self.grid.orders[*branch]);
        let grid = Grid::new(orders.map(|range| range.start..range.end.min(range.start + depth)).collect());
        let select = |tuple: &Tuple<Scalar>| {
            branches.iter().zip(&grid.orders).map(|(branch, range)| tuple[*branch][..range.end].to_vec()).collect()
        };
        Germ { field: self.field.clone(), coordinates: self.coordinates.iter().map(select).collect(), grid }
    }

    /// The germ with t replaced by a multiple of it on each branch.
    pub(super) fn scaled(&self, factors: &[Scalar]) -> Germ {
        let (field, mut germ) = (&self.field, self.clone());
        for tuple in &mut germ.coordinates {
            for (series, factor) in tuple.iter_mut().zip(factors) {
                let mut power = field.one();
                for coefficient in series {
                    *coefficient = field.mul(coefficient, &power);
                    power = field.mul(&power, factor);
                }
            }
        }
        germ
    }

    /// Whether the exponential is a bijection from the vector fields to the changes t → t + … of its parameters.
    /// A product of `depth` fields kills every place, so no factorial that is divided by reaches `depth`.
    pub(super) fn has_exponentials(&self) -> bool {
        let p = self.field.characteristic();
        p == 0 || p >= self.grid.depth() as u64
    }

    pub(super) fn imported<F: Tuned>(&self, field: &F) -> Vec<Tuple<F::Element>> {
        let series = |series: &Vec<Scalar>| series.iter().map(|entry| field.import(entry)).collect();
        self.coordinates.iter().map(|tuple| tuple.iter().map(series).collect()).collect()
    }
}
