//! What Buchberger's algorithm needs of its coefficients, and how a field provides it.

use dashu_base::Gcd;
use dashu_int::IBig;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::{Coefficients, Exponents, Ordered, Sparse, SparseRing};
use crate::{Budget, Result};

/// An operation on two coefficients costs about as much as if each were this many words longer than it is.
const OVERHEAD_WORDS: usize = 4;
/// So many operations on words make one step of a budget: four terms with short coefficients.
const WORK_PER_STEP: usize = 64;

/// A polynomial in several variables over K.
pub(crate) type Over<K, M = Exponents> = Sparse<M, <K as Coefficients>::Coefficient>;

/// A field, or something that acts as one. In the second case a coefficient that is not written as 0 may still be so.
pub(crate) trait Reduction: Coefficients + Clone {
    /// The field of the polynomials that [`Reduction::polynomial`] takes.
    fn scalars(&self) -> &Domain;

    fn polynomial(&self, f: &Multivariate) -> Over<Self>;

    /// Whether a coefficient that is not written as 0 is nonzero.
    fn is_nonzero(&self, _: &Self::Coefficient) -> Result<bool> {
        Ok(true)
    }

    /// Makes a polynomial fit to reduce others by its first term. If that term proves zero, drops it and gives false.
    fn prepare<M: Ordered>(&self, _: &mut Over<Self, M>) -> Result<bool> {
        Ok(true)
    }

    /// Scales a polynomial so that its coefficients are short.
    fn shorten<M: Ordered>(&self, _: &mut Over<Self, M>) {}

    /// Cancels term `at` of `f` with a multiple of a prepared `g`, whose first monomial divides it. Tells the work done,
    /// roughly in operations on words.
    fn cancel<M: Ordered>(&self, f: &mut Over<Self, M>, at: usize, g: &Over<Self, M>, budget: &Budget)
    -> Result<usize>;

    /// Whether a polynomial is nonzero at the origin.
    fn is_unit_at_origin(&self, f: &Over<Self>) -> Result<bool> {
        Ok(f.is_unit() && self.is_nonzero(&f[0].1)?)
    }
}

/// Over Q the coefficients stay integers.
impl Reduction for Domain {
    fn scalars(&self) -> &Domain {
        self
    }

    fn polynomial(&self, f: &Multivariate) -> Multivariate {
        f.clone()
    }

    fn shorten<M: Ordered>(&self, f: &mut Over<Self, M>) {
        let entries = f.coefficients_mut().map(|entry| std::mem::replace(entry, Scalar::Residue(0))).collect();
        f.coefficients_mut().zip(self.normalized(entries)).for_each(|(entry, scaled)| *entry = scaled);
    }

    fn cancel<M: Ordered>(
        &self,
        f: &mut Over<Self, M>,
        at: usize,
        g: &Over<Self, M>,
        budget: &Budget,
    ) -> Result<usize> {
        let (field, shift) = (self, f[at].0.over(&g[0].0).expect("a divisor"));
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
