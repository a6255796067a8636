//! What a statement runs in, and the record of how certain its result is.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use algebroid_core::{Answer, Budget, Certainty, Curve, Expression, Ideal, Setting, Variable};

use super::{Failure, Fallible};
use crate::diagnostic::Code;
use crate::environment::{Environment, Key, Slot};
use crate::formula::Printer;
use crate::limits;
use crate::object::{Evaluated, Object};

/// What one statement has relied on and spent so far. Its threads share it.
#[derive(Default)]
pub(crate) struct Tally {
    probable: AtomicBool,
    generic: AtomicBool,
    newer: AtomicBool,
    notes: Mutex<Vec<&'static str>>,
    steps: AtomicU64,
    pub read_curve: AtomicBool,
}

/// Threads would fight over the flag's cache line if each wrote to it.
fn raise(flag: &AtomicBool, raised: bool) {
    if raised && !flag.load(Relaxed) {
        flag.store(true, Relaxed);
    }
}

/// All that a built-in function can see.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub environment: &'a Environment,
    pub budget: &'a Budget,
    pub tally: &'a Tally,
}

impl<'a> Context<'a> {
    /// The field and the arithmetic. The statement's result is then no more certain than the characteristic.
    pub fn setting(self) -> Setting {
        let (setting, origin) = self.environment.setting();
        origin.into_iter().for_each(|origin| self.rely_on_result(origin));
        setting
    }

    /// Takes an answer about a curve, so that the statement's result is no more certain than it is.
    pub fn accept<T>(self, curve: &Curve, answer: Answer<T>) -> T {
        self.rely_on(curve);
        self.accept_certainty(answer)
    }

    pub fn accept_about<T>(self, ideal: &Ideal, answer: Answer<T>) -> T {
        self.rely_on_ideal(ideal);
        self.accept_certainty(answer)
    }

    /// The generators of an ideal can hold parameters that its curve does not.
    pub fn rely_on_ideal(self, ideal: &Ideal) {
        self.rely_on(ideal.curve());
        raise(&self.tally.generic, !ideal.parameters().is_empty());
    }

    pub fn accept_certainty<T>(self, answer: Answer<T>) -> T {
        raise(&self.tally.probable, answer.certainty == Certainty::Probable);
        answer.value
    }

    pub fn rely_on(self, curve: &Curve) {
        raise(&self.tally.probable, curve.certainty() == Certainty::Probable);
        raise(&self.tally.generic, !curve.parameters().is_empty());
    }

    /// What is measured of an expression with parameters is generic, on any curve.
    pub fn rely_on_expression(self, expression: &Expression) {
        raise(&self.tally.generic, matches!(expression.variables().first(), Some(Variable::Parameter(_))));
    }

    pub fn rely_on_printed(self, printer: &Printer) {
        raise(&self.tally.probable, printer.certainty() == Certainty::Probable);
        raise(&self.tally.generic, printer.is_generic());
    }

    /// Notes the use of a function that the first release did not have.
    pub fn rely_on_newer(self) {
        raise(&self.tally.newer, true);
    }

    pub fn note(self, note: &'static str) {
        let mut notes = self.tally.notes.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if let Err(place) = notes.binary_search(&note) {
            notes.insert(place, note);
        }
    }

    pub fn read(self, value: &Evaluated) -> Object {
        self.rely_on_result(value);
        value.object.clone()
    }

    fn rely_on_result(self, value: &Evaluated) {
        raise(&self.tally.probable, value.certainty == Certainty::Probable);
        raise(&self.tally.generic, value.generic);
        raise(&self.tally.newer, value.is_newer);
        value.notes.iter().for_each(|note| self.note(note));
    }

    pub fn current_curve(self) -> Fallible<Object> {
        Ok(self.current_unsolved()?.solved(self.budget)?)
    }

    /// The same, perhaps without its branches.
    pub fn current_unsolved(self) -> Fallible<Object> {
        raise(&self.tally.read_curve, true);
        match self.environment.slot(&Key::Curve) {
            Some(Slot::Curve(curve, _)) => Ok(self.read(curve)),
            Some(_) => Err(Failure::withheld()),
            None => Err(Failure::new(Code::NoCurve, "this needs a curve, and none is current")
                .with_help("bind one first, as in `C = curve((t^2, t^3))`")),
        }
    }

    /// That of all that the statement has relied on so far.
    pub fn certainty(self) -> Certainty {
        if self.tally.probable.load(Relaxed) { Certainty::Probable } else { Certainty::Exact }
    }

    /// The object with the standing of all that the statement has relied on.
    pub fn result(self, object: Object) -> Evaluated {
        Evaluated {
            object,
            certainty: self.certainty(),
            generic: self.tally.generic.load(Relaxed),
            notes: self.tally.notes.lock().map(|notes| notes.clone()).unwrap_or_default(),
            coordinates: self.environment.coordinates().clone(),
            is_newer: self.tally.newer.load(Relaxed),
        }
    }

    /// Spends `steps`, and fails early if `coming` more are certain to be too many.
    pub fn spend(self, steps: u64, coming: u64) -> Fallible<()> {
        if (self.tally.steps.fetch_add(steps, Relaxed) + steps).saturating_add(coming) > limits::STEPS {
            let what = format!("this takes more than {} turns of `for` and calls of functions", limits::STEPS);
            return Err(Failure::limit(what, "split the work into several statements"));
        }
        Ok(self.budget.check()?)
    }
}
