//! `invariants(C)`: a portrait of the singularity on one page.

use algebroid_core::{ArnoldType, Curve, Error, GaveUp, NewtonPolygon, Result};

use super::Builder;
use super::curve::{capitalised, kind};
use crate::object::{Object, Record};
use crate::view::diagrams::lattice::Size;
use crate::view::diagrams::resolution;
use crate::view::math::Math;
use crate::view::tree::{Block, Figure, Line, fact, listed, math, text};

/// A portrait draws Γ only if its box is this small, so that it stays one page and stays quick.
const LONGEST_SIDE: i64 = 130;

fn label(field: &str) -> Line {
    let (words, letter) = match field {
        "delta" => ("delta invariant ", "δ"),
        "milnor" => ("Milnor number ", "μ"),
        "tjurina" => ("Tjurina number ", "τ"),
        "gorenstein" => return vec![text("Gorenstein")],
        "zariski_invariant" => ("Zariski invariant ", "λ"),
        "deligne" => return vec![text("Deligne number")],
        "generators" => return vec![text("generators of Γ")],
        _ => return vec![text(field.replace('_', " "))],
    };
    vec![text(words), math(Math::symbol(letter))]
}

/// What the curve does not have, or has past a limit, is left out of the portrait.
pub(super) fn if_defined<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Undefined(_) | Error::GaveUp(GaveUp::Limit { .. })) => Ok(None),
        other => other.map(Some),
    }
}

impl Builder<'_> {
    pub(super) fn invariants(&mut self, curve: &Curve, record: &Record) -> Result<Vec<Block>> {
        self.printer.accept_curve(curve);
        let topology = if_defined(curve.topology(self.budget))?.map(|topology| self.printer.accept(topology));
        let mut heading = vec![text(capitalised(&kind(curve)))];
        heading
            .extend(if_defined(curve.arnold_type(self.budget))?.and_then(|name| name.value).iter().flat_map(of_type));
        let mut facts = vec![fact("curve", self.mention(curve)?)];
        let one_branch = curve.branch_count() == 1;
        for (field, object) in record.fields() {
            let line = match (*field, object) {
                // The heading has these.
                ("type" | "branches", _) => continue,
                ("multiplicities", _) if one_branch => continue,
                (_, Object::Bool(holds)) => vec![text(if *holds { "yes" } else { "no" })],
                (_, Object::List(list)) => listed(self.printer.objects(list.items())?.into_iter().map(math)),
                _ => self.line(object)?,
            };
            facts.push((label(field), line));
        }
        let mut figures: Vec<Figure> = Vec::new();
        if let Some(topology) = topology {
            figures.extend(if_defined(topology.resolution_graph(self.budget))?.as_ref().and_then(resolution::figure));
            if let Some([equation]) =
                curve.written_equations().filter(|_| curve.point().iter().all(|entry| entry.is_zero()))
            {
                figures.extend(
                    if_defined(NewtonPolygon::of(equation, self.budget))?.map(|polygon| self.newton_figure(&polygon)),
                );
            }
        }
        let semiring = curve.ring().values();
        if curve.branch_count() <= 2 && semiring.conductor(self.budget)?.value.iter().all(|&side| side <= LONGEST_SIDE)
        {
            figures.extend(self.diagram(&semiring, false, Size::Portrait)?);
        }
        let rest = figures.split_off(figures.len().min(1));
        let columns = vec![vec![Block::Facts(facts)], vec![Block::Figures(figures)]];
        Ok(vec![Block::Heading(heading), Block::Columns(columns), Block::Figures(rest)])
    }
}

fn of_type(name: &ArnoldType) -> Line {
    let kind = match name.modality {
        0 if name.indices == [0] => return vec![text(", smooth")],
        0 => "simple ",
        1 => "unimodal ",
        2 => "bimodal ",
        _ => "",
    };
    let (letter, indices) = (name.letter.trim_end_matches('#'), name.indices.iter().map(i64::to_string));
    let indices = indices.collect::<Vec<_>>().join(",");
    let sharp = |raised| if name.letter == letter { "" } else { raised };
    let symbol = Math {
        plain: name.to_string(),
        unicode: if name.indices.len() == 1 { Math::symbol(&name.to_string()).unicode } else { name.to_string() },
        html: format!("<i>{letter}</i>{}<sub>{indices}</sub>", sharp("<sup>#</sup>")),
        latex: format!("{letter}{}_{{{indices}}}", sharp("^{\\#}")),
    };
    vec![text(format!(", of {kind}type ")), math(symbol)]
}
