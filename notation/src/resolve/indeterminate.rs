//! Finding the letter of `root(a^3 - 2)`, which need not be declared.

use super::names::Resolver;
use crate::object::Object;
use crate::syntax::{Expr, ExprKind, Meaning, canonical};

impl Resolver<'_> {
    /// The letter of `root(…)` is the one that is undefined. When all are constants, as on a second run of
    /// `a = root(a^3 - 2)`, it is the one raised to the highest power.
    pub fn indeterminate(&mut self, polynomial: &Expr) -> Option<String> {
        let mut has_variable = false;
        for part in polynomial.descendants() {
            let ExprKind::Name(text, _) = &part.kind else { continue };
            let whole = self.operand(text).is_some().then(|| text.to_string());
            let letters = || text.chars().filter(|c| c.is_alphabetic()).map(String::from).collect();
            for name in whole.map_or_else(letters, |whole| vec![whole]) {
                has_variable |= match (self.operand(&name), self.environment.get(&name).map(|value| &value.object)) {
                    (None, _) => {
                        return Some(canonical(text).into_owned())
                            .filter(|_| !self.splits_around(text, &name))
                            .or(Some(name));
                    }
                    (Some(Meaning::Binding), Some(Object::Expression(_) | Object::Function(_))) => true,
                    (Some(meaning), _) => matches!(meaning, Meaning::Coordinate(_) | Meaning::T),
                };
            }
        }
        let raised = polynomial.descendants().filter_map(|part| match &part.kind {
            ExprKind::Power { base, exponent, .. } => match (&base.kind, &exponent.kind) {
                (ExprKind::Name(text, _), ExprKind::Number(n)) if self.environment.get(text).is_some() => {
                    Some((n, text))
                }
                _ => None,
            },
            _ => None,
        });
        raised.max().filter(|_| !has_variable).map(|(_, text)| canonical(text).into_owned())
    }

    /// Whether `letter` is the only undefined one of several in `text`.
    fn splits_around(&mut self, text: &str, letter: &str) -> bool {
        let others = text.chars().map(String::from).filter(|other| other != letter);
        text.chars().count() > 1 && others.into_iter().all(|other| self.operand(&other).is_some())
    }
}
