//! Where each name is defined and used. This takes no algebra, so it holds for statements that fail or are heavy.

use std::collections::HashMap;
use std::sync::Arc;

use algebroid_core::Budget;

use super::place::{Location, Place};
use super::step::Step;
use crate::environment::{Effect, Environment, Key};
use crate::functions::{Function, function};
use crate::object::{Evaluated, Object};
use crate::syntax::{Clause, Expr, ExprKind, Meaning, Name, Span, Statement, StatementKind, canonical};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    Builtin,
    Function,
    Variable,
    Curve,
    Coordinate,
    /// Of a family, of a function or of a `for`.
    Parameter,
}

/// A name, or one letter of a split name.
#[derive(Clone, Debug, PartialEq)]
pub struct Occurrence {
    pub location: Location,
    pub kind: NameKind,
    pub defines: bool,
    pub(super) referent: Referent,
}

/// Binding a name again makes a new referent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Referent {
    /// Counted in the order of their definitions.
    Defined(usize),
    DefaultCoordinate(usize),
    /// A function of the notation, `t`, or a binding of a live session.
    Given(Arc<str>),
}

pub(super) struct Names {
    /// In source order.
    pub occurrences: Vec<Occurrence>,
    pub resolved: Vec<Statement>,
}

impl Step {
    pub fn declared(&self) -> (&[Name], NameKind) {
        let one = std::slice::from_ref;
        match &self.statement().kind {
            StatementKind::Bind { name, .. } if self.writes.is_curve => (one(name), NameKind::Curve),
            StatementKind::Bind { name, .. } | StatementKind::Broken { binds: Some(name), .. } => {
                (one(name), NameKind::Variable)
            }
            StatementKind::Define { name, .. } => (one(name), NameKind::Function),
            StatementKind::Coords(names) => (names, NameKind::Coordinate),
            StatementKind::Param(names) => (names, NameKind::Parameter),
            _ => (&[], NameKind::Variable),
        }
    }
}

impl Names {
    pub fn of(base: &Environment, steps: &[Step]) -> Names {
        let mut scope = Scope::default();
        let mut environment = base.clone();
        let mut resolved = Vec::new();
        for step in steps {
            let statement = environment.resolve(step.statement()).statement;
            scope.visit(step, &statement);
            declare(&mut environment, step);
            resolved.push(statement);
        }
        scope.occurrences.sort_by_key(|occurrence| occurrence.location);
        Names { occurrences: scope.occurrences, resolved }
    }

    /// Between two letters of a split name, the one that follows.
    pub fn at(&self, place: Place) -> Option<&Occurrence> {
        let before = &self.occurrences[..self.occurrences.partition_point(|found| found.location.start() <= place)];
        before.last().filter(|found| found.location.cell == place.cell && found.location.span.contains(place.offset))
    }
}

/// Goes past a step with a stand-in for its value: to read names, it is enough to know which ones are functions.
fn declare(environment: &mut Environment, step: &Step) {
    match &step.statement().kind {
        StatementKind::Define { .. } | StatementKind::Coords(_) | StatementKind::Param(_) => {
            let outcome = environment.execute(step.statement(), &Budget::unlimited());
            let effect = if outcome.failed() {
                Effect::withholding(step.declared().0.iter().map(|name| Key::name(&name.text)).collect())
            } else {
                outcome.effect
            };
            environment.apply(&effect);
        }
        StatementKind::Bind { name, value } => {
            let aliased = match &value.kind {
                ExprKind::Name(other, _) => environment
                    .get(other)
                    .map(|bound| bound.object.clone())
                    .or_else(|| function(other).map(Function::object)),
                _ => None,
            };
            let stand_in = Evaluated::exact(aliased.unwrap_or(Object::Integer(0)), environment.coordinates());
            *environment = environment.with(&name.text, stand_in);
        }
        StatementKind::Broken { binds: Some(name), .. } => {
            environment.apply(&Effect::withholding(vec![Key::name(&name.text)]))
        }
        _ => {}
    }
}

#[derive(Default)]
struct Scope {
    occurrences: Vec<Occurrence>,
    cell: usize,
    defined: usize,
    bindings: HashMap<Arc<str>, (Referent, NameKind)>,
    coordinates: Vec<Referent>,
    locals: HashMap<Span, Referent>,
    /// The parameters of each of the user's functions, which named arguments refer to.
    parameters: HashMap<Arc<str>, HashMap<Arc<str>, Referent>>,
}

