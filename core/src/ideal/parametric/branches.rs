//! The branches of a family at a general point. A member that is no curve gives the error that says why.

use num_integer::Integer;

use super::equation::Terms;
use super::family::{Branch, Family, Part, Source, divisors};
use super::germ::{Germ, Local};
use super::lazy::{FAR, Lazy};
use super::system::System;
use super::{nonzero, ordinary, projection, puiseux, resultant};
use crate::algebra::constructible::General;
use crate::algebra::number::inclusion;
use crate::algebra::polynomial::widening;
use crate::curve::Source as Solved;
use crate::{Expression, Fraction, Limit, Polynomial, Result, Undefined, Unsupported, Variable};

impl Family {
    /// For one plane equation alone without `wants_series` there are none: its topology is only made constant.
    pub(super) fn branches(&self, general: &mut General, wants_series: bool) -> Result<Vec<Branch>> {
        let (curve, wants_series) = (self.curve(), wants_series || self.parts.len() > 1);
        let written = (0..curve.branch_count()).filter_map(|index| curve.written_branch(index));
        written.flatten().try_for_each(|coordinate| self.check_divisors(general, coordinate))?;
        let (mut branches, mut sites) = (Vec::new(), 0..);
        for (index, (part, places)) in self.parts.iter().enumerate() {
            match part {
                Part::Written => branches.push(self.written_branch(general, places[0])?),
                Part::Fixed => {
                    for site in sites.by_ref().take(places.len()) {
                        branches.push(self.solved_branch(general, site)?);
                    }
                }
                Part::Moving(system) => {
                    branches.extend(self.branches_of_system(general, system, index, wants_series)?)
                }
            }
        }
        Ok(branches)
    }

    /// Whether a polynomial is zero in all its variables.
    fn vanishes(&self, general: &mut General, f: &Polynomial) -> Result<bool> {
        let mut others = f.variables();
        others.retain(|variable| !matches!(variable, Variable::Parameter(_)));
        let terms = self.terms(general, f, &others)?;
        Ok(nonzero(general, &terms.values().collect::<Vec<_>>())?.is_none())
    }

    pub(super) fn check_divisors(&self, general: &mut General, expression: &Expression) -> Result<()> {
        for divisor in divisors(expression, general.space.budget)? {
            if self.vanishes(general, &divisor)? {
                return Err(Undefined::DivisionByZero.into());
            }
        }
        Ok(())
    }

    fn written_branch(&self, general: &mut General, branch: usize) -> Result<Branch> {
        let coordinates = self.curve().written_branch(branch).expect("a parametrization");
        let (mut series, mut step, mut excess, mut poles) = (Vec::new(), 0i64, 0, 0);
        for (coordinate, written) in coordinates.iter().enumerate() {
            let Fraction { numerator, denominator } = written.expand(general.space.budget)?;
            let mut in_t = |f: &Polynomial| -> Result<(Lazy, i64)> {
                let terms = self.terms(general, f, &[Variable::T])?;
                step = terms.keys().fold(step, |step, exponents| step.gcd(&exponents[0]));
                let degree = terms.keys().next_back().map_or(0, |exponents| exponents[0]);
                Ok((Lazy::polynomial(terms.into_iter().map(|(exponents, a)| (exponents[0], a)).collect()), degree))
            };
            let ((above, top), (below, bottom)) = (in_t(&numerator)?, in_t(&denominator)?);
            (excess, poles) = (excess.max(top - bottom), poles + bottom);
            let lead = below.order(general, FAR)?.ok_or(Undefined::DivisionByZero)?;
            let quotient = below.reciprocal(lead).times(&above);
            if quotient.order(general, 0)?.is_some() {
                return Err(Undefined::NotAtOrigin { branch, coordinate }.into());
            }
            series.push(quotient);
        }
        Ok(Branch {
            coordinates: series,
            degree: excess + poles,
            source: Source::Written { place: branch, step: step.max(1) },
        })
    }

    /// A branch of equations without parameters, from the ordinary model.
    fn solved_branch(&self, general: &General, site: usize) -> Result<Branch> {
        let (space, model) = (general.space, self.solved.as_ref().expect("a model of the solved branches"));
        let map = inclusion(model.field(), space.field, space.budget)?.ok_or_else(|| Limit::FieldDegree.exceeded())?;
        let coordinate = |index: usize| {
            let (model, map) = (model.clone(), map.clone());
            Lazy::new(1..FAR, move |general, k| {
                let coefficient = widening(k, |window| {
                    let series = &model.sites[site].coordinates(window, general.space.budget)?[index];
                    let term = series.terms.iter().find(|term| term.0 == k);
                    Ok((series.precision > k).then(|| term.map(|term| term.1.clone())))
                })?;
                coefficient.map_or(Ok(Default::default()), |a| Ok(general.space.constant(map.apply(&a)?).into()))
            })
        };
        let Solved::Solved { branch, .. } = &model.sites[site].source else { unreachable!("a solved branch") };
        let (coordinates, degree) = ((0..self.curve().dimension()).map(coordinate).collect(), branch.height(true));
        Ok(Branch { coordinates, degree: degree.saturating_mul(2), source: Source::Fixed })
    }

