//! Dense polynomials in one variable: coefficient vectors, constant first, without trailing zeros.

use crate::algebra::field::Field;
use crate::{Budget, Result};

/// The ring of polynomials over a field.
#[derive(Clone, Copy)]
pub(crate) struct Univariate<'a, F>(pub(crate) &'a F);

/// A field with a way to gcds of polynomials that suits it. Through this, what is built on gcds need not know which
/// fields there are, although some of those are built on gcds in turn.
pub(crate) trait Gcd: Field {
    /// The monic gcd.
    fn gcd(&self, a: &[Self::Element], b: &[Self::Element], budget: &Budget) -> Result<Vec<Self::Element>>;

    /// That of two nonzero polynomials, with their quotients by it.
    fn cofactors(&self, a: &[Self::Element], b: &[Self::Element]) -> Cofactors<Vec<Self::Element>>;
}

/// Two polynomials as `common`·`first` and `common`·`second`.
pub(crate) struct Cofactors<P> {
    pub(crate) common: P,
    pub(crate) first: P,
    pub(crate) second: P,
}

type Coefficients<F> = Vec<<F as Field>::Element>;

impl<F: Field> Univariate<'_, F> {
    pub(crate) fn trimmed(&self, mut a: Coefficients<F>) -> Coefficients<F> {
        while a.last().is_some_and(|leading| self.0.is_zero(leading)) {
            a.pop();
        }
        a
    }

    pub(crate) fn add(&self, a: &[F::Element], b: &[F::Element]) -> Coefficients<F> {
        let (mut sum, shorter) = if a.len() >= b.len() { (a.to_vec(), b) } else { (b.to_vec(), a) };
        sum.iter_mut().zip(shorter).for_each(|(entry, other)| *entry = self.0.add(entry, other));
        self.trimmed(sum)
    }

    pub(crate) fn neg(&self, a: &[F::Element]) -> Coefficients<F> {
        a.iter().map(|entry| self.0.neg(entry)).collect()
    }

    pub(crate) fn sub(&self, a: &[F::Element], b: &[F::Element]) -> Coefficients<F> {
        self.add(a, &self.neg(b))
    }

    pub(crate) fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Coefficients<F> {
        self.0.convolve(a, b, a.len() + b.len(), &Budget::unlimited()).expect("an unlimited budget")
    }

    pub(crate) fn scaled(&self, a: &[F::Element], factor: &F::Element) -> Coefficients<F> {
        self.trimmed(a.iter().map(|entry| self.0.mul(entry, factor)).collect())
    }

    pub(crate) fn monic(&self, a: &[F::Element]) -> Coefficients<F> {
        match a.last() {
            Some(leading) if !self.0.is_one(leading) => self.scaled(a, &self.0.inv(leading)),
            _ => a.to_vec(),
        }
    }

    pub(crate) fn derivative(&self, a: &[F::Element]) -> Coefficients<F> {
        self.trimmed((0..).zip(a).skip(1).map(|(k, entry)| self.0.mul(entry, &self.0.integer(k))).collect())
    }

    /// a(x + by).
    pub(crate) fn translated(&self, a: &[F::Element], by: &F::Element, budget: &Budget) -> Result<Coefficients<F>> {
        if self.0.is_zero(by) {
            return Ok(a.to_vec());
        }
        a.iter().rev().try_fold(Vec::new(), |value, coefficient| {
            budget.check()?;
            let mut next = [std::slice::from_ref(coefficient), &value].concat();
            self.0.add_multiple(&mut next, by, &value);
            Ok(next)
        })
    }

    /// The quotient and the remainder; `b` must not be zero.
    pub(crate) fn divide(&self, a: &[F::Element], b: &[F::Element]) -> (Coefficients<F>, Coefficients<F>) {
        self.divide_within(a.to_vec(), b, &Budget::unlimited()).expect("an unlimited budget")
    }

    /// [`Self::divide`] for operands that may be long.
    pub(crate) fn divide_within(
        &self,
        mut remainder: Coefficients<F>,
        b: &[F::Element],
        budget: &Budget,
    ) -> Result<(Coefficients<F>, Coefficients<F>)> {
        let (leading, lower) = b.split_last().expect("a nonzero divisor");
        let inverse = (!self.0.is_one(leading)).then(|| self.0.inv(leading));
        let mut quotient = vec![self.0.zero(); (remainder.len() + 1).saturating_sub(b.len())];
        for shift in (0..quotient.len()).rev() {
            let top = remainder.pop().expect("a term for each one of the quotient");
            if !self.0.is_zero(&top) {
                budget.check()?;
                quotient[shift] = inverse.as_ref().map_or_else(|| top.clone(), |inverse| self.0.mul(&top, inverse));
                self.0.add_multiple(&mut remainder[shift..], &self.0.neg(&quotient[shift]), lower);
            }
        }
        Ok((quotient, self.trimmed(remainder)))
    }

    /// The monic gcd by Euclid's algorithm, which suits finite fields; [`Gcd::gcd`] suits every field.
    pub(crate) fn gcd(&self, a: &[F::Element], b: &[F::Element], budget: &Budget) -> Result<Coefficients<F>> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            let remainder = self.divide_within(a, &b, budget)?.1;
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(self.monic(&a))
    }

    /// The inverse of `a` modulo `modulus`, if they are coprime.
    pub(crate) fn inverse_modulo(&self, a: &[F::Element], modulus: &[F::Element]) -> Option<Coefficients<F>> {
        let (mut previous, mut current) = ((modulus.to_vec(), Vec::new()), (a.to_vec(), vec![self.0.one()]));
        while current.0.len() > 1 {
            let (quotient, remainder) = self.divide(&previous.0, &current.0);
            let cofactor = self.sub(&previous.1, &self.mul(&quotient, &current.1));
            previous = std::mem::replace(&mut current, (remainder, cofactor));
        }
        current.0.first().map(|constant| self.scaled(&current.1, &self.0.inv(constant)))
    }

    pub(crate) fn evaluate(&self, a: &[F::Element], at: &F::Element) -> F::Element {
        a.iter().rev().fold(self.0.zero(), |value, coefficient| self.0.add(&self.0.mul(&value, at), coefficient))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::PrimeField;

    #[test]
    fn arithmetic_commutes_with_evaluation() {
        let (field, budget, mut random) = (&PrimeField::new(7), &Budget::unlimited(), fastrand::Rng::with_seed(5));
        let ring = Univariate(field);
        for _ in 0..500 {
            let [a, b] = [(); 2].map(|()| ring.trimmed((0..random.usize(..6)).map(|_| random.u64(..7)).collect()));
            let (point, by) = (random.u64(..7), random.u64(..7));
            let at = |a: &[u64]| ring.evaluate(a, &point);
            assert_eq!(at(&ring.mul(&a, &b)), at(&a) * at(&b) % 7);
            assert_eq!(at(&ring.translated(&a, &by, budget).unwrap()), ring.evaluate(&a, &((point + by) % 7)));
            if b.len() > 1 {
                let (quotient, remainder) = ring.divide(&a, &b);
                assert!(remainder.len() < b.len() && ring.add(&ring.mul(&quotient, &b), &remainder) == a);
                let inverse = ring.inverse_modulo(&remainder, &b);
                assert_eq!(inverse.is_some(), ring.gcd(&a, &b, budget).unwrap() == [1]);
                assert!(inverse.is_none_or(|inverse| ring.divide(&ring.mul(&inverse, &a), &b).1 == [1]));
            }
        }
    }
}
