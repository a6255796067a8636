//! Defining and calling the functions of users.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::evaluator::Evaluator;
use crate::diagnostic::{Code, Diagnostic, counted, quoted};
use crate::environment::Environment;
use crate::functions::Argument;
use crate::limits;
use crate::object::{Closure, Object};
use crate::operations::{Failure, Fallible};
use crate::resolve::variable;
use crate::syntax::{Expr, ExprKind, Meaning, Name, canonical};

impl Closure {
    pub(super) fn new(
        name: &Name,
        parameters: &[Name],
        body: &Expr,
        text: &Arc<str>,
        environment: &Environment,
    ) -> Fallible<Closure> {
        let (mut captured, mut depth, mut calls) = (BTreeMap::new(), 1, 1_u64);
        for part in body.descendants() {
            let (ExprKind::Name(text, Meaning::Binding)
            | ExprKind::Call { callee: Name { text, .. }, meaning: Meaning::Binding, .. }) = &part.kind
            else {
                continue;
            };
            let bound = environment.get(text).ok_or_else(Failure::withheld)?;
            depth = depth.max(bound.object.extent().depth + 1);
            if let Object::Function(callee) = &bound.object {
                calls = calls.saturating_add(callee.calls);
            }
            captured.insert(canonical(text).into(), bound.clone());
        }
        if depth > limits::NESTING {
            let what = format!("functions rest on functions more than {} levels deep", limits::NESTING);
            return Err(Failure::limit(what, "bind intermediate results to names"));
        }
        let (name, parameters, coordinates) =
            (name.text.clone(), parameters.to_vec(), environment.coordinates().clone());
        Ok(Closure { name, parameters, text: text.clone(), body: body.clone(), captured, coordinates, depth, calls })
    }
}

impl Evaluator<'_> {
    /// A function whose parameters are coordinates also stands for its polynomial.
    pub fn polynomial_of(&self, closure: Arc<Closure>) -> Fallible<Object> {
        let meaning = |name: &Name| variable(&canonical(&name.text), &closure.coordinates);
        let variables = closure.parameters.iter().map(|name| self.name(&name.text, meaning(name)?).ok());
        match variables.collect::<Option<Vec<_>>>().filter(|variables| !variables.is_empty()) {
            Some(variables) => self.enter(&closure, variables),
            None => Ok(Object::Function(closure)),
        }
    }

    pub fn apply(&self, closure: &Closure, arguments: Vec<Argument>) -> Fallible<Object> {
        let mut values = vec![None; closure.parameters.len()];
        if arguments.len() != values.len() {
            let takes = counted(values.len(), "argument", "arguments");
            return Err(Failure::wrong_type(format!(
                "{} takes {takes}, not {}",
                quoted(&closure.signature()),
                arguments.len()
            )));
        }
        for (position, argument) in arguments.into_iter().enumerate() {
            let named =
                |label: &Name| closure.parameters.iter().position(|p| canonical(&p.text) == canonical(&label.text));
            let place = argument.label.as_ref().map_or(Some(position), named).filter(|_| argument.left.is_none());
            let Some(place) = place.filter(|&place| values[place].is_none()) else {
                let message = format!("{} has no parameter left for this argument", quoted(&closure.signature()));
                return Err(Failure::wrong_type(message).at(argument.span));
            };
            values[place] = Some(argument.object);
        }
        self.enter(closure, values.into_iter().flatten().collect())
    }

    fn enter(&self, closure: &Closure, values: Vec<Object>) -> Fallible<Object> {
        self.context.spend(1, closure.calls)?;
        let locals = closure.parameters.iter().map(|name| name.span).zip(values).collect();
        let mut inside = Evaluator { closure: Some(closure), locals, ..*self };
        // The body may lie in another cell, so its errors are shown at the call.
        inside.evaluate(&closure.body).map_err(|failure| {
            let Diagnostic { code, message, help, .. } =
                failure.placed(closure.body.span, self.context.environment.coordinates());
            let is_located =
                message.starts_with("in `") || matches!(code, Code::Interrupted | Code::Timeout | Code::Limit);
            let failure = Failure::new(
                code,
                if is_located { message } else { format!("in {}: {message}", quoted(&closure.name)) },
            );
            help.into_iter().fold(failure, Failure::with_help)
        })
    }
}
