//! Sums, products and powers. A product stays as written; a sum multiplies out the terms that are small.

use super::{Expression, Polynomial, Shape, Variable};
use crate::algebra::number::{Domain, RationalFunction, Scalar};
use crate::sorting::Arrange;
use crate::{Budget, Limit, Number, Result, Undefined};

/// The most pairs of terms that a sum multiplies out for one of its terms.
const SMALL_PRODUCT: usize = 4096;
/// A higher power of a sum stays as written: its terms are many and its coefficients long.
const SMALL_EXPONENT: i64 = 16;
/// A longer polynomial may stay a term of its own in a sum.
const LONG_POLYNOMIAL: usize = 64;
/// Longer products are nested rather than copied, so that squaring again and again stays cheap.
const MOST_FLATTENED: usize = 4096;

impl Expression {
    /// The sum. Give a long sum in one call.
    pub fn sum(mut terms: Vec<Expression>, budget: &Budget) -> Result<Expression> {
        terms.retain(|term| !term.is_zero());
        // An element may stand for a function or for a pulled-back form.
        let mut degrees = terms.iter().filter(|term| term.branch_count().is_none()).map(Expression::form_degree);
        if degrees.next().is_some_and(|first| degrees.any(|degree| degree != first)) {
            return Err(Undefined::MixedDegrees.into());
        }
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        let (mut expanded, mut kept, mut long) = (Vec::new(), Vec::new(), Vec::new());
        for term in &terms {
            let parts = match term.shape() {
                Shape::Sum(parts) if parts.len() <= MOST_FLATTENED => parts.as_slice(),
                _ => std::slice::from_ref(term),
            };
            for part in parts {
                if matches!(part.shape(), Shape::Polynomial(polynomial) if polynomial.len() > LONG_POLYNOMIAL) {
                    long.push(part);
                    continue;
                }
                match part.small_expansion(budget)? {
                    Some(polynomial) => expanded.push(polynomial),
                    None => kept.push(part.clone()),
                }
            }
        }
        // A long polynomial is merged only with as many terms again, so adding term after term costs n·log n in all.
        let length =
            |part: &Expression| if let Shape::Polynomial(polynomial) = part.shape() { polynomial.len() } else { 0 };
        let mut merged: usize = expanded.iter().map(Polynomial::len).sum();
        long.arrange_by_key(|part| length(part));
        let mut count = 0;
        for (index, part) in long.iter().enumerate() {
            if length(part) <= 2 * merged {
                count = index + 1;
            }
            merged += length(part);
        }
        kept.extend(long.drain(count..).cloned());
        for part in long {
            expanded.extend(part.small_expansion(budget)?);
        }
        let polynomial = Polynomial::sum(expanded, budget)?;
        if !polynomial.is_empty() || kept.is_empty() {
            kept.push(polynomial.into());
        }
        if kept.len() == 1 { Ok(kept.remove(0)) } else { Expression::new(Shape::Sum(kept)) }
    }

    fn small_expansion(&self, budget: &Budget) -> Result<Option<Polynomial>> {
        let factors = match self.shape() {
            Shape::Polynomial(polynomial) => return Ok(Some(polynomial.clone())),
            Shape::Product(factors) => factors,
            _ => return Ok(None),
        };
        let mut product = Polynomial::term(Vec::new(), 1.into());
        for (base, n) in factors {
            let (Shape::Polynomial(base), 1..) = (base.shape(), *n) else { return Ok(None) };
            if base.len() == 1 && product.len() == 1 {
                product = product.times_power(base, *n, budget)?;
                continue;
            }
            let (factor, times) = match base.len() {
                1 => (&base.power(*n, budget)?, 1),
                _ if *n > SMALL_EXPONENT => return Ok(None),
                _ => (base, *n),
            };
            for _ in 0..times {
                if product.len().min(factor.len()) > 1 && product.len() * factor.len() > SMALL_PRODUCT {
                    return Ok(None);
                }
                product = product.mul(factor, budget)?;
            }
        }
        Ok(Some(product))
    }

