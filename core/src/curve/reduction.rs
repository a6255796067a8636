//! The choice of a large prime, and of a finite field in which given polynomials split.

use num_integer::Integer;

use crate::algebra::field::{SmallPrime, primes_below};
use crate::algebra::number::{Domain, Embedding, Scalar, embeddings, factor_degrees, finite_field};
use crate::size::AsSize;
use crate::{Budget, Limit, Result, Stage};

/// Primes looked at for a small splitting field, for each unit of the least degree found so far. Arithmetic costs
/// the square of the degree, so a smaller one repays the search.
const PATIENCE: usize = 12;

/// A map from `constants` to a small finite field in which the polynomials of `fields` split.
pub(super) fn reduction(constants: &Domain, fields: &[Domain], seed: u64, budget: &Budget) -> Result<Embedding> {
    let mut split: Vec<&[Scalar]> = Vec::new();
    for modulus in fields.iter().filter(|field| field.degree() > 1).map(Domain::modulus) {
        if !split.contains(&modulus) {
            split.push(modulus);
        }
    }
    let start = fastrand::Rng::with_seed(seed).u64(SmallPrime::BOUND / 2..SmallPrime::BOUND);
    let most = Limit::FieldDegree.value().as_size();
    let (mut best, mut best_degree) = (0, most + 1);
    for (tried, p) in primes_below(start).enumerate() {
        budget.step(Stage::Factoring, tried, None)?;
        if best_degree == 1 || tried > PATIENCE * best_degree {
            break;
        }
        if let Some(degree) = degree_needed(constants, &split, p, budget)?.filter(|degree| *degree < best_degree) {
            (best, best_degree) = (p, degree);
        }
    }
    Limit::FieldDegree.check(best_degree)?;
    let target = finite_field(best, best_degree, budget)?;
    embeddings(constants, &target, budget)?.into_iter().next().ok_or_else(|| crate::Undefined::DivisionByZero.into())
}

/// The degree over GF(p) of a field that takes the constants and splits the polynomials; none at a bad prime.
fn degree_needed(constants: &Domain, split: &[&[Scalar]], p: u64, budget: &Budget) -> Result<Option<usize>> {
    let field = Domain::prime(p);
    let degrees =
        |polynomial: &[Scalar]| match Embedding::of_prime_field(&Domain::Rationals, &field).apply_all(polynomial) {
            Ok(reduced) => factor_degrees(&field, &reduced, budget),
            Err(_) => Ok(None),
        };
    let mut needed = 1usize;
    for polynomial in split {
        let Some(degrees) = degrees(polynomial)? else { return Ok(None) };
        needed = degrees.iter().fold(needed, |needed, degree| needed.lcm(degree).min(u32::MAX.as_size()));
    }
    let Domain::Extension(extension) = constants else { return Ok(Some(needed)) };
    Ok(degrees(extension.modulus())?.and_then(|degrees| degrees.iter().map(|degree| needed.lcm(degree)).min()))
}
