//! The size of a finite staircase and its last monomial, without listing it.

use super::packed::{Packed, Packing};
use crate::algebra::polynomial::{Exponents, power_of};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Extent {
    pub(super) count: i64,
    /// All later monomials are in the ideal. Singular calls it the highest corner.
    pub(super) last: Packed,
}

/// That of the monomials that no corner divides; none if there are infinitely many.
pub(super) fn extent(packing: &Packing, corners: &[Exponents]) -> Option<Extent> {
    let count = packing.weights.len();
    let is_power_of = |variable: usize, corner: &Exponents| (0..count).all(|k| k == variable || corner[k] == 0);
    let is_finite = (0..count).all(|variable| corners.iter().any(|corner| is_power_of(variable, corner)));
    is_finite.then(|| in_first(packing, &corners.iter().collect::<Vec<_>>(), count))
}

/// The staircase in the first `used` variables is a pile of slabs, one between any two exponents of the last of them.
fn in_first(packing: &Packing, corners: &[&Exponents], used: usize) -> Extent {
    let Some(variable) = used.checked_sub(1) else { return Extent { count: i64::from(corners.is_empty()), last: 0 } };
    let (mut whole, mut bottom) = (Extent { count: 0, last: 0 }, 0);
    // The pure power of the variable ends the pile.
    while let Some(top) = corners.iter().map(|corner| corner[variable]).filter(|exponent| *exponent > bottom).min() {
        let below: Vec<_> = corners.iter().copied().filter(|corner| corner[variable] <= bottom).collect();
        let slab = in_first(packing, &below, variable);
        if slab.count == 0 {
            break;
        }
        whole.count = whole.count.saturating_add(slab.count.saturating_mul(top - bottom));
        let height = packing.pack(&power_of(variable, top - 1, packing.weights.len()));
        whole.last = whole.last.max(slab.last.saturating_add(height));
        bottom = top;
    }
    whole
}

#[cfg(test)]
mod tests {
    use super::super::staircase::staircase;
    use super::*;
    use crate::Budget;

    #[test]
    fn it_agrees_with_the_list_of_the_monomials() {
        let mut random = fastrand::Rng::with_seed(22);
        for count in (1..5).cycle().take(200) {
            let packing = Packing::new((0..count).map(|_| random.i64(1..4)).collect());
            let mut corners: Vec<Exponents> = (0..4).map(|_| (0..count).map(|_| random.i64(0..4)).collect()).collect();
            corners.extend((random.usize(..2)..count).map(|variable| power_of(variable, random.i64(1..6), count)));
            let listed = staircase(&corners, count, &Budget::unlimited()).unwrap().map(|monomials| {
                (monomials.len() as i64, monomials.iter().map(|monomial| packing.pack(monomial)).max().unwrap_or(0))
            });
            assert_eq!(extent(&packing, &corners).map(|extent| (extent.count, extent.last)), listed);
        }
    }
}
