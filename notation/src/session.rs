//! Running whole texts, one after another, with the bindings kept between them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use algebroid_core::{Budget, Error};

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::environment::{Environment, Key};
use crate::eval::Solving;
use crate::functions::is_released;
use crate::limits;
use crate::object::{Evaluated, Object};
use crate::operations::explain;
use crate::syntax::{Span, Statement, StatementKind, TokenKind, canonical, parse, tokenize};

/// The state of a prompt, a notebook or a run. Cloning is cheap.
///
/// ```
/// use algebroid_notation::{Budget, Event, Session};
///
/// let (budget, mut shown) = (Budget::unlimited(), Vec::new());
/// let ran = Session::default().run("C = curve((t^4, t^6 + t^7)); v(y^2 - x^3)", &budget, &mut |event| {
///     if let Event::Result { result, .. } = event {
///         shown.push(result.text(&budget)?);
///     }
///     Ok(())
/// });
/// assert_eq!((ran, shown), (Ok(()), vec!["13".to_string()]));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Session {
    environment: Environment,
    /// Bindings that replace the next one of their name.
    overrides: Vec<Statement>,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A statement is about to run.
    Started {
        span: Span,
    },
    /// What an expression statement shows.
    Result {
        span: Span,
        result: &'a Evaluated,
    },
    Warning(&'a Diagnostic),
    /// A statement has succeeded, and `session` has its bindings.
    Finished {
        span: Span,
        session: &'a Session,
    },
}

type Report<'a> = &'a mut dyn FnMut(Event) -> Result<(), Error>;

fn bound_name(statement: &Statement) -> Option<std::borrow::Cow<'_, str>> {
    if let StatementKind::Bind { name, .. } = &statement.kind { Some(canonical(&name.text)) } else { None }
}

impl Session {
    pub(crate) fn within(environment: Environment) -> Session {
        Session { environment, ..Session::default() }
    }

    pub(crate) fn environment(&self) -> &Environment {
        &self.environment
    }

    /// Makes `binding`, such as `n = 3`, replace the first binding of its name in the next run. If that run has
    /// none, it comes before the first statement that needs the name. The error says why it is no binding.
    pub fn set(&mut self, binding: &str) -> Result<(), String> {
        match <[Statement; 1]>::try_from(parse(binding).statements) {
            Ok([Statement { kind: StatementKind::Broken { error, .. }, .. }]) => Err(error.message),
            Ok([statement]) if bound_name(&statement).is_some() => {
                self.overrides.retain(|earlier| bound_name(earlier) != bound_name(&statement));
                self.overrides.push(statement);
                Ok(())
            }
            _ => Err("expected one binding, as in `n=3`".into()),
        }
    }

    /// A binding given to [`Session::set`] whose name is nowhere in `source`, which is most likely a slip.
    pub fn unused_setting(&self, source: &str) -> Option<&str> {
        let tokens = if self.overrides.is_empty() { Vec::new() } else { tokenize(source) };
        let written = tokens.iter().filter(|token| token.kind == TokenKind::Name);
        let names: Vec<_> = written.map(|token| canonical(&source[token.span.range()])).collect();
        // One letter can also occur inside a name that is split.
        let is_split =
            |name: &str| name.chars().count() == 1 && names.iter().any(|n| n.contains(name) && !is_released(n));
        let is_unused =
            |binding: &&Statement| bound_name(binding).is_some_and(|name| !names.contains(&name) && !is_split(&name));
        self.overrides.iter().find(is_unused).map(|binding| &*binding.text)
    }

    /// Runs up to the first error. A statement that fails binds nothing, and a panic is an error like any other.
    /// An error from `report`, as when showing a result is stopped, is that statement's error.
    pub fn run(&mut self, source: &str, budget: &Budget, report: Report) -> Result<(), Diagnostic> {
        limits::with_room(limits::STACK_BYTES / 2, limits::STACK_BYTES, || {
            parse(source).statements.iter().try_for_each(|statement| self.run_statement(statement, budget, report))
        })
    }

