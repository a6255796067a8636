//! Standard bases of ideals of polynomials, and the local questions that they answer.

mod completion;
mod fibre;
mod global;
mod minors;
mod ring;
mod staircase;
mod witness;

pub(crate) use fibre::{Fibre, FibreSearch, essential};
pub(crate) use global::{Saturation, TangentCone};
pub(crate) use minors::{jacobian_minors, tangent_vector};
pub(crate) use witness::witnesses_curve;
