//! Between expressions and polynomials in coordinates that are centred at the point.

use crate::algebra::number::{Domain, Multivariate};
use crate::expression::Memo;
use crate::{Budget, Expression, Number, Polynomial, Result, Unsupported, Variable};

/// A field of constants, and the point that local coordinates are centred at.
#[derive(Clone)]
pub(crate) struct Centre {
    pub(crate) field: Domain,
    pub(crate) point: Vec<Number>,
}

impl Centre {
    /// The same point, over a field that also holds the constants of an expression.
    pub(super) fn widened_for(&self, expression: &Expression, budget: &Budget) -> Result<Centre> {
        Ok(Centre { field: expression.constants_over(&self.field, budget)?, point: self.point.clone() })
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
        let names = Variable::coordinates(self.point.len());
        if !fraction.denominator.numbered(&self.field, &names, budget)?.is_unit() {
            return Err(Unsupported::NotPolynomial.into());
        }
        fraction.numerator.numbered(&self.field, &names, budget)
    }

    /// A polynomial in the user's coordinates.
    pub(super) fn global(&self, local: &Multivariate, budget: &Budget) -> Result<Expression> {
        let names = Variable::coordinates(self.point.len());
        self.uncentred(&Polynomial::named(local, &self.field, &names, budget)?.into(), budget)
    }

    /// An expression in local coordinates, in the user's.
    pub(crate) fn uncentred(&self, local: &Expression, budget: &Budget) -> Result<Expression> {
        self.translated(local, -1, budget)
    }
}
