//! Executing one statement. This changes nothing: the outcome says what to change.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use algebroid_core::{Arithmetic, Budget, Certainty, Expression, Number, Undefined, Variable};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::evaluator::Evaluator;
use crate::diagnostic::{Code, Diagnostic, Severity, quoted, shortened};
use crate::environment::{Effect, Environment, Key, Slot};
use crate::functions::implied_curve;
use crate::limits;
use crate::object::{Closure, Coordinates, Evaluated, Object};
use crate::operations::{Context, Failure, Fallible, Tally};
use crate::syntax::{Expr, ExprKind, Name, Statement, StatementKind, canonical};

#[derive(Clone, Debug)]
pub struct Outcome {
    /// All that the outcome depends on, failed look-ups included.
    pub reads: Vec<Key>,
    /// Empty if the statement failed.
    pub effect: Effect,
    /// The result of an expression statement, or the value of a binding.
    pub shown: Option<Evaluated>,
    /// Warnings, and either every unknown name or the one error of the evaluation.
    pub diagnostics: Vec<Diagnostic>,
}

impl Outcome {
    pub fn failed(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// When the branches of a curve that is bound to a name are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solving {
    Now,
    WhenNeeded,
}

type Changes = Vec<(Key, Slot)>;

fn key(name: &Name) -> Key {
    Key::Name(canonical(&name.text).into())
}

impl Environment {
    /// A curve that the statement binds has its branches, which an editor wants ready for its hovers.
    pub fn execute(&self, statement: &Statement, budget: &Budget) -> Outcome {
        self.execute_with(Solving::Now, statement, budget)
    }

    pub(crate) fn execute_with(&self, solving: Solving, statement: &Statement, budget: &Budget) -> Outcome {
        let resolved = self.resolve(statement);
        let mut outcome = Outcome {
            reads: resolved.reads,
            effect: Effect::default(),
            shown: None,
            diagnostics: resolved.diagnostics,
        };
        if !outcome.failed() {
            let tally = Tally::default();
            let context = Context { environment: self, budget, tally: &tally };
            match Evaluator::new(context).statement(&resolved.statement, solving) {
                Ok((changes, shown)) => {
                    (outcome.effect, outcome.shown) = (Effect::new(changes), shown);
                    outcome.diagnostics.extend(unproved_claim(statement, context.certainty()));
                }
                Err(failure) => outcome.diagnostics.push(failure.placed(statement.span, self.coordinates())),
            }
            outcome.reads.push(Key::Setting);
            outcome.reads.extend(tally.read_curve.load(Relaxed).then_some(Key::Curve));
        }
        outcome
    }
}

/// An `assert` has no result that could carry the mark, and its silence would pass for a proof.
fn unproved_claim(statement: &Statement, certainty: Certainty) -> Option<Diagnostic> {
    let (StatementKind::Assert(claim), Certainty::Probable) = (&statement.kind, certainty) else { return None };
    let note =
        Diagnostic::error(Code::Assertion, claim.span, "this holds, but rests on a result that is only probable");
    Some(Diagnostic { severity: Severity::Note, ..note })
}

fn bind(name: Arc<str>, value: &Evaluated) -> Changes {
    let current = matches!(value.object, Object::Curve(_) | Object::Unsolved(_))
        .then(|| (Key::Curve, Slot::Curve(value.clone(), Some(name.clone()))));
    [(Key::Name(name), Slot::Binding(value.clone()))].into_iter().chain(current).collect()
}

impl Evaluator<'_> {
    fn statement(&mut self, statement: &Statement, solving: Solving) -> Fallible<(Changes, Option<Evaluated>)> {
        let (context, environment) = (self.context, self.context.environment);
        context.budget.check()?;
        if environment.is_withheld(&Key::Setting) && !matches!(statement.kind, StatementKind::Field(_)) {
            return Err(Failure::withheld());
        }
        let changes = match &statement.kind {
            StatementKind::Show(expr) => return Ok((Vec::new(), Some(context.result(self.evaluate(expr)?)))),
            StatementKind::Bind { name, value } => {
                let value = context.result(match &value.kind {
                    ExprKind::Name(text, meaning) => {
                        self.name(text, *meaning).map_err(|failure| failure.at(value.span))?
                    }
                    _ if solving == Solving::WhenNeeded => self.unsolved(value)?,
                    _ => self.evaluate(value)?,
                });
                return Ok((bind(canonical(&name.text).into(), &value), Some(value)));
            }
            StatementKind::Define { name, parameters, body } => {
                let closure = Closure::new(name, parameters, body, &statement.text, environment)?;
                vec![(key(name), Slot::Binding(context.result(Object::Function(closure.into()))))]
            }
            StatementKind::Use(expr) => match implied_curve(context, self.evaluate(expr)?, expr.span)? {
                curve @ Object::Curve(_) => {
                    let name =
                        if let ExprKind::Name(text, _) = &expr.kind { Some(canonical(text).into()) } else { None };
                    vec![(Key::Curve, Slot::Curve(context.result(curve), name))]
                }
                other => return Err(Failure::expected("a curve", &other).at(expr.span)),
            },
            StatementKind::Assert(claim) => self.assert(claim, statement).map(|()| Vec::new())?,
            StatementKind::Coords(names) => coordinates(names)?,
            StatementKind::Field(characteristic) => {
                let p = characteristic.as_ref().map_or(Ok(0), |expr| self.characteristic(expr))?;
                // The field before it, however uncertain, has no bearing on this one.
                let setting = environment.setting().0.with_characteristic(p)?;
                vec![(Key::Setting, Slot::Setting(setting, Some(context.result(Number::from(BigInt::from(p)).into()))))]
            }
            StatementKind::Arithmetic { modular } => {
                let arithmetic = if *modular { Arithmetic::Modular } else { Arithmetic::Exact };
                let (setting, origin) = environment.setting();
                vec![(Key::Setting, Slot::Setting(setting.with_arithmetic(arithmetic), origin.cloned()))]
            }
            StatementKind::Param(names) => {
                let parameter = |name: &Name| Expression::from(Variable::Parameter(canonical(&name.text).into()));
                names.iter().map(|name| (key(name), Slot::Binding(context.result(parameter(name).into())))).collect()
            }
            StatementKind::Broken { error, .. } => return Err(error.clone().into()),
        };
        Ok((changes, None))
    }

