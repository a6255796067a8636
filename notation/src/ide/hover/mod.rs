//! What is known about the thing at a place.

mod family;
mod gauge;
mod label;
mod objects;
mod part;
mod probe;
mod remarks;
mod valuation;

use std::cell::Cell;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use algebroid_core::Budget;

use self::part::{Part, bare};
use self::probe::Probe;
use super::analysis::{Analysis, tokens_in};
use super::evaluator::Evaluator;
use super::limits::Limits;
use super::place::Place;
use super::step::Step;
use crate::environment::{Environment, Key};
use crate::functions::{Function, function};
use crate::limits::with_memory_limit;
use crate::object::Object;
use crate::session::Session;
use crate::syntax::{ExprKind, Meaning, Span, StatementKind, Token, TokenKind, canonical};
use crate::view::tree::{Block, aside};
use crate::view::{View, html_of_prose};

#[derive(Debug, PartialEq)]
pub struct Inspection {
    /// What it is about.
    pub range: Range<usize>,
    pub text: String,
    pub markdown: String,
}

/// Describes what is at a cursor in code that has not yet run in the session, or else the call around the cursor.
pub fn inspect(session: &Session, code: &str, offset: usize, budget: &Budget) -> Option<Inspection> {
    let (analysis, place) = Analysis::of_cell(session.environment(), code, offset);
    let describe = |place| {
        analysis.describe(place, budget, Limits::default().timeout / 2).map(|(span, card)| card.rendered(span, true))
    };
    describe(place).or_else(|| {
        let (_, calls) = analysis.open_calls(place);
        calls.into_iter().rev().find_map(|(callee, _)| describe(Place { offset: callee.start, ..place }))
    })
}

/// What is shown: the blocks, and then the manual's entry for a function.
#[derive(Default)]
struct Card {
    blocks: Vec<Block>,
    function: Option<&'static Function>,
}

impl Analysis {
    pub fn hover(&self, place: Place, limits: Limits, cancel: &Arc<AtomicBool>, images: bool) -> Option<Inspection> {
        self.card(place, limits, cancel).map(|(span, card)| card.rendered(span, images))
    }

    pub(crate) fn hover_html(&self, place: Place, limits: Limits) -> Option<(Span, String)> {
        self.card(place, limits, &Arc::default()).map(|(span, card)| (span, card.html()))
    }

    fn card(&self, place: Place, limits: Limits, cancel: &Arc<AtomicBool>) -> Option<(Span, Card)> {
        let budget = with_memory_limit(Budget::unlimited().with_cancel(cancel.clone()), limits.memory);
        self.describe(place, &budget, limits.timeout / 5)
    }

    fn describe(&self, place: Place, budget: &Budget, patience: Duration) -> Option<(Span, Card)> {
        // A cursor just past a statement is on its last character.
        let index = self.steps_before(place);
        let step =
            self.steps().get(index).filter(|step| step.cell == place.cell && step.span.contains(place.offset))?;
        let (source, offset) = (&self.cells[place.cell], place.offset.min(step.span.end.checked_sub(1)?));
        let token = tokens_in(source, step.span).into_iter().find(|token| token.span.range().contains(&offset));
        if token.is_some_and(|token| token.kind == TokenKind::Comment) {
            return None;
        }
        let word = token.filter(|token| token.kind == TokenKind::Name);
        let question = Question { step, source, offset, word, budget, patience };
        let mut evaluator = Evaluator::new(&self.cache, budget.clone(), patience);
        let environment = evaluator.environment_for(self, index, step.statement());
        let lacks = Cell::new(false);
        let mut answer = question.answer(environment, &mut evaluator, &lacks);
        // A slip in one binding must not silence every hover below it.
        if lacks.replace(false) {
            let mut evaluator = Evaluator::new(&self.cache, budget.clone(), patience);
            let (environment, guesses) = evaluator.guessed_environment_for(self, index, step.statement());
            if !guesses.is_empty()
                && let Some((span, mut card)) = question.answer(environment, &mut evaluator, &lacks)
                && !lacks.get()
            {
                card.blocks.extend(remarks::guesses(&guesses));
                answer = Some((span, card));
            }
        }
        answer
    }
}

/// A place in a statement, and the time that there is for it.
struct Question<'a> {
    step: &'a Step,
    source: &'a str,
    offset: usize,
    /// The name at the place.
    word: Option<Token>,
    budget: &'a Budget,
    patience: Duration,
}

