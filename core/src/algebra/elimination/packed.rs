//! Monomials in one machine integer, in a local order: of two the lesser leads.

use crate::algebra::polynomial::Exponents;
use crate::size::AsSize;

/// A weighted degree, and below it the exponents from the last variable back. Products are sums.
pub(super) type Packed = u128;

#[derive(Clone)]
pub(super) struct Packing {
    pub(super) weights: Vec<i64>,
    /// Of each field. Its top bit is kept clear, to catch a borrow.
    bits: usize,
    guards: Packed,
}

impl Packing {
    /// The weights must be positive.
    pub(super) fn new(weights: Vec<i64>) -> Packing {
        let bits = Packed::BITS.as_size() / (weights.len() + 1).max(3);
        let guards = (0..weights.len()).fold(0, |guards, field| guards | 1 << (bits * (field + 1) - 1));
        Packing { weights, bits, guards }
    }

    /// The product of two monomials of lower degrees still fits.
    pub(super) fn degree_limit(&self) -> i64 {
        1 << (self.bits - 2)
    }

    pub(super) fn degree_of(&self, exponents: &[i64]) -> i64 {
        let terms = self.weights.iter().zip(exponents);
        terms.fold(0i64, |degree, (weight, exponent)| degree.saturating_add(weight.saturating_mul(*exponent)))
    }

    /// The degree must be below twice the limit.
    pub(super) fn pack(&self, exponents: &[i64]) -> Packed {
        exponents
            .iter()
            .rev()
            .fold(self.degree_of(exponents) as Packed, |packed, exponent| packed << self.bits | *exponent as Packed)
    }

    pub(super) fn exponents(&self, monomial: Packed) -> Exponents {
        (0..self.weights.len()).map(|field| (monomial >> (self.bits * field) & ((1 << self.bits) - 1)) as i64).collect()
    }

    pub(super) fn degree(&self, monomial: Packed) -> i64 {
        (monomial >> (self.bits * self.weights.len())) as i64
    }

    /// What lies between the monomials of this degree and those of lower ones.
    pub(super) fn start_of(&self, degree: i64) -> Packed {
        (degree as Packed) << (self.bits * self.weights.len())
    }

    pub(super) fn divides(&self, a: Packed, b: Packed) -> bool {
        (b | self.guards).wrapping_sub(a) & self.guards == self.guards
    }

    pub(super) fn lcm(&self, a: Packed, b: Packed) -> Packed {
        self.pack(&self.exponents(a).into_iter().zip(self.exponents(b)).map(|(a, b)| a.max(b)).collect::<Vec<_>>())
    }
}
