//! Orders that are vouched for by a coefficient.
//!
//! Over K(a) a computation specialises to a value of a as long as all that it divides by, and each leading coefficient
//! that its answer is read from, stay nonzero. A step cannot divide without the field's knowing. So that it cannot read
//! an order without that either, the answers of the linear algebra are made of [`Attained`] values, and the only way to
//! one is to hand in the coefficient.

use std::ops::Deref;

use super::Field;

/// A position, an order or a row, at which a coefficient is not zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Attained<T>(T);

/// The coefficient of an [`Attained`], on its way to the field.
pub(crate) struct Demand<'a, E>(&'a E);

impl<T> Attained<T> {
    /// None if the coefficient is zero.
    pub(crate) fn new<F: Field>(field: &F, coefficient: &F::Element, value: T) -> Option<Attained<T>> {
        if field.is_zero(coefficient) {
            return None;
        }
        field.localize(Demand(coefficient));
        Some(Attained(value))
    }

    pub(crate) fn map<U>(self, derive: impl FnOnce(T) -> U) -> Attained<U> {
        Attained(derive(self.0))
    }
}

impl<T> Deref for Attained<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<'a, E> Demand<'a, E> {
    pub(crate) fn coefficient(self) -> &'a E {
        self.0
    }
}
