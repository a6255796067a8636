//! Functions that are newer than the first release give way to what their names meant then.
//!
//! With `a` and `n` bound, `any` was the product a·n·y, and after `genus = 3`, `genus(x)` was 3x. They still are. The
//! function is meant only where that reading does not exist, or cannot have run.

use super::names::Resolver;
use crate::diagnostic::{Code, Diagnostic};
use crate::functions::{function, is_released};
use crate::object::{Evaluated, Object};
use crate::syntax::{Expr, ExprKind, Meaning, Name, canonical};

pub(super) fn is_newer(written: &str) -> bool {
    let name = canonical(written);
    function(&name).is_some() && !is_released(&name)
}

/// Whether the first release could have multiplied by it.
fn was_a_factor(value: &Evaluated) -> bool {
    use Object::*;
    !value.is_newer && !matches!(value.object, Bool(_) | Text(_) | List(_) | Record(_) | Table(_) | ValueSet(_))
}

impl Resolver<'_> {
    /// Whether `callee(arguments)` is a product, although a newer function has that name. It then gets a warning.
    pub fn stays_a_product(&mut self, callee: &Name, arguments: &[Expr]) -> bool {
        if !is_newer(&callee.text) {
            return false;
        }
        let is_bound = self.operand(&callee.text).is_some();
        let has_factors = match is_bound {
            true => self.may_name_a_factor(&callee.text),
            false => self.split(&callee.text, callee.span).is_some(),
        };
        let stays = self.ends_in_function(callee).is_some()
            || has_factors && arguments.iter().all(|argument| self.may_be_a_factor(argument));
        if stays {
            let name = canonical(&callee.text);
            let cure = if is_bound { format!("`{name}`") } else { "one of its letters".into() };
            let message = format!("`{name}` is read as a factor here, not as the function of that name");
            let help = format!("for the function, rename {cure}; for the product, write `*` before the bracket");
            self.diagnostics.push(Diagnostic::warning(Code::Shadowing, callee.span, message).with_help(help));
        } else {
            self.newer_uses += 1;
        }
        stays
    }

    fn may_name_a_factor(&mut self, written: &str) -> bool {
        self.operand(written) != Some(Meaning::Binding) || self.environment.get(written).is_none_or(was_a_factor)
    }

    fn may_be_a_factor(&mut self, argument: &Expr) -> bool {
        use ExprKind::*;
        match &argument.kind {
            List(_) | Comprehension { .. } | Range(..) | Equation(..) | Text(_) | Bool(_) | Not(_) | If(_) => false,
            Chain(_, links) => !links[0].operator.is_comparison() && !links[0].operator.is_logical(),
            Group(inner) => self.may_be_a_factor(inner),
            Name(text, _) => self.may_name_a_factor(text),
            _ => true,
        }
    }

    /// In `help(name)` a newer function is meant, unless the name was one that `help` took.
    pub fn topic(&mut self, argument: &Expr) -> Option<Expr> {
        let ExprKind::Name(text, _) = &argument.kind else { return None };
        let was_taken = matches!(self.operand(text), Some(Meaning::Local(_)))
            || self.environment.get(text).is_some_and(|value| {
                matches!(value.object, Object::Function(_) | Object::Builtin(_) | Object::Text(_))
            });
        (is_newer(text) && !was_taken).then(|| Expr::new(ExprKind::Name(text.clone(), Meaning::Builtin), argument.span))
    }
}
