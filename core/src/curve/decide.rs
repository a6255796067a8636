//! Which models answer a question: one exact model, or random ones that must agree.

use std::sync::Arc;

use super::frame::Algebraic;
use super::{Arithmetic, Choice, Curve, Key, Model, Scope};
use crate::algebra::field::Field;
use crate::algebra::number::inclusion;
use crate::{Answer, Budget, Certainty, Error, GaveUp, Result, Undefined, Unsupported};

/// Past this degree, the numbers in the ideals of singular branches grow too long, and they are computed modulo primes.
const IDEAL_DEGREE: usize = 12;
/// A member at random values is computed exactly if no more of its branches than this need an extension.
const SAMPLE_CONJUGATES: usize = 3;
/// Random models tried before giving up on agreement.
const ATTEMPTS: usize = 5;
/// A division by zero may be a bad prime's fault this often. Then it is the question's.
const BAD_PRIMES: usize = 2;

impl Curve {
    /// Whether parameters must be given random values.
    pub(crate) fn is_sampled(&self, scope: &Scope) -> bool {
        scope.parameters.len() > 1 || self.0.frame.algebraic.iter().any(|part| part.equations.is_sampled())
    }

    /// Whether each branch by itself is known exactly, in a field that holds the scope.
    pub(super) fn has_exact_branches(&self, scope: &Scope, budget: &Budget) -> Result<bool> {
        for Algebraic { equations, .. } in self.0.frame.algebraic.iter().filter(|part| part.equations.is_sampled()) {
            // Further constants might split the classes of the generic germ.
            if equations.generic.is_none() || inclusion(&scope.constants, &equations.scope.constants, budget)?.is_none()
            {
                return Ok(false);
            }
        }
        Ok(scope.parameters.len() <= 1)
    }

    /// The largest degree of a field that holds the branches of one of its equations, unless one is too large.
    fn degree_of_branches(&self, budget: &Budget) -> Result<Option<usize>> {
        let mut degree = 1;
        for part in &self.0.frame.algebraic {
            match part.in_one_field(budget)? {
                Some(maps) => degree = maps[0].target.degree().max(degree),
                None => return Ok(None),
            }
        }
        Ok(Some(degree))
    }

    /// Whether one exact model holds all branches and the scope.
    pub(crate) fn has_exact_model(&self, scope: &Scope, budget: &Budget) -> Result<bool> {
        Ok(!self.is_sampled(scope) && self.degree_of_branches(budget)?.is_some())
    }

    /// Whether each branch by itself can be written with several parameters as free variables. That is costly, and only
    /// done where coefficients are asked for.
    pub(super) fn has_free_parameters(&self, scope: &Scope) -> bool {
        scope.parameters.len() > 1 && !self.has_parameter_in_equation()
    }

    /// Whether [`Curve::model_for_coefficients`] exists.
    pub(crate) fn has_model_for_coefficients(&self, scope: &Scope, budget: &Budget) -> Result<bool> {
        Ok((!self.is_sampled(scope) || self.has_free_parameters(scope)) && self.degree_of_branches(budget)?.is_some())
    }

    /// The exact model, or that over the functions of several parameters, which has no roots and no factoring.
    pub(crate) fn model_for_coefficients(&self, scope: &Scope, budget: &Budget) -> Result<Arc<Model>> {
        if !self.has_model_for_coefficients(scope, budget)? {
            return Err(self.lack_of_field());
        }
        self.model(&Key { scope: scope.clone(), choice: Choice::Exact }, budget)
    }

    /// The exact model of the member at the first random values of the parameters, unless its field is too large.
    pub(crate) fn sample_key(&self, scope: &Scope, budget: &Budget) -> Result<Option<Key>> {
        let key = |choice| Some(Key { scope: scope.clone(), choice });
        if scope.constants.characteristic() > 0 {
            return Ok(key(Choice::Random(0)));
        }
        let mut conjugates = 0;
        for part in &self.0.frame.algebraic {
            if part.in_one_field(budget)?.is_none_or(|maps| maps[0].target.degree() > IDEAL_DEGREE) {
                conjugates +=
                    part.branches.iter().filter(|at| !part.equations.germ.class(**at).tower.is_empty()).count();
            }
        }
        Ok(key(Choice::Sample).filter(|_| conjugates <= SAMPLE_CONJUGATES))
    }

