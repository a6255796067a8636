//! Byte offsets as UTF-16 offsets, and back.

use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Severity};
use crate::span::Span;

pub(super) struct Places {
    /// The start of the text, and the end of each character that is not ASCII: in bytes, and in units.
    marks: Vec<(usize, usize)>,
}

impl Places {
    pub fn of(text: &str) -> Places {
        let (mut marks, mut units) = (vec![(0, 0)], 0);
        for (offset, character) in text.char_indices() {
            units += character.len_utf16();
            if !character.is_ascii() {
                marks.push((offset + character.len_utf8(), units));
            }
        }
        Places { marks }
    }

    pub fn units(&self, offset: usize) -> usize {
        let (bytes, units) = self.marks[self.marks.partition_point(|mark| mark.0 <= offset) - 1];
        units + (offset - bytes)
    }

    /// A place inside a character, or past the end, moves back.
    pub fn bytes(&self, text: &str, offset: usize) -> usize {
        let (bytes, units) = self.marks[self.marks.partition_point(|mark| mark.1 <= offset) - 1];
        let offset = bytes.saturating_add(offset - units).min(text.len());
        (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }

    /// Adds `from` and `to` to an object.
    pub fn at(&self, span: Span, mut object: Value) -> Value {
        object["from"] = self.units(span.start).into();
        object["to"] = self.units(span.end).into();
        object
    }

    pub fn diagnostic(&self, found: &Diagnostic) -> Value {
        let severity = match found.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "info",
        };
        let fixes = found.fixes.iter();
        let fixes = fixes.map(|fix| self.at(fix.span, json!({ "title": fix.title, "insert": fix.replacement })));
        let fields = json!({
            "severity": severity,
            "code": found.code.as_str(),
            "message": found.message,
            "help": found.help,
            "fixes": fixes.collect::<Vec<_>>(),
        });
        self.at(found.span, fields)
    }
}
