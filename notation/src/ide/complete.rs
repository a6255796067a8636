//! The words that can be typed at a place.

use std::collections::HashSet;
use std::ops::Range;
use std::time::Duration;

use algebroid_core::Budget;

use super::analysis::{Analysis, tokens_in};
use super::evaluator::Evaluator;
use super::limits::Limits;
use super::names::NameKind;
use super::place::Place;
use crate::diagnostic::shortened;
use crate::functions::functions;
use crate::limits::with_memory_limit;
use crate::object::Object;
use crate::session::Session;
use crate::syntax::{KEYWORDS, Keyword, Span, StatementKind, Token, TokenKind, canonical, parse};

const MOST_ITEMS: usize = 300;
/// For finding the record whose fields are asked for.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Debug, Default, PartialEq)]
pub struct Completions {
    /// What an item replaces.
    pub range: Range<usize>,
    /// Those that begin as the replaced text does, the most local first.
    pub items: Vec<Completion>,
    pub is_partial: bool,
}

#[derive(Debug, PartialEq)]
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    pub detail: String,
    /// Markdown.
    pub documentation: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Function,
    Variable,
    Curve,
    Coordinate,
    Keyword,
    Field,
}

impl CompletionKind {
    pub fn name(self) -> &'static str {
        match self {
            CompletionKind::Function => "function",
            CompletionKind::Variable => "variable",
            CompletionKind::Curve => "curve",
            CompletionKind::Coordinate => "coordinate",
            CompletionKind::Keyword => "keyword",
            CompletionKind::Field => "field",
        }
    }
}

/// Completes at a byte offset of code that has not yet run in the session.
pub fn complete(session: &Session, code: &str, offset: usize) -> Completions {
    let (analysis, place) = Analysis::of_cell(session.environment(), code, offset);
    analysis.complete(place)
}

struct Collector<'a> {
    prefix: &'a str,
    seen: HashSet<(String, bool)>,
    items: Vec<Completion>,
}

impl Collector<'_> {
    /// A function and a value may share a name; otherwise the first of a name hides the rest.
    fn add(&mut self, label: &str, kind: CompletionKind, detail: &str, documentation: &str) {
        if self.items.len() < MOST_ITEMS
            && label.starts_with(self.prefix)
            && self.seen.insert((label.into(), kind == CompletionKind::Function))
        {
            let (detail, documentation) = (shortened(detail, 60), documentation.into());
            self.items.push(Completion { label: label.into(), kind, detail, documentation });
        }
    }

    fn keywords(&mut self, words: &[&str]) {
        words.iter().for_each(|word| self.add(word, CompletionKind::Keyword, "keyword", ""));
    }
}

impl Analysis {
    pub fn complete(&self, place: Place) -> Completions {
        let text = &self.cells[place.cell];
        let (index, mut tokens) = self.typed(place);
        let is_word = |token: &mut Token| {
            token.span.end == place.offset
                && token.kind != TokenKind::Comment
                && text[token.span.range()].starts_with(|c: char| c.is_alphabetic() || c == '_')
        };
        let range = tokens.pop_if(is_word).map_or(place.offset, |token| token.span.start)..place.offset;
        let prefix = canonical(&text[range.clone()]);
        let mut found = Collector { prefix: &prefix, seen: HashSet::new(), items: Vec::new() };
        let line = text[..place.offset].rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let last_of_line = tokens_in(text, Span::new(line, place.offset)).last().map(|token| token.kind);
        match tokens.last().map(|token| token.kind) {
            _ if matches!(last_of_line, Some(TokenKind::Comment | TokenKind::Invalid)) => {}
            Some(TokenKind::DotDot) if prefix.is_empty() => {}
            Some(TokenKind::Dot) => self.fields(index, text, &tokens[..tokens.len() - 1], &mut found),
            Some(TokenKind::Keyword(Keyword::Field)) => found.keywords(&["QQ", "GF"]),
            Some(TokenKind::Keyword(Keyword::Arithmetic)) => found.keywords(&["exact", "modular"]),
            // New names are being chosen.
            _ if matches!(
                tokens.first().map(|t| t.kind),
                Some(TokenKind::Keyword(Keyword::Coords | Keyword::Param))
            ) => {}
            previous => {
                if previous.is_some() {
                    self.locals(index, &mut found);
                }
                self.globals(index, &mut found);
                let starts_statement = |word: &str| matches!(crate::syntax::tokenize(word)[0].kind, TokenKind::Keyword(k) if k.starts_statement());
                found.keywords(
                    &KEYWORDS
                        .iter()
                        .copied()
                        .filter(|word| starts_statement(word) == previous.is_none())
                        .collect::<Vec<_>>(),
                );
            }
        }
        Completions { range, is_partial: found.items.len() == MOST_ITEMS, items: found.items }
    }