    pub(crate) fn run_statement(
        &mut self,
        statement: &Statement,
        budget: &Budget,
        report: Report,
    ) -> Result<(), Diagnostic> {
        catch_unwind(AssertUnwindSafe(|| self.step(statement, budget, report))).unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            Err(Diagnostic::error(Code::Internal, statement.span, format!("a fault in Algebroid: {text}"))
                .with_help("earlier results stand; please report this with the program"))
        })
    }

    fn step(&mut self, statement: &Statement, budget: &Budget, report: Report) -> Result<(), Diagnostic> {
        let (span, coordinates) = (statement.span, self.environment.coordinates().clone());
        let mut tell = |event: Event| report(event).map_err(|error| explain(&error, span, &coordinates));
        tell(Event::Started { span })?;
        if !self.apply_overrides(statement, budget)? {
            let outcome = self.environment.execute_with(Solving::WhenNeeded, statement, budget);
            if let Some(error) = outcome.diagnostics.iter().find(|found| found.severity == Severity::Error) {
                return Err(error.clone());
            }
            outcome.diagnostics.iter().try_for_each(|warning| tell(Event::Warning(warning)))?;
            if let (StatementKind::Show(_), Some(result)) = (&statement.kind, &outcome.shown) {
                tell(Event::Result { span, result })?;
            }
            self.environment.apply(&outcome.effect);
        }
        if let StatementKind::Param(names) = &statement.kind {
            self.override_where(span, budget, |name| names.iter().any(|own| canonical(&own.text) == name))?;
        }
        tell(Event::Finished { span, session: self })
    }

    /// Runs the overrides that this statement binds or needs, and says whether one has replaced it.
    fn apply_overrides(&mut self, statement: &Statement, budget: &Budget) -> Result<bool, Diagnostic> {
        if self.overrides.is_empty() {
            return Ok(false);
        }
        let (own, resolved) = (bound_name(statement), self.environment.resolve(statement));
        // The name of a newer function was unknown to the first release, which then tried the overrides.
        let with_overrides = (resolved.newer_uses > 0).then(|| self.with_stand_ins().resolve(statement));
        let with_overrides = with_overrides.filter(|other| other.newer_uses < resolved.newer_uses);
        let lacks = |name: &str| {
            let key = Key::Name(name.into());
            resolved.diagnostics.iter().any(|found| found.code == Code::UnknownName) && resolved.reads.contains(&key)
                || with_overrides.as_ref().is_some_and(|other| other.reads.contains(&key))
        };
        let is_own = |name: &str| own.as_deref() == Some(name);
        let replaced = self.overrides.iter().filter_map(bound_name).any(|name| is_own(&name) && !lacks(&name));
        self.override_where(statement.span, budget, |name| is_own(name) || lacks(name))?;
        Ok(replaced)
    }

    /// The environment with some number for each name that is still to be overridden.
    fn with_stand_ins(&self) -> Environment {
        let number = Evaluated::exact(Object::Integer(0), self.environment.coordinates());
        let names = self.overrides.iter().filter_map(bound_name);
        names.fold(self.environment.clone(), |environment, name| environment.with(&name, number.clone()))
    }

    fn override_where(&mut self, span: Span, budget: &Budget, is_due: impl Fn(&str) -> bool) -> Result<(), Diagnostic> {
        let due = self.overrides.extract_if(.., |binding| bound_name(binding).is_some_and(|name| is_due(&name)));
        for binding in due {
            let outcome = self.environment.execute(&binding, budget);
            if let Some(error) = outcome.diagnostics.into_iter().find(|found| found.severity == Severity::Error) {
                let message = format!("in `--set {}`: {}", binding.text, error.message);
                return Err(Diagnostic { message, span, fixes: Vec::new(), ..error });
            }
            self.environment.apply(&outcome.effect);
        }
        Ok(())
    }
}
