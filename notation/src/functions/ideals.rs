//! Fractional ideals.

use algebroid_core::Ideal;

use super::{Call, Function, Group};
use crate::object::Object;
use crate::operations::Fallible;

pub(super) static GROUP: Group = Group {
    title: "Fractional ideals",
    functions: &[
        Function::new(&["ideal(e1, …)"], ideal)
            .defined(
                "The fractional ideal that polynomials, quotients, forms or elements generate on the current curve, \
                or on a curve given as the last argument. On every branch some generator must be nonzero.",
            )
            .example("C = curve((t^3, t^4))\ngenerators(ideal(x^2, y))"),
        Function::new(&["differentials([C])"], |call| Ok(Object::Ideal(call.curve(0)?.differentials())))
            .defined("The module Ω of Kähler differentials modulo torsion, pulled back with a factor `t`. Its value set is Λ.")
            .example("generators(differentials(curve((t^3, t^7 + t^8))))"),
        Function::new(&["normalization([C])"], |call| Ok(Object::Ideal(call.curve(0)?.normalization())))
            .defined("The integral closure Ō of the local ring: all power series on each branch.")
            .example("generators(normalization(curve((t^3, t^4))))"),
        Function::new(&["maximal_ideal([C])"], |call| Ok(Object::Ideal(call.curve(0)?.maximal_ideal())))
            .defined("The ideal of the functions that vanish at the point.")
            .example("minimum(maximal_ideal(curve((t^2, t^3), (t, 0))))"),
        Function::new(&["conductor_ideal([C])"], |call| Ok(Object::Ideal(call.curve(0)?.conductor_ideal())))
            .defined("The largest ideal of Ō that lies in the local ring.")
            .example("minimum(conductor_ideal(curve((t^3, t^4))))"),
        Function::new(&["colength([I])"], |call| Ok(call.ask_ideal(Ideal::colength)?.into()))
            .defined("The dimension of I·Ō/I. For the local ring it is δ.")
            .example("colength(differentials(curve((t^3, t^7 + t^8))))"),
    ],
};

fn ideal(call: &Call) -> Fallible<Object> {
    let mut parts: Vec<_> = call.all().collect();
    let curve = match parts.pop_if(|last| matches!(last.object, Object::Curve(_))) {
        Some(_) => call.curve(parts.len())?,
        None => call.current_curve()?,
    };
    call.get(0)?;
    let mut generators = Vec::new();
    for part in parts {
        let items =
            if let Object::List(list) = &part.object { list.items() } else { std::slice::from_ref(&part.object) };
        for item in items {
            generators.push(call.as_expression(item, part.span)?);
        }
    }
    Ok(Object::Ideal(curve.ideal(generators, call.budget)?))
}