    /// From tokens, since a statement that is being typed seldom parses.
    fn locals(&self, index: usize, found: &mut Collector) {
        let step = &self.steps()[index];
        let (text, tokens) = (&self.cells[step.cell], tokens_in(&self.cells[step.cell], step.span));
        let defines =
            matches!(step.parsed.kind, StatementKind::Define { .. } | StatementKind::Broken { binds: Some(_), .. });
        let mut declaring = defines;
        for token in &tokens[1..] {
            match token.kind {
                TokenKind::Keyword(Keyword::For) => declaring = true,
                TokenKind::Name if declaring => {
                    found.add(&text[token.span.range()], CompletionKind::Variable, "local", "")
                }
                TokenKind::Comma | TokenKind::Open(_) => {}
                _ => declaring = false,
            }
        }
    }

    fn globals(&self, index: usize, found: &mut Collector) {
        let mut coordinates = None;
        for step in self.steps()[..index].iter().rev() {
            let (names, kind) = step.declared();
            let names = names.iter().map(|name| canonical(&name.text).into_owned());
            let kind = match kind {
                NameKind::Coordinate => {
                    coordinates.get_or_insert_with(|| names.collect::<Vec<_>>());
                    continue;
                }
                NameKind::Function => CompletionKind::Function,
                NameKind::Curve => CompletionKind::Curve,
                _ => CompletionKind::Variable,
            };
            names.for_each(|name| found.add(&name, kind, &step.parsed.text, ""));
        }
        let mut bindings: Vec<_> = self.base.bindings().collect();
        bindings.sort_by_key(|(name, _)| *name);
        for (name, bound) in bindings {
            let kind = match bound.object {
                Object::Function(_) | Object::Builtin(_) => CompletionKind::Function,
                Object::Curve(_) | Object::Unsolved(_) => CompletionKind::Curve,
                _ => CompletionKind::Variable,
            };
            found.add(name, kind, bound.object.type_name(), "");
        }
        let coordinates =
            coordinates.unwrap_or_else(|| self.base.coordinates().names().iter().map(|n| n.to_string()).collect());
        coordinates.iter().for_each(|name| found.add(name, CompletionKind::Coordinate, "coordinate", ""));
        found.add("t", CompletionKind::Coordinate, "the parameter of a branch", "");
        coordinates
            .iter()
            .for_each(|name| found.add(&format!("d{name}"), CompletionKind::Coordinate, "differential", ""));
        let mut builtins: Vec<_> =
            functions().flat_map(|f| [&f.name].into_iter().chain(f.aliases).map(move |name| (*name, f))).collect();
        builtins.sort_by_key(|(name, _)| *name);
        for (name, function) in builtins {
            found.add(name, CompletionKind::Function, function.signatures[0], function.definition);
        }
    }

    /// Those of the record that the last of `tokens` spell, such as `strata(I)[2]`.
    fn fields(&self, index: usize, text: &str, tokens: &[Token], found: &mut Collector) {
        let (mut start, mut depth) = (tokens.len(), 0_usize);
        while let Some(token) = tokens[..start].last() {
            let follows_word = tokens.get(start).is_some_and(|next| next.kind == TokenKind::Name);
            match token.kind {
                TokenKind::Dot => {}
                _ if depth == 0 && follows_word => break,
                TokenKind::Close(_) => depth += 1,
                TokenKind::Open(_) if depth > 0 => depth -= 1,
                kind if depth == 0 && kind != TokenKind::Name => break,
                _ => {}
            }
            start -= 1;
        }
        let (Some(first), Some(last)) = (tokens.get(start), tokens.last()) else { return };
        let Some(owner) = parse(&text[first.span.to(last.span).range()]).statements.pop() else { return };
        let budget = with_memory_limit(Budget::unlimited(), Limits::default().memory);
        let mut evaluator = Evaluator::new(&self.cache, budget.clone(), PATIENCE);
        let environment = evaluator.environment_for(self, index, &owner);
        if let Some(Object::Record(record)) =
            environment.execute(&owner, &budget.with_deadline(evaluator.until)).shown.map(|r| r.object)
        {
            record
                .all_fields()
                .iter()
                .for_each(|(name, value)| found.add(name, CompletionKind::Field, value.type_name(), ""));
        }
    }
}
