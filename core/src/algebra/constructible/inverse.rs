//! Division at the general point of a cell, which is a case distinction.
//!
//! A function that is not written as 0 can still vanish on a component. Its resultant with the last equation that it
//! involves is then zero, Euclid's algorithm finds a factor of that equation, and the cell is split.

use std::sync::Arc;

use super::cell::{Condition, Level};
use super::euclid::Bezout;
use super::general::{Aside, General};
use super::quotient::{Powers, Quotient};
use super::support;
use crate::Result;
use crate::algebra::field::Field;
use crate::algebra::number::Multivariate;
use crate::size::AsSize;

/// What becomes of the zeros of a function that is inverted.
#[derive(Clone, Copy, PartialEq)]
enum Zeros {
    SetAside,
    Dropped,
}

impl General<'_> {
    /// The numerator without the known units, and those.
    pub(super) fn stripped(&self, a: &Quotient) -> Result<(Arc<Multivariate>, Powers)> {
        let (mut rest, mut powers) = (a.numerator.clone(), Vec::new());
        for unit in self.cell.units().chain(&self.root_units) {
            let times = self.space.divide_out(&mut rest, unit, i64::MAX)?;
            powers.extend((times > 0).then(|| (unit.clone(), times)));
        }
        Ok((rest, powers))
    }

    /// How much is at stake in inverting a nonzero function: 0 if it is a constant times known units.
    pub(crate) fn risk(&self, a: &Quotient) -> Result<usize> {
        let (rest, _) = self.stripped(a)?;
        Ok(rest.degree().as_size() * rest.len())
    }

    /// The inverse, or none if the function vanishes on the whole cell. Its other zeros are set aside.
    pub(crate) fn inverse(&mut self, a: &Quotient) -> Result<Option<Quotient>> {
        self.invert(a, Zeros::SetAside)
    }

    pub(crate) fn is_zero(&mut self, a: &Quotient) -> Result<bool> {
        Ok(self.inverse(a)?.is_none())
    }

    /// Leaves out the zeros of a function for good, and tells whether anything is left.
    pub(crate) fn require(&mut self, a: &Quotient) -> Result<bool> {
        Ok(self.invert(a, Zeros::Dropped)?.is_some())
    }

    fn invert(&mut self, a: &Quotient, zeros: Zeros) -> Result<Option<Quotient>> {
        let (space, field) = (self.space, self.space.field);
        // A round fails only if the degree of an equation has fallen, or the next one finds the function zero.
        'rounds: loop {
            let a = self.reduced(a.clone())?;
            if a.is_plainly_zero() {
                return Ok(None);
            }
            let (rest, denominator) = self.stripped(&a)?;
            if self.has_moving_root(&rest) && self.remainder((*rest).clone().into())?.is_plainly_zero() {
                return Ok(None);
            }
            let mut inverse = Quotient { numerator: space.expanded(&a.denominator)?.into(), denominator };
            let mut constant = rest[rest.len() - 1].1.clone();
            for (factor, times) in space.factors(&rest)? {
                constant = field.div(&constant, &field.pow(&factor[factor.len() - 1].1, times as u64));
                let Some(part) = self.invert_factor(factor, zeros)? else { continue 'rounds };
                inverse = self.mul(&inverse, &self.power(&part, times)?)?;
            }
            return space.scaled(&self.reduced(inverse)?, &field.inv(&constant)).map(Some);
        }
    }

    /// None if it turned out to be zero, or an equation was split on the way.
    fn invert_factor(&mut self, f: Multivariate, zeros: Zeros) -> Result<Option<Quotient>> {
        let (space, variables) = (self.space, support(&f));
        let Some(level) = self.levels().rfind(|level| variables.contains(&level.variable)).cloned() else {
            return Ok(Some(self.assume(f, zeros)));
        };
        let (loose, has_moving_root) = (self.cell.loose(&space), self.has_moving_root(&f));
        if level.variable < space.parameters && variables.iter().any(|variable| loose[*variable]) {
            // As a polynomial in the loose variables it vanishes on no component, if one coefficient does not.
            let mut parts = vec![f.clone()];
            for &variable in variables.iter().filter(|variable| loose[**variable]) {
                parts = parts.iter().flat_map(|part| part.by_powers_of(variable).into_values()).collect();
            }
            let simplest = parts.into_iter().min_by_key(|part| (part.degree(), part.len())).expect("a coefficient");
            return Ok(self.inverse(&simplest.into())?.map(|_| self.assume(f, zeros)));
        }
        if has_moving_root {
            let remainder = self.remainder(f.clone().into())?;
            let is_unit = if *remainder.numerator == f {
                let norm = space.subresultant(&level.equation, &f, level.variable, 0)?.remove(0);
                !self.is_zero(&norm.into())? || self.invert_by_euclid(&level, &f)?.is_some()
            } else {
                !self.is_zero(&remainder)?
            };
            return Ok(is_unit.then(|| {
                let unit = Arc::new(f);
                self.root_units.push(unit.clone());
                Quotient { denominator: vec![(unit, 1)], ..space.integer(1) }
            }));
        }
        // Among numbers, Euclid's algorithm has no cases to distinguish, and is quicker.
        if !self.is_number(&f)
            && let [norm, cofactor] = &space.resultant_and_cofactor(&level.equation, &f, level.variable)?[..]
            && let Some(inverse) = self.inverse(&norm.clone().into())?
        {
            return self.mul(&self.reduced(cofactor.clone().into())?, &inverse).map(Some);
        }
        self.invert_by_euclid(&level, &f)
    }

    /// None if the polynomial has a root in common with the equation, which is then split unless it has them all.
    fn invert_by_euclid(&mut self, level: &Level, f: &Multivariate) -> Result<Option<Quotient>> {
        let (space, monic) = (self.space, level.monic(&self.space));
        let Bezout { common, cofactor } = self.bezout(monic.clone(), space.coefficients(f, level.variable)?)?;
        if common.len() == 1 {
            return self.reduced(space.assembled(&cofactor, level.variable)?).map(Some);
        } else if common.len() < monic.len() {
            self.split(level, common)?;
        }
        Ok(None)
    }

    pub(super) fn has_moving_root(&self, f: &Multivariate) -> bool {
        self.roots.iter().any(|root| root.is_moving && f.degree_in(root.level.variable) > 0)
    }

    /// Whether it depends on no free variable, not even through the equations.
    pub(super) fn is_number(&self, f: &Multivariate) -> bool {
        let mut variables = support(f);
        for level in self.levels().rev() {
            if variables.contains(&level.variable) {
                variables.extend(support(&level.equation));
                variables.retain(|variable| *variable != level.variable);
            }
        }
        variables.is_empty()
    }

    /// Takes a polynomial that vanishes on no component to be a unit, and gives its inverse.
    fn assume(&mut self, f: Multivariate, zeros: Zeros) -> Quotient {
        let unit = Arc::new(f);
        if zeros == Zeros::SetAside {
            self.asides.push(Aside::Zeros(self.cell.clone(), unit.clone()));
        }
        self.cell.0.push(Condition::Nonzero(unit.clone()));
        Quotient { denominator: vec![(unit, 1)], ..self.space.integer(1) }
    }

    /// Replaces an equation by one of two coprime parts: a proper factor, or what has no root in common with that.
    fn split(&mut self, level: &Level, factor: Vec<Quotient>) -> Result<()> {
        let (mut rest, mut common) = (level.monic(&self.space), factor.clone());
        while common.len() > 1 {
            rest = self.divide(rest, &common)?.0;
            common = self.gcd(common, rest.clone())?;
        }
        let new = |monic: &[Quotient]| Level::new(&self.space, level.variable, monic).map(Arc::new);
        if let Some(at) = level.variable.checked_sub(self.space.parameters) {
            self.roots[at].level = new(if (2..factor.len()).contains(&rest.len()) { &rest } else { &factor })?;
            return Ok(());
        }
        let is_level = |own: &Condition| matches!(own, Condition::Zero(own) if own.variable == level.variable);
        let at = self.cell.0.iter().position(is_level).expect("an equation of the cell");
        self.cell.0[at] = Condition::Zero(new(&factor)?);
        if rest.len() > 1 {
            self.asides.push(Aside::Whole(self.cell.clone()));
            self.cell.0[at] = Condition::Zero(new(&rest)?);
        }
        Ok(())
    }
}
