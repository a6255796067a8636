//! A simple algebraic extension of a prime field, as a subfield of a fixed algebraic closure.

use std::sync::Arc;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::number_field::{Fractions, NumberField};
use super::residues::ResidueRing;
use super::scalar::{Algebraic, Scalar};
use super::{fractions, integers};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Result};

#[derive(Debug)]
pub(crate) struct Extension {
    pub(super) characteristic: u64,
    /// The monic minimal polynomial of the generator. In characteristic 0 its coefficients are integers.
    modulus: Vec<Scalar>,
    arithmetic: Arithmetic,
    /// In characteristic 0, the place of the generator among the complex roots of the modulus, in their fixed order.
    pub(super) root: usize,
    /// The fields that it was built from, each with the image of its generator.
    pub(super) subfields: Vec<(Arc<Extension>, Scalar)>,
    /// In characteristic 0, the minimal polynomial of the generator over the first subfield.
    pub(super) relative: Vec<Scalar>,
}

#[derive(Debug)]
enum Arithmetic {
    Numbers(NumberField),
    Finite(ResidueRing),
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        self.root == other.root && self.characteristic == other.characteristic && self.modulus == other.modulus
    }
}

// This lets `Arc` compare addresses first.
impl Eq for Extension {}

/// Applies an operation in the representation of the field.
macro_rules! delegate {
    ($field:expr, $operation:ident, $($operand:ident),+) => {
        match &$field.arithmetic {
            Arithmetic::Numbers(field) => Algebraic::Number(field.$operation($($operand.fractions()),+)),
            Arithmetic::Finite(field) => Algebraic::Finite(field.$operation($($operand.residues()),+)),
        }
    };
}

impl Extension {
    pub(super) fn of_numbers(modulus: Vec<IBig>, root: usize) -> Self {
        let (characteristic, coefficients) = (0, fractions::monic(&modulus));
        let arithmetic = Arithmetic::Numbers(NumberField { modulus });
        Extension {
            characteristic,
            modulus: coefficients,
            arithmetic,
            root,
            subfields: Vec::new(),
            relative: Vec::new(),
        }
    }

    pub(super) fn finite(p: u64, modulus: Vec<u64>) -> Self {
        let (characteristic, coefficients) = (p, modulus.iter().copied().map(Scalar::Residue).collect());
        let arithmetic = Arithmetic::Finite(ResidueRing::new(p, modulus));
        Extension {
            characteristic,
            modulus: coefficients,
            arithmetic,
            root: 0,
            subfields: Vec::new(),
            relative: Vec::new(),
        }
    }

    pub(crate) fn modulus(&self) -> &[Scalar] {
        &self.modulus
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(super) fn integer_modulus(&self) -> &[IBig] {
        match &self.arithmetic {
            Arithmetic::Numbers(field) => &field.modulus,
            Arithmetic::Finite(_) => unreachable!("a number field"),
        }
    }

    pub(super) fn residue_ring(&self) -> Option<&ResidueRing> {
        match &self.arithmetic {
            Arithmetic::Numbers(_) => None,
            Arithmetic::Finite(field) => Some(field),
        }
    }

    /// The image of a number field modulo a prime that does not divide its polynomial's discriminant.
    pub(super) fn modulo(&self, p: u64) -> Option<ResidueRing> {
        let ring = ResidueRing::new(p, integers::residues(self.integer_modulus(), p));
        ring.try_inverse(&Univariate(&PrimeField::new(p)).derivative(&ring.modulus)).map(|_| ring)
    }

    /// A polynomial in the generator, with coefficients in the prime field.
    pub(crate) fn element(&self, coefficients: Vec<Scalar>) -> Algebraic {
        match &self.arithmetic {
            Arithmetic::Numbers(field) => {
                let (numerators, denominator) = fractions::cleared(&coefficients);
                Algebraic::Number(field.element(numerators, denominator))
            }
            Arithmetic::Finite(field) => {
                Algebraic::Finite(field.reduce(&coefficients.iter().map(Scalar::as_residue).collect::<Vec<_>>()))
            }
        }
    }

    pub(super) fn integer(&self, n: i64) -> Algebraic {
        match &self.arithmetic {
            Arithmetic::Numbers(_) => {
                let numerators = if n == 0 { Vec::new() } else { vec![n.into()] };
                Algebraic::Number(Fractions { numerators, denominator: UBig::ONE })
            }
            Arithmetic::Finite(field) => Algebraic::Finite(field.integer(n)),
        }
    }

    pub(crate) fn coordinates(&self, a: &Algebraic) -> Vec<Scalar> {
        match a {
            Algebraic::Number(a) => {
                fractions::scaled(&a.numerators, &RBig::from_parts(IBig::ONE, a.denominator.clone()))
            }
            Algebraic::Finite(a) => a.iter().copied().map(Scalar::Residue).collect(),
        }
    }

    pub(crate) fn add(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        delegate!(self, add, a, b)
    }

    pub(crate) fn neg(&self, a: &Algebraic) -> Algebraic {
        delegate!(self, neg, a)
    }

    pub(crate) fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        delegate!(self, mul, a, b)
    }

    pub(crate) fn inv(&self, a: &Algebraic) -> Algebraic {
        delegate!(self, inv, a)
    }

    /// `a + b·c`.
    pub(super) fn add_mul(&self, a: &Algebraic, b: &Algebraic, c: &Algebraic) -> Algebraic {
        match &self.arithmetic {
            Arithmetic::Numbers(_) => self.add(a, &self.mul(b, c)),
            Arithmetic::Finite(field) => Algebraic::Finite(field.add_mul(a.residues(), b.residues(), c.residues())),
        }
    }

    pub(super) fn convolve(&self, a: &[Scalar], b: &[Scalar], length: usize, budget: &Budget) -> Result<Vec<Scalar>> {
        let rows = [a, b].map(|row| row.iter().take(length).map(Scalar::as_algebraic));
        Ok(match &self.arithmetic {
            Arithmetic::Numbers(field) => {
                let [a, b] = rows.map(|row| row.map(Algebraic::fractions).collect::<Vec<_>>());
                field
                    .convolve(&a, &b, length, budget)?
                    .into_iter()
                    .map(Algebraic::Number)
                    .map(Scalar::Algebraic)
                    .collect()
            }
            Arithmetic::Finite(field) => {
                let [a, b] = rows.map(|row| row.map(|entry| entry.residues().clone()).collect::<Vec<_>>());
                field
                    .convolve(&a, &b, length, budget)?
                    .into_iter()
                    .map(Algebraic::Finite)
                    .map(Scalar::Algebraic)
                    .collect()
            }
        })
    }
}
