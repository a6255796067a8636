//! Polynomials in named variables, with constants from any field as coefficients.

use super::Variable;
use crate::algebra::field::{Field, PrimeField, rank};
use crate::algebra::number::{Domain, Multivariate};
use crate::algebra::polynomial::{self, Coefficients, Named, Sparse, SparseRing};
use crate::size::AsSize;
use crate::{Budget, Limit, Number, Result};

/// One operation on a coefficient with more bits takes longer than a check of the budget.
const LONG_BITS: usize = 4096;
/// The dimension of a support is read from this many terms. It only has to be no larger than the true one.
const SUPPORT_SAMPLE: usize = 256;
/// The coefficients of an n-th power have about n/2 bits or more on average.
const BYTES_PER_EXPONENT: f64 = 1.0 / 16.0;

/// Powers of variables: sorted, with positive exponents.
pub(crate) type Monomial = Vec<(Variable, i64)>;

/// A sum of monomials with nonzero coefficients.
#[derive(Clone, Debug, Default)]
pub struct Polynomial {
    terms: Sparse<Monomial, Number>,
}

/// The arithmetic of constants.
struct Constants<'a>(&'a Budget);

impl Coefficients for Constants<'_> {
    type Coefficient = Number;

    fn vanishes(&self, a: &Number) -> bool {
        a.is_zero()
    }

    fn whole(&self, n: i64) -> Number {
        n.into()
    }

    fn plus(&self, a: &Number, b: &Number) -> Result<Number> {
        a.add(b, self.0)
    }

    fn times(&self, a: &Number, b: &Number) -> Result<Number> {
        a.mul(b, self.0)
    }

    fn is_long(&self, a: &Number) -> bool {
        a.value.bits() > LONG_BITS
    }

    fn align<M>(&self, terms: &mut [(M, Number)]) -> Result<()> {
        if let Some(p) = terms.iter().map(|term| term.1.characteristic()).max().filter(|p| *p > 0) {
            for term in terms {
                term.1 = term.1.modulo(p)?;
            }
        }
        Ok(())
    }
}

type Ring<'a> = SparseRing<'a, Constants<'a>>;

fn computed(budget: &Budget, work: impl FnOnce(Ring) -> Result<Sparse<Monomial, Number>>) -> Result<Polynomial> {
    work(SparseRing { over: &Constants(budget), budget }).map(|terms| Polynomial { terms })
}

fn exponent_of(monomial: &[(Variable, i64)], variable: &Variable) -> i64 {
    monomial.iter().find(|power| power.0 == *variable).map_or(0, |power| power.1)
}

/// Multiplies by the n-th power of another monomial.
fn multiply(product: &mut Monomial, by: &[(Variable, i64)], n: i64) -> Result<()> {
    for (variable, exponent) in by {
        let at = product.binary_search_by(|power| power.0.cmp(variable)).unwrap_or_else(|at| {
            product.insert(at, (variable.clone(), 0));
            at
        });
        product[at].1 = product[at].1.saturating_add(exponent.saturating_mul(n));
        Limit::Degree.check(product[at].1)?;
    }
    Ok(())
}

impl polynomial::Monomial for Monomial {
    fn times(&self, other: &Monomial) -> Result<Monomial> {
        let mut product = self.clone();
        multiply(&mut product, other, 1).map(|()| product)
    }
}

impl Named for Monomial {
    type Variable = Variable;

    fn lowered(&self, variable: &Variable) -> Option<(i64, Monomial)> {
        let (at, mut lower) = (self.iter().position(|power| power.0 == *variable)?, self.clone());
        lower[at].1 -= 1;
        lower.retain(|power| power.1 != 0);
        Some((self[at].1, lower))
    }
}

impl Polynomial {
    pub(crate) fn term(monomial: Monomial, coefficient: Number) -> Polynomial {
        Polynomial {
            terms: if coefficient.is_zero() { Sparse::default() } else { Sparse::term(monomial, coefficient) },
        }
    }

    /// Adds up terms in any order. Powers with exponent 0 are dropped.
    pub(crate) fn collect(
        terms: impl IntoIterator<Item = Result<(Monomial, Number)>>,
        budget: &Budget,
    ) -> Result<Polynomial> {
        let trimmed = |(mut monomial, coefficient): (Monomial, Number)| {
            monomial.retain(|power| power.1 != 0);
            (monomial, coefficient)
        };
        computed(budget, |ring| ring.collect(terms.into_iter().map(|term| term.map(trimmed))))
    }

    /// From a polynomial over a field of constants, with its first variables named. The names must be sorted.
    pub(crate) fn named(f: &Multivariate, field: &Domain, names: &[Variable], budget: &Budget) -> Result<Polynomial> {
        let powers = |exponents: &[i64]| names.iter().cloned().zip(exponents.iter().copied()).collect();
        Polynomial::collect(
            f.iter().map(|(exponents, a)| Ok((powers(exponents), Number::new(field, a.clone())))),
            budget,
        )
    }

