//! One branch in one field: the series of its coordinates, and of any expression.

use std::sync::Arc;

use super::coefficients::Coefficients;
use super::evaluate::{Evaluation, Evaluator};
use super::written::Written;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, FieldMap, Multivariate, Scalar};
use crate::algebra::polynomial::{Series, SeriesRing, widening};
use crate::branches::germ::LazyBranch;
use crate::cache::Cache;
use crate::expression::Place;
use crate::{Budget, Expression, Number, Result, Variable};

pub(crate) enum Source {
    Written(Arc<Written>),
    /// `parameter` is the one that the branch was solved for.
    Solved {
        branch: Arc<dyn LazyBranch>,
        map: FieldMap,
        parameter: Option<Variable>,
    },
}

pub(crate) struct Site {
    pub(super) place: Place,
    pub(crate) source: Source,
    pub(crate) coefficients: Arc<Coefficients>,
    /// Empty for the origin.
    point: Vec<Scalar>,
    coordinates: Cache<i64, Arc<[Series<Scalar>]>>,
}

impl Site {
    pub(super) fn written(place: Place, written: Arc<Written>, coefficients: Arc<Coefficients>) -> Site {
        Site { place, source: Source::Written(written), coefficients, point: Vec::new(), coordinates: Cache::default() }
    }

    pub(super) fn solved(
        place: Place,
        source: Source,
        point: &[Number],
        coefficients: Arc<Coefficients>,
        budget: &Budget,
    ) -> Result<Site> {
        let point = point.iter().map(|entry| coefficients.number(entry, budget)).collect::<Result<_>>()?;
        Ok(Site { place, source, coefficients, point, coordinates: Cache::default() })
    }

    /// Where it stands in the curve.
    pub(crate) fn branch(&self) -> usize {
        self.place.index
    }

    pub(crate) fn field(&self) -> &Domain {
        self.coefficients.field()
    }

    pub(crate) fn ring<'a>(&'a self, window: i64, budget: &'a Budget) -> SeriesRing<'a, Domain> {
        SeriesRing { field: self.coefficients.field(), window, budget }
    }

    /// The coordinates less those of the point.
    pub(crate) fn coordinates(&self, window: i64, budget: &Budget) -> Result<Arc<[Series<Scalar>]>> {
        self.coordinates.get(&window, || match &self.source {
            Source::Written(written) => written.series(&self.coefficients, window, budget),
            Source::Solved { branch, map: FieldMap::Images { constants, images, .. }, .. }
                if images.is_empty() && constants.source.characteristic() != constants.target.characteristic() =>
            {
                branch.residues(constants, window, budget).map(Arc::from)
            }
            Source::Solved { branch, map, .. } => {
                branch.coordinates(window, budget)?.iter().map(|series| map.apply_to_series(series)).collect()
            }
        })
    }

    /// The series of a polynomial in the coordinates less those of the point.
    pub(crate) fn local_series(&self, f: &Multivariate, window: i64, budget: &Budget) -> Result<Series<Scalar>> {
        self.ring(window, budget).substitute(f, &self.coordinates(window, budget)?)
    }

    pub(super) fn evaluate(&self, expression: &Expression, window: i64, budget: &Budget) -> Result<Evaluation> {
        let coordinates = self.coordinates(window, budget)?;
        Evaluator::new(&self.coefficients, window, budget)
            .on_branch(&self.place, &coordinates, &self.point)
            .evaluate(expression)
    }

    /// The series of an expression that divides by no zero divisor, with a window of at least `window`.
    pub(crate) fn series(&self, expression: &Expression, window: i64, budget: &Budget) -> Result<Series<Scalar>> {
        widening(window, |window| Ok(self.evaluate(expression, window, budget)?.series()))
    }

    /// The same, known below `precision` at least.
    pub(crate) fn series_to(&self, expression: &Expression, precision: i64, budget: &Budget) -> Result<Series<Scalar>> {
        widening(0, |window| {
            Ok(self.evaluate(expression, window, budget)?.series().filter(|series| series.precision >= precision))
        })
    }
}
