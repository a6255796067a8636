//! Hovers for results of every type, from the views that notebooks show.

use std::time::Duration;

use algebroid_core::{Certainty, Curve, Expansion, Instant, Order, ValueSet};

use super::Card;
use super::label::label;
use super::part::Part;
use super::probe::Probe;
use super::remarks::{legend, standing};
use crate::formula::{Formula, Printer};
use crate::functions::Function;
use crate::ide::summary::{brief, is_small, summary};
use crate::object::{Evaluated, Object};
use crate::syntax::{Expr, ExprKind};
use crate::view::View;
use crate::view::math::Math;
use crate::view::tree::{Block, Inline, Line, Table, aside, fact, math, text};

const MOST_BRANCHES: usize = 8;
const MOST_TERMS: usize = 2;
/// A normal form may delay a hover by less than a reader notices.
const QUICK: Duration = Duration::from_millis(150);
/// In characters: a few lines of a hover.
const LONGEST_FORM: usize = 400;

impl Probe<'_> {
    pub fn object(&self, result: &Evaluated, part: &Part) -> Option<Card> {
        if let Some(card) = self.measured(result, part) {
            return Some(card);
        }
        let mut blocks = match &result.object {
            Object::Builtin(entry) => return Some(Card { blocks: Vec::new(), function: Some(Function::of(entry)) }),
            // A literal says it all.
            _ if matches!(part.expr.kind, ExprKind::Number(_) | ExprKind::Text(_) | ExprKind::Bool(_)) => return None,
            Object::Ideal(_) | Object::ValueSet(_) | Object::Curve(_) if !is_small(&result.object) => {
                return Some(self.result_in_brief(&part.expr).map_or_else(
                    || Card::remark("Too heavy for a hover."),
                    |line| Card::of(vec![Block::Paragraph(line)]),
                ));
            }
            Object::Ideal(ideal) => self.value_set(result, &ideal.values()),
            Object::ValueSet(set) => self.value_set(result, set),
            object if !is_small(object) => {
                let mut printer = Printer::of(result, self.main());
                let words = brief(object, 200, &mut printer).unwrap_or_else(|_| object.described());
                vec![Block::Paragraph([vec![text(words)], standing(&printer)].concat())]
            }
            _ => View::of(result, self.main()).map_or_else(|error| self.explained(&error).blocks, View::into_blocks),
        };
        match (&result.object, blocks.first_mut()) {
            (Object::Curve(curve), _) => {
                self.add_numbers(curve, &mut blocks);
                blocks.extend(self.found_branches(result, curve));
                blocks.extend(self.normal_form(result, curve).unwrap_or_default());
            }
            (_, Some(Block::Paragraph(line))) if matches!(line.first(), Some(Inline::Math(_))) => {
                let name = label(self.statement, &part.expr);
                if !matches!(&line[0], Inline::Math(value) if value.unicode == name.unicode || value.unicode.contains(" = "))
                {
                    line.splice(
                        0..0,
                        [math(name), text(if matches!(result.object, Object::Bool(_)) { " is " } else { " = " })],
                    );
                }
            }
            _ => {}
        }
        Some(Card::of(blocks))
    }

    /// The cheap facts stand in where the generators take too long.
    fn value_set(&self, result: &Evaluated, set: &ValueSet) -> Vec<Block> {
        let result = result.derived(Object::ValueSet(set.clone()));
        let preview = View::preview(&result, self.main());
        match (View::of(&result, if preview.is_some() { self.extra() } else { self.main() }), preview) {
            (Ok(view), _) => view.into_blocks(),
            (Err(_), Some(preview)) => {
                View::waiting(Some(&preview), "The generators are too heavy for a hover.").into_blocks()
            }
            (Err(error), None) => self.explained(&error).blocks,
        }
    }

    fn add_numbers(&self, curve: &Curve, blocks: &mut Vec<Block>) {
        let line = |formula, certainty| {
            [math(formula)]
                .into_iter()
                .chain((certainty == Certainty::Probable).then_some(Inline::Badge("probable")))
                .collect()
        };
        let delta = curve.delta(self.main()).map(|delta| line(Formula::integer(delta.value), delta.certainty));
        let conductor =
            curve.ring().values().conductor(self.main()).map(|c| line(Formula::point(&c.value), c.certainty));
        let facts = [("δ", delta), ("conductor", conductor)];
        let mut facts = facts
            .map(|(name, line)| fact(name, line.unwrap_or_else(|_| vec![aside("too heavy for a hover")])))
            .to_vec();
        match blocks.iter_mut().find(|block| matches!(block, Block::Facts(_))) {
            Some(Block::Facts(known)) => known.append(&mut facts),
            _ => blocks.push(Block::Facts(facts)),
        }
    }

    /// That of a singular plane curve, if it is quick to find and short enough to read.
    fn normal_form(&self, result: &Evaluated, curve: &Curve) -> Option<Vec<Block>> {
        let is_wanted =
            curve.dimension() == 2 && curve.multiplicities() != [1] && curve.branch_count() <= MOST_BRANCHES;
        if !is_wanted || curve.as_normal_form().is_some() {
            return None;
        }
        let quick = self.extra().clone().with_deadline(Instant::now() + QUICK);
        let mut printer = Printer::of(result, &quick);
        let form = printer.accept(curve.normal_form(&quick).ok()?);
        let shown = Math::from(printer.curve(&form).ok()?);
        let line = [vec![text("normal form: "), math(shown.clone())], standing(&printer)].concat();
        (shown.plain.len() <= LONGEST_FORM)
            .then(|| [Block::Paragraph(line)].into_iter().chain(legend(&printer)).collect())
    }

    /// The first terms of branches that the user did not write.
    fn found_branches(&self, result: &Evaluated, curve: &Curve) -> Vec<Block> {
        let unwritten = (0..curve.branch_count()).any(|index| curve.written_branch(index).is_none());
        let order = 3 * curve.multiplicities().into_iter().max().unwrap_or(1) + 6;
        let branches = (unwritten && curve.branch_count() <= MOST_BRANCHES)
            .then(|| curve.parametrization(order, self.extra()).ok());
        let Some(mut branches) = branches.flatten() else { return Vec::new() };
        let mut printer = Printer::of(result, self.extra());
        let mut cell = |series: &mut Expansion| {
            if let Some(&(next, _)) = series.terms.get(MOST_TERMS) {
                series.terms.truncate(MOST_TERMS);
                series.precision = Order::Finite(next);
            }
            vec![math(printer.expansion(series))]
        };
        let rows = (1_i64..)
            .zip(&mut branches)
            .map(|(number, branch)| [vec![math(number)]].into_iter().chain(branch.iter_mut().map(&mut cell)).collect());
        let names: Vec<_> = (0..curve.dimension()).map(|index| result.coordinates.name(index)).collect();
        let table = Table {
            rows: rows.collect(),
            ..Table::titled(["branch"].into_iter().chain(names.iter().map(|name| &**name)))
        };
        [Block::Table(table)].into_iter().chain(legend(&printer)).collect()
    }

    /// As the hint at the end of a line would put it.
    pub fn result_in_brief(&self, expr: &Expr) -> Option<Line> {
        let result = self.evaluate(expr, self.extra()).ok()?;
        let words = summary(&result, &mut || self.current_curve(), self.extra()).ok()??;
        Some(vec![
            math(label(self.statement, expr)),
            text(if words.starts_with("= ") { " " } else { ": " }),
            text(words),
        ])
    }
}
