//! What a monomial ideal leaves out.

use crate::algebra::polynomial::{Exponents, divides};
use crate::{Budget, Limit, Result};

/// The monomials in `count` variables that no corner divides, unless there are infinitely many.
pub(super) fn staircase(corners: &[Exponents], count: usize, budget: &Budget) -> Result<Option<Vec<Exponents>>> {
    let is_power_of = |variable: usize, corner: &Exponents| (0..count).all(|k| k == variable || corner[k] == 0);
    if !(0..count).all(|variable| corners.iter().any(|corner| is_power_of(variable, corner))) {
        return Ok(None);
    }
    let is_outside = |monomial: &Exponents| !corners.iter().any(|corner| divides(corner, monomial));
    let mut monomials: Vec<Exponents> = std::iter::once(vec![0; count]).filter(is_outside).collect();
    for variable in 0..count {
        let mut next = 0;
        while let Some(mut monomial) = monomials.get(next).cloned() {
            budget.check()?;
            monomial[variable] += 1;
            monomials.extend(Some(monomial).filter(is_outside));
            Limit::Terms.check(monomials.len())?;
            next += 1;
        }
    }
    Ok(Some(monomials))
}

/// The most variables that can be free at once, among those marked.
pub(super) fn dimension(corners: &[Exponents], free: &mut [bool], budget: &Budget) -> Result<usize> {
    budget.check()?;
    let support = |corner: &Exponents| (0..free.len()).filter(|&k| corner[k] > 0).collect::<Vec<_>>();
    let inside = corners.iter().map(support).filter(|support| support.iter().all(|&k| free[k]));
    let Some(support) = inside.min_by_key(Vec::len) else { return Ok(free.iter().filter(|free| **free).count()) };
    let mut most = 0;
    for variable in support {
        free[variable] = false;
        most = most.max(dimension(corners, free, budget)?);
        free[variable] = true;
    }
    Ok(most)
}

/// The multiplicity of a monomial ideal of dimension 1: the sum of its lengths along the axes.
pub(super) fn multiplicity(corners: &[Exponents], count: usize, budget: &Budget) -> Result<usize> {
    let along = |axis: usize| {
        let others: Vec<Exponents> =
            corners.iter().map(|corner| [&corner[..axis], &corner[axis + 1..]].concat()).collect();
        Ok(staircase(&others, count - 1, budget)?.map_or(0, |monomials| monomials.len()))
    };
    (0..count).map(along).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_staircase_is_what_no_corner_divides() {
        let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(13));
        for _ in 0..200 {
            let mut corners: Vec<Exponents> = (0..3).map(|_| (0..3).map(|_| random.i64(0..4)).collect()).collect();
            corners.extend([vec![4, 0, 0], vec![0, 4, 0]]);
            let is_outside = |monomial: &Exponents| !corners.iter().any(|corner| divides(corner, monomial));
            let layer = |k: i64| (0..16).map(|n| vec![n / 4, n % 4, k]).filter(is_outside).count();
            // From the height 4 on, all layers are alike.
            assert_eq!(multiplicity(&corners, 3, budget).unwrap(), layer(4));
            assert_eq!(dimension(&corners, &mut [true; 3], budget).unwrap(), layer(4).min(1));
            let count = staircase(&corners, 3, budget).unwrap().map(|monomials| monomials.len());
            assert_eq!(count, (layer(4) == 0).then(|| (0..4).map(layer).sum()));
        }
    }
}