impl Scope {
    fn visit(&mut self, step: &Step, resolved: &Statement) {
        self.cell = step.cell;
        self.locals.clear();
        if let StatementKind::Define { parameters, .. } = &resolved.kind {
            self.define_locals(parameters);
        }
        for expr in resolved.expression().into_iter().flat_map(Expr::descendants) {
            match &expr.kind {
                ExprKind::Name(name, meaning) => self.refer(name, expr.span, *meaning),
                ExprKind::Call { callee, meaning, arguments, .. } => {
                    self.refer(&callee.text, callee.span, *meaning);
                    arguments.iter().for_each(|argument| self.refer_by_label(callee, argument));
                }
                ExprKind::Comprehension { clauses, .. } => clauses.iter().for_each(|clause| {
                    if let Clause::For { names, .. } = clause {
                        self.define_locals(names);
                    }
                }),
                _ => {}
            }
        }
        let (names, kind) = step.declared();
        let parameters = match &resolved.kind {
            StatementKind::Define { parameters, .. } => {
                parameters.iter().map(|name| (canonical(&name.text).into(), self.locals[&name.span].clone())).collect()
            }
            StatementKind::Bind { value: Expr { kind: ExprKind::Name(alias, _), .. }, .. } => {
                self.parameters.get(&*canonical(alias)).cloned().unwrap_or_default()
            }
            _ => HashMap::new(),
        };
        self.parameters.extend(names.iter().map(|name| (canonical(&name.text).into(), parameters.clone())));
        let referents: Vec<Referent> = names.iter().map(|name| self.define(name, kind)).collect();
        if kind == NameKind::Coordinate {
            self.coordinates = referents;
        } else {
            self.bindings
                .extend(names.iter().zip(referents).map(|(name, to)| (canonical(&name.text).into(), (to, kind))));
        }
    }

    fn define_locals(&mut self, names: &[Name]) {
        for name in names {
            let referent = self.define(name, NameKind::Parameter);
            self.locals.insert(name.span, referent);
        }
    }

    fn define(&mut self, name: &Name, kind: NameKind) -> Referent {
        self.defined += 1;
        let (location, referent) = (Location { cell: self.cell, span: name.span }, Referent::Defined(self.defined));
        self.occurrences.push(Occurrence { location, kind, defines: true, referent: referent.clone() });
        referent
    }

    fn refer_by_label(&mut self, callee: &Name, argument: &Expr) {
        if let ExprKind::Equation(label, _) = &argument.kind
            && let ExprKind::Name(name, Meaning::Label) = &label.kind
            && let Some(referent) =
                self.parameters.get(&*canonical(&callee.text)).and_then(|all| all.get(&*canonical(name)))
        {
            let (location, referent) = (Location { cell: self.cell, span: label.span }, referent.clone());
            self.occurrences.push(Occurrence { location, kind: NameKind::Parameter, defines: false, referent });
        }
    }

    fn refer(&mut self, name: &str, mut span: Span, meaning: Meaning) {
        let given = || Referent::Given(canonical(name).into());
        let (referent, kind) = match meaning {
            Meaning::Binding => self.bindings.get(&*canonical(name)).cloned().unwrap_or((given(), NameKind::Variable)),
            Meaning::Local(at) => (self.locals.get(&at).cloned().unwrap_or_else(given), NameKind::Parameter),
            Meaning::Coordinate(index) | Meaning::Differential(index) => {
                if meaning == Meaning::Differential(index) {
                    // The coordinate is what follows the `d`.
                    span.start += name.chars().next().map_or(0, char::len_utf8);
                }
                (
                    self.coordinates.get(index).cloned().unwrap_or(Referent::DefaultCoordinate(index)),
                    NameKind::Coordinate,
                )
            }
            Meaning::T => (Referent::Given("t".into()), NameKind::Coordinate),
            Meaning::Builtin => {
                (function(&canonical(name)).map_or_else(given, |f| Referent::Given(f.name.into())), NameKind::Builtin)
            }
            Meaning::Unresolved | Meaning::Unknown | Meaning::Label | Meaning::Indeterminate => return,
        };
        self.occurrences.push(Occurrence {
            location: Location { cell: self.cell, span },
            kind,
            defines: false,
            referent,
        });
    }
}
