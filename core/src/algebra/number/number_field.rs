//! Arithmetic in Q[z]/(m) for a monic m with integer coefficients.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::integers;
use super::modular::{PRIME_BITS, fractions, large_primes};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Result};

#[derive(Debug)]
pub(super) struct NumberField {
    pub(super) modulus: Vec<IBig>,
}

/// Coefficients without trailing zeros, over their least common denominator.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fractions {
    pub(super) numerators: Vec<IBig>,
    pub(super) denominator: UBig,
}

impl Fractions {
    /// In lowest terms, given a multiple of all that can cancel.
    fn cancelled(numerators: Vec<IBig>, mut denominator: UBig, candidate: UBig) -> Self {
        let mut numerators = integers::trimmed(numerators);
        let common = integers::content(&numerators, candidate);
        if numerators.is_empty() {
            denominator = UBig::ONE;
        } else if !common.is_one() {
            numerators.iter_mut().for_each(|entry| *entry /= &common);
            denominator /= common;
        }
        Fractions { numerators, denominator }
    }

    pub(super) fn bits(&self) -> usize {
        integers::height(&self.numerators).max(self.denominator.bit_len())
    }

    /// The image modulo p, unless p divides the denominator.
    pub(super) fn modulo(&self, p: u64) -> Option<Vec<u64>> {
        let (field, below) = (PrimeField::new(p), &self.denominator % p);
        (below != 0).then(|| Univariate(&field).scaled(&integers::residues(&self.numerators, p), &field.inv(&below)))
    }

    fn over(&self, denominator: &UBig) -> Vec<IBig> {
        if self.denominator == *denominator {
            return self.numerators.clone();
        }
        let factor = denominator / &self.denominator;
        self.numerators.iter().map(|entry| entry * &factor).collect()
    }
}

impl NumberField {
    fn reduced(&self, mut numerators: Vec<IBig>) -> Vec<IBig> {
        let degree = self.modulus.len() - 1;
        for shift in (0..numerators.len().saturating_sub(degree)).rev() {
            let top = numerators.pop().expect("a term past the degree");
            integers::add_multiple(&mut numerators[shift..], &-top, &self.modulus);
        }
        numerators
    }

    pub(super) fn element(&self, numerators: Vec<IBig>, denominator: UBig) -> Fractions {
        Fractions::cancelled(self.reduced(numerators), denominator.clone(), denominator)
    }

    /// The coefficients of a row over one denominator.
    fn cleared(row: &[&Fractions]) -> (Vec<Vec<IBig>>, UBig) {
        let common = row.iter().rev().fold(UBig::ONE, |common, entry| integers::lcm(common, &entry.denominator));
        (row.iter().map(|entry| entry.over(&common)).collect(), common)
    }

