//! Value sets.

use algebroid_core::ValueSet;

use super::{Call, Function, Group};
use crate::object::Object;
use crate::operations::Fallible;

pub(super) static GROUP: Group = Group {
    title: "Value sets",
    functions: &[
        Function::new(&["values([I])"], |call| Ok(Object::ValueSet(call.set(0)?)))
            .defined(
                "The set of the values of all elements of an ideal; for a curve, its semiring Γ. Test with `a in S`, \
                compare with `S == T`, and shift with `S + a`.",
            )
            .example("S = values(curve((t^4, t^6 + t^7)))\n13 in S\n15 in S"),
        Function::new(&["generators([S])"], |call| Ok(Object::list(call.ask_set(ValueSet::generators)?)))
            .defined(
                "The minimal generators, sorted, under addition and the entrywise minimum: of the semiring for a \
                curve, and as a module over Γ for an ideal. Entries may be `inf`.",
            )
            .example("generators(curve((t, 0), (t^2, t^3)))"),
        Function::new(&["conductor([S])"], |call| Ok(Object::point(call.ask_set(ValueSet::conductor)?)))
            .defined("The least κ such that everything from κ on, entry by entry, is a value.")
            .example("conductor(curve((t, 0), (t^2, t^3)))"),
        Function::new(&["minimum([S])"], |call| Ok(Object::point(call.ask_set(ValueSet::minimum)?)))
            .defined("The least value, entry by entry.")
            .example("minimum(differentials(curve((t, 0), (t^2, t^3))))"),
        Function::new(&["points([S])"], |call| {
            Ok(Object::list(call.ask_set(ValueSet::points)?.into_iter().map(Object::point)))
        })
        .defined("The finite values up to the conductor, sorted. They determine the set.")
        .example("points(curve((t, 0), (t^2, t^3)))"),
        Function::new(&["gaps([S])"], |call| Ok(Object::list(call.ask_set(ValueSet::gaps)?)))
            .defined("For one branch, the integers above the minimum that are not values.")
            .example("gaps(curve((t^3, t^5)))"),
        Function::new(&["project(S, i, j, …)"], project)
            .defined("The value set that is left when only the entries for these branches are kept, in this order.")
            .example("generators(project(values(curve((t, 0), (t^2, t^3))), 2))"),
    ],
};

fn project(call: &Call) -> Fallible<Object> {
    let set = call.set(0)?;
    Ok(Object::ValueSet(set.project(&call.branch_numbers(1, set.branch_count())?, call.budget)?))
}
