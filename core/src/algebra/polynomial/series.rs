//! Sparse Laurent series that know how far they are exact.

use std::collections::BTreeMap;

use super::monomial::Exponents;
use super::precision::{EXACT, Precision};
use super::sparse::Sparse;
use crate::algebra::field::{Attained, Field};
use crate::size::AsSize;
use crate::{Budget, Limit, Result};

/// A product is a dense convolution if at least one exponent in this many has a term in the longer factor.
const SPARSENESS: usize = 4;
/// A sparse product is collected whenever it has doubled, once it has this many terms.
const UNCOLLECTED: usize = 1024;
/// The first window. Shorter ones would save less than a further attempt costs.
const FIRST_WINDOW: i64 = 8;

/// `terms + O(t^precision)`: nonzero terms below the precision, by rising exponent.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series<E> {
    pub(crate) terms: Vec<(i64, E)>,
    pub(crate) precision: Precision,
}

impl<E> Series<E> {
    pub(crate) fn zero(precision: Precision) -> Self {
        Series { terms: Vec::new(), precision }
    }

    /// The order, if a term is known.
    pub(crate) fn order(&self) -> Option<i64> {
        self.terms.first().map(|term| term.0)
    }

    /// The same, for an answer that rests on it.
    pub(crate) fn attained<F: Field<Element = E>>(&self, field: &F) -> Option<Attained<i64>> {
        self.terms.first().and_then(|(order, leading)| Attained::new(field, leading, *order))
    }

    /// What the order is at least.
    pub(crate) fn floor(&self) -> Precision {
        self.order().map_or(self.precision, Precision::Below)
    }

    /// Forgets the terms from `precision` on. A complete series that loses none stays complete.
    pub(crate) fn truncated(mut self, precision: i64) -> Self {
        let kept = self.terms.partition_point(|term| term.0 < precision);
        if kept < self.terms.len() || self.precision != EXACT {
            self.terms.truncate(kept);
            self.precision = self.precision.min(precision.into());
        }
        self
    }

    /// [`Series::truncated`], unless the precision is no bound.
    pub(crate) fn truncated_at(self, precision: Precision) -> Self {
        match precision {
            Precision::Below(end) => self.truncated(end),
            Precision::Exact => self,
        }
    }

    /// The product with t^by.
    pub(crate) fn shifted(mut self, by: i64) -> Self {
        self.terms.iter_mut().for_each(|term| term.0 += by);
        self.precision = self.precision + by;
        self
    }
}

/// Series arithmetic in which a product keeps `window` orders past its first.
pub(crate) struct SeriesRing<'a, F> {
    pub(crate) field: &'a F,
    pub(crate) window: i64,
    pub(crate) budget: &'a Budget,
}

