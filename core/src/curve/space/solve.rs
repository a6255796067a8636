//! From an ideal to its germ, or to what keeps it from being a reduced curve.
//!
//! Truncations prove that all is well, and Gröbner bases prove what is wrong. They take turns with growing effort,
//! so that neither holds up the other.

use std::sync::Arc;

use super::algebra::Algebra;
use super::branch::SpaceBranch;
use super::centred::{centred, uncentred};
use super::projection::Projection;
use super::solved::Solved;
use super::{effort, forms};
use crate::curve::coefficients::Coefficients;
use crate::curve::germ::{Class, Germ};
use crate::curve::plane::{self, Leaf, leaves};
use crate::elimination::{
    Fibre, FibreSearch, Multivariate, Saturation, TangentCone, essential, is_unit, jacobian_minors, power_of,
    witnesses_curve,
};
use crate::field::Field;
use crate::number::Domain;
use crate::number::bivariate::{self, Bivariate};
use crate::polynomial::widening;
use crate::{Budget, Expression, Limit, Number, Result, Undefined};

/// The first power of u that projections are taken modulo. Lines and most small curves need no more.
const FIRST_PRECISION: i64 = 4;
/// Most reduced curves are seen to be so in the rounds before this one, which spares them the Jacobian criterion.
const SUSPICIOUS_ROUND: usize = 2;

/// Nonzero equations in centred coordinates.
struct System<'a> {
    field: &'a Domain,
    count: usize,
    equations: Vec<Multivariate>,
    budget: &'a Budget,
}

/// The germ of equations without parameters that vanish at the point.
pub(in crate::curve) fn solve(
    equations: &[Expression],
    point: &[Number],
    field: &Domain,
    budget: &Budget,
) -> Result<Germ> {
    let mut equations = equations.iter().map(|f| centred(f, point, field, budget)).collect::<Result<Vec<_>>>()?;
    equations.retain(|f| !f.is_empty());
    let system = System { field, count: point.len(), equations, budget };
    match point.len() {
        0 => return Err(Undefined::NotACurve { dimension: 0 }.into()),
        2 => {
            let common = uncentred(&system.common_factor()?, point, &Coefficients::exact(field, &[], None), budget)?;
            return plane::solve(&common, point, field, budget);
        }
        _ => {}
    }
    let fibre = system.finite_fibre()?;
    system.require_free(&fibre)?;
    let (projection, leaves) = system.project(Arc::new(Algebra::new(field, fibre)))?;
    let solved = Arc::new(Solved::new(projection, system.equations, point));
    let class = |leaf: Leaf| {
        Ok(Class { tower: leaf.tower(), branch: Arc::new(SpaceBranch::new(solved.clone(), leaf, budget)?) })
    };
    Germ::new(field.clone(), leaves.into_iter().map(class).collect::<Result<_>>()?)
}

