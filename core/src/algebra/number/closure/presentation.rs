//! A small monic integer polynomial for the field that a rational polynomial defines.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::ball::Ball;
use crate::Result;
use crate::algebra::field::{Field, Rationals};
use crate::algebra::number::{Domain, Scalar, integers};
use crate::size::AsSize;

/// The prime exponents of the perfect powers that are looked for. Higher ones hardly occur.
const EXPONENTS: [usize; 4] = [2, 3, 5, 7];
/// Larger factors are only found if they make up a perfect power. One that is missed costs beauty, not truth.
const TRIAL_BOUND: u64 = 2000;

/// The roots of the given polynomial are shift + θ/scale for the roots θ of `modulus`, in the same order.
pub(super) struct Presentation {
    pub(super) modulus: Vec<IBig>,
    scale: RBig,
    shift: RBig,
}

/// Pairs (base, exponent) whose product is n.
fn powers_in(mut n: UBig) -> Vec<(UBig, usize)> {
    let mut powers = Vec::new();
    for p in 2..TRIAL_BOUND {
        if n.is_one() {
            return powers;
        } else if &n % p == 0 {
            powers.push((p.into(), n.remove(&p.into()).expect("a nonzero number")));
        }
    }
    let mut exponent = 1;
    for k in EXPONENTS {
        while n.bit_len() > TRIAL_BOUND.ilog2().as_size() * k
            && let root = n.nth_root(k)
            && root.pow(k) == n
        {
            (n, exponent) = (root, exponent * k);
        }
    }
    powers.extend((!n.is_one()).then_some((n, exponent)));
    powers
}

impl Presentation {
    /// Of a monic polynomial. A quadratic becomes θ² − d.
    pub(super) fn of(monic: &[Scalar]) -> Presentation {
        let mut falling: Vec<RBig> = monic.iter().rev().map(|entry| entry.as_rational().clone()).collect();
        let (mut scale, mut shift) = (RBig::ONE, RBig::ZERO);
        if let [_, linear, constant] = &mut falling[..] {
            shift = -std::mem::take(linear) / RBig::from(2);
            *constant -= &shift * &shift;
        }
        let mut rescale = |falling: &mut [RBig], by: RBig| {
            (0..).zip(falling).for_each(|(k, entry)| *entry *= Rationals.pow(&by, k));
            scale *= by;
        };
        for k in 1..falling.len() {
            for (base, exponent) in powers_in(falling[k].denominator().clone()) {
                rescale(&mut falling, base.pow(exponent.div_ceil(k)).into());
            }
        }
        let numerators = |falling: &[RBig]| falling.iter().rev().map(|q| q.numerator().clone()).collect::<Vec<_>>();
        for (base, _) in powers_in(integers::content(&numerators(&falling[1..]), UBig::ZERO).max(UBig::ONE)) {
            let room = |(k, entry): (usize, &RBig)| Some(entry.numerator().unsigned_abs().remove(&base)? / k);
            let exponent = falling.iter().enumerate().skip(1).filter_map(room).min().unwrap_or(0);
            rescale(&mut falling, RBig::from_parts(IBig::ONE, base.pow(exponent)));
        }
        Presentation { modulus: numerators(&falling), scale, shift }
    }

    /// The root of the given polynomial, in a field whose generator is θ.
    pub(super) fn root_in(&self, field: &Domain) -> Scalar {
        field.with_coordinates(vec![Scalar::Rational(self.shift.clone()), Scalar::Rational(RBig::ONE / &self.scale)])
    }

    /// The monic polynomial whose roots are the θ for the roots of a divisor. The degree must be above 2.
    pub(super) fn rescaled(&self, field: &Domain, monic: &[Scalar]) -> Result<Vec<Scalar>> {
        let power = |k: usize| field.rational(&Rationals.pow(&self.scale, (monic.len() - 1 - k) as u64));
        monic.iter().enumerate().map(|(k, entry)| Ok(field.mul(entry, &power(k)?))).collect()
    }

    pub(super) fn to_generator(&self, root: &Ball) -> Ball {
        root.add(&Ball::rational(&-&self.shift, root.precision)).scaled(&self.scale)
    }

    pub(super) fn to_root(&self, generator: &Ball) -> Ball {
        generator.scaled(&(RBig::ONE / &self.scale)).add(&Ball::rational(&self.shift, generator.precision))
    }
}