    fn characteristic(&mut self, expr: &Expr) -> Fallible<u64> {
        let object = self.evaluate(expr)?;
        let n = object.as_integer().ok_or_else(|| Failure::expected("a prime", &object).at(expr.span))?;
        let is_prime = |p: &u64| *p > 0 && algebroid_core::Setting::default().with_characteristic(*p).is_ok();
        n.to_u64().filter(is_prime).ok_or_else(|| {
            let failure = Failure::from(Undefined::NotPrime).at(expr.span);
            let mut roots = n
                .to_u64()
                .into_iter()
                .flat_map(|q| (2..64).map(move |k| (q, k, (q as f64).powf(1.0 / f64::from(k)).round() as u64)));
            match roots.find(|(q, k, p)| p.checked_pow(*k) == Some(*q) && is_prime(p)) {
                Some((.., p)) => failure.with_help(format!(
                    "results are about the algebraic closure, so `field GF({p})` covers this field"
                )),
                None => failure,
            }
        })
    }

    fn assert(&mut self, claim: &Expr, statement: &Statement) -> Fallible<()> {
        let failure = |span, details: String| {
            let message = format!("{} is false{details}", quoted(statement.slice(span)));
            Err(Failure::new(Code::Assertion, message).at(span))
        };
        match &claim.kind {
            ExprKind::Group(inner) => self.assert(inner, statement),
            ExprKind::Chain(_, links) if links[0].operator == crate::syntax::Operator::And => {
                claim.children().into_iter().try_for_each(|part| self.assert(part, statement))
            }
            ExprKind::Chain(first, links) if links[0].operator.is_comparison() => {
                let Some([(left, from), (right, to)]) = self.first_false(first, links)? else { return Ok(()) };
                failure(
                    from.to(to),
                    format!(": the left side is {}, the right side is {}", self.side(left), self.side(right)),
                )
            }
            _ if self.truth(claim)? => Ok(()),
            _ if self.context.certainty() == Certainty::Probable => failure(claim.span, " (probable)".into()),
            _ => failure(claim.span, String::new()),
        }
    }

    /// A value set whose generators are out of reach is only named.
    fn side(&self, object: Object) -> String {
        let soon = algebroid_core::Instant::now() + std::time::Duration::from_secs(5);
        let (kind, budget) = (object.described(), self.context.budget.clone().with_deadline(soon));
        let text = self.context.result(object).text(&budget);
        text.map_or(kind, |text| {
            text.split_once("  # ").map_or_else(
                || shortened(&text, 600),
                |(value, remarks)| format!("{} ({remarks})", shortened(value, 600)),
            )
        })
    }
}

/// The new names no longer stand for what they were bound to.
fn coordinates(names: &[Name]) -> Fallible<Changes> {
    if names.len() > limits::COORDINATES {
        return Err(Failure::limit(
            format!("there are more than {} coordinates", limits::COORDINATES),
            "project the curve",
        ));
    }
    if let Some(name) = names.iter().find(|name| canonical(&name.text) == "t") {
        return Err(
            Failure::wrong_type("`t` is the variable of parametrizations, and cannot be a coordinate").at(name.span)
        );
    }
    let declared = Coordinates::declare(names.iter().map(|name| canonical(&name.text).into()).collect());
    Ok(names
        .iter()
        .map(|name| (key(name), Slot::Removed))
        .chain([(Key::Coordinates, Slot::Coordinates(declared))])
        .collect())
}
