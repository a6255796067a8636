//! The branches of equations in any number of variables.
//!
//! A function u that cuts the germ in a point makes its local ring A a finite module over K[[u]]. The germ is a curve
//! without an embedded point exactly if A is free. The characteristic polynomial of a second function w is then
//! a plane equation. If that has no repeated factor, A is reduced and has the same branches as the plane curve.

use crate::size::AsSize;
mod algebra;
mod branch;
mod graph;
mod longest;
mod matrix;
mod projection;
mod solve;
mod solved;
mod table;

pub(super) use solve::solve;

/// About how many operations on words a projection takes, for each cube of its precision.
const WORK_PER_CUBE: usize = 1000;

/// What an exact proof may cost while series of this precision might settle the question instead.
fn effort(precision: i64) -> usize {
    (precision.as_size()).saturating_pow(3).saturating_mul(WORK_PER_CUBE)
}
