//! One version of a program, parsed when first asked.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::cache::Cache;
use super::dependencies::writes;
use super::limits::Limits;
use super::names::{Names, Occurrence};
use super::place::Place;
use super::step::Step;
use crate::environment::Environment;
use crate::syntax::{Span, Token, TokenKind, is_incomplete, tokenize};

/// The bytes that tokens, trees and names can take for each letter or sign. Digits and spaces take far less.
const MEMORY_FOR_A_SYMBOL: u64 = 1280;

/// A program of cells, each of which sees those above it. A file is one cell.
pub struct Analysis {
    pub(super) cells: Vec<Arc<str>>,
    /// What is bound before the first cell.
    pub(super) base: Environment,
    pub(super) cache: Cache,
    is_too_long: bool,
    steps: OnceLock<Vec<Step>>,
    names: OnceLock<Names>,
}

impl Analysis {
    pub fn new(cells: Vec<Arc<str>>, cache: Cache) -> Analysis {
        Analysis {
            cells,
            base: Environment::default(),
            cache,
            is_too_long: false,
            steps: OnceLock::new(),
            names: OnceLock::new(),
        }
    }

    /// Leaves the text unread if its tree might not fit in memory. Its one diagnostic then says so.
    pub fn within(self, limits: Limits) -> Analysis {
        let cost = |byte: u8| {
            if byte == b' ' || byte.is_ascii_digit() { MEMORY_FOR_A_SYMBOL / 16 } else { MEMORY_FOR_A_SYMBOL }
        };
        let needed: u64 = self.cells.iter().flat_map(|cell| cell.bytes()).map(cost).sum();
        Analysis { is_too_long: needed > limits.memory as u64, ..self }
    }

    pub fn is_too_long(&self) -> bool {
        self.is_too_long
    }

    /// A cell that is about to run in a live session, and the place nearest to `offset` in it.
    pub(super) fn of_cell(base: &Environment, code: &str, offset: usize) -> (Analysis, Place) {
        let offset = (0..=offset.min(code.len())).rfind(|&at| code.is_char_boundary(at)).unwrap_or(0);
        (
            Analysis { base: base.clone(), ..Analysis::new(vec![code.into()], Cache::default()) },
            Place { cell: 0, offset },
        )
    }

    pub(super) fn steps(&self) -> &[Step] {
        self.steps.get_or_init(|| {
            let cells = self.cache.parse(&self.cells);
            let statements = cells
                .iter()
                .enumerate()
                .flat_map(|(cell, parsed)| parsed.statements.iter().map(move |entry| (cell, entry)));
            let writes = writes(&self.base, statements.clone().map(|(_, (_, parsed))| &**parsed));
            statements
                .zip(writes)
                .map(|((cell, (span, parsed)), writes)| Step::new(cell, *span, parsed.clone(), writes))
                .collect()
        })
    }

    pub(super) fn index(&self) -> &Names {
        self.names.get_or_init(|| Names::of(&self.base, self.steps()))
    }

    pub fn names(&self, cell: usize) -> impl Iterator<Item = &Occurrence> {
        let all = &self.index().occurrences;
        let first = all.partition_point(|occurrence| occurrence.location.cell < cell);
        all[first..].iter().take_while(move |occurrence| occurrence.location.cell == cell)
    }

    /// All occurrences of what is named at a place, its definition included.
    pub fn occurrences(&self, place: Place) -> Vec<&Occurrence> {
        let Some(named) = self.index().at(place) else { return Vec::new() };
        self.index().occurrences.iter().filter(|occurrence| occurrence.referent == named.referent).collect()
    }

    /// The number of steps that end before a place. The next one is the step there, if there is one.
    pub(super) fn steps_before(&self, place: Place) -> usize {
        self.steps().partition_point(|step| Place { cell: step.cell, offset: step.span.end } < place)
    }

    pub(super) fn steps_of(&self, cell: usize) -> Range<usize> {
        self.steps_before(Place { cell, offset: 0 })..self.steps_before(Place { cell: cell + 1, offset: 0 })
    }

    /// The step that is being typed at a place, and its tokens from its start up to there. Unlike a parsed statement,
    /// it goes on past its last token for as long as something is still expected.
    pub(super) fn typed(&self, place: Place) -> (usize, Vec<Token>) {
        let next = self.steps().partition_point(|step| Place { cell: step.cell, offset: step.span.start } < place);
        let last = next.checked_sub(1).filter(|&last| self.steps()[last].cell == place.cell);
        let Some(last) = last else { return (next, Vec::new()) };
        let (text, span) = (&self.cells[place.cell], self.steps()[last].span);
        let tokens = tokens_in(text, Span::new(span.start, place.offset));
        let follows = |kind| tokens.iter().any(|token| token.span.start >= span.end && token.kind == kind);
        let ended = follows(TokenKind::Semicolon) || follows(TokenKind::Newline) && !is_incomplete(&text[span.range()]);
        if ended { (next, Vec::new()) } else { (last, tokens) }
    }
}

/// The tokens of a part of a text, with their spans in the whole.
pub(super) fn tokens_in(text: &str, part: Span) -> Vec<Token> {
    let moved = |Token { kind, span }| Token { kind, span: Span::new(span.start + part.start, span.end + part.start) };
    tokenize(&text[part.range()]).into_iter().map(moved).collect()
}
