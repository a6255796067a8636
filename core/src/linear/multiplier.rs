//! The elements of the ring that rows are multiplied by.

use super::descent::Descent;
use super::row::{Factor, Row, Rows};
use super::{NEVER, Tuned, Tuple};
use crate::Result;
use crate::algebra::number::Scalar;
use crate::algebra::polynomial::{EXACT, Precision, Series, SeriesRing};

pub(super) enum Multiplier<'a, E> {
    /// A dense series for each branch.
    Split(Vec<Factor<E>>),
    /// A series for each orbit, in its own field.
    Descended(&'a Descent, Tuple),
}

impl<'a, E: Clone + PartialEq> Multiplier<'a, E> {
    pub(super) fn new<F: Tuned<Element = E>>(
        rows: &Rows<F>,
        descent: Option<&'a Descent>,
        tuple: &Tuple,
        window: i64,
    ) -> Result<Self> {
        let shortened = |series: &Series<Scalar>| series.clone().truncated_at(series.floor() + window);
        Ok(match descent {
            Some(descent) => Multiplier::Descended(descent, tuple.iter().map(shortened).collect()),
            None => Multiplier::Split(tuple.iter().map(|series| rows.factor(series, window)).collect::<Result<_>>()?),
        })
    }

    /// Whether it is known as far as these exponents, one for each branch or part.
    pub(super) fn reaches(&self, ends: &[i64]) -> bool {
        match self {
            Multiplier::Split(factors) => factors.iter().zip(ends).all(|(factor, end)| factor.precision >= *end),
            Multiplier::Descended(descent, tuple) => {
                tuple.iter().zip(descent.by_orbit(ends)).all(|(series, end)| series.precision >= end)
            }
        }
    }

    /// For u: whether the product with it only shifts a row.
    pub(super) fn shifts(&self) -> bool {
        match self {
            Multiplier::Split(factors) => factors.iter().all(|factor| {
                factor.precision == NEVER && factor.entries.len() == 1 && factor.entries == factors[0].entries
            }),
            Multiplier::Descended(_, tuple) => {
                tuple.iter().all(|series| series.precision == EXACT && series.terms.len() == 1)
            }
        }
    }

    pub(super) fn squared<F: Tuned<Element = E>>(&self, rows: &Rows<F>, window: i64) -> Result<Self> {
        Ok(match self {
            Multiplier::Split(factors) => {
                let square = |factor: &Factor<E>| rows.product(factor, factor, 2 * factor.order + window);
                Multiplier::Split(factors.iter().map(square).collect::<Result<_>>()?)
            }
            Multiplier::Descended(descent, tuple) => {
                let fields = descent.orbits.iter().map(|orbit| &orbit.field);
                let squares = fields
                    .zip(tuple)
                    .map(|(field, own)| SeriesRing { field, window, budget: rows.budget }.mul(own, own));
                Multiplier::Descended(descent, squares.collect::<Result<_>>()?)
            }
        })
    }

    pub(super) fn times<F: Tuned<Element = E>>(&self, rows: &Rows<F>, row: &Row<E>) -> Result<Row<E>> {
        let (descent, factors) = match self {
            Multiplier::Split(factors) => return rows.times(row, factors),
            Multiplier::Descended(descent, factors) => (descent, factors),
        };
        let parts: Tuple = (0..rows.layout.orders.len()).map(|part| rows.series(row, part)).collect();
        let own = descent.join(&parts)?;
        let floors: Vec<Precision> = own.iter().zip(factors).map(|(a, b)| a.floor() + b.floor()).collect();
        let starts = descent
            .orbits
            .iter()
            .zip(&floors)
            .map(|(orbit, floor)| rows.layout.position(orbit.parts.end - 1, floor.at_most(NEVER)));
        let end = starts.min().expect("an orbit").saturating_add(rows.width).min(rows.cap);
        let (mut product, mut widest) = (Tuple::new(), 1);
        for (index, orbit) in descent.orbits.iter().enumerate() {
            let window = floors[index]
                .finite()
                .map_or(1, |floor| (rows.layout.exponent_from(orbit.parts.start, end) - floor).max(1));
            widest = widest.max(window);
            product.push(
                SeriesRing { field: &orbit.field, window, budget: rows.budget }.mul(&own[index], &factors[index])?,
            );
        }
        rows.row(&descent.split(&product, rows.budget)?, widest)
    }
}
