//! Rational functions of one parameter, and the polynomials that a computation takes to be nonzero.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::algebra::field::Field;
use crate::algebra::polynomial::{Cofactors, Gcd, Univariate};

#[derive(Debug)]
pub(crate) struct FunctionField<K: Field> {
    pub(crate) constants: K,
    /// Where it notes what it inverts, if anyone asks.
    units: Option<Arc<Units<K::Element>>>,
}

/// The polynomials that were inverted, monic and distinct. The computation ran in the ring that inverts only these, so
/// it specialises wherever none of them vanishes.
#[derive(Debug)]
pub(crate) struct Units<E>(Mutex<Vec<Vec<E>>>);

/// In lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RationalFunction<E> {
    pub(crate) numerator: Vec<E>,
    pub(crate) denominator: Vec<E>,
}

type Function<K> = RationalFunction<<K as Field>::Element>;

impl<E> Default for Units<E> {
    fn default() -> Self {
        Units(Mutex::default())
    }
}

impl<E> Units<E> {
    pub(crate) fn polynomials(&self) -> MutexGuard<'_, Vec<Vec<E>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<K: Field + PartialEq> PartialEq for FunctionField<K> {
    fn eq(&self, other: &Self) -> bool {
        self.constants == other.constants
    }
}

impl<K: Gcd> FunctionField<K> {
    pub(crate) fn new(constants: K, units: Option<Arc<Units<K::Element>>>) -> Self {
        FunctionField { constants, units }
    }

    fn ring(&self) -> Univariate<'_, K> {
        Univariate(&self.constants)
    }

    pub(crate) fn polynomial(&self, coefficients: Vec<K::Element>) -> Function<K> {
        RationalFunction { numerator: self.ring().trimmed(coefficients), denominator: vec![self.constants.one()] }
    }

    pub(crate) fn variable(&self) -> Function<K> {
        self.polynomial(vec![self.constants.zero(), self.constants.one()])
    }

    /// Henrici's sum: only a common factor of the denominators can cancel.
    pub(crate) fn add(&self, a: &Function<K>, b: &Function<K>) -> Function<K> {
        let ring = self.ring();
        if a.numerator.is_empty() || b.numerator.is_empty() {
            return if a.numerator.is_empty() { b.clone() } else { a.clone() };
        }
        let Cofactors { common, first: a_rest, second: b_rest } =
            self.constants.cofactors(&a.denominator, &b.denominator);
        let sum = ring.add(&self.times(&a.numerator, &b_rest), &self.times(&b.numerator, &a_rest));
        if sum.is_empty() {
            return self.polynomial(sum);
        }
        let Cofactors { first: numerator, second: left, .. } = self.constants.cofactors(&sum, &common);
        RationalFunction { numerator, denominator: self.times(&self.times(&a_rest, &b_rest), &left) }
    }

    fn times(&self, a: &[K::Element], b: &[K::Element]) -> Vec<K::Element> {
        match (a, b) {
            ([one], other) | (other, [one]) if self.constants.is_one(one) => other.to_vec(),
            ([constant], other) | (other, [constant]) => self.ring().scaled(other, constant),
            _ => self.ring().mul(a, b),
        }
    }

    pub(crate) fn neg(&self, a: &Function<K>) -> Function<K> {
        RationalFunction { numerator: self.ring().neg(&a.numerator), denominator: a.denominator.clone() }
    }

    pub(crate) fn mul(&self, a: &Function<K>, b: &Function<K>) -> Function<K> {
        if a.numerator.is_empty() || b.numerator.is_empty() {
            return self.polynomial(Vec::new());
        }
        let Cofactors { first: a_above, second: b_below, .. } = self.constants.cofactors(&a.numerator, &b.denominator);
        let Cofactors { first: b_above, second: a_below, .. } = self.constants.cofactors(&b.numerator, &a.denominator);
        RationalFunction { numerator: self.times(&a_above, &b_above), denominator: self.times(&a_below, &b_below) }
    }

    pub(crate) fn inv(&self, a: &Function<K>) -> Function<K> {
        self.localize(a);
        let scale = self.constants.inv(a.numerator.last().expect("a nonzero element"));
        let ring = self.ring();
        RationalFunction {
            numerator: ring.scaled(&a.denominator, &scale),
            denominator: ring.scaled(&a.numerator, &scale),
        }
    }

    pub(super) fn localize(&self, a: &Function<K>) {
        if let Some(units) = self.units.as_ref().filter(|_| a.numerator.len() > 1) {
            let (monic, mut known) = (self.ring().monic(&a.numerator), units.polynomials());
            if !known.contains(&monic) {
                known.push(monic);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{Domain, Scalar};

    #[test]
    fn arithmetic_specialises_away_from_what_was_inverted() {
        let (constants, mut random) = (&Domain::prime(13), fastrand::Rng::with_seed(10));
        let ring = Univariate(constants);
        for _ in 0..300 {
            let units = Arc::new(Units::default());
            let field = FunctionField::new(constants.clone(), Some(units.clone()));
            let polynomial = |()| [random.u64(..13), random.u64(..2), 1].map(Scalar::Residue).to_vec();
            let parts = [(); 3].map(polynomial);
            let [a, b, c] = parts.clone().map(|part| field.polynomial(part));
            let result = field.add(&field.mul(&a, &field.inv(&b)), &field.mul(&field.neg(&b), &field.inv(&c)));
            for point in (0..13).map(Scalar::Residue) {
                let at = |polynomial: &Vec<Scalar>| ring.evaluate(polynomial, &point);
                let [a, b, c] = parts.each_ref().map(at);
                let is_special = units.polynomials().iter().any(|unit| constants.is_zero(&at(unit)));
                assert_eq!(is_special, constants.is_zero(&constants.mul(&b, &c)));
                if !is_special {
                    let expected = constants.sub(&constants.div(&a, &b), &constants.div(&b, &c));
                    assert_eq!(constants.div(&at(&result.numerator), &at(&result.denominator)), expected);
                }
            }
        }
    }
}
