//! Finding the branches of equations: each class of conjugates as series that lengthen on demand.

mod carried;
mod centred;
pub(crate) mod forms;
pub(crate) mod generic;
pub(crate) mod germ;
pub(crate) mod plane;
mod space;

pub(crate) use centred::Centre;
pub use plane::NewtonPolygon;

use crate::{Budget, Expression, Result};

/// The germ of equations that vanish at the centre. Its field must hold their constants and their parameter.
pub(crate) fn solve(equations: &[Expression], centre: &Centre, budget: &Budget) -> Result<germ::Germ> {
    match equations {
        [equation] if centre.point.len() == 2 => plane::solve(equation, centre, budget),
        _ => space::solve(equations, centre, budget),
    }
}