impl Question<'_> {
    /// What the place is part of, and its card. Sets `lacks` if a statement without a result was needed.
    fn answer(
        &self,
        mut environment: Environment,
        evaluator: &mut Evaluator,
        lacks: &Cell<bool>,
    ) -> Option<(Span, Card)> {
        let Question { step, source, offset, word, budget, patience } = *self;
        let statement = environment.resolve(step.statement()).statement;
        let before = environment.clone();
        let probe = |environment| Probe::new(environment, &statement, budget, patience, lacks);
        let answer = match (&statement.kind, step.declared().0.iter().find(|name| name.span.range().contains(&offset)))
        {
            (StatementKind::Broken { .. }, _) => {
                let name = canonical(&source[word?.span.range()]);
                (word?.span, probe(before).named(&name, function(&name))?)
            }
            (kind, Some(name)) => {
                evaluator.step(&mut environment, step);
                let bound = environment.get(&name.text).map(|bound| &bound.object);
                let card = match (kind, bound) {
                    (StatementKind::Bind { value, .. }, Some(Object::Expression(_))) => {
                        probe(before).part(&Part { expr: bare(value).clone(), ancestors: Vec::new() }, None)?
                    }
                    (StatementKind::Coords(_), _) => return None,
                    (StatementKind::Param(_), _) => Card::remark("A parameter: results hold for its general values."),
                    (StatementKind::Define { .. }, _) => probe(environment).defined(&name.text)?,
                    _ => probe(environment).named(&name.text, None)?,
                };
                (name.span, card)
            }
            _ => {
                let part = Part::at(statement.expression()?, offset)?;
                match &part.expr.kind {
                    ExprKind::Call { callee, meaning, .. } if callee.span.range().contains(&offset) => {
                        (callee.span, probe(before).call(&part, &callee.text, *meaning)?)
                    }
                    _ => (part.expr.span, probe(before).part(&part, word)?),
                }
            }
        };
        Some(answer)
    }
}

impl Probe<'_> {
    /// A binding, or else the function of that name.
    fn named(&self, name: &str, builtin: Option<&'static Function>) -> Option<Card> {
        match self.environment.get(name) {
            Some(bound) if builtin.is_none() || matches!(bound.object, Object::Function(_)) => {
                self.object(bound, &Part::named(name))
            }
            _ if builtin.is_some() => Some(Card { blocks: Vec::new(), function: builtin }),
            _ => self.environment.is_withheld(&Key::name(name)).then(|| self.withheld()),
        }
    }

    /// A user's function, and the value of the polynomial that it may stand for.
    fn defined(&self, name: &str) -> Option<Card> {
        let part = Part::named(name);
        let polynomial = self.evaluate(&part.expr, self.main()).ok().and_then(|result| self.measured(&result, &part));
        polynomial.or_else(|| self.named(name, None))
    }

    /// A function's definition, below the result of this call if that is quick.
    fn call(mut self, part: &Part, name: &str, meaning: Meaning) -> Option<Card> {
        let mut card = self.named(name, function(&canonical(name)).filter(|_| meaning == Meaning::Builtin))?;
        let note = self.bind_locals(part);
        card.blocks.splice(0..0, self.result_in_brief(&part.expr).map(|line| Block::Heading([line, note].concat())));
        Some(card)
    }

    fn part(mut self, part: &Part, word: Option<Token>) -> Option<Card> {
        if matches!(part.expr.kind, ExprKind::Equation(..) | ExprKind::Name(_, Meaning::Label | Meaning::Indeterminate))
        {
            return None;
        }
        let note = self.bind_locals(part);
        let mut card = match self.evaluate(&part.expr, self.main()) {
            Ok(result) => self.object(&result, part)?,
            Err(card) => card?,
        };
        if let Some(Block::Heading(line) | Block::Paragraph(line)) = card.blocks.first_mut() {
            line.extend(note);
        }
        card.blocks.extend(word.and_then(|word| label::reading(self.statement, word)).map(Block::Paragraph));
        Some(card)
    }
}

impl Card {
    fn of(blocks: Vec<Block>) -> Card {
        Card { blocks, function: None }
    }

    fn remark(words: &str) -> Card {
        Card::of(vec![Block::Paragraph(vec![aside(words)])])
    }

    fn html(self) -> String {
        let code = |source: &str| View::from_blocks(vec![Block::Verbatim(source.trim().into())]).html();
        let manual = self.function.map(|function| {
            let (signatures, example) = (code(&function.signatures.join("\n")), code(function.example));
            [signatures, html_of_prose(function.definition), html_of_prose("Example:"), example].concat()
        });
        View::from_blocks(self.blocks).html() + &manual.unwrap_or_default()
    }

    fn rendered(self, span: Span, images: bool) -> Inspection {
        let view = View::from_blocks(self.blocks);
        let (mut markdown, mut text) = (vec![view.markdown(images)], vec![view.text()]);
        if let Some(function) = self.function {
            let code = |source: &str| format!("```algebroid\n{}\n```", source.trim());
            markdown.extend([code(&function.signatures.join("\n")), function.definition.into()]);
            markdown.extend(["Example:".into(), code(function.example)]);
            text.push(function.manual());
        }
        let joined =
            |parts: Vec<String>| parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n");
        Inspection { range: span.range(), text: joined(text), markdown: joined(markdown) }
    }
}
