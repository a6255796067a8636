//! Polynomials in the coordinates that are centred at a germ's point.

use std::collections::BTreeMap;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate};
use crate::algebra::polynomial::{Exponents, power_of};
use crate::branches::forms;
use crate::curve::Site;
use crate::{Answer, Budget, Curve, Expression, Polynomial, Result, Variable};

/// A polynomial with parameters, over the field of a site.
fn on_site(site: &Site, f: &Polynomial, count: usize, budget: &Budget) -> Result<Multivariate> {
    let mut coefficients = BTreeMap::<Exponents, Vec<Expression>>::new();
    for (monomial, number) in f.terms() {
        let (mut exponents, mut parameters) = (vec![0; count], Vec::new());
        for (variable, exponent) in monomial {
            match variable {
                Variable::Coordinate(index) => exponents[*index] = *exponent,
                _ => parameters.push((variable.clone(), *exponent)),
            }
        }
        coefficients.entry(exponents).or_default().push(Polynomial::term(parameters, number.clone()).into());
    }
    let mut terms = Vec::new();
    for (exponents, parts) in coefficients {
        let constant = site.series(&Expression::sum(parts, budget)?, 0, budget)?.terms.pop();
        terms.extend(constant.map(|term| (exponents, term.1)));
    }
    Ok(terms.into_iter().collect())
}

impl Curve {
    /// Computes with the numerators of functions, in local coordinates and over a field that holds them.
    pub(super) fn decide_locally<T: PartialEq>(
        &self,
        functions: &[Expression],
        budget: &Budget,
        compute: impl Fn(&Domain, &[Multivariate]) -> Result<T>,
    ) -> Result<Answer<T>> {
        let (names, mut shift) = (Variable::coordinates(self.dimension()), Vec::new());
        for (name, entry) in names.iter().zip(self.point()).filter(|(_, entry)| !entry.is_zero()) {
            shift.push((name.clone(), Expression::sum(vec![name.clone().into(), entry.clone().into()], budget)?));
        }
        let (mut scope, mut numerators) = (self.scope().clone(), Vec::new());
        for function in functions {
            scope = scope.with_expression(function, budget)?;
            numerators.push(function.substitute(&shift, budget)?.expand(budget)?.numerator);
        }
        if scope.parameters.is_empty() {
            let local = numerators.iter().map(|f| f.numbered(&scope.constants, &names, budget));
            return compute(&scope.constants, &local.collect::<Result<Vec<_>>>()?).map(Answer::exact);
        }
        self.decide(&scope, budget, |model| {
            let local = numerators.iter().map(|f| on_site(&model.sites[0], f, names.len(), budget));
            compute(model.field(), &local.collect::<Result<Vec<_>>>()?)
        })
    }

    /// A function u that vanishes at the point and on no branch, with its orders: the first coordinate that does, their
    /// sum, or else a form. The forms grow ever more general, and only finitely many subspaces must be avoided.
    pub(super) fn transversal(&self, budget: &Budget) -> Result<(Expression, Vec<i64>)> {
        let (field, names) = (Domain::prime(self.setting().characteristic()), Variable::coordinates(self.dimension()));
        let local: Vec<_> = names.iter().cloned().zip(self.local_coordinates(budget)?).collect();
        for attempt in 0.. {
            budget.check()?;
            let form = match attempt == names.len() {
                true => (0..attempt).map(|index| (power_of(index, 1, attempt), field.one())).collect(),
                false => forms::parameter(&field, names.len(), attempt),
            };
            let form = Polynomial::named(&form, &field, &names, budget)?;
            let u = Expression::from(form).substitute(&local, budget)?;
            if let Some(orders) = self.valuation(&u, budget)?.value.iter().map(|order| order.finite()).collect() {
                return Ok((u, orders));
            }
        }
        unreachable!("forms do not run out")
    }
}
