//! The field, the coordinates and the parameters of one call: those that its options give, or else its arguments.
//!
//! The options are null, or an object with any of `field` (a characteristic), `modular`, `coords` and `param` (lists of
//! names), and `probable` and `generic`, the marks of the plain numbers among the arguments.

use std::collections::BTreeSet;
use std::sync::Arc;

use algebroid_core::{Arithmetic, Budget, Expression, Setting, Variable};
use serde_json::Value as Json;

use super::held::{Held, Inheritance};
use super::wire::{items, refusal};
use super::writer::name;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::environment::{Effect, Environment, Key, Slot};
use crate::object::{Coordinates, Evaluated};
use crate::resolve::variable;
use crate::session::Session;
use crate::span::Span;
use crate::syntax::{Meaning, canonical};

pub(super) struct Scope {
    pub environment: Environment,
    /// The symbols that were taken for parameters without being declared.
    pub assumed: Vec<String>,
}

pub(super) fn inheritance(used: &[&Held]) -> Inheritance {
    let mut inheritance = Inheritance::default();
    used.iter().for_each(|held| inheritance.take(&held.value.object, held.made_in));
    inheritance
}

fn names<'a>(options: &'a Json, key: &str) -> Result<Vec<&'a str>, Diagnostic> {
    options.get(key).map_or(Ok(Vec::new()), |names| items(names)?.iter().map(name).collect())
}

/// The environment after a statement that is made of checked names or digits.
fn declared(statement: &str, environment: Environment, budget: &Budget) -> Result<Environment, Diagnostic> {
    let mut session = Session::within(environment);
    let ran = session.run(statement, budget, &mut |_| Ok(()));
    ran.map_err(|error| Diagnostic { span: Span::default(), ..error })?;
    Ok(session.environment().clone())
}

fn field_name(characteristic: u64) -> String {
    if characteristic == 0 { "QQ".into() } else { format!("GF({characteristic})") }
}

/// Curves over different fields can be compared, so only a field that was asked for can contradict one.
fn characteristic(options: &Json, inherited: &Inheritance) -> Result<u64, Diagnostic> {
    let Some(asked) = options.get("field").and_then(Json::as_u64) else {
        let among = if inherited.of_curves.is_empty() { &inherited.of_formulas } else { &inherited.of_curves };
        return Ok(among.first().copied().filter(|_| among.len() == 1).unwrap_or(0));
    };
    match inherited.of_curves.iter().chain(&inherited.of_formulas).find(|&&own| own != asked) {
        Some(&own) => {
            let message = format!("an argument is over {}, and the call over {}", field_name(own), field_name(asked));
            Err(refusal(Code::WrongType, message).with_help("an object keeps the field it was made in"))
        }
        None => Ok(asked),
    }
}

fn inherited_coordinates(used: &[&Held]) -> Result<Option<Coordinates>, Diagnostic> {
    let mut named = used.iter().map(|held| &held.value.coordinates).filter(|own| own.declared_count().is_some());
    let Some(first) = named.next() else { return Ok(None) };
    match named.find(|other| other.names() != first.names()) {
        Some(other) => {
            let (a, b) = (quoted(&first.names().join(", ")), quoted(&other.names().join(", ")));
            Err(refusal(Code::Dimension, format!("one argument has the coordinates {a}, and another {b}"))
                .with_help("to match them by position, name the coordinates with `coords=`"))
        }
        None => Ok(Some(first.clone())),
    }
}

impl Scope {
    pub fn new(options: &Json, used: &[&Held], inherited: &Inheritance, budget: &Budget) -> Result<Scope, Diagnostic> {
        let mut environment = Environment::default();
        if options.get("modular").is_some() {
            let setting = Setting::default().with_arithmetic(Arithmetic::Modular);
            environment.apply(&Effect::new([(Key::Setting, Slot::Setting(setting, None))]));
        }
        if let p @ 1.. = characteristic(options, inherited)? {
            environment = declared(&format!("field GF({p})"), environment, budget)?;
        }
        let coordinates = names(options, "coords")?;
        if !coordinates.is_empty() {
            environment = declared(&format!("coords {}", coordinates.join(", ")), environment, budget)?;
        } else if let Some(coordinates) = inherited_coordinates(used)? {
            environment.apply(&Effect::new([(Key::Coordinates, Slot::Coordinates(coordinates))]));
        }
        let mut scope = Scope { environment, assumed: Vec::new() };
        for parameter in inherited.parameters.iter().map(|own| &**own).chain(names(options, "param")?) {
            scope.parameter(&canonical(parameter));
        }
        Ok(scope)
    }

    pub fn bind(&mut self, name: &str, value: Evaluated) {
        self.environment.apply(&Effect::new([(Key::name(name), Slot::Binding(value))]));
    }

    fn parameter(&mut self, name: &str) {
        let parameter = Expression::from(Variable::Parameter(Arc::from(name)));
        self.bind(name, Evaluated::exact(parameter.into(), &Coordinates::DEFAULT));
    }

    /// A symbol that is no coordinate, differential or `t` is a parameter. On a curve it must be declared, since a
    /// misnamed coordinate would have the value 0 there without any error.
    pub fn admit(&mut self, symbols: &BTreeSet<String>, is_on_curve: bool) -> Result<(), Diagnostic> {
        let mut taken: Vec<(Meaning, &str)> = Vec::new();
        for symbol in symbols {
            match variable(symbol, self.environment.coordinates()) {
                _ if self.environment.get(symbol).is_some() => {}
                Some(Meaning::T) => {}
                Some(meaning) => {
                    if let Some((_, other)) = taken.iter().find(|earlier| earlier.0 == meaning) {
                        let message = format!("{} and {} name the same coordinate", quoted(other), quoted(symbol));
                        return Err(refusal(Code::WrongType, message).with_help("declare one with `param=`"));
                    }
                    taken.push((meaning, symbol));
                }
                None if is_on_curve => {
                    let message = format!("{} is neither a coordinate nor a parameter of the curve", quoted(symbol));
                    return Err(refusal(Code::UnknownName, message).with_help("declare a new parameter with `param=`"));
                }
                None => {
                    self.parameter(symbol);
                    self.assumed.push(symbol.clone());
                }
            }
        }
        Ok(())
    }
}
