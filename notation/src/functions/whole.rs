//! Whole plane curves, and Puiseux series.

use algebroid_core::{Curve, Expression, Number, PlaneCurve, Unsupported};
use num_traits::ToPrimitive;

use super::series::as_coordinate;
use super::{Argument, Call, Function, Group};
use crate::diagnostic::Code;
use crate::object::{Object, Role};
use crate::operations::{Failure, Fallible};
use crate::syntax::Span;

const VERTICAL_NOTE: &str = "a branch on which the first coordinate is constant has no such series, and is left out";

pub(super) static GROUP: Group = Group {
    title: "Whole plane curves and Puiseux series",
    functions: &[
        Function::new(&["singularities(f)"], singularities)
            .defined(
                "The list of the germs at the singular points of the projective closure of f = 0, over the algebraic \
                closure: the affine ones first, and conjugate ones together. A homogeneous polynomial in three \
                coordinates is a projective curve. A germ's field `point` says where it lies. At (a : 1 : 0) its \
                coordinates x and y stand for x/y and 1/y, and at (1 : 0 : 0) for 1/x and y/x.",
            )
            .example("singularities(y^2 - x^3 (x^2 - 2)^2)"),
        Function::new(&["genus(f)"], |call| Ok(plane_curve(call)?.genus(call.budget)?.into()))
            .defined(
                "(d − 1)(d − 2)/2 − Σδ for a reduced plane curve of degree d, with the sum over `singularities(f)`. For \
                an irreducible curve it is the geometric genus. For one with n components over the algebraic closure it \
                is the sum of their genera less n − 1, so it can be negative.",
            )
            .example("genus(y^2 - x^7 + x)\ngenus(x^2 + y^2)"),
        Function::new(&["places(f, x = c, [order])"], places)
            .defined(
                "For each place of the curve f = 0 over x = c, the expansion of y in a root of x − c, as in `puiseux`; \
                the poles come last. For `x = inf` the powers of x fall, down to x^(−order). With `y = c` it is x that is \
                expanded.",
            )
            .example("places(x y^3 - y^2 + x, x = 0, order = 2)\nplaces(y^2 - x^3 - x, x = inf, order = 3)"),
        Function::new(&["puiseux([C], [order])"], puiseux)
            .defined(
                "For each branch, y as a series in a root of x, through x^order; in space, a tuple of the coordinates \
                after x. A series in x^(1/n) stands for its n conjugates, which are the same branch. Without `order`, \
                it goes on for between 4 and 24 powers of that root. `curve` takes the series back.",
            )
            .example("puiseux(y^2 - 56x^3, 3)\npuiseux((t^2 + t^3, t^3), 3)"),
    ],
};

pub(super) fn is_projective(point: &Object) -> bool {
    matches!(point, Object::Tuple(list) if matches!(list.role(), Role::Projective))
}

/// `curve(f, at = (a : b : c))`
pub(super) fn germ(call: &Call, parts: &[(Object, Span)], at: &Argument) -> Fallible<Object> {
    let [(equation, span)] = parts else {
        return Err(Failure::new(Code::Dimension, "a point of the projective plane goes with one equation").at(at.span));
    };
    let entries = at.object.as_sequence().unwrap_or_default();
    let point: Vec<Number> = entries.iter().filter_map(Object::as_number).collect();
    let point = <[Number; 3]>::try_from(point).map_err(|_| call.mismatch("a point", &at.object, at.span))?;
    let germ =
        Curve::at_projective_point(&call.as_expression(equation, *span)?, &point, call.context.setting(), call.budget);
    germ.map(Object::Curve).map_err(|error| Failure::from(error).at(*span))
}

/// The polynomial of the whole curve that a germ lies on.
fn whole_equation(call: &Call, curve: &Curve) -> Fallible<Expression> {
    if curve.dimension() != 2 {
        return Err(algebroid_core::Error::from(Unsupported::NotHomogeneous).into());
    }
    match curve.situation() {
        Some(situation) => Ok(situation.equation),
        None => Ok(call.context.accept(curve, curve.minimal_equations(call.budget)?).remove(0)),
    }
}

