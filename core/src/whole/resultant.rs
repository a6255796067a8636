//! A polynomial in x that vanishes under all singular points, from resultants by y.
//!
//! The order of a resultant at x = a is at least the sum of the intersection numbers on that line. On a branch,
//! v(∂f/∂y) is the conductor plus the order of dx (Dedekind). So the order of Res(f, ∂f/∂y) is at least twice the sum
//! of the δ on the line, in every characteristic.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::algebra::field::{Field, PrimeField};
use crate::algebra::number::modular::{Remainders, large_primes};
use crate::algebra::number::{Bivariate, Domain, Scalar, bivariate, fractions, integers};
use crate::algebra::polynomial::{SparseRing, Univariate};
use crate::{Budget, Result, Stage};

/// The coefficients of the powers of y, which are polynomials in x. The last is not zero.
pub(super) type Rows<E> = Vec<Vec<E>>;

pub(super) fn rows(field: &Domain, f: &Bivariate) -> Rows<Scalar> {
    bivariate::to_rows(field, &f.renamed(|&(i, j)| (j, i)))
}

/// Polynomials in x, under a budget.
struct Ring<'a, F>(&'a F, &'a Budget);

impl<F: Field> Ring<'_, F> {
    fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Result<Vec<F::Element>> {
        self.0.convolve(a, b, a.len() + b.len(), self.1)
    }

    fn power(&self, a: &[F::Element], n: usize) -> Result<Vec<F::Element>> {
        (0..n).try_fold(vec![self.0.one()], |power, _| self.mul(a, &power))
    }

    fn quotient(&self, a: Vec<F::Element>, b: &[F::Element]) -> Result<Vec<F::Element>> {
        Ok(Univariate(self.0).divide_within(a, b, self.1)?.0)
    }

    /// The remainder of `a` times the power of b's leading coefficient that makes the division exact.
    fn pseudo_remainder(&self, mut a: Rows<F::Element>, b: &Rows<F::Element>) -> Result<Rows<F::Element>> {
        let (leading, lower) = b.split_last().expect("a nonzero divisor");
        while a.len() >= b.len() {
            let top = a.pop().expect("a term");
            let shift = a.len() - lower.len();
            for (index, row) in a.iter_mut().enumerate() {
                *row = self.mul(leading, row)?;
                if index >= shift {
                    *row = Univariate(self.0).sub(row, &self.mul(&top, &lower[index - shift])?);
                }
            }
        }
        a.truncate(a.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        Ok(a)
    }

    /// The resultant of nonzero polynomials, by the subresultants of Collins and Brown. Each round lowers the degree.
    fn resultant(&self, mut a: Rows<F::Element>, mut b: Rows<F::Element>) -> Result<Vec<F::Element>> {
        let both_odd = |a: &Rows<_>, b: &Rows<_>| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let mut is_negative = a.len() < b.len() && both_odd(&a, &b);
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let (mut g, mut h) = (vec![self.0.one()], vec![self.0.one()]);
        // leadingⁿ / hⁿ⁻¹
        let next_h = |leading: &[F::Element], h: Vec<F::Element>, n: usize| match n {
            0 => Ok(h),
            _ => self.quotient(self.power(leading, n)?, &self.power(&h, n - 1)?),
        };
        while b.len() > 1 {
            self.1.check()?;
            let gap = a.len() - b.len();
            is_negative ^= both_odd(&a, &b);
            let divisor = self.mul(&g, &self.power(&h, gap)?)?;
            let remainder = self.pseudo_remainder(a, &b)?.into_iter().map(|row| self.quotient(row, &divisor));
            a = std::mem::replace(&mut b, remainder.collect::<Result<_>>()?);
            g = a[a.len() - 1].clone();
            h = next_h(&g, h, gap)?;
        }
        let Some(last) = b.first() else { return Ok(Vec::new()) };
        let resultant = next_h(last, h, a.len() - 1)?;
        Ok(if is_negative { Univariate(self.0).neg(&resultant) } else { resultant })
    }
}

fn cleared(f: &Rows<Scalar>) -> Rows<IBig> {
    let mut integers = fractions::cleared(&f.concat()).0.into_iter();
    f.iter().map(|row| integers.by_ref().take(row.len()).collect()).collect()
}

