//! The monomials that a sparse polynomial can be made of.

use crate::Result;

/// A product of powers of variables. Its order is that in which terms are kept.
pub(crate) trait Monomial: Clone + Ord {
    fn times(&self, other: &Self) -> Result<Self>;
}

/// A monomial whose variables have names.
pub(crate) trait Named: Monomial {
    type Variable;

    /// The exponent of a variable that occurs, and the monomial with one factor of it less.
    fn lowered(&self, variable: &Self::Variable) -> Option<(i64, Self)>;
}

/// A monomial whose order is kept by multiplication.
pub(crate) trait Ordered: Monomial {
    /// The quotient, if `other` divides it.
    fn over(&self, other: &Self) -> Option<Self>;
}

/// A monomial in the lexicographic order.
pub(crate) trait Lexicographic: Ordered {
    fn lcm(&self, other: &Self) -> Self;
}

/// The exponents of a fixed number of variables.
pub(crate) type Exponents = Vec<i64>;

/// The exponents of a power of one of `count` variables.
pub(crate) fn power_of(variable: usize, exponent: i64, count: usize) -> Exponents {
    (0..count).map(|index| if index == variable { exponent } else { 0 }).collect()
}

pub(crate) fn divides(a: &[i64], b: &[i64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl Monomial for Exponents {
    fn times(&self, other: &Self) -> Result<Self> {
        Ok(self.iter().zip(other).map(|(a, b)| a + b).collect())
    }
}

impl Named for Exponents {
    type Variable = usize;

    fn lowered(&self, &variable: &usize) -> Option<(i64, Self)> {
        let mut lower = self.clone();
        lower[variable] -= 1;
        (self[variable] != 0).then_some((self[variable], lower))
    }
}

impl Ordered for Exponents {
    fn over(&self, other: &Self) -> Option<Self> {
        divides(other, self).then(|| self.iter().zip(other).map(|(a, b)| a - b).collect())
    }
}

impl Lexicographic for Exponents {
    fn lcm(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| *a.max(b)).collect()
    }
}

/// The exponents of two variables, which need no allocation.
impl Monomial for (i64, i64) {
    fn times(&self, other: &Self) -> Result<Self> {
        Ok((self.0 + other.0, self.1 + other.1))
    }
}

impl Named for (i64, i64) {
    type Variable = usize;

    fn lowered(&self, &variable: &usize) -> Option<(i64, Self)> {
        let (i, j) = *self;
        Some(if variable == 0 { (i, (i - 1, j)) } else { (j, (i, j - 1)) }).filter(|lowered| lowered.0 != 0)
    }
}

impl Ordered for (i64, i64) {
    fn over(&self, other: &Self) -> Option<Self> {
        (other.0 <= self.0 && other.1 <= self.1).then_some((self.0 - other.0, self.1 - other.1))
    }
}

impl Lexicographic for (i64, i64) {
    fn lcm(&self, other: &Self) -> Self {
        (self.0.max(other.0), self.1.max(other.1))
    }
}
