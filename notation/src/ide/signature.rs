//! The signature of the call that is being typed.

use std::ops::Range;

use super::analysis::Analysis;
use super::place::Place;
use crate::functions::function;
use crate::object::Object;
use crate::syntax::{Bracket, Span, StatementKind, TokenKind, canonical};

#[derive(Debug, PartialEq)]
pub struct SignatureHelp {
    pub signatures: Vec<Signature>,
    pub active: usize,
    /// Markdown.
    pub documentation: String,
}

#[derive(Debug, PartialEq)]
pub struct Signature {
    pub label: String,
    /// Where each parameter is in the label.
    pub parameters: Vec<Range<usize>>,
    pub active: usize,
}

impl Analysis {
    pub fn signature_help(&self, place: Place) -> Option<SignatureHelp> {
        let (index, calls) = self.open_calls(place);
        calls.into_iter().rev().find_map(|(callee, argument)| {
            let name = canonical(&self.cells[place.cell][callee.range()]);
            let (labels, documentation) = match self.user_parameters(index, &name) {
                Some(parameters) => (vec![format!("{name}({})", parameters.join(", "))], ""),
                None => {
                    function(&name).map(|f| (f.signatures.iter().map(|s| s.to_string()).collect(), f.definition))?
                }
            };
            let signatures: Vec<_> = labels.into_iter().map(|label| signature(label, argument)).collect();
            let active = signatures.iter().position(|s| s.active < s.parameters.len()).unwrap_or(0);
            Some(SignatureHelp { signatures, active, documentation: documentation.into() })
        })
    }

    /// The step at a place, and each `name(` that is open there, outermost first, with the argument reached.
    pub(super) fn open_calls(&self, place: Place) -> (usize, Vec<(Span, usize)>) {
        let (index, tokens) = self.typed(place);
        let mut open: Vec<(Option<Span>, usize)> = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            match token.kind {
                TokenKind::Open(bracket) => {
                    let callee = tokens[..at].last().filter(|t| t.kind == TokenKind::Name && bracket == Bracket::Round);
                    open.push((callee.map(|token| token.span), 0));
                }
                TokenKind::Close(_) => drop(open.pop()),
                TokenKind::Comma => open.last_mut().into_iter().for_each(|(_, argument)| *argument += 1),
                _ => {}
            }
        }
        (index, open.into_iter().filter_map(|(callee, argument)| Some((callee?, argument))).collect())
    }

    fn user_parameters(&self, index: usize, name: &str) -> Option<Vec<String>> {
        let binds = |step: &&super::step::Step| step.declared().0.iter().any(|n| canonical(&n.text) == name);
        match self.steps()[..index].iter().rfind(binds).map(|step| &step.statement().kind) {
            Some(StatementKind::Define { parameters, .. }) => {
                Some(parameters.iter().map(|p| p.text.to_string()).collect())
            }
            Some(_) => None,
            None => match &self.base.get(name)?.object {
                Object::Function(closure) => Some(closure.parameters.iter().map(|p| p.text.to_string()).collect()),
                _ => None,
            },
        }
    }
}

fn signature(label: String, argument: usize) -> Signature {
    let (mut parameters, mut depth, mut start) = (Vec::new(), 0, 0);
    for (at, character) in label.char_indices() {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        if (character, depth) == ('(', 1) {
            start = at + 1;
        } else if [(',', 1), (')', 0)].contains(&(character, depth)) {
            let parameter = label[start..at].trim_start();
            parameters.extend((!parameter.is_empty()).then_some(at - parameter.len()..at));
            start = at + 1;
        }
    }
    // A `…` takes all the arguments that the parameters before it do not.
    let rest = parameters.iter().position(|range| &label[range.clone()] == "…");
    Signature { active: rest.map_or(argument, |rest| argument.min(rest)), label, parameters }
}
