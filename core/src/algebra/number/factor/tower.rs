//! Factoring over a tower, by Trager's method: the factors of a squarefree norm separate the factors.

use crate::algebra::field::Field;
use crate::algebra::number::norm::{power_sums, with_power_sums};
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{Gcd, Quotient, Univariate};
use crate::{Budget, Result};

type Factoring = dyn Fn(&Domain, &[Scalar], &Budget) -> Result<Vec<Vec<Scalar>>>;

/// The factors of a monic polynomial that has no repeated one, given how to find those over the step below.
pub(super) fn factor(
    field: &Domain,
    tower: &Quotient<Domain>,
    monic: &[Scalar],
    factor_below: &Factoring,
    budget: &Budget,
) -> Result<Vec<Vec<Scalar>>> {
    let (ring, base, degree) = (Univariate(field), &tower.base, tower.modulus.len() - 1);
    let traces_of_powers = power_sums(base, &tower.modulus, degree, budget)?;
    // Each pair of roots of the norm coincides for one multiple at most.
    for times in 0.. {
        let offset = field.mul(&field.integer(times), &field.generator());
        let shifted = ring.translated(monic, &field.neg(&offset), budget)?;
        let sums = power_sums(field, &shifted, (monic.len() - 1) * degree, budget)?;
        let traces: Vec<Scalar> = sums.iter().map(|sum| base.dot(sum.as_tower(), &traces_of_powers)).collect();
        let norm = with_power_sums(base, &traces, budget)?;
        if base.gcd(&norm, &Univariate(base).derivative(&norm), budget)?.len() > 1 {
            continue;
        }
        let pieces = factor_below(base, &norm, budget)?;
        if pieces.len() == 1 {
            return Ok(vec![monic.to_vec()]);
        }
        let common = |piece: &Vec<Scalar>| {
            let lifted: Vec<Scalar> = piece.iter().map(|a| field.lifted(base, a)).collect();
            ring.translated(&field.gcd(&lifted, &shifted, budget)?, &offset, budget)
        };
        return pieces.iter().map(common).collect();
    }
    unreachable!("only finitely many multiples fail")
}