    /// The product, with its factors in the written order.
    pub fn product(factors: Vec<Expression>, budget: &Budget) -> Result<Expression> {
        Expression::product_of_powers(factors.into_iter().map(|factor| (factor, 1)).collect(), budget)
    }

    /// A power. A quotient is a product with a power −1.
    pub fn power(&self, n: i64, budget: &Budget) -> Result<Expression> {
        Expression::product_of_powers(vec![(self.clone(), n)], budget)
    }

    pub(crate) fn product_of_powers(powers: Vec<(Expression, i64)>, budget: &Budget) -> Result<Expression> {
        let mut constant = Number::from(1);
        let mut factors = Vec::with_capacity(powers.len());
        for (base, n) in powers {
            let whole = [(base, 1)];
            let parts = match whole[0].0.shape() {
                // Inverting a quotient as a whole keeps its divisor, which must still be nonzero.
                Shape::Product(parts)
                    if parts.len() <= MOST_FLATTENED && (n > 0 || parts.iter().all(|part| part.1 > 0)) =>
                {
                    parts.as_slice()
                }
                _ => &whole,
            };
            for (base, k) in parts {
                let exponent = k.checked_mul(n).ok_or_else(|| Limit::Degree.exceeded())?;
                match base.as_number() {
                    Some(number) if constant.is_rational_one() => constant = number.pow(exponent, budget)?,
                    Some(number) => constant = constant.mul(&number.pow(exponent, budget)?, budget)?,
                    None if exponent == 0 => {}
                    None => {
                        Limit::Degree.check(exponent)?;
                        factors.push((base.clone(), exponent));
                    }
                }
            }
        }
        if factors.is_empty() || constant.is_zero() && factors.iter().all(|factor| factor.1 > 0) {
            return Ok(constant.into());
        }
        // A residue 1 is kept, since it may be all that says which field is meant.
        if !constant.is_rational_one() {
            factors.insert(0, (constant.into(), 1));
        }
        if let [(only, 1)] = factors.as_slice() { Ok(only.clone()) } else { Expression::new(Shape::Product(factors)) }
    }

    /// Its negative.
    pub fn negated(&self, budget: &Budget) -> Result<Expression> {
        match self.shape() {
            Shape::Polynomial(polynomial) => Ok(polynomial.negated().into()),
            _ => Expression::product(vec![Number::from(-1).into(), self.clone()], budget),
        }
    }

    pub(crate) fn minus(&self, other: &Expression, budget: &Budget) -> Result<Expression> {
        Expression::sum(vec![self.clone(), other.negated(budget)?], budget)
    }

    /// Its terms, with a polynomial taken apart into monomials.
    pub(crate) fn summands(&self) -> Vec<Expression> {
        match self.shape() {
            Shape::Polynomial(polynomial) => {
                polynomial.terms().map(|(monomial, a)| Polynomial::term(monomial.to_vec(), a.clone()).into()).collect()
            }
            Shape::Sum(terms) => terms
                .iter()
                .flat_map(|term| if let Shape::Sum(_) = term.shape() { vec![term.clone()] } else { term.summands() })
                .collect(),
            _ => vec![self.clone()],
        }
    }

    /// A rational function of a variable.
    pub(crate) fn function(
        variable: &Variable,
        constants: &Domain,
        function: &RationalFunction<Scalar>,
        budget: &Budget,
    ) -> Result<Expression> {
        let part = |coefficients| Expression::univariate(variable, constants, coefficients, budget);
        Expression::product_of_powers(vec![(part(&function.numerator)?, 1), (part(&function.denominator)?, -1)], budget)
    }

    /// The polynomial with these coefficients, constant first.
    pub(crate) fn univariate(
        variable: &Variable,
        field: &Domain,
        coefficients: &[Scalar],
        budget: &Budget,
    ) -> Result<Expression> {
        let terms =
            (0..).zip(coefficients).map(|(k, a)| Ok((vec![(variable.clone(), k)], Number::new(field, a.clone()))));
        Ok(Polynomial::collect(terms, budget)?.into())
    }
}
