//! The strata of any family.
//!
//! The parameter space is cut into cells on which the value set is constant. One member of each is computed in the
//! ordinary way, and the cells whose members are alike are merged.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::likeness::Likeness;
use super::{Listener, Locus, Stratum};
use crate::algebra::constructible::{Cell, General, Region};
use crate::ideal::parametric::Family;
use crate::sorting::Arrange;
use crate::{Answer, Budget, Certainty, Description, Error, Expression, GaveUp, Ideal, Result, Undefined, Variable};

/// The checks of the budget that it may cost to prove a member's τ general: about a third of a second.
const TJURINA_STEPS: u64 = 300_000;

/// What a cell was found to hold.
struct Finding {
    likeness: Likeness,
    problem: Option<Undefined>,
    certainty: Certainty,
}

/// The strata of the members at which none of some polynomials vanishes.
pub(crate) fn stratify(
    ideal: &Ideal,
    nonvanishing: &[Expression],
    listener: Listener,
    budget: &Budget,
) -> Result<Answer<Vec<Locus>>> {
    let family = Family::new(ideal, budget)?;
    let (space, heard) = (family.space(budget), Mutex::new(Vec::<Likeness>::new()));
    // Conjugate members are alike, so the ordinary computation speaks for them all.
    let work = |general: &mut General| {
        if general.cell().is_one_orbit(&space)? { Ok(None) } else { family.fix_values(general) }
    };
    let found = |cell: &Cell, problem: Option<Undefined>| {
        let (finding, member) = examine(&family, cell, problem, budget)?;
        let mut heard = heard.lock().unwrap_or_else(PoisonError::into_inner);
        if position(&heard, &finding.likeness, budget)?.is_none() {
            heard.push(finding.likeness.clone());
            // The listener may compute, and a thread that waits for others takes up further cells.
            drop(heard);
            listener(&stratum(&family, &Region::of(cell.clone()), member, budget)?);
        }
        Ok(finding)
    };
    let (mut certainty, mut kinds, mut classes) = (Certainty::Exact, Vec::new(), Vec::new());
    for (cell, finding) in space.cases(family.cell(nonvanishing, budget)?, &work, &found)? {
        certainty = certainty.max(finding.certainty);
        let at = position(&kinds, &finding.likeness, budget)?.unwrap_or(kinds.len());
        if at == kinds.len() {
            kinds.push(finding.likeness);
            classes.push((finding.problem, Vec::new()));
        }
        classes[at].1.push(cell);
    }
    let loci = classes.into_par_iter().map(|(problem, cells)| {
        space.regions(cells)?.iter().map(|region| locus(&family, region, problem.clone(), budget)).collect()
    });
    let mut loci = loci.collect::<Result<Vec<Vec<Locus>>>>()?.concat();
    loci.arrange_by_key(|locus| std::cmp::Reverse(locus.dimension));
    Ok(Answer { value: loci, certainty })
}

fn position(kinds: &[Likeness], likeness: &Likeness, budget: &Budget) -> Result<Option<usize>> {
    for (at, kind) in kinds.iter().enumerate() {
        if kind.matches(likeness, budget)? {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

type Member = std::result::Result<Ideal, Undefined>;

fn examine(family: &Family, cell: &Cell, problem: Option<Undefined>, budget: &Budget) -> Result<(Finding, Member)> {
    let mut certainty = Certainty::Exact;
    let member = match problem {
        Some(why) => Err(why),
        None => match family.ideal.substitute(&family.assignment(&family.space(budget).example(cell)?), budget) {
            Ok(member) => Ok(member),
            Err(Error::Undefined(why)) => Err(why),
            Err(error) => return Err(error),
        },
    };
    let curve = family.ideal.curve();
    let is_plane_equation = curve.dimension() == 2 && matches!(curve.written_equations(), Some([_]));
    let member = member.map_err(|why| match why {
        // These name what only one member has.
        Undefined::RepeatedFactor { .. } | Undefined::NotReduced { .. } | Undefined::EmbeddedComponent => {
            Undefined::NoReducedCurve
        }
        Undefined::RepeatedBranch { .. } if family.has_moving_equations() => Undefined::NoReducedCurve,
        Undefined::NotACurve { .. } if !is_plane_equation => Undefined::NoReducedCurve,
        why => why,
    });
    let likeness = match &member {
        Ok(member) => Likeness::of(member, family.blocks(member.curve()), &mut certainty, budget)?,
        Err(why) => Likeness::of_problem(why),
    };
    Ok((Finding { likeness, problem: member.as_ref().err().cloned(), certainty }, member))
}

fn stratum(family: &Family, region: &Region, member: Member, budget: &Budget) -> Result<Stratum> {
    let written = |list: &[_]| list.iter().map(|f| family.expression(f, budget)).collect::<Result<Vec<_>>>();
    Ok(Stratum { vanishing: written(&region.vanishing)?, nonvanishing: written(&region.nonvanishing)?, member })
}

fn locus(family: &Family, region: &Region, problem: Option<Undefined>, budget: &Budget) -> Result<Locus> {
    let (space, ideal) = (family.space(budget), &family.ideal);
    let is_settled = matches!(ideal.description(), Description::Differentials) && ideal.curve().dimension() == 2;
    let narrowed = if problem.is_some() || is_settled || region.cell.is_one_orbit(&space)? {
        Some(region.cell.clone())
    } else {
        with_general_tjurina(family, &region.cell, budget)?
    };
    let point = family.assignment(&space.example(narrowed.as_ref().unwrap_or(&region.cell))?);
    let member = match problem {
        Some(why) => Err(why),
        None => Ok(ideal.substitute(&point, budget)?),
    };
    Ok(Locus {
        stratum: stratum(family, region, member, budget)?,
        dimension: space.parameters - region.cell.codimension(),
        point,
        has_general_tjurina: narrowed.is_some(),
    })
}

/// A dense part of a component of a cell on which τ is constant, unless that is too costly to find.
fn with_general_tjurina(family: &Family, cell: &Cell, budget: &Budget) -> Result<Option<Cell>> {
    let narrowed = |budget: &Budget| {
        let mut general = General::new(family.space(budget), cell.clone());
        family.fix_tjurina(&mut general).map(|()| general.cell().clone())
    };
    match budget.within_steps(TJURINA_STEPS, narrowed) {
        Err(Error::GaveUp(GaveUp::Limit { .. })) => Ok(None),
        outcome => outcome,
    }
}

/// Values of the parameters at which τ is proved to be that of a general member, if that is cheap.
pub(crate) fn general_point(
    ideal: &Ideal,
    nonvanishing: &[Expression],
    budget: &Budget,
) -> Result<Option<Vec<(Variable, Expression)>>> {
    let family = Family::new(ideal, budget)?;
    let cell = with_general_tjurina(&family, &family.cell(nonvanishing, budget)?, budget)?;
    cell.map(|cell| Ok(family.assignment(&family.space(budget).example(&cell)?))).transpose()
}
