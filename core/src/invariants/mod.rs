//! The numbers of a curve, and its topological type in any coordinates.

mod colengths;
mod numbers;
mod planar;
mod unsolved;

pub use unsolved::{Defined, Unsolved};
