//! Why an evaluation stopped, before and after it is known where.

use algebroid_core::{Error, Undefined};

use super::explain;
use crate::diagnostic::{Code, Diagnostic};
use crate::object::{Coordinates, Object};
use crate::syntax::Span;

pub(crate) type Fallible<T> = Result<T, Failure>;

/// The innermost place that claims a failure keeps it.
#[derive(Debug)]
pub(crate) struct Failure(Box<Details>);

#[derive(Debug)]
struct Details {
    cause: Result<Diagnostic, Error>,
    span: Option<Span>,
    help: Option<String>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure(Box::new(Details { cause: Err(error), span: None, help: None }))
    }
}

impl From<Undefined> for Failure {
    fn from(why: Undefined) -> Failure {
        Error::from(why).into()
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure(Box::new(Details { span: Some(diagnostic.span), cause: Ok(diagnostic), help: None }))
    }
}

impl Failure {
    pub fn new(code: Code, message: impl Into<String>) -> Failure {
        let cause = Ok(Diagnostic::error(code, Span::default(), message));
        Failure(Box::new(Details { cause, span: None, help: None }))
    }

    pub fn wrong_type(message: impl Into<String>) -> Failure {
        Failure::new(Code::WrongType, message)
    }

    pub fn expected(what: &str, found: &Object) -> Failure {
        Failure::wrong_type(format!("expected {what}, found {}", found.described())).with_cure_for(found)
    }

    pub fn withheld() -> Failure {
        Failure::new(Code::Withheld, "this needs the result of an earlier statement that has none")
    }

    /// A fixed limit of the notation.
    pub fn limit(what: String, cure: &str) -> Failure {
        Failure::new(Code::Limit, what + ", which is the limit").with_help(format!("the limit is fixed: {cure}"))
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Failure {
        self.0.help = Some(help.into());
        self
    }

    /// Help for objects that are often used by mistake where they do not fit.
    pub fn with_cure_for(self, found: &Object) -> Failure {
        match found {
            Object::Builtin(function) => self.with_help(format!("call it, as in {}", function.usage())),
            Object::Function(closure) => self.with_help(format!("call it, as in `{}`", closure.signature())),
            Object::Series(_) => {
                self.with_help("only the first terms of the series are known; compute before `pullback`")
            }
            _ => self,
        }
    }

    /// What the algebra found wrong with the question, if that is the cause.
    pub fn undefined(&self) -> Option<&Undefined> {
        if let Err(Error::Undefined(why)) = &self.0.cause { Some(why) } else { None }
    }

    pub fn at(mut self, span: Span) -> Failure {
        self.0.span.get_or_insert(span);
        self
    }

    pub fn unplaced(mut self) -> Failure {
        self.0.span = None;
        self
    }

    pub fn placed(self, fallback: Span, coordinates: &Coordinates) -> Diagnostic {
        let Details { cause, span, help } = *self.0;
        let span = span.unwrap_or(fallback);
        let diagnostic = cause.unwrap_or_else(|error| explain(&error, span, coordinates));
        Diagnostic { span, help: help.or(diagnostic.help), ..diagnostic }
    }
}
