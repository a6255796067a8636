//! Between equations and parametrizations, and the algebraic numbers that takes.

use algebroid_core::{Expression, Limit, Number};

use super::{Call, Function, Group};
use crate::object::{Object, Role};
use crate::operations::{Failure, Fallible};

pub(super) static GROUP: Group = Group {
    title: "Equations and algebraic numbers",
    functions: &[
        Function::new(&["parametrization(C, order)"], parametrization)
            .defined("For each branch, the series of its coordinates through `t^order`.")
            .example("parametrization(curve(y^2 - x^2 - x^3), 4)"),
        Function::new(&["equation([C])"], equation)
            .alias(&["equations"])
            .defined(
                "A polynomial that defines a plane curve near its point, or for a space curve a list that generates its \
                ideal there and is as short as can be. There is \
                none if the parametrization passes through the point a second time.",
            )
            .example("equation(curve((t^2, t^3 + t^4)))\nequation(curve((t^3, t^4, t^5)))"),
        Function::new(&["sqrt(n)"], sqrt)
            .defined("A square root of a number, in the algebraic closure of the field. In characteristic 0 it is the principal one. Of a coordinate, `sqrt(x)` is `x^(1/2)`.")
            .example("i = sqrt(-1)\nv(x + i*y, curve(x^2 + y^2))"),
        Function::new(&["root(p)", "root(p = q)"], root)
            .defined(
                "A root of a polynomial in one letter, which need not be declared; the largest real root if there is \
                one, and otherwise the one with the largest real part, then imaginary part. Over GF(p) it lies in as \
                small a field as any. Numbers that were made separately can be combined.",
            )
            .example("c = root(a^3 - 2)\nc^4"),
    ],
};

fn parametrization(call: &Call) -> Fallible<Object> {
    let (curve, order) = (call.curve(0)?, call.integer(1)?);
    if order < 0 {
        return Err(Failure::wrong_type("the order cannot be negative").at(call.get(1)?.span));
    }
    call.context.rely_on(&curve);
    Ok(Object::list_as(
        Role::Parametrization,
        curve.algebraic_parametrization(order, call.budget)?.into_iter().map(Object::tuple),
    ))
}

fn equation(call: &Call) -> Fallible<Object> {
    let curve = call.curve(0)?;
    let mut equations = call.context.accept(&curve, curve.minimal_equations(call.budget)?);
    Ok(if curve.dimension() == 2 && equations.len() == 1 {
        equations.remove(0).into()
    } else {
        Object::list(equations)
    })
}

fn sqrt(call: &Call) -> Fallible<Object> {
    let half = num_rational::BigRational::new(1.into(), 2.into());
    if let Some(series) = call.context.arithmetic().fractional_power(&call.get(0)?.object, &half)? {
        return Ok(series);
    }
    let square = call.read(0, "a number", Object::as_number)?;
    Ok(call.context.arithmetic().coefficient(&square)?.sqrt(call.budget)?.into())
}

fn root(call: &Call) -> Fallible<Object> {
    let (argument, arithmetic) = (call.get(0)?, call.context.arithmetic());
    let mut polynomial = call.expression(0)?;
    if let Some(left) = &argument.left {
        let sides = vec![call.as_expression(left, argument.span)?, polynomial.negated(call.budget)?];
        polynomial = Expression::sum(sides, call.budget)?;
    }
    let expanded = arithmetic.reduced(polynomial)?.expand(call.budget)?;
    let polynomial = expanded.numerator;
    if expanded.denominator.as_number().is_none() || Expression::from(polynomial.clone()).variables().len() != 1 {
        return Err(Failure::wrong_type("`root` needs a polynomial in exactly one letter")
            .with_help("write it as in `root(a^3 - 2)`, with a letter that has no value")
            .at(argument.span));
    }
    let mut coefficients = Vec::new();
    for (monomial, coefficient) in polynomial.terms() {
        let most = 16 * Limit::FieldDegree.value();
        let degree = usize::try_from(monomial.first().map_or(0, |power| power.1)).ok().filter(|&k| k as u64 <= most);
        let degree =
            degree.ok_or_else(|| Failure::limit(format!("the degree is above {most}"), "give a factor of it"))?;
        coefficients.resize(coefficients.len().max(degree + 1), arithmetic.coefficient(&0.into())?);
        coefficients[degree] = arithmetic.coefficient(coefficient)?;
    }
    Ok(Number::root(&coefficients, call.budget)?.into())
}
