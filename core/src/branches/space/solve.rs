//! From an ideal to its germ, or to what keeps it from being a reduced curve.
//!
//! Truncations prove that all is well, and Gröbner bases prove what is wrong. They take turns with growing effort,
//! so that neither holds up the other.

use std::sync::Arc;

use super::algebra::Algebra;
use super::branch::SpaceBranch;
use super::effort;
use super::graph::Graph;
use super::projection::Projection;
use super::solved::Solved;
use crate::algebra::elimination::{
    Fibre, FibreSearch, Saturation, TangentCone, essential, jacobian_minors, witnesses_curve,
};
use crate::algebra::number::{Domain, Multivariate, multivariate};
use crate::algebra::polynomial::widening;
use crate::branches::germ::{Class, Germ};
use crate::branches::plane::{self, Leaf, Resolution, resolve};
use crate::branches::{Centre, forms};
use crate::size::AsSize;
use crate::{Budget, Expression, Limit, Result, Undefined};

/// The projection decides the order of the branches and their parameters, which programs rely on. So coordinates are
/// only eliminated where it takes more steps than this, about a tenth of a second.
const STEPS_BEFORE_GRAPH: u64 = 100_000;
/// The work that the dimension may take for each degree of the fibres, even if those take none.
const WORK_PER_DEGREE: usize = 100_000;
/// The charts of a projection keep this many terms for each one that its equation has: enough that the equation's own
/// precision is what runs out.
const CHART_TERMS: i64 = 4;
/// The first power of u that projections are taken modulo. Lines and most small curves need no more.
const FIRST_PRECISION: i64 = 4;
/// From this rank on, a general form costs seconds even at the first precision, since its matrix is dense.
const LARGE_RANK: usize = 64;
/// Most reduced curves are seen to be so in the rounds before this one, which spares them the Jacobian criterion.
const SUSPICIOUS_ROUND: usize = 2;

/// Nonzero equations in centred coordinates.
struct System<'a> {
    field: &'a Domain,
    count: usize,
    equations: Vec<Multivariate>,
    budget: &'a Budget,
}

/// The germ of equations that vanish at the point.
pub(in crate::branches) fn solve(equations: &[Expression], centre: &Centre, budget: &Budget) -> Result<Germ> {
    let mut equations = equations.iter().map(|f| centre.local(f, budget)).collect::<Result<Vec<_>>>()?;
    equations.retain(|f| !f.is_empty());
    if centre.point.len() > 2
        && Graph::choice(&equations, centre.point.len()).is_some()
        && let Some(germ) =
            budget.within_steps(STEPS_BEFORE_GRAPH, |budget| by_projection(&equations, centre, budget))?
    {
        return Ok(germ);
    }
    with_fewest_coordinates(&equations, centre, budget)
}

fn with_fewest_coordinates(equations: &[Multivariate], centre: &Centre, budget: &Budget) -> Result<Germ> {
    let Some(choice) = Graph::choice(equations, centre.point.len()).filter(|_| centre.point.len() > 2) else {
        return by_projection(equations, centre, budget);
    };
    let graph = Graph::new(&centre.field, equations, choice, budget)?;
    let below = with_fewest_coordinates(&graph.equations, &Graph::centre(centre), budget);
    graph.lifted(below, centre, budget)
}

fn by_projection(equations: &[Multivariate], centre: &Centre, budget: &Budget) -> Result<Germ> {
    let Centre { field, point, .. } = centre;
    let system = System { field, count: point.len(), equations: equations.to_vec(), budget };
    match point.len() {
        0 => return Err(Undefined::NotACurve { dimension: 0 }.into()),
        2 => return plane::solve(&centre.global(&system.common_factor()?, budget)?, centre, budget),
        _ => {}
    }
    let fibre = system.finite_fibre()?;
    system.require_free(&fibre)?;
    let (projection, leaves) = system.project(Arc::new(Algebra::new(field, fibre)))?;
    let solved = Arc::new(Solved::new(projection, system.equations, centre));
    let class = |leaf: Leaf| {
        Ok(Class { tower: leaf.tower(), branch: Arc::new(SpaceBranch::new(solved.clone(), leaf, budget)?) })
    };
    Germ::new(field.clone(), leaves.into_iter().map(class).collect::<Result<_>>()?)
}

