//! Which way two curves are compared, and the two questions about them.

use std::sync::Arc;

use super::difference::{self, Difference, Modulus, Pair};
use super::equations::{Equations, Outcome};
use super::germ::{Germ, grid};
use super::grid::Grid;
use super::isomorphism::{self, Isomorphism};
use super::matching::{Obstacle, Search};
use super::normal::is_monomial;
use super::roots::scope_with;
use super::transport;
use crate::curve::Model;
use crate::{Answer, Arithmetic, Budget, Certainty, Curve, Result, Undefined};

/// Up to this degree over the constants, a field that splits both curves is no burden: it holds two pairs of
/// quadratic irrationals.
const EASY_DEGREE: usize = 16;
/// An equation has about twice the square of (conductor / multiplicity) coefficients that matter. Past this ratio the
/// branches are the cheaper way in any field that they have.
const DEEPEST_EQUATION: usize = 20;

/// Over K(a) an equation can cost far more than two random members do. It gets about a second.
const GENERIC_STEPS: u64 = 1_000_000;

/// Whether two curves are equivalent, with the reason.
#[derive(Clone, Debug)]
pub enum Comparison {
    /// They are.
    Equivalent(Isomorphism),
    /// They are not.
    Different(Difference),
}

enum Route {
    /// The branches, in exact models whose fields together have this degree over the constants, at most.
    Branches { models: [Arc<Model>; 2], degree: usize },
    /// The equations of plane curves.
    Equations(Box<Equations>),
    /// The branches, at random primes or parameter values.
    Random,
}

fn route(pair: Pair, grids: &[Grid; 2], budget: &Budget) -> Result<Route> {
    let scope = pair[0].scope().clone().with_scope(pair[1].scope(), budget)?;
    if !pair[0].has_exact_model(&scope, budget)? || !pair[1].has_exact_model(&scope, budget)? {
        return Ok(
            Equations::of(pair, &scope, grids, budget)?.map_or(Route::Random, |found| Route::Equations(found.into()))
        );
    }
    let models = [pair[0].exact_model(&scope, budget)?, pair[1].exact_model(&scope, budget)?];
    let [first, second] = models.each_ref().map(|model| model.field().degree() / scope.constants.degree());
    let degree = if models[0].field() == models[1].field() { first } else { first * second };
    let is_shallow = grids[0].orders.iter().all(|orders| orders.len() <= DEEPEST_EQUATION * orders.start);
    if degree > EASY_DEGREE
        && scope.parameters.is_empty()
        && is_shallow
        && let Some(found) = Equations::of(pair, &scope, grids, budget)?
    {
        return Ok(Route::Equations(found.into()));
    }
    Ok(Route::Branches { models, degree })
}

/// Exact models of both curves in one field.
fn joined(pair: Pair, models: &[Arc<Model>; 2], budget: &Budget) -> Result<[Arc<Model>; 2]> {
    if models[0].field() == models[1].field() {
        return Ok(models.clone());
    }
    let scope = scope_with(scope_with(models[0].key.scope.clone(), &models[0], budget)?, &models[1], budget)?;
    Ok([pair[0].exact_model(&scope, budget)?, pair[1].exact_model(&scope, budget)?])
}

fn germs(models: [&Model; 2], grids: &[Grid; 2], budget: &Budget) -> Result<[Germ; 2]> {
    Ok([Germ::new(models[0], &grids[0], budget)?, Germ::new(models[1], &grids[1], budget)?])
}

fn are_equivalent(models: [&Model; 2], grids: &[Grid; 2], budget: &Budget) -> Result<bool> {
    Ok(Search::new(germs(models, grids, budget)?.each_ref(), budget)?.run()?.is_some())
}

fn at_random(pair: Pair, grids: &[Grid; 2], budget: &Budget) -> Result<Answer<bool>> {
    let [first, second] = pair[0].beside(pair[1], budget)?;
    let compare = |model: &Model| are_equivalent([model, &*second.model(&model.key, budget)?], grids, budget);
    first.decide(first.scope(), budget, compare)
}

fn grids(pair: Pair, budget: &Budget) -> Result<Answer<[Grid; 2]>> {
    let mut certainty = pair[0].certainty().max(pair[1].certainty());
    let value = [grid(pair[0], budget)?.note(&mut certainty), grid(pair[1], budget)?.note(&mut certainty)];
    Ok(Answer { value, certainty })
}

fn has_parameter(pair: Pair) -> bool {
    pair.iter().any(|curve| !curve.parameters().is_empty())
}

fn require_one_characteristic(pair: Pair) -> Result<()> {
    let [p, q] = pair.map(|curve| curve.setting().characteristic());
    if p == q { Ok(()) } else { Err(Undefined::MixedCharacteristics.into()) }
}

/// The normal forms, if they need a smaller field than the curves do. Without moduli they are rational.
fn descended(pair: Pair, degree: usize, budget: &Budget) -> Result<Option<[Curve; 2]>> {
    if degree <= EASY_DEGREE || pair[0].setting().characteristic() > 0 {
        return Ok(None);
    }
    let forms = [pair[0].normal_form(budget)?.value, pair[1].normal_form(budget)?.value];
    let [first, second] = forms.each_ref().map(|form| form.scope().constants.degree());
    Ok((first * second < degree).then_some(forms))
}

