//! What each statement may write and read, judged from its text alone.
//!
//! This says what to withhold when a statement fails or is left out, and which statements a hover needs. Listing too
//! few reads is safe: what was left out is withheld, so it gives no answer and never a wrong one.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::step::{Step, Writes};
use crate::environment::{Environment, Key};
use crate::functions::{function, is_released};
use crate::object::Object;
use crate::syntax::{Bracket, Expr, ExprKind, Keyword, Name, Statement, StatementKind, TokenKind, canonical, tokenize};

/// The functions that make curves, and those that may pass on the curves among their arguments.
const MAKE_CURVES: &[&str] = &["curve", "branch", "branches", "singularities", "union"];
const PASS_CURVES: &[&str] = &["subs", "sort", "unique", "min", "max", "sum", "table"];
/// Those among the first that give a list of curves.
const LIST_CURVES: &[&str] = &["branches", "singularities"];
/// Before a bracket, these are products or functions that do not look at the current curve.
const IGNORE_CURVE: &[&str] = &["x", "y", "z", "w", "t", "sqrt", "root", "subs"];

pub(super) fn writes<'a>(base: &Environment, statements: impl Iterator<Item = &'a Statement>) -> Vec<Writes> {
    let mut curves = Curves { base, names: HashMap::new() };
    let of = |statement: &Statement| {
        let only = |key| Writes { keys: vec![key], is_curve: false };
        match &statement.kind {
            StatementKind::Show(_) | StatementKind::Assert(_) => Writes::default(),
            StatementKind::Bind { name, value } => {
                let (holds, may_be) = (curves.holds(value), curves.may_be(value));
                let is_curve = matches!(&value.kind, ExprKind::Call { callee, .. } if curves.is_maker(&callee.text));
                Writes { is_curve, ..curves.bind(name, holds, may_be) }
            }
            StatementKind::Define { name, body, .. } => curves.bind(name, curves.holds(body), false),
            StatementKind::Use(_) => Writes { keys: vec![Key::Curve], is_curve: true },
            StatementKind::Coords(_) => only(Key::Coordinates),
            StatementKind::Field(_) | StatementKind::Arithmetic { .. } => only(Key::Setting),
            StatementKind::Param(names) => Writes {
                keys: names.iter().flat_map(|name| curves.bind(name, false, false).keys).collect(),
                is_curve: false,
            },
            StatementKind::Broken { binds, .. } => {
                let tokens = tokenize(&statement.text);
                let names = tokens.iter().filter(|token| token.kind == TokenKind::Name);
                let names = names.map(|token| &statement.text[token.span.range()]);
                match (binds, tokens.first().map(|token| token.kind)) {
                    (Some(name), _) => {
                        // With nothing after the `=`, it could be anything.
                        let holds = tokens.len() <= 2 || names.skip(1).any(|name| curves.is_named(name));
                        curves.bind(name, holds, holds && tokens.get(1).is_some_and(|t| t.kind == TokenKind::Assign))
                    }
                    (_, Some(TokenKind::Keyword(Keyword::Use))) => only(Key::Curve),
                    (_, Some(TokenKind::Keyword(Keyword::Coords))) => only(Key::Coordinates),
                    (_, Some(TokenKind::Keyword(Keyword::Field | Keyword::Arithmetic))) => only(Key::Setting),
                    (_, Some(TokenKind::Keyword(Keyword::Param))) => {
                        Writes { keys: names.map(Key::name).collect(), is_curve: false }
                    }
                    // `poly f = …`, as in Singular.
                    (_, Some(TokenKind::Name)) if tokens.get(2).is_some_and(|t| t.kind == TokenKind::Assign) => {
                        Writes { keys: names.skip(1).take(1).map(Key::name).collect(), is_curve: false }
                    }
                    _ => Writes::default(),
                }
            }
        }
    };
    statements.map(of).collect()
}

/// Binding a curve makes it current. So a binding that did not run must withhold the current curve, if it may be one.
struct Curves<'a> {
    base: &'a Environment,
    /// Whether each name may be a curve, hold one or return one.
    names: HashMap<Arc<str>, bool>,
}

