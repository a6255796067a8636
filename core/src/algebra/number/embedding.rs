//! Homomorphisms out of a field of algebraic numbers.

use super::{Domain, Scalar};
use crate::algebra::field::{Echelon, Field};
use crate::algebra::polynomial::{Series, Sparse};
use crate::{Budget, Result, Undefined};

/// An inclusion of fields, or a reduction from characteristic 0 to a finite field.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Embedding {
    pub(crate) source: Domain,
    pub(crate) target: Domain,
    /// The image of the generator; a prime field has none, and neither has a field of functions, which only maps to
    /// the towers that are built on it.
    pub(crate) generator: Option<Scalar>,
}

impl Embedding {
    pub(crate) fn identity(field: &Domain) -> Embedding {
        let generator = matches!(field, Domain::Extension(_)).then(|| field.generator());
        Embedding { source: field.clone(), target: field.clone(), generator }
    }

    /// The only map from the prime field `source`, or the inclusion of a field of functions in a tower on it.
    pub(crate) fn of_prime_field(source: &Domain, target: &Domain) -> Embedding {
        Embedding { source: source.clone(), target: target.clone(), generator: None }
    }

    /// Fails only where a reduction meets a denominator.
    pub(crate) fn apply(&self, a: &Scalar) -> Result<Scalar> {
        self.map()(a)
    }

    /// The map as a function, which keeps the powers of the generator's image that it has needed.
    fn map(&self) -> impl FnMut(&Scalar) -> Result<Scalar> {
        let target = &self.target;
        let is_identity =
            self.source == *target && self.generator.as_ref().is_none_or(|image| *image == target.generator());
        let lift = move |a: &Scalar| match a {
            Scalar::Rational(q) => target.rational(q),
            Scalar::Residue(a) if self.source.characteristic() == target.characteristic() => {
                Ok(target.integer(*a as i64))
            }
            Scalar::Function(_) | Scalar::Tower(_) => Ok(target.lifted(&self.source, a)),
            _ => Err(Undefined::MixedCharacteristics.into()),
        };
        let mut powers = Vec::new();
        move |a| match &self.generator {
            _ if is_identity => Ok(a.clone()),
            None => lift(a),
            Some(generator) => {
                let coordinates = self.source.coordinates(a);
                while powers.len() < coordinates.len() {
                    powers.push(powers.last().map_or_else(|| target.one(), |power| target.mul(power, generator)));
                }
                let mut terms = coordinates.iter().zip(&powers);
                terms.try_fold(target.zero(), |sum, (entry, power)| {
                    Ok(target.add(&sum, &target.mul(&lift(entry)?, power)))
                })
            }
        }
    }

    pub(crate) fn apply_all(&self, entries: &[Scalar]) -> Result<Vec<Scalar>> {
        entries.iter().map(self.map()).collect()
    }

    pub(crate) fn apply_to_series(&self, series: &Series<Scalar>) -> Result<Series<Scalar>> {
        let mut map = self.map();
        let mut terms = series.terms.iter().map(|(k, a)| Ok((*k, map(a)?))).collect::<Result<Vec<_>>>()?;
        terms.retain(|term| !self.target.is_zero(&term.1));
        Ok(Series { terms, precision: series.precision })
    }

    pub(crate) fn apply_to_polynomial<M: Clone + Ord>(&self, f: &Sparse<M, Scalar>) -> Result<Sparse<M, Scalar>> {
        let mut map = self.map();
        let terms = f.iter().map(|(monomial, a)| Ok((monomial.clone(), map(a)?))).collect::<Result<Vec<_>>>()?;
        Ok(terms.into_iter().filter(|term| !self.target.is_zero(&term.1)).collect())
    }

    /// The element that maps to `a`, if there is one. Both fields must be finite over one prime field.
    pub(crate) fn preimage(&self, a: &Scalar, budget: &Budget) -> Result<Option<Scalar>> {
        let (prime, small, large) = (&self.target.prime_field(), self.source.degree(), self.target.degree());
        // A row has the coordinates of an element, and then says which combination of the powers and of `a` it is.
        let row = |element: &Scalar, index: usize| {
            let mut row = self.target.coordinates(element);
            row.resize(large + small + 1, prime.zero());
            row[large + index] = prime.one();
            row
        };
        let (mut echelon, mut power) = (Echelon::new(large), self.target.one());
        for index in 0..small {
            echelon.insert(prime, row(&power, index), budget)?;
            power = self.generator.as_ref().map_or(power.clone(), |image| self.target.mul(&power, image));
        }
        let Some(relation) = echelon.insert(prime, row(a, small), budget)? else { return Ok(None) };
        let scale = prime.neg(&prime.inv(&relation[large + small]));
        let coordinates = relation[large..large + small].iter().map(|entry| prime.mul(entry, &scale));
        Ok(Some(self.source.with_coordinates(coordinates.collect())))
    }

    /// This map followed by `next`.
    pub(crate) fn then(&self, next: &Embedding) -> Result<Embedding> {
        let generator = self.generator.as_ref().map(|image| next.apply(image)).transpose()?;
        Ok(Embedding { source: self.source.clone(), target: next.target.clone(), generator })
    }
}
