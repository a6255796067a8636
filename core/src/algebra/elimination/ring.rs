//! Polynomials under a monomial order that is given by weights.

use dashu_base::Gcd;
use dashu_int::IBig;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::{Exponents, Monomial, Ordered, Sparse, SparseRing, divides};
use crate::{Budget, Result};

/// An operation on two coefficients costs about as much as if each were this many words longer than it is.
const OVERHEAD_WORDS: usize = 4;
/// So many operations on words make one step of a budget: four terms with short coefficients.
const WORK_PER_STEP: usize = 64;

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

/// A polynomial up to a constant factor, leading term first. Over Q its coefficients are integers.
pub(super) type Sorted = Sparse<Graded, Scalar>;

pub(super) struct Ring {
    pub(super) field: Domain,
    /// The weights of the variables in the two grades.
    pub(super) weights: [Vec<i64>; 2],
}

impl Ring {
    pub(super) fn monomial(&self, exponents: &[i64]) -> Graded {
        let grade = |weights: &Vec<i64>| -weights.iter().zip(exponents).map(|(a, b)| a * b).sum::<i64>();
        Graded(self.weights.iter().map(grade).chain(exponents.iter().rev().copied()).collect())
    }

    pub(super) fn lcm(&self, a: &Graded, b: &Graded) -> Graded {
        self.monomial(&a.exponents().into_iter().zip(b.exponents()).map(|(a, b)| a.max(b)).collect::<Vec<_>>())
    }

    pub(super) fn sorted(&self, f: &Multivariate) -> Sorted {
        let mut sorted = f.renamed(|exponents| self.monomial(exponents));
        self.normalize(&mut sorted);
        sorted
    }

    pub(super) fn normalize(&self, f: &mut Sorted) {
        let entries = f.coefficients_mut().map(|entry| std::mem::replace(entry, Scalar::Residue(0))).collect();
        f.coefficients_mut().zip(self.field.normalized(entries)).for_each(|(entry, scaled)| *entry = scaled);
    }

    /// Cancels term `at` of `f` with a multiple of `g`, whose leading monomial divides it. Tells the work done,
    /// roughly in operations on words.
    pub(super) fn cancel(&self, f: &mut Sorted, at: usize, g: &Sorted, budget: &Budget) -> Result<usize> {
        let (field, shift) = (&self.field, f[at].0.over(&g[0].0).expect("a divisor"));
        let (scale, factor) = match (&f[at].1, &g[0].1) {
            (Scalar::Rational(a), Scalar::Rational(b)) => {
                let common = IBig::from(a.numerator().gcd(b.numerator()));
                let part = |n: &IBig| Scalar::Rational((n / &common).into());
                (Some(part(b.numerator())).filter(|scale| !field.is_one(scale)), part(&-a.numerator()))
            }
            (a, _) => (None, field.neg(a)),
        };
        let words = |a: &Scalar| OVERHEAD_WORDS + a.bits() / 64;
        let work = (f.len() + g.len()) * words(&factor) * words(&g[0].1) * field.degree();
        if let Some(scale) = &scale {
            f.coefficients_mut().for_each(|entry| *entry = field.mul(entry, scale));
        }
        SparseRing { over: field, budget }.add_multiple(f, &factor, &shift, g)?;
        budget.spend((work / WORK_PER_STEP) as u64);
        Ok(work)
    }
}
