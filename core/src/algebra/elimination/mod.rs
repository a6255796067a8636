//! Standard bases of ideals of polynomials, and the local questions that they answer.

mod colength;
mod completion;
mod cone;
mod corner;
mod fibre;
mod global;
mod minors;
mod packed;
mod reduction;
mod ring;
mod staircase;
mod truncated;
mod witness;

pub(crate) use colength::{MOST_VARIABLES, colength, colength_modulo_primes};
pub(crate) use cone::tangent_equations;
pub(crate) use fibre::{Fibre, FibreSearch, essential};
pub(crate) use global::{Saturation, TangentCone, binary_forms};
pub(crate) use minors::{jacobian_minors, tangent_vector};
pub(crate) use reduction::{Over, Reduction};
pub(crate) use witness::witnesses_curve;
