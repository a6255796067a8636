//! Polynomials in the local coordinates, times the generators of an ideal.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Product;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar, fractions, integers};
use crate::{Budget, Limit, Result};

/// In each term the factors are coordinates, and the element is a generator.
#[derive(Clone, Debug, Default)]
pub(crate) struct Combination(pub(super) BTreeMap<Product, Scalar>);

/// The rationals that an element is made of.
fn rationals(field: &Domain, a: &Scalar) -> Vec<Scalar> {
    match (field, a) {
        (Domain::Functions(functions), Scalar::Function(a)) => {
            a.numerator.iter().flat_map(|coefficient| rationals(&functions.constants, coefficient)).collect()
        }
        _ => field.coordinates(a),
    }
}

/// A denominator with a parameter that one of some elements has. Those in the last parameter come first.
fn denominator(field: &Domain, entries: &[&Scalar]) -> Option<Scalar> {
    let Domain::Functions(functions) = field else { return None };
    let quotients = || entries.iter().map(|entry| entry.as_function());
    let coefficients = match quotients().find(|a| a.denominator.len() > 1) {
        Some(a) => a.denominator.clone(),
        None => vec![denominator(&functions.constants, &quotients().flat_map(|a| &a.numerator).collect::<Vec<_>>())?],
    };
    Some(functions.polynomial(coefficients).into())
}

impl Combination {
    pub(crate) fn monomial(field: &Domain, monomial: Product) -> Combination {
        Combination(BTreeMap::from([(monomial, field.one())]))
    }

    fn add_term(&mut self, field: &Domain, monomial: Product, coefficient: Scalar) {
        let sum = self.0.remove(&monomial).map_or(coefficient.clone(), |known| field.add(&known, &coefficient));
        if !field.is_zero(&sum) {
            self.0.insert(monomial, sum);
        }
    }

    pub(crate) fn add_multiple(&mut self, field: &Domain, factor: &Scalar, other: &Combination) {
        for (monomial, coefficient) in &other.0 {
            self.add_term(field, monomial.clone(), field.mul(factor, coefficient));
        }
    }

    /// The terms that pass a test, of the product with an element of the ring.
    pub(crate) fn times(
        &self,
        field: &Domain,
        factor: &Combination,
        keep: impl Fn(&Product) -> bool,
        budget: &Budget,
    ) -> Result<Combination> {
        let mut product = Combination::default();
        for (left, a) in &self.0 {
            budget.check()?;
            for (right, b) in &factor.0 {
                let monomial = right.powers.iter().fold(left.clone(), |so_far, power| so_far.times(power.0, power.1));
                if keep(&monomial) {
                    product.add_term(field, monomial, field.mul(a, b));
                }
            }
            Limit::Terms.check(product.0.len())?;
        }
        Ok(product)
    }

    /// The differential of an element of the ring, over the generators dx, dy, …
    pub(crate) fn differential(&self, field: &Domain) -> Combination {
        let mut form = Combination::default();
        for (monomial, coefficient) in &self.0 {
            for &(coordinate, exponent) in &monomial.powers {
                let lowered = Product { element: Some(coordinate), ..monomial.clone().times(coordinate, -1) };
                form.add_term(field, lowered, field.mul(coefficient, &field.integer(exponent)));
            }
        }
        form
    }

    /// Scales it to coprime coefficients without denominators, and returns the factor. The last term of least degree
    /// gets a positive one, as in y² − xz − x³.
    pub(crate) fn make_primitive(&mut self, field: &Domain) -> Result<Scalar> {
        let degree = |monomial: &Product| monomial.powers.iter().map(|power| power.1).sum::<i64>();
        let principal = self.0.iter().rev().min_by_key(|term| degree(term.0)).expect("a nonzero element");
        let (first, mut total) = (field.inv(principal.1), field.one());
        let mut scale = |this: &mut Combination, factor: Scalar| {
            this.0.values_mut().for_each(|coefficient| *coefficient = field.mul(coefficient, &factor));
            total = field.mul(&total, &factor);
        };
        // With a coefficient 1 among them, clearing denominators leaves no common factor.
        scale(self, first);
        while let Some(factor) = denominator(field, &self.0.values().collect::<Vec<_>>()) {
            scale(self, factor);
        }
        if field.characteristic() == 0 {
            let parts: Vec<Scalar> = self.0.values().flat_map(|a| rationals(field, a)).collect();
            let (numerators, denominator) = fractions::cleared(&parts);
            let content = integers::content(&numerators, UBig::ZERO);
            scale(self, field.rational(&RBig::from_parts(denominator.into(), content))?);
        }
        Ok(total)
    }

    /// The number of terms, and the bits of the longest coefficient.
    pub(super) fn size(&self) -> (usize, usize) {
        (self.0.len(), self.0.values().map(Scalar::bits).max().unwrap_or(0))
    }
}
