//! The members of a result's JSON, as objects. They are read from that JSON, so that the two cannot drift apart.

use std::collections::BTreeSet;
use std::sync::Mutex;

use algebroid_core::{Number, Result};
use num_rational::BigRational;
use serde_json::Value as Json;

use super::Printer;
use crate::object::{Object, Record, Role};

/// The name for a record. Keys come from this program's own text, so only so many are ever kept.
fn kept(key: &str) -> &'static str {
    static KEYS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut keys = KEYS.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let known = keys.get(key).copied().unwrap_or_else(|| key.to_owned().leak());
    keys.insert(known);
    known
}

/// None if it holds an integer too long to be read exactly.
fn read(json: &Json) -> Option<Object> {
    Some(match json {
        Json::Null => return None,
        Json::Bool(truth) => Object::Bool(*truth),
        Json::Number(n) => Object::Integer(n.as_i64()?),
        Json::String(text) if text == "inf" => Object::Infinity,
        Json::String(text) => Object::Text(text.as_str().into()),
        Json::Array(items) => Object::list(items.iter().map(read).collect::<Option<Vec<_>>>()?),
        Json::Object(_) if json["type"] == "rational" => {
            (&BigRational::new(json["numerator"].as_i64()?.into(), json["denominator"].as_i64()?.into())).into()
        }
        Json::Object(members) => {
            let fields = members.iter().map(|(key, member)| Some((kept(key), read(member)?)));
            Object::Record(Record::new(fields.collect::<Option<_>>()?, Role::Plain))
        }
    })
}

impl Printer<'_> {
    /// The field of this name, or else the names that there are.
    pub fn field(&mut self, object: &Object, name: &str) -> Result<std::result::Result<Object, Vec<String>>> {
        if let Some(field) = self.typed_field(object, name)? {
            return Ok(Ok(field));
        }
        let members = match object {
            // Their JSON may be costly, and has no other members.
            Object::ValueSet(_) if name != "type" => {
                return Ok(Err(["generators", "minimum", "conductor"].map(String::from).into()));
            }
            Object::List(_) | Object::Tuple(_) => return Ok(Err(Vec::new())),
            _ => serde_json::from_str(&super::json::form(object, self)?).unwrap_or(Json::Null),
        };
        let names = || members.as_object().into_iter().flat_map(|members| members.keys().cloned()).collect();
        Ok(members.get(name).and_then(read).ok_or_else(names))
    }

    /// The fields whose type the JSON would lose.
    fn typed_field(&mut self, object: &Object, name: &str) -> Result<Option<Object>> {
        let budget = self.budget();
        if let Object::ValueSet(set) = object {
            self.accept_ideal(set.ideal());
        }
        Ok(Some(match (object, name, object.as_rational()) {
            (_, "numerator", Some(q)) => Number::from(q.numer().clone()).into(),
            (_, "denominator", Some(q)) => Number::from(q.denom().clone()).into(),
            (Object::ValueSet(set), "generators", _) => Object::list(self.accept(set.generators(budget)?)),
            (Object::ValueSet(set), "minimum", _) => Object::point(self.accept(set.minimum(budget)?)),
            (Object::ValueSet(set), "conductor", _) => Object::point(self.accept(set.conductor(budget)?)),
            (Object::Table(table), "rows", _) => Object::list(table.rows.iter().cloned().map(Object::list)),
            (Object::Reduction(_, reduction), "value", _) => reduction.remainder.value.clone().into(),
            (Object::Curve(curve), "point", _) => Object::point_of(curve),
            (Object::Puiseux(series), "terms", _) => super::puiseux::terms(series),
            (Object::Plot(of), "of", _) => (**of).clone(),
            _ => return Ok(None),
        }))
    }
}
