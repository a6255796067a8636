//! The canonical form of a germ with numbered branches: unique up to scalings of the generators and the parameters.
//!
//! The tangent space T to the orbit is a module over the ring. If all coefficients of e successive orders from l on are
//! pivots, where e is the largest multiplicity, then tˡŌⁿ ⊂ T + m·tˡŌⁿ. By Nakayama's lemma all later ones are pivots too,
//! and the form ends before l. That is often at half the conductor.

use std::cmp::Reverse;

use super::frame::Frame;
use super::germ::Germ;
use super::grid::{Grid, Place, with_field};
use super::orbit::{pivots, steer};
use super::slice::{Action, Entry, Slice};
use super::torus::{Coefficient, Mismatch, first_mismatch};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::linear::Tuned;
use crate::sorting::Arrange;
use crate::{Budget, Result};

/// Which generators a form is written in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axes {
    /// Those of the flag, in every dimension.
    General,
    /// In the plane, the first two tangents.
    Tangents,
}

pub(super) struct Form {
    pub(super) generator_count: usize,
    pub(super) branch_count: usize,
    /// The coefficients that could not be removed, in order. Many may be zero.
    pub(super) terms: Vec<(Entry, Scalar)>,
}

/// The part of the grid that holds the form, and which of the entries there are pivots.
fn extent<F: Field>(whole: &Action<F>, frame: &Frame<F::Element>) -> Result<(Grid, Vec<bool>)> {
    let multiplicity = whole.grid.orders.iter().map(|orders| orders.start).max().expect("a branch");
    let mut needed = if whole.has_exponentials { 0 } else { whole.grid.end() };
    for end in whole.grid.ends() {
        if end < needed.min(whole.grid.end()) {
            continue;
        }
        let action = Action { grid: &whole.grid.below(end), ..*whole };
        let slice = Slice::new(&action, &frame.generators, None)?;
        let marked = pivots(whole.field, &slice, whole.budget)?;
        let last = marked.iter().rposition(|is_pivot| !is_pivot).expect("a leading coefficient stays");
        let form_end = slice.entries[last].place.order + 1;
        needed = form_end + multiplicity;
        if !whole.has_exponentials {
            return Ok((whole.grid.clone(), marked));
        } else if end >= needed.min(whole.grid.end()) {
            return Ok((whole.grid.below(form_end), marked));
        }
    }
    unreachable!("the last end is that of the grid")
}

fn form_over<F: Tuned>(field: &F, germ: &Germ, axes: Axes, budget: &Budget) -> Result<Form> {
    let mut frame = Frame::flag(field, &germ.grid, &germ.imported(field), budget)?;
    if axes == Axes::Tangents {
        frame = frame.along_tangents(field, &germ.grid);
    }
    let (freedom, has_exponentials) = (&frame.freedom, germ.has_exponentials());
    let whole = Action { field, grid: &germ.grid, freedom, has_exponentials, target: None, budget };
    let (grid, marked) = extent(&whole, &frame)?;
    let action = Action { grid: &grid, ..whole };
    let steered = steer(field, Slice::new(&action, &frame.generators, None)?, &marked, grid.start(), budget)?;
    assert!(steered.has_arrived || !has_exponentials, "every pivot can be cleared");
    let slice = steered.jet;
    let factor = |generator| {
        let at = |branch: usize| Entry { place: Place { order: grid.orders[branch].start, branch }, generator };
        let anchor = freedom.anchor(generator).map(at).or_else(|| slice.lead(generator));
        field.inv(slice.value(anchor.expect("a generator is not zero")))
    };
    let factors: Vec<_> = (0..frame.generators.len()).map(factor).collect();
    let mut terms = Vec::new();
    for (&entry, is_pivot) in slice.entries.iter().zip(marked) {
        if !is_pivot || !field.is_zero(slice.value(entry)) {
            terms.push((entry, field.export(&field.mul(slice.value(entry), &factors[entry.generator]))));
        }
    }
    Ok(Form { generator_count: factors.len(), branch_count: germ.branch_count(), terms })
}

/// Two forms side by side.
pub(super) struct Aligned {
    pub(super) entries: Vec<Entry>,
    /// Their characters are in the scalings of the generators, and then those of the parameters.
    pub(super) coefficients: Vec<Coefficient>,
}

impl Form {
    /// Without exponentials it is still equivalent to the germ, but need not be canonical.
    pub(super) fn of(germ: &Germ, axes: Axes, budget: &Budget) -> Result<Form> {
        with_field!(&germ.field, |field| form_over(field, germ, axes, budget))
    }

    /// The exponents of the factor by which scalings multiply a coefficient.
    pub(super) fn character(&self, entry: Entry) -> Vec<i64> {
        let mut character = vec![0; self.generator_count + self.branch_count];
        character[entry.generator] = 1;
        character[self.generator_count + entry.place.branch] = entry.place.order as i64;
        character
    }

    /// The coefficients that are not zero in both of two general forms.
    pub(super) fn aligned(&self, other: &Form, field: &Domain) -> Aligned {
        let mut terms = Vec::new();
        for (side, form) in [self, other].into_iter().enumerate() {
            terms.extend(form.terms.iter().filter(|term| !field.is_zero(&term.1)).map(|term| (term, side)));
        }
        terms.arrange_by_key(|((entry, _), _)| (entry.place, Reverse(entry.generator)));
        let wider = if self.generator_count >= other.generator_count { self } else { other };
        let mut aligned = Aligned { entries: Vec::new(), coefficients: Vec::new() };
        for ((entry, value), side) in terms {
            if aligned.entries.last() != Some(entry) {
                aligned.entries.push(*entry);
                let values = [field.zero(), field.zero()];
                aligned.coefficients.push(Coefficient { character: wider.character(*entry), values });
            }
            aligned.coefficients.last_mut().expect("just added").values[side] = value.clone();
        }
        aligned
    }
}

impl Aligned {
    /// Where no scaling takes the one form to the other.
    pub(super) fn mismatch(&self, field: &Domain, budget: &Budget) -> Result<Option<(Entry, [Scalar; 2])>> {
        let found = first_mismatch(field, &self.coefficients, budget)?;
        Ok(found.map(|Mismatch { index, values }| (self.entries[index], values)))
    }
}
