//! The image of a germ in the plane of two functions u and w, and the way back to its coordinates.
//!
//! The characteristic polynomial of w on the free module A is the equation of the image, with multiplicities. Where it
//! is reduced, w generates the ring of fractions of A.

use std::sync::Arc;

use super::algebra::Algebra;
use super::longest::Longest;
use super::matrix::{Entry, Matrix, Truncated, Vector, entry};
use crate::algebra::field::Field;
use crate::algebra::polynomial::{EXACT, Series};
use crate::branches::forms::Form;
use crate::branches::plane::Local;
use crate::{Budget, Result};

pub(super) struct Projection {
    pub(super) algebra: Arc<Algebra>,
    /// w, whose higher terms have powers of u.
    pub(super) form: Form,
    image: Longest<Image>,
    eigenvector: Longest<Vec<Vector>>,
}

/// The matrix of w, and its characteristic polynomial F with the leading coefficient first.
struct Image {
    matrix: Matrix,
    polynomial: Vec<Entry>,
}

impl Projection {
    pub(super) fn new(algebra: Arc<Algebra>, form: Form) -> Projection {
        Projection { algebra, form, image: Longest::new(), eigenvector: Longest::new() }
    }

    fn ring<'a>(&'a self, precision: i64, budget: &'a Budget) -> Truncated<'a> {
        Truncated { field: &self.algebra.field, precision, budget }
    }

    fn image(&self, precision: i64, budget: &Budget) -> Result<Arc<Image>> {
        self.image.get(precision, |precision| {
            let (ring, matrices) = (self.ring(precision, budget), self.algebra.matrices(precision, budget)?);
            let factors: Vec<_> = self
                .form
                .iter()
                .map(|term| (term.coordinate, ring.monomial(term.coefficient.clone(), term.power)))
                .collect();
            let column = |i: usize| ring.combination(factors.iter().map(|(j, factor)| (factor, &matrices[*j][i][..])));
            let matrix = (0..self.algebra.rank()).map(column).collect::<Result<Matrix>>()?;
            let polynomial = ring.characteristic_polynomial(&matrix)?;
            Ok(Image { matrix, polynomial })
        })
    }

    /// F(u, w) modulo a power of u.
    pub(super) fn equation(&self, precision: i64, budget: &Budget) -> Result<Local> {
        let image = self.image(precision, budget)?;
        let rows = (0..).zip(image.polynomial.iter().rev());
        let terms = rows.flat_map(|(j, row)| row.terms.iter().map(move |(i, entry)| ((*i, j), entry.clone())));
        Ok(Local {
            terms: terms.filter(|term| term.0.0 < precision).collect(),
            x_precision: precision.into(),
            y_precision: EXACT,
        })
    }

    /// The coefficients, in the ring, of Q(T) = F(T)/(T − w). At the value of w on a branch, Q is an eigenvector
    /// of every function, and the eigenvalue is that function's value.
    fn eigenvector(&self, precision: i64, budget: &Budget) -> Result<Arc<Vec<Vector>>> {
        self.eigenvector.get(precision, |precision| {
            let (ring, image) = (self.ring(precision, budget), self.image(precision, budget)?);
            let one = vec![(0, ring.monomial(ring.field.one(), 0))];
            let mut falling = vec![one.clone()];
            for coefficient in &image.polynomial[1..self.algebra.rank()] {
                let product = falling[falling.len() - 1].iter().map(|(i, entry)| (entry, &image.matrix[*i][..]));
                falling.push(ring.combination(product.chain([(coefficient, &one[..])]))?);
            }
            falling.reverse();
            Ok(falling)
        })
    }

    /// Entry `index` of Q, or of Q times a coordinate: the coefficients of the powers of T, as series in u.
    pub(super) fn entry(
        &self,
        index: usize,
        times: Option<usize>,
        precision: i64,
        budget: &Budget,
    ) -> Result<Vec<Entry>> {
        let (ring, matrices) = (self.ring(precision, budget), self.algebra.matrices(precision, budget)?);
        let coefficient = |vector: &Vector| {
            let found = match times {
                None => entry(vector, index).cloned().unwrap_or(Series::zero(EXACT)),
                Some(j) => {
                    ring.dot(vector.iter().filter_map(|(i, own)| Some((own, entry(&matrices[j][*i], index)?))))?
                }
            };
            Ok(Series { precision: precision.into(), ..found.truncated(precision) })
        };
        self.eigenvector(precision, budget)?.iter().map(coefficient).collect()
    }
}
