//! Functions to try as the coordinates of a projection: the simplest first, and then ever more general ones.
//!
//! A form must avoid finitely many proper subspaces: those that vanish on a branch, or fail to tell two apart. A tiny
//! field may have no linear form that does. One with terms up to degree k lies in each with a chance below q^−k, so a
//! degree that grows like the logarithm of the number of attempts is soon enough.

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, Scalar, places};
use crate::algebra::polynomial::power_of;

/// A field with fewer elements may run out of linear forms.
const TINY: u64 = 64;
/// From this round on, a tiny field doubles its candidates in each round.
const FIRST_SPARE_ROUND: usize = 2;

/// Over a tiny field, the degree of the forms rises after this many attempts.
const ATTEMPTS_PER_DEGREE: i64 = 3;

/// The term coefficient · coordinate · (something)^power.
#[derive(PartialEq)]
pub(crate) struct Term {
    pub(crate) coordinate: usize,
    pub(crate) power: i64,
    pub(crate) coefficient: Scalar,
}

pub(crate) type Form = Vec<Term>;

pub(crate) fn coordinate(field: &Domain, coordinate: usize) -> Form {
    vec![Term { coordinate, power: 0, coefficient: field.one() }]
}

fn tiny_size(field: &Domain) -> Option<u64> {
    places::size(field).filter(|size| *size < TINY)
}

/// The coordinates, and then pseudorandom forms.
pub(crate) fn form(field: &Domain, count: usize, attempt: usize) -> Form {
    let Some(later) = attempt.checked_sub(count) else { return coordinate(field, attempt) };
    let size = tiny_size(field);
    let degree =
        if size.is_some() { (later as i64 / ATTEMPTS_PER_DEGREE).min(i64::from((later + 1).ilog2())) } else { 0 };
    let mut random = fastrand::Rng::with_seed(later as u64);
    let mut entry = || match size {
        Some(size) => places::element(field, random.u64(..size)),
        None => field.integer(random.i64(1..=2 + 2 * later as i64) * if random.bool() { 1 } else { -1 }),
    };
    let mut form = Form::new();
    for power in 0..=degree {
        form.extend((0..count).map(|coordinate| Term { coordinate, power, coefficient: entry() }));
    }
    form.retain(|term| !field.is_zero(&term.coefficient));
    if form.is_empty() { coordinate(field, 0) } else { form }
}

/// A form as a candidate for u: its higher terms are powers of the coordinates.
pub(crate) fn parameter(field: &Domain, count: usize, attempt: usize) -> Multivariate {
    let terms = form(field, count, attempt).into_iter();
    terms.map(|term| (power_of(term.coordinate, term.power + 1, count), term.coefficient)).collect()
}

/// A race between candidates whose cost at least doubles from one level of effort to the next: the level of each in a
/// round. The `regular` first ones go at full effort.
///
/// Over a tiny field they may all be hopeless, so twice as many spares join in each round, at the lowest level. Each
/// generation then costs no more than the one before, and the k-th candidate lags by only log k rounds.
pub(crate) fn levels(field: &Domain, regular: usize, round: usize) -> Vec<usize> {
    let mut levels = vec![round; regular];
    if tiny_size(field).is_some() {
        for joined in FIRST_SPARE_ROUND..=round {
            levels.extend(std::iter::repeat_n(round - joined + 1, 1 << joined));
        }
    }
    levels
}