    /// Over a field that holds its constants, with its variables numbered by a list that holds them all.
    pub(crate) fn numbered(&self, field: &Domain, names: &[Variable], budget: &Budget) -> Result<Multivariate> {
        let mut terms = Vec::with_capacity(self.len());
        for (monomial, number) in self.terms() {
            let coefficient = number.within(field, budget)?;
            if !field.is_zero(&coefficient) {
                terms.push((names.iter().map(|name| exponent_of(monomial, name)).collect(), coefficient));
            }
        }
        Ok(terms.into_iter().collect())
    }

    /// Its terms: the powers of variables, sorted, and the coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (&[(Variable, i64)], &Number)> {
        self.terms.iter().map(|(monomial, coefficient)| (monomial.as_slice(), coefficient))
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Whether it is 0.
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    /// The constant that it is, if it has no variable.
    pub fn as_number(&self) -> Option<Number> {
        match &self.terms[..] {
            [] => Some(0.into()),
            [(monomial, coefficient)] if monomial.is_empty() => Some(coefficient.clone()),
            _ => None,
        }
    }

    pub(crate) fn degree_in(&self, variable: &Variable) -> i64 {
        self.terms.monomials().map(|monomial| exponent_of(monomial, variable)).max().unwrap_or(0)
    }

    pub(crate) fn variables(&self) -> Vec<Variable> {
        let mut variables = Vec::new();
        for (variable, _) in self.terms.iter().flat_map(|term| &term.0) {
            if let Err(at) = variables.binary_search(variable) {
                variables.insert(at, variable.clone());
            }
        }
        variables
    }

    pub(crate) fn form_degrees(&self) -> impl Iterator<Item = i64> {
        let degree = |powers: &Monomial| {
            powers.iter().filter(|power| matches!(power.0, Variable::Differential(_))).map(|power| power.1).sum()
        };
        self.terms.iter().map(move |term| degree(&term.0))
    }

    pub(crate) fn sum(parts: impl IntoIterator<Item = Polynomial>, budget: &Budget) -> Result<Polynomial> {
        computed(budget, |ring| ring.sum(parts.into_iter().map(|part| part.terms)))
    }

    pub(crate) fn negated(&self) -> Polynomial {
        let mut negated = self.clone();
        negated.terms.coefficients_mut().for_each(|a| *a = a.negated());
        negated
    }

    pub(crate) fn mul(&self, other: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        computed(budget, |ring| ring.mul(&self.terms, &other.terms))
    }

    /// The product with the n-th power of `base`. Both must have one term, and `n` must be positive.
    pub(super) fn times_power(self, base: &Polynomial, n: i64, budget: &Budget) -> Result<Polynomial> {
        let (mut monomial, mut coefficient) = self.terms.into_iter().next().expect("one term");
        let (powers, factor) = &base.terms[0];
        multiply(&mut monomial, powers, n)?;
        if coefficient.is_rational_one() {
            coefficient = factor.pow(n, budget)?;
        } else if !factor.is_rational_one() {
            coefficient = coefficient.mul(&factor.pow(n, budget)?, budget)?;
        }
        Ok(Polynomial::term(monomial, coefficient))
    }

    /// The dimension of the affine span of its exponents, or less.
    fn support_dimension(&self, budget: &Budget) -> Result<i64> {
        let variables = self.variables();
        let row = |monomial: &Monomial| {
            [1].into_iter().chain(variables.iter().map(|variable| exponent_of(monomial, variable) as u64)).collect()
        };
        let rows = self.terms.monomials().take(SUPPORT_SAMPLE).map(row).collect();
        Ok(rank(&PrimeField::LARGE, rows, budget)? as i64 - 1)
    }

    /// `n` must be positive.
    pub(crate) fn power(&self, n: i64, budget: &Budget) -> Result<Polynomial> {
        if self.len() == 1 {
            return Polynomial::term(Vec::new(), 1.into()).times_power(self, n, budget);
        }
        if self.terms.first().is_some_and(|term| term.1.characteristic() == 0) {
            // Unless terms cancel, it has a term for each way to share n among the vertices of a simplex in the support.
            let terms = (1..=self.support_dimension(budget)?).fold(1f64, |count, k| count * (n + k) as f64 / k as f64);
            Limit::Terms.check(terms as i64)?;
            budget.reserve((terms * n as f64 * BYTES_PER_EXPONENT).as_size())?;
        }
        computed(budget, |ring| ring.power(&self.terms, n))
    }

    pub(crate) fn derivative(&self, by: &Variable, budget: &Budget) -> Result<Polynomial> {
        computed(budget, |ring| ring.derivative(&self.terms, by))
    }
}
