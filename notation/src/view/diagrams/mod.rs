//! Figures, from plain numbers. Each has a size past which it shows less, so that no output grows without bound.

mod axes;
pub(super) mod enriques;
mod enriques_layout;
pub(super) mod inclusions;
pub(super) mod labelled_tree;
pub(super) mod lattice;
mod lattice_characters;
mod lattice_marks;
mod legend;
pub(super) mod locus;
pub(super) mod newton;
pub(super) mod number_line;
pub(super) mod plane_set;
pub(super) mod resolution;
pub(super) mod spectrum;
mod tree_characters;
mod tree_labels;
mod tree_layout;

pub(super) use legend::Key;
