//! Functions to try as the coordinates of a projection: the simplest first, and then ever more general ones.
//!
//! A form must avoid finitely many proper subspaces: those that vanish on a branch, or fail to tell two apart. A tiny
//! field may have no linear form that does. One with terms up to degree k lies in each with a chance below q^−k, so a
//! degree that grows like the logarithm of the number of attempts is soon enough.

use crate::elimination::{Multivariate, power_of};
use crate::field::Field;
use crate::number::{Domain, Scalar, places};

/// A field with fewer elements may run out of linear forms.
const TINY: u64 = 64;
/// From this round on, a tiny field doubles its candidates in each round.
const FIRST_SPARE_ROUND: usize = 2;

/// The terms c·x_j·(something)^k of a function, as (j, k, c).
pub(super) type Form = Vec<(usize, i64, Scalar)>;

fn tiny_size(field: &Domain) -> Option<u64> {
    places::size(field).filter(|size| *size < TINY)
}

/// The coordinates, and then pseudorandom forms.
pub(super) fn form(field: &Domain, count: usize, attempt: usize) -> Form {
    let Some(later) = attempt.checked_sub(count) else { return vec![(attempt, 0, field.one())] };
    let size = tiny_size(field);
    let degree = if size.is_some() { (later as i64 / 3).min(i64::from((later + 1).ilog2())) } else { 0 };
    let mut random = fastrand::Rng::with_seed(later as u64);
    let mut entry = || match size {
        Some(size) => places::element(field, random.u64(..size)),
        None => field.integer(random.i64(1..=2 + 2 * later as i64) * if random.bool() { 1 } else { -1 }),
    };
    let terms = (0..=degree).flat_map(|k| (0..count).map(move |j| (j, k))).map(|(j, k)| (j, k, entry()));
    let form: Form = terms.filter(|term| !field.is_zero(&term.2)).collect();
    if form.is_empty() { vec![(0, 0, field.one())] } else { form }
}

/// A form as a candidate for u: its higher terms are powers of the coordinates.
pub(super) fn parameter(field: &Domain, count: usize, attempt: usize) -> Multivariate {
    form(field, count, attempt).into_iter().map(|(j, k, entry)| (power_of(j, k + 1, count), entry)).collect()
}

/// A race between candidates whose cost at least doubles from one level of effort to the next: the level of each in a
/// round. The `regular` first ones go at full effort.
///
/// Over a tiny field they may all be hopeless, so twice as many spares join in each round, at the lowest level. Each
/// generation then costs no more than the one before, and the k-th candidate lags by only log k rounds.
pub(super) fn levels(field: &Domain, regular: usize, round: usize) -> Vec<usize> {
    let mut levels = vec![round; regular];
    if tiny_size(field).is_some() {
        for joined in FIRST_SPARE_ROUND..=round {
            levels.extend(std::iter::repeat_n(round - joined + 1, 1 << joined));
        }
    }
    levels
}
