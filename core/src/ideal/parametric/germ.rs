//! Whether equations in any number of coordinates define a reduced curve at a general point.
//!
//! The criteria are those for equations without parameters. The germ is a curve without an embedded point exactly if its
//! ring is finite and free over the series in some function u. It is then reduced exactly if its singular point is
//! isolated. The dimension of a germ can only rise at special members, so a dimension that is too large on a dense part
//! of a cell is so on all of it.

use crate::algebra::constructible::{Functions, General, Quotient};
use crate::algebra::elimination::{Fibre, FibreSearch, Reduction, Saturation, TangentCone, jacobian_minors};
use crate::algebra::number::Multivariate;
use crate::algebra::polynomial::{Exponents, Sparse};
use crate::branches::forms;
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result, Undefined};

/// The work that the dimension may take for each square of the degree of the fibres.
const WORK_PER_SQUARE: usize = 50_000;

/// A polynomial in the coordinates.
pub(super) type Local = Sparse<Exponents, Quotient>;

/// Equations that vanish at the origin of this many coordinates.
pub(super) struct Germ {
    pub(super) count: usize,
    pub(super) equations: Vec<Local>,
}

impl Germ {
    /// The fibre of a function u over whose series the ring is free. If there is none, no member is a reduced curve.
    pub(super) fn free_fibre(&self, general: &mut General) -> Result<Fibre<Quotient>> {
        let u = self.parameter(general)?;
        // The trial showed that this fibre is finite on each component of the cell, so the search ends.
        let fibre = self.fibre(general, &self.equations, &u, i64::MAX)?.expect("a finite fibre");
        // A complete intersection has no embedded point.
        if self.equations.len() >= self.count {
            let mark = general.mark();
            if !self.is_free(general, &fibre)? {
                return Err(Undefined::NoReducedCurve.into());
            }
            // The relations among the basis are series whose coefficients are functions on the whole cell.
            general.take_back(mark);
        }
        Ok(fibre)
    }

    /// The fibre of u, if terms up to a degree show it.
    fn fibre(
        &self,
        general: &mut General,
        equations: &[Local],
        u: &Multivariate,
        degree: i64,
    ) -> Result<Option<Fibre<Quotient>>> {
        let budget = general.space.budget;
        FibreSearch::new(&general.functions(), self.count, equations, u).advance(degree, budget)
    }

    /// A function that cuts the general member in a short fibre. There is one exactly if the dimension is at most 1.
    fn parameter(&self, general: &mut General) -> Result<Multivariate> {
        let (field, budget) = (general.space.field, general.space.budget);
        if self.equations.len() + 1 < self.count {
            return Err(Undefined::NoReducedCurve.into());
        }
        let mut dimension = None;
        for round in 0.. {
            let (degree, mut found) = (2i64 << round, Vec::new());
            Limit::Degree.check(degree)?;
            for (attempt, level) in forms::levels(field, self.count + 1 + round, round).into_iter().enumerate() {
                // A spare is only needed where the others fail.
                if level < round && !found.is_empty() {
                    break;
                }
                let (u, mark) = (forms::parameter(field, self.count, attempt), general.mark());
                let length = self.fibre(general, &self.equations, &u, 2 << level)?.map(|fibre| fibre.basis.len());
                let cases = general.take_back(mark);
                // A coordinate keeps the equations sparse, which is worth a somewhat longer fibre.
                found.extend(length.map(|length| ((length * if u.len() == 1 { 2 } else { 3 }, cases), u)));
            }
            if let Some((_, u)) = found.into_iter().min_by_key(|entry| entry.0) {
                return Ok(u);
            } else if dimension.is_none() {
                let work = degree.as_size().saturating_pow(2).saturating_mul(WORK_PER_SQUARE);
                let mark = general.mark();
                dimension =
                    TangentCone::new(&general.functions(), self.count, &self.equations).dimension(work, budget)?;
                general.take_back(mark);
            }
            if dimension > Some(1) {
                return Err(Undefined::NoReducedCurve.into());
            }
        }
        unreachable!("the degree has a limit")
    }

    /// The ring is free exactly if dividing out its u-torsion leaves the length of the fibre as it is.
    fn is_free(&self, general: &mut General, fibre: &Fibre<Quotient>) -> Result<bool> {
        let (budget, u, length) = (general.space.budget, &fibre.parameter, fibre.basis.len());
        let saturated = Saturation::new(&general.functions(), &self.equations, u).advance(usize::MAX, budget)?;
        let relations = fibre.relations.iter().map(|relation| relation.polynomial.clone());
        let all: Vec<Local> = relations.chain(saturated.expect("unlimited work")).collect();
        // A fibre of this length holds the monomials of that degree.
        Ok(self.fibre(general, &all, u, length as i64)?.is_some_and(|free| free.basis.len() == length))
    }

    /// Whether the Jacobian matrix loses rank along a curve on which one of some coordinates is not zero, if that is
    /// settled within some work. A yes holds for the whole cell, and a no for a dense part of it.
    pub(super) fn is_singular_along_curve(
        &self,
        general: &mut General,
        coordinates: &[usize],
        work: usize,
    ) -> Result<Option<bool>> {
        let (budget, mark) = (general.space.budget, general.mark());
        let verdict = self.has_singular_branch(&general.functions(), coordinates, work, budget)?;
        general.take_back(mark);
        Ok(verdict)
    }

    /// Saturating by a coordinate keeps the components on which it is not zero, and so removes an isolated point.
    fn has_singular_branch(
        &self,
        functions: &Functions,
        coordinates: &[usize],
        work: usize,
        budget: &Budget,
    ) -> Result<Option<bool>> {
        let Some(minors) = jacobian_minors(functions, self.count, &self.equations, work, budget)? else {
            return Ok(None);
        };
        let (singular, mut verdict) = ([self.equations.clone(), minors].concat(), Some(false));
        'coordinates: for &index in coordinates {
            let coordinate = Multivariate::variable(functions.scalars(), index, self.count);
            let Some(locus) = Saturation::new(functions, &singular, &coordinate).advance(work, budget)? else {
                verdict = None;
                continue;
            };
            for f in &locus {
                if functions.is_unit_at_origin(f)? {
                    continue 'coordinates;
                }
            }
            return Ok(Some(true));
        }
        Ok(verdict)
    }

    /// By Bézout's theorem, no curve among the components has a larger degree than a product of n − 1 equations'.
    pub(super) fn degree(&self) -> i64 {
        let mut degrees: Vec<i64> = self.equations.iter().map(Local::degree).collect();
        degrees.arrange();
        degrees.iter().rev().take(self.count - 1).fold(1, |bound, degree| bound.saturating_mul(*degree))
    }
}
