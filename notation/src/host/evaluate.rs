//! Evaluating one call, in a scope of its own.

use algebroid_core::{Budget, Certainty};
use serde_json::Value as Json;

use super::export;
use super::held::{Held, Store};
use super::scope::{Scope, inheritance};
use super::wire::{Reply, malformed};
use super::writer::{Refused, Writer};
use crate::diagnostic::{Code, Diagnostic, Severity, quoted};
use crate::session::{Event, Session};
use crate::span::Span;

/// The call is run as a binding, so that a curve puts off the same work as in a program.
const RESULT: &str = "_";
const BINDING: &str = "_ = ";

pub(super) struct Request<'a> {
    pub objects: &'a [Held],
    pub budget: &'a Budget,
}

impl Request<'_> {
    pub fn evaluate(&self, wanted: &str, tree: &Json, options: &Json, store: &mut Store) -> Result<Reply, Diagnostic> {
        let held = match self.value(tree, options) {
            Ok(held) => held,
            Err(Refused(error, source)) => return Ok(Reply::failed(&error, &source)),
        };
        let outcome = export::result(wanted, &held, store, self.budget);
        let outcome = outcome.map_err(|failure| failure.placed(Span::default(), &held.value.coordinates))?;
        Ok(Reply::of(outcome))
    }

    pub fn value(&self, tree: &Json, options: &Json) -> Result<Held, Refused> {
        let mut writer = Writer::new(self.objects, BINDING);
        writer.argument(tree)?;
        let inherited = inheritance(&writer.used);
        let mut scope = Scope::new(options, &writer.used, &inherited, self.budget)?;
        scope.admit(&writer.symbols, !inherited.of_curves.is_empty())?;
        writer.bindings.into_iter().for_each(|(name, value)| scope.bind(&name, value));

        let mut session = Session::within(scope.environment);
        // The one warning that a call can get is that its function was read as a product of parameters.
        let mut misread = None;
        let ran = session.run(&writer.text, self.budget, &mut |event| {
            if let Event::Warning(warning @ Diagnostic { code: Code::Shadowing, .. }) = event {
                misread = Some(Diagnostic { severity: Severity::Error, code: Code::Syntax, ..warning.clone() });
            }
            Ok(())
        });
        if let Some(error) = misread.or(ran.err()) {
            return Err(Refused(for_a_call(error, &scope.assumed).into(), writer.text[BINDING.len()..].into()));
        }
        let environment = session.environment();
        let mut value = environment.get(RESULT).ok_or_else(malformed)?.clone();
        if options.get("probable").is_some() {
            value.certainty = Certainty::Probable;
        }
        value.generic |= options.get("generic").is_some();
        Ok(Held { value, made_in: environment.setting().0.characteristic() })
    }
}

/// The error at its place in the call, with help that suits a caller who writes no statements.
fn for_a_call(error: Diagnostic, assumed: &[String]) -> Diagnostic {
    let shifted = |offset: usize| offset.saturating_sub(BINDING.len());
    let error = Diagnostic { span: Span::new(shifted(error.span.start), shifted(error.span.end)), ..error };
    match error.code {
        Code::NoCurve => Diagnostic { message: "this needs a curve".into(), ..error }
            .with_help("no curve is current between calls: give it as an argument"),
        Code::UnknownName if error.fixes.is_empty() && error.message.ends_with("is not defined") => {
            error.with_help("declare a parameter with `param=`, or name the coordinates with `coords=`")
        }
        Code::NotACurve | Code::NotAtOrigin | Code::WrongType if !assumed.is_empty() && error.help.is_none() => {
            let symbols = quoted(&assumed.join(", "));
            error.with_help(format!("the parameters are {symbols}: use `t`, or name the coordinates with `coords=`"))
        }
        _ => error,
    }
}
