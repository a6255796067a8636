//! How far a series is known.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

/// An exponent below which all is known, or no such bound. Sums and multiples saturate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precision {
    Below(i64),
    Exact,
}

/// The precision of a series that is complete.
pub(crate) const EXACT: Precision = Precision::Exact;

impl Precision {
    pub(crate) fn finite(self) -> Option<i64> {
        match self {
            Precision::Below(end) => Some(end),
            Precision::Exact => None,
        }
    }

    /// The lesser of it and an exponent.
    pub(crate) fn at_most(self, most: i64) -> i64 {
        self.finite().map_or(most, |end| end.min(most))
    }

    fn map(self, change: impl FnOnce(i64) -> i64) -> Precision {
        self.finite().map_or(EXACT, |end| Precision::Below(change(end)))
    }
}

impl From<i64> for Precision {
    fn from(end: i64) -> Self {
        Precision::Below(end)
    }
}

impl PartialEq<i64> for Precision {
    fn eq(&self, exponent: &i64) -> bool {
        *self == Precision::Below(*exponent)
    }
}

impl PartialOrd<i64> for Precision {
    fn partial_cmp(&self, exponent: &i64) -> Option<Ordering> {
        Some(self.cmp(&Precision::Below(*exponent)))
    }
}

impl Add for Precision {
    type Output = Precision;

    fn add(self, other: Precision) -> Precision {
        other.finite().map_or(EXACT, |by| self + by)
    }
}

impl Add<i64> for Precision {
    type Output = Precision;

    fn add(self, by: i64) -> Precision {
        self.map(|end| end.saturating_add(by))
    }
}

impl Sub<i64> for Precision {
    type Output = Precision;

    fn sub(self, by: i64) -> Precision {
        self.map(|end| end.saturating_sub(by))
    }
}

/// What the order of a power is at least. The power 0 is 1, even of a series that is zero.
impl Mul<i64> for Precision {
    type Output = Precision;

    fn mul(self, times: i64) -> Precision {
        if times == 0 { Precision::Below(0) } else { self.map(|end| end.saturating_mul(times)) }
    }
}
