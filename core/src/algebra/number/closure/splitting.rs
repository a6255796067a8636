//! Splitting fields, and all maps between two fields.

use num_integer::lcm;

use super::{adjoin, finite, finite_field};
use crate::algebra::field::{Field, is_prime};
use crate::algebra::number::{Domain, Embedding, Scalar, factor, factor_degrees, roots};
use crate::algebra::polynomial::Univariate;
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result, Undefined};

/// The primes whose patterns of factors are looked at: small, but past most that divide a discriminant.
const SAMPLE_PRIMES: std::ops::Range<u64> = 101..1000;
/// So many patterns nearly always show that a group is large. If they do not, the exact search finds out.
const PATTERNS: usize = 24;

/// All homomorphisms. The target may be finite while the source has characteristic 0; a prime that divides the
/// discriminant of the source's polynomial then gives a division by zero.
pub(crate) fn embeddings(source: &Domain, target: &Domain, budget: &Budget) -> Result<Vec<Embedding>> {
    let p = target.characteristic();
    if source.characteristic() != 0 && source.characteristic() != p {
        return Err(Undefined::MixedCharacteristics.into());
    }
    let Domain::Extension(extension) = source else { return Ok(vec![Embedding::of_prime_field(source, target)]) };
    if source.characteristic() != p && extension.modulo(p).is_none() {
        return Err(Undefined::DivisionByZero.into());
    } else if source.characteristic() == p && !target.degree().is_multiple_of(source.degree()) {
        return Ok(Vec::new());
    }
    let images = roots(
        target,
        &Embedding::of_prime_field(&source.prime_field(), target).apply_all(extension.modulus())?,
        budget,
    )?;
    let embedding = |image| Embedding { source: source.clone(), target: target.clone(), generator: Some(image) };
    Ok(images.into_iter().map(embedding).collect())
}

/// Whether the splitting field of squarefree polynomials is seen to have a relative degree above `most`. That degree
/// is a multiple of the degree of every factor, also modulo a prime that keeps the roots distinct.
fn is_too_large(field: &Domain, polynomials: &[Vec<Scalar>], most: usize, budget: &Budget) -> Result<bool> {
    let (mut divisor, mut tried) = (1, 0);
    let mut note = |degrees: &mut dyn Iterator<Item = usize>| {
        degrees.for_each(|degree| divisor = lcm(divisor.min(most + 1), degree).max(divisor));
        divisor > most
    };
    let largest = polynomials.iter().fold(1usize, |bound, f| (1..f.len()).fold(bound, usize::saturating_mul));
    for p in SAMPLE_PRIMES.filter(|p| largest > most && is_prime(*p)) {
        let prime = Domain::prime(p);
        let reductions = match embeddings(field, &prime, budget) {
            Err(crate::Error::Undefined(_)) => continue,
            reductions => reductions?,
        };
        let Some(reduction) = reductions.first() else { continue };
        for image in polynomials.iter().filter_map(|polynomial| reduction.apply_all(polynomial).ok()) {
            if note(&mut factor_degrees(&prime, &image, budget)?.into_iter().flatten()) {
                return Ok(true);
            }
        }
        tried += 1;
        if tried == PATTERNS {
            break;
        }
    }
    Ok(false)
}

/// The inclusion in the field where the polynomials split, unless its degree over the prime field passes `most_degree`.
pub(crate) fn splitting_field(
    field: &Domain,
    polynomials: &[Vec<Scalar>],
    most_degree: usize,
    budget: &Budget,
) -> Result<Option<Embedding>> {
    let most_degree = most_degree.min(Limit::FieldDegree.value().as_size());
    let mut inclusion = Embedding::identity(field);
    let mut pending: Vec<_> = polynomials.iter().map(|polynomial| Univariate(field).monic(polynomial)).collect();
    // Each round at least doubles the degree.
    loop {
        let field = inclusion.target.clone();
        let (p, most) = (field.characteristic(), most_degree / field.degree());
        if most == 0 || p == 0 && is_too_large(&field, &pending, most, budget)? {
            return Ok(None);
        }
        let mut irreducibles = Vec::new();
        for polynomial in &pending {
            for (factor, _) in factor(&field, polynomial, budget)? {
                irreducibles.extend((factor.len() > 2 && !irreducibles.contains(&factor)).then_some(factor));
            }
        }
        let degrees =
            irreducibles.iter().try_fold(1, |degree, f| Some(lcm(degree, f.len() - 1)).filter(|d| *d <= most));
        let Some(degree) = degrees else { return Ok(None) };
        if p != 0 {
            return finite::inclusion(&field, &finite_field(p, field.degree() * degree, budget)?, budget).map(Some);
        }
        irreducibles.arrange_by_key(Vec::len);
        let Some(next) = irreducibles.pop() else { return Ok(Some(inclusion)) };
        let (step, root) = adjoin(&field, &next, budget)?;
        let linear = [step.target.neg(&root), step.target.one()];
        pending = irreducibles.iter().map(|polynomial| step.apply_all(polynomial)).collect::<Result<_>>()?;
        pending.push(Univariate(&step.target).divide(&step.apply_all(&next)?, &linear).0);
        inclusion = inclusion.then(&step)?;
    }
}