impl<F: Field> SeriesRing<'_, F> {
    pub(crate) fn monomial(&self, coefficient: F::Element, exponent: i64) -> Series<F::Element> {
        let terms = if self.field.is_zero(&coefficient) { Vec::new() } else { vec![(exponent, coefficient)] };
        Series { terms, precision: EXACT }
    }

    /// Collects terms in any order.
    pub(crate) fn collect(&self, mut terms: Vec<(i64, F::Element)>, precision: Precision) -> Series<F::Element> {
        terms.retain(|term| precision > term.0);
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = self.field.add(&kept.1, &next.1);
            }
            same
        });
        terms.retain(|term| !self.field.is_zero(&term.1));
        Series { terms, precision }
    }

    pub(crate) fn add(&self, mut a: Series<F::Element>, b: Series<F::Element>) -> Series<F::Element> {
        a.terms.extend(b.terms);
        self.collect(a.terms, a.precision.min(b.precision))
    }

    pub(crate) fn sub(&self, a: Series<F::Element>, b: &Series<F::Element>) -> Series<F::Element> {
        self.add(a, self.scaled(b, &self.field.integer(-1)))
    }

    pub(crate) fn scaled(&self, a: &Series<F::Element>, factor: &F::Element) -> Series<F::Element> {
        if self.field.is_zero(factor) {
            return Series::zero(EXACT);
        }
        let terms = a.terms.iter().map(|(k, coefficient)| (*k, self.field.mul(coefficient, factor))).collect();
        Series { terms, precision: a.precision }
    }

    /// t times the derivative.
    pub(crate) fn euler_derivative(&self, a: &Series<F::Element>) -> Series<F::Element> {
        self.collect(
            a.terms.iter().map(|(k, c)| (*k, self.field.mul(c, &self.field.integer(*k)))).collect(),
            a.precision,
        )
    }

    pub(crate) fn mul(&self, a: &Series<F::Element>, b: &Series<F::Element>) -> Result<Series<F::Element>> {
        let known = (a.precision + b.floor()).min(b.precision + a.floor());
        let (Some(a_order), Some(b_order)) = (a.order(), b.order()) else {
            Limit::Degree.check(known.finite().unwrap_or(0))?;
            return Ok(Series::zero(known));
        };
        let order = a_order + b_order;
        Limit::Degree.check(order)?;
        let end = a.terms[a.terms.len() - 1].0 + b.terms[b.terms.len() - 1].0 + 1;
        let precision = if known == EXACT && end - order <= self.window {
            EXACT
        } else {
            known.at_most(order + self.window).into()
        };
        let length = precision.at_most(end) - order;
        let [a, b] = [a, b].map(|s| &s.terms[..s.terms.partition_point(|term| term.0 - s.terms[0].0 < length)]);
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let terms = if a.len() > 1 && length.as_size() <= SPARSENESS * b.len() {
            let product = self.field.convolve(&self.dense(a), &self.dense(b), length.as_size(), self.budget)?;
            (order..).zip(product).filter(|term| !self.field.is_zero(&term.1)).collect()
        } else {
            self.sparse_product(a, b, order + length)?
        };
        Ok(Series { terms, precision })
    }

    fn dense(&self, terms: &[(i64, F::Element)]) -> Vec<F::Element> {
        let mut dense = vec![self.field.zero(); (terms[terms.len() - 1].0 - terms[0].0 + 1).as_size()];
        terms.iter().for_each(|(k, coefficient)| dense[(k - terms[0].0).as_size()] = coefficient.clone());
        dense
    }

    fn sparse_product(
        &self,
        a: &[(i64, F::Element)],
        b: &[(i64, F::Element)],
        end: i64,
    ) -> Result<Vec<(i64, F::Element)>> {
        let mut product = Vec::new();
        let mut collected = 0;
        for (k, factor) in a {
            self.budget.check()?;
            product.extend(
                b.iter().take_while(|(l, _)| k + l < end).map(|(l, other)| (k + l, self.field.mul(factor, other))),
            );
            if product.len() > 2 * collected + UNCOLLECTED {
                product = self.collect(product, EXACT).terms;
                collected = product.len();
                Limit::Terms.check(collected)?;
            }
        }
        Ok(self.collect(product, EXACT).terms)
    }

    /// The reciprocal; a term of `a` must be known.
    pub(crate) fn inverse(&self, a: &Series<F::Element>) -> Result<Series<F::Element>> {
        let ((order, leading), tail) = a.terms.split_first().expect("a known leading term");
        let scale = self.field.inv(leading);
        if tail.is_empty() && a.precision == EXACT {
            return Ok(self.monomial(scale, -order));
        }
        let length = (a.precision - *order).at_most(self.window);
        // Long division, visiting only the exponents that occur.
        let mut remainder = BTreeMap::from([(0, self.field.one())]);
        let mut terms = Vec::new();
        while let Some((k, top)) = remainder.pop_first() {
            self.budget.check()?;
            if self.field.is_zero(&top) {
                continue;
            }
            let quotient = self.field.mul(&top, &scale);
            for (l, coefficient) in tail.iter().take_while(|(l, _)| k + l - order < length) {
                let entry = remainder.entry(k + l - order).or_insert_with(|| self.field.zero());
                *entry = self.field.sub(entry, &self.field.mul(&quotient, coefficient));
            }
            terms.push((k - order, quotient));
            Limit::Terms.check(terms.len())?;
        }
        Ok(Series { terms, precision: (length - order).into() })
    }

    /// A power; for a negative one a term of `a` must be known.
    pub(crate) fn power(&self, a: &Series<F::Element>, n: i64) -> Result<Series<F::Element>> {
        if n <= 0 {
            return if n == 0 { Ok(self.monomial(self.field.one(), 0)) } else { self.power(&self.inverse(a)?, -n) };
        }
        (0..n.ilog2()).rev().try_fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if n >> bit & 1 == 1 { self.mul(&square, a) } else { Ok(square) }
        })
    }

    /// A polynomial at these series.
    pub(crate) fn substitute(
        &self,
        f: &Sparse<Exponents, F::Element>,
        values: &[Series<F::Element>],
    ) -> Result<Series<F::Element>> {
        let mut sum = Series::zero(EXACT);
        for (exponents, coefficient) in f.iter() {
            let mut product = None;
            for (value, exponent) in values.iter().zip(exponents).filter(|(_, exponent)| **exponent != 0) {
                let power = self.power(value, *exponent)?;
                product = Some(match product {
                    Some(product) => self.mul(&product, &power)?,
                    None => power,
                });
            }
            let product = product.unwrap_or_else(|| self.monomial(self.field.one(), 0));
            sum = self.add(sum, self.scaled(&product, coefficient));
        }
        Ok(sum)
    }
}

/// The first success of an attempt at windows from `first` on, each twice the one before. The limit on degrees
/// bounds their number.
pub(crate) fn widening<T>(first: i64, mut attempt: impl FnMut(i64) -> Result<Option<T>>) -> Result<T> {
    let mut window = (first.max(FIRST_WINDOW) as u64).next_power_of_two() as i64;
    loop {
        Limit::Degree.check(window)?;
        if let Some(found) = attempt(window)? {
            return Ok(found);
        }
        window *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::PrimeField;

    #[test]
    fn what_a_truncated_product_claims_to_know_is_true() {
        let (field, budget, mut random) = (&PrimeField::new(5), &Budget::unlimited(), fastrand::Rng::with_seed(6));
        let wide = SeriesRing { field, window: 1000, budget };
        for _ in 0..1000 {
            let [a, b] = [(); 2].map(|()| {
                let (count, spread) = (random.usize(..8), *random.choice(&[6, 40]).unwrap());
                wide.collect((0..count).map(|_| (random.i64(-3..spread), random.u64(..5))).collect(), EXACT)
            });
            let plain = a.terms.iter().flat_map(|(i, a)| b.terms.iter().map(move |(j, b)| (i + j, a * b % 5)));
            let plain = wide.collect(plain.collect(), EXACT);
            let ring = SeriesRing { window: random.i64(1..20), ..wide };
            let short = a.truncated(random.i64(-3..20));
            let product = ring.mul(&short, &b).unwrap();
            assert_eq!(product, wide.collect(plain.terms, product.precision));
            if short.order().is_some() {
                let one = wide.mul(&short, &ring.inverse(&short).unwrap()).unwrap();
                assert_eq!(one.terms, [(0, 1)]);
            }
        }
    }
}
