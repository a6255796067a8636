//! Finding the branches of equations: each class of conjugates as series that lengthen on demand.

mod centred;
pub(crate) mod forms;
pub(crate) mod germ;
pub(crate) mod plane;
mod space;

pub(crate) use centred::Centre;
pub use plane::NewtonPolygon;

use crate::algebra::number::Domain;
use crate::{Budget, Expression, Number, Result};

/// The germ of equations without parameters that vanish at the point. `field` must hold all their constants.
pub(crate) fn solve(equations: &[Expression], point: &[Number], field: &Domain, budget: &Budget) -> Result<germ::Germ> {
    let centre = Centre { field: field.clone(), point: point.to_vec() };
    match equations {
        [equation] if point.len() == 2 => plane::solve(equation, &centre, budget),
        _ => space::solve(equations, &centre, budget),
    }
}