impl System<'_> {
    /// In the plane, the one equation that generates the local ideal.
    fn common_factor(&self) -> Result<Multivariate> {
        let (field, budget) = (self.field, self.budget);
        let plane = |f: &Multivariate| f.iter().map(|(at, entry)| ((at[0], at[1]), entry.clone())).collect();
        let equations: Vec<Bivariate> = self.equations.iter().map(plane).collect();
        let common =
            equations.iter().try_fold(Bivariate::new(), |common, f| bivariate::gcd(field, &common, f, budget))?;
        let order = |f: &Bivariate| f.keys().map(|(i, j)| i + j).min();
        match order(&common) {
            None => Err(Undefined::NotACurve { dimension: 2 }.into()),
            Some(0) => Err(Undefined::NotACurve { dimension: 0 }.into()),
            least if equations.iter().all(|f| order(f) > least) => Err(Undefined::EmbeddedComponent.into()),
            _ => Ok(common.into_iter().map(|((i, j), entry)| (vec![i, j], entry)).collect()),
        }
    }

    fn search(&self, equations: &[Multivariate], parameter: &Multivariate) -> FibreSearch {
        FibreSearch::new(self.field, self.count, equations, parameter)
    }

    /// A function that cuts the germ in a short fibre. There is one exactly if the dimension is at most 1.
    fn finite_fibre(&self) -> Result<Fibre> {
        let (mut searches, mut cone) = (Vec::new(), TangentCone::new(self.field, self.count, &self.equations));
        for round in 0.. {
            let degree = 2i64 << round;
            Limit::Degree.check(degree)?;
            let mut found = Vec::new();
            for (attempt, level) in forms::levels(self.field, self.count + 1 + round, round).into_iter().enumerate() {
                // A spare is only needed where the others fail.
                if level < round && !found.is_empty() {
                    break;
                } else if attempt == searches.len() {
                    searches.push(self.search(&self.equations, &forms::parameter(self.field, self.count, attempt)));
                }
                found.extend(searches[attempt].advance(2 << level, self.budget)?);
            }
            let work = searches.iter().map(FibreSearch::work).sum::<usize>() + 100_000 * degree as usize;
            // A coordinate keeps the equations sparse, which is worth a somewhat longer fibre.
            let cost = |fibre: &Fibre| fibre.basis.len() * if fibre.parameter.len() == 1 { 2 } else { 3 };
            if let Some(fibre) = found.into_iter().min_by_key(cost) {
                return Ok(fibre);
            } else if let Some(dimension @ 2..) = cone.dimension(work, self.budget)? {
                return Err(Undefined::NotACurve { dimension }.into());
            }
        }
        unreachable!("the degree has a limit")
    }

    /// The ring is free over K[[u]] exactly if dividing out its u-torsion leaves the length of the fibre as it is.
    /// A complete intersection has no such torsion.
    fn require_free(&self, fibre: &Fibre) -> Result<()> {
        if self.equations.len() < self.count {
            return Ok(());
        }
        let mut saturation = Saturation::new(self.field, &self.equations, &fibre.parameter);
        let mut point = self.search(&self.equations, &Multivariate::new());
        let mut degree = 0;
        let saturated = widening(0, |round| {
            let found = saturation.advance(effort(2 * round), self.budget)?;
            // A point is often seen much sooner in a truncation.
            while found.is_none() && degree < round && point.work() < effort(round) {
                degree += 1;
                if point.advance(degree, self.budget)?.is_some() {
                    return Err(Undefined::NotACurve { dimension: 0 }.into());
                }
            }
            Ok(found)
        })?;
        if saturated.iter().any(is_unit) {
            return Err(Undefined::NotACurve { dimension: 0 }.into());
        }
        let all = [fibre.relations.clone(), saturated].concat();
        match self.search(&all, &fibre.parameter).advance(i64::MAX, self.budget)? {
            Some(free) if free.basis.len() == fibre.basis.len() => Ok(()),
            _ => Err(Undefined::EmbeddedComponent.into()),
        }
    }

    /// A projection that is seen to have a reduced image, and the branches of that image.
    fn project(&self, algebra: Arc<Algebra>) -> Result<(Projection, Vec<Leaf>)> {
        let (field, count, budget) = (self.field, self.count, self.budget);
        let (mut projections, mut singular) = (Vec::new(), None);
        let precision_at = |level| (0..level).fold(FIRST_PRECISION, |precision, _| precision + precision / 2);
        let is_u = |&j: &usize| {
            j < count && matches!(&algebra.fibre.parameter[..], [(only, _)] if *only == power_of(j, 1, count))
        };
        let mut attempts = (0..).filter(|attempt| !is_u(attempt));
        for round in 0.. {
            for (index, level) in forms::levels(field, count + round / 2, round).into_iter().enumerate() {
                if index == projections.len() {
                    let form = forms::form(field, count, attempts.next().expect("endless attempts"));
                    projections.push(Projection::new(algebra.clone(), form));
                }
                let precision = precision_at(level);
                let equation = projections[index].equation(precision, budget)?;
                if let Ok(leaves) = leaves(field, vec![equation], 4 * precision * algebra.rank() as i64, budget)? {
                    return Ok((projections.swap_remove(index), leaves));
                }
            }
            if round >= SUSPICIOUS_ROUND {
                let work = effort(precision_at(round)).saturating_mul(algebra.rank());
                self.require_reduced(&mut singular, &algebra.fibre, work)?;
            }
        }
        unreachable!("the precision has a limit")
    }

    /// The Jacobian criterion: a curve without an embedded point is reduced if its singular point is isolated. That is
    /// so if the singular locus misses the point once it is saturated by any coordinate that occurs in u; by u itself
    /// the equations would not stay sparse.
    fn require_reduced(&self, singular: &mut Option<Locus>, fibre: &Fibre, work: usize) -> Result<()> {
        let (field, count, budget) = (self.field, self.count, self.budget);
        let Locus { equations, pending } = match singular {
            Some(locus) => locus,
            None => {
                let few = essential(field, &self.equations, &fibre.parameter, fibre.basis.len(), budget)?;
                let few = few.expect("the fibre of these equations");
                let Some(minors) = jacobian_minors(field, count, &few, work, budget)? else { return Ok(()) };
                let equations = [self.equations.clone(), minors].concat();
                let used = (0..count).filter(|&j| fibre.parameter.iter().any(|term| term.0[j] > 0));
                let begin = |j| (j, Saturation::new(field, &equations, &vec![(power_of(j, 1, count), field.one())]));
                singular.insert(Locus { pending: used.map(begin).collect(), equations })
            }
        };
        for (coordinate, mut saturation) in std::mem::take(pending) {
            let is_curve = match saturation.advance(work, budget)? {
                Some(locus) => !locus.iter().any(is_unit),
                None => {
                    pending.push((coordinate, saturation));
                    *field == Domain::Rationals && witnesses_curve(equations, coordinate, work, budget)?
                }
            };
            if is_curve {
                let multiplicity = TangentCone::new(field, count, &self.equations).multiplicity(budget)? as u64;
                return Err(Undefined::NotReduced { multiplicity, reduced: None }.into());
            }
        }
        Ok(())
    }
}

/// The singular locus, and its saturations by coordinates that have not ended.
struct Locus {
    equations: Vec<Multivariate>,
    pending: Vec<(usize, Saturation)>,
}
