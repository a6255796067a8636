//! The table of functions. Each is declared once; help, hover, completion and the reference page all read it here.

mod advice;
mod argument;
mod bases;
mod call;
mod curves;
mod elements;
mod equations;
mod equivalence;
mod families;
mod ideal_arithmetic;
mod ideals;
mod implied;
mod lists;
mod local_ring;
mod numbers;
mod output;
mod plane;
mod questions;
mod released;
mod resolution;
mod search;
mod series;
mod structure;
mod topological;
mod value_sets;
mod whole;

use std::collections::HashMap;
use std::fmt;
use std::ops::Deref;
use std::sync::LazyLock;

pub(crate) use argument::Argument;
use call::Call;
pub(crate) use implied::implied_curve;
pub use released::is_released;
pub(crate) use topological::LABELS as TOPOLOGICAL_LABELS;

pub use crate::object::Builtin;
use crate::object::Object;
use crate::operations::Fallible;

/// A built-in function: its entry in the manual, and its code.
pub struct Function {
    pub(crate) entry: Builtin,
    run: Run,
}

type Run = fn(&Call) -> Fallible<Object>;

/// Functions under one heading of the manual.
pub struct Group {
    pub title: &'static str,
    pub functions: &'static [Function],
}

pub static GROUPS: &[&Group] = &[
    &curves::GROUP,
    &equations::GROUP,
    &elements::GROUP,
    &ideals::GROUP,
    &value_sets::GROUP,
    &numbers::GROUP,
    &bases::GROUP,
    &ideal_arithmetic::GROUP,
    &structure::GROUP,
    &plane::GROUP,
    &resolution::GROUP,
    &local_ring::GROUP,
    &questions::GROUP,
    &whole::GROUP,
    &equivalence::GROUP,
    &families::GROUP,
    &lists::GROUP,
    &search::GROUP,
    &output::GROUP,
];

pub fn functions() -> impl Iterator<Item = &'static Function> {
    GROUPS.iter().flat_map(|group| group.functions)
}

pub fn function(name: &str) -> Option<&'static Function> {
    static BY_NAME: LazyLock<HashMap<&str, &Function>> = LazyLock::new(|| {
        let names = |function: &'static Function| [&function.name].into_iter().chain(function.aliases);
        functions().flat_map(|function| names(function).map(move |&name| (name, function))).collect()
    });
    BY_NAME.get(name).copied()
}

impl Function {
    pub(crate) fn of(entry: &Builtin) -> &'static Function {
        function(entry.name).expect("every entry comes from the table")
    }

    /// What its name evaluates to.
    pub(crate) fn object(&'static self) -> Object {
        Object::Builtin(&self.entry)
    }

    /// The name is that of the first signature.
    const fn new(signatures: &'static [&'static str], run: Run) -> Function {
        let mut length = 0;
        while signatures[0].as_bytes()[length] != b'(' {
            length += 1;
        }
        let name = signatures[0].split_at(length).0;
        Function { entry: Builtin { name, aliases: &[], signatures, definition: "", source: None, example: "" }, run }
    }

    const fn alias(self, aliases: &'static [&'static str]) -> Function {
        Function { entry: Builtin { aliases, ..self.entry }, ..self }
    }

    const fn defined(self, definition: &'static str) -> Function {
        Function { entry: Builtin { definition, ..self.entry }, ..self }
    }

    const fn after(self, source: &'static str) -> Function {
        Function { entry: Builtin { source: Some(source), ..self.entry }, ..self }
    }

    const fn example(self, example: &'static str) -> Function {
        Function { entry: Builtin { example, ..self.entry }, ..self }
    }
}

impl Deref for Function {
    type Target = Builtin;

    fn deref(&self) -> &Builtin {
        &self.entry
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entry.fmt(f)
    }
}
