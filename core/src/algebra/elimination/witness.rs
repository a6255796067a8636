//! A quick proof that equations over Q have a curve of solutions through the origin.
//!
//! An overdetermined system has a Gröbner basis with small coefficients, but the way to it passes through huge ones.
//! So the basis is guessed modulo a prime and added to the equations. Whatever the guess is worth, a curve that
//! satisfies the longer system satisfies the given one.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::global::Saturation;
use crate::algebra::number::modular::{self, large_primes};
use crate::algebra::number::{Domain, Multivariate, Scalar, fractions, integers};
use crate::{Budget, Result};

/// Whether such a curve, on which a coordinate is not zero, is found within `work`. False proves nothing.
pub(crate) fn witnesses_curve(
    equations: &[Multivariate],
    coordinate: usize,
    work: usize,
    budget: &Budget,
) -> Result<bool> {
    let (p, count) = (large_primes().next().expect("a prime"), equations[0].variable_count());
    let saturated = |field: &Domain, equations: &[Multivariate]| {
        let found = Saturation::new(field, equations, &Multivariate::variable(field, coordinate, count))
            .advance(work, budget)?;
        Ok::<_, crate::Error>(found.filter(|basis| !basis.iter().any(Multivariate::is_unit)))
    };
    let image = |f: &Multivariate| {
        let numerators = fractions::cleared(&f.iter().map(|term| term.1.clone()).collect::<Vec<_>>()).0;
        let terms = f.iter().zip(integers::residues(&numerators, p)).filter(|term| term.1 != 0);
        terms.map(|(term, residue)| (term.0.clone(), Scalar::Residue(residue))).collect()
    };
    let Some(basis) = saturated(&Domain::prime(p), &equations.iter().map(image).collect::<Vec<_>>())? else {
        return Ok(false);
    };
    let lifted = |f: Multivariate| {
        let residues: Vec<IBig> = f.iter().map(|term| term.1.as_residue().into()).collect();
        let terms =
            f.into_iter().zip(modular::fractions(&residues, &p.into())?.0).map(|((mut exponents, _), numerator)| {
                exponents[coordinate] = exponents.pop().expect("the variable that stands for the coordinate");
                (exponents, Scalar::Rational(RBig::from(numerator)))
            });
        Some(terms.collect())
    };
    let guesses = basis.into_iter().filter(|f| f.iter().all(|term| term.0[coordinate] == 0)).filter_map(lifted);
    Ok(saturated(&Domain::Rationals, &guesses.chain(equations.to_vec()).collect::<Vec<_>>())?.is_some())
}
