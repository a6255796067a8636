//! One argument of a call.

use crate::object::Object;
use crate::syntax::{Name, Span};

#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub object: Object,
    /// The `at` of `at = object`.
    pub label: Option<Name>,
    /// The other side of an equation `left = object`.
    pub left: Option<Object>,
    pub span: Span,
}
