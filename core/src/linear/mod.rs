//! Linear algebra on tuples of series: the span of a module, its orthogonal, and its absolute values.
//!
//! This is where the time goes, so it is compiled for each field that has tuned row operations.

mod absolute;
mod apery;
mod bruhat;
mod descent;
mod layout;
mod levels;
#[cfg(feature = "measure")]
pub(crate) mod measure;
mod module;
mod multiplier;
mod orthogonal;
mod quotient;
mod residual;
mod row;
mod span;
mod subspace;

pub(crate) use absolute::absolute_values;
pub(crate) use descent::Descent;
use layout::{Layout, NEVER};
pub(crate) use module::{Module, Presentation};
pub(crate) use orthogonal::{conductor, orthogonal};
pub(crate) use quotient::relation_count;
pub(crate) use residual::Residual;
pub(crate) use span::{Outline, gaps_from, has_value, outline};
use subspace::Subspace;
pub(crate) use subspace::dimension;

use dashu_ratio::RBig;

use crate::algebra::field::{Field, PrimeField, Rationals, SmallPrime};
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::Series;

/// A series for each branch.
pub(crate) type Tuple = Vec<Series<Scalar>>;

/// A field that stands for a [`Domain`] in the inner loops.
pub(crate) trait Tuned: Field {
    fn import(&self, a: &Scalar) -> Self::Element;
    fn export(&self, a: &Self::Element) -> Scalar;
}

impl Tuned for Rationals {
    fn import(&self, a: &Scalar) -> RBig {
        a.as_rational().clone()
    }

    fn export(&self, a: &RBig) -> Scalar {
        Scalar::Rational(a.clone())
    }
}

impl Tuned for SmallPrime {
    fn import(&self, a: &Scalar) -> u32 {
        a.as_residue() as u32
    }

    fn export(&self, a: &u32) -> Scalar {
        Scalar::Residue((*a).into())
    }
}

impl Tuned for PrimeField {
    fn import(&self, a: &Scalar) -> u64 {
        a.as_residue()
    }

    fn export(&self, a: &u64) -> Scalar {
        Scalar::Residue(*a)
    }
}

impl Tuned for Domain {
    fn import(&self, a: &Scalar) -> Scalar {
        a.clone()
    }

    fn export(&self, a: &Scalar) -> Scalar {
        a.clone()
    }
}

/// Evaluates `$body` with `$field` bound to the fastest field that stands for `$domain`.
macro_rules! with_tuned {
    ($domain:expr, |$field:ident| $body:expr) => {
        match $domain {
            $crate::algebra::number::Domain::Rationals => {
                let $field = &$crate::algebra::field::Rationals;
                $body
            }
            $crate::algebra::number::Domain::Prime(large) => {
                match &$crate::algebra::field::SmallPrime::new($crate::algebra::field::Field::characteristic(large)) {
                    Some($field) => $body,
                    None => {
                        let $field = large;
                        $body
                    }
                }
            }
            $field => $body,
        }
    };
}
use with_tuned;
