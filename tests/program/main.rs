//! Tests of the whole program. They share one binary, since each binary costs a link.

mod check_and_fmt;
mod command_line;
mod docs;
mod docstrings;
mod errors;
mod fuzz;
mod help_texts;
mod known_answers;
mod language;
mod layers;
mod limits;
mod newer_names;
#[cfg(unix)]
mod prompt;
mod released;
mod support;
