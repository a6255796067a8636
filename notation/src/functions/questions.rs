//! Direct questions about a germ.

use algebroid_core::{Curve, Error, Undefined, Variable};

use super::implied::implied_unsolved;
use super::{Argument, Call, Function, Group};
use crate::object::Object;
use crate::operations::{Failure, Fallible};
use crate::syntax::Name;

pub(super) static GROUP: Group = Group {
    title: "Direct questions",
    functions: &[
        Function::new(&["tangents([C])"], tangents)
            .defined(
                "The distinct tangent lines, in the order of the branches: in the plane a linear polynomial for each, \
                and in space a list of them.",
            )
            .example("tangents(y^2 - 2x^2 - x^3)\ntangents(curve((t^2, t^2, t^3), (0, 0, t)))"),
        Function::new(&["intersection_number(C, D, [at])"], intersection_number)
            .defined(
                "The intersection multiplicity of two germs at one point: the dimension of the local ring of the space \
                modulo both ideals, or `inf` if they share a branch. A polynomial is taken at the point of the other \
                germ, or at `at`. Beside a plane germ it may have repeated factors, or miss the point.",
            )
            .example("intersection_number(y^2 - x^3, y^3 - x^2)\nintersection_number(y - x^2, y - 2x + 1, at = (1, 1))"),
        Function::new(&["difference(S, T)"], difference)
            .defined(
                "The values of `S` that are not in `T`. For one branch these are all, as integers. For several they \
                are the finite ones up to the larger of the two conductors in each entry, which determine the rest.",
            )
            .example("C = curve((t^4, t^9 + t^10))\ndifference(differentials(C), C)"),
        Function::new(&["milnor_basis([C])"], |call| Ok(Object::list(call.ask_curve(Curve::milnor_basis)?)))
            .defined(
                "For a plane curve f = 0, monomials that are a basis of the series modulo the partial derivatives of f: \
                those that lead no element of that ideal in the local degree order. In characteristic 0 there are μ. \
                In characteristic p there can be more, and they depend on the equation.",
            )
            .example("milnor_basis(x^3 + y^4)"),
        Function::new(&["tjurina_basis([C])"], |call| Ok(Object::list(call.ask_curve(Curve::tjurina_basis)?)))
            .defined("As `milnor_basis`, modulo f too. There are τ of them, and they span a miniversal deformation.")
            .example("tjurina_basis(x^4 + y^5 + x^2y^3)"),
        Function::new(&["integral_basis([C])"], integral_basis)
            .defined(
                "Fractions in the coordinates that are a basis of the normalization Ō over the power series in x. If x \
                vanishes on a branch, another coordinate or a combination takes its place. Like all else it is local: the \
                fractions are integral at the point.",
            )
            .example("integral_basis((t^4, t^6 + t^7))"),
    ],
};

fn tangents(call: &Call) -> Fallible<Object> {
    let line = |mut equations: Vec<_>| {
        if equations.len() == 1 { Object::from(equations.remove(0)) } else { Object::list(equations) }
    };
    Ok(Object::list(call.ask_curve(Curve::tangents)?.into_iter().map(line)))
}

/// An argument as a germ, where equations are taken at `point`.
fn germ_at(call: &Call, argument: &Argument, point: Option<&Argument>) -> Fallible<Curve> {
    let at = point.map(|at| Argument { label: Some(Name { text: "at".into(), span: at.span }), ..at.clone() });
    match implied_unsolved(call.context, argument.object.clone(), argument.span, at)?.solved(call.budget)? {
        Object::Curve(curve) => Ok(curve),
        other => Err(call.mismatch("a curve", &other, argument.span)),
    }
}

fn intersection_number(call: &Call) -> Fallible<Object> {
    let (mut first, mut second) = (call.get(0)?, call.get(1)?);
    let is_polynomial = |argument: &Argument| matches!(argument.object, Object::Expression(_));
    if is_polynomial(first) && !is_polynomial(second) {
        std::mem::swap(&mut first, &mut second);
    }
    if let Some(at) = call.optional(2).filter(|_| matches!(first.object, Object::Curve(_))) {
        return Err(Failure::wrong_type("`at` is for two equations; a germ has its point already").at(at.span));
    }
    let curve = match germ_at(call, first, call.optional(2)) {
        // One of two polynomials has to be a germ, and either will do.
        Err(failure)
            if is_polynomial(second)
                && matches!(
                    failure.undefined(),
                    Some(Undefined::MissesPoint { .. } | Undefined::RepeatedFactor { .. })
                ) =>
        {
            std::mem::swap(&mut first, &mut second);
            germ_at(call, first, call.optional(2)).map_err(|_| failure)?
        }
        germ => germ?,
    };
    if let Object::Expression(equation) = &second.object
        && curve.dimension() == 2
        && !equation.variables().contains(&Variable::Coordinate(2))
        && (curve.point_at_infinity().is_none() || !is_polynomial(first))
    {
        if curve.point_at_infinity().is_some() {
            return Err(Failure::wrong_type(
                "the germ lies at infinity, so this could be in its coordinates or in the plane's",
            )
            .with_help(
                "for the first write `sum(v(g, C))`, and for the second `intersection_number(f, g, at = C.point)`",
            )
            .at(second.span));
        }
        call.context.rely_on_expression(equation);
        let number = curve.intersection_with(equation, call.budget).map_err(|error| match error {
            Error::Undefined(_) => Failure::from(error).at(second.span),
            error => error.into(),
        })?;
        return Ok(call.context.accept(&curve, number).into());
    }
    let point = match curve.situation() {
        Some(situation) => Some(Object::projective(situation.point)),
        None => curve.point().iter().any(|entry| !entry.is_zero()).then(|| Object::point_of(&curve)),
    };
    let other = germ_at(call, second, point.map(|object| Argument { object, ..second.clone() }).as_ref())?;
    call.context.rely_on(&other);
    Ok(call.context.accept(&curve, curve.intersection_number(&other, call.budget)?).into())
}

fn difference(call: &Call) -> Fallible<Object> {
    call.get(1)?;
    let other = call.underlying_ideal(1)?.values();
    let values = call.ask_set(|set, budget| set.difference(&other, budget))?;
    Ok(Object::list(
        values.into_iter().map(|value| if value.len() == 1 { value[0].into() } else { Object::point(value) }),
    ))
}

fn integral_basis(call: &Call) -> Fallible<Object> {
    let curve = call.curve(0)?;
    call.context.rely_on(&curve);
    Ok(Object::list(curve.integral_basis(call.budget)?))
}
