//! Lists.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use algebroid_core::{Number, Order};
use num_bigint::BigInt;

use super::{Call, Function, Group};
use crate::diagnostic::Code;
use crate::object::Object;
use crate::operations::{Failure, Fallible, sort_order};
use crate::syntax::Operator;

pub(super) static GROUP: Group = Group {
    title: "Lists",
    functions: &[
        Function::new(&["len(list)"], |call| Ok(call.list(0)?.len().into()))
            .defined("The number of entries of a list, a tuple or a value.")
            .example("len(3..7)"),
        Function::new(&["sum(list)", "sum(a, b, …)"], |call| fold(call, Operator::Add, 0))
            .defined("The sum of numbers, expressions, values or ideals; 0 for an empty list.")
            .example("sum([t^k for k in 2..4])"),
        Function::new(&["product(list)", "product(a, b, …)"], |call| fold(call, Operator::Multiply, 1))
            .alias(&["prod"])
            .defined("The product, with its factors kept in order; 1 for an empty list.")
            .example("product([y - k x for k in 1..3])"),
        Function::new(&["min(list)", "min(a, b, …)"], |call| extreme(call, Ordering::Less))
            .defined("The least number. Of values and tuples, the minimum entry by entry, which is their tropical sum.")
            .example("min([5, 3, inf])\nmin((2, 7), (4, 1))"),
        Function::new(&["max(list)", "max(a, b, …)"], |call| extreme(call, Ordering::Greater))
            .defined("The greatest number. Of values and tuples, the maximum entry by entry.")
            .example("max([5, 3, 4])"),
        Function::new(&["sort(list)"], sort)
            .defined(
                "The entries in rising order. Values, tuples and lists are sorted lexicographically, with `inf` last.",
            )
            .example("sort([(inf, 1), (2, 5), (2, 3)])"),
        Function::new(&["unique(list)"], unique)
            .defined("The entries without repetitions, each where it first occurs.")
            .example("unique([k % 3 for k in 1..10])"),
        Function::new(&["gcd(list)", "gcd(a, b, …)"], gcd)
            .defined("The greatest common divisor of integers.")
            .example("gcd(12, 18)"),
    ],
};

fn fold(call: &Call, operator: Operator, neutral: i64) -> Fallible<Object> {
    let terms: Vec<_> = call.spread(0)?.into_iter().map(|(object, span)| (operator, object, span)).collect();
    if terms.is_empty() { Ok(neutral.into()) } else { call.context.arithmetic().chain(terms) }
}

fn unordered(a: &Object, b: &Object) -> Failure {
    Failure::wrong_type(format!("there is no order between {} and {}", a.described(), b.described()))
}

fn extreme(call: &Call, wanted: Ordering) -> Fallible<Object> {
    if let Some(set) = call.optional(0).filter(|first| matches!(first.object, Object::ValueSet(_))) {
        return Err(call.mismatch("a list", &set.object, set.span).with_help("the least value is `minimum(S)`"));
    }
    let mut items = call.spread(0)?.into_iter().map(|item| item.0);
    let first = items.next().ok_or_else(|| Failure::new(Code::Dimension, "the list is empty"))?;
    items.try_fold(better(&first, &first, wanted)?, |best, item| better(&best, &item, wanted))
}

fn better(a: &Object, b: &Object, wanted: Ordering) -> Fallible<Object> {
    let (Some(left), Some(right)) = (a.as_sequence(), b.as_sequence()) else {
        return Ok(if sort_order(b, a).ok_or_else(|| unordered(a, b))? == wanted { b } else { a }.clone());
    };
    if left.len() != right.len() {
        return Err(Failure::new(
            Code::Dimension,
            format!("the entries have lengths {} and {}", left.len(), right.len()),
        ));
    }
    let entries = left.iter().zip(right.iter()).map(|(a, b)| better(a, b, wanted)).collect::<Fallible<Vec<_>>>()?;
    let tuple = Object::tuple(entries);
    let was_value = matches!(a, Object::Value(_)) || matches!(b, Object::Value(_));
    Ok(tuple.as_value().filter(|_| was_value).map_or(tuple, Object::from))
}

fn sort(call: &Call) -> Fallible<Object> {
    sorted(call, &call.list(0)?).map(Object::list)
}

/// A merge sort, since a comparison can fail and a long sort must be able to stop.
fn sorted(call: &Call, items: &[Object]) -> Fallible<Vec<Object>> {
    if items.len() < 2 {
        return Ok(items.to_vec());
    }
    if items.len() > 64 {
        call.budget.check()?;
    }
    let (left, right) = items.split_at(items.len() / 2);
    let mut right = sorted(call, right)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(items.len());
    for a in sorted(call, left)? {
        while let Some(b) = right.peek()
            && sort_order(b, &a).ok_or_else(|| unordered(&a, b))?.is_lt()
        {
            merged.extend(right.next());
        }
        merged.push(a);
    }
    merged.extend(right);
    Ok(merged)
}

/// Integers and nested lists of them, flattened so that equal objects have equal keys. A length opens a list.
fn push_key(object: &Object, key: &mut Vec<Result<Order, usize>>) -> Option<()> {
    match object.as_order() {
        Some(order) => key.push(Ok(order)),
        None => {
            let items = object.as_sequence()?;
            key.push(Err(items.len()));
            items.iter().try_for_each(|item| push_key(item, key))?;
        }
    }
    Some(())
}

fn unique(call: &Call) -> Fallible<Object> {
    let items = call.list(0)?;
    let key = |item| Some(Vec::new()).and_then(|mut key| push_key(item, &mut key).map(|()| key));
    if let Some(keys) = items.iter().map(key).collect::<Option<Vec<_>>>() {
        let mut seen = BTreeSet::new();
        return Ok(Object::list(
            items.iter().zip(keys).filter_map(|(item, key)| seen.insert(key).then(|| item.clone())),
        ));
    }
    let mut kept: Vec<Object> = Vec::new();
    'items: for item in items.iter() {
        call.budget.check()?;
        for earlier in &kept {
            if call.context.equal(earlier, item)? == Some(true) {
                continue 'items;
            }
        }
        kept.push(item.clone());
    }
    Ok(Object::list(kept))
}

fn gcd(call: &Call) -> Fallible<Object> {
    let mut divisor = BigInt::ZERO;
    for (item, span) in call.spread(0)? {
        let mut n = item.as_integer().ok_or_else(|| call.mismatch("integers", &item, span))?;
        // Euclid's steps, unlike a library call on huge integers, can be stopped.
        while n != BigInt::ZERO {
            call.budget.check()?;
            (divisor, n) = (n.clone(), divisor % n);
        }
    }
    Ok(Number::from(BigInt::from(divisor.into_parts().1)).into())
}
