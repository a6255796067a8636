//! One point on each orbit of a unipotent group.
//!
//! Let the group change each coefficient of a jet only by a function of those before it. Call a coefficient a *pivot*
//! if it leads a tangent vector to the orbit. The changes that keep all before a coefficient translate it: in every way
//! if it is a pivot, and else not at all, as they are the exponentials of vectors that vanish there. So the pivots are
//! the same all along an orbit, and it has exactly one point at which they are all zero.
//!
//! Newton's method finds that point. If a vector of weight w begins at level l, its exponential differs from a step
//! along it only from level l + w on. So each round clears the first pivot that is wrong, and usually many more.

use crate::algebra::field::{Echelon, Field};
use crate::{Budget, Result, Stage};

/// An element of a basis of the Lie algebra.
pub(super) struct Motion<E> {
    /// By how much it raises levels, at least.
    pub(super) weight: usize,
    /// Its effect on the coefficients.
    pub(super) tangent: Vec<E>,
}

/// A point of the space of jets.
pub(super) trait Jet<F: Field>: Sized {
    /// The order or the degree of each coefficient. They do not fall.
    fn levels(&self) -> &[usize];

    /// Its coefficients less those that it should have.
    fn error(&self) -> Vec<F::Element>;

    /// The motions that show below the level `reach`, by falling weight, with their effect there.
    fn motions(&self, reach: usize) -> Result<Vec<Motion<F::Element>>>;

    /// Its image under the exponential of a combination of those motions.
    fn moved(&self, reach: usize, amounts: &[F::Element]) -> Result<Self>;
}

/// For each coefficient, whether it is a pivot.
pub(super) fn pivots<F: Field>(field: &F, jet: &impl Jet<F>, budget: &Budget) -> Result<Vec<bool>> {
    let levels = jet.levels();
    let mut echelon = Echelon::new(levels.len());
    for motion in jet.motions(levels.last().map_or(0, |last| last + 1))? {
        echelon.insert(field, motion.tangent, budget)?;
    }
    Ok(echelon.0.iter().map(Option::is_some).collect())
}

/// The amounts of the motions that clear the pivots of `error` from `first` on, as far as one step can.
fn step<F: Field>(
    field: &F,
    levels: &[usize],
    motions: Vec<Motion<F::Element>>,
    mut error: Vec<F::Element>,
    first: usize,
    budget: &Budget,
) -> Result<Vec<F::Element>> {
    // Each row records which combination of the motions it is. The heaviest come first, so that a pivot's row is as
    // heavy as it can be.
    let (width, weights) = (levels.len(), motions.iter().map(|motion| motion.weight).collect::<Vec<_>>());
    let mut echelon = Echelon::new(width);
    for (index, Motion { tangent: mut row, .. }) in motions.into_iter().enumerate() {
        row.resize(width + index, field.zero());
        row.push(field.one());
        echelon.insert(field, row, budget)?;
    }
    error.truncate(width);
    error.resize(width + weights.len(), field.zero());
    error.push(field.one());
    let mut lightest = usize::MAX;
    for column in first..width {
        if levels[column] - levels[first] >= lightest {
            break;
        }
        if let Some(row) = &echelon.0[column]
            && !field.is_zero(&error[column])
        {
            field.pace(budget)?;
            field.eliminate(&mut error[column..], &row[column..], 0, 0);
            lightest = lightest.min(weights[row.len() - 1 - width].max(1));
        }
    }
    let scale = field.inv(&error.pop().expect("the factor of the error"));
    let mut amounts = error.split_off(width);
    field.scale(&mut amounts, &scale);
    Ok(amounts)
}

/// Where a jet was taken.
pub(super) struct Steered<J> {
    pub(super) jet: J,
    /// It is true whenever exponentials exist and the orbit has such a point.
    pub(super) has_arrived: bool,
}

/// Moves a jet along its orbit until its error is zero at the marked coefficients. The first wrong one comes later
/// in each round, which bounds their number. `floor` is the least level of any term.
pub(super) fn steer<F: Field, J: Jet<F>>(
    field: &F,
    mut jet: J,
    marked: &[bool],
    floor: usize,
    budget: &Budget,
) -> Result<Steered<J>> {
    let mut previous = None;
    loop {
        let (error, levels) = (jet.error(), jet.levels());
        let Some(first) = (0..error.len()).find(|column| marked[*column] && !field.is_zero(&error[*column])) else {
            return Ok(Steered { jet, has_arrived: true });
        };
        if previous >= Some(first) {
            return Ok(Steered { jet, has_arrived: false });
        }
        previous = Some(first);
        budget.step(Stage::NormalForm, first, Some(error.len()))?;
        let reach = levels[first] + (levels[first] - floor).max(1);
        let levels = &levels[..levels.partition_point(|level| *level < reach)];
        let amounts = step(field, levels, jet.motions(reach)?, error, first, budget)?;
        jet = jet.moved(reach, &amounts)?;
    }
}
