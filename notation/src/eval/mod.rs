//! From resolved trees to objects.

mod closure;
mod comprehension;
mod evaluator;
mod fields;
mod parallel;
mod selection;
mod statement;

pub(crate) use statement::Solving;
