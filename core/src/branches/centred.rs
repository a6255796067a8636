//! Between expressions and polynomials in coordinates that are centred at the point.

use std::collections::BTreeMap;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, FieldMap, Multivariate, inclusion};
use crate::algebra::polynomial::Exponents;
use crate::expression::Memo;
use crate::size::AsSize;
use crate::{Budget, Expression, Number, Polynomial, Result, Unsupported, Variable};

/// A field of coefficients, and the point that local coordinates are centred at.
#[derive(Clone)]
pub(crate) struct Centre {
    pub(crate) field: Domain,
    /// The variable of the field, if that is one of functions.
    pub(crate) parameter: Option<Variable>,
    pub(crate) point: Vec<Number>,
}

impl Centre {
    /// Over these constants, or the functions over them of a parameter.
    pub(crate) fn new(constants: &Domain, parameter: Option<Variable>, point: &[Number]) -> Centre {
        let field = if parameter.is_some() { constants.functions() } else { constants.clone() };
        Centre { field, parameter, point: point.to_vec() }
    }

    /// The same point, over a field that also holds the constants of an expression.
    pub(super) fn widened_for(&self, expression: &Expression, budget: &Budget) -> Result<Centre> {
        Ok(Centre::new(
            &expression.constants_over(self.field.constants(), budget)?,
            self.parameter.clone(),
            &self.point,
        ))
    }

    /// The map to the field of a widened centre.
    pub(super) fn inclusion_in(&self, wider: &Centre, budget: &Budget) -> Result<FieldMap> {
        let mut constants = inclusion(self.field.constants(), wider.field.constants(), budget)?.expect("a wider field");
        let Domain::Functions(functions) = &wider.field else { return Ok(constants.into()) };
        constants.target = wider.field.clone();
        constants.generator = constants.generator.map(|image| functions.polynomial(vec![image]).into());
        Ok(FieldMap::Images { source: self.field.clone(), constants, images: vec![functions.variable().into()] })
    }

    /// The expression with `sign` times the point added to the coordinates.
    fn translated(&self, expression: &Expression, sign: i64, budget: &Budget) -> Result<Expression> {
        let mut map = Vec::new();
        for (index, entry) in self.point.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
            let (variable, offset) = (Variable::Coordinate(index), entry.mul(&sign.into(), budget)?);
            map.push((variable.clone(), Expression::sum(vec![variable.into(), offset.into()], budget)?));
        }
        expression.replace(&map, &mut Memo::default(), budget)
    }

    /// The numerator, in local coordinates, of a function whose denominator is a unit at the point.
    pub(crate) fn local(&self, function: &Expression, budget: &Budget) -> Result<Multivariate> {
        let fraction = self.translated(function, 1, budget)?.expand(budget)?;
        if !self.numbered(&fraction.denominator, budget)?.is_unit() {
            return Err(Unsupported::NotPolynomial.into());
        }
        self.numbered(&fraction.numerator, budget)
    }

    fn numbered(&self, polynomial: &Polynomial, budget: &Budget) -> Result<Multivariate> {
        let names: Vec<_> = self.parameter.iter().cloned().chain(Variable::coordinates(self.point.len())).collect();
        let (constants, terms) = (self.field.constants(), polynomial.numbered(self.field.constants(), &names, budget)?);
        let Domain::Functions(functions) = &self.field else { return Ok(terms) };
        // The terms come by rising power of the parameter.
        let mut coefficients = BTreeMap::<Exponents, Vec<_>>::new();
        for (exponents, a) in terms {
            crate::Limit::Terms.check(exponents[0])?;
            let coefficient = coefficients.entry(exponents[1..].to_vec()).or_default();
            coefficient.resize(exponents[0].as_size(), constants.zero());
            coefficient.push(a);
        }
        Ok(coefficients.into_iter().map(|(exponents, a)| (exponents, functions.polynomial(a).into())).collect())
    }

    /// A polynomial in the user's coordinates.
    pub(crate) fn global(&self, local: &Multivariate, budget: &Budget) -> Result<Expression> {
        self.uncentred(&self.named(local, budget)?, budget)
    }

    /// A polynomial as an expression, still in local coordinates.
    pub(super) fn named(&self, local: &Multivariate, budget: &Budget) -> Result<Expression> {
        let (names, constants) = (Variable::coordinates(self.point.len()), self.field.constants());
        let Some(parameter) = &self.parameter else {
            return Ok(Polynomial::named(local, constants, &names, budget)?.into());
        };
        let mut terms = Vec::new();
        for (exponents, a) in local.iter() {
            let monomial =
                Polynomial::named(&Multivariate::term(exponents.clone(), constants.one()), constants, &names, budget)?;
            let coefficient = Expression::function(parameter, constants, a.as_function(), budget)?;
            terms.push(Expression::product(vec![coefficient, monomial.into()], budget)?);
        }
        Expression::sum(terms, budget)
    }

    /// An expression in local coordinates, in the user's.
    pub(crate) fn uncentred(&self, local: &Expression, budget: &Budget) -> Result<Expression> {
        self.translated(local, -1, budget)
    }
}
