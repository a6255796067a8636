//! Results as a client gets them. Plain data is sent whole; anything else is held, whatever its kind.
//!
//! | form | stands for |
//! |---|---|
//! | `3`, `true`, `"text"`, `["inf"]`, `["rational", hex, hex]` | a constant |
//! | `["tuple", …]`, `["list", …]` | a tuple or value, and a list |
//! | `["object", number, kind]` | a held object |
//! | `["listing", number, …]`, `["point", number, …]` | a list and a tuple that are more than their entries |
//! | `["record", number, names, fields]`, `["table", number, header, rows]` | these, likewise |

use algebroid_core::{Budget, Certainty, Order, Result};
use serde_json::{Value as Json, json};

use super::held::{Held, Store};
use super::terms;
use super::wire::{hexadecimal, malformed, tagged};
use crate::formula::Printer;
use crate::object::{Evaluated, Object, Role};
use crate::operations::Fallible;
use crate::view::View;

pub(super) fn result(wanted: &str, held: &Held, store: &mut Store, budget: &Budget) -> Fallible<Json> {
    Ok(match wanted {
        "value" => value(held, store),
        "view" => view(&held.value, budget)?,
        "layout" => View::of(&held.value, budget)?.text().into(),
        "text" => held.value.text(budget)?.into(),
        "json" => held.value.json(0, budget)?.into(),
        "marks" => marks(&held.value, budget)?,
        "terms" => terms::of(held, budget)?,
        _ => return Err(malformed().into()),
    })
}

/// `[form, probable, generic, notes]`.
pub(super) fn value(held: &Held, store: &mut Store) -> Json {
    let Evaluated { object, certainty, generic, notes, .. } = &held.value;
    let (form, is_probable) = (Exporter { whole: held, store }.form(object), *certainty == Certainty::Probable);
    Json::Array(vec![form, is_probable.into(), (*generic).into(), notes.as_slice().into()])
}

/// What a notebook shows, by MIME type.
pub(super) fn view(value: &Evaluated, budget: &Budget) -> Result<Json> {
    Ok(View::of(value, budget)?.formats().into_iter().collect())
}

/// `[probable, generic]` of all that is shown of an object, which for a value set takes its generators.
fn marks(value: &Evaluated, budget: &Budget) -> Result<Json> {
    let mut printer = Printer::of(value, budget);
    printer.object(&value.object)?;
    value.object.as_ideal().into_iter().for_each(|ideal| printer.accept_ideal(&ideal));
    Ok(json!([printer.certainty() == Certainty::Probable, printer.is_generic()]))
}

fn order(order: Order) -> Json {
    order.finite().map_or_else(|| tagged("inf", []), Json::from)
}

struct Exporter<'a> {
    whole: &'a Held,
    store: &'a mut Store,
}

impl Exporter<'_> {
    /// A part has the marks of the whole.
    fn hold(&mut self, object: &Object) -> Json {
        self.store.hold(Held { value: self.whole.value.derived(object.clone()), made_in: self.whole.made_in }).into()
    }

    fn forms<'o>(&mut self, objects: impl IntoIterator<Item = &'o Object>) -> Vec<Json> {
        objects.into_iter().map(|object| self.form(object)).collect()
    }

    fn form(&mut self, object: &Object) -> Json {
        match object {
            Object::Bool(truth) => (*truth).into(),
            Object::Integer(n) => (*n).into(),
            Object::Infinity => order(Order::Infinite),
            Object::Text(text) | Object::Latex(text) => (**text).into(),
            Object::Value(value) => tagged("tuple", value.iter().copied().map(order)),
            Object::Tuple(list) if matches!(list.role(), Role::Plain) => tagged("tuple", self.forms(list.items())),
            Object::Tuple(list) => tagged("point", [self.hold(object)].into_iter().chain(self.forms(list.items()))),
            Object::List(list) if matches!(list.role(), Role::Plain) => tagged("list", self.forms(list.items())),
            Object::List(list) => tagged("listing", [self.hold(object)].into_iter().chain(self.forms(list.items()))),
            Object::Record(record) => {
                let names = record.fields().iter().map(|field| field.0).collect();
                let fields = self.forms(record.fields().iter().map(|field| &field.1));
                tagged("record", [self.hold(object), names, fields.into()])
            }
            Object::Table(table) => {
                let rows = table.rows.iter().map(|row| self.forms(row)).collect();
                tagged("table", [self.hold(object), table.header.as_slice().into(), rows])
            }
            _ => match object.as_rational() {
                Some(q) => tagged("rational", [hexadecimal(q.numer()), hexadecimal(q.denom())]),
                None => tagged("object", [self.hold(object), object.type_name().into()]),
            },
        }
    }
}
