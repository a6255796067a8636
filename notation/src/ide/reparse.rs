//! Parsing only the part of a text that an edit has changed. The other statements keep their trees, whose spans are
//! moved when something needs them.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::syntax::{Clause, Expr, ExprKind, Meaning, Span, Statement, StatementKind, parse};

/// A text, with each of its statements and where that is now.
#[derive(Default)]
pub(super) struct Parsed {
    text: Arc<str>,
    pub statements: Vec<(Span, Arc<Statement>)>,
}

impl Parsed {
    pub fn edited(&self, text: &Arc<str>) -> Parsed {
        let (old, new, statements) = (self.text.as_bytes(), text.as_bytes(), &self.statements);
        let same = |(a, b): &(&u8, &u8)| a == b;
        let head = old.iter().zip(new).take_while(same).count();
        let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(same).count();
        // Tokens are read a line at a time, so the rest of the edited line counts as changed.
        let changed_to = (old.len() - tail..old.len()).find(|&at| is_line_break(old[at])).unwrap_or(old.len());
        let first = (0..statements.partition_point(|(span, _)| span.end < head)).rfind(|&index| self.can_cut(index));
        let after = statements.partition_point(|(span, _)| span.start <= changed_to) + 1;
        let last = (after..statements.len()).find(|&index| self.can_cut(index));

        let moved = |offset: usize| offset + new.len() - old.len();
        let start = first.map_or(0, |index| statements[index].0.start);
        let end = last.map_or(new.len(), |index| moved(statements[index].0.start));
        let fresh = parse(&text[start..end]).statements.into_iter();
        let fresh = fresh
            .map(|statement| (Span::new(start + statement.span.start, start + statement.span.end), statement.into()));
        let later = statements[last.unwrap_or(statements.len())..].iter();
        let later = later.map(|(span, statement)| (Span::new(moved(span.start), moved(span.end)), statement.clone()));
        let statements = statements[..first.unwrap_or(0)].iter().cloned().chain(fresh).chain(later).collect();
        Parsed { text: text.clone(), statements }
    }

    /// No bracket reaches past a line that begins with `name =` or a keyword, if the statement before it is complete.
    fn can_cut(&self, index: usize) -> bool {
        use StatementKind::{Broken, Define, Show};
        let (span, statement) = &self.statements[index];
        index > 0
            && is_line_break(self.text.as_bytes()[span.start - 1])
            && !matches!(statement.kind, Show(_) | Define { .. } | Broken { .. })
            && !matches!(self.statements[index - 1].1.kind, Broken { .. })
    }
}

fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// Takes the spans inside a statement along when its start moves.
#[derive(Clone, Copy)]
pub(super) struct Shift {
    pub from: usize,
    pub to: usize,
}

impl Shift {
    fn span(self, span: &mut Span) {
        let [start, end] = [span.start, span.end].map(|offset| offset.saturating_sub(self.from) + self.to);
        *span = Span::new(start, end);
    }

    pub fn diagnostic(self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic
            .fixes
            .iter_mut()
            .map(|fix| &mut fix.span)
            .chain([&mut diagnostic.span])
            .for_each(|span| self.span(span));
        diagnostic
    }

    pub fn statement(self, mut statement: Statement) -> Statement {
        use StatementKind::*;
        self.span(&mut statement.span);
        match &mut statement.kind {
            Show(expr) | Use(expr) | Assert(expr) | Field(Some(expr)) => self.expr(expr),
            Bind { name, value } => {
                self.span(&mut name.span);
                self.expr(value);
            }
            Define { name, parameters, body } => {
                parameters.iter_mut().chain([name]).for_each(|name| self.span(&mut name.span));
                self.expr(body);
            }
            Coords(names) | Param(names) => names.iter_mut().for_each(|name| self.span(&mut name.span)),
            Broken { error, binds } => {
                *error = self.diagnostic(error.clone());
                binds.iter_mut().for_each(|name| self.span(&mut name.span));
            }
            Field(None) | Arithmetic { .. } => {}
        }
        statement
    }

    fn expr(self, expr: &mut Expr) {
        use ExprKind::*;
        self.span(&mut expr.span);
        match &mut expr.kind {
            Name(_, meaning) => debug_assert_eq!(*meaning, Meaning::Unresolved),
            Number(_) | Infinity | Bool(_) | Text(_) => {}
            Group(inner) | Negate(inner) | Not(inner) => self.expr(inner),
            Range(a, b) | Equation(a, b) | Index(a, b) => [a, b].into_iter().for_each(|side| self.expr(side)),
            If(parts) => parts.iter_mut().for_each(|part| self.expr(part)),
            Tuple(items) | Ratio(items) | List(items) => items.iter_mut().for_each(|item| self.expr(item)),
            Field(record, name) => {
                self.expr(record);
                self.span(&mut name.span);
            }
            Power { base, operator, exponent } => {
                self.span(operator);
                [base, exponent].into_iter().for_each(|side| self.expr(side));
            }
            Call { callee, open, arguments, .. } => {
                [&mut callee.span, open].into_iter().for_each(|span| self.span(span));
                arguments.iter_mut().for_each(|argument| self.expr(argument));
            }
            Chain(first, links) => {
                self.expr(first);
                for link in links {
                    self.span(&mut link.span);
                    self.expr(&mut link.operand);
                }
            }
            Comprehension { item, clauses } => {
                self.expr(item);
                for clause in clauses {
                    if let Clause::For { names, .. } = clause {
                        names.iter_mut().for_each(|name| self.span(&mut name.span));
                    }
                    let (Clause::For { list: inner, .. } | Clause::If(inner)) = clause;
                    self.expr(inner);
                }
            }
        }
    }
}
