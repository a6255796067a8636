//! A constant together with a field that holds it.

use super::{Domain, Scalar};

/// An element of the algebraic closure of Q or of GF(p). A rational is reduced when it meets characteristic p.
#[derive(Clone, Debug)]
pub struct Number {
    pub(crate) field: Domain,
    pub(crate) value: Scalar,
}

impl Number {
    /// An element of the prime field is stored there, whichever field it came from.
    pub(crate) fn new(field: &Domain, value: Scalar) -> Number {
        if let Domain::Extension(_) = field
            && let Some(value) = field.in_prime_field(&value)
        {
            return Number { value, field: field.prime_field() };
        }
        Number { field: field.clone(), value }
    }
}