impl Curves<'_> {
    fn bind(&mut self, name: &Name, holds: bool, may_be: bool) -> Writes {
        self.names.insert(canonical(&name.text).into(), holds);
        Writes {
            keys: [Key::name(&name.text)].into_iter().chain(may_be.then_some(Key::Curve)).collect(),
            is_curve: false,
        }
    }

    fn is_maker(&self, name: &str) -> bool {
        MAKE_CURVES.contains(&name) && !LIST_CURVES.contains(&name) && !self.names.contains_key(name)
    }

    fn is_named(&self, name: &str) -> bool {
        let name = canonical(name);
        let live = || {
            self.base.get(&name).map(|bound| {
                !matches!(
                    bound.object,
                    Object::Integer(_) | Object::Number(_) | Object::Expression(_) | Object::Ideal(_)
                )
            })
        };
        // An unknown name is a product or a slip, and a slip with a capital is most likely meant for a curve.
        let is_slip = || name.starts_with(|c: char| c.is_ascii_uppercase() && c < 'W');
        MAKE_CURVES.contains(&&*name) || self.names.get(&*name).copied().or_else(live).unwrap_or_else(is_slip)
    }

    fn holds(&self, expr: &Expr) -> bool {
        let inside = || expr.children().into_iter().any(|child| self.holds(child));
        match &expr.kind {
            ExprKind::Name(name, _) => self.is_named(name),
            ExprKind::Call { callee, .. } => {
                let name = canonical(&callee.text);
                let is_bound = self.names.contains_key(&*name) || self.base.get(&name).is_some();
                match function(&name) {
                    Some(_) if !is_bound && !PASS_CURVES.contains(&&*name) => MAKE_CURVES.contains(&&*name),
                    None if !is_bound && name.len() > 3 => true,
                    _ => self.is_named(&name) || inside(),
                }
            }
            _ => inside(),
        }
    }

    fn may_be(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Group(inner) => self.may_be(inner),
            ExprKind::If(parts) => parts[1..].iter().any(|part| self.may_be(part)),
            ExprKind::Call { callee, .. }
                if LIST_CURVES.contains(&&*callee.text) && !self.names.contains_key(&*callee.text) =>
            {
                false
            }
            ExprKind::Name(..) | ExprKind::Call { .. } | ExprKind::Index(..) | ExprKind::Field(..) => self.holds(expr),
            _ => false,
        }
    }
}

/// Which of the steps above must run before any part of `statement` can be evaluated.
pub(super) fn needed(above: &[Step], statement: &Statement) -> Vec<bool> {
    let mut wanted = HashSet::from([Key::Curve]);
    add_reads(statement, &mut wanted);
    let mut needed = vec![false; above.len()];
    for (index, step) in above.iter().enumerate().rev() {
        for key in &step.writes.keys {
            needed[index] |= match key {
                Key::Coordinates | Key::Setting => true,
                Key::Curve if !step.writes.is_curve => wanted.contains(key),
                _ => wanted.remove(key),
            };
        }
        if needed[index] {
            add_reads(&step.parsed, &mut wanted);
        }
    }
    needed
}

fn add_reads(statement: &Statement, reads: &mut HashSet<Key>) {
    let tokens = tokenize(&statement.text);
    // The name that is bound is not read.
    let skipped = usize::from(matches!(statement.kind, StatementKind::Bind { .. } | StatementKind::Define { .. }));
    for (index, token) in tokens.iter().enumerate().skip(skipped).filter(|(_, token)| token.kind == TokenKind::Name) {
        let name = canonical(&statement.text[token.span.range()]);
        let is_call = tokens.get(index + 1).is_some_and(|next| next.kind == TokenKind::Open(Bracket::Round));
        if is_call && !IGNORE_CURVE.iter().chain(MAKE_CURVES).any(|known| *known == name) {
            reads.insert(Key::Curve);
        }
        // The name may be split into its letters.
        if !is_released(&name) {
            let starts =
                name.match_indices(char::is_alphabetic).map(|(at, _)| at).filter(|&at| !name[..at].ends_with('_'));
            let ends = starts.clone().skip(1).chain([name.len()]);
            reads.extend(starts.zip(ends).map(|(start, end)| Key::Name(name[start..end].into())));
        }
        reads.insert(Key::Name(name.into()));
    }
}
