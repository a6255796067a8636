//! The Algebroid notation: syntax, evaluation, rendering and editor answers.
//!
//! [`Session`] runs programs, and its example is the place to start.

mod diagnostic;
mod environment;
mod eval;
#[doc(hidden)]
pub mod format;
mod formula;
#[doc(hidden)]
pub mod functions;
#[doc(hidden)]
pub mod host;
#[doc(hidden)]
pub mod ide;
pub mod limits;
mod object;
mod operations;
#[doc(hidden)]
pub mod page;
mod progress;
mod resolve;
mod session;
mod source;
mod span;
#[doc(hidden)]
pub mod syntax;
mod view;

pub use algebroid_core::{Budget, Certainty, Error, GaveUp, Progress};
pub use diagnostic::{Code, Diagnostic, Fix, Severity};
pub use object::Evaluated;
pub use progress::describe_progress;
pub use session::{Event, Session};
pub use source::{Decoded, Encoding, Lines, decode};
pub use span::Span;
pub use syntax::is_incomplete;
pub use view::{Report, View};
