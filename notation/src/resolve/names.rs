//! What a single name means at one place in a statement.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::environment::{Environment, Key, Slot};
use crate::functions::function;
use crate::object::{Coordinates, Object};
use crate::syntax::{Meaning, Name, Statement, canonical};

pub(super) struct Resolver<'a> {
    pub environment: &'a Environment,
    pub statement: &'a Statement,
    /// Innermost last.
    pub locals: Vec<(Arc<str>, Meaning)>,
    pub reads: BTreeSet<Arc<str>>,
    pub diagnostics: Vec<Diagnostic>,
    pub depth: usize,
    /// How many names were taken for functions that the first release did not have.
    pub newer_uses: usize,
}

/// A coordinate, a differential or `t`, whatever is bound.
pub(crate) fn variable(name: &str, coordinates: &Coordinates) -> Option<Meaning> {
    let is_branch_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(index) = coordinates.index(name) {
        Some(Meaning::Coordinate(index))
    } else if name == "t" || name.strip_prefix("t_").is_some_and(is_branch_number) {
        Some(Meaning::T)
    } else {
        coordinates.index(name.strip_prefix('d')?).map(Meaning::Differential)
    }
}

impl<'a> Resolver<'a> {
    pub fn new(environment: &'a Environment, statement: &'a Statement) -> Self {
        let (locals, reads, diagnostics) = Default::default();
        Resolver { environment, statement, locals, reads, diagnostics, depth: 0, newer_uses: 0 }
    }

    pub fn declare(&mut self, names: &[Name]) {
        self.locals.extend(names.iter().map(|name| (canonical(&name.text).into(), Meaning::Local(name.span))));
    }

    fn local(&self, name: &str) -> Option<Meaning> {
        self.locals.iter().rfind(|local| &*local.0 == name).map(|local| local.1)
    }

    /// A failed look-up is a read too: binding the name later would change the statement's meaning.
    pub fn bound(&mut self, name: &str) -> Option<&'a Slot> {
        if !self.reads.contains(name) {
            self.reads.insert(name.into());
        }
        self.environment.named(name)
    }

    /// The meaning of a whole name as an operand, the built-in functions apart.
    pub fn operand(&mut self, written: &str) -> Option<Meaning> {
        let name = canonical(written);
        self.local(&name)
            .or_else(|| self.bound(&name).map(|_| Meaning::Binding))
            .or_else(|| variable(&name, self.environment.coordinates()))
    }

    /// The meaning of a name before `(`, if a function has that name. A local never does, so nothing can recurse.
    pub fn callee(&mut self, written: &str) -> Option<Meaning> {
        let name = canonical(written);
        let builtin = function(&name).map(|_| Meaning::Builtin);
        if self.local(&name).is_some() {
            return builtin;
        }
        match self.bound(&name) {
            Some(Slot::Binding(value)) if matches!(value.object, Object::Function(_) | Object::Builtin(_)) => {
                Some(Meaning::Binding)
            }
            Some(Slot::Withheld) => builtin.or(Some(Meaning::Binding)),
            _ => builtin,
        }
    }

    pub fn keys(&self) -> Vec<Key> {
        self.reads.iter().cloned().map(Key::Name).chain([Key::Coordinates]).collect()
    }
}
