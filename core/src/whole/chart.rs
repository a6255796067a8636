//! The germ of a plane curve at a point of the projective plane.
//!
//! It lies in the chart where the last nonzero coordinate of the point is 1. At infinity, z takes the place and the name
//! of that coordinate. So x and y stand for x/y and 1/y at (a : 1 : 0), and for 1/x and y/x at (1 : 0 : 0).

use crate::{
    Budget, Curve, Expression, Number, Polynomial, Result, Setting, Situation, Undefined, Unsupported, Variable,
};

const Z: Variable = Variable::Coordinate(2);

fn degree_of(monomial: &[(Variable, i64)]) -> i64 {
    monomial.iter().filter(|power| matches!(power.0, Variable::Coordinate(_))).map(|power| power.1).sum()
}

/// The form in x, y and z of a polynomial in x and y, or of one that is such a form, up to a factor without coordinates.
pub(super) fn homogeneous(f: &Expression, setting: Setting, budget: &Budget) -> Result<Polynomial> {
    f.require_only(|variable| matches!(variable, Variable::Coordinate(_)))?;
    // The degree is that over the field, where a coefficient may vanish.
    let one = Polynomial::term(Vec::new(), Number::from(1).modulo(setting.characteristic())?);
    let fraction = f.expand(budget)?;
    if fraction.denominator.terms().any(|term| degree_of(term.0) > 0) {
        return Err(Unsupported::NotPolynomial.into());
    }
    let f = fraction.numerator.mul(&one, budget)?;
    let degree = f.terms().map(|term| degree_of(term.0)).max().unwrap_or(0);
    match f.variables().last() {
        Some(&Z) if f.terms().all(|term| degree_of(term.0) == degree) => Ok(f),
        Some(Variable::Coordinate(2..)) => Err(Unsupported::NotHomogeneous.into()),
        _ => {
            let raised = |monomial: &[_]| [monomial, &[(Z, degree - degree_of(monomial))]].concat();
            Polynomial::collect(f.terms().map(|(monomial, number)| Ok((raised(monomial), number.clone()))), budget)
        }
    }
}

/// The equation in the chart where a coordinate is 1. Written factors stay, since they number the branches.
fn in_chart(equation: &Expression, unit: usize, setting: Setting, budget: &Budget) -> Result<Expression> {
    let form = homogeneous(equation, setting, budget)?;
    let one = Expression::from(Number::from(1));
    if unit == 2 {
        return equation.substitute(&[(Z, one)], budget);
    }
    let map = [(Variable::Coordinate(unit), one), (Z, Variable::Coordinate(unit).into())];
    let factors = equation.written_factors();
    if factors.iter().any(|factor| factor.1 < 0) {
        return Expression::from(form).substitute(&map, budget);
    }
    let factor = |(base, n): &(Expression, i64)| {
        Ok((Expression::from(homogeneous(base, setting, budget)?).substitute(&map, budget)?, *n))
    };
    Expression::product_of_powers(factors.iter().map(factor).collect::<Result<_>>()?, budget)
}

/// The coordinate that is 1 in the chart of a point, and the point in that chart.
pub(super) fn localised(point: &[Number; 3]) -> (usize, Vec<Number>) {
    let unit = point.iter().rposition(|entry| !entry.is_zero()).expect("a point");
    (unit, (0..2).map(|index| point[if index == unit { 2 } else { index }].clone()).collect())
}

pub(super) fn germ(situation: Situation, setting: Setting, budget: &Budget) -> Result<Curve> {
    let (unit, at) = localised(&situation.point);
    let equation = in_chart(&situation.equation, unit, setting, budget)?;
    Ok(Curve::from_equations(vec![equation], 2, Some(at), setting, budget)?.situated(situation))
}

impl Curve {
    /// The germ at a point (x : y : z) of the projective closure of a polynomial in two coordinates, or of the curve
    /// of a homogeneous one in three. At (a : 1 : 0) its coordinates stand for x/y and z/y, and at (1 : 0 : 0) for z/x
    /// and y/x.
    pub fn at_projective_point(
        equation: &Expression,
        point: &[Number; 3],
        setting: Setting,
        budget: &Budget,
    ) -> Result<Curve> {
        let mut point = point.clone();
        for entry in &mut point {
            *entry = entry.modulo(setting.characteristic())?;
        }
        let last = point.iter().rfind(|entry| !entry.is_zero()).ok_or(Undefined::DivisionByZero)?.clone();
        for entry in &mut point {
            *entry = entry.div(&last, budget)?;
        }
        germ(Situation { equation: equation.clone(), point, representative: None }, setting, budget)
    }
}
