//! The classical invariants of plane curves.

use algebroid_core::{Curve, NewtonPolygon, Topology, Value};

use super::{Call, Function, Group};
use crate::object::{Object, Role};
use crate::operations::Fallible;

pub(super) static GROUP: Group = Group {
    title: "Plane curves",
    functions: &[
        Function::new(&["characteristic_exponents([C])"], |call| Ok(rows(topology(call)?.characteristic_exponents())))
            .defined(
                "For each branch, its multiplicity and the exponents at which the common divisor of a Puiseux \
                series drops. In every characteristic they are those of a complex branch with the same \
                multiplicity sequence.",
            )
            .example("characteristic_exponents(curve((t^4, t^6 + t^7)))"),
        Function::new(&["multiplicity_sequence([C])"], |call| Ok(rows(call.ask_curve(Curve::multiplicity_sequences)?)))
            .defined(
                "For each branch, its multiplicities at the successive points of its own embedded resolution: 2, 1, 1 \
                for the cusp. In any dimension, points are blown up until the branch is smooth, and transversal to \
                the exceptional divisor at a smooth point of that.",
            )
            .example("multiplicity_sequence(curve((t^4, t^6 + t^7)))\nmultiplicity_sequence(curve((t^4, t^6, t^7)))"),
        Function::new(&["intersections([C])"], |call| Ok(matrix(topology(call)?.intersections())))
            .defined("The matrix of the intersection multiplicities of the branches, with `inf` on the diagonal.")
            .example("intersections(curve((t^2, t^3), (t^3, t^2)))"),
        Function::new(&["resolution_graph([C])"], resolution_graph)
            .defined(
                "The dual graph of the minimal embedded resolution: a vertex for each exceptional divisor, with the \
                multiplicity of the total transform along it, and an arrow for each branch. The table adds the \
                discrepancies.",
            )
            .example("resolution_graph(curve((t^2, t^3)))"),
        Function::new(&["newton_polygon(f)"], newton_polygon)
            .defined("The compact edges of the convex hull of the exponents of a polynomial, with the positive quadrant added.")
            .example("newton_polygon(y^4 - x^2y + x^5)"),
        Function::new(&["alexander([C])"], |call| Ok(Object::IntegerSeries(topology(call)?.alexander(call.budget)?.into())))
            .defined("The Alexander polynomial of the link of the curve, in `t` for one branch and in `t_1`, `t_2`, … for several.")
            .example("alexander(curve((t^2, t^3)))"),
        Function::new(&["equisingular(C, D)"], equisingular)
            .defined(
                "Whether the branches can be matched so that characteristic exponents and intersection \
                multiplicities agree; over the complex numbers, whether the curves have one topological type.",
            )
            .example("equisingular(curve((t^3, t^7)), curve((t^3, t^7 + t^8)))"),
        Function::new(&["zariski_invariant([C])"], |call| Ok(call.ask_curve(Curve::zariski_invariant)?.into()))
            .defined(
                "For one branch, the least value of Λ that is not in Γ, minus the multiplicity; `inf` if there is \
                none, as for a monomial branch.",
            )
            .example("zariski_invariant(curve((t^3, t^7 + t^8)))"),
    ],
};

pub(super) fn topology(call: &Call) -> Fallible<Topology> {
    call.ask_curve(Curve::topology)
}

pub(super) fn rows(rows: Vec<Vec<i64>>) -> Object {
    Object::list(rows.into_iter().map(Object::list))
}

pub(super) fn matrix(rows: Vec<Value>) -> Object {
    Object::list_as(Role::Matrix, rows.into_iter().map(Object::list))
}

fn resolution_graph(call: &Call) -> Fallible<Object> {
    Ok(Object::ResolutionGraph(topology(call)?.resolution_graph(call.budget)?.into()))
}

fn newton_polygon(call: &Call) -> Fallible<Object> {
    let polynomial = call.context.arithmetic().reduced(call.expression(0)?)?;
    Ok(Object::NewtonPolygon(NewtonPolygon::of(&polynomial, call.budget)?.into()))
}

fn equisingular(call: &Call) -> Fallible<Object> {
    call.get(1)?;
    let other = call.curve(1)?;
    let theirs = call.context.accept(&other, other.topology(call.budget)?);
    Ok(topology(call)?.equisingular(&theirs, call.budget)?.into())
}
