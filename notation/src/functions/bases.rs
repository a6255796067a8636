//! Standard bases, and the evidence for a value.

use super::{Call, Function, Group};
use crate::object::Object;
use crate::operations::Fallible;

const PAPER: &str = "E. Carvalho and M. E. Hernandes, Standard Bases for Fractional Ideals of the Local Ring of an \
    Algebroid Curve";

pub(super) static GROUP: Group = Group {
    title: "Standard bases",
    functions: &[
        Function::new(&["basis([I])"], basis)
            .defined(
                "A minimal standard basis: an element for each minimal generator of the value set, in the order of \
                `generators`. An element that is an infinite series is shown by its first terms and `…`, and still \
                has exactly its value in further use.",
            )
            .after(PAPER)
            .example("basis(curve((t^4, t^6 + t^7)))"),
        Function::new(&["reduce(e, [I])"], reduce)
            .defined(
                "A final reduction of `e` by a standard basis of I, shown with its steps. It is 0 exactly when \
                `e in I`, and can be used as an element.",
            )
            .after(PAPER)
            .example("C = curve((t^4, t^6 + t^7))\nreduce(y^2/x, C)"),
        Function::new(&["is_standard_basis(list, [I])"], is_standard_basis)
            .defined("Whether the elements lie in I and their values generate its value set.")
            .after(PAPER)
            .example(
                "C = curve((t^4, t^6 + t^7))\nis_standard_basis([x, y], C)\nis_standard_basis([x, y, y^2 - x^3], C)",
            ),
        Function::new(&["steps([I])"], steps)
            .defined(
                "The paper's algorithm, round by round: Algorithm 2 for the ring, 3 for the differentials of a plane \
                curve in characteristic 0, and 1 otherwise. The field `basis` is the minimal standard basis that it ends with, and \
                `rounds` counts the rounds.",
            )
            .after(PAPER)
            .example("steps(curve((t^4, t^6 + t^7)))"),
        Function::new(&["witness(S, a)"], witness)
            .defined("An element whose value is `a`.")
            .example("C = curve((t^4, t^6 + t^7))\nwitness(values(C), 17)"),
        Function::new(&["decompose(S, a)"], decompose)
            .defined(
                "The value `a` written in the generators, with ⊙ for the sum and ⊕ for the entrywise minimum. If `a` \
                is no value, an entry that cannot be reached.",
            )
            .after(PAPER)
            .example("S = values(curve((t, 0), (t^2, t^3)))\ndecompose(S, (2, 3))\ndecompose(S, (2, 2))"),
    ],
};

fn basis(call: &Call) -> Fallible<Object> {
    let ideal = call.underlying_ideal(0)?;
    Ok(Object::basis(&ideal, ideal.basis(call.budget)?))
}

fn reduce(call: &Call) -> Fallible<Object> {
    let (element, ideal) = (call.expression(0)?, call.underlying_ideal(1)?);
    call.context.rely_on_expression(&element);
    let reduction = ideal.reduce(&element, call.budget)?;
    Ok(Object::Reduction(ideal, reduction.into()))
}

fn is_standard_basis(call: &Call) -> Fallible<Object> {
    let (span, ideal) = (call.get(0)?.span, call.underlying_ideal(1)?);
    let elements = call.list(0)?.iter().map(|item| call.as_expression(item, span)).collect::<Fallible<Vec<_>>>()?;
    elements.iter().for_each(|element| call.context.rely_on_expression(element));
    Ok(call.context.accept_about(&ideal, ideal.is_standard_basis(&elements, call.budget)?).into())
}

fn steps(call: &Call) -> Fallible<Object> {
    let ideal = call.underlying_ideal(0)?;
    let steps = ideal.steps(call.budget)?;
    Ok(Object::Steps(ideal, steps.into()))
}

fn witness(call: &Call) -> Fallible<Object> {
    let (ideal, value) = (call.underlying_ideal(0)?, call.value(1)?);
    Ok(ideal.values().witness(&value, call.budget)?.into())
}

fn decompose(call: &Call) -> Fallible<Object> {
    let value = call.value(1)?;
    let found = call.ask_set(|set, budget| set.decompose(&value, budget))?;
    Ok(Object::Decomposition((value, found).into()))
}
