//! The real roots of an integer polynomial, as floats.
//!
//! By Descartes' rule, the roots of q in (0, 1) are at most the changes of sign in (1 + x)ⁿ·q(1/(1 + x)), and exactly as
//! many if that is 0 or 1. All signs are exact, so no root is lost to rounding.

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::IBig;

use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Result};

/// q(x + 1)
fn translated(mut q: Vec<IBig>) -> Vec<IBig> {
    for start in 0..q.len() {
        for k in (start + 1..q.len()).rev() {
            let (lower, upper) = q.split_at_mut(k);
            lower[k - 1] += &upper[0];
        }
    }
    q
}

fn changes_of_sign(q: &[IBig]) -> usize {
    let reflected = translated(q.iter().rev().cloned().collect());
    let signs: Vec<Sign> = reflected.iter().filter(|entry| !entry.is_zero()).map(IBig::sign).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// An interval of positive numbers, with the polynomial in the variable that runs from 0 to 1 on it.
struct Piece {
    low: f64,
    width: f64,
    /// It does not vanish at 0.
    polynomial: Vec<IBig>,
}

impl Piece {
    /// Halving brings this about, at the latest when floats run out.
    fn is_narrow(&self, relative: f64) -> bool {
        self.width <= self.low * relative
    }

    /// Its one root, by bisection.
    fn root(mut self, relative: f64) -> f64 {
        let (mut numerator, mut bits) = (IBig::ZERO, 0);
        while !self.is_narrow(relative) {
            (numerator, bits, self.width) = (numerator << 1, bits + 1, self.width / 2.0);
            let middle = &numerator + IBig::ONE;
            let terms = self.polynomial.iter().rev().enumerate();
            let value = terms.fold(IBig::ZERO, |value, (k, entry)| value * &middle + (entry << (bits * k)));
            if value.is_zero() {
                return self.low + self.width;
            } else if value.sign() == self.polynomial[0].sign() {
                (numerator, self.low) = (middle, self.low + self.width);
            }
        }
        self.low + self.width / 2.0
    }
}

/// The polynomial must not vanish at 0.
fn positive_roots(p: &[IBig], relative: f64, budget: &Budget) -> Result<Vec<f64>> {
    let (degree, size) = (p.len() - 1, |entry: &IBig| entry.unsigned_abs().bit_len());
    // Fujiwara's bound, as a power of 2.
    let excess = |k: usize| (size(&p[k]) + 1).saturating_sub(size(&p[degree])).div_ceil(degree - k);
    let bits = (0..degree).map(excess).max().unwrap_or(0) + 1;
    // Roots that no float holds are of no use to a picture.
    let bits = bits.min(f64::MAX_EXP.unsigned_abs().as_size() - 1);
    let polynomial = p.iter().enumerate().map(|(k, entry)| entry << (bits * k)).collect();
    let (mut pending, mut roots) = (vec![Piece { low: 0.0, width: 2f64.powi(bits as i32), polynomial }], Vec::new());
    while let Some(piece) = pending.pop() {
        budget.check()?;
        match changes_of_sign(&piece.polynomial) {
            0 => {}
            1 => roots.push(piece.root(relative)),
            _ if piece.is_narrow(f64::EPSILON) => roots.push(piece.low),
            _ => {
                let (Piece { low, polynomial, .. }, width) = (&piece, piece.width / 2.0);
                let left: Vec<IBig> =
                    polynomial.iter().enumerate().map(|(k, entry)| entry << (polynomial.len() - 1 - k)).collect();
                let right: Vec<IBig> = translated(left.clone()).into_iter().skip_while(IBig::is_zero).collect();
                roots.extend((right.len() < left.len()).then_some(low + width));
                pending.push(Piece { low: *low, width, polynomial: left });
                pending.push(Piece { low: low + width, width, polynomial: right });
            }
        }
    }
    Ok(roots)
}

/// The real roots, rising, each with an error below `relative` times itself. Roots that no float tells apart count once.
pub(super) fn real_roots(p: &[IBig], relative: f64, budget: &Budget) -> Result<Vec<f64>> {
    let Some(zeros) = p.iter().position(|entry| !entry.is_zero()) else { return Ok(Vec::new()) };
    let mirrored: Vec<IBig> =
        p[zeros..].iter().enumerate().map(|(k, entry)| if k % 2 == 1 { -entry } else { entry.clone() }).collect();
    let mut roots = positive_roots(&p[zeros..], relative, budget)?;
    roots.extend(positive_roots(&mirrored, relative, budget)?.into_iter().map(|root| -root));
    roots.extend((zeros > 0).then_some(0.0));
    roots.arrange_by(f64::total_cmp);
    Ok(roots)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::integers;

    #[test]
    fn planted_roots_are_found() {
        let mut random = fastrand::Rng::with_seed(25);
        for _ in 0..100 {
            let planted: std::collections::BTreeSet<i64> =
                (0..random.usize(..8)).map(|_| random.i64(-40..40)).collect();
            let without_real_roots = [3, -2, 1].map(IBig::from).to_vec();
            let p = planted.iter().fold(without_real_roots, |p, k| integers::mul(&p, &[(-k).into(), 12.into()]));
            let found = real_roots(&p, 1e-12, &Budget::unlimited()).unwrap();
            assert_eq!(found.len(), planted.len());
            assert!(found.iter().zip(&planted).all(|(root, k)| (12.0 * root - *k as f64).abs() < 1e-9));
        }
    }
}
