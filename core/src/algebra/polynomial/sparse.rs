//! Sparse polynomials in several variables: the one implementation, for every kind of monomial and coefficient.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Deref;

use super::monomial::{Exponents, Lexicographic, Monomial, Named, Ordered};
use crate::algebra::field::Field;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result, Stage};

/// Short coefficients are added up this many at a time between checks of the budget.
const TERMS_PER_CHECK: usize = 64;

/// The arithmetic of coefficients. Unlike a field's it may fail, as constants from two fields need a third.
pub(crate) trait Coefficients {
    type Coefficient: Clone;

    fn vanishes(&self, a: &Self::Coefficient) -> bool;
    fn whole(&self, n: i64) -> Self::Coefficient;
    fn plus(&self, a: &Self::Coefficient, b: &Self::Coefficient) -> Result<Self::Coefficient>;
    fn times(&self, a: &Self::Coefficient, b: &Self::Coefficient) -> Result<Self::Coefficient>;

    /// Whether one operation on it is worth a check of the budget.
    fn is_long(&self, _: &Self::Coefficient) -> bool {
        false
    }

    /// Brings the coefficients of one polynomial into one characteristic.
    fn align<M>(&self, _: &mut [(M, Self::Coefficient)]) -> Result<()> {
        Ok(())
    }
}

impl<F: Field> Coefficients for F {
    type Coefficient = F::Element;

    fn vanishes(&self, a: &F::Element) -> bool {
        self.is_zero(a)
    }

    fn whole(&self, n: i64) -> F::Element {
        self.integer(n)
    }

    fn plus(&self, a: &F::Element, b: &F::Element) -> Result<F::Element> {
        Ok(self.add(a, b))
    }

    fn times(&self, a: &F::Element, b: &F::Element) -> Result<F::Element> {
        Ok(self.mul(a, b))
    }
}

/// Terms with nonzero coefficients, by rising monomial. It reads as a slice of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sparse<M, C>(Vec<(M, C)>);

impl<M, C> Default for Sparse<M, C> {
    fn default() -> Self {
        Sparse(Vec::new())
    }
}

impl<M, C> Deref for Sparse<M, C> {
    type Target = [(M, C)];

    fn deref(&self) -> &[(M, C)] {
        &self.0
    }
}

impl<M, C> IntoIterator for Sparse<M, C> {
    type Item = (M, C);
    type IntoIter = std::vec::IntoIter<(M, C)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// From terms in any order, whose monomials must be distinct and whose coefficients nonzero.
impl<M: Ord, C> FromIterator<(M, C)> for Sparse<M, C> {
    fn from_iter<I: IntoIterator<Item = (M, C)>>(terms: I) -> Self {
        Sparse::sorted(terms.into_iter().collect())
    }
}

impl<M: Ord, C> Sparse<M, C> {
    fn sorted(mut terms: Vec<(M, C)>) -> Self {
        terms.arrange_by(|a, b| a.0.cmp(&b.0));
        Sparse(terms)
    }

    /// One term, whose coefficient must not be zero.
    pub(crate) fn term(monomial: M, coefficient: C) -> Self {
        Sparse(vec![(monomial, coefficient)])
    }

    pub(crate) fn coefficient(&self, monomial: &M) -> Option<&C> {
        self.binary_search_by(|term| term.0.cmp(monomial)).ok().map(|at| &self[at].1)
    }

    pub(crate) fn monomials(&self) -> impl DoubleEndedIterator<Item = &M> {
        self.iter().map(|term| &term.0)
    }

    /// The coefficients, which must stay nonzero.
    pub(crate) fn coefficients_mut(&mut self) -> impl Iterator<Item = &mut C> {
        self.0.iter_mut().map(|term| &mut term.1)
    }

    /// With its monomials renamed, one to one.
    pub(crate) fn renamed<N: Ord>(&self, rename: impl Fn(&M) -> N) -> Sparse<N, C>
    where
        C: Clone,
    {
        self.iter().map(|(monomial, a)| (rename(monomial), a.clone())).collect()
    }
}

impl<C> Sparse<Exponents, C> {
    /// The largest degree of a term; 0 for zero.
    pub(crate) fn degree(&self) -> i64 {
        self.monomials().map(|exponents| exponents.iter().sum()).max().unwrap_or(0)
    }

    /// The least degree of a term; 0 for zero.
    pub(crate) fn order(&self) -> i64 {
        self.monomials().map(|exponents| exponents.iter().sum()).min().unwrap_or(0)
    }

