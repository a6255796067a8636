//! Giving each name of a statement its meaning. This does no algebra.

mod equations;
mod indeterminate;
mod juxtaposition;
mod names;
mod newer;
mod split;
mod suggest;
mod walk;

pub(crate) use names::variable;
pub(crate) use suggest::our_name_for;
