//! Seeded property tests: every answer is found two ways.

mod bases;
mod classes;
mod conjugates;
mod engine;
mod equations;
mod equivalence;
mod families;
mod identities;
mod local_ring;
mod plane;
mod random;
mod real_points;
mod reference;
mod renumbering;
mod resolution;
mod space;
mod strata;
mod structure;
mod termination;
