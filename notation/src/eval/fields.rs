//! The fields of results that are no records: whatever their JSON holds.

use super::evaluator::Evaluator;
use crate::diagnostic::quoted;
use crate::formula::Printer;
use crate::functions::function;
use crate::object::Object;
use crate::operations::{Failure, Fallible};
use crate::resolve::our_name_for;
use crate::syntax::{Expr, ExprKind, Name, canonical};

impl Evaluator<'_> {
    pub fn field_of_result(&self, object: &Object, written: &Expr, name: &Name) -> Fallible<Object> {
        let wanted = canonical(&name.text);
        let mut printer = Printer::new(self.context.environment.coordinates(), self.context.budget);
        let names = match printer.field(object, &wanted)? {
            Ok(field) => {
                self.context.rely_on_printed(&printer);
                return Ok(field);
            }
            Err(names) => names,
        };
        let failure = Failure::wrong_type(format!("{} has no field {}", object.described(), quoted(&wanted)));
        let help = match function(&wanted).or_else(|| function(our_name_for(&wanted)?)) {
            // As in Sage's `C.multiplicity()`.
            Some(function) => {
                let mut arguments = function.parameters();
                arguments.retain(|parameter| !parameter.starts_with('['));
                let first = if let ExprKind::Name(text, _) = &written.kind { text } else { "…" };
                arguments.splice(..arguments.len().min(1), [first]);
                Some(format!("it is a function: write `{}({})`", function.name, arguments.join(", ")))
            }
            None => (!names.is_empty()).then(|| format!("the fields are {}", names.join(", "))),
        };
        Err(help.into_iter().fold(failure.at(name.span), Failure::with_help))
    }
}
