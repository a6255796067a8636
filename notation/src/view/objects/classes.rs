//! Every Λ of the topological class of a branch, as the table that a paper would print.

use algebroid_core::Result;

use super::Builder;
use super::conditions::{items, records};
use crate::object::Object;
use crate::view::diagrams::inclusions::{self, Set};
use crate::view::math::Math;
use crate::view::tree::{Block, Inline, Line, Table, counted, fact, listed, math, text};

/// Values of Λ∖Γ that stay on one line.
const UNBROKEN: usize = 3;

fn run(values: &[i64]) -> Inline {
    math(values[1..].iter().fold(Math::from(values[0]), |run, value| run.then(", ").then(*value)))
}

impl Builder<'_> {
    pub(super) fn classes(&mut self, classes: &[Object]) -> Result<Vec<Block>> {
        let (classes, difference) = (records(classes), Math::sign("Λ∖Γ", "\\Lambda \\setminus \\Gamma"));
        let mut table = Table::titled(["", "normal form", "conditions"]);
        table.header[1].extend([text(" of "), math(self.coordinate(1))]);
        table.header.extend([vec![math(difference)], vec![math(Math::symbol("τ"))], vec![text("moduli")]]);
        let (mut sets, mut facts) = (Vec::new(), Vec::new());
        for (number, class) in (1_i64..).zip(&classes) {
            let integer = |object: &Object| object.as_order()?.finite();
            let values: Vec<i64> = items(class, "difference").iter().filter_map(integer).collect();
            let tjurina = class.get("tjurina").and_then(integer).unwrap_or(0);
            let none = || vec![math(Math::sign("∅", "\\varnothing"))];
            let shown = if values.is_empty() { none() } else { listed(values.chunks(UNBROKEN).map(run)) };
            let mut once = [vec![math(number)], shown, vec![math(tjurina)]];
            for form in records(items(class, "forms")) {
                let ([x, y], Some(moduli)) = (items(form, "branch"), form.get("moduli")) else { continue };
                if let (true, Some(Object::Curve(example))) = (facts.is_empty(), class.get("example")) {
                    let semigroup = self.printer.object(&Object::ValueSet(example.ring().values()))?;
                    let milnor = self.printer.accept(example.milnor(self.budget)?);
                    let first = self.coordinate(0).then(" = ").then(self.printer.object(x)?);
                    facts = vec![
                        fact(
                            "class",
                            vec![math(semigroup), text(", with "), math(Math::sign("μ = ", "\\mu = ").then(milnor))],
                        ),
                        fact(
                            "branches",
                            vec![math(first), text(", and "), math(self.coordinate(1)), text(" as below")],
                        ),
                    ];
                }
                let [number, values, tjurina]: [Line; 3] = std::mem::take(&mut once);
                table.rows.push(vec![
                    number,
                    self.line(y)?,
                    self.conditions(items(form, "where"), items(form, "unless"))?,
                    values,
                    tjurina,
                    self.line(moduli)?,
                ]);
            }
            sets.push(Set { values, tjurina });
        }
        let heading =
            vec![text(format!("{} ", counted(classes.len(), "set", "sets"))), math(Math::sign("Λ", "\\Lambda"))];
        let mut blocks = vec![Block::Heading(heading), Block::Facts(facts), Block::Table(table)];
        if let Some(figure) = inclusions::figure(&sets) {
            blocks.push(Block::Figures(vec![figure]));
            blocks.push(Block::Caption(vec![text(
                "The sets by their rows in the table. A line joins a set to a smaller one below it.",
            )]));
        }
        Ok(blocks)
    }
}
