//! Series over larger fields as tuples of series over the ground field, so that no splitting field is needed.
//!
//! An orbit of d conjugate branches is one series over a field of degree d, and so has d *parts*: its coordinates in a
//! basis. The span treats them as d branches, except in a product. If u starts as c·t^e, the coefficient of t^k is first
//! divided by c^⌊k/e⌋. Multiplying by u then moves each leading coordinate on by e, just as it does on a branch.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Tuple;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series};
use crate::{Budget, Result};

pub(crate) struct Descent {
    pub(super) orbits: Vec<Orbit>,
    /// The degree of the constants. Every dimension is this many times the true one.
    pub(super) constants: usize,
    ground: Domain,
}

pub(super) struct Orbit {
    pub(super) field: Domain,
    pub(super) parts: Range<usize>,
    /// The first term of u.
    order: i64,
    leading: Scalar,
    inverse: Scalar,
}

impl Orbit {
    /// Multiplies the coefficient of each t^k by c^(sign·⌊k/e⌋). The exponents must rise.
    fn twist(&self, terms: &mut [(i64, Scalar)], sign: i64) {
        if self.field.is_one(&self.leading) {
            return;
        }
        let (mut reached, mut power) = (0, self.field.one());
        for (exponent, a) in terms {
            let step = sign * exponent.div_euclid(self.order) - reached;
            if step != 0 {
                let base = if step > 0 { &self.leading } else { &self.inverse };
                (reached, power) = (reached + step, self.field.mul(&power, &self.field.pow(base, step.unsigned_abs())));
            }
            *a = self.field.mul(a, &power);
        }
    }
}

impl Descent {
    /// For the fields of the orbits, and u on each with a known term.
    pub(crate) fn new(fields: &[&Domain], u: &Tuple, constants: usize) -> Descent {
        let (mut orbits, mut first) = (Vec::new(), 0);
        for (&field, series) in fields.iter().zip(u) {
            let ((order, leading), parts) = (series.terms[0].clone(), first..first + field.degree_over_ground());
            first = parts.end;
            orbits.push(Orbit { field: field.clone(), parts, order, inverse: field.inv(&leading), leading });
        }
        Descent { orbits, constants, ground: fields[0].ground() }
    }

    /// From an entry for each orbit to one for each part.
    pub(super) fn by_part<T: Clone>(&self, by_orbit: &[T]) -> Vec<T> {
        self.orbits.iter().zip(by_orbit).flat_map(|(orbit, entry)| vec![entry.clone(); orbit.parts.len()]).collect()
    }

    /// The largest entry of the parts of each orbit.
    pub(super) fn by_orbit<T: Copy + Ord>(&self, by_part: &[T]) -> Vec<T> {
        self.orbits.iter().map(|orbit| *by_part[orbit.parts.clone()].iter().max().expect("a part")).collect()
    }

    pub(super) fn split(&self, tuple: &[Series<Scalar>], budget: &Budget) -> Result<Tuple> {
        let mut parts = Tuple::new();
        for (orbit, series) in self.orbits.iter().zip(tuple) {
            parts.resize(orbit.parts.end, Series::zero(series.precision));
            let mut terms = series.terms.clone();
            orbit.twist(&mut terms, -1);
            for (exponent, a) in terms {
                budget.check()?;
                for (part, coordinate) in
                    parts[orbit.parts.clone()].iter_mut().zip(orbit.field.ground_coordinates(&a, budget)?)
                {
                    if !self.ground.is_zero(&coordinate) {
                        part.terms.push((exponent, coordinate));
                    }
                }
            }
        }
        Ok(parts)
    }

    /// The inverse of [`Descent::split`], as far as all parts of an orbit are known.
    pub(super) fn join(&self, parts: &[Series<Scalar>]) -> Result<Tuple> {
        let mut tuple = Tuple::new();
        for orbit in &self.orbits {
            let precision = parts[orbit.parts.clone()].iter().map(|part| part.precision).min().expect("a part");
            let mut terms = Vec::new();
            for (exponent, coordinates) in
                self.coordinates(&parts[orbit.parts.clone()], 1).into_iter().filter(|term| precision > term.0)
            {
                terms.push((exponent, orbit.field.with_ground_coordinates(&coordinates)?));
            }
            orbit.twist(&mut terms, 1);
            tuple.push(Series { terms, precision });
        }
        Ok(tuple)
    }

    /// The elements that give these linear forms under the pairing Σ trace(constant term of f·g). A form is written
    /// as it is for split branches: its term of order −k says what it takes of a part's coefficient of t^k.
    pub(super) fn representing(&self, forms: Vec<Tuple>) -> Result<Vec<Tuple>> {
        let mut elements = vec![Tuple::new(); forms.len()];
        for orbit in &self.orbits {
            let (field, dual) = (&orbit.field, orbit.field.dual_basis()?);
            let lifted = |a: &Scalar| {
                let mut coordinates = vec![self.ground.zero(); orbit.parts.len()];
                coordinates[0] = a.clone();
                field.with_ground_coordinates(&coordinates)
            };
            for (element, form) in elements.iter_mut().zip(&forms) {
                let mut terms = Vec::new();
                for (exponent, coordinates) in self.coordinates(&form[orbit.parts.clone()], -1) {
                    terms.push((
                        exponent,
                        field.dot(&coordinates.iter().map(lifted).collect::<Result<Vec<_>>>()?, &dual),
                    ));
                }
                orbit.twist(&mut terms, -1);
                let terms = terms.into_iter().rev().map(|(exponent, a)| (-exponent, a)).collect();
                element.push(Series { terms, precision: EXACT });
            }
        }
        Ok(elements)
    }

    /// The coefficients of all parts of an orbit, by `sign` times their exponent.
    fn coordinates(&self, parts: &[Series<Scalar>], sign: i64) -> BTreeMap<i64, Vec<Scalar>> {
        let mut coordinates = BTreeMap::new();
        for (index, part) in parts.iter().enumerate() {
            for (exponent, a) in &part.terms {
                coordinates.entry(sign * exponent).or_insert_with(|| vec![self.ground.zero(); parts.len()])[index] =
                    a.clone();
            }
        }
        coordinates
    }
}
