//! Curves whose branches are not found until a question needs them.

use std::sync::Arc;

use crate::cache::Cache;
use crate::curve::System;
use crate::race::race;
use crate::{Answer, Arithmetic, Budget, Certainty, Curve, Error, Expression, GaveUp, Number, Result, Setting};

/// Where solving runs into a limit, τ gets this many steps to show that the equations define a curve all the same.
const LAST_STEPS: u64 = 100_000;

/// What equations define. Which of the two it is depends on what was quicker, and no answer does.
#[derive(Clone, Debug)]
pub enum Defined {
    /// The curve with its branches.
    Curve(Curve),
    /// The same, without them yet.
    Unsolved(Unsolved),
}

/// Equations that are proved to define a reduced curve, because its Tjurina number is finite.
#[derive(Clone)]
pub struct Unsolved(Arc<Data>);

struct Data {
    system: System,
    tjurina: i64,
    curve: Cache<(), Curve>,
}

enum Outcome {
    Found(Defined),
    Limited(GaveUp),
}

impl Defined {
    /// Like [`Curve::from_equations`], and with the same refusals.
    pub fn by_equations(
        equations: Vec<Expression>,
        dimension: usize,
        at: Option<Vec<Number>>,
        setting: Setting,
        budget: &Budget,
    ) -> Result<Defined> {
        let system = System::new(equations, dimension, at, setting, budget)?;
        if system.certainty_of_colengths().is_none() || !system.scope.parameters.is_empty() {
            return system.solve(budget).map(Defined::Curve);
        }
        let copy = system.clone();
        let rival = move |budget: &Budget| Defined::by_tjurina(&copy, budget).map(Outcome::Found);
        let solved = |budget: &Budget| match system.solve(budget) {
            // τ may be infinite, so it must not be waited for.
            Err(Error::GaveUp(why @ (GaveUp::Limit { .. } | GaveUp::Memory { .. }))) => Ok(Outcome::Limited(why)),
            outcome => outcome.map(|curve| Outcome::Found(Defined::Curve(curve))),
        };
        match race(budget, solved, rival)? {
            Outcome::Found(defined) => Ok(defined),
            Outcome::Limited(why) => {
                let last = budget.within_steps(LAST_STEPS, |budget| Defined::by_tjurina(&system, budget));
                last.ok().flatten().ok_or(why.into())
            }
        }
    }

    /// τ is finite if it is so modulo a prime, so under modular arithmetic the curve is still proved valid.
    fn by_tjurina(system: &System, budget: &Budget) -> Result<Defined> {
        let data = Data { system: system.clone(), tjurina: system.tjurina(budget)?, curve: Cache::default() };
        Ok(Defined::Unsolved(Unsolved(Arc::new(data))))
    }
}

impl Unsolved {
    /// The curve, whose branches are found now if they have not been.
    pub fn curve(&self, budget: &Budget) -> Result<Curve> {
        self.0.curve.get(&(), || Ok(self.0.system.solve(budget)?.with_tjurina(self.tjurina())))
    }

    /// The curve, if its branches have been found.
    pub fn solved(&self) -> Option<Curve> {
        self.0.curve.get(&(), || Err(())).ok()
    }

    /// As [`Curve::tjurina`].
    pub fn tjurina(&self) -> Answer<i64> {
        Answer { value: self.0.tjurina, certainty: self.0.system.certainty_of_colengths().expect("τ was computed") }
    }

    /// As [`Curve::milnor`].
    pub fn milnor(&self, budget: &Budget) -> Result<Answer<i64>> {
        let system = self.0.system.clone();
        if system.setting.characteristic() > 0 || system.setting.arithmetic() == Arithmetic::Modular {
            return self.curve(budget)?.milnor(budget);
        }
        let usual = |budget: &Budget| self.curve(budget)?.milnor_by_delta(budget);
        race(budget, usual, move |budget| Ok(Answer { value: system.milnor(budget)?, certainty: Certainty::Exact }))
    }

    /// The characteristic and the arithmetic that it was made with.
    pub fn setting(&self) -> Setting {
        self.0.system.setting
    }
}

impl std::fmt::Debug for Unsolved {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Unsolved").field("tjurina", &self.0.tjurina).finish_non_exhaustive()
    }
}
