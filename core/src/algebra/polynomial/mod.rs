//! Polynomials and series over any field.

mod monomial;
mod precision;
mod quotient;
mod series;
mod sparse;
mod univariate;

pub(crate) use monomial::{Exponents, Monomial, Named, Ordered, divides, power_of};
pub(crate) use precision::{EXACT, Precision};
pub(crate) use quotient::Quotient;
pub(crate) use series::{Series, SeriesRing, widening};
pub(crate) use sparse::{Coefficients, Sparse, SparseRing};
pub(crate) use univariate::{Cofactors, Gcd, Univariate};
