//! The roots that a scaling takes, and the wider model that holds them.

use std::sync::Arc;

use super::torus::{Diagonal, monomial};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar, factor, roots};
use crate::algebra::polynomial::Univariate;
use crate::curve::{Model, Scope};
use crate::size::AsSize;
use crate::{Budget, Curve, Expression, Limit, Number, Result, Variable};

/// A scope whose constants hold those of a model too.
pub(super) fn scope_with(scope: Scope, model: &Model, budget: &Budget) -> Result<Scope> {
    scope.with_field(model.field().constants(), budget)
}

/// An element of one exact field in one with more constants, or in a tower on it.
pub(super) fn lift(a: &Scalar, from: &Domain, to: &Domain, budget: &Budget) -> Result<Scalar> {
    let constant = |a: &Scalar| Number::new(from.constants(), a.clone()).within(to.constants(), budget);
    match (a, to) {
        _ if from == to => Ok(a.clone()),
        (Scalar::Function(function), Domain::Functions(functions)) => {
            let part = |part: &[Scalar]| -> Result<Scalar> {
                Ok(functions.polynomial(part.iter().map(constant).collect::<Result<_>>()?).into())
            };
            Ok(to.div(&part(&function.numerator)?, &part(&function.denominator)?))
        }
        (_, Domain::Tower(_)) => Ok(to.lifted(from, a)),
        _ => constant(a),
    }
}

/// The sum of the terms coefficient·monomial.
pub(super) fn polynomial<'a>(
    model: &Model,
    terms: impl Iterator<Item = (Vec<(Expression, i64)>, &'a Scalar)>,
    budget: &Budget,
) -> Result<Expression> {
    let mut sum = Vec::new();
    for (mut powers, coefficient) in terms.filter(|term| !model.field().is_zero(term.1)) {
        powers.retain(|power| power.1 != 0);
        powers.insert(0, (model.coefficients.expression(coefficient, budget)?, 1));
        sum.push(Expression::product_of_powers(powers, budget)?);
    }
    Expression::sum(sum, budget)
}

pub(super) fn power_of_t(order: usize) -> Vec<(Expression, i64)> {
    vec![(Variable::T.into(), order as i64)]
}

/// A root of a constant: 1 for 1, else one in its field if there is one, and a real one if it can be.
fn constant_root(field: &Domain, a: &Scalar, degree: u64, budget: &Budget) -> Result<Number> {
    let number = Number::new(field, a.clone());
    if degree == 1 || number.is_one() {
        return Ok(number);
    }
    Limit::Branches.check(degree).map_err(|_| Limit::FieldDegree.exceeded())?;
    let mut binomial = vec![field.zero(); degree.as_size() + 1];
    (binomial[0], binomial[degree.as_size()]) = (field.neg(a), field.one());
    let found: Vec<_> = roots(field, &binomial, budget)?.into_iter().map(|root| Number::new(field, root)).collect();
    let is_positive = |root: &&Number| root.to_rational().is_some_and(|q| q > num_traits::zero());
    match found.iter().find(is_positive).or(found.first()) {
        Some(root) => Ok(root.clone()),
        None => Number::root(&binomial.into_iter().map(|entry| Number::new(field, entry)).collect::<Vec<_>>(), budget),
    }
}

/// The root of a monic polynomial, if it is a polynomial.
fn polynomial_root(field: &Domain, monic: &[Scalar], degree: u64, budget: &Budget) -> Result<Option<Vec<Scalar>>> {
    if degree == 1 {
        return Ok(Some(monic.to_vec()));
    }
    let mut root = vec![field.one()];
    for (irreducible, multiplicity) in factor(field, monic, budget)? {
        if !(multiplicity as u64).is_multiple_of(degree) {
            return Ok(None);
        }
        for _ in 0..multiplicity as u64 / degree {
            root = Univariate(field).mul(&root, &irreducible);
        }
    }
    Ok(Some(root))
}

/// A root, as that of a constant times an element of the field.
pub(super) struct Root {
    radicand: Scalar,
    degree: u64,
    cofactor: Scalar,
}

impl Root {
    /// None if it is an algebraic function of the parameter, and no rational one.
    fn of(field: &Domain, a: &Scalar, degree: u64, budget: &Budget) -> Result<Option<Root>> {
        let (Domain::Functions(functions), Scalar::Function(function)) = (field, a) else {
            return Ok(Some(Root { radicand: a.clone(), degree, cofactor: field.one() }));
        };
        let part = |part: &[Scalar]| -> Result<Option<Scalar>> {
            let monic = Univariate(&functions.constants).monic(part);
            let root = polynomial_root(&functions.constants, &monic, degree, budget)?;
            Ok(root.map(|root| functions.polynomial(root).into()))
        };
        let (Some(above), Some(below)) = (part(&function.numerator)?, part(&function.denominator)?) else {
            return Ok(None);
        };
        let radicand = function.numerator.last().expect("a nonzero function").clone();
        Ok(Some(Root { radicand, degree, cofactor: field.div(&above, &below) }))
    }
}

/// A point of a torus, in a model that holds it.
pub(super) struct Scaling {
    pub(super) model: Arc<Model>,
    pub(super) factors: Vec<Scalar>,
}

impl Diagonal {
    /// None if one is no rational function of the parameter.
    pub(super) fn roots(&self, field: &Domain, budget: &Budget) -> Result<Option<Vec<Root>>> {
        self.powers.iter().map(|(degree, value)| Root::of(field, value, *degree, budget)).collect()
    }

    /// A solution of equations over an exact model of the curve, likewise.
    pub(super) fn solve(&self, curve: &Curve, model: &Model, budget: &Budget) -> Result<Option<Scaling>> {
        let field = model.field();
        let Some(roots) = self.roots(field, budget)? else { return Ok(None) };
        let (mut scope, mut numbers) = (scope_with(model.key.scope.clone(), model, budget)?, Vec::new());
        for root in &roots {
            let number = constant_root(field.constants(), &root.radicand, root.degree, budget)?;
            scope = scope.with_field(&number.field, budget)?;
            numbers.push(number);
        }
        let model = curve.exact_model(&scope, budget)?;
        let (wider, mut values) = (model.field(), Vec::new());
        for (root, number) in roots.iter().zip(&numbers) {
            let cofactor = lift(&root.cofactor, field, wider, budget)?;
            values.push(wider.mul(&model.coefficients.number(number, budget)?, &cofactor));
        }
        let factors = self.unknowns.iter().map(|exponents| monomial(wider, &values, exponents, budget));
        Ok(Some(Scaling { factors: factors.collect::<Result<_>>()?, model }))
    }
}
