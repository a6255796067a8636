//! Complete factoring in one variable over Q, number fields, finite fields and fields of functions.

mod algebraic;
mod finite;
mod functions;
mod hensel;
mod knapsack;
mod lattice;
mod rational;
#[cfg(test)]
mod tests;
mod tower;

use std::cmp::Ordering;

use dashu_base::AbsOrd;

use super::scalar::Algebraic;
use super::{Domain, Scalar, fractions};
use crate::algebra::field::Field;
use crate::algebra::polynomial::{Gcd, Univariate};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Result, Stage, Unsupported};
use finite::Finite;

/// Runs an expression with a finite domain in its own representation, and with the conversion back to scalars.
macro_rules! over_finite_field {
    ($field:expr, $polynomial:expr, $budget:expr, |$finite:ident, $native:ident, $back:pat_param| $body:expr) => {
        match $field {
            Domain::Prime(prime) => {
                let $native: Vec<u64> = $polynomial.iter().map(Scalar::as_residue).collect();
                let ($finite, $back) = (Finite::prime(prime, $budget), Scalar::Residue);
                $body
            }
            Domain::Extension(extension) => {
                let ring = extension.residue_ring().expect("a finite field");
                let $native: Vec<_> = $polynomial.iter().map(|a| a.as_algebraic().residues().clone()).collect();
                let ($finite, $back) = (Finite::extension(ring, $budget), |a| Scalar::Algebraic(Algebraic::Finite(a)));
                $body
            }
            _ => unreachable!("a finite field"),
        }
    };
}

/// The monic irreducible factors with their multiplicities, by degree and then by size. A constant has none.
pub(crate) fn factor(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Vec<(Vec<Scalar>, usize)>> {
    let ring = Univariate(field);
    let mut rest = ring.monic(&ring.trimmed(polynomial.to_vec()));
    let zeros = rest.iter().take_while(|entry| field.is_zero(entry)).count();
    let mut factors = if zeros > 0 { vec![(vec![field.zero(), field.one()], zeros)] } else { Vec::new() };
    rest.drain(..zeros);
    let mut weight = 1;
    while rest.len() > 1 {
        budget.step(Stage::Factoring, factors.len(), None)?;
        let derivative = ring.derivative(&rest);
        if derivative.is_empty() && field.constants() != field {
            // A field of functions has no p-th roots.
            return Err(Unsupported::ParameterInEquation.into());
        } else if derivative.is_empty() {
            let p = field.characteristic();
            let root = |a: &Scalar| (1..field.degree()).fold(a.clone(), |a, _| field.pow(&a, p));
            (rest, weight) = (rest.iter().step_by(p.as_size()).map(root).collect(), weight * p.as_size());
            continue;
        }
        // This leaves out the factors whose multiplicity the characteristic divides, for the next round.
        let repeated = field.gcd(&rest, &derivative, budget)?;
        let simple = ring.divide_within(std::mem::replace(&mut rest, repeated.clone()), &repeated, budget)?.0;
        for irreducible in factor_squarefree(field, &simple, budget)? {
            let mut multiplicity = weight;
            while let (quotient, remainder) = ring.divide_within(rest.clone(), &irreducible, budget)?
                && remainder.is_empty()
            {
                (rest, multiplicity) = (quotient, multiplicity + weight);
            }
            factors.push((irreducible, multiplicity));
        }
    }
    factors.arrange_by(|a, b| compare(field, &a.0, &b.0));
    Ok(factors)
}

/// The distinct roots in the field, in the order of [`factor`].
pub(crate) fn roots(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Vec<Scalar>> {
    let factors = factor(field, polynomial, budget)?;
    Ok(factors.iter().filter(|(factor, _)| factor.len() == 2).map(|(linear, _)| field.neg(&linear[0])).collect())
}

/// The rising degrees of the factors over a finite field, unless one is repeated.
pub(crate) fn factor_degrees(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Option<Vec<usize>>> {
    let ring = Univariate(field);
    let polynomial = ring.monic(&ring.trimmed(polynomial.to_vec()));
    if field.gcd(&polynomial, &ring.derivative(&polynomial), budget)?.len() != 1 {
        return Ok(None);
    }
    over_finite_field!(field, polynomial, budget, |finite, native, _| Ok(Some(finite::degrees(
        &finite.by_degree(&native)?
    ))))
}

/// One root of a monic polynomial that has distinct roots, all in a finite field.
pub(super) fn some_root(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Scalar> {
    over_finite_field!(field, polynomial, budget, |finite, native, back| Ok(back(finite.some_root(native)?)))
}

/// The factors of a monic polynomial that has no repeated one.
fn factor_squarefree(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    match field {
        _ if polynomial.len() == 2 => Ok(vec![polynomial.to_vec()]),
        Domain::Rationals => {
            let factors = rational::factor(fractions::cleared(polynomial).0, budget)?;
            Ok(factors.iter().map(|factor| fractions::monic(factor)).collect())
        }
        Domain::Functions(functions) => functions::factor(functions, polynomial, budget),
        Domain::Tower(tower) => tower::factor(field, tower, polynomial, &factor_squarefree, budget),
        _ if field.characteristic() == 0 => algebraic::factor(field, polynomial, budget),
        _ => over_finite_field!(field, polynomial, budget, |finite, native, back| {
            let factors = finite.split_all(finite.by_degree(&native)?)?;
            Ok(factors.into_iter().map(|factor| factor.into_iter().map(back).collect()).collect())
        }),
    }
}

/// An order on polynomials, in which x − 1 precedes x + 1 and x − 2. A parameter counts as a large number.
pub(super) fn compare(field: &Domain, a: &[Scalar], b: &[Scalar]) -> Ordering {
    let entries = a.iter().zip(b).map(|pair| match pair {
        (Scalar::Rational(a), Scalar::Rational(b)) => a.abs_cmp(b).then_with(|| a.cmp(b)),
        (Scalar::Residue(a), Scalar::Residue(b)) => a.wrapping_neg().cmp(&b.wrapping_neg()),
        (Scalar::Function(a), Scalar::Function(b)) => {
            let [a, b] = [a, b].map(|f| functions::far_value(field.constants(), f));
            compare(field.constants(), &[a], &[b])
        }
        (Scalar::Tower(a), Scalar::Tower(b)) => compare(field, a, b),
        (a, b) => compare(&Domain::prime(field.characteristic()), &field.coordinates(a), &field.coordinates(b)),
    });
    a.len().cmp(&b.len()).then_with(|| entries.into_iter().find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
}
