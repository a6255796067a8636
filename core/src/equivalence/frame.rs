//! Minimal generators of the maximal ideal, chosen so that only scalings and a unipotent group are left to change them.
//!
//! The places that lead an element of m and none of m² are the same after any change t → ut + … of the parameters. A
//! generator for each is unique up to a factor, the later generators and m². In the plane, the first two tangents
//! can be the axes instead, and then the generators are unique up to factors and m².

use super::grid::{Grid, Tuple};
use super::span::square;
use crate::algebra::field::Field;
use crate::{Budget, Result};

/// What may be added to a generator, beside m².
#[derive(Clone, Debug)]
pub(super) enum Freedom {
    /// The later generators.
    Flag,
    /// Nothing: branch 0 is tangent to y = 0, and the marked ones to x = 0.
    Axes { is_vertical: Vec<bool> },
}

pub(super) struct Frame<E> {
    pub(super) generators: Vec<Tuple<E>>,
    pub(super) freedom: Freedom,
}

impl Freedom {
    /// The order in which the generators' coefficients at one place are looked at. Each may only be changed by those
    /// before it. The first that has the order of the branch becomes a monomial there.
    pub(super) fn ranking(&self, branch: usize, count: usize) -> Vec<usize> {
        match self {
            Freedom::Axes { is_vertical } if !is_vertical[branch] => vec![0, 1],
            _ => (0..count).rev().collect(),
        }
    }

    /// The branch on which a generator is made monic, if that is not simply where it begins.
    pub(super) fn anchor(&self, generator: usize) -> Option<usize> {
        match self {
            Freedom::Axes { is_vertical } => is_vertical.iter().position(|vertical| *vertical == (generator == 1)),
            Freedom::Flag => None,
        }
    }
}

fn combination<F: Field>(
    field: &F,
    grid: &Grid,
    factors: &[F::Element],
    tuples: &[Tuple<F::Element>],
) -> Tuple<F::Element> {
    let mut sum = vec![field.zero(); grid.width()];
    for (factor, tuple) in factors.iter().zip(tuples).filter(|(factor, _)| !field.is_zero(factor)) {
        field.add_multiple(&mut sum, factor, &grid.row(field, tuple));
    }
    field.normalize(&mut sum);
    grid.tuple(field, &sum)
}

/// The generators that lead within a grid, in the order of their places, as combinations of the coordinates.
fn leading_combinations<F: Field>(
    field: &F,
    grid: &Grid,
    coordinates: &[Tuple<F::Element>],
    budget: &Budget,
) -> Result<Vec<Vec<F::Element>>> {
    let mut echelon = square(field, grid, coordinates, budget)?;
    for (index, coordinate) in coordinates.iter().enumerate() {
        let mut row = grid.row(field, coordinate);
        row.extend((0..coordinates.len()).map(|other| field.integer((other == index).into())));
        echelon.insert(field, row, budget)?;
    }
    let rows = echelon.0.into_iter().flatten();
    Ok(rows.filter(|row| row.len() > grid.width()).map(|row| row[grid.width()..].to_vec()).collect())
}

impl<E: Clone + PartialEq> Frame<E> {
    pub(super) fn flag<F: Field<Element = E>>(
        field: &F,
        grid: &Grid,
        coordinates: &[Tuple<E>],
        budget: &Budget,
    ) -> Result<Self> {
        let is_nonzero = |tuple: &&Tuple<E>| tuple.iter().flatten().any(|entry| !field.is_zero(entry));
        let (most, mut found) = (coordinates.iter().filter(is_nonzero).count(), Vec::new());
        for end in grid.ends() {
            found = leading_combinations(field, &grid.below(end), coordinates, budget)?;
            if found.len() == most {
                break;
            }
        }
        let generators = found.iter().map(|factors| combination(field, grid, factors, coordinates)).collect();
        Ok(Frame { generators, freedom: Freedom::Flag })
    }

    /// The frame of the normal forms of plane curves. With one tangent the flag is that already.
    pub(super) fn along_tangents<F: Field<Element = E>>(self, field: &F, grid: &Grid) -> Self {
        let [x, y] = &self.generators[..] else { return self };
        let tangent = |branch: usize| {
            let order = grid.orders[branch].start;
            [x[branch][order].clone(), y[branch][order].clone()]
        };
        let is_parallel = |a: &[E; 2], b: &[E; 2]| field.mul(&a[0], &b[1]) == field.mul(&a[1], &b[0]);
        let tangents: Vec<[E; 2]> = (0..grid.orders.len()).map(tangent).collect();
        let Some(second) = tangents.iter().find(|other| !is_parallel(&tangents[0], other)) else { return self };
        let vanishing_on = |[a, b]: &[E; 2]| combination(field, grid, &[b.clone(), field.neg(a)], &self.generators);
        Frame {
            generators: vec![vanishing_on(second), vanishing_on(&tangents[0])],
            freedom: Freedom::Axes { is_vertical: tangents.iter().map(|own| is_parallel(own, second)).collect() },
        }
    }
}
