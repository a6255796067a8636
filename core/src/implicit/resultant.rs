//! The equation of a plane curve that two polynomials in t trace, from the traces of the powers of one over the other.

use crate::algebra::field::Field;
use crate::algebra::number::bivariate::Bivariate;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SeriesRing};
use crate::size::AsSize;
use crate::{Budget, Limit, Result, Stage};

/// The product of Y − y(t) over the roots t of x(t) = X. The degree of x must be positive and, in characteristic p,
/// less than p.
pub(super) fn resultant(field: &Domain, x: &Series<Scalar>, y: &Series<Scalar>, budget: &Budget) -> Result<Bivariate> {
    let ring = SeriesRing { field, window: Limit::Degree.value() as i64, budget };
    let ((degree, leading), lower) = x.terms.split_last().expect("a nonzero polynomial");
    let (n, inverse) = (*degree, field.inv(leading));
    let zero = || Series::zero(EXACT);
    // The traces of the powers of t, by Newton's identities for x(t) − X. A monomial x needs no table.
    let mut table = vec![ring.monomial(field.integer(n), 0)];
    let mut trace = |h: &Series<Scalar>| -> Result<Series<Scalar>> {
        let mut terms = Vec::new();
        for (j, factor) in &h.terms {
            while !lower.is_empty() && table.len() <= j.as_size() {
                let next = table.len() as i64;
                budget.check()?;
                let mut sum = if next >= n { table[(next - n).as_size()].clone().shifted(1) } else { zero() };
                for (k, entry) in lower.iter().filter(|term| next + term.0 >= n) {
                    let own = ring.monomial(field.integer(next), 0);
                    let earlier = if next + k == n { &own } else { &table[(next + k - n).as_size()] };
                    sum = ring.add(sum, ring.scaled(earlier, &field.neg(entry)));
                }
                table.push(ring.scaled(&sum, &inverse));
            }
            if !lower.is_empty() {
                terms.extend(ring.scaled(&table[j.as_size()], factor).terms);
            } else if j % n == 0 {
                let scale = field.mul(&field.integer(n), &field.pow(&inverse, (j / n) as u64));
                terms.push((j / n, field.mul(factor, &scale)));
            }
        }
        Ok(ring.collect(terms, EXACT))
    };
    let (mut power, mut sums) = (ring.monomial(field.one(), 0), Vec::new());
    let mut falling = vec![power.clone()];
    for k in 1..=n {
        budget.step(Stage::Elimination, k.as_size(), Some(n.as_size()))?;
        power = ring.mul(&power, y)?;
        sums.push(trace(&power)?);
        let mut sum = zero();
        for (a, b) in falling.iter().rev().zip(&sums) {
            sum = ring.add(sum, ring.mul(a, b)?);
        }
        falling.push(ring.scaled(&sum, &field.inv(&field.integer(-k))));
    }
    let rows = (0..).zip(falling.into_iter().rev());
    Ok(rows.flat_map(|(j, row)| row.terms.into_iter().map(move |(i, entry)| ((i, j), entry))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_resultant_is_monic_and_vanishes_on_the_curve() {
        let (field, budget, mut random) = (&Domain::Rationals, &Budget::unlimited(), fastrand::Rng::with_seed(15));
        let ring = SeriesRing { field, window: 1000, budget };
        for _ in 0..100 {
            let pair = [(); 2].map(|()| {
                let terms = (0..random.usize(1..4)).map(|_| (random.i64(1..7), field.integer(random.i64(1..4))));
                ring.collect(terms.collect(), EXACT)
            });
            let f = resultant(field, &pair[0], &pair[1], budget).unwrap();
            assert_eq!(f.coefficient(&(0, pair[0].terms.last().unwrap().0)), Some(&field.one()));
            assert_eq!(ring.substitute(&f.renamed(|&(i, j)| vec![i, j]), &pair).unwrap(), Series::zero(EXACT));
        }
    }
}
