//! Polynomials modulo a fixed one.

use super::Univariate;
use crate::algebra::field::Field;
use crate::{Budget, Result};

/// F[x]/(modulus). It is a field if the modulus is irreducible; otherwise only units may be inverted.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quotient<F: Field> {
    pub(crate) base: F,
    /// Monic, and not constant.
    pub(crate) modulus: Vec<F::Element>,
}

impl<F: Field> Quotient<F> {
    pub(crate) fn new(base: &F, modulus: &[F::Element]) -> Self {
        Quotient { base: base.clone(), modulus: modulus.to_vec() }
    }

    pub(crate) fn reduce(&self, a: &[F::Element]) -> Vec<F::Element> {
        Univariate(&self.base).divide(a, &self.modulus).1
    }

    /// The class of x.
    pub(crate) fn generator(&self) -> Vec<F::Element> {
        self.reduce(&[self.base.zero(), self.base.one()])
    }

    /// [`Field::mul`] for a modulus that may be long. Zeros of `a` cost nothing.
    pub(crate) fn product(&self, a: &[F::Element], b: &[F::Element], budget: &Budget) -> Result<Vec<F::Element>> {
        let product = self.base.convolve(a, b, a.len() + b.len(), budget)?;
        Ok(Univariate(&self.base).divide_within(product, &self.modulus, budget)?.1)
    }

    /// [`Field::pow`] for a modulus that may be long.
    pub(crate) fn power(&self, a: &[F::Element], n: u64, budget: &Budget) -> Result<Vec<F::Element>> {
        let Some(top) = n.checked_ilog2() else { return Ok(self.one()) };
        (0..top).rev().try_fold(a.to_vec(), |power, bit| {
            let square = self.product(&power, &power, budget)?;
            if n >> bit & 1 == 1 { self.product(a, &square, budget) } else { Ok(square) }
        })
    }
}

impl<F: Field> Field for Quotient<F> {
    type Element = Vec<F::Element>;

    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }

    fn integer(&self, n: i64) -> Self::Element {
        Univariate(&self.base).trimmed(vec![self.base.integer(n)])
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Univariate(&self.base).add(a, b)
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        Univariate(&self.base).neg(a)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.product(a, b, &Budget::unlimited()).expect("an unlimited budget")
    }

    fn inv(&self, a: &Self::Element) -> Self::Element {
        Univariate(&self.base).inverse_modulo(a, &self.modulus).expect("a unit")
    }
}