/// The first argument.
fn plane_curve(call: &Call) -> Fallible<PlaneCurve> {
    let Argument { object, span, .. } = call.get(0)?;
    let (equation, setting) = match object {
        Object::Curve(_) | Object::Tuple(_) | Object::Puiseux(_) => {
            let curve = call.curve(0)?;
            (whole_equation(call, &curve)?, curve.setting())
        }
        Object::ValueSet(_) => {
            return Err(call
                .mismatch("a polynomial", object, *span)
                .with_help("the number of gaps of Γ is `delta(C)`"));
        }
        _ if object.as_number().is_some() => {
            return Err(Failure::new(Code::NotACurve, "the equation is a constant, so it defines no curve").at(*span));
        }
        _ => {
            let equation = object.as_expression(call.budget)?;
            (equation.ok_or_else(|| call.mismatch("a polynomial", object, *span))?, call.context.setting())
        }
    };
    PlaneCurve::new(&equation, setting, call.budget).map_err(|error| Failure::from(error).at(*span))
}

fn singularities(call: &Call) -> Fallible<Object> {
    let curve = plane_curve(call)?;
    let germs = curve.singularities(call.budget)?;
    let types = germs.iter().map(|germ| {
        super::numbers::type_name(call, &germ.situation().and_then(|at| at.representative).unwrap_or(germ.clone()))
    });
    let role = Role::Singularities(curve.equation().clone(), types.collect::<Fallible<_>>()?);
    Ok(Object::list_as(role, germs.into_iter().map(Object::Curve)))
}

fn order(call: &Call, position: usize) -> Fallible<Option<i64>> {
    let Some(argument) = call.optional(position) else { return Ok(None) };
    match call.integer(position)? {
        ..0 => Err(Failure::wrong_type("the order cannot be negative").at(argument.span)),
        order => Ok(Some(order)),
    }
}

fn places(call: &Call) -> Fallible<Object> {
    let (curve, line) = (plane_curve(call)?, call.get(1)?);
    let coordinate = line.left.as_ref().and_then(as_coordinate).ok_or_else(|| {
        Failure::wrong_type("`places` needs the value of a coordinate here")
            .with_help("write `places(f, x = 0)`")
            .at(line.span)
    })?;
    let value = match line.object {
        Object::Infinity => None,
        _ => Some(call.read(1, "a number or `inf`", Object::as_number)?),
    };
    Ok(Object::list(curve.places(coordinate, value.as_ref(), order(call, 2)?, call.budget)?))
}

fn puiseux(call: &Call) -> Fallible<Object> {
    let (curve, order) = (call.curve(0)?, order(call, 1)?);
    call.context.rely_on(&curve);
    let others = (1..curve.dimension().max(2)).map(|coordinate| curve.puiseux(coordinate, order, call.budget));
    let (others, mut all) = (others.collect::<Result<Vec<_>, _>>()?, Vec::new());
    for branch in 0..curve.branch_count() {
        match others.iter().map(|series| series[branch].clone()).collect::<Option<Vec<_>>>() {
            None => call.context.note(VERTICAL_NOTE),
            Some(mut only) if only.len() == 1 => all.push(only.remove(0).into()),
            Some(several) => all.push(Object::tuple(several)),
        }
    }
    Ok(Object::list(all))
}

/// The least and the greatest x, and the same for y.
fn as_window(object: &Object) -> Option<[[f64; 2]; 2]> {
    let ends: Vec<f64> = object.as_sequence()?.iter().map(|end| end.as_rational()?.to_f64()).collect::<Option<_>>()?;
    let [left, right, bottom, top] = ends[..] else { return None };
    let sides = [[left, right], [bottom, top]];
    sides.iter().all(|[low, high]| low < high && (high - low).is_normal()).then_some(sides)
}

/// What `plot` draws for a polynomial.
pub(super) fn real_locus(call: &Call) -> Fallible<Object> {
    let window = call.optional(1).map(|window| {
        let refusal = Failure::wrong_type("a window is four rationals: the least and greatest x, and the same for y");
        as_window(&window.object).ok_or(refusal.with_help("write `plot(f, window = (-2, 2, -1, 1))`").at(window.span))
    });
    Ok(Object::Locus(plane_curve(call)?.real_locus(window.transpose()?, call.budget)?.into()))
}
