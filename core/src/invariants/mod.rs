//! The invariants of a curve in any coordinates: its numbers, its topological type, its blow-ups and its forms.

mod arf;
mod blow_up;
mod colengths;
mod conormal;
mod cotangent;
mod monodromy;
mod numbers;
mod planar;
mod saito;
mod sequence;
mod syzygies;
mod unsolved;

pub use unsolved::{Defined, Unsolved};
