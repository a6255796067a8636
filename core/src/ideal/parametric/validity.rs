//! The proof that the members of a cell are reduced curves, or that none is.
//!
//! The span of the ring of one branch, or of two, ends exactly if the branch is primitive, or the two are distinct. The
//! degrees bound where it ends (Bézout). On a plane curve these spans also make the topological type constant.

use super::family::{Branch, Source};
use super::lazy::Lazy;
use super::nonzero;
use super::span::{Caution, Ring, Span, Uniformizer};
use crate::algebra::constructible::General;
use crate::size::AsSize;
use crate::{Result, Undefined};

/// The local ring, with constant multiplicities.
pub(super) fn ring(general: &mut General, branches: &[Branch]) -> Result<Ring> {
    let count = branches.first().map_or(0, |branch| branch.coordinates.len());
    let mut ring = Ring { coordinates: vec![Vec::new(); count], least: Vec::new() };
    for (index, branch) in branches.iter().enumerate() {
        let least = uniformizer(general, branch)?.ok_or(Undefined::ConstantBranch { branch: place(branch, index) })?;
        for (tuple, series) in ring.coordinates.iter_mut().zip(&branch.coordinates) {
            tuple.push(Lazy::combination(vec![(general.space.integer(1), series.clone())], least.order));
        }
        ring.least.push(least);
    }
    Ok(ring)
}

/// The number that an error names. That of a parametrization stays the same when equations before it lose a branch.
fn place(branch: &Branch, index: usize) -> usize {
    if let Source::Written { place, .. } = branch.source { place } else { index }
}

fn uniformizer(general: &mut General, branch: &Branch) -> Result<Option<Uniformizer>> {
    let floor = branch.coordinates.iter().map(Lazy::floor).min().unwrap_or(1);
    for order in floor.max(1)..=branch.degree {
        let leads = branch.coordinates.iter().map(|series| series.at(general, order)).collect::<Result<Vec<_>>>()?;
        if let Some((coordinate, inverse)) = nonzero(general, &leads.iter().collect::<Vec<_>>())? {
            return Ok(Some(Uniformizer { coordinate, order, inverse }));
        }
    }
    Ok(None)
}

/// The span of a ring, until `wanted` classes have a row, or for this many periods.
fn span(general: &mut General, ring: &Ring, wanted: usize, periods: i64) -> Result<Span> {
    let mut span = Span::new(general, ring, &[ring.one(general)], vec![0; ring.least.len()], Caution::Complete)?;
    while span.filled < wanted && span.position / span.period() <= periods {
        span.step(general)?;
    }
    Ok(span)
}

pub(super) fn check(general: &mut General, ring: &Ring, branches: &[Branch]) -> Result<()> {
    if branches.iter().all(|branch| branch.is_settled_with(&branches[0])) {
        return Ok(());
    }
    let mut conductors = Vec::new();
    for (index, (branch, least)) in branches.iter().zip(&ring.least).enumerate() {
        let step = if let Source::Written { step, .. } = branch.source { step } else { 1 };
        let conductor = (branch.degree / step).saturating_pow(2).saturating_mul(step);
        let own = span(general, &ring.select(&[index]), (least.order / step).as_size(), conductor / least.order + 1)?;
        if !own.is_complete() {
            return Err(Undefined::NotPrimitive {
                branch: place(branch, index),
                covers: least.order as u64 / own.filled as u64,
            }
            .into());
        }
        conductors.push(own.bound());
    }
    for second in 0..branches.len() {
        for first in (0..second).filter(|first| !branches[*first].is_settled_with(&branches[second])) {
            let pair = ring.select(&[first, second]);
            if are_transversal(general, &pair)? {
                continue;
            }
            let meeting = branches[first].degree.saturating_mul(branches[second].degree);
            let periods =
                [first, second].map(|own| conductors[own].saturating_add(meeting) / ring.least[own].order + 2);
            let classes = (pair.least[0].order + pair.least[1].order).as_size();
            if !span(general, &pair, classes, periods[0].max(periods[1]))?.is_complete() {
                return Err(Undefined::RepeatedBranch { first, second }.into());
            }
        }
    }
    Ok(())
}

/// Whether two branches have different tangents.
fn are_transversal(general: &mut General, pair: &Ring) -> Result<bool> {
    let lead =
        |coordinate: usize, branch: usize| pair.coordinates[coordinate][branch].at(general, pair.least[branch].order);
    let (own, mut minors) = (pair.least[0].coordinate, Vec::new());
    for other in (0..pair.coordinates.len()).filter(|other| *other != own) {
        let opposite = general.space.negated(&lead(other, 0)?)?;
        minors.push(general.dot(&[(&lead(own, 0)?, &lead(other, 1)?), (&opposite, &lead(own, 1)?)])?);
    }
    Ok(nonzero(general, &minors.iter().collect::<Vec<_>>())?.is_some())
}
