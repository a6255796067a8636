//! Polynomials under a monomial order that is given by weights.

use super::reduction::{Over, Reduction};
use crate::Result;
use crate::algebra::polynomial::{Exponents, Monomial, Ordered, divides};

/// Two negated grades, and then the exponents from the last variable back. Of two monomials the lesser leads: that
/// of the higher grades, with ties broken reverse lexicographically.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Graded(Box<[i64]>);

impl Graded {
    pub(super) fn grade(&self, which: usize) -> i64 {
        -self.0[which]
    }

    pub(super) fn exponents(&self) -> Exponents {
        self.0[2..].iter().rev().copied().collect()
    }

    pub(super) fn divides(&self, other: &Graded) -> bool {
        divides(&self.0[2..], &other.0[2..])
    }
}

impl Monomial for Graded {
    fn times(&self, other: &Graded) -> Result<Graded> {
        Ok(Graded(self.0.iter().zip(&other.0).map(|(a, b)| a + b).collect()))
    }
}

impl Ordered for Graded {
    fn over(&self, other: &Graded) -> Option<Graded> {
        other.divides(self).then(|| Graded(self.0.iter().zip(&other.0).map(|(a, b)| a - b).collect()))
    }
}

/// A polynomial up to a constant factor, leading term first.
pub(super) type Sorted<K> = Over<K, Graded>;

pub(super) struct Ring<K> {
    pub(super) field: K,
    /// The weights of the variables in the two grades.
    pub(super) weights: [Vec<i64>; 2],
}

impl<K: Reduction> Ring<K> {
    pub(super) fn monomial(&self, exponents: &[i64]) -> Graded {
        let grade = |weights: &Vec<i64>| -weights.iter().zip(exponents).map(|(a, b)| a * b).sum::<i64>();
        Graded(self.weights.iter().map(grade).chain(exponents.iter().rev().copied()).collect())
    }

    pub(super) fn lcm(&self, a: &Graded, b: &Graded) -> Graded {
        self.monomial(&a.exponents().into_iter().zip(b.exponents()).map(|(a, b)| a.max(b)).collect::<Vec<_>>())
    }

    pub(super) fn sorted(&self, f: &Over<K>) -> Sorted<K> {
        let mut sorted = f.renamed(|exponents| self.monomial(exponents));
        self.field.shorten(&mut sorted);
        sorted
    }
}