/// Where the search by branches ended.
fn modulus(model: &Model, obstacle: Option<Obstacle>, budget: &Budget) -> Result<Difference> {
    let Some(Obstacle { matching, entry, values: [ours, theirs] }) = obstacle else { return Ok(Difference::Pairs) };
    let values = [model.coefficients.expression(&ours, budget)?, model.coefficients.expression(&theirs, budget)?];
    let (branch, exponent) = (entry.place.branch, entry.place.order as i64);
    Ok(Difference::Modulus(Modulus::Parametrization { matching, branch, exponent }, values))
}

/// What Γ or Λ say about two curves that are known to differ.
fn by_values(pair: Pair, budget: &Budget) -> Result<Option<Answer<Difference>>> {
    if pair[0].branch_count() <= difference::MOST_BRANCHES {
        return difference::value_sets(pair, budget);
    }
    difference::numerical(pair, budget)
}

/// Whether it is proved that its topological type holds only one curve like it: it is simple (Arnold), or monomial.
fn is_rigid(curve: &Curve, budget: &Budget) -> Result<bool> {
    if curve.dimension() != 2 || curve.setting().characteristic() > 0 {
        return Ok(false);
    }
    let topology = curve.topology(budget)?;
    Ok(is_proved(&topology) && topology.value.simple_type().is_some() || is_monomial(curve, budget)?)
}

fn is_proved<T>(found: &Answer<T>) -> bool {
    found.certainty == Certainty::Exact
}

impl Curve {
    /// Whether the complete local rings are isomorphic over the algebraic closure. The dimensions and the points may
    /// differ, and the branches may be matched in any order.
    ///
    /// In a characteristic p below an entry of the conductor, it is unsupported unless a proof happens to be found.
    pub fn equivalent(&self, other: &Curve, budget: &Budget) -> Result<Answer<bool>> {
        let pair = [self, other];
        require_one_characteristic(pair)?;
        if self.same(other) {
            return Ok(Answer::exact(true));
        }
        let topological = difference::topological(pair, budget)?;
        if topological.as_ref().is_some_and(is_proved) {
            return Ok(Answer::exact(false));
        } else if topological.is_none() && is_rigid(self, budget)? && is_rigid(other, budget)? {
            return Ok(Answer::exact(true));
        }
        let Answer { value: grids, mut certainty } = grids(pair, budget)?;
        let is_modular = pair.iter().any(|curve| curve.setting().arithmetic() == Arithmetic::Modular);
        let route = match self.setting().characteristic() {
            0 if is_modular => Route::Random,
            _ => route(pair, &grids, budget)?,
        };
        let value = match (route, topological) {
            (Route::Random | Route::Equations(_), Some(found)) => return Ok(found.map(|_| false)),
            (Route::Equations(equations), None) => {
                let most = if has_parameter(pair) { GENERIC_STEPS } else { u64::MAX };
                match budget.within_steps(most, |budget| equations.compare(budget))? {
                    Some(outcome) => matches!(outcome, Outcome::Same(_)),
                    None => at_random(pair, &grids, budget)?.note(&mut certainty),
                }
            }
            (Route::Random, None) => at_random(pair, &grids, budget)?.note(&mut certainty),
            _ if difference::numerical(pair, budget)?.as_ref().is_some_and(is_proved) => {
                return Ok(Answer::exact(false));
            }
            (Route::Branches { models, degree }, _) => match descended(pair, degree, budget)? {
                // Their branches are written, so this goes no deeper.
                Some([first, second]) => first.equivalent(&second, budget)?.note(&mut certainty),
                None => {
                    let [first, second] = joined(pair, &models, budget)?;
                    are_equivalent([&first, &second], &grids, budget)?
                }
            },
        };
        Ok(Answer { value, certainty })
    }

    /// An isomorphism onto the other curve, checked by substitution, or the first thing that tells them apart.
    pub fn isomorphism(&self, other: &Curve, budget: &Budget) -> Result<Answer<Comparison>> {
        let pair = [self, other];
        require_one_characteristic(pair)?;
        if let Some(found) = difference::topological(pair, budget)? {
            return Ok(found.map(Comparison::Different));
        }
        let Answer { value: grids, certainty } = grids(pair, budget)?;
        let equivalent = |found| Ok(Answer { value: Comparison::Equivalent(found), certainty });
        let last_resort = match route(pair, &grids, budget)? {
            Route::Random => None,
            Route::Equations(_) if has_parameter(pair) => None,
            Route::Equations(equations) => match equations.compare(budget)? {
                Outcome::Same(placed) => return equivalent(transport::isomorphism(pair, &placed, &grids[0], budget)?),
                Outcome::Different(obstacle) => Some(equations.difference(obstacle, budget)?),
            },
            Route::Branches { .. } if difference::numerical(pair, budget)?.as_ref().is_some_and(is_proved) => None,
            Route::Branches { models, .. } => {
                let models = joined(pair, &models, budget)?;
                let germs = germs([&models[0], &models[1]], &grids, budget)?;
                let mut search = Search::new(germs.each_ref(), budget)?;
                if let Some(found) = search.run()? {
                    return equivalent(isomorphism::write(pair, &models[0], &grids, found, budget)?);
                }
                Some(modulus(&models[0], search.obstacle()?, budget)?)
            }
        };
        let found = match (by_values(pair, budget)?, last_resort) {
            (Some(found), last_resort) if is_proved(&found) || last_resort.is_none() => found,
            (_, Some(value)) => Answer { value, certainty },
            _ if self.has_exact_model(self.scope(), budget)? => return Err(other.lack_of_field()),
            _ => return Err(self.lack_of_field()),
        };
        Ok(found.map(Comparison::Different))
    }
}