/// The resultant over the integers, from primes that keep the degrees. No coefficient of a determinant is larger than
/// the product of the sums of the absolute values in its rows, which says how many primes it takes.
fn over_integers(a: &Rows<IBig>, b: &Rows<IBig>, budget: &Budget) -> Result<Vec<IBig>> {
    let size = |f: &Rows<IBig>| f.iter().flatten().map(|entry| entry.unsigned_abs()).sum::<UBig>().bit_len();
    let width = |f: &Rows<IBig>| f.iter().map(Vec::len).max().unwrap_or(0);
    let bits = size(a) * (b.len() - 1) + size(b) * (a.len() - 1) + 2;
    let mut known = Remainders::new(width(a) * (b.len() - 1) + width(b) * (a.len() - 1) + 1);
    for p in large_primes() {
        if known.modulus.bit_len() > bits {
            break;
        }
        budget.step(Stage::Elimination, known.modulus.bit_len(), Some(bits))?;
        let field = PrimeField::new(p);
        let image = |f: &Rows<IBig>| -> Rows<u64> {
            f.iter().map(|row| Univariate(&field).trimmed(integers::residues(row, p))).collect()
        };
        let (a, b) = (image(a), image(b));
        if !a[a.len() - 1].is_empty() && !b[b.len() - 1].is_empty() {
            known.include(&Ring(&field, budget).resultant(a, b)?, p);
        }
    }
    Ok(integers::trimmed(known.values))
}

/// The resultant by y of coprime polynomials, up to a constant factor.
fn resultant(field: &Domain, a: &Bivariate, b: &Bivariate, budget: &Budget) -> Result<Vec<Scalar>> {
    // What is coprime to zero is a constant.
    if a.is_empty() || b.is_empty() {
        return Ok(vec![field.one()]);
    }
    let (a, b) = (rows(field, a), rows(field, b));
    match field {
        Domain::Rationals => Ok(fractions::monic(&over_integers(&cleared(&a), &cleared(&b), budget)?)),
        Domain::Prime(prime) => {
            let [a, b] = [a, b].map(|f| f.iter().map(|row| row.iter().map(Scalar::as_residue).collect()).collect());
            Ok(Ring(prime, budget).resultant(a, b)?.into_iter().map(Scalar::Residue).collect())
        }
        _ => Ring(field, budget).resultant(a, b),
    }
}

/// For a reduced curve, a nonzero polynomial whose order at a is at least twice the sum of the δ on the line x = a. It
/// also vanishes at vertical tangents and asymptotes.
///
/// The factors on which ∂/∂y vanishes, such as vertical lines, are taken apart: on them ∂/∂x serves.
pub(super) fn discriminant(field: &Domain, f: &Bivariate, budget: &Budget) -> Result<Vec<Scalar>> {
    let (ring, in_x) = (SparseRing { over: field, budget }, Ring(field, budget));
    let flat = bivariate::gcd(field, f, &ring.derivative(f, &1)?, budget)?;
    let rest = ring.divide_exact(f, &flat)?;
    let own = |g: &Bivariate, by: usize| resultant(field, g, &ring.derivative(g, &by)?, budget);
    let between = in_x.power(&resultant(field, &rest, &flat, budget)?, 2)?;
    in_x.mul(&in_x.mul(&between, &own(&flat, 0)?)?, &own(&rest, 1)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_resultant_is_the_product_over_the_roots() {
        let (field, budget, mut random) = (&PrimeField::new(5), &Budget::unlimited(), fastrand::Rng::with_seed(24));
        let (ring, in_x) = (Ring(field, budget), Univariate(field));
        for _ in 0..300 {
            let (count, length) = (random.usize(1..6), random.usize(..6));
            let mut any = || in_x.trimmed((0..random.usize(..3)).map(|_| random.u64(..5)).collect());
            let roots: Rows<u64> = (0..count).map(|_| any()).collect();
            let b: Rows<u64> = (0..length).map(|_| any()).chain([vec![1, 2]]).collect();
            let (mut a, mut product) = (vec![vec![1]], vec![1]);
            for root in &roots {
                a.insert(0, Vec::new());
                for k in 0..a.len() - 1 {
                    a[k] = in_x.sub(&a[k], &in_x.mul(root, &a[k + 1]));
                }
                let value = b.iter().rev().fold(Vec::new(), |value, row| in_x.add(&in_x.mul(&value, root), row));
                product = in_x.mul(&product, &value);
            }
            assert_eq!(ring.resultant(a, b).unwrap(), product);
        }
    }
}
