//! Normal forms with their moduli marked, and isomorphisms.

use algebroid_core::{Curve, NormalForm, NormalTerm, Result, Standing};

use super::Builder;
use super::curve::field;
use crate::formula::Formula;
use crate::object::{Object, Record};
use crate::view::math::Math;
use crate::view::tree::{Block, Inline, Line, Table, aside, fact, listed, math, text};

fn power_of_t(exponent: i64) -> Formula {
    Formula::symbol("t").power(exponent)
}

fn maps_to() -> Math {
    Math { plain: " -> ".into(), ..Math::sign(" ↦ ", " \\mapsto ") }
}

fn root_of(degree: i64) -> String {
    match degree {
        2 => "a square root of ".into(),
        3 => "a cube root of ".into(),
        _ => format!("a root of degree {degree} of "),
    }
}

fn is_zero(term: &NormalTerm) -> bool {
    term.coefficient.as_number().is_some_and(|number| number.is_zero())
}

fn having(form: &NormalForm, standing: Standing) -> Vec<&NormalTerm> {
    form.terms.iter().filter(|term| term.standing == standing).collect()
}

/// What still takes the form to another normal form of the same curve.
fn freedom(curve: &Curve, form: &NormalForm) -> Line {
    let scaled = having(form, Standing::Scaled);
    let mut line = if !having(form, Standing::Unscaled).is_empty() {
        vec![text("the scalings that would take a root of a function of the parameter")]
    } else if form.scalings == 1 {
        vec![text(if curve.branch_count() == 1 { "none" } else { "none for this numbering" })]
    } else if let ([_, m, lambda], 1, 2) = (&scaled[..], curve.branch_count(), curve.dimension()) {
        let (m, order) = (m.exponent, lambda.exponent - m.exponent);
        let rule = Math {
            plain: format!("a_i -> z^(i - {m}) a_i"),
            unicode: format!("aᵢ ↦ ζ^(i − {m}) aᵢ"),
            html: format!("<i>a<sub>i</sub></i> ↦ ζ<sup><i>i</i> − {m}</sup> <i>a<sub>i</sub></i>"),
            latex: format!("a_i \\mapsto \\zeta^{{i - {m}}} a_i"),
        };
        let root = Math {
            plain: format!("z^{order} = 1"),
            unicode: format!("ζ^{order} = 1"),
            html: format!("ζ<sup>{order}</sup> = 1"),
            latex: format!("\\zeta^{{{order}}} = 1"),
        };
        vec![math(rule), text(" with "), math(root), text(format!(", which gives {} forms", form.scalings))]
    } else {
        vec![text(format!("scalings by roots of unity, which give {} forms", form.scalings))]
    };
    line.extend((curve.branch_count() > 1).then(|| text("; another numbering of the branches may give another form")));
    line
}

