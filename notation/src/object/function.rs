//! Functions as data. Calling them is the business of `functions/` and `eval/`.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::{Coordinates, Evaluated};
use crate::syntax::{Expr, Name};

/// A function that a user has defined. Its names mean what they meant at the definition; the current curve and the
/// field are those of the call.
#[derive(Debug)]
pub struct Closure {
    pub name: Arc<str>,
    pub parameters: Vec<Name>,
    /// The definition as it was written.
    pub text: Arc<str>,
    pub(crate) body: Expr,
    /// The bindings that the body names, in their canonical spelling. Nothing else is kept alive.
    pub(crate) captured: BTreeMap<Arc<str>, Evaluated>,
    pub(crate) coordinates: Coordinates,
    /// How deeply the objects that it holds are nested.
    pub(crate) depth: usize,
    /// The calls that one call leads to, outside any list.
    pub(crate) calls: u64,
}

impl Closure {
    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.parameters.iter().map(|name| &*name.text).collect::<Vec<_>>().join(", "))
    }
}

/// A built-in function, by its entry in the manual.
pub struct Builtin {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// Optional arguments are in square brackets, and `…` stands for any number more.
    pub signatures: &'static [&'static str],
    /// Markdown, with the mathematics in Unicode.
    pub definition: &'static str,
    /// Where the definition comes from.
    pub source: Option<&'static str>,
    /// A whole program.
    pub example: &'static str,
}

impl Builtin {
    /// The parameters of the first signature, as they are written there.
    pub fn parameters(&self) -> Vec<&'static str> {
        let signature = self.signatures[0];
        signature[self.name.len() + 1..signature.len() - 1].split(", ").collect()
    }

    /// Its signatures as they can be typed: without the square brackets that mark an argument as optional.
    pub(crate) fn usage(&self) -> String {
        format!("`{}`", self.signatures.join("` or `").replace(['[', ']'], ""))
    }

    /// The entry as plain text.
    pub fn manual(&self) -> String {
        let aliases = self.aliases.iter().map(|alias| format!("Also called `{alias}`."));
        let source = self.source.map(|source| format!("Source: {source}."));
        let example = self.example.lines().fold(String::from("Example:"), |text, line| text + "\n    " + line);
        let parts = [self.signatures.join("\n"), self.definition.into()].into_iter();
        parts.chain(aliases).chain(source).chain([example]).collect::<Vec<_>>().join("\n\n")
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
