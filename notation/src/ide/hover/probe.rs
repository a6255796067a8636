//! Evaluates parts of one statement, in the time that a hover has.

use std::cell::{Cell, OnceCell};
use std::time::Duration;

use algebroid_core::{Answer, Budget, Curve, Error, Instant};

use super::Card;
use super::label::label;
use super::part::Part;
use crate::diagnostic::{Code, Diagnostic};
use crate::environment::{Environment, Key};
use crate::formula::Printer;
use crate::ide::summary::brief;
use crate::object::Evaluated;
use crate::operations::explain;
use crate::syntax::{Clause, Expr, ExprKind, Meaning, Name, Span, Statement, StatementKind, canonical};
use crate::view::tree::{Block, Line, aside, text};

/// Turns of a comprehension that are tried in search of one that passes its conditions.
const MOST_TURNS: usize = 1000;

pub(super) struct Probe<'a> {
    pub environment: Environment,
    /// Resolved.
    pub statement: &'a Statement,
    budget: &'a Budget,
    patience: Duration,
    main: Budget,
    extra: OnceCell<Budget>,
    /// Where the locals that have a value are declared.
    locals: Vec<Span>,
    /// Set when a statement without a result is needed.
    lacks: &'a Cell<bool>,
}

impl<'a> Probe<'a> {
    pub fn new(
        environment: Environment,
        statement: &'a Statement,
        budget: &'a Budget,
        patience: Duration,
        lacks: &'a Cell<bool>,
    ) -> Self {
        let main = budget.clone().with_deadline(Instant::now() + patience);
        Probe { environment, statement, budget, patience, main, extra: OnceCell::new(), locals: Vec::new(), lacks }
    }

    /// For what was asked about.
    pub fn main(&self) -> &Budget {
        &self.main
    }

    /// For what is only good to have. It starts when first asked for.
    pub fn extra(&self) -> &Budget {
        self.extra.get_or_init(|| self.budget.clone().with_deadline(Instant::now() + self.patience / 4))
    }

    /// The error is what to show instead, if anything.
    pub fn evaluate(&self, expr: &Expr, budget: &Budget) -> Result<Evaluated, Option<Card>> {
        for part in expr.descendants() {
            match part.kind {
                ExprKind::Name(_, Meaning::Unknown) | ExprKind::Call { meaning: Meaning::Unknown, .. } => {
                    return Err(None);
                }
                // It would be looked up as a binding, and a binding of that name is something else.
                ExprKind::Name(_, Meaning::Local(at))
                    if !expr.span.range().contains(&at.start) && !self.locals.contains(&at) =>
                {
                    let name = label(self.statement, part);
                    let line = vec![
                        aside("It depends on "),
                        crate::view::tree::math(name),
                        aside(", which has no value here."),
                    ];
                    return Err(Some(Card::of(vec![Block::Paragraph(line)])));
                }
                _ => {}
            }
        }
        self.environment.evaluate(expr, budget).map_err(|diagnostic| self.failure(diagnostic))
    }

    pub fn withheld(&self) -> Card {
        self.lacks.set(true);
        Card::remark("Not known: it needs a statement that has an error or has not finished.")
    }

    /// `None` also if it is withheld.
    pub fn current_curve(&self) -> Option<Answer<Curve>> {
        self.lacks.set(self.lacks.get() || self.environment.is_withheld(&Key::Curve));
        self.environment.current_curve(self.main()).ok().flatten()
    }

    /// Other errors are shown as diagnostics.
    fn failure(&self, diagnostic: Diagnostic) -> Option<Card> {
        match diagnostic.code {
            Code::Withheld => Some(self.withheld()),
            Code::Timeout | Code::Memory => Some(Card::remark("Too heavy for a hover.")),
            _ => None,
        }
    }

    pub fn explained(&self, error: &Error) -> Card {
        let diagnostic = explain(error, Span::default(), self.environment.coordinates());
        let plainly = Card::remark(&format!("No value: {}.", diagnostic.message.replace('`', "")));
        self.failure(diagnostic).unwrap_or(plainly)
    }

    /// Gives values to the locals that the part can see, and says which.
    pub fn bind_locals(&mut self, part: &Part) -> Line {
        if let StatementKind::Define { parameters, .. } = &self.statement.kind {
            let coordinates = self.environment.coordinates().names();
            let stands_for_itself = |name: &&Name| {
                (&*name.text == "t" || coordinates.contains(&canonical(&name.text).into()))
                    && self.environment.get(&name.text).is_none()
                    && !self.environment.is_withheld(&Key::name(&name.text))
            };
            self.locals = parameters.iter().filter(stands_for_itself).map(|name| name.span).collect();
        }
        let mut visible = Vec::new();
        for outer in &part.ancestors {
            if let ExprKind::Comprehension { clauses, .. } = &outer.kind {
                visible.extend(
                    clauses
                        .iter()
                        .take_while(|clause| !clause.expression().span.range().contains(&part.expr.span.start)),
                );
            }
        }
        if !self.first_turn(&visible, &mut { MOST_TURNS }) {
            return Line::new();
        }
        let names =
            visible.iter().flat_map(|clause| if let Clause::For { names, .. } = clause { &names[..] } else { &[] });
        let values = names.filter_map(|name| {
            let value = self.environment.get(&name.text)?;
            Some(format!("{} = {}", name.text, brief(&value.object, 20, &mut Printer::of(value, self.extra())).ok()?))
        });
        let values: Vec<_> = values.collect();
        if values.is_empty() { Line::new() } else { vec![text(format!(", for {}", values.join(", ")))] }
    }

    fn first_turn(&mut self, clauses: &[&Clause], turns: &mut usize) -> bool {
        let Some((clause, rest)) = clauses.split_first() else { return true };
        let Ok(result) = self.evaluate(clause.expression(), self.main()) else { return false };
        let Clause::For { names, .. } = clause else {
            return matches!(result.object, crate::object::Object::Bool(true)) && self.first_turn(rest, turns);
        };
        let (outer, declared) = (self.environment.clone(), self.locals.len());
        for item in result.object.as_sequence().iter().flat_map(|items| items.iter()) {
            let parts = if names.len() == 1 { Some(std::slice::from_ref(item).into()) } else { item.as_sequence() };
            let Some(parts) = parts.filter(|parts| parts.len() == names.len() && *turns > 0) else { break };
            *turns -= 1;
            for (name, value) in names.iter().zip(parts.iter()) {
                self.environment = self.environment.with(&name.text, result.derived(value.clone()));
                self.locals.push(name.span);
            }
            if self.first_turn(rest, turns) {
                return true;
            }
            self.environment = outer.clone();
            self.locals.truncate(declared);
        }
        false
    }
}
