//! Branches as papers write them: `x = t^4, y = t^6 + t^7`, or `y = x^(3/2) + x^(7/4)`.

use algebroid_core::{Expression, Shape, Variable};

use super::{Argument, Call};
use crate::diagnostic::Code;
use crate::object::{Object, is_t};
use crate::operations::{Failure, Fallible, Root};

/// Which coordinate it is.
pub(super) fn as_coordinate(object: &Object) -> Option<usize> {
    let Object::Expression(expression) = object else { return None };
    let Shape::Polynomial(polynomial) = expression.shape() else { return None };
    match polynomial.terms().take(2).collect::<Vec<_>>()[..] {
        [([(Variable::Coordinate(index), 1)], factor)] if factor.is_one() => Some(*index),
        _ => None,
    }
}

/// Whether it cannot be the side of an equation in the coordinates.
fn is_series(object: &Object) -> bool {
    match object {
        Object::Expression(expression) => expression.variables().iter().any(is_t),
        _ => matches!(object, Object::Series(_) | Object::Puiseux(_)),
    }
}

fn t_to_ramification(call: &Call, root: Root) -> Fallible<Object> {
    Ok(Expression::from(Variable::T).power(root.ramification, call.budget)?.into())
}

/// The branch whose coordinates are given one by one.
fn named_branch(call: &Call, given: &[(usize, &Argument)]) -> Fallible<Object> {
    let coordinates = call.context.environment.coordinates();
    let root = Root::common(given.iter().map(|(_, argument)| &argument.object))?;
    let used = given.iter().map(|entry| entry.0).chain(root.map(|root| root.coordinate)).max().unwrap_or(0);
    let mut entries = vec![None; coordinates.declared_count().unwrap_or(2).max(used + 1)];
    if let Some(root) = root {
        entries[root.coordinate] = Some(t_to_ramification(call, root)?);
    }
    for &(index, Argument { object, span, .. }) in given {
        let entry = match root {
            Some(root) => call.context.arithmetic().in_t(object, root).map_err(|failure| failure.at(*span))?.into(),
            None => object.clone(),
        };
        if entries[index].replace(entry).is_some() {
            return Err(Failure::wrong_type(format!("`{}` is given twice", coordinates.name(index)))
                .with_help("join branches as in `union(curve(y = x^(3/2)), curve(y = x^2))`")
                .at(*span));
        }
    }
    if let Some(index) = entries.iter().position(Option::is_none) {
        let name = coordinates.name(index);
        let failure = Failure::new(Code::Dimension, format!("this branch does not say what `{name}` is"));
        return Err(failure.with_help(format!("add `{name} = 0` if it vanishes")));
    }
    Ok(Object::tuple(entries.into_iter().flatten()))
}

/// The object with a tuple in t for each Puiseux series in it, or each tuple of them.
fn as_branches(call: &Call, object: &Object) -> Fallible<Object> {
    let series = match object {
        Object::List(list) => {
            return Ok(Object::list(
                list.items().iter().map(|item| as_branches(call, item)).collect::<Fallible<Vec<_>>>()?,
            ));
        }
        Object::Tuple(list) => list.items(),
        _ => std::slice::from_ref(object),
    };
    let Some(root) = Root::common(series)? else { return Ok(object.clone()) };
    let entries = series.iter().map(|entry| call.context.arithmetic().in_t(entry, root).map(Object::from));
    let mut entries = entries.collect::<Fallible<Vec<_>>>()?;
    // A tuple such as (x, x^(3/2)) has all coordinates, and one from `puiseux` lacks the first.
    if series.iter().all(|entry| matches!(entry, Object::Puiseux(_))) {
        entries.insert(root.coordinate.min(entries.len()), t_to_ramification(call, root)?);
    }
    Ok(Object::tuple(entries))
}

/// The arguments of `curve`, with each branch as a tuple in t.
pub(super) fn with_branches(call: &Call) -> Fallible<Vec<Argument>> {
    let (labelled, others): (Vec<&Argument>, Vec<_>) = call.all().partition(|argument| argument.label.is_some());
    let given = others.iter().map(|&argument| Some((as_coordinate(argument.left.as_ref()?)?, argument)));
    if let Some(given) =
        given.collect::<Option<Vec<_>>>().filter(|_| others.iter().any(|given| is_series(&given.object)))
    {
        let span = others[0].span.to(others[others.len() - 1].span);
        let branch = Argument { object: named_branch(call, &given)?, label: None, left: None, span };
        return Ok([branch].into_iter().chain(labelled.into_iter().cloned()).collect());
    }
    let converted = |argument: &Argument| match (&argument.label, &argument.left) {
        (None, None) => {
            let object = as_branches(call, &argument.object).map_err(|failure| failure.at(argument.span))?;
            Ok(Argument { object, ..argument.clone() })
        }
        _ => Ok(argument.clone()),
    };
    call.all().map(converted).collect()
}
