//! The limits on lists.

use super::{Failure, Fallible};
use crate::limits;
use crate::object::Object;

pub(crate) fn too_many_entries() -> Failure {
    Failure::limit(format!("this list has more than {} entries", limits::LIST_ENTRIES), "work on it in parts")
}

/// Refuses a list that is too long or too deep. Lists share their parts, so doubling one costs nothing until it is used.
pub(crate) fn bounded(list: Object) -> Fallible<Object> {
    let extent = list.extent();
    if extent.depth > limits::NESTING {
        return Err(Failure::limit(
            format!("lists are nested more than {} deep", limits::NESTING),
            "join lists with `+`",
        ));
    }
    if extent.entries > limits::LIST_ENTRIES { Err(too_many_entries()) } else { Ok(list) }
}
