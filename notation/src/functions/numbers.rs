//! The numerical invariants of a curve.

use algebroid_core::{Answer, Curve, Error, GaveUp, Result, Undefined, Unsolved};

use super::{Call, Function, Group, plane};
use crate::object::{Object, Record, Role};
use crate::operations::{Failure, Fallible};

const MILNOR_NOTE: &str = "in characteristic p, the Milnor number is defined as 2δ − r + 1";
const LEFT_OUT_NOTE: &str = "invariants past a limit of size or memory are left out";

pub(super) static GROUP: Group = Group {
    title: "Numbers",
    functions: &[
        Function::new(&["delta([C])"], |call| Ok(call.ask_curve(Curve::delta)?.into()))
            .defined("The δ-invariant, the dimension of Ō/O.")
            .example("delta(curve((t^4, t^6 + t^7)))"),
        Function::new(&["multiplicity([C])"], multiplicity)
            .defined("The multiplicity of the curve: the sum of those of its branches.")
            .example("multiplicity(curve((t, 0), (t^2, t^3)))"),
        Function::new(&["milnor([C])"], milnor)
            .defined(
                "The Milnor number μ = 2δ − r + 1 of a curve with r branches, in every characteristic and dimension.",
            )
            .example("milnor(curve((t^3, t^7 + t^8)))"),
        Function::new(&["tjurina([C])"], tjurina)
            .defined(
                "The Tjurina number τ, the dimension of the space T¹ of first-order deformations. For a plane curve \
                f = 0 it is the codimension of the ideal of f and its partial derivatives. In four or more \
                coordinates it can differ from `deligne`.",
            )
            .example("tjurina(curve((t^3, t^7 + t^8)))\ntjurina(curve((t^3, t^4, t^5)))"),
        Function::new(&["invariants([C])"], invariants)
            .defined(
                "A record of the invariants that apply. Every curve has `branches`, `multiplicity`, `multiplicities`, \
                `embedding_dimension`, `delta`, `milnor`, `conductor` and `gorenstein`. A complete intersection has \
                `tjurina`, and any other curve `deligne`. `generators` is there for plane curves and for up to two \
                branches. Plane curves add `characteristic_exponents`, `multiplicity_sequence`, `intersections` or \
                `zariski_invariant`, and Arnold's name as `type`. It is there for multiplicity up to 3, and for \
                multiplicity 4 if one blow-up lowers that, which includes all curves of modality up to 2. In \
                characteristic p only simple types are named.",
            )
            .example("r = invariants(curve((t^3, t^5)))\nr.type\nr.milnor"),
    ],
};

fn multiplicity(call: &Call) -> Fallible<Object> {
    let curve = call.curve(0)?;
    call.context.rely_on(&curve);
    Ok(curve.multiplicities().iter().sum::<i64>().into())
}

/// The curve that is asked about, if its branches have not been needed so far.
fn unsolved(call: &Call) -> Fallible<Option<Unsolved>> {
    let object = call.optional(0).map_or_else(|| call.context.current_unsolved(), |_| call.implied(0))?;
    Ok(if let Object::Unsolved(unsolved) = object { Some(unsolved) } else { None })
}

fn milnor(call: &Call) -> Fallible<Object> {
    let (setting, milnor) = match unsolved(call)? {
        Some(unsolved) => (unsolved.setting(), call.context.accept_certainty(unsolved.milnor(call.budget)?)),
        None => (call.curve(0)?.setting(), call.ask_curve(Curve::milnor)?),
    };
    if setting.characteristic() > 0 {
        call.context.note(MILNOR_NOTE);
    }
    Ok(milnor.into())
}

fn tjurina(call: &Call) -> Fallible<Object> {
    Ok(match unsolved(call)? {
        Some(unsolved) => call.context.accept_certainty(unsolved.tjurina()).into(),
        None => call.ask_curve(Curve::tjurina)?.into(),
    })
}

/// An answer that a record can do without.
pub(super) fn if_any<T>(call: &Call, curve: &Curve, answer: Result<Answer<T>>) -> Fallible<Option<T>> {
    match answer {
        Ok(answer) => Ok(Some(call.context.accept(curve, answer))),
        Err(Error::Undefined(Undefined::Unsupported(_))) => Ok(None),
        Err(Error::GaveUp(GaveUp::Limit { .. } | GaveUp::Memory { .. })) => {
            call.context.note(LEFT_OUT_NOTE);
            Ok(None)
        }
        Err(error) => Err(error.into()),
    }
}

fn invariants(call: &Call) -> Fallible<Object> {
    let (curve, budget) = (&call.curve(0)?, call.budget);
    let (set, count) = (curve.ring().values(), curve.branch_count());
    let topology = if_any(call, curve, curve.topology(budget))?;
    let mut fields = Vec::new();
    let mut add = |name, field: Option<Object>| fields.extend(field.map(|field| (name, field)));
    let number = |answer| Ok::<_, Failure>(if_any(call, curve, answer)?.map(Object::Integer));
    add("type", type_name(call, curve)?);
    add("branches", Some(count.into()));
    add("multiplicity", Some(multiplicity(call)?));
    add("multiplicities", Some(Object::point(curve.multiplicities())));
    add("embedding_dimension", number(curve.embedding_dimension(budget))?);
    add("delta", Some(call.context.accept(curve, curve.delta(budget)?).into()));
    add("milnor", Some(milnor(call)?));
    match if_any(call, curve, curve.is_complete_intersection(budget))? {
        Some(true) => add("tjurina", number(curve.tjurina(budget))?),
        Some(false) => add("deligne", number(curve.deligne(budget))?),
        None => {}
    }
    add("conductor", if_any(call, curve, set.conductor(budget))?.map(Object::point));
    if topology.is_some() || count <= 2 {
        add("generators", if_any(call, curve, set.generators(budget))?.map(Object::list));
    }
    add("gorenstein", if_any(call, curve, curve.is_gorenstein(budget))?.map(Object::Bool));
    if let Some(topology) = &topology {
        add("characteristic_exponents", Some(plane::rows(topology.characteristic_exponents())));
        let sequences =
            topology.multiplicity_sequences(budget).map(|value| Answer { value, certainty: curve.certainty() });
        add("multiplicity_sequence", if_any(call, curve, sequences)?.map(plane::rows));
        if count > 1 {
            add("intersections", Some(plane::matrix(topology.intersections())));
        } else {
            add("zariski_invariant", if_any(call, curve, curve.zariski_invariant(budget))?.map(Object::from));
        }
    }
    Ok(Object::Record(Record::new(fields, Role::Invariants(curve.clone()))))
}

/// The name of a plane curve in Arnold's lists, if it has one here.
pub(super) fn type_name(call: &Call, curve: &Curve) -> Fallible<Option<Object>> {
    let found = if_any(call, curve, curve.arnold_type(call.budget))?.flatten();
    Ok(found.map(|name| Object::Text(name.to_string().into())))
}
