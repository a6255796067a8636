//! The factors of an integer polynomial modulo ever higher powers of a prime.

use dashu_base::{AbsOrd, UnsignedAbs};
use dashu_int::IBig;

use crate::algebra::field::{Field, SmallPrime};
use crate::algebra::number::integers;
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Result, Stage};

/// A check of the budget costs about as much as a short row, so it is shared among this many.
const ROWS_PER_CHECK: usize = 16;

pub(super) struct Lifting<'a> {
    pub(super) polynomial: Vec<IBig>,
    pub(super) modulus: IBig,
    pub(super) factors: Vec<LocalFactor>,
    budget: &'a Budget,
}

pub(super) struct LocalFactor {
    pub(super) monic: Vec<IBig>,
    /// The inverse of its cofactor modulo itself, right to half the precision.
    inverse: Vec<IBig>,
}

/// The residue of least absolute value.
pub(super) fn balanced(a: &IBig, modulus: &IBig) -> IBig {
    let rest = a % modulus;
    if (&rest << 1usize).abs_cmp(modulus).is_gt() {
        &rest - IBig::from_parts(rest.sign(), modulus.unsigned_abs())
    } else {
        rest
    }
}

fn divide(mut a: Vec<IBig>, monic: &[IBig], modulus: &IBig, budget: &Budget) -> Result<(Vec<IBig>, Vec<IBig>)> {
    let mut quotient = vec![IBig::ZERO; (a.len() + 1).saturating_sub(monic.len())];
    for shift in (0..quotient.len()).rev() {
        if shift % ROWS_PER_CHECK == 0 {
            budget.check()?;
        }
        quotient[shift] = a.pop().expect("a term for each one of the quotient") % modulus;
        integers::add_multiple(&mut a[shift..], &-&quotient[shift], monic);
    }
    Ok((quotient, a.into_iter().map(|entry| entry % modulus).collect()))
}

impl<'a> Lifting<'a> {
    /// From the distinct monic factors modulo a prime that keeps the degree.
    pub(super) fn new(
        polynomial: Vec<IBig>,
        field: &SmallPrime,
        factors: &[Vec<u32>],
        budget: &'a Budget,
    ) -> Result<Self> {
        let (ring, p) = (Univariate(field), field.characteristic());
        let image: Vec<u32> = integers::residues(&polynomial, p).into_iter().map(|entry| entry as u32).collect();
        let lift = |a: &[u32]| a.iter().copied().map(IBig::from).collect();
        let local = |factor: &Vec<u32>| {
            let cofactor = ring.divide(&ring.divide_within(image.clone(), factor, budget)?.0, factor).1;
            let inverse = ring.inverse_modulo(&cofactor, factor).expect("distinct factors");
            Ok(LocalFactor { monic: lift(factor), inverse: lift(&inverse) })
        };
        Ok(Lifting {
            factors: factors.iter().map(local).collect::<Result<_>>()?,
            polynomial,
            modulus: p.into(),
            budget,
        })
    }

    /// Squares the modulus, by one step of Newton's method for each factor.
    pub(super) fn lift(&mut self) -> Result<()> {
        let (modulus, budget, count) = (&self.modulus, self.budget, self.factors.len());
        let square = modulus * modulus;
        for (index, LocalFactor { monic, inverse }) in self.factors.iter_mut().enumerate() {
            budget.step(Stage::Factoring, index, Some(count))?;
            let (cofactor, remainder) = divide(self.polynomial.clone(), monic, &square, budget)?;
            let reduce = |a| divide(a, monic, modulus, budget).map(|division| division.1);
            let mut defect = reduce(integers::mul(&reduce(cofactor)?, inverse))?;
            defect.iter_mut().for_each(|entry| *entry = -&*entry);
            defect[0] += 2;
            *inverse = reduce(integers::mul(inverse, &defect))?;
            let error: Vec<IBig> = remainder.iter().map(|entry| entry / modulus).collect();
            let correction = reduce(integers::mul(&error, inverse))?;
            integers::add_multiple(monic, modulus, &correction);
        }
        self.modulus = square;
        Ok(())
    }

    /// f·g′/g for each factor g of f. For a product of factors these add up.
    pub(super) fn logarithmic_derivatives(&self) -> Result<Vec<Vec<IBig>>> {
        let one = |factor: &LocalFactor| {
            let cofactor = divide(self.polynomial.clone(), &factor.monic, &self.modulus, self.budget)?.0;
            let derivative: Vec<IBig> = factor.monic.iter().enumerate().skip(1).map(|(k, entry)| entry * k).collect();
            Ok(integers::mul(&derivative, &cofactor))
        };
        self.factors.iter().map(one).collect()
    }

    /// If the product of these factors is a factor over the integers, divides by it and returns it.
    /// The caller must then drop them. The polynomial's constant term must not be zero.
    pub(super) fn divide_out(&mut self, chosen: &[usize]) -> Result<Option<Vec<IBig>>> {
        let (modulus, leading) = (&self.modulus, &self.polynomial[self.polynomial.len() - 1]);
        let chosen = chosen.iter().map(|&index| &self.factors[index].monic);
        let constant = chosen.clone().fold(leading.clone(), |product, monic| balanced(&(product * &monic[0]), modulus));
        if constant.is_zero() || !(leading * &self.polynomial[0] % constant).is_zero() {
            return Ok(None);
        }
        let mut product = vec![leading.clone()];
        for monic in chosen {
            self.budget.check()?;
            product = integers::mul(&product, monic).iter().map(|entry| balanced(entry, modulus)).collect();
        }
        let factor = integers::primitive(product);
        let Some(cofactor) = integers::exact_quotient(&self.polynomial, &factor, self.budget)? else { return Ok(None) };
        self.polynomial = cofactor;
        for LocalFactor { monic, inverse } in &mut self.factors {
            let reduced = divide(factor.clone(), monic, modulus, self.budget)?.1;
            *inverse = divide(integers::mul(inverse, &reduced), monic, modulus, self.budget)?.1;
        }
        Ok(Some(factor))
    }
}
