//! Fields of algebraic numbers as subfields of one algebraic closure for each characteristic.
//!
//! Every function here is pure, so constants that were made at different times combine consistently.

mod ball;
mod complex;
mod conjugates;
mod finite;
mod floats;
mod memo;
mod numbers;
mod presentation;
mod radicals;
mod splitting;
#[cfg(test)]
mod tests;

pub(crate) use conjugates::{conjugacy, conjugate_step, conjugates, onto_own_field, reduce_together};
pub(crate) use finite::finite_field;
pub(super) use radicals::approximation;
pub(crate) use splitting::{embeddings, splitting_field};

use super::factor::{compare, some_root};
use super::{Domain, Embedding, Scalar};
use crate::algebra::field::Field;
use crate::algebra::polynomial::{Quotient, Univariate};
use crate::{Budget, Limit, Result, Undefined, Unsupported};
use memo::Memo;

/// The inclusion of a field in one that was built from it.
fn known_inclusion(source: &Domain, target: &Domain) -> Result<Option<Embedding>> {
    if source == target {
        return Ok(Some(Embedding::identity(source)));
    }
    let Domain::Extension(extension) = target else { return Ok(None) };
    for (middle, image) in extension.subfields.iter().filter(|entry| entry.0.degree().is_multiple_of(source.degree())) {
        let middle = &Domain::Extension(middle.clone());
        if let Some(first) = known_inclusion(source, middle)? {
            let second = Embedding { source: middle.clone(), target: target.clone(), generator: Some(image.clone()) };
            return first.then(&second).map(Some);
        }
    }
    Ok(None)
}

/// The inclusion of `source` in `target`, if it is a subfield. Q also maps to characteristic p.
pub(crate) fn inclusion(source: &Domain, target: &Domain, budget: &Budget) -> Result<Option<Embedding>> {
    static KNOWN: Memo<(Domain, Domain), Option<Embedding>> = Memo::new();
    let is_comparable = source.characteristic() == target.characteristic();
    match (source, target) {
        _ if source == target => Ok(Some(Embedding::identity(source))),
        (Domain::Rationals, _) => Ok(Some(Embedding::of_prime_field(source, target))),
        (Domain::Prime(_), _) => Ok(is_comparable.then(|| Embedding::of_prime_field(source, target))),
        (Domain::Extension(_), Domain::Extension(_))
            if is_comparable && target.degree().is_multiple_of(source.degree()) =>
        {
            KNOWN.get((source.clone(), target.clone()), || match known_inclusion(source, target)? {
                None if source.characteristic() == 0 => {
                    let minimal = numbers::minimal_over(target, source, budget)?;
                    let generator = Some(target.neg(&minimal[0]));
                    Ok((minimal.len() == 2).then(|| Embedding {
                        source: source.clone(),
                        target: target.clone(),
                        generator,
                    }))
                }
                None => finite::inclusion(source, target, budget).map(Some),
                known => Ok(known),
            })
        }
        _ => Ok(None),
    }
}

/// The inclusions of two fields in the smallest one that holds both. Q also maps to characteristic p.
pub(crate) fn join(a: &Domain, b: &Domain, budget: &Budget) -> Result<(Embedding, Embedding)> {
    static KNOWN: Memo<(Domain, Domain), (Embedding, Embedding)> = Memo::new();
    let is_below = |a: &Domain, b: &Domain| *a == Domain::Rationals || *a == Domain::prime(b.characteristic());
    match (a, b) {
        _ if a == b => Ok((Embedding::identity(a), Embedding::identity(b))),
        _ if is_below(a, b) => Ok((Embedding::of_prime_field(a, b), Embedding::identity(b))),
        _ if is_below(b, a) => Ok((Embedding::identity(a), Embedding::of_prime_field(b, a))),
        _ if a.characteristic() != b.characteristic() => Err(Undefined::MixedCharacteristics.into()),
        (Domain::Extension(first), Domain::Extension(second)) => {
            // The larger field leads, and of two of one degree the simpler, so that the order does not matter.
            let simpler =
                || compare(&a.prime_field(), first.modulus(), second.modulus()).then(first.root.cmp(&second.root));
            if b.degree().cmp(&a.degree()).then_with(simpler).is_gt() {
                return join(b, a, budget).map(|(second, first)| (first, second));
            }
            KNOWN.get((a.clone(), b.clone()), || match (known_inclusion(b, a)?, a.characteristic()) {
                (Some(inclusion), _) => Ok((Embedding::identity(a), inclusion)),
                (None, 0) => numbers::compositum(a, b, budget),
                (None, p) => {
                    let both = finite_field(p, num_integer::lcm(a.degree(), b.degree()), budget)?;
                    Ok((finite::inclusion(a, &both, budget)?, finite::inclusion(b, &both, budget)?))
                }
            })
        }
        _ => Err(Unsupported::ParameterInEquation.into()),
    }
}

/// A field that holds both: `field` itself if that is large enough. Q counts as a subfield of every field.
pub(crate) fn widened(field: &Domain, other: &Domain, budget: &Budget) -> Result<Domain> {
    if *other == Domain::Rationals || other == field {
        return Ok(field.clone());
    } else if other.characteristic() != field.characteristic() {
        return Err(Undefined::MixedCharacteristics.into());
    }
    let joined = join(field, other, budget)?.0.target;
    Ok(if joined.degree() > field.degree() { joined } else { field.clone() })
}

/// The inclusion in the field that a root of an irreducible polynomial generates, and that root.
pub(crate) fn adjoin(field: &Domain, irreducible: &[Scalar], budget: &Budget) -> Result<(Embedding, Scalar)> {
    let monic = Univariate(field).monic(irreducible);
    match (field, field.characteristic()) {
        _ if monic.len() == 2 => Ok((Embedding::identity(field), field.neg(&monic[0]))),
        (Domain::Functions(_) | Domain::Tower(_), 0) => {
            let tower = Domain::Tower(Quotient::new(field, &monic).into());
            Limit::FieldDegree.check(tower.degree_over_ground())?;
            Ok((Embedding::of_prime_field(field, &tower), tower.generator()))
        }
        (Domain::Functions(_), _) => Err(Unsupported::ParameterInEquation.into()),
        (Domain::Rationals, _) => {
            let root = numbers::generated(&monic, None, budget)?;
            Ok((Embedding::of_prime_field(field, &root.field), root.value))
        }
        (_, 0) => numbers::extend(field, &monic, None, budget),
        (_, p) => {
            let larger = finite_field(p, field.degree() * (monic.len() - 1), budget)?;
            let inclusion = finite::inclusion(field, &larger, budget)?;
            let root = some_root(&larger, &inclusion.apply_all(&monic)?, budget)?;
            Ok((inclusion, root))
        }
    }
}
