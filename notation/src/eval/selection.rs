//! Ranges, points, indices and the fields of records.

use num_traits::ToPrimitive;

use super::evaluator::Evaluator;
use crate::diagnostic::{Code, Diagnostic, closest, counted, quoted};
use crate::limits;
use crate::object::Object;
use crate::operations::{Failure, Fallible, bounded, too_many_entries};
use crate::syntax::{Expr, Name, canonical};

impl Evaluator<'_> {
    pub fn range(&mut self, from: &Expr, to: &Expr) -> Fallible<Object> {
        let mut end = |expr: &Expr| {
            let object = self.evaluate(expr)?;
            object.as_integer().ok_or_else(|| Failure::expected("an integer", &object).at(expr.span))
        };
        let (from, to) = (end(from)?, end(to)?);
        let count = (&to - &from + 1_u8).max(0.into()).to_usize().filter(|&count| count <= limits::LIST_ENTRIES);
        let count = count.ok_or_else(too_many_entries)?;
        self.context.budget.reserve(count * size_of::<Object>())?;
        Ok(match (from.to_i64(), to.to_i64()) {
            (Some(from), Some(to)) => Object::list(from..=to),
            _ => {
                self.context.budget.reserve(count.saturating_mul(from.bits() as usize / 8 + 64))?;
                Object::list((0..count).map(|k| algebroid_core::Number::from(&from + k)))
            }
        })
    }

    /// A point of the projective plane, scaled so that its last nonzero coordinate is 1.
    pub fn ratio(&mut self, items: &[Expr]) -> Fallible<Object> {
        let mut entries = Vec::new();
        for item in items {
            let object = self.evaluate(item)?;
            let number = object.as_number().ok_or_else(|| Failure::expected("a number", &object).at(item.span))?;
            entries.push(self.context.arithmetic().coefficient(&number)?);
        }
        let last = entries.iter().rfind(|entry| !entry.is_zero());
        let last = last.ok_or_else(|| Failure::wrong_type("a point needs a coordinate that is not 0"))?;
        let scaled = entries.iter().map(|entry| entry.div(last, self.context.budget));
        Ok(Object::projective(scaled.collect::<Result<Vec<_>, _>>()?))
    }

    /// A list of indices selects a list of entries.
    pub fn index(&mut self, list: &Expr, index: &Expr) -> Fallible<Object> {
        let (whole, chosen) = (self.evaluate(list)?, self.evaluate(index)?);
        let items = whole.as_sequence().ok_or_else(|| {
            let failure = Failure::expected("a list, a tuple or a value", &whole).at(list.span);
            match whole {
                Object::Curve(_) => failure.with_help("`branch(C, i)` is a branch of a curve"),
                Object::Expression(_) | Object::Integer(_) => {
                    failure.with_help("square brackets index; round ones multiply")
                }
                _ => failure,
            }
        })?;
        let entry = |position: &Object| {
            let k = position.as_integer().ok_or_else(|| Failure::expected("an integer", position).at(index.span))?;
            k.to_usize().and_then(|k| items.get(k.checked_sub(1)?)).cloned().ok_or_else(|| {
                let has = counted(items.len(), "entry", "entries");
                let message =
                    format!("there is no entry {}: the {} has {has}", quoted(&k.to_string()), whole.type_name());
                Failure::new(Code::Dimension, message)
                    .with_help("entries are numbered from 1 to `len(…)`")
                    .at(index.span)
            })
        };
        match &chosen {
            Object::List(positions) => {
                bounded(Object::list(positions.items().iter().map(entry).collect::<Fallible<Vec<_>>>()?))
            }
            position => entry(position),
        }
    }

    pub fn field(&mut self, record: &Expr, name: &Name) -> Fallible<Object> {
        let (object, wanted) = (self.evaluate(record)?, canonical(&name.text));
        let Some(record) = object.as_record() else {
            return self.field_of_result(&object, record, name);
        };
        record.get(&wanted).cloned().ok_or_else(|| {
            let names: Vec<&str> = record.all_fields().iter().map(|field| field.0).collect();
            let error =
                Diagnostic::error(Code::UnknownName, name.span, format!("there is no field {}", quoted(&wanted)));
            Failure::from(match (record.get("problem"), closest(&wanted, names.iter().copied())) {
                (Some(Object::Text(problem)), _) => error.with_help(format!("this member is no curve: {problem}")),
                (_, Some(meant)) => error.with_help(format!("did you mean `{meant}`?")).with_fix(
                    format!("Write `{meant}`"),
                    name.span,
                    meant,
                ),
                _ => error.with_help(format!("the fields are {}", names.join(", "))),
            })
        })
    }
}