    /// Reduces each coefficient of the product once.
    pub(super) fn convolve(
        &self,
        a: &[&Fractions],
        b: &[&Fractions],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Fractions>> {
        let length = if a.is_empty() || b.is_empty() { 0 } else { length.min(a.len() + b.len() - 1) };
        let ((a, a_below), (b, b_below)) = (Self::cleared(a), Self::cleared(b));
        let (support, below) = ((0..a.len()).filter(|&k| !a[k].is_empty()).collect::<Vec<_>>(), a_below * b_below);
        let coefficient = |k: usize| {
            let mut sums = vec![IBig::ZERO; 2 * self.modulus.len() - 3];
            for &i in support.iter().take_while(|&&i| i <= k).filter(|&&i| k - i < b.len()) {
                budget.check()?;
                for (shift, factor) in a[i].iter().enumerate() {
                    integers::add_multiple(&mut sums[shift..], factor, &b[k - i]);
                }
            }
            Ok(self.element(sums, below.clone()))
        };
        (0..length).map(coefficient).collect()
    }

    pub(super) fn add(&self, a: &Fractions, b: &Fractions) -> Fractions {
        let (a, b) = if a.numerators.len() >= b.numerators.len() { (a, b) } else { (b, a) };
        if b.numerators.is_empty() {
            return a.clone();
        } else if a.denominator == b.denominator {
            let mut sum = a.numerators.clone();
            sum.iter_mut().zip(&b.numerators).for_each(|(entry, other)| *entry += other);
            return Fractions::cancelled(sum, a.denominator.clone(), a.denominator.clone());
        }
        let common = (&a.denominator).gcd(&b.denominator);
        let factor = &a.denominator / &common;
        let denominator = &factor * &b.denominator;
        let mut sum = a.over(&denominator);
        integers::add_multiple(&mut sum, factor.as_ibig(), &b.numerators);
        Fractions::cancelled(sum, denominator, common)
    }

    pub(super) fn neg(&self, a: &Fractions) -> Fractions {
        Fractions { numerators: a.numerators.iter().map(|entry| -entry).collect(), denominator: a.denominator.clone() }
    }

    pub(super) fn mul(&self, a: &Fractions, b: &Fractions) -> Fractions {
        self.element(integers::mul(&a.numerators, &b.numerators), &a.denominator * &b.denominator)
    }

    pub(super) fn inv(&self, a: &Fractions) -> Fractions {
        let (conjugate, norm) = match (&a.numerators[..], &self.modulus[..]) {
            ([], _) => unreachable!("zero has no inverse"),
            ([x], _) => (vec![IBig::ONE], x.clone()),
            ([x, y], [c, b, _]) => (vec![x - b * y, -y], x * x - b * x * y + c * y * y),
            _ => return self.lifted_inverse(a),
        };
        let factor = IBig::from_parts(norm.sign(), a.denominator.clone());
        self.element(conjugate.iter().map(|entry| entry * &factor).collect(), norm.unsigned_abs())
    }

    /// Newton's iteration from the inverse modulo a prime. Its cost follows the size of the result, which for the
    /// quotients that elimination makes is far below that of the norm.
    fn lifted_inverse(&self, a: &Fractions) -> Fractions {
        let start = |p| {
            let field = PrimeField::new(p);
            let (ring, modulus) = (Univariate(&field), integers::residues(&self.modulus, p));
            Some((IBig::from(p), ring.inverse_modulo(&ring.trimmed(integers::residues(&a.numerators, p)), &modulus)?))
        };
        let (p, inverse) = large_primes().find_map(start).expect("few primes divide the norm");
        let (mut inverse, mut digits): (Vec<IBig>, _) = (inverse.into_iter().map(IBig::from).collect(), 1);
        let (above, below) = (integers::height(&a.numerators), a.denominator.bit_len());
        let mut goal =
            2 + 2 * (below + above.saturating_sub(below) * (self.modulus.len() - 1)).min(2 * above) / (PRIME_BITS - 1);
        // Hadamard's bound on the inverse says how many digits are enough.
        loop {
            while digits < goal {
                digits = (0..).map(|k| goal.div_ceil(1 << k)).find(|next| *next <= 2 * digits).expect("a step");
                let modulus = p.pow(digits);
                let reduced = |a: &[IBig]| a.iter().map(|entry| entry % &modulus).collect::<Vec<_>>();
                let product = |a: &[IBig], b: &[IBig]| reduced(&self.reduced(integers::mul(a, b)));
                let mut defect = product(&reduced(&a.numerators), &inverse);
                defect[0] -= 2;
                inverse = product(&inverse, &defect).into_iter().map(|entry| -entry).collect();
            }
            let scaled: Vec<IBig> = inverse.iter().map(|entry| entry * &a.denominator).collect();
            if let Some((numerators, denominator)) = fractions(&scaled, &p.pow(digits))
                && integers::trimmed(self.reduced(integers::mul(&a.numerators, &numerators)))
                    == [IBig::from(&a.denominator * &denominator)]
            {
                return self.element(numerators, denominator);
            }
            goal *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverses_of_integers_and_of_quotients() {
        let mut random = fastrand::Rng::with_seed(8);
        for degree in [2, 3, 5, 8, 13] {
            let modulus = (0..=degree).map(|k| if k == degree { 1 } else { 6 + 4 * random.i64(-3..3) }.into());
            let field = NumberField { modulus: modulus.collect() };
            for words in [1, 3, 20] {
                let mut entry = |_| (0..words).fold(IBig::ONE, |n, _| n * random.i64(..));
                let [a, b] = [(); 2].map(|()| field.element((0..degree).map(&mut entry).collect(), UBig::ONE));
                let quotient = field.mul(&a, &field.inv(&b));
                assert_eq!(field.mul(&quotient, &b), a);
                assert_eq!(field.mul(&field.inv(&quotient), &a), b);
            }
        }
    }
}
