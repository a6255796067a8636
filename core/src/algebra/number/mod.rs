//! Coefficients: the fields that are chosen at run time, the maps between them, and constants.

pub(crate) mod bivariate;
mod closure;
mod constant;
mod domain;
mod element;
mod embedding;
mod extension;
mod factor;
mod field_map;
pub(crate) mod fractions;
mod functions;
mod gcd;
mod ground;
pub(crate) mod integers;
pub(crate) mod modular;
pub(crate) mod multivariate;
mod norm;
mod number_field;
pub(crate) mod places;
mod residues;
mod scalar;

pub(crate) use bivariate::Bivariate;
pub(crate) use closure::{
    adjoin, conjugacy, conjugate_step, conjugates, embeddings, finite_field, inclusion, join, onto_own_field,
    reduce_together, splitting_field, widened,
};
pub use constant::AlgebraicForm;
pub(crate) use domain::Domain;
pub use element::Number;
pub(crate) use embedding::Embedding;
pub(crate) use factor::{factor, factor_degrees, roots};
pub(crate) use field_map::FieldMap;
pub(crate) use functions::{FunctionField, RationalFunction, Units};
pub(crate) use multivariate::Multivariate;
pub(crate) use scalar::Scalar;
