//! Coefficients: the fields that are chosen at run time, the maps between them, and constants.

pub(crate) mod bivariate;
mod closure;
mod constant;
mod domain;
mod embedding;
mod extension;
mod factor;
mod functions;
mod gcd;
pub(crate) mod integers;
pub(crate) mod modular;
mod norm;
mod number_field;
pub(crate) mod places;
mod residues;

pub(crate) use closure::{
    adjoin, conjugates, embeddings, finite_field, inclusion, join, reduce_together, splitting_field,
};
pub use constant::{AlgebraicForm, Number};
pub(crate) use domain::{Domain, Scalar};
pub(crate) use embedding::Embedding;
pub(crate) use factor::{factor, factor_degrees, roots};
pub(crate) use functions::FunctionField;
pub(crate) use gcd::gcd;
