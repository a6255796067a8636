//! Describing a union of cells by few conditions.
//!
//! A computation also distinguishes cases that turn out to have one answer. So the largest cell drops each inequation
//! whose zeros the other cells cover, and what it has gained is taken from those.

use super::Space;
use super::cell::Cell;
use super::general::General;
use crate::Result;
use crate::algebra::number::Multivariate;

/// The points where all of some polynomials vanish, and none of some others.
#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub(crate) vanishing: Vec<Multivariate>,
    pub(crate) nonvanishing: Vec<Multivariate>,
    /// A part of it that has its dimension.
    pub(crate) cell: Cell,
}

impl Region {
    pub(crate) fn of(cell: Cell) -> Region {
        let vanishing = cell.levels().map(|level| level.equation.clone()).collect();
        Region { vanishing, nonvanishing: cell.units().map(|unit| (**unit).clone()).collect(), cell }
    }

    fn contains(&self, general: &mut General) -> Result<bool> {
        // What plainly vanishes is looked for first, as it needs no case distinction.
        for f in &self.nonvanishing {
            if general.reduced(f.clone().into())?.is_plainly_zero() {
                return Ok(false);
            }
        }
        for (polynomials, vanishes) in [(&self.vanishing, true), (&self.nonvanishing, false)] {
            for f in polynomials {
                if general.is_zero(&f.clone().into())? != vanishes {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

impl Space<'_> {
    /// The cells of the points where all of some polynomials vanish, and none of some others.
    pub(super) fn solutions(&self, vanishing: &[Multivariate], nonvanishing: &[Multivariate]) -> Result<Vec<Cell>> {
        let last = |f: &Multivariate| super::support(f).last().copied();
        let (mut cells, mut waiting) = (vec![Cell::default()], nonvanishing.to_vec());
        for f in vanishing {
            // An inequation in earlier variables may be what makes the equation solvable.
            for unit in waiting.extract_if(.., |unit| last(unit) < last(f)) {
                cells = self.select(cells, &|general| general.require(&unit.clone().into()))?;
            }
            cells = self.select(cells, &|general| general.is_zero(&f.clone().into()))?;
        }
        waiting
            .iter()
            .try_fold(cells, |cells, unit| self.select(cells, &|general| general.require(&unit.clone().into())))
    }

    /// Disjoint regions with the same union as some disjoint cells, by falling dimension.
    pub(crate) fn regions(&self, cells: Vec<Cell>) -> Result<Vec<Region>> {
        let (mut rest, mut regions): (Vec<Region>, _) = (cells.into_iter().map(Region::of).collect(), Vec::new());
        // Each round takes a cell away, and splits others only into parts of lower dimension or degree.
        while let Some(largest) = (0..rest.len()).min_by_key(|&at| rest[at].cell.codimension()) {
            let (mut region, mut has_grown) = (rest.remove(largest), false);
            let is_covered = |general: &mut General| {
                rest.iter().try_fold(false, |is_found, other| Ok(is_found || other.contains(general)?))
            };
            for at in (0..region.nonvanishing.len()).rev() {
                let unit = region.nonvanishing.remove(at);
                let equations = [&region.vanishing[..], std::slice::from_ref(&unit)].concat();
                let gained = self.solutions(&equations, &region.nonvanishing)?;
                let is_growing = !gained.is_empty();
                if self.holds(gained, &is_covered)? {
                    has_grown |= is_growing;
                } else {
                    region.nonvanishing.insert(at, unit);
                }
            }
            if has_grown {
                let is_outside = |general: &mut General| Ok(!region.contains(general)?);
                for other in std::mem::take(&mut rest) {
                    if self.holds(vec![other.cell.clone()], &is_outside)? {
                        rest.push(other);
                    } else {
                        rest.extend(self.select(vec![other.cell], &is_outside)?.into_iter().map(Region::of));
                    }
                }
            }
            regions.push(region);
        }
        Ok(regions)
    }
}
