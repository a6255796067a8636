//! What can be done with objects, and how it fails. Built-in functions and the evaluator both work through this.

mod arithmetic;
mod bounds;
mod compare;
mod context;
mod explain;
mod failure;
mod obstruction;
mod operators;
mod puiseux;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use bounds::{bounded, too_many_entries};
pub(crate) use compare::sort_order;
pub(crate) use context::{Context, Tally};
pub(crate) use explain::explain;
pub(crate) use failure::{Failure, Fallible};
pub(crate) use puiseux::Root;
