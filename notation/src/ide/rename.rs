//! Renaming. A new name can change how other names are split or found, so the result is read again and compared.

use std::sync::Arc;

use num_rational::BigRational;

use super::analysis::{Analysis, tokens_in};
use super::cache::Cache;
use super::names::{Names, Referent};
use super::place::{Location, Place};
use crate::diagnostic::quoted;
use crate::format::apply;
use crate::syntax::{Expr, ExprKind, Meaning, Operator, Span, StatementKind, TokenKind, canonical, tokenize};

impl Analysis {
    /// The name at a place, or why it cannot be renamed.
    pub fn renamable(&self, place: Place) -> Option<Result<Span, String>> {
        let found = self.index().at(place)?;
        let name = quoted(&self.cells[place.cell][found.location.span.range()]);
        Some(match found.referent {
            Referent::Defined(_) => Ok(found.location.span),
            Referent::DefaultCoordinate(_) => Err(format!("{name} is a default coordinate; `coords` gives others")),
            Referent::Given(_) => Err(format!("{name} is part of the notation")),
        })
    }

    /// The replacements, in order, or why there are none.
    pub fn rename(&self, place: Place, new: &str) -> Result<Vec<(Location, String)>, String> {
        let span = self.renamable(place).ok_or("there is no name here")??;
        let (old, new) = (&self.cells[place.cell][span.range()], new.trim());
        if !matches!(&tokenize(new)[..], [token] if token.kind == TokenKind::Name) {
            return Err(format!("{} cannot be a name", quoted(new)));
        }
        let occurrences = self.occurrences(place);
        if self.broken_mentions(occurrences[0].location.start(), old) {
            return Err(format!("a statement with a syntax error may use {}; mend it first", quoted(old)));
        }
        // A letter can often stay inside its split name; anything longer is set apart by spaces.
        let attempts = [false, true].into_iter().map(|apart| {
            let replacement = |location: Location| if apart { self.set_apart(location, new) } else { new.into() };
            occurrences.iter().map(|found| (found.location, replacement(found.location))).collect::<Vec<_>>()
        });
        let reading = read(self.index());
        let mut sound = attempts.filter(|edits| read(self.edited(edits).index()) == reading);
        sound
            .next()
            .ok_or_else(|| format!("renaming {} to {} would change what the program means", quoted(old), quoted(new)))
    }

    fn broken_mentions(&self, from: Place, name: &str) -> bool {
        let name = canonical(name);
        let broken = self.steps()[self.steps_before(from)..]
            .iter()
            .filter(|step| matches!(step.parsed.kind, StatementKind::Broken { .. }));
        broken.into_iter().any(|step| {
            let text = &self.cells[step.cell];
            let words = tokens_in(text, step.span).into_iter().filter(|token| token.kind == TokenKind::Name);
            words.map(|token| canonical(&text[token.span.range()])).any(|word| {
                word == name
                    || name.chars().count() == 1 && word.contains(&*name) && !crate::functions::is_released(&word)
            })
        })
    }

    fn set_apart(&self, Location { cell, span }: Location, new: &str) -> String {
        let (before, after) = (&self.cells[cell][..span.start], &self.cells[cell][span.end..]);
        let touches = |offset| self.index().at(Place { cell, offset });
        // After a coefficient, or the `d` of a differential, no other name ends here.
        let follows_name =
            span.start > 0 && touches(span.start - 1).is_some_and(|found| found.location.span.end == span.start);
        let follows_exponent = before.ends_with(|c: char| c.is_ascii_digit())
            && before.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with(char::is_alphabetic);
        let left = if follows_name || follows_exponent { " " } else { "" };
        let right = match after.chars().next() {
            Some(next) if next.is_ascii_digit() => "^",
            // Two letters of one name that are both renamed share a space.
            Some(next) if next.is_alphabetic() && !after.starts_with(&self.cells[cell][span.range()]) => " ",
            _ => "",
        };
        format!("{left}{new}{right}")
    }

    fn edited(&self, edits: &[(Location, String)]) -> Analysis {
        let cells = self.cells.iter().enumerate().map(|(cell, text)| {
            let here = edits.iter().filter(|(at, _)| at.cell == cell).map(|(at, new)| (at.span, new.clone()));
            Arc::from(apply(text, &here.collect::<Vec<_>>()))
        });
        Analysis::new(cells.collect(), Cache::default())
    }
}

#[derive(PartialEq)]
enum Mark<'a> {
    Open,
    Close,
    Node(std::mem::Discriminant<ExprKind>),
    Statement(std::mem::Discriminant<StatementKind>),
    Number(&'a BigRational),
    Operator(Operator),
    Meaning(std::mem::Discriminant<Meaning>),
    Referent(&'a Referent),
}

/// All that a program says, apart from how its names are spelled.
fn read(names: &Names) -> Vec<Mark<'_>> {
    let mut marks: Vec<_> = names.occurrences.iter().map(|found| Mark::Referent(&found.referent)).collect();
    for statement in &names.resolved {
        marks.push(Mark::Statement(std::mem::discriminant(&statement.kind)));
        statement.expression().into_iter().for_each(|expr| mark(expr, true, &mut marks));
    }
    marks
}

/// A product inside a product is not `enclosed`, since `2xy` and `2x y` may be grouped differently.
fn mark<'a>(expr: &'a Expr, enclosed: bool, marks: &mut Vec<Mark<'a>>) {
    let multiplies = |operator| matches!(operator, Operator::Multiply | Operator::Juxtapose);
    let is_product =
        matches!(&expr.kind, ExprKind::Chain(_, links) if links.iter().all(|link| multiplies(link.operator)));
    let enclosed = enclosed || !is_product;
    marks.extend(enclosed.then(|| [Mark::Open, Mark::Node(std::mem::discriminant(&expr.kind))]).into_iter().flatten());
    match &expr.kind {
        ExprKind::Number(number) => marks.push(Mark::Number(number)),
        ExprKind::Chain(first, links) => {
            mark(first, !links.first().is_some_and(|link| link.operator.is_multiplicative()), marks);
            for link in links {
                marks.push(Mark::Operator(link.operator));
                mark(&link.operand, !multiplies(link.operator), marks);
            }
        }
        kind => {
            if let ExprKind::Name(_, meaning) | ExprKind::Call { meaning, .. } = kind {
                marks.push(Mark::Meaning(std::mem::discriminant(meaning)));
            }
            expr.children().into_iter().for_each(|child| mark(child, true, marks));
        }
    }
    marks.extend(enclosed.then_some(Mark::Close));
}
