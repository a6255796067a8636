//! Elements of the ideal of a curve whose initial forms cut out its projective tangent cone.
//!
//! A local standard basis is built degree by degree. Once its leading monomials have dimension 1 and the multiplicity of
//! the curve, they have the Hilbert polynomial of the whole leading ideal, and differ from it in finitely many degrees.

use super::completion::{Completion, Kind};
use super::ring::Ring;
use super::staircase;
use crate::algebra::number::{Domain, Multivariate};
use crate::{Budget, Result};

/// The equations, in `count` variables, must define a curve of this multiplicity at the origin.
pub(crate) fn tangent_equations(
    field: &Domain,
    count: usize,
    equations: Vec<Multivariate>,
    multiplicity: usize,
    budget: &Budget,
) -> Result<Vec<Multivariate>> {
    let ring = Ring { field: field.clone(), weights: [vec![0; count], vec![-1; count]] };
    let mut completion = Completion::new(ring, Kind::Local, equations);
    // At the latest it ends with the last leading monomial of a standard basis.
    while completion.next_degree().is_some() {
        if completion.step(budget)? {
            let corners = completion.leading_exponents();
            if staircase::dimension(&corners, &mut vec![true; count], budget)? == 1
                && staircase::multiplicity(&corners, count, budget)? == multiplicity
            {
                break;
            }
        }
    }
    Ok(completion.basis().map(|relation| relation.polynomial).collect())
}