    /// Whether it is nonzero at the origin.
    pub(crate) fn is_unit(&self) -> bool {
        self.first().is_some_and(|term| term.0.iter().all(|exponent| *exponent == 0))
    }
}

impl<C> Sparse<(i64, i64), C> {
    /// Whether it is nonzero at the origin.
    pub(crate) fn is_unit(&self) -> bool {
        self.first().is_some_and(|term| term.0 == (0, 0))
    }
}

/// The arithmetic of sparse polynomials.
pub(crate) struct SparseRing<'a, K> {
    pub(crate) over: &'a K,
    pub(crate) budget: &'a Budget,
}

type Over<M, K> = Sparse<M, <K as Coefficients>::Coefficient>;

impl<K: Coefficients> SparseRing<'_, K> {
    /// Adds up terms in any order.
    pub(crate) fn collect<M: Monomial>(
        &self,
        terms: impl IntoIterator<Item = Result<(M, K::Coefficient)>>,
    ) -> Result<Over<M, K>> {
        self.collect_from(&mut terms.into_iter())
    }

    // Not generic in the iterator, so that it is compiled once for each kind of polynomial.
    fn collect_from<M: Monomial>(
        &self,
        terms: &mut dyn Iterator<Item = Result<(M, K::Coefficient)>>,
    ) -> Result<Over<M, K>> {
        let mut sums = BTreeMap::new();
        for (count, term) in (1..).zip(terms) {
            let (monomial, coefficient) = term?;
            if count % TERMS_PER_CHECK == 0 || self.over.is_long(&coefficient) {
                self.budget.step(Stage::Expanding, count, None)?;
                Limit::Terms.check(sums.len())?;
            }
            match sums.entry(monomial) {
                Entry::Vacant(entry) => drop(entry.insert(coefficient)),
                Entry::Occupied(mut entry) => drop(entry.insert(self.over.plus(entry.get(), &coefficient)?)),
            }
        }
        let mut terms: Vec<_> = sums.into_iter().collect();
        self.over.align(&mut terms)?;
        terms.retain(|term| !self.over.vanishes(&term.1));
        Ok(Sparse(terms))
    }

    pub(crate) fn sum<M: Monomial>(&self, parts: impl IntoIterator<Item = Over<M, K>>) -> Result<Over<M, K>> {
        self.collect(parts.into_iter().flatten().map(Ok))
    }

    pub(crate) fn scaled<M: Monomial>(&self, f: &Over<M, K>, factor: &K::Coefficient) -> Result<Over<M, K>> {
        let mut terms = Vec::with_capacity(f.len());
        for (monomial, a) in f.iter() {
            let product = self.over.times(a, factor)?;
            if !self.over.vanishes(&product) {
                terms.push((monomial.clone(), product));
            }
        }
        Ok(Sparse(terms))
    }

    pub(crate) fn sub<M: Monomial>(&self, f: Over<M, K>, g: &Over<M, K>) -> Result<Over<M, K>> {
        self.sum([f, self.scaled(g, &self.over.whole(-1))?])
    }

    pub(crate) fn mul<M: Monomial>(&self, f: &Over<M, K>, g: &Over<M, K>) -> Result<Over<M, K>> {
        let product = |(m, a): &(M, _), (n, b): &(M, _)| Ok((m.times(n)?, self.over.times(a, b)?));
        if let ([left], [right]) = (&f[..], &g[..]) {
            let (monomial, a) = product(left, right)?;
            return Ok(if self.over.vanishes(&a) { Sparse::default() } else { Sparse::term(monomial, a) });
        }
        self.collect(f.iter().flat_map(|left| g.iter().map(move |right| product(left, right))))
    }

    /// `n` must be positive.
    pub(crate) fn power<M: Monomial>(&self, f: &Over<M, K>, n: i64) -> Result<Over<M, K>> {
        let mut power = f.clone();
        for bit in (0..n.ilog2()).rev() {
            power = self.mul(&power, &power)?;
            if n >> bit & 1 == 1 {
                power = self.mul(&power, f)?;
            }
        }
        Ok(power)
    }

    pub(crate) fn derivative<M: Named>(&self, f: &Over<M, K>, by: &M::Variable) -> Result<Over<M, K>> {
        self.collect(f.iter().filter_map(|(monomial, a)| {
            let (exponent, lower) = monomial.lowered(by)?;
            Some(self.over.times(a, &self.over.whole(exponent)).map(|a| (lower, a)))
        }))
    }
}