    fn branches_of_system(
        &self,
        general: &mut General,
        system: &System,
        part: usize,
        wants_series: bool,
    ) -> Result<Vec<Branch>> {
        let found = match &system.equations[..] {
            [equation] if system.count == 2 => self.plane_branches(general, equation, part, wants_series)?,
            _ => self.space_branches(general, system, part)?,
        };
        let (budget, origin) = (general.space.budget, vec![0.into(); system.count]);
        let polynomials =
            system.coordinates.iter().map(|f| Ok(f.expand(budget)?.numerator)).collect::<Result<Vec<_>>>()?;
        let degree = |powers: &[(Variable, i64)]| -> i64 {
            powers.iter().filter(|power| matches!(power.0, Variable::Coordinate(_))).map(|power| power.1).sum()
        };
        let most = polynomials.iter().flat_map(|f| f.terms().map(|term| degree(term.0))).max().unwrap_or(1);
        let lifted = |branch: Branch| {
            let coordinates =
                polynomials.iter().map(|f| self.series(general, f, &branch, &origin)).collect::<Result<_>>()?;
            Ok(Branch { coordinates, degree: branch.degree.saturating_mul(most), ..branch })
        };
        found.into_iter().map(lifted).collect()
    }

    /// A function in the coordinates of the system. Its denominator must be a unit at the origin.
    fn local(&self, general: &mut General, function: &Expression) -> Result<Fraction> {
        self.check_divisors(general, function)?;
        let fraction = function.expand(general.space.budget)?;
        if !self.is_unit(general, &fraction.denominator)? {
            return Err(Unsupported::NotPolynomial.into());
        }
        Ok(fraction)
    }

    fn is_unit(&self, general: &mut General, local: &Polynomial) -> Result<bool> {
        let count = self.curve().dimension();
        let constant = self.terms(general, local, &Variable::coordinates(count))?.remove(&vec![0; count]);
        Ok(!general.is_zero(&constant.unwrap_or_default())?)
    }

    fn space_branches(&self, general: &mut General, system: &System, part: usize) -> Result<Vec<Branch>> {
        let mut germ = Germ { count: system.count, equations: Vec::new() };
        for f in &system.equations {
            let numerator = self.local(general, f)?.numerator;
            let local: Local =
                self.terms(general, &numerator, &Variable::coordinates(system.count))?.into_iter().collect();
            germ.equations.extend((!local.is_empty()).then_some(local));
        }
        let source = if self.curve().dimension() == 2 { Source::Projected } else { Source::Solved { part, factor: 0 } };
        let branch = |coordinates| Branch { coordinates, degree: germ.degree(), source };
        // The first two are quick where they apply, and the last always does.
        let found = if let Some(found) = resultant::branches(general, &germ)? {
            found
        } else if let Some(found) = ordinary::branches(general, &germ)? {
            found
        } else {
            projection::branches(general, &germ)?
        };
        Ok(found.into_iter().map(branch).collect())
    }

    fn plane_branches(
        &self,
        general: &mut General,
        equation: &Expression,
        part: usize,
        wants_series: bool,
    ) -> Result<Vec<Branch>> {
        self.check_divisors(general, equation)?;
        let mut factors: Vec<(Terms, i64)> = Vec::new();
        for (base, exponent) in equation.written_factors() {
            let local = self.local(general, &base)?.numerator;
            if self.is_unit(general, &local)? {
                continue;
            } else if exponent < 0 {
                return Err(Unsupported::NotPolynomial.into());
            } else if self.vanishes(general, &local)? {
                return Err(Undefined::NotACurve { dimension: 2 }.into());
            }
            let terms = self.terms(general, &local, &Variable::coordinates(2))?.into_iter();
            factors.push((terms.map(|(at, a)| ((at[0], at[1]), a)).collect(), exponent));
        }
        if factors.iter().any(|factor| factor.1 > 1) {
            return Err(Undefined::NoReducedCurve.into());
        }
        let (wants_series, mut branches) = (wants_series || factors.len() > 1, Vec::new());
        for (factor, (f, _)) in factors.iter().enumerate() {
            let (found, degree) = (puiseux::branches(general, f, wants_series)?, puiseux::degree(f));
            let branch =
                |pair: [Lazy; 2]| Branch { coordinates: pair.into(), degree, source: Source::Solved { part, factor } };
            branches.extend(found.into_iter().filter(|_| wants_series).map(branch));
        }
        Ok(branches)
    }
}
