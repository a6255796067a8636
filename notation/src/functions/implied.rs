//! Wherever a curve is wanted, its equations or its branches will do.

use algebroid_core::Variable;

use super::{Argument, function};
use crate::object::{Object, is_t};
use crate::operations::{Context, Failure, Fallible};
use crate::syntax::Span;

/// Whether it is written in the coordinates or in t, as nothing but an equation or a branch is.
fn describes_curve(object: &Object) -> bool {
    match object {
        Object::Expression(e) => {
            let is_moving = |variable: &Variable| matches!(variable, Variable::Coordinate(_)) || is_t(variable);
            e.form_degree() == 0 && e.branch_count().is_none() && e.variables().iter().any(is_moving)
        }
        Object::Series(_) | Object::Puiseux(_) => true,
        Object::Tuple(list) | Object::List(list) => list.items().iter().any(describes_curve),
        _ => false,
    }
}

/// What `curve` makes of an object that describes a curve. Any other object stays as it is.
pub(crate) fn implied_curve(context: Context, object: Object, span: Span) -> Fallible<Object> {
    implied_unsolved(context, object, span, None)?.solved(context.budget).map_err(|error| Failure::from(error).at(span))
}

/// The same, perhaps without its branches, and with the argument `at` of `curve`.
pub(super) fn implied_unsolved(context: Context, object: Object, span: Span, at: Option<Argument>) -> Fallible<Object> {
    if !describes_curve(&object) {
        return Ok(object);
    }
    let arguments = [Argument { object, label: None, left: None, span }].into_iter().chain(at).collect();
    let made = function("curve").expect("a function of the table").call(context, arguments);
    made.map_err(|failure| failure.at(span))
}