impl<F: Field> SparseRing<'_, F> {
    /// `f += factor · shift · g`, in one pass. `factor` must not be zero.
    pub(crate) fn add_multiple<M: Ordered>(
        &self,
        f: &mut Sparse<M, F::Element>,
        factor: &F::Element,
        shift: &M,
        g: &Sparse<M, F::Element>,
    ) -> Result<()> {
        let Some(first) = g.first() else { return Ok(()) };
        let start = first.0.times(shift)?;
        let untouched = f.partition_point(|term| term.0 < start);
        let mut rest = f.0.split_off(untouched).into_iter().peekable();
        for (monomial, a) in g.iter() {
            let (monomial, mut a) = (monomial.times(shift)?, self.over.mul(a, factor));
            while let Some(term) = rest.next_if(|term| term.0 <= monomial) {
                if term.0 == monomial {
                    a = self.over.add(&a, &term.1);
                } else {
                    f.0.push(term);
                }
            }
            if !self.over.is_zero(&a) {
                f.0.push((monomial, a));
            }
        }
        f.0.extend(rest);
        Ok(())
    }

    /// f/g, if that is a polynomial; `g` must not be zero. The degrees of a quotient in each variable are known
    /// beforehand, which bounds the steps.
    pub(crate) fn divide<M: Lexicographic>(
        &self,
        f: &Sparse<M, F::Element>,
        g: &Sparse<M, F::Element>,
    ) -> Result<Option<Sparse<M, F::Element>>> {
        let (field, ((top, leading), lower)) = (self.over, g.split_last().expect("a nonzero divisor"));
        let degrees = |f: &Sparse<M, _>| f.monomials().cloned().reduce(|a, b| a.lcm(&b));
        let Some(of_f) = degrees(f) else { return Ok(Some(Sparse::default())) };
        let Some(most) = degrees(g).and_then(|of_g| of_f.over(&of_g)) else { return Ok(None) };
        let (mut remainder, mut quotient) = (f.iter().cloned().collect::<BTreeMap<_, _>>(), Vec::new());
        let inverse = field.inv(leading);
        while let Some((monomial, a)) = remainder.pop_last() {
            let Some(shift) = monomial.over(top).filter(|shift| most.over(shift).is_some()) else { return Ok(None) };
            self.budget.check()?;
            let factor = field.mul(&a, &inverse);
            for (other, b) in lower {
                let at = other.times(&shift)?;
                let sum = field.sub(&remainder.remove(&at).unwrap_or_else(|| field.zero()), &field.mul(&factor, b));
                if !field.is_zero(&sum) {
                    remainder.insert(at, sum);
                }
            }
            quotient.push((shift, factor));
            Limit::Terms.check(quotient.len())?;
        }
        quotient.reverse();
        Ok(Some(Sparse(quotient)))
    }

    /// f/g, where `g` must divide `f`.
    pub(crate) fn divide_exact<M: Lexicographic>(
        &self,
        f: &Sparse<M, F::Element>,
        g: &Sparse<M, F::Element>,
    ) -> Result<Sparse<M, F::Element>> {
        Ok(self.divide(f, g)?.expect("a divisor"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::PrimeField;

    #[test]
    fn arithmetic_commutes_with_evaluation() {
        let (field, budget, mut random) = (&PrimeField::new(101), &Budget::unlimited(), fastrand::Rng::with_seed(4));
        let ring = SparseRing { over: field, budget };
        for _ in 0..300 {
            let point = [(); 3].map(|()| random.u64(..101));
            let at = |f: &Sparse<Exponents, u64>| {
                let term =
                    |(m, a): &(Exponents, u64)| (0..3).fold(*a, |a, j| a * field.pow(&point[j], m[j] as u64) % 101);
                f.iter().map(term).sum::<u64>() % 101
            };
            let [f, g] = [(); 2].map(|()| {
                let count = random.usize(..6);
                let mut term = |_| Ok((vec![random.i64(0..3), random.i64(0..2), random.i64(0..3)], random.u64(..3)));
                ring.collect((0..count).map(&mut term)).unwrap()
            });
            let product = ring.mul(&f, &g).unwrap();
            assert_eq!(at(&product), at(&f) * at(&g) % 101);
            assert_eq!(at(&ring.sub(f.clone(), &g).unwrap()), (101 + at(&f) - at(&g)) % 101);
            assert_eq!(at(&ring.power(&f, 5).unwrap()), field.pow(&at(&f), 5));
            let mut merged = f.clone();
            ring.add_multiple(&mut merged, &100, &vec![0, 1, 0], &g).unwrap();
            let shifted = ring.mul(&g, &Sparse::term(vec![0, 1, 0], 1)).unwrap();
            assert_eq!(merged, ring.sub(f.clone(), &shifted).unwrap());
            let by = |f, g| ring.mul(&ring.derivative(f, &0).unwrap(), g).unwrap();
            assert_eq!(ring.derivative(&product, &0).unwrap(), ring.sum([by(&f, &g), by(&g, &f)]).unwrap());
            if g.degree() > 0 {
                assert_eq!(ring.divide(&product, &g).unwrap(), Some(f));
                let other = ring.sum([product, Sparse::term(vec![0; 3], 1)]).unwrap();
                assert_eq!(ring.divide(&other, &g).unwrap(), None);
            }
        }
    }
}
