//! The numbers of a curve, and how they vary in a family.

mod member;
mod numbers;
mod planar;
mod strata;

pub use strata::Stratum;
