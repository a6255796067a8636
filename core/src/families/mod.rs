//! Families of curves and ideals: their members, and where the values change.

mod member;
mod strata;

pub use strata::Stratum;
