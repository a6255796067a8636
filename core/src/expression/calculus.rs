//! Derivatives and substitution, without multiplying out.

use super::{Expression, Memo, Shape, Variable};
use crate::{Budget, Number, Result, Undefined};

/// A derivation: a partial derivative, or the exterior one.
#[derive(Clone, Copy)]
enum Derivation<'a> {
    Partial(&'a Variable),
    Exterior,
}

impl Expression {
    /// The partial derivative. An element has one only by t or by a parameter.
    pub fn derivative(&self, by: &Variable, budget: &Budget) -> Result<Expression> {
        self.derive(Derivation::Partial(by), &mut Memo::default(), budget)
    }

    /// The differential of a function. That of an element is its pull-back, t times its derivative.
    pub fn differential(&self, budget: &Budget) -> Result<Expression> {
        match self.variables().iter().find(|variable| matches!(variable, Variable::Differential(_) | Variable::T)) {
            Some(variable) => Err(Undefined::UnexpectedVariable(variable.clone()).into()),
            None => self.derive(Derivation::Exterior, &mut Memo::default(), budget),
        }
    }

    fn derive(&self, how: Derivation, memo: &mut Memo<Expression>, budget: &Budget) -> Result<Expression> {
        if let Some(known) = memo.get(self) {
            return Ok(known);
        }
        budget.check()?;
        let mut terms = Vec::new();
        match (self.shape(), how) {
            (Shape::Polynomial(polynomial), Derivation::Partial(by)) => {
                terms.push(polynomial.derivative(by, budget)?.into())
            }
            (Shape::Polynomial(polynomial), Derivation::Exterior) => {
                for variable in self.variables() {
                    if let Variable::Coordinate(index) = variable {
                        let partial = polynomial.derivative(variable, budget)?.into();
                        terms.push(Expression::product(vec![partial, Variable::Differential(*index).into()], budget)?);
                    }
                }
            }
            (Shape::Sum(parts), _) => {
                for part in parts {
                    terms.push(part.derive(how, memo, budget)?);
                }
            }
            (Shape::Product(factors), _) => {
                for (index, (base, n)) in factors.iter().enumerate() {
                    let inner = base.derive(how, memo, budget)?;
                    if !inner.is_zero() {
                        let mut lowered = factors.clone();
                        lowered[index].1 -= 1;
                        lowered.extend([(Number::from(*n).into(), 1), (inner, 1)]);
                        terms.push(Expression::product_of_powers(lowered, budget)?);
                    }
                }
            }
            (Shape::Element(entries), _) => {
                let entries = entries.iter().map(|entry| derive_entry(entry, how, budget)).collect::<Result<_>>()?;
                terms.push(Expression::with_home(Shape::Element(entries), self.0.home.clone())?);
            }
            (Shape::Series { head, vanishes }, Derivation::Exterior) => {
                let derived = Shape::Series { head: head.derive(how, memo, budget)?, vanishes: vanishes.clone() };
                terms.push(Expression::with_home(derived, self.0.home.clone())?);
            }
            (Shape::Series { .. }, Derivation::Partial(_)) => return Err(crate::Unsupported::NotPolynomial.into()),
        }
        let derived = Expression::sum(terms, budget)?;
        memo.keep(self, &derived);
        Ok(derived)
    }

    /// Replaces variables, all at once. The differential of a replaced coordinate follows it.
    pub fn substitute(&self, map: &[(Variable, Expression)], budget: &Budget) -> Result<Expression> {
        let mut map = map.to_vec();
        for variable in self.variables() {
            if let Variable::Differential(index) = variable
                && !map.iter().any(|entry| entry.0 == *variable)
                && let Some((_, image)) = map.iter().find(|entry| entry.0 == Variable::Coordinate(*index))
            {
                map.push((variable.clone(), image.differential(budget)?));
            }
        }
        self.replace(&map, &mut Memo::default(), budget)
    }

    /// Replaces exactly the variables of `map`.
    pub(crate) fn replace(
        &self,
        map: &[(Variable, Expression)],
        memo: &mut Memo<Expression>,
        budget: &Budget,
    ) -> Result<Expression> {
        if self.branch_count().is_none() && !map.iter().any(|entry| self.variables().contains(&entry.0)) {
            return Ok(self.clone());
        }
        if let Some(known) = memo.get(self) {
            return Ok(known);
        }
        budget.check()?;
        let mut each = |parts: Vec<&Expression>| {
            parts.iter().map(|part| part.replace(map, memo, budget)).collect::<Result<Vec<_>>>()
        };
        let parts = each(self.shape().parts())?;
        let replaced = match self.shape() {
            Shape::Polynomial(polynomial) => {
                let image = |variable: &Variable| {
                    map.iter()
                        .find(|entry| entry.0 == *variable)
                        .map_or_else(|| variable.clone().into(), |entry| entry.1.clone())
                };
                let terms = polynomial.terms().map(|(monomial, coefficient)| {
                    budget.check()?;
                    let powers = monomial.iter().map(|(variable, k)| (image(variable), *k));
                    Expression::product_of_powers(
                        [(coefficient.clone().into(), 1)].into_iter().chain(powers).collect(),
                        budget,
                    )
                });
                Expression::sum(terms.collect::<Result<_>>()?, budget)?
            }
            Shape::Sum(_) => Expression::sum(parts, budget)?,
            Shape::Product(factors) => Expression::product_of_powers(
                parts.into_iter().zip(factors.iter().map(|factor| factor.1)).collect(),
                budget,
            )?,
            // With values for its parameters it leaves its family, and is an element as the user would write it.
            Shape::Element(_) if map.iter().any(|entry| matches!(entry.0, Variable::Parameter(_) | Variable::T)) => {
                Expression::element(parts)?
            }
            Shape::Element(_) => self.clone(),
            // The unwritten terms of a series belong to one curve, and cannot follow a substitution.
            Shape::Series { .. } if map.iter().any(|entry| self.variables().contains(&entry.0)) => {
                return Err(crate::Unsupported::NotPolynomial.into());
            }
            Shape::Series { .. } => self.clone(),
        };
        memo.keep(self, &replaced);
        Ok(replaced)
    }
}

fn derive_entry(entry: &Expression, how: Derivation, budget: &Budget) -> Result<Expression> {
    match how {
        Derivation::Exterior => {
            Expression::product(vec![Variable::T.into(), entry.derivative(&Variable::T, budget)?], budget)
        }
        Derivation::Partial(by @ (Variable::T | Variable::Parameter(_))) => entry.derivative(by, budget),
        Derivation::Partial(_) => Err(crate::Unsupported::NotPolynomial.into()),
    }
}
