//! The walk over a statement.

use super::juxtaposition::joined;
use super::names::{Resolver, variable};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::environment::{Environment, Key};
use crate::functions::function;
use crate::limits;
use crate::object::Object;
use crate::syntax::{
    Clause, Expr, ExprKind, Link, Meaning, Name, Span, Statement, StatementKind, canonical, foreign_ring,
};

/// A statement in which every node is a true subexpression, and every call a true call.
#[derive(Clone, Debug)]
pub struct Resolved {
    pub statement: Statement,
    /// The names that were looked up, and the coordinates.
    pub reads: Vec<Key>,
    pub diagnostics: Vec<Diagnostic>,
    /// How many names were taken for functions that the first release did not have.
    pub newer_uses: usize,
}

impl Environment {
    pub fn resolve(&self, statement: &Statement) -> Resolved {
        use StatementKind::*;
        let mut resolver = Resolver::new(self, statement);
        let kind = match &statement.kind {
            Show(e) => {
                resolver.warn_if_stray();
                Show(resolver.expression(e))
            }
            Use(e) => Use(resolver.expression(e)),
            Assert(e) => Assert(resolver.expression(e)),
            Field(Some(e)) => Field(Some(resolver.expression(e))),
            Bind { name, value } => {
                resolver.warn_if_hiding(name);
                Bind { name: name.clone(), value: resolver.expression(value) }
            }
            Define { name, parameters, body } => {
                resolver.warn_if_hiding(name);
                resolver.declare(parameters);
                Define { name: name.clone(), parameters: parameters.clone(), body: resolver.expression(body) }
            }
            other => {
                match other {
                    Param(names) => names.iter().for_each(|name| resolver.warn_if_hiding(name)),
                    Broken { error, .. } => resolver.diagnostics.push(error.clone()),
                    _ => {}
                }
                other.clone()
            }
        };
        if resolver.diagnostics.iter().any(|found| found.code == Code::UnknownName)
            && let Some(error) = foreign_ring(&statement.text, statement.span)
        {
            resolver.diagnostics = vec![error];
        }
        resolver.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let statement = Statement { kind, span: statement.span, text: statement.text.clone() };
        Resolved {
            statement,
            reads: resolver.keys(),
            newer_uses: resolver.newer_uses,
            diagnostics: resolver.diagnostics,
        }
    }
}

