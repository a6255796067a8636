//! Complex numbers in fixed point, and discs that are proved to hold a number.

use dashu_base::{Abs, BitTest, Sign};
use dashu_int::IBig;
use dashu_ratio::RBig;

/// A float is read from a disc once this many bits of its centre are sure: more than the float holds.
const SURE_BITS: usize = 64;

/// A complex number in units of 2^−precision, for a precision that the context gives.
#[derive(Clone, Debug, Default)]
pub(super) struct Point {
    pub(super) re: IBig,
    pub(super) im: IBig,
}

pub(super) fn shifted(n: IBig, by: isize) -> IBig {
    if by >= 0 { n << by.unsigned_abs() } else { n >> by.unsigned_abs() }
}

impl Point {
    pub(super) fn sub(&self, other: &Point) -> Point {
        Point { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    pub(super) fn mul(&self, other: &Point, precision: usize) -> Point {
        Point {
            re: (&self.re * &other.re - &self.im * &other.im) >> precision,
            im: (&self.re * &other.im + &self.im * &other.re) >> precision,
        }
    }

    pub(super) fn shifted(&self, by: isize) -> Point {
        Point { re: shifted(self.re.clone(), by), im: shifted(self.im.clone(), by) }
    }

    pub(super) fn bits(&self) -> usize {
        self.re.bit_len().max(self.im.bit_len())
    }

    /// At least the absolute value.
    pub(super) fn above(&self) -> IBig {
        (&self.re).abs() + (&self.im).abs()
    }

    /// At most the absolute value.
    pub(super) fn below(&self) -> IBig {
        (&self.re).abs().max((&self.im).abs())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub(super) center: Point,
    pub(super) radius: IBig,
    pub(super) precision: usize,
}

impl Ball {
    pub(super) fn integer(n: &IBig, precision: usize) -> Ball {
        Ball { center: Point { re: n << precision, im: IBig::ZERO }, radius: IBig::ZERO, precision }
    }

    pub(super) fn rational(q: &RBig, precision: usize) -> Ball {
        Ball::integer(&IBig::ONE, precision).scaled(q)
    }

    /// The same disc, at no less than this precision.
    fn at(&self, precision: usize) -> Ball {
        let more = precision.saturating_sub(self.precision);
        Ball {
            center: self.center.shifted(more as isize),
            radius: &self.radius << more,
            precision: self.precision + more,
        }
    }

    pub(super) fn add(&self, other: &Ball) -> Ball {
        let (a, b) = (self.at(other.precision), other.at(self.precision));
        let center = Point { re: a.center.re + b.center.re, im: a.center.im + b.center.im };
        Ball { center, radius: a.radius + b.radius, precision: a.precision }
    }

    pub(super) fn mul(&self, other: &Ball) -> Ball {
        let (coarse, precision) = (self.precision.min(other.precision), self.precision.max(other.precision));
        let spread = (self.center.above() + &self.radius) * &other.radius + other.center.above() * &self.radius;
        Ball { center: self.center.mul(&other.center, coarse), radius: (spread >> coarse) + 3, precision }
    }

    pub(super) fn scaled(&self, by: &RBig) -> Ball {
        let scale = |n: &IBig| n * by.numerator() / by.denominator();
        let center = Point { re: scale(&self.center.re), im: scale(&self.center.im) };
        Ball { center, radius: scale(&self.radius).abs() + 3, precision: self.precision }
    }

    /// The value of an integer polynomial.
    pub(super) fn substituted_in(&self, polynomial: &[IBig]) -> Ball {
        polynomial.iter().rev().fold(Ball::integer(&IBig::ZERO, self.precision), |value, coefficient| {
            let mut value = value.mul(self);
            value.center.re += coefficient << self.precision;
            value
        })
    }

    pub(super) fn may_be_zero(&self) -> bool {
        self.center.below() <= self.radius
    }

    pub(super) fn may_meet(&self, other: &Ball) -> bool {
        let (a, b) = (self.at(other.precision), other.at(self.precision));
        a.center.sub(&b.center).below() <= a.radius + b.radius
    }

    pub(super) fn may_be_real(&self) -> bool {
        (&self.center.im).abs() <= self.radius
    }

    pub(super) fn is_left_of_axis(&self) -> bool {
        (&self.center.re + &self.radius).sign() == Sign::Negative
    }

    /// The real and imaginary parts, once the disc is small enough for them. One that may be zero is given as zero.
    pub(super) fn floats(&self) -> Option<(f64, f64)> {
        let part = |n: &IBig| {
            let exact = RBig::from_parts(n.clone(), dashu_int::UBig::ONE << self.precision);
            if n.abs() <= self.radius { 0.0 } else { exact.to_f64().value() }
        };
        (self.radius.bit_len() + SURE_BITS < self.center.bits()).then(|| (part(&self.center.re), part(&self.center.im)))
    }
}
