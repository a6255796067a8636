//! The topological class of a plane curve: its simplest member, a family of all its members, and their Λ.

mod classify;
mod family;
mod moduli;
mod simplest;
mod tree;

pub use classify::{ClassForm, ValueClass};
pub use family::ClassFamily;
