//! What the resolution of a plane curve determines: spectrum, multiplier ideals, monodromy and diagrams.

use algebroid_core::{Component, Curve, Eigenvalues, Expression, ResolutionGraph};
use num_traits::One;

use super::plane::topology;
use super::{Call, Function, Group};
use crate::diagnostic::Code;
use crate::limits;
use crate::object::{Diagram, Object, Record, Role};
use crate::operations::{Failure, Fallible, too_many_entries};

/// Past this μ the cyclotomic factors are only named, which takes no time.
const LARGEST_POLYNOMIAL: i64 = 100_000;
const POLYNOMIAL_NOTE: &str = "`polynomial` is left out, as its degree is above 100000";

pub(super) static GROUP: Group = Group {
    title: "From the resolution",
    functions: &[
        Function::new(&["spectrum([C])"], spectrum)
            .defined(
                "The μ spectral numbers of a plane curve, sorted and repeated. They lie in (0, 2), symmetric about 1; \
                Singular's are 1 lower. Characteristic 0 only. `plot` draws them.",
            )
            .example("spectrum(curve(x^4 + y^4))"),
        Function::new(&["log_canonical_threshold([C])"], |call| {
            Ok((&topology(call)?.log_canonical_threshold(call.budget)?).into())
        })
        .defined(
            "The least of 1 and all (k + 1)/N, over the divisors of the resolution with discrepancy k and \
            multiplicity N. That is the definition in characteristic p too, where the F-pure threshold can be less.",
        )
        .example("log_canonical_threshold(curve(y^2 - x^3))"),
        Function::new(&["jumping_numbers([C])"], jumping_numbers)
            .defined(
                "The numbers below 1 at which the multiplier ideal of a plane curve shrinks, each once. The others \
                are 1, and all of these plus a positive integer.",
            )
            .example("jumping_numbers(curve(y^3 - x^7))"),
        Function::new(&["multiplier_ideal(C, c)", "multiplier_ideal(c)"], multiplier_ideal)
            .defined(
                "For 0 ≤ c < 1, the functions on a plane curve that have order at least ⌊cN⌋ − k along each divisor \
                of the resolution. The multiplier ideal of the plane holds the equation, and is the preimage of this one.",
            )
            .example("C = curve(y^3 - x^7)\nmultiplier_ideal(C, 2/3) == ideal(x^2, y)\nbasis(multiplier_ideal(C, 9/10))"),
        Function::new(&["monodromy([C])"], monodromy)
            .defined(
                "The monodromy on the first homology of the Milnor fibre of a plane curve. `polynomial` is its \
                characteristic polynomial in `t`, as a product of cyclotomic ones, and the result can be used as that. \
                `eigenvalues` has a record for each `order` of a root of unity, with the `multiplicity`, \
                `blocks_of_size_1` and `blocks_of_size_2` of each such root. Characteristic 0 only.",
            )
            .example("monodromy(curve((y^2 - x^3)(x^2 - y^3)))"),
        Function::new(&["topological_zeta([C])"], topological_zeta)
            .defined(
                "The local topological zeta function of a plane curve. `function` is a quotient of irreducible \
                factors in `s`, and after `param s` the result can be used as that. `poles` fall, and `orders` has \
                the order of each. Characteristic 0 only.",
            )
            .after("Denef and Loeser")
            .example("topological_zeta(curve(y^2 - x^3))"),
        Function::new(&["enriques_diagram([C])"], enriques_diagram)
            .defined(
                "The infinitely near points that the resolution blows up, numbered like its divisors. The fields are \
                their `multiplicities` and `discrepancies`, the points that each is `proximate_to`, and in `arrows` \
                the last point of each branch.",
            )
            .example("enriques_diagram(curve((t^4, t^6 + t^7)))"),
        Function::new(&["splice_diagram([C])"], splice_diagram)
            .defined(
                "The minimal splice diagram of the link of a plane curve. The fields are the `multiplicities` of its \
                vertices, its `edges`, the `weights` at the two ends of each, and in `arrows` the vertex of each branch.",
            )
            .after("Eisenbud and Neumann")
            .example("splice_diagram(curve((t^4, t^6 + t^7)))"),
        Function::new(&["eggers_tree([C])"], eggers_tree)
            .defined(
                "The Eggers–Wall tree of a plane curve, rooted at a line L that is tangent to no branch. The fields \
                are the `exponents` of its vertices, which are characteristic exponents and orders of contact, its \
                `edges`, their `indices`, and in `arrows` the leaf of each branch.",
            )
            .example("eggers_tree(curve((t^4, t^6 + t^7), (t^2, t^3)))"),
    ],
};

/// Refuses before the work where μ numbers would be too long a list.
fn require_short_spectrum(call: &Call) -> Fallible<()> {
    if topology(call)?.milnor() > limits::LIST_ENTRIES as i64 { Err(too_many_entries()) } else { Ok(()) }
}

fn spectrum(call: &Call) -> Fallible<Object> {
    require_short_spectrum(call)?;
    let numbers = call.ask_curve(Curve::spectrum)?;
    let repeated =
        numbers.iter().flat_map(|(number, times)| std::iter::repeat_n(Object::from(number), *times as usize));
    Ok(Object::list_as(Role::Spectrum, repeated))
}

fn jumping_numbers(call: &Call) -> Fallible<Object> {
    require_short_spectrum(call)?;
    Ok(Object::list(&topology(call)?.jumping_numbers(call.budget)?))
}