impl Builder<'_> {
    /// A coordinate of a branch, with the terms of its moduli marked.
    fn marked_series(&mut self, form: &NormalForm, branch: usize, coordinate: usize) -> Line {
        let mut line = Line::new();
        let is_shown = |term: &&NormalTerm| (term.branch, term.coordinate) == (branch, coordinate) && !is_zero(term);
        for term in form.terms.iter().filter(is_shown) {
            let product = Formula::product([self.printer.expression(&term.coefficient), power_of_t(term.exponent)]);
            // After an empty term, it is written with the sign that joins it to those before.
            let shown = if line.is_empty() { product } else { Formula::sum([Formula::row([]), product]) };
            line.push(if term.standing == Standing::Modulus { Inline::Marked(shown.into()) } else { math(shown) });
        }
        if line.is_empty() { vec![math(0)] } else { line }
    }

    fn moduli(&mut self, curve: &Curve, terms: &[&NormalTerm]) -> Block {
        let several = curve.branch_count() > 1;
        let value =
            if terms.iter().any(|term| term.invariant.is_some()) { "value, once all is scaled" } else { "value" };
        let mut table = Table::titled(["modulus"].into_iter().chain(several.then_some("branch")).chain([value]));
        for term in terms {
            let mut row =
                vec![vec![math(power_of_t(term.exponent)), text(" in "), math(self.coordinate(term.coordinate))]];
            row.extend(several.then(|| vec![math(term.branch as i64 + 1)]));
            row.push(match &term.invariant {
                Some((1, value)) => vec![math(self.printer.expression(value))],
                Some((n, value)) => vec![text(root_of(*n)), math(self.printer.expression(value))],
                None => vec![math(self.printer.expression(&term.coefficient))],
            });
            table.rows.push(row);
        }
        Block::Table(table)
    }

    pub(super) fn normal_form(&mut self, curve: &Curve, form: &NormalForm) -> Vec<Block> {
        self.printer.accept_curve(curve);
        let title = match (curve.dimension(), curve.branch_count()) {
            (..=2, 1) => "Normal form of a plane branch",
            (..=2, _) => "Normal form of a plane curve",
            _ => "Reduced parametrization of a space curve",
        };
        let mut table = Table::titled(["branch"]);
        table.header.extend((0..curve.dimension()).map(|index| vec![math(self.coordinate(index))]));
        for branch in 0..curve.branch_count() {
            let cells = (0..curve.dimension()).map(|coordinate| self.marked_series(form, branch, coordinate));
            table.rows.push([vec![math(branch as i64 + 1)]].into_iter().chain(cells).collect());
        }
        let mut blocks = vec![
            Block::Heading(vec![text(title.to_string() + &field(curve).unwrap_or_default())]),
            Block::Table(table),
        ];
        let (moduli, unscaled) = (having(form, Standing::Modulus), having(form, Standing::Unscaled));
        let mut facts = Vec::new();
        if moduli.is_empty() {
            facts.push(fact("moduli", vec![text("none among its terms")]));
        } else {
            blocks.push(self.moduli(curve, &moduli));
        }
        if !unscaled.is_empty() {
            let term = |term: &&NormalTerm| {
                Formula::product([self.printer.expression(&term.coefficient), power_of_t(term.exponent)])
            };
            facts.push(fact("not scaled", listed(unscaled.iter().map(term).map(math))));
        }
        facts.push(fact("freedom left", freedom(curve, form)));
        blocks.push(Block::Facts(facts));
        if curve.dimension() > 2 {
            let claim = "Terms were removed lowest first; another order might leave fewer.";
            blocks.push(Block::Paragraph(vec![aside(claim)]));
        }
        blocks
    }

    fn difference(&mut self, record: &Record) -> Result<Vec<Block>> {
        let mut facts = Vec::new();
        if let Some(detail) = record.get("detail") {
            facts.push(fact("because", self.line(detail)?));
        }
        let values = record.get("values").and_then(Object::as_sequence).unwrap_or_default();
        for (label, value) in ["first curve", "second curve"].into_iter().zip(values.iter()) {
            facts.push(fact(label, self.line(value)?));
        }
        if let Some(matching) = record.get("matching") {
            facts.push(fact("matching", self.line(matching)?));
        }
        Ok(vec![Block::Heading(vec![text("Not equivalent")]), Block::Facts(facts)])
    }

    pub(super) fn isomorphism(&mut self, record: &Record) -> Result<Vec<Block>> {
        let list = |name| record.get(name).and_then(Object::as_sequence);
        let [Some(matching), Some(parameters), Some(coordinates), Some(orders)] =
            ["matching", "parameters", "coordinates", "order"].map(list)
        else {
            return self.difference(record);
        };
        let mut map = Vec::new();
        for (index, polynomial) in coordinates.iter().enumerate() {
            let name = self.coordinate(index).then(Math { plain: "'".into(), ..Math::sign("′", "'") });
            map.push(Block::Paragraph(vec![math(name.then(" = ").then(self.printer.object(polynomial)?))]));
        }
        let mut table = Table::titled(["branch", "goes to", "parameter", "checked modulo"]);
        for (branch, parameter) in parameters.iter().enumerate() {
            let order = orders[branch].as_order().and_then(|order| order.finite()).unwrap_or_default();
            table.rows.push(vec![
                vec![math(branch as i64 + 1)],
                self.line(&matching[branch])?,
                vec![math(Math::symbol("t").then(maps_to()).then(self.printer.object(parameter)?))],
                vec![math(power_of_t(order))],
            ]);
        }
        Ok([vec![Block::Heading(vec![text("Equivalent")])], map, vec![Block::Table(table)]].concat())
    }
}
