//! Where the value set of a family changes.

use algebroid_core::{Answer, Error, Undefined, Value, ValueSet};

use super::{Call, Function, Group};
use crate::object::{Object, Record, Role};
use crate::operations::{Fallible, explain};
use crate::syntax::Span;

pub(super) static GROUP: Group = Group {
    title: "Families",
    functions: &[Function::new(&["strata([I])"], strata)
        .defined(
            "For a family of parametrizations with one parameter, the list of the sets of members on which the value \
            set of I is constant, the generic one first. In each record, `where` lists the polynomials in the \
            parameter that vanish there, `unless` those that do not, and `values` is the value set. `gained` and \
            `lost` compare it with the generic set: every differing value for one branch, and the differing minimal \
            generators for several. `tjurina`, where it is defined, is τ of a general member of the stratum: it \
            can jump where the value set does not. Members that are no reduced curve have \
            `problem` instead, which says why.",
        )
        .example("param a\nC = curve((t^4, t^9 + t^10 + a t^11))\ns = strata(differentials(C))[2]\ns.where\ns.lost")],
};

/// A stratum states its own conditions, so unlike other answers about a family it is not marked generic.
fn take<T>(call: &Call, answer: Answer<T>) -> T {
    call.context.accept_certainty(answer)
}

/// The values of `set` that `other` lacks.
fn beyond(call: &Call, set: &ValueSet, other: &ValueSet) -> Fallible<Object> {
    let budget = call.budget;
    let candidates: Vec<Value> = if set.branch_count() == 1 {
        let (from, to) = (take(call, set.minimum(budget)?)[0], take(call, other.minimum(budget)?)[0]);
        let missing = (from..to).chain(take(call, other.gaps(budget)?));
        missing.map(|k| vec![algebroid_core::Order::Finite(k)]).collect()
    } else {
        take(call, set.generators(budget)?)
    };
    let mut found = Vec::new();
    for value in candidates {
        if take(call, set.contains(&value, budget)?) && !take(call, other.contains(&value, budget)?) {
            found.push(value);
        }
    }
    Ok(Object::list(found))
}

fn strata(call: &Call) -> Fallible<Object> {
    let ideal = call.set(0)?.ideal().clone();
    let generic = ideal.values();
    let mut records = Vec::new();
    for (index, stratum) in ideal.strata(call.budget)?.into_iter().enumerate() {
        let mut fields =
            vec![("where", Object::list(stratum.vanishing)), ("unless", Object::list(stratum.nonvanishing))];
        match stratum.member {
            Ok(member) => {
                let set = member.values();
                let differing =
                    |a, b| if index == 0 { Ok(Object::list(Vec::<Object>::new())) } else { beyond(call, a, b) };
                let (gained, lost) = (differing(&set, &generic)?, differing(&generic, &set)?);
                fields.extend([("values", Object::ValueSet(set)), ("gained", gained), ("lost", lost)]);
                match member.curve().tjurina(call.budget) {
                    Err(Error::Undefined(Undefined::Unsupported(_))) => {}
                    tjurina => fields.push(("tjurina", take(call, tjurina?).into())),
                }
            }
            Err(why) => {
                let problem = match why {
                    Undefined::DivisionByZero => "a denominator vanishes".into(),
                    why => explain(&why.into(), Span::default(), call.context.environment.coordinates()).message,
                };
                fields.push(("problem", Object::Text(problem.into())));
            }
        }
        records.push(Object::Record(Record::new(fields, Role::Plain)));
    }
    Ok(Object::list_as(Role::Strata, records))
}
