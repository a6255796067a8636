//! Blow-ups, and the invariants of the local ring and of its differentials.

use algebroid_core::Curve;

use super::{Call, Function, Group};
use crate::object::Object;
use crate::operations::Fallible;

pub(super) static GROUP: Group = Group {
    title: "Blow-ups and differentials",
    functions: &[
        Function::new(&["blow_up([C])"], |call| {
            Ok(Object::list(curve(call)?.blow_up(call.budget)?.into_iter().map(Object::Curve)))
        })
        .defined(
            "The germs of the strict transform under the blow-up of the point: one for each tangent line, in the \
                order of their first branches. The first coordinate of least order stays, the others are divided by \
                it, and the germ is moved to the origin. The branches of an equation are numbered afresh.",
        )
        .example("blow_up(curve((t^3, t^8)))\nblow_up(curve((y^2 - x^5)(y - x)))"),
        Function::new(&["arf_closure([C])"], |call| Ok(Object::Curve(curve(call)?.arf_closure(call.budget)?)))
            .defined(
                "The curve of the least Arf ring between O and Ō, in the same parameters. It has the multiplicity \
                sequences of the curve, and as many coordinates as its multiplicity says.",
            )
            .example("arf_closure(curve((t^4, t^6 + t^7)))"),
        Function::new(&["cohen_macaulay_type([C])"], |call| Ok(call.ask_curve(Curve::cohen_macaulay_type)?.into()))
            .defined("The least number of generators of the canonical module. It is 1 exactly for a Gorenstein curve.")
            .example("cohen_macaulay_type(curve((t^3, t^4, t^5)))"),
        Function::new(&["torsion([C])"], |call| Ok(call.ask_curve(Curve::torsion)?.into()))
            .defined(
                "The length of the torsion of the Kähler differentials Ω of the local ring. For a Gorenstein curve it \
                is τ. Berger's conjecture says that in characteristic 0 it vanishes for smooth curves only.",
            )
            .example("torsion(curve((t^3, t^4, t^5)))"),
        Function::new(&["saito_basis([C])"], |call| Ok(Object::list(curve(call)?.saito_basis(call.budget)?)))
            .defined(
                "Two forms that generate all those that vanish on a plane curve. Saito's criterion proves it: their \
                determinant is a unit times the equation. Where polynomial forms do not exist, or are costly to find, \
                the forms are series that end in `...`, written as far as the criterion needs.",
            )
            .example("saito_basis(curve(y^2 - x^3))"),
    ],
};

fn curve(call: &Call) -> Fallible<Curve> {
    let curve = call.curve(0)?;
    call.context.rely_on(&curve);
    Ok(curve)
}
