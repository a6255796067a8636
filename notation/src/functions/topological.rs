//! Curves from their topology: `curve(semigroup = …)` and `curve(exponents = …)`.

use algebroid_core::{Curve, Error, Obstruction, Order, Undefined, Value};

use super::{Argument, Call};
use crate::object::Object;
use crate::operations::{Failure, Fallible};

/// The named arguments of `curve` that describe a topological class.
pub(crate) const LABELS: [&str; 3] = ["semigroup", "exponents", "intersections"];

fn label(argument: &Argument) -> Option<usize> {
    LABELS.iter().position(|name| argument.label.as_ref().is_some_and(|label| *label.text == **name))
}

/// None if the call names no such argument.
pub(super) fn curve(call: &Call) -> Fallible<Option<Object>> {
    if call.all().all(|argument| label(argument).is_none()) {
        return Ok(None);
    }
    let usage = "write `curve(semigroup = [4, 6, 13])`, or `curve(exponents = [[2, 3], [1]], intersections = 3)`";
    let refused = |message: &str| Failure::wrong_type(message).with_help(usage);
    let mut given = [None; 3];
    for argument in call.all() {
        match label(argument) {
            Some(at) if given[at].replace(argument).is_none() => {}
            Some(_) => return Err(refused("this argument is given twice").at(argument.span)),
            None => return Err(refused("a curve that is given by its topology takes nothing else").at(argument.span)),
        }
    }
    let [semigroup, exponents, meetings] = given;
    let data = match (semigroup, exponents) {
        (Some(_), Some(second)) => return Err(refused("give either `semigroup` or `exponents`").at(second.span)),
        _ => semigroup.or(exponents).ok_or_else(|| refused("`intersections` needs `semigroup` or `exponents`"))?,
    };
    let lists = lists(call, data)?;
    let intersections = match meetings {
        Some(argument) => matrix(call, argument)?,
        None if lists.len() == 1 => vec![vec![Order::Infinite]],
        None => return Err(refused("several branches need their `intersections`").at(data.span)),
    };
    let make = if semigroup.is_some() { Curve::from_semigroups } else { Curve::from_exponents };
    let made = make(&lists, &intersections, call.context.setting(), call.budget);
    made.map(|curve| Some(Object::Curve(curve))).map_err(|error| {
        use Obstruction::*;
        let culprit = match &error {
            Error::Undefined(Undefined::NoSuchClass(
                NotPositive { .. }
                | NotRising { .. }
                | DivisorStays { .. }
                | CommonDivisor { .. }
                | GeneratorTooSmall { .. },
            )) => data,
            Error::Undefined(Undefined::NoSuchClass(_) | Undefined::RepeatedBranch { .. }) => meetings.unwrap_or(data),
            _ => return error.into(),
        };
        Failure::from(error).at(culprit.span)
    })
}

/// A list of integers for one branch, or such a list for each.
fn lists(call: &Call, argument: &Argument) -> Fallible<Vec<Vec<i64>>> {
    let expected = |found: &Object| call.mismatch("a list of integers", found, argument.span);
    let integers = |list: &Object| -> Fallible<Vec<i64>> {
        let entries = list.as_sequence().ok_or_else(|| expected(list))?;
        entries.iter().map(|entry| call.as_integer(entry, argument.span)).collect()
    };
    let items = argument.object.as_sequence().ok_or_else(|| expected(&argument.object))?;
    if items.iter().all(|item| item.as_number().is_some()) {
        return Ok(vec![integers(&argument.object)?]);
    }
    items.iter().map(integers).collect()
}

/// A matrix, or for two branches one number.
fn matrix(call: &Call, argument: &Argument) -> Fallible<Vec<Value>> {
    if let Some(only) = argument.object.as_order() {
        return Ok(vec![vec![Order::Infinite, only], vec![only, Order::Infinite]]);
    }
    let rows = argument.object.as_sequence().and_then(|rows| rows.iter().map(Object::as_value).collect());
    rows.ok_or_else(|| {
        call.mismatch("a matrix of integers such as `[[inf, 7], [7, inf]]`", &argument.object, argument.span)
    })
}
