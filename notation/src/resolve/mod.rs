//! Giving each name of a statement its meaning. This does no algebra.

mod indeterminate;
mod juxtaposition;
mod names;
mod split;
mod suggest;
mod walk;

pub(crate) use names::variable;
