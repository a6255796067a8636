//! A field as a vector space over its ground field: Q, GF(p), or the rational functions over one of them.

use super::functions::RationalFunction;
use super::norm::norm;
use super::{Domain, Embedding, Scalar};
use crate::algebra::field::Field;
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Result};

impl Domain {
    pub(crate) fn ground(&self) -> Domain {
        if self.constants() == self { self.prime_field() } else { self.prime_field().functions() }
    }

    pub(crate) fn degree_over_ground(&self) -> usize {
        match self {
            Domain::Tower(field) => (field.modulus.len() - 1) * field.base.degree_over_ground(),
            _ => self.degree(),
        }
    }

    /// The coordinates in the basis of the products of powers of the generators, lowest step fastest. A field of
    /// functions whose constants are not prime must have characteristic 0.
    pub(crate) fn ground_coordinates(&self, a: &Scalar, budget: &Budget) -> Result<Vec<Scalar>> {
        let mut coordinates = Vec::new();
        match self {
            Domain::Tower(field) => {
                for coefficient in a.as_tower() {
                    coordinates.extend(field.base.ground_coordinates(coefficient, budget)?);
                }
            }
            Domain::Functions(field) if field.constants.degree() > 1 => {
                coordinates = function_coordinates(&field.constants, a.as_function(), budget)?;
            }
            _ => coordinates = self.coordinates(a),
        }
        if coordinates.len() < self.degree_over_ground() {
            coordinates.resize(self.degree_over_ground(), self.ground().zero());
        }
        Ok(coordinates)
    }

    /// The inverse of [`Domain::ground_coordinates`].
    pub(crate) fn with_ground_coordinates(&self, coordinates: &[Scalar]) -> Result<Scalar> {
        Ok(match self {
            Domain::Tower(field) => {
                let parts = coordinates.chunks(field.base.degree_over_ground());
                let coefficients = parts.map(|part| field.base.with_ground_coordinates(part)).collect::<Result<_>>()?;
                Scalar::Tower(Univariate(&field.base).trimmed(coefficients))
            }
            Domain::Functions(field) if field.constants.degree() > 1 => {
                let lift = Embedding::of_prime_field(&self.prime_field(), &field.constants);
                let lifted = |f: &Scalar| {
                    let RationalFunction { numerator, denominator } = f.as_function();
                    Ok(RationalFunction {
                        numerator: lift.apply_all(numerator)?,
                        denominator: lift.apply_all(denominator)?,
                    }
                    .into())
                };
                let coefficients = coordinates.iter().map(lifted).collect::<Result<Vec<Scalar>>>()?;
                Univariate(self).evaluate(&coefficients, &field.polynomial(vec![field.constants.generator()]).into())
            }
            _ => self.with_coordinates(coordinates.to_vec()),
        })
    }

    pub(crate) fn ground_basis(&self) -> Result<Vec<Scalar>> {
        let (ground, degree) = (self.ground(), self.degree_over_ground());
        let unit = |index| (0..degree).map(|k| ground.integer(i64::from(k == index))).collect::<Vec<_>>();
        (0..degree).map(|index| self.with_ground_coordinates(&unit(index))).collect()
    }

    /// The basis that is dual to that under the trace to the ground field.
    pub(crate) fn dual_basis(&self) -> Result<Vec<Scalar>> {
        Ok(match self {
            Domain::Rationals | Domain::Prime(_) => vec![self.one()],
            Domain::Extension(field) => {
                self.dual_of_powers(&Embedding::of_prime_field(&self.prime_field(), self).apply_all(field.modulus())?)
            }
            Domain::Functions(field) => {
                field.constants.dual_basis()?.into_iter().map(|a| field.polynomial(vec![a]).into()).collect()
            }
            Domain::Tower(field) => {
                let lifted = |all: &[Scalar]| all.iter().map(|a| self.lifted(&field.base, a)).collect::<Vec<_>>();
                let (upper, lower) = (self.dual_of_powers(&lifted(&field.modulus)), lifted(&field.base.dual_basis()?));
                upper.iter().flat_map(|a| lower.iter().map(move |b| self.mul(a, b))).collect()
            }
        })
    }

    /// By Euler's lemma, the dual of the powers of a root θ of m is the coefficients of m(z)/(z − θ), over m′(θ).
    fn dual_of_powers(&self, modulus: &[Scalar]) -> Vec<Scalar> {
        let (ring, root) = (Univariate(self), self.generator());
        let quotient = ring.divide(modulus, &[self.neg(&root), self.one()]).0;
        ring.scaled(&quotient, &self.inv(&ring.evaluate(&quotient, &root)))
    }
}

/// The denominator is made rational by its conjugates.
fn function_coordinates(constants: &Domain, f: &RationalFunction<Scalar>, budget: &Budget) -> Result<Vec<Scalar>> {
    let (ring, ground) = (Univariate(constants), Domain::Rationals.functions());
    let Domain::Functions(functions) = &ground else { unreachable!("a field of functions") };
    let below = match f.denominator.iter().map(|a| constants.in_prime_field(a)).collect() {
        Some(rational) => rational,
        None => norm(constants, &f.denominator, budget)?,
    };
    let lifted = Embedding::of_prime_field(&Domain::Rationals, constants).apply_all(&below)?;
    let above = ring.mul(&f.numerator, &ring.divide(&lifted, &f.denominator).0);
    let above = above.iter().map(|a| constants.ground_coordinates(a, budget)).collect::<Result<Vec<_>>>()?;
    let inverse = ground.inv(&functions.polynomial(below).into());
    let coordinate = |k: usize| functions.polynomial(above.iter().map(|a| a[k].clone()).collect()).into();
    Ok((0..constants.degree()).map(|k| ground.mul(&coordinate(k), &inverse)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{Number, adjoin, finite_field};

    #[test]
    fn coordinates_come_back_and_the_dual_basis_reads_them_off_as_traces() {
        let budget = &Budget::unlimited();
        let cubic = Number::root(&[(-2).into(), 1.into(), 0.into(), 1.into()], budget).unwrap().field;
        let functions = cubic.functions();
        let Domain::Functions(field) = &functions else { unreachable!() };
        let shifted = functions.add(&field.variable().into(), &field.polynomial(vec![cubic.generator()]).into());
        let (inclusion, root) =
            adjoin(&functions, &[shifted.clone(), functions.one(), functions.one()], budget).unwrap();
        let finite = finite_field(5, 3, budget).unwrap();
        let elements = [cubic.generator(), finite.generator(), shifted, root];
        for (field, a) in [cubic, finite, functions, inclusion.target].iter().zip(elements) {
            let (ground, basis) = (field.ground(), field.ground_basis().unwrap());
            let a = field.inv(&field.add(&a, &field.integer(3)));
            let coordinates = |a: &Scalar| field.ground_coordinates(a, budget).unwrap();
            assert_eq!(field.with_ground_coordinates(&coordinates(&a)).unwrap(), a);
            let trace = |a: Scalar| {
                let diagonal = basis.iter().enumerate().map(|(k, b)| coordinates(&field.mul(&a, b)).swap_remove(k));
                diagonal.fold(ground.zero(), |sum, entry| ground.add(&sum, &entry))
            };
            let traces: Vec<_> = field.dual_basis().unwrap().iter().map(|b| trace(field.mul(&a, b))).collect();
            assert_eq!(traces, coordinates(&a));
        }
    }
}
