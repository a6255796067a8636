//! Polynomials in any number of variables over a field that is chosen at run time, and their gcds.

use std::collections::BTreeMap;

use super::{Domain, Scalar, bivariate};
use crate::algebra::field::Field;
use crate::algebra::polynomial::{Exponents, Sparse, SparseRing, power_of};
use crate::sorting::Arrange;
use crate::{Budget, Result};

pub(crate) type Multivariate = Sparse<Exponents, Scalar>;

impl Multivariate {
    pub(crate) fn constant(value: Scalar, count: usize) -> Multivariate {
        Sparse::term(vec![0; count], value)
    }

    pub(crate) fn variable(field: &Domain, index: usize, count: usize) -> Multivariate {
        Sparse::term(power_of(index, 1, count), field.one())
    }

    /// The number of variables; it must not be zero.
    pub(crate) fn variable_count(&self) -> usize {
        self[0].0.len()
    }

    pub(crate) fn degree_in(&self, variable: usize) -> i64 {
        self.monomials().map(|exponents| exponents[variable]).max().unwrap_or(0)
    }

    /// The nonzero coefficients of the powers of one variable.
    pub(crate) fn by_powers_of(&self, variable: usize) -> BTreeMap<i64, Multivariate> {
        let mut parts = BTreeMap::<i64, Vec<_>>::new();
        for (exponents, a) in self.iter() {
            let mut rest = exponents.clone();
            parts.entry(std::mem::take(&mut rest[variable])).or_default().push((rest, a.clone()));
        }
        parts.into_iter().map(|(power, terms)| (power, terms.into_iter().collect())).collect()
    }
}

/// The gcd whose last term has the coefficient 1.
///
/// Past two variables it is found by primitive remainders, which by Gauss's lemma keep the gcd of the primitive parts
/// and lower the degree in the first variable at each step.
pub(crate) fn gcd(field: &Domain, a: &Multivariate, b: &Multivariate, budget: &Budget) -> Result<Multivariate> {
    let ring = SparseRing { over: field, budget };
    let monic = |f: &Multivariate| f.last().map_or(Ok(f.clone()), |last| ring.scaled(f, &field.inv(&last.1)));
    if a.is_empty() || b.is_empty() {
        return monic(if a.is_empty() { b } else { a });
    }
    let count = a.variable_count();
    let used: Vec<usize> = (0..count).filter(|&j| a.degree_in(j) > 0 || b.degree_in(j) > 0).collect();
    if used.len() <= 2 {
        let pair = |exponents: &Exponents| [0, 1].map(|k| used.get(k).map_or(0, |&j| exponents[j])).into();
        let spread = |&(i, j): &(i64, i64)| {
            let mut exponents = vec![0; count];
            used.iter().zip([i, j]).for_each(|(&at, exponent)| exponents[at] = exponent);
            exponents
        };
        return Ok(bivariate::gcd(field, &a.renamed(pair), &b.renamed(pair), budget)?.renamed(spread));
    }
    // The variable of least degree makes the shortest sequence of remainders.
    let main = *used.iter().min_by_key(|&&j| a.degree_in(j).min(b.degree_in(j))).expect("a variable");
    let (a_content, b_content) = (content(field, a, main, budget)?, content(field, b, main, budget)?);
    let (mut a, mut b) = (ring.divide_exact(a, &a_content)?, ring.divide_exact(b, &b_content)?);
    while !b.is_empty() {
        let mut remainder = pseudo_remainder(&ring, a, &b, main)?;
        if !remainder.is_empty() {
            remainder = monic(&ring.divide_exact(&remainder, &content(field, &remainder, main, budget)?)?)?;
        }
        a = std::mem::replace(&mut b, remainder);
    }
    monic(&ring.mul(&a, &gcd(field, &a_content, &b_content, budget)?)?)
}

/// The gcd of the coefficients of the powers of one variable.
pub(crate) fn content(field: &Domain, f: &Multivariate, variable: usize, budget: &Budget) -> Result<Multivariate> {
    let mut parts: Vec<Multivariate> = f.by_powers_of(variable).into_values().collect();
    parts.arrange_by_key(|part| part.len());
    let mut common = Multivariate::default();
    for part in parts {
        common = gcd(field, &common, &part, budget)?;
        if common.degree() == 0 {
            break;
        }
    }
    Ok(common)
}

/// The remainder of a by b in one variable, after a is multiplied by a power of b's leading coefficient.
fn pseudo_remainder(
    ring: &SparseRing<Domain>,
    mut a: Multivariate,
    b: &Multivariate,
    main: usize,
) -> Result<Multivariate> {
    let (degree, leading) = b.by_powers_of(main).pop_last().expect("a nonzero divisor");
    while let Some((top, coefficient)) = a.by_powers_of(main).pop_last().filter(|last| last.0 >= degree) {
        ring.budget.check()?;
        let shift = Sparse::term(power_of(main, top - degree, b.variable_count()), ring.over.one());
        a = ring.sub(ring.mul(&a, &leading)?, &ring.mul(&ring.mul(&coefficient, &shift)?, b)?)?;
    }
    Ok(a)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_factor_is_found_in_four_variables() {
        let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(11));
        for field in [Domain::Rationals, Domain::prime(2), Domain::prime(101)] {
            let ring = SparseRing { over: &field, budget };
            for _ in 0..40 {
                let [common, a, other] = [(); 3].map(|()| {
                    let mut term =
                        |_| Ok(((0..4).map(|_| random.i64(0..2)).collect(), field.integer(random.i64(-3..4))));
                    ring.collect::<Exponents>((0..3).map(&mut term)).unwrap()
                });
                // No factor of a divides a·other + 1.
                let b = ring.sum([ring.mul(&a, &other).unwrap(), Multivariate::constant(field.one(), 4)]).unwrap();
                let [a, b] = [a, b].map(|f| ring.mul(&f, &common).unwrap());
                let expected = gcd(&field, &common, &Multivariate::default(), budget).unwrap();
                assert_eq!(gcd(&field, &a, &b, budget).unwrap(), expected);
            }
        }
    }
}
