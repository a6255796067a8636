//! Quotients of polynomials whose denominators are kept as products, so that cancelling needs no gcd.

use std::sync::Arc;

use super::Space;
use crate::Result;
use crate::algebra::field::Field;
use crate::algebra::number::{Multivariate, Scalar};

/// A polynomial that vanishes nowhere on a cell.
pub(super) type Unit = Arc<Multivariate>;

/// Distinct units with positive exponents.
pub(super) type Powers = Vec<(Unit, i64)>;

/// A function on a cell. The default is 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Quotient {
    pub(super) numerator: Arc<Multivariate>,
    pub(super) denominator: Powers,
}

impl From<Multivariate> for Quotient {
    fn from(numerator: Multivariate) -> Quotient {
        Quotient { numerator: Arc::new(numerator), denominator: Vec::new() }
    }
}

impl Quotient {
    /// Whether it is written as 0. One that is not may still vanish on part of a cell, or on all of it.
    pub(crate) fn is_plainly_zero(&self) -> bool {
        self.numerator.is_empty()
    }

    pub(crate) fn numerator(&self) -> &Multivariate {
        &self.numerator
    }

    /// The number of terms of its numerator.
    pub(crate) fn size(&self) -> usize {
        self.numerator.len()
    }
}

fn exponent(powers: &Powers, unit: &Unit) -> i64 {
    powers.iter().find(|power| Arc::ptr_eq(&power.0, unit) || power.0 == *unit).map_or(0, |power| power.1)
}

/// Combines the exponents of each unit.
pub(super) fn merged(a: &Powers, b: &Powers, combine: fn(i64, i64) -> i64) -> Powers {
    let own = a.iter().map(|(unit, k)| (unit.clone(), combine(*k, exponent(b, unit))));
    let others = b.iter().filter(|power| exponent(a, &power.0) == 0).map(|(unit, k)| (unit.clone(), combine(0, *k)));
    own.chain(others).filter(|power| power.1 > 0).collect()
}

impl Space<'_> {
    pub(crate) fn integer(&self, n: i64) -> Quotient {
        self.constant(self.field.integer(n)).into()
    }

    pub(crate) fn scaled(&self, a: &Quotient, factor: &Scalar) -> Result<Quotient> {
        Ok(Quotient { numerator: self.ring().scaled(&a.numerator, factor)?.into(), denominator: a.denominator.clone() })
    }

    pub(crate) fn negated(&self, a: &Quotient) -> Result<Quotient> {
        self.scaled(a, &self.field.integer(-1))
    }

    pub(super) fn expanded(&self, powers: &Powers) -> Result<Multivariate> {
        let mut product = self.constant(self.field.one());
        for (unit, k) in powers {
            for _ in 0..*k {
                product = self.product(&product, unit)?;
            }
        }
        Ok(product)
    }

    /// Σ a·b, over the least common denominator and with nothing cancelled.
    pub(super) fn plain_dot(&self, pairs: &[(&Quotient, &Quotient)]) -> Result<Quotient> {
        let mut groups: Vec<(Powers, Vec<(&Multivariate, &Multivariate)>)> = Vec::new();
        for (a, b) in pairs.iter().filter(|(a, b)| !a.is_plainly_zero() && !b.is_plainly_zero()) {
            let below = merged(&a.denominator, &b.denominator, |a, b| a + b);
            let pair = (&*a.numerator, &*b.numerator);
            match groups.iter_mut().find(|group| merged(&group.0, &below, |a, b| (a - b).abs()).is_empty()) {
                Some(group) => group.1.push(pair),
                None => groups.push((below, vec![pair])),
            }
        }
        let denominator = groups.iter().fold(Vec::new(), |common, group| merged(&common, &group.0, i64::max));
        let numerator = match &groups[..] {
            [] => Multivariate::default(),
            [(_, only)] => self.products(only)?,
            _ => {
                let mut parts = Vec::new();
                for (below, pairs) in &groups {
                    parts.push((self.products(pairs)?, self.expanded(&merged(&denominator, below, |a, b| a - b))?));
                }
                self.products(&parts.iter().map(|(sum, missing)| (sum, missing)).collect::<Vec<_>>())?
            }
        };
        Ok(if numerator.is_empty() {
            Quotient::default()
        } else {
            Quotient { numerator: numerator.into(), denominator }
        })
    }

    /// Divides by a unit as often as possible, but at most `most` times, and tells how often.
    pub(super) fn divide_out(&self, f: &mut Arc<Multivariate>, unit: &Multivariate, most: i64) -> Result<i64> {
        // The first and the last term of a product are those of its factors.
        let divides = |a: Option<&Vec<i64>>, b: Option<&Vec<i64>>| {
            a.zip(b).is_some_and(|(a, b)| crate::algebra::polynomial::divides(a, b))
        };
        let mut count = 0;
        while count < most
            && divides(unit.monomials().next(), f.monomials().next())
            && divides(unit.monomials().next_back(), f.monomials().next_back())
            && let Some(quotient) = self.quotient(f, unit)?
        {
            (*f, count) = (quotient.into(), count + 1);
        }
        Ok(count)
    }

    pub(super) fn cancelled(&self, mut a: Quotient) -> Result<Quotient> {
        for (unit, k) in &mut a.denominator {
            *k -= self.divide_out(&mut a.numerator, unit, *k)?;
        }
        a.denominator.retain(|power| power.1 > 0);
        Ok(a)
    }
}