impl Resolver<'_> {
    /// A line such as `- x^3` was most likely meant to continue the sum above it.
    fn warn_if_stray(&mut self) {
        let mut start = self.statement.text.chars();
        if let (Some(sign @ ('+' | '-' | '−' | '–')), Some(' ')) = (start.next(), start.next()) {
            let span = Span::new(self.statement.span.start, self.statement.span.start + sign.len_utf8());
            let warning = Diagnostic::warning(Code::Syntax, span, format!("this `{sign}` begins a new statement"));
            self.diagnostics.push(warning.with_help("to continue the line above, move the sign to its end"));
        }
    }

    /// In GAP, Magma and Sage, `[1..5]` is the range itself.
    fn warn_if_bracketed_range(&mut self, items: &[Expr], span: Span) {
        if let [Expr { kind: ExprKind::Range(..), span: inner }] = items {
            let range = self.statement.slice(*inner);
            let message = format!("{} is a list with one entry, which is a range", quoted(self.statement.slice(span)));
            let help = format!("a range is a list already: write {}", quoted(range));
            let warning = Diagnostic::warning(Code::Syntax, span, message).with_help(help);
            self.diagnostics.push(warning.with_fix("Write the range alone", span, format!("({range})")));
        }
    }

    fn warn_if_hiding(&mut self, name: &Name) {
        let (text, coordinates) = (canonical(&name.text), self.environment.coordinates());
        let hidden = match &*text {
            "t" => "the variable of parametrizations",
            _ if coordinates.names().iter().any(|known| **known == *text) => "the coordinate of that name",
            _ => return,
        };
        let warning = Diagnostic::warning(Code::Shadowing, name.span, format!("`{text}` now hides {hidden}"));
        self.diagnostics.push(warning.with_help("choose another name to keep using it"));
    }

    pub fn expression(&mut self, expr: &Expr) -> Expr {
        joined(self.factors(expr))
    }

    /// An expression as a row of juxtaposed factors; most have one.
    pub fn factors(&mut self, expr: &Expr) -> Vec<Expr> {
        self.depth += 1;
        let factors = limits::with_stack(self.depth, || self.row(expr));
        self.depth -= 1;
        factors
    }

    fn row(&mut self, expr: &Expr) -> Vec<Expr> {
        use ExprKind::*;
        let statement = self.statement;
        let mut boxed = |inner: &Expr| Box::new(self.expression(inner));
        let kind = match &expr.kind {
            Name(text, _) => return self.name(text, expr.span),
            Call { callee, open, arguments, .. } => return self.call_or_product(callee, *open, arguments, expr.span),
            Power { base, operator, exponent } => return self.power(base, *operator, exponent),
            Field(record, name) => return self.postfix(record, expr.span.end, |record| Field(record, name.clone())),
            Index(list, index) => {
                let index = boxed(index);
                return self.postfix(list, expr.span.end, |list| Index(list, index));
            }
            Negate(operand) => return self.signed(operand, expr.span.start, Negate),
            Group(operand) if statement.slice(expr.span).starts_with('+') => {
                return self.signed(operand, expr.span.start, Group);
            }
            Group(inner) => Group(boxed(inner)),
            Not(inner) => Not(boxed(inner)),
            Range(a, b) => Range(boxed(a), boxed(b)),
            Equation(a, b) => Equation(boxed(a), boxed(b)),
            Chain(first, links) if links[0].operator.is_multiplicative() => self.product(first, links),
            Chain(first, links) => {
                let first = boxed(first);
                Chain(
                    first,
                    links.iter().map(|link| Link { operand: self.expression(&link.operand), ..*link }).collect(),
                )
            }
            Tuple(items) => Tuple(items.iter().map(|item| self.expression(item)).collect()),
            Ratio(items) => Ratio(items.iter().map(|item| self.expression(item)).collect()),
            List(items) => {
                self.warn_if_bracketed_range(items, expr.span);
                List(items.iter().map(|item| self.expression(item)).collect())
            }
            If(parts) => If(Box::new(parts.each_ref().map(|part| self.expression(part)))),
            Comprehension { item, clauses } => self.comprehension(item, clauses),
            Number(_) | Infinity | Bool(_) | Text(_) => expr.kind.clone(),
        };
        vec![Expr::new(kind, expr.span)]
    }

    fn signed(&mut self, operand: &Expr, start: usize, sign: fn(Box<Expr>) -> ExprKind) -> Vec<Expr> {
        let mut factors = self.factors(operand);
        let first = factors.remove(0);
        let span = Span::new(start, first.span.end);
        factors.insert(0, Expr::new(sign(Box::new(first)), span));
        factors
    }

    fn comprehension(&mut self, item: &Expr, clauses: &[Clause]) -> ExprKind {
        let outer = self.locals.len();
        let clauses = clauses.iter().map(|clause| match clause {
            Clause::If(condition) => Clause::If(self.expression(condition)),
            Clause::For { names, list } => {
                let list = self.expression(list);
                self.declare(names);
                Clause::For { names: names.clone(), list }
            }
        });
        let clauses = clauses.collect();
        let item = Box::new(self.expression(item));
        self.locals.truncate(outer);
        ExprKind::Comprehension { item, clauses }
    }

    pub fn call(&mut self, callee: Name, meaning: Meaning, open: Span, arguments: &[Expr], span: Span) -> Expr {
        let (name, outer) = (canonical(&callee.text), self.locals.len());
        let bound = self.environment.get(&name).filter(|_| meaning == Meaning::Binding).map(|value| &value.object);
        let builtin = if let Some(Object::Builtin(alias)) = bound {
            Some(*alias)
        } else {
            function(&name).map(|function| &function.entry)
        };
        let builtin =
            builtin.filter(|_| !matches!(bound, Some(Object::Function(_)))).map_or("", |function| function.name);
        if let ("root", Some(polynomial)) = (builtin, arguments.first()) {
            let letter = self.indeterminate(polynomial);
            self.locals.extend(letter.map(|letter| (letter.into(), Meaning::Indeterminate)));
        }
        let resolved = |(position, argument): (usize, &Expr)| {
            let special = match builtin {
                "help" => self.topic(argument),
                _ => self.curve_argument(argument, builtin, position),
            };
            special.unwrap_or_else(|| self.argument(argument, builtin))
        };
        let arguments = arguments.iter().enumerate().map(resolved).collect();
        self.locals.truncate(outer);
        Expr::new(ExprKind::Call { callee, meaning, open, arguments }, span)
    }

    /// Whether it labels a semigroup or the like. A name with a value that can stand in an equation keeps that meaning.
    fn names_topological_data(&mut self, name: &str) -> bool {
        crate::functions::TOPOLOGICAL_LABELS.contains(&name)
            && (self.operand(name).is_none()
                || self.environment.get(name).is_some_and(|value| matches!(value.object, Object::List(_))))
    }

    /// In `name = e`, the name is a side of an equation for `curve` and `root`, a variable for `subs`, else a label.
    fn argument(&mut self, argument: &Expr, builtin: &str) -> Expr {
        let ExprKind::Equation(left, right) = &argument.kind else { return self.expression(argument) };
        let ExprKind::Name(text, _) = &left.kind else { return self.expression(argument) };
        let name = canonical(text);
        let meaning = match builtin {
            "curve" if self.names_topological_data(&name) => Meaning::Label,
            "curve" if name != "at" => return self.expression(argument),
            "root" => return self.expression(argument),
            "subs" => match self.bound(&name).and_then(|slot| slot.binding()) {
                Some(value) if matches!(value.object, Object::Expression(_)) => Meaning::Binding,
                _ => variable(&name, self.environment.coordinates()).unwrap_or(Meaning::Indeterminate),
            },
            "places" => variable(&name, self.environment.coordinates()).unwrap_or(Meaning::Label),
            _ => Meaning::Label,
        };
        let left = Expr::new(ExprKind::Name(text.clone(), meaning), left.span);
        Expr::new(ExprKind::Equation(Box::new(left), Box::new(self.expression(right))), argument.span)
    }
}