impl System<'_> {
    /// In the plane, the one equation that generates the local ideal.
    fn common_factor(&self) -> Result<Multivariate> {
        let mut common = Multivariate::default();
        for f in &self.equations {
            common = multivariate::gcd(self.field, &common, f, self.budget)?;
        }
        if common.is_empty() || common.is_unit() {
            return Err(Undefined::NotACurve { dimension: if common.is_empty() { 2 } else { 0 } }.into());
        } else if self.equations.iter().all(|f| f.order() > common.order()) {
            return Err(Undefined::EmbeddedComponent.into());
        }
        Ok(common)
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
            let work = searches.iter().map(FibreSearch::work).sum::<usize>() + WORK_PER_DEGREE * degree.as_size();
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
        let mut point = self.search(&self.equations, &Multivariate::default());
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
        if saturated.iter().any(Multivariate::is_unit) {
            return Err(Undefined::NotACurve { dimension: 0 }.into());
        }
        let all: Vec<_> = fibre.relations.iter().map(|relation| relation.polynomial.clone()).chain(saturated).collect();
        // A fibre of this length holds the monomials of that degree.
        match self.search(&all, &fibre.parameter).advance(fibre.basis.len() as i64, self.budget)? {
            Some(free) if free.basis.len() == fibre.basis.len() => Ok(()),
            _ => Err(Undefined::EmbeddedComponent.into()),
        }
    }

    /// A projection that is seen to have a reduced image, and the branches of that image. A reduced curve has such a
    /// projection, which finitely many terms show; any other is refused by a Gröbner basis, which is finite.
    fn project(&self, algebra: Arc<Algebra>) -> Result<(Projection, Vec<Leaf>)> {
        let (field, count, budget) = (self.field, self.count, self.budget);
        let (mut projections, mut singular) = (Vec::new(), None);
        let precision_at = |level| (0..level).fold(FIRST_PRECISION, |precision, _| precision + precision / 2);
        let is_u = |&j: &usize| j < count && algebra.fibre.parameter == Multivariate::variable(field, j, count);
        let mut attempts = (0..).filter(|attempt| !is_u(attempt));
        if algebra.rank() >= LARGE_RANK {
            let coordinates: Vec<usize> = (0..count).filter(|j| !is_u(j)).collect();
            let steps = (algebra.rank() as u64).saturating_pow(3);
            if let Some(found) =
                budget.within_steps(steps, |budget| by_coordinates(&algebra, &coordinates, budget))?.flatten()
            {
                return Ok(found);
            }
        }
        for round in 0.. {
            for (index, level) in forms::levels(field, count + round / 2, round).into_iter().enumerate() {
                if index == projections.len() {
                    let form = forms::form(field, count, attempts.next().expect("endless attempts"));
                    projections.push(Projection::new(algebra.clone(), form));
                }
                if let Some(leaves) = separated(&projections[index], precision_at(level), budget)? {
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
                let begin = |j| (j, Saturation::new(field, &equations, &Multivariate::variable(field, j, count)));
                singular.insert(Locus { pending: used.map(begin).collect(), equations })
            }
        };
        for (coordinate, mut saturation) in std::mem::take(pending) {
            let is_curve = match saturation.advance(work, budget)? {
                Some(locus) => !locus.iter().any(Multivariate::is_unit),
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

/// The branches of the image, if this power of u shows that it is reduced.
fn separated(projection: &Projection, precision: i64, budget: &Budget) -> Result<Option<Vec<Leaf>>> {
    let (algebra, equation) = (&projection.algebra, projection.equation(precision, budget)?);
    let terms = CHART_TERMS * precision * algebra.rank() as i64;
    Ok(match resolve(&algebra.field, vec![equation], terms, budget)? {
        Resolution::Classes(leaves) => Some(leaves),
        _ => None,
    })
}

/// The projection by one of the coordinates, whose matrices are as sparse as the equations, if a few doublings of the
/// precision show one to be good.
fn by_coordinates(
    algebra: &Arc<Algebra>,
    coordinates: &[usize],
    budget: &Budget,
) -> Result<Option<(Projection, Vec<Leaf>)>> {
    let projection = |&j: &usize| Projection::new(algebra.clone(), forms::coordinate(&algebra.field, j));
    let (mut projections, rank): (Vec<_>, _) = (coordinates.iter().map(projection).collect(), algebra.rank() as i64);
    for precision in [rank / 4, rank / 2, rank, 2 * rank, 4 * rank] {
        for index in 0..projections.len() {
            if let Some(leaves) = separated(&projections[index], precision, budget)? {
                return Ok(Some((projections.swap_remove(index), leaves)));
            }
        }
    }
    Ok(None)
}

/// The singular locus, and its saturations by coordinates that have not ended.
struct Locus {
    equations: Vec<Multivariate>,
    pending: Vec<(usize, Saturation)>,
}
