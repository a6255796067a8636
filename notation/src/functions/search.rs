//! What a search through many curves needs.

use super::{Call, Function, Group};
use crate::diagnostic::Code;
use crate::limits;
use crate::object::Object;
use crate::operations::{Failure, Fallible, too_many_entries};

pub(super) static GROUP: Group = Group {
    title: "Searching",
    functions: &[
        Function::new(&["all(list)", "all(a, b, …)"], |call| Ok((!truths(call)?.contains(&false)).into()))
            .defined("Whether every entry is `true`; so it is for an empty list.")
            .example("all([delta((t^2, t^(2k + 1))) == k for k in 1..5])"),
        Function::new(&["any(list)", "any(a, b, …)"], |call| Ok(truths(call)?.contains(&true).into()))
            .defined("Whether some entry is `true`.")
            .example("any([tjurina(y^3 - x^7 - x^k y) < 12 for k in 5..8])"),
        Function::new(&["random(a, b, seed, [count])"], random)
            .defined(
                "A random integer from `a` to `b`, both included, or a list of `count` of them. The result depends on \
                the arguments alone, so each draw needs a `seed` of its own: an integer, or a tuple of them.",
            )
            .example("random(-9, 9, seed = 1, count = 5)\n[random(1, 6, (j, k)) for j in 1..2 for k in 1..3]"),
    ],
};

fn truths(call: &Call) -> Fallible<Vec<bool>> {
    let truth = |(item, span)| match item {
        Object::Bool(truth) => Ok(truth),
        other => Err(call.mismatch("`true` or `false`", &other, span)),
    };
    call.spread(0)?.into_iter().map(truth).collect()
}

/// One step of SplitMix64. It is written out, since a stored program must draw the same with every later release.
fn mixed(state: u64) -> u64 {
    let z = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

fn random(call: &Call) -> Fallible<Object> {
    let (low, high) = (i128::from(call.integer(0)?), i128::from(call.integer(1)?));
    if low > high {
        return Err(Failure::new(Code::Dimension, format!("there is no integer from {low} to {high}")));
    }
    let (given, mut seed) = (call.get(2)?, 0);
    for part in given.object.as_sequence().as_deref().unwrap_or(std::slice::from_ref(&given.object)) {
        seed = mixed(seed ^ call.as_integer(part, given.span)? as u64);
    }
    // With 128 bits for a range of at most 2^64, no integer is favoured by more than a part in 2^64.
    let draw = |index: u64| {
        let first = mixed(seed ^ mixed(index));
        let bits = u128::from(first) << 64 | u128::from(mixed(first));
        (low + (bits % (high - low + 1) as u128) as i128) as i64
    };
    let Some(argument) = call.optional(3) else { return Ok(draw(0).into()) };
    match u64::try_from(call.integer(3)?) {
        Err(_) => Err(Failure::wrong_type("the count cannot be negative").at(argument.span)),
        Ok(count) if count > limits::LIST_ENTRIES as u64 => Err(too_many_entries()),
        Ok(count) => Ok(Object::list((0..count).map(draw))),
    }
}
