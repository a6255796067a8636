//! What an editor, a notebook or a prompt asks about a program, in bytes and free of any protocol.
//!
//! An [`Analysis`] is one version of the text. Its [`Cache`] outlives it, so an edit recomputes only what it touches.

mod analysis;
mod cache;
mod check;
mod complete;
mod dependencies;
mod evaluator;
mod hover;
mod limits;
mod names;
mod outline;
mod place;
mod rename;
mod reparse;
mod signature;
mod step;
mod summary;
#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use cache::Cache;
pub use check::{CellReport, Hint, Report};
pub use complete::{Completion, CompletionKind, Completions, complete};
pub use hover::{Inspection, inspect};
pub use limits::Limits;
pub use names::{NameKind, Occurrence};
pub use outline::{FoldKind, Symbol};
pub use place::{Location, Place};
pub use signature::{Signature, SignatureHelp};

/// Enough stack for a thread that analyses the most deeply nested program allowed.
pub const STACK_SIZE: usize = crate::limits::STACK_BYTES;
