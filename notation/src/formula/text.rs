//! A whole result as plain text.

use algebroid_core::{Budget, Certainty, Result};

use super::{Printer, Style};
use crate::object::{Evaluated, Object};

impl Evaluated {
    /// The result as plain text, which is valid input if the type has a literal form. Remarks follow in a comment.
    pub fn text(&self, budget: &Budget) -> Result<String> {
        self.written(&mut Printer::of(self, budget))
    }

    pub(super) fn written(&self, printer: &mut Printer) -> Result<String> {
        let text = printer.object(&self.object)?.render(Style::Plain);
        let marks = [(printer.certainty() == Certainty::Probable, "probable"), (printer.is_generic(), "generic")];
        let marks = marks.into_iter().filter(|mark| mark.0).map(|mark| mark.1).chain(self.notes.iter().copied());
        let remarks: Vec<String> = marks.map(String::from).chain(printer.legend(Style::Plain)).collect();
        // LaTeX source carries its own remarks.
        let is_bare = remarks.is_empty() || matches!(self.object, Object::Latex(_));
        Ok(if is_bare { text } else { format!("{text}  # {}", remarks.join("; ")) })
    }
}
