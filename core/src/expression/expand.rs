//! Multiplying out, and equality.

use super::{Expression, Memo, Place, Polynomial, Shape};
use crate::{Budget, Result, Undefined, Unsupported};

/// A quotient of polynomials, not always in lowest terms. The denominator of a polynomial is 1.
#[derive(Clone, Debug)]
pub struct Fraction {
    /// What is divided.
    pub numerator: Polynomial,
    /// What it is divided by; never 0.
    pub denominator: Polynomial,
}

impl Fraction {
    fn whole(numerator: Polynomial) -> Fraction {
        Fraction { numerator, denominator: Polynomial::term(Vec::new(), 1.into()) }
    }

    fn mul(&self, other: &Fraction, budget: &Budget) -> Result<Fraction> {
        Ok(Fraction {
            numerator: self.numerator.mul(&other.numerator, budget)?,
            denominator: self.denominator.mul(&other.denominator, budget)?,
        })
    }

    fn add(self, other: Fraction, budget: &Budget) -> Result<Fraction> {
        if Polynomial::sum([self.denominator.clone(), other.denominator.negated()], budget)?.is_empty() {
            return Ok(Fraction { numerator: Polynomial::sum([self.numerator, other.numerator], budget)?, ..self });
        }
        let crossed =
            [self.numerator.mul(&other.denominator, budget)?, other.numerator.mul(&self.denominator, budget)?];
        Ok(Fraction {
            numerator: Polynomial::sum(crossed, budget)?,
            denominator: self.denominator.mul(&other.denominator, budget)?,
        })
    }

    fn power(self, n: i64, budget: &Budget) -> Result<Fraction> {
        let (top, bottom) = if n < 0 { (self.denominator, self.numerator) } else { (self.numerator, self.denominator) };
        if bottom.is_empty() {
            return Err(Undefined::DivisionByZero.into());
        }
        Ok(Fraction { numerator: top.power(n.abs(), budget)?, denominator: bottom.power(n.abs(), budget)? })
    }

    /// Cancels the monomial that divides both parts, and a denominator's coefficient if it has one term.
    fn simplified(self, budget: &Budget) -> Result<Fraction> {
        let Some((first, coefficient)) = self.denominator.terms().next() else {
            return Err(Undefined::DivisionByZero.into());
        };
        if self.numerator.is_empty() || self.denominator.as_number().is_some_and(|number| number.is_one()) {
            return Ok(Fraction::whole(self.numerator));
        }
        let mut common = first.to_vec();
        for (monomial, _) in self.numerator.terms().chain(self.denominator.terms()) {
            for (variable, least) in &mut common {
                *least = monomial.iter().find(|power| power.0 == *variable).map_or(0, |power| power.1.min(*least));
            }
        }
        common.iter_mut().for_each(|power| power.1 = -power.1);
        let scale = if self.denominator.len() == 1 { coefficient.pow(-1, budget)? } else { 1.into() };
        let divide = |part: &Polynomial| {
            let lowered = |monomial: &[(super::Variable, i64)]| {
                let shift = |variable| common.iter().find(|power| power.0 == variable).map_or(0, |power| power.1);
                monomial.iter().map(|(variable, k)| (variable.clone(), k + shift(variable.clone()))).collect()
            };
            Polynomial::collect(
                part.terms().map(|(monomial, a)| Ok((lowered(monomial), a.mul(&scale, budget)?))),
                budget,
            )
        };
        Ok(Fraction { numerator: divide(&self.numerator)?, denominator: divide(&self.denominator)? })
    }
}

impl Expression {
    /// Multiplies out. An expression that holds an element has no such form.
    pub fn expand(&self, budget: &Budget) -> Result<Fraction> {
        self.expand_with(&mut Memo::default(), budget)
    }

