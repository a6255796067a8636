//! Operations on fractional ideals, beside the operators `+`, `*`, `^`, `==` and `<=`.

use algebroid_core::Curve;

use super::{Call, Function, Group};
use crate::object::Object;
use crate::operations::Fallible;

pub(super) static GROUP: Group = Group {
    title: "Ideal arithmetic",
    functions: &[
        Function::new(&["intersect(I, J, …)"], intersect)
            .defined("The intersection of ideals of one curve. Sums, products and powers are written `I + J`, `I * J` and `I^n`.")
            .example("C = curve((t^3, t^4))\ngenerators(intersect(ideal(x), ideal(y)))"),
        Function::new(&["colon(I, J)"], |call| Ok(Object::Ideal(call.ideal(0)?.colon(&second(call)?)?)))
            .defined("The quotient I : J, made of all h in the total ring of fractions with h·J inside I.")
            .example("C = curve((t^3, t^4))\ncolon(C, normalization(C)) == conductor_ideal(C)"),
        Function::new(&["dual(I)"], |call| Ok(Object::Ideal(call.ideal(0)?.dual()?)))
            .defined("The quotient O : I.")
            .example("generators(dual(maximal_ideal(curve((t^3, t^4)))))"),
        Function::new(&["length(I, J)"], length)
            .defined("The dimension of I/J, for an ideal J inside I.")
            .example("C = curve((t^3, t^4))\nlength(C, ideal(x))"),
        Function::new(&["canonical([C])"], |call| Ok(Object::Ideal(call.curve(0)?.canonical())))
            .defined(
                "The canonical module ω of regular differential forms, pulled back with a factor `t`. Its least \
                value is 1 − σ, where σ is the conductor of Γ, and its conductor is (1, …, 1).",
            )
            .example("generators(canonical(curve((t^3, t^4, t^5))))"),
        Function::new(&["jacobian([C])"], |call| Ok(Object::Ideal(call.curve(0)?.jacobian(call.budget)?)))
            .defined("For a complete intersection, the ideal of the maximal minors of the Jacobian matrix of its equations.")
            .example("C = curve((t^3, t^4))\nlength(C, jacobian(C))"),
        Function::new(&["residues([C])"], |call| Ok(Object::Ideal(call.curve(0)?.residues(call.budget)?)))
            .defined("For a complete intersection, the module of logarithmic residues: the dual of the Jacobian ideal.")
            .example("generators(residues(curve((t^3, t^4))))"),
        Function::new(&["deligne([C])"], |call| Ok(call.ask_curve(Curve::deligne)?.into()))
            .defined("Deligne's number 3δ − dim (t⁻¹Ō)/(O : Ω). For a plane curve it equals τ.")
            .example("deligne(curve((t^3, t^4, t^5)))"),
        Function::new(&["is_gorenstein([C])"], |call| Ok(call.ask_curve(Curve::is_gorenstein)?.into()))
            .defined("Whether the local ring is Gorenstein, that is, whether the entries of the conductor add up to 2δ.")
            .example("is_gorenstein(curve((t^3, t^4, t^5)))"),
    ],
};

fn second(call: &Call) -> Fallible<algebroid_core::Ideal> {
    call.read(1, "an ideal or a curve", Object::as_ideal)
}

fn intersect(call: &Call) -> Fallible<Object> {
    let parts = call.spread(0)?;
    let mut ideals =
        parts.iter().map(|(part, span)| part.as_ideal().ok_or_else(|| call.mismatch("an ideal", part, *span)));
    let first = ideals.next().unwrap_or_else(|| call.ideal(0))?;
    ideals.try_fold(first, |common, ideal| Ok(common.intersection(&ideal?)?)).map(Object::Ideal)
}

fn length(call: &Call) -> Fallible<Object> {
    if let Some(list) = call.optional(0).filter(|first| first.object.as_sequence().is_some()) {
        return Err(call.mismatch("an ideal", &list.object, list.span).with_help("the length of a list is `len(…)`"));
    }
    let inner = second(call)?;
    call.context.rely_on_ideal(&inner);
    Ok(call.ask_ideal(|outer, budget| outer.length(&inner, budget))?.into())
}
