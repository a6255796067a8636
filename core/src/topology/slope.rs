//! The direction that a branch takes on a Newton polygon.

use std::cmp::Ordering;

use num_integer::Integer;

/// The ratio of the orders of X and Y along a branch, in lowest terms. The axis Y = 0 is 0 : 1 and X = 0 is 1 : 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slope {
    pub(crate) a: i64,
    pub(crate) b: i64,
}

impl Slope {
    pub(crate) const X_IS_ZERO: Slope = Slope { a: 1, b: 0 };
    pub(crate) const Y_IS_ZERO: Slope = Slope { a: 0, b: 1 };

    pub(crate) fn new(x_order: i64, y_order: i64) -> Slope {
        let common = x_order.gcd(&y_order);
        Slope { a: x_order / common, b: y_order / common }
    }

    /// The least (u, v) with a·u − b·v = 1 and v ≥ 0.
    pub(crate) fn cofactors(self) -> (i64, i64) {
        let v = (-self.b.extended_gcd(&self.a).x).rem_euclid(self.a);
        (((1 + i128::from(self.b) * i128::from(v)) / i128::from(self.a)) as i64, v)
    }
}

impl Ord for Slope {
    fn cmp(&self, other: &Slope) -> Ordering {
        (i128::from(self.b) * i128::from(other.a)).cmp(&(i128::from(other.b) * i128::from(self.a)))
    }
}

impl PartialOrd for Slope {
    fn partial_cmp(&self, other: &Slope) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