    fn expand_with(&self, memo: &mut Memo<Fraction>, budget: &Budget) -> Result<Fraction> {
        if let Some(known) = memo.get(self) {
            return Ok(known);
        }
        budget.check()?;
        let expanded = match self.shape() {
            Shape::Polynomial(polynomial) => return Ok(Fraction::whole(polynomial.clone())),
            Shape::Sum(terms) => {
                let parts = terms.iter().map(|term| term.expand_with(memo, budget)).collect::<Result<Vec<_>>>()?;
                let (whole, quotients): (Vec<_>, Vec<_>) =
                    parts.into_iter().partition(|part| part.denominator.as_number().is_some());
                let whole = Fraction::whole(Polynomial::sum(whole.into_iter().map(|part| part.numerator), budget)?);
                quotients.into_iter().try_fold(whole, |sum, part| sum.add(part, budget)?.simplified(budget))?
            }
            Shape::Product(factors) => {
                let mut product = Fraction::whole(Polynomial::term(Vec::new(), 1.into()));
                for (base, n) in factors {
                    product = product.mul(&base.expand_with(memo, budget)?.power(*n, budget)?, budget)?;
                }
                product.simplified(budget)?
            }
            Shape::Element(_) | Shape::Series { .. } => return Err(Unsupported::NotPolynomial.into()),
        };
        memo.keep(self, &expanded);
        Ok(expanded)
    }

    /// Whether both are the same function of their variables. Elements are compared entry by entry.
    pub fn equals(&self, other: &Expression, budget: &Budget) -> Result<bool> {
        if std::sync::Arc::ptr_eq(&self.0, &other.0) {
            return Ok(true);
        }
        let difference = Expression::new(Shape::Sum(vec![self.clone(), other.negated(budget)?]))?;
        if difference.branch_count().is_none() {
            return Ok(difference.expand(budget)?.numerator.is_empty());
        }
        // On a curve a coordinate is some series too, so without one there is no telling.
        if difference.variables().iter().any(|variable| !matches!(variable, super::Variable::Parameter(_))) {
            return Err(Unsupported::NotPolynomial.into());
        }
        for place in difference.places() {
            if !difference.on_branch(&place, budget)?.expand(budget)?.numerator.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether both are products of equal factors in the same order.
    pub(crate) fn is_written_like(&self, other: &Expression, budget: &Budget) -> bool {
        let (a, b) = (self.written_factors(), other.written_factors());
        a.len() == b.len() && a.iter().zip(&b).all(|(a, b)| a.1 == b.1 && a.0.equals(&b.0, budget).unwrap_or(false))
    }

    /// Its factors and their exponents.
    pub(crate) fn written_factors(&self) -> Vec<(Expression, i64)> {
        match self.shape() {
            Shape::Product(factors) => factors.clone(),
            _ => vec![(self.clone(), 1)],
        }
    }

    /// The expression with each element replaced by its entry on one branch.
    pub(crate) fn on_branch(&self, branch: &Place, budget: &Budget) -> Result<Expression> {
        self.restrict(branch, &mut Memo::default(), budget)
    }

    fn restrict(&self, branch: &Place, memo: &mut Memo<Expression>, budget: &Budget) -> Result<Expression> {
        if self.branch_count().is_none() {
            return Ok(self.clone());
        }
        if let Some(known) = memo.get(self) {
            return Ok(known);
        }
        budget.check()?;
        let restricted = match self.shape() {
            Shape::Polynomial(_) => self.clone(),
            Shape::Sum(terms) => Expression::new(Shape::Sum(
                terms.iter().map(|term| term.restrict(branch, memo, budget)).collect::<Result<_>>()?,
            ))?,
            Shape::Product(factors) => {
                let powers = factors.iter().map(|(base, n)| Ok((base.restrict(branch, memo, budget)?, *n)));
                Expression::new(Shape::Product(powers.collect::<Result<_>>()?))?
            }
            Shape::Element(entries) => entries[self.entry_at(branch)?].clone(),
            Shape::Series { vanishes, .. } if vanishes[self.entry_at(branch)?] => Polynomial::default().into(),
            Shape::Series { head, .. } => head.restrict(branch, memo, budget)?,
        };
        memo.keep(self, &restricted);
        Ok(restricted)
    }
}
