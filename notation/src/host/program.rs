//! Running a whole program with variables from outside, and handing back what it showed and bound.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value as Json, json};

use super::evaluate::Request;
use super::export;
use super::held::{Held, Store};
use super::scope::{Scope, inheritance};
use super::wire::{Reply, described, items, malformed, text};
use super::writer::{Refused, name};
use crate::diagnostic::Diagnostic;
use crate::environment::{Environment, Key};
use crate::object::{Coordinates, Evaluated, Object};
use crate::session::{Event, Session};
use crate::syntax::{Name, Statement, StatementKind, canonical, parse};

/// `variables` are triples of a name, a tree and its options. The outcome has the `results`, as values or as `wanted`
/// says otherwise; for a cell also the `bindings`; and how many characters had `finished` when an error came.
pub(super) fn run(
    request: &Request,
    wanted: &str,
    source: &str,
    variables: &[Json],
    options: &Json,
    store: &mut Store,
) -> Result<Reply, Diagnostic> {
    let statements = parse(source).statements;
    let mut given = Vec::new();
    for variable in variables {
        let [called, tree, own] = items(variable)? else { return Err(malformed()) };
        match request.value(tree, &with_coordinates(own, &statements)) {
            Ok(held) => given.push((name(called)?, held)),
            Err(Refused(error, source)) => {
                let message = format!("in the variable `{}`: {}", name(called)?, error.message);
                return Ok(Reply::failed(&Diagnostic { message, ..*error }, &source));
            }
        }
    }
    let used: Vec<&Held> = given.iter().map(|variable| &variable.1).collect();
    // In a program a curve keeps its field and sets none. A formula is of no use outside its own.
    let mut inherited = inheritance(&used);
    inherited.of_curves.clear();
    let mut scope = Scope::new(options, &used, &inherited, request.budget)?;
    given.into_iter().for_each(|(name, held)| scope.bind(name, held.value));

    let is_cell = wanted == "view";
    let (mut reply, mut results, mut bound) = (Reply::default(), Vec::new(), BTreeMap::new());
    let (mut finished, mut made_in, mut count) = (0, scope.environment.setting().0.characteristic(), 0);
    let ran = Session::within(scope.environment).run(source, request.budget, &mut |event| {
        match event {
            Event::Result { result, .. } if is_cell => results.push(export::view(result, request.budget)?),
            Event::Result { result, .. } => {
                results.push(export::value(&Held { value: result.clone(), made_in }, store))
            }
            Event::Warning(warning) => reply.warnings.push(described(warning, source)),
            Event::Finished { span, session } => {
                let environment = session.environment();
                (finished, made_in) = (span.end, environment.setting().0.characteristic());
                for name in binds(&statements[count]).iter().filter(|_| is_cell) {
                    let held = environment.get(&name.text).map(|value| Held { value: value.clone(), made_in });
                    bound.extend(held.map(|held| (canonical(&name.text).into_owned(), held)));
                }
                count += 1;
            }
            _ => {}
        }
        Ok(())
    });
    let bindings: Vec<Json> = bound.iter().map(|(name, held)| json!([name, export::value(held, store)])).collect();
    reply.outcome = json!({ "results": results, "bindings": bindings, "finished": source[..finished].chars().count() });
    reply.error = ran.err().map_or(Json::Null, |error| described(&error, source));
    Ok(reply)
}

/// The symbols in a variable are read in the coordinates that the program begins by declaring.
fn with_coordinates(options: &Json, statements: &[Statement]) -> Json {
    use StatementKind::{Arithmetic, Coords, Field, Param};
    let mut options = options.clone();
    for statement in statements {
        match &statement.kind {
            Coords(names) => options["coords"] = names.iter().map(|name| &*name.text).collect(),
            Field(_) | Arithmetic { .. } | Param(_) => {}
            _ => break,
        }
    }
    options
}

fn binds(statement: &Statement) -> &[Name] {
    match &statement.kind {
        StatementKind::Bind { name, .. } | StatementKind::Define { name, .. } => std::slice::from_ref(name),
        StatementKind::Param(names) => names,
        _ => &[],
    }
}

/// Those of `names` that the program reads before it binds them. The usual coordinates and `t` are never among them:
/// a stray `x = 3` outside would change the meaning of every polynomial.
pub(super) fn reads(source: &str, names: &[Json]) -> Result<Reply, Diagnostic> {
    let is_variable = |name: &str| {
        let is_coordinate = |name: &str| Coordinates::DEFAULT.names().iter().any(|own| **own == *name);
        name == "t" || is_coordinate(name) || name.strip_prefix('d').is_some_and(is_coordinate)
    };
    let some_value = || Evaluated::exact(Object::Integer(0), &Coordinates::DEFAULT);
    let (mut environment, mut offered, mut read) = (Environment::default(), BTreeSet::new(), Vec::new());
    for name in names {
        let name = text(name)?;
        if !is_variable(name) {
            environment = environment.with(name, some_value());
            offered.insert(name);
        }
    }
    for statement in parse(source).statements {
        if statement.expression().is_some() {
            for key in environment.resolve(&statement).reads {
                read.extend(if let Key::Name(name) = key { offered.take(&*name) } else { None });
            }
        }
        let own = if let StatementKind::Coords(names) = &statement.kind { names } else { binds(&statement) };
        for name in own {
            offered.remove(&*canonical(&name.text));
            environment = environment.with(&name.text, some_value());
        }
    }
    Ok(Reply::of(read.into()))
}