    /// Whether [`Curve::decide`] takes the exact model.
    pub(crate) fn decides_exactly(&self, scope: &Scope, budget: &Budget) -> Result<bool> {
        let is_modular = self.0.setting.characteristic() == 0
            && (self.0.setting.arithmetic() == Arithmetic::Modular || self.has_costly_field(budget)?);
        Ok(!is_modular && self.has_exact_model(scope, budget)?)
    }

    /// Whether singular branches lie in a field whose numbers are too long for linear algebra.
    fn has_costly_field(&self, budget: &Budget) -> Result<bool> {
        let is_singular = self.0.multiplicities.iter().any(|multiplicity| *multiplicity > 1);
        Ok(is_singular && self.degree_of_branches(budget)?.is_some_and(|degree| degree > IDEAL_DEGREE))
    }

    /// The exact model, for questions whose answer holds coefficients.
    pub(crate) fn exact_model(&self, scope: &Scope, budget: &Budget) -> Result<Arc<Model>> {
        if !self.has_exact_model(scope, budget)? {
            return Err(self.lack_of_field());
        }
        self.model(&Key { scope: scope.clone(), choice: Choice::Exact }, budget)
    }

    /// Why an answer with coefficients cannot be given.
    pub(crate) fn lack_of_field(&self) -> Error {
        let is_algebraic = self.0.frame.algebraic.iter().any(|part| part.equations.generic.is_some());
        if is_algebraic { Unsupported::AlgebraicInParameter } else { Unsupported::NeedsExactField }.into()
    }

    /// The cheapest exact model that gives orders for `scope`, if the branches are exact there.
    pub(super) fn model_for_orders(&self, scope: &Scope, budget: &Budget) -> Result<Arc<Model>> {
        let choice = if self.0.frame.algebraic.is_empty() { Choice::Exact } else { Choice::Classwise };
        self.model(&Key { scope: scope.clone(), choice }, budget)
    }

    /// The model in which each branch has its own small field, for showing series.
    pub(crate) fn model_for_series(&self, scope: &Scope, budget: &Budget) -> Result<Arc<Model>> {
        if !self.has_exact_branches(scope, budget)? && !self.has_free_parameters(scope) {
            return Err(Unsupported::NeedsExactField.into());
        }
        let choice = if self.0.frame.algebraic.is_empty() { Choice::Exact } else { Choice::Branchwise };
        self.model(&Key { scope: scope.clone(), choice }, budget)
    }

    /// A model in which each written branch can be looked at by itself.
    pub(super) fn cheapest_model(&self, budget: &Budget) -> Result<Arc<Model>> {
        if self.is_sampled(self.scope()) {
            return self.model(&Key { scope: self.scope().clone(), choice: Choice::Random(0) }, budget);
        }
        self.model_for_orders(self.scope(), budget)
    }

    /// Computes in the exact model if there is one and the arithmetic is exact; else in random ones.
    pub(crate) fn decide<T: PartialEq>(
        &self,
        scope: &Scope,
        budget: &Budget,
        compute: impl Fn(&Model) -> Result<T>,
    ) -> Result<Answer<T>> {
        if !self.decides_exactly(scope, budget)? {
            return self.decide_at_random(scope, budget, compute);
        }
        Ok(Answer::exact(compute(&*self.exact_model(scope, budget)?)?))
    }

    /// Computes in random models until two agree. They number the branches alike, so they must agree in full.
    pub(super) fn decide_at_random<T: PartialEq>(
        &self,
        scope: &Scope,
        budget: &Budget,
        compute: impl Fn(&Model) -> Result<T>,
    ) -> Result<Answer<T>> {
        let (mut answers, mut refusals) = (Vec::new(), 0);
        for index in 0..ATTEMPTS {
            let key = Key { scope: scope.clone(), choice: Choice::Random(index) };
            match self.model(&key, budget).and_then(|model| compute(&model)) {
                Ok(value) if answers.contains(&value) => return Ok(Answer { value, certainty: Certainty::Probable }),
                Ok(value) => answers.push(value),
                Err(Error::Undefined(Undefined::DivisionByZero)) if refusals < BAD_PRIMES => refusals += 1,
                Err(error) => return Err(error),
            }
        }
        Err(GaveUp::Disagreement.into())
    }
}