fn multiplier_ideal(call: &Call) -> Fallible<Object> {
    let is_alone = call.optional(1).is_none() && call.get(0)?.object.as_number().is_some();
    let (curve, position) = if is_alone { (call.current_curve()?, 0) } else { (call.curve(0)?, 1) };
    let (c, span) = (call.read(position, "a rational number", Object::as_rational)?, call.get(position)?.span);
    if c >= One::one() {
        let failure = Failure::new(Code::NotRegular, "from c = 1 on, the multiplier ideal is zero on the curve");
        return Err(failure.with_help("in the plane, that of c + 1 is the equation times that of c").at(span));
    }
    Ok(Object::Ideal(call.context.accept(&curve, curve.multiplier_ideal(&c, call.budget)?)))
}

fn record(fields: Vec<(&'static str, Object)>, role: Role) -> Fallible<Object> {
    Ok(Object::Record(Record::new(fields, role)))
}

fn monodromy(call: &Call) -> Fallible<Object> {
    let (eigenvalues, mut fields) = (call.ask_curve(Curve::monodromy)?, Vec::new());
    if topology(call)?.milnor() <= LARGEST_POLYNOMIAL {
        let factor = |each: &Eigenvalues| each.cyclotomic(call.budget)?.power(each.multiplicity, call.budget);
        let factors = eigenvalues.iter().map(factor).collect::<Result<_, _>>()?;
        fields.push(("polynomial", Expression::product(factors, call.budget)?.into()));
    } else {
        call.context.note(POLYNOMIAL_NOTE);
    }
    let row = |each: &Eigenvalues| {
        let numbers = [
            ("order", each.order),
            ("multiplicity", each.multiplicity),
            ("blocks_of_size_1", each.multiplicity - 2 * each.blocks_of_size_2),
            ("blocks_of_size_2", each.blocks_of_size_2),
        ];
        Object::Record(Record::new(numbers.map(|(name, number)| (name, number.into())).into(), Role::Plain))
    };
    fields.push(("eigenvalues", Object::list(eigenvalues.iter().map(row))));
    record(fields, Role::Monodromy(eigenvalues.into()))
}

fn topological_zeta(call: &Call) -> Fallible<Object> {
    let zeta = call.ask_curve(Curve::topological_zeta)?;
    let (poles, orders) = (zeta.poles.iter().map(|pole| &pole.0), zeta.poles.iter().map(|pole| pole.1));
    let (poles, orders) = (Object::list(poles), Object::list(orders));
    record(vec![("function", zeta.function.into()), ("poles", poles), ("orders", orders)], Role::Zeta)
}

fn graph(call: &Call) -> Fallible<ResolutionGraph> {
    Ok(topology(call)?.resolution_graph(call.budget)?)
}

/// Indices from 0 as numbers from 1.
fn numbered(indices: &[usize]) -> Object {
    Object::list(indices.iter().map(|index| index + 1))
}

/// The edges of a tree, from the parent of each vertex.
fn edges(parents: impl Iterator<Item = Option<usize>>) -> Object {
    Object::list(parents.enumerate().filter_map(|(vertex, parent)| Some(Object::tuple([parent? + 1, vertex + 1]))))
}

/// The vertex of each branch, from the branch of each vertex.
fn arrows(branches: impl Iterator<Item = Option<usize>>) -> Object {
    let by_branch = branches.enumerate().filter_map(|(vertex, branch)| Some((branch?, vertex + 1)));
    Object::list(by_branch.collect::<std::collections::BTreeMap<_, _>>().into_values())
}

fn enriques_diagram(call: &Call) -> Fallible<Object> {
    let diagram = graph(call)?.enriques_diagram();
    let fields = vec![
        ("multiplicities", Object::list(diagram.points.iter().map(|point| point.multiplicity))),
        ("discrepancies", Object::list(diagram.points.iter().map(|point| point.discrepancy))),
        ("proximate_to", Object::list(diagram.points.iter().map(|point| numbered(&point.proximate_to)))),
        ("arrows", numbered(&diagram.arrows)),
    ];
    record(fields, Role::Diagram(Diagram::Enriques(diagram).into()))
}

fn splice_diagram(call: &Call) -> Fallible<Object> {
    let vertices = graph(call)?.splice_diagram();
    let weights = vertices.iter().skip(1).map(|vertex| Object::tuple(vertex.weights.map(|weight| weight.unwrap_or(1))));
    let branch = |component| if let Component::Branch(branch) = component { Some(branch) } else { None };
    let fields = vec![
        ("multiplicities", Object::list(vertices.iter().map(|vertex| vertex.multiplicity))),
        ("edges", edges(vertices.iter().map(|vertex| vertex.parent))),
        ("weights", Object::list(weights)),
        ("arrows", arrows(vertices.iter().map(|vertex| branch(vertex.component)))),
    ];
    record(fields, Role::Diagram(Diagram::Splice(vertices).into()))
}

fn eggers_tree(call: &Call) -> Fallible<Object> {
    let vertices = graph(call)?.eggers_tree();
    let exponents = vertices.iter().map(|vertex| vertex.exponent.as_ref().map_or(Object::Infinity, Object::from));
    let fields = vec![
        ("exponents", Object::list(exponents)),
        ("edges", edges(vertices.iter().map(|vertex| vertex.parent))),
        ("indices", Object::list(vertices.iter().skip(1).map(|vertex| vertex.index))),
        ("arrows", arrows(vertices.iter().map(|vertex| vertex.branch))),
    ];
    record(fields, Role::Diagram(Diagram::Eggers(vertices).into()))
}
