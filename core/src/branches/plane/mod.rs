//! Plane branches by Newton polygons.
//!
//! By Newton and Puiseux, the branches of a slope a : b are the roots of the polynomial of that edge, and a simple
//! root is one branch. At a multiple root the same is done in the next chart. Each chart lowers δ, so a reduced curve
//! is resolved after finitely many.

mod chart;
mod equation;
mod lift;
mod newton;
mod polygon;
mod series;
mod tree;

pub(super) use chart::Local;
pub(super) use equation::solve;
pub use newton::NewtonPolygon;
pub(crate) use series::resolve_series;
pub(super) use tree::{Leaf, Resolution, resolve};
