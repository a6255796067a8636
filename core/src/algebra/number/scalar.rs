//! The elements of the fields that are chosen at run time.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::functions::RationalFunction;
use super::number_field::Fractions;
use crate::algebra::field::bits;
use crate::{Limit, Result};

/// An element of a [`Domain`](super::Domain), always of the matching variant and in one canonical form.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scalar {
    Rational(RBig),
    Residue(u64),
    Algebraic(Algebraic),
    Function(Arc<RationalFunction<Scalar>>),
    /// A polynomial in the generator of a tower, without trailing zeros.
    Tower(Vec<Scalar>),
}

impl Scalar {
    /// About how many bits the longest integer in it has.
    pub(crate) fn bits(&self) -> usize {
        match self {
            Scalar::Rational(q) => bits(q),
            Scalar::Residue(_) => 0,
            Scalar::Algebraic(a) => a.bits(),
            Scalar::Tower(a) => a.iter().map(Scalar::bits).max().unwrap_or(0),
            Scalar::Function(f) => f.numerator.iter().chain(&f.denominator).map(Scalar::bits).max().unwrap_or(0),
        }
    }

    /// About how many words a function of a parameter fills. It is 0 for a number.
    pub(crate) fn words_of_function(&self) -> u64 {
        let Scalar::Function(f) = self else { return 0 };
        f.numerator.iter().chain(&f.denominator).map(|a| 1 + a.bits() as u64 / 64).sum()
    }

    /// Refuses a power that would be too long.
    pub(crate) fn check_power(&self, n: i64) -> Result<()> {
        if let Scalar::Function(function) = self {
            Limit::Terms
                .check((function.numerator.len().max(function.denominator.len()) - 1) as i128 * i128::from(n))?;
        }
        Limit::IntegerBits.check(self.bits().saturating_sub(1) as i128 * i128::from(n))
    }

    pub(crate) fn as_rational(&self) -> &RBig {
        match self {
            Scalar::Rational(q) => q,
            _ => unreachable!("an element of another field"),
        }
    }

    pub(crate) fn as_algebraic(&self) -> &Algebraic {
        match self {
            Scalar::Algebraic(a) => a,
            _ => unreachable!("an element of another field"),
        }
    }

    pub(crate) fn as_function(&self) -> &RationalFunction<Scalar> {
        match self {
            Scalar::Function(f) => f,
            _ => unreachable!("an element of another field"),
        }
    }

    pub(crate) fn as_tower(&self) -> &[Scalar] {
        match self {
            Scalar::Tower(a) => a,
            _ => unreachable!("an element of another field"),
        }
    }

    /// The rational that an element of Q or of Q(a) is, if it is one other than 0.
    pub(crate) fn rational_constant(&self) -> Option<&RBig> {
        match self {
            Scalar::Rational(q) => Some(q),
            Scalar::Function(f) if f.numerator.len() == 1 && f.denominator.len() == 1 => {
                f.numerator[0].rational_constant()
            }
            _ => None,
        }
    }

    pub(crate) fn as_residue(&self) -> u64 {
        match self {
            Scalar::Residue(a) => *a,
            _ => unreachable!("an element of another field"),
        }
    }
}

impl From<RationalFunction<Scalar>> for Scalar {
    fn from(function: RationalFunction<Scalar>) -> Self {
        Scalar::Function(Arc::new(function))
    }
}

/// An element of a finite extension of a prime field.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Algebraic {
    Number(Fractions),
    Finite(Vec<u64>),
}

impl Algebraic {
    pub(crate) fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// One more than its degree in the generator.
    pub(super) fn len(&self) -> usize {
        match self {
            Algebraic::Number(a) => a.numerators.len(),
            Algebraic::Finite(a) => a.len(),
        }
    }

    pub(crate) fn bits(&self) -> usize {
        match self {
            Algebraic::Number(a) => a.bits(),
            Algebraic::Finite(_) => 0,
        }
    }

    pub(super) fn fractions(&self) -> &Fractions {
        match self {
            Algebraic::Number(a) => a,
            Algebraic::Finite(_) => unreachable!("an element of another field"),
        }
    }

    pub(super) fn residues(&self) -> &Vec<u64> {
        match self {
            Algebraic::Finite(a) => a,
            Algebraic::Number(_) => unreachable!("an element of another field"),
        }
    }
}
