//! Sums of products of polynomials, and exact quotients, which is where the time goes.

use std::collections::BTreeMap;

use dashu_base::DivRem;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Space;
use crate::algebra::number::integers::lcm;
use crate::algebra::number::{Domain, Multivariate, Scalar, fractions};
use crate::algebra::polynomial::{Exponents, Monomial, Ordered, divides};
use crate::{Limit, Result};

/// The budget is checked once for this many products of terms, so that its steps measure the work.
const PRODUCTS_PER_CHECK: usize = 256;

/// Monomials as integers in a mixed radix. Their order is kept, and a product is a sum.
struct Packing(Vec<u128>);

impl Packing {
    /// For all the products, unless they need more than 128 bits.
    fn new(pairs: &[(&Multivariate, &Multivariate)], variables: usize) -> Option<Packing> {
        let (mut places, mut size) = (vec![0; variables], 1u128);
        for variable in (0..variables).rev() {
            let degree = pairs.iter().map(|(f, g)| f.degree_in(variable) + g.degree_in(variable)).max()?;
            places[variable] = size;
            size = size.checked_mul(degree as u128 + 1)?;
        }
        Some(Packing(places))
    }

    /// The terms with integer coefficients, and what they are to be divided by.
    fn pack(&self, f: &Multivariate) -> (Vec<(u128, IBig)>, UBig) {
        let denominator = fractions::common_denominator(f.iter().map(|term| &term.1));
        let term = |(exponents, a): &(Exponents, Scalar)| {
            let (key, a) = (exponents.iter().zip(&self.0).map(|(k, place)| *k as u128 * place).sum(), a.as_rational());
            (key, &denominator / a.denominator() * a.numerator())
        };
        (f.iter().map(term).collect(), denominator)
    }

    fn unpack(&self, mut key: u128) -> Exponents {
        let mut exponents = vec![0; self.0.len()];
        for (exponent, place) in exponents.iter_mut().zip(&self.0) {
            if key >= *place {
                (*exponent, key) = ((key / place) as i64, key % place);
            }
        }
        exponents
    }
}

impl Space<'_> {
    pub(crate) fn product(&self, f: &Multivariate, g: &Multivariate) -> Result<Multivariate> {
        self.products(&[(f, g)])
    }

    /// Σ f·g.
    pub(super) fn products(&self, pairs: &[(&Multivariate, &Multivariate)]) -> Result<Multivariate> {
        let is_long = pairs.iter().any(|(f, g)| f.len().min(g.len()) > 1);
        if is_long
            && *self.field == Domain::Rationals
            && let Some(packing) = Packing::new(pairs, self.variables)
        {
            return self.integer_products(pairs, &packing);
        }
        let terms = pairs.iter().flat_map(|(f, g)| f.iter().flat_map(move |a| g.iter().map(move |b| (a, b))));
        let times = |a, b| crate::algebra::field::Field::mul(self.field, a, b);
        self.ring().collect(terms.map(|((m, a), (n, b))| Ok((m.times(n)?, times(a, b)))))
    }

    /// f/g, if that is a polynomial. `g` must be normalized, so that over Q it divides in the integers (Gauss).
    pub(super) fn quotient(&self, f: &Multivariate, g: &Multivariate) -> Result<Option<Multivariate>> {
        let degrees =
            |f: &Multivariate| (0..self.variables).map(|variable| f.degree_in(variable)).collect::<Exponents>();
        let Some(most) = degrees(f).over(&degrees(g)) else { return Ok(None) };
        let packing = Packing::new(&[(f, &Multivariate::default())], self.variables);
        let Some(packing) = packing.filter(|_| *self.field == Domain::Rationals) else {
            return self.ring().divide(f, g);
        };
        let ((dividend, denominator), (divisor, _)) = (packing.pack(f), packing.pack(g));
        let (((top, leading), lower), (top_exponents, _)) = (divisor.split_last().expect("a divisor"), &g[g.len() - 1]);
        let (mut remainder, mut terms) = (dividend.into_iter().collect::<BTreeMap<_, _>>(), Vec::new());
        while let Some((key, entry)) = remainder.pop_last() {
            if entry.is_zero() {
                continue;
            }
            let shift = packing.unpack(key).over(top_exponents).filter(|shift| divides(shift, &most));
            let (factor, left) = entry.div_rem(leading);
            let Some(shift) = shift.filter(|_| left.is_zero()) else { return Ok(None) };
            self.budget.check()?;
            lower.iter().for_each(|(other, b)| *remainder.entry(key - top + other).or_default() -= &factor * b);
            terms.push((shift, factor));
        }
        let term = |(shift, factor)| (shift, Scalar::Rational(RBig::from_parts(factor, denominator.clone())));
        Ok(Some(terms.into_iter().rev().map(term).collect()))
    }

    /// Over one denominator, so that only the finished coefficients are put in lowest terms.
    fn integer_products(&self, pairs: &[(&Multivariate, &Multivariate)], packing: &Packing) -> Result<Multivariate> {
        let mut packed = Vec::with_capacity(pairs.len());
        for (f, g) in pairs {
            let [(short, first), (long, second)] =
                if f.len() < g.len() { [f, g] } else { [g, f] }.map(|f| packing.pack(f));
            packed.push((short, long, first * second));
        }
        let denominator = packed.iter().fold(UBig::ONE, |common, pair| lcm(common, &pair.2));
        let mut sums = BTreeMap::<u128, IBig>::new();
        for (short, long, own) in &packed {
            let scale = &denominator / own;
            for (m, a) in short {
                let a = a * &scale;
                for chunk in long.chunks(PRODUCTS_PER_CHECK) {
                    self.budget.check()?;
                    chunk.iter().for_each(|(n, b)| *sums.entry(m + n).or_default() += &a * b);
                }
                Limit::Terms.check(sums.len())?;
            }
        }
        let term = |(key, sum)| (packing.unpack(key), Scalar::Rational(RBig::from_parts(sum, denominator.clone())));
        Ok(sums.into_iter().filter(|entry| !entry.1.is_zero()).map(term).collect())
    }
}
