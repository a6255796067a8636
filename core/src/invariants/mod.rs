//! The numbers of a curve, and its topological type in any coordinates.

mod numbers;
mod planar;
