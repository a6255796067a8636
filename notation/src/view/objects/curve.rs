//! Curves and ideals, by what is known of them without computing.

use algebroid_core::{Curve, Description, Ideal, Result};

use super::Builder;
use crate::formula::Formula;
use crate::object::Object;
use crate::view::tree::{Block, Line, aside, counted, fact, listed, math, text};

/// A curve that takes more characters than this is described instead, where it is not the subject.
pub(super) const LONGEST_MENTION: usize = 240;

/// "plane curve with 2 branches"
pub(super) fn kind(curve: &Curve) -> String {
    let branches = counted(curve.branch_count(), "branch", "branches");
    match curve.dimension() {
        2 => format!("plane curve with {branches}"),
        dimension => format!("curve in {dimension}-space with {branches}"),
    }
}

pub(super) fn capitalised(words: &str) -> String {
    let mut chars = words.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

pub(super) fn field(curve: &Curve) -> Option<String> {
    Some(curve.setting().characteristic()).filter(|&p| p > 0).map(|p| format!(" over GF({p})"))
}

fn written_branches(curve: &Curve) -> Option<Vec<Object>> {
    let branch = |index| Some(Object::tuple(curve.written_branch(index)?.iter().cloned().map(Object::Expression)));
    (0..curve.branch_count()).map(branch).collect()
}

impl Builder<'_> {
    pub(super) fn curve(&mut self, curve: &Curve) -> Result<Vec<Block>> {
        self.printer.accept_curve(curve);
        let mut blocks =
            vec![Block::Heading(vec![text(capitalised(&kind(curve)) + &field(curve).unwrap_or_default())])];
        let mut facts = Vec::new();
        match written_branches(curve).filter(|_| curve.written_equations().is_none()) {
            Some(branches) => {
                let names = (0..curve.dimension()).map(|index| vec![math(self.coordinate(index))]).collect();
                blocks.push(self.by_branch(names, &branches)?);
            }
            None => match self.equations(curve) {
                Some(equations) => facts.push(fact("defined by", equations)),
                None => facts.push(fact("begins as", vec![math(self.printer.curve(curve)?)])),
            },
        }
        facts.extend(self.chart(curve).map(|chart| fact("in the chart", chart)));
        let label = if curve.branch_count() == 1 { "multiplicity" } else { "multiplicities" };
        facts.push(fact(label, listed(curve.multiplicities().into_iter().map(math))));
        blocks.push(Block::Facts(facts));
        Ok(blocks)
    }

    fn equations(&mut self, curve: &Curve) -> Option<Line> {
        if let Some(situation) = curve.situation().filter(|situation| situation.is_at_infinity()) {
            let point = Formula::ratio(situation.point.iter().map(|entry| self.printer.number(entry)).collect());
            return Some(vec![self.vanishing(&situation.equation), text(" at "), math(point)]);
        }
        let equations = curve.written_equations()?.iter();
        let mut line =
            listed(equations.map(|side| math(Formula::equation(self.printer.expression(side), Formula::integer(0)))));
        if !curve.point().iter().all(|entry| entry.is_zero()) {
            line.extend([
                text(" at "),
                math(Formula::tuple(curve.point().iter().map(|entry| self.printer.number(entry)).collect())),
            ]);
        }
        Some(line)
    }

    /// Says which curve something belongs to.
    pub(super) fn mention(&mut self, curve: &Curve) -> Result<Line> {
        let written = match (self.equations(curve), written_branches(curve)) {
            (Some(equations), _) => equations,
            (None, branches) => listed(self.printer.objects(&branches.unwrap_or_default())?.into_iter().map(math)),
        };
        let length = crate::view::render::text::line(&written).len();
        let mut line =
            if (1..=LONGEST_MENTION).contains(&length) { written } else { vec![text(format!("a {}", kind(curve)))] };
        line.extend(field(curve).map(text));
        Ok(line)
    }

    pub(super) fn ideal(&mut self, ideal: &Ideal) -> Result<Vec<Block>> {
        self.printer.accept_ideal(ideal);
        let mut line = vec![math(self.printer.ideal(ideal)), aside(format!(", {}, on ", ideal_name(ideal)))];
        line.extend(self.mention(ideal.curve())?);
        Ok(vec![Block::Paragraph(line)])
    }

    /// Its name, or its formula where it has no name.
    pub(super) fn ideal_in_words(&mut self, ideal: &Ideal) -> Line {
        match ideal_name(ideal) {
            UNNAMED => vec![math(self.printer.ideal(ideal))],
            name => vec![text(name)],
        }
    }
}

const UNNAMED: &str = "a fractional ideal";

fn ideal_name(ideal: &Ideal) -> &'static str {
    match ideal.description() {
        Description::Ring => "the local ring",
        Description::Differentials => "the Kähler differentials",
        Description::Normalization => "the normalization",
        Description::MaximalIdeal => "the maximal ideal",
        Description::Conductor => "the conductor ideal",
        Description::Canonical => "the canonical module",
        Description::Jacobian => "the Jacobian ideal",
        Description::Residues => "the logarithmic residues",
        Description::Multiplier(_) => "a multiplier ideal",
        _ => UNNAMED,
    }
}
