//! General algebra: fields, polynomials, algebraic numbers and elimination. Nothing here knows of curves.

pub(crate) mod constructible;
pub(crate) mod elimination;
pub(crate) mod field;
pub(crate) mod number;
pub(crate) mod polynomial;
