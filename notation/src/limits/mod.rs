//! The stated limits of the notation. Those of the algebra come with its errors.

mod memory;
mod system;

pub use memory::{MEMORY_VARIABLE, default_memory, parse_size, with_memory_limit};

use crate::diagnostic::{Code, Diagnostic};
use crate::span::Span;

/// Bytes in one file or cell.
pub const SOURCE_BYTES: usize = 32 << 20;
/// Symbols in one file or cell. Each letter of a name is one, and so is a whole number, string or comment.
pub const SYMBOLS: usize = 5_000_000;
/// Levels of brackets and operators in a statement, of lists in lists, and of functions that call functions.
pub const NESTING: usize = 200;
/// Digits in a written number.
pub const LITERAL_DIGITS: usize = 1_300_000;
/// Entries of a list, those of the lists in it included.
pub const LIST_ENTRIES: usize = 5_000_000;
/// Turns of `for` and calls of a user's functions in one statement.
pub const STEPS: u64 = 20_000_000;
/// Terms in one printed result.
pub const PRINTED_TERMS: usize = 1_000_000;
/// Names in one `coords` statement.
pub const COORDINATES: usize = 1_000;
/// Stack for a thread that evaluates: the algebra recurses through expressions a thousand levels deep.
pub(crate) const STACK_BYTES: usize = 64 << 20;

/// The error for a text past [`SOURCE_BYTES`] or [`SYMBOLS`].
pub fn source_too_large() -> Diagnostic {
    let message = format!("the text has more than {} MiB or {SYMBOLS} symbols, which is the limit", SOURCE_BYTES >> 20);
    Diagnostic::error(Code::Limit, Span::default(), message).with_help("the limit is fixed: split the text into files")
}

/// Runs one level of a recursion, on a new piece of stack if little is left, so that any thread can parse and
/// evaluate. Shallow levels skip the question, which costs a system call the first time.
pub(crate) fn with_stack<T>(depth: usize, level: impl FnOnce() -> T) -> T {
    if depth < 8 { level() } else { with_room(1 << 20, 8 << 20, level) }
}

#[cfg(not(target_family = "wasm"))]
pub(crate) use stacker::maybe_grow as with_room;

/// In a browser the stack is the browser's, and cannot grow. The page reports it when that runs out.
#[cfg(target_family = "wasm")]
pub(crate) fn with_room<T>(_least: usize, _more: usize, work: impl FnOnce() -> T) -> T {
    work()
}
