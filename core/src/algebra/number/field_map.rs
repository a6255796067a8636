//! Homomorphisms out of any field: of its constants, of its parameter, and of the generators of its tower.

use super::{Domain, Embedding, Scalar};
use crate::algebra::field::Field;
use crate::algebra::polynomial::{Series, Sparse, Univariate};
use crate::{Result, Undefined};

/// Where it gives the parameter a value it is only defined on part of its source, and a pole is a division by zero.
#[derive(Clone)]
pub(crate) enum FieldMap {
    Identity,
    Images {
        source: Domain,
        /// From the constants of the source to the target.
        constants: Embedding,
        /// Those of the parameter, and then of each generator of the tower from the bottom up.
        images: Vec<Scalar>,
    },
}

impl From<Embedding> for FieldMap {
    fn from(constants: Embedding) -> Self {
        FieldMap::Images { source: constants.source.clone(), constants, images: Vec::new() }
    }
}

impl FieldMap {
    pub(crate) fn apply_all(&self, entries: &[Scalar]) -> Result<Vec<Scalar>> {
        match self {
            FieldMap::Identity => Ok(entries.to_vec()),
            FieldMap::Images { source, constants, images } => images_of(source, constants, images, entries),
        }
    }

    /// The terms whose images are not zero.
    fn apply_to_terms<K: Clone>(&self, terms: &[(K, Scalar)]) -> Result<Vec<(K, Scalar)>> {
        let FieldMap::Images { constants, .. } = self else { return Ok(terms.to_vec()) };
        let images = self.apply_all(&terms.iter().map(|term| term.1.clone()).collect::<Vec<_>>())?;
        Ok(terms
            .iter()
            .map(|term| term.0.clone())
            .zip(images)
            .filter(|term| !constants.target.is_zero(&term.1))
            .collect())
    }

    pub(crate) fn apply_to_series(&self, series: &Series<Scalar>) -> Result<Series<Scalar>> {
        Ok(Series { terms: self.apply_to_terms(&series.terms)?, precision: series.precision })
    }

    pub(crate) fn apply_to_polynomial<M: Clone + Ord>(&self, f: &Sparse<M, Scalar>) -> Result<Sparse<M, Scalar>> {
        Ok(self.apply_to_terms(f)?.into_iter().collect())
    }
}

fn images_of(source: &Domain, constants: &Embedding, images: &[Scalar], entries: &[Scalar]) -> Result<Vec<Scalar>> {
    let Some((last, earlier)) = images.split_last() else { return constants.apply_all(entries) };
    let target = &constants.target;
    let at_last = |below: &Domain, polynomial: &[Scalar]| {
        images_of(below, constants, earlier, polynomial).map(|mapped| Univariate(target).evaluate(&mapped, last))
    };
    let image = |a: &Scalar| match source {
        Domain::Tower(field) => at_last(&field.base, a.as_tower()),
        _ => {
            let below = at_last(source.constants(), &a.as_function().denominator)?;
            if target.is_zero(&below) {
                return Err(Undefined::DivisionByZero.into());
            }
            Ok(target.div(&at_last(source.constants(), &a.as_function().numerator)?, &below))
        }
    };
    entries.iter().map(image).collect()
}
