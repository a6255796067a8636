//! The view of each kind of object. Only this layer asks the algebra anything.

mod bases;
mod classes;
mod collections;
mod conditions;
mod curve;
mod equivalence;
mod invariants;
mod plane;
mod reductions;
mod resolution;
mod set_figures;
mod strata;
mod value_set;
mod whole;

use algebroid_core::{Budget, Certainty, Result};

use super::math::Math;
use super::tree::{Block, Inline, Line, aside, math};
use crate::formula::{Printer, Style};
use crate::object::{Evaluated, Object, Role};
use value_set::symbol;

/// Whether a terminal shows the object as text that can be pasted back, and not as a layout.
pub(super) fn is_literal(object: &Object) -> bool {
    match object {
        Object::ValueSet(_) | Object::Plot(_) | Object::ResolutionGraph(_) | Object::NewtonPolygon(_) => false,
        Object::Record(_) | Object::Table(_) | Object::Decomposition(_) => false,
        Object::Reduction(..) | Object::Steps(..) | Object::Locus(_) => false,
        Object::List(list) if matches!(list.role(), Role::Singularities(..)) => false,
        Object::Curve(curve) => curve.as_normal_form().is_none(),
        Object::List(list) => {
            !matches!(list.role(), Role::Basis(..) | Role::Strata(..) | Role::Classes) && !collections::is_gallery(list)
        }
        _ => true,
    }
}

pub(super) struct Builder<'a> {
    result: &'a Evaluated,
    printer: Printer<'a>,
    budget: &'a Budget,
}

impl<'a> Builder<'a> {
    pub fn new(result: &'a Evaluated, budget: &'a Budget) -> Self {
        Builder { result, printer: Printer::of(result, budget), budget }
    }

    pub fn blocks(&mut self, object: &Object) -> Result<Vec<Block>> {
        Ok(match object {
            Object::Curve(curve) => match curve.as_normal_form() {
                Some(form) => self.normal_form(curve, &form),
                None => self.curve(curve)?,
            },
            Object::Ideal(ideal) => self.ideal(ideal)?,
            Object::ValueSet(set) => self.value_set(set)?,
            Object::Plot(of) => self.plot(of)?,
            Object::Locus(locus) => self.real_locus(locus),
            Object::ResolutionGraph(graph) => plane::resolution_graph(graph),
            Object::NewtonPolygon(polygon) => self.newton_polygon(polygon),
            Object::Decomposition(found) => self.decomposition(object, found)?,
            Object::Reduction(ideal, reduction) => self.reduction(ideal, reduction),
            Object::Steps(ideal, steps) => self.steps(ideal, steps),
            Object::Table(table) => vec![self.table(&table.header, table.rows.iter().map(Vec::as_slice))?],
            Object::Record(record) => match record.role() {
                Role::Invariants(curve) => self.invariants(curve, record)?,
                Role::Isomorphism => self.isomorphism(record)?,
                Role::Monodromy(eigenvalues) => self.monodromy(record, eigenvalues)?,
                Role::Zeta => self.zeta(record)?,
                Role::Diagram(diagram) => resolution::diagram(diagram),
                _ => vec![self.record(record)?],
            },
            Object::List(list) => match list.role() {
                Role::Basis(ideal, values) => self.basis(ideal, list.items(), values)?,
                Role::Strata(family, assumed) => self.strata(family, assumed, list.items())?,
                Role::Classes => self.classes(list.items())?,
                Role::Spectrum => self.spectrum(object, list)?,
                Role::Singularities(equation, types) => self.singularities(equation, list.items(), types)?,
                _ => self.list(object, list)?,
            },
            _ => vec![Block::Paragraph(self.line(object)?)],
        })
    }

    fn plot(&mut self, of: &Object) -> Result<Vec<Block>> {
        let mut blocks = match of {
            Object::ValueSet(set) => self.figures(set, true)?,
            _ => self.blocks(of)?,
        };
        let Some(Block::Figures(figures)) = blocks.iter().find(|block| matches!(block, Block::Figures(_))) else {
            return Ok(blocks);
        };
        let unseen = figures.iter().filter(|figure| figure.characters.is_none());
        let mut plain: String = unseen.map(|figure| format!("{}\n", figure.alternative)).collect();
        blocks.retain(|block| matches!(block, Block::Figures(_) | Block::Caption(_)));
        if !plain.is_empty() {
            plain += "A notebook, or `algebroid run --html`, shows the picture.";
            blocks.push(Block::Paragraph(vec![Inline::Either { rich: String::new(), plain }]));
        }
        Ok(blocks)
    }

    /// The object as LaTeX for math mode, unless it is better as a table or a picture.
    pub fn formula(&mut self, object: &Object) -> Result<Option<String>> {
        let name = match object {
            Object::ValueSet(set) => symbol(set.ideal()).latex + " = ",
            Object::List(list) if matches!(list.role(), Role::Matrix) => return self.matrix_formula(list).map(Some),
            Object::Record(record) => return record.principal().map_or(Ok(None), |field| self.formula(field)),
            Object::Decomposition(_) | Object::Reduction(..) | Object::Curve(_) => String::new(),
            _ if is_literal(object) => String::new(),
            _ => return Ok(None),
        };
        Ok(Some(name + self.printer.object(object)?.render(Style::Latex).trim_end()))
    }

    fn math(&mut self, object: &Object) -> Result<Inline> {
        Ok(math(self.printer.object(object)?))
    }

    fn coordinate(&self, index: usize) -> Math {
        Math::symbol(&self.result.coordinates.name(index))
    }

    fn standing(&self) -> impl Iterator<Item = &'static str> + use<> {
        let probable = self.printer.certainty() == Certainty::Probable;
        [probable.then_some("probable"), self.printer.is_generic().then_some("generic")].into_iter().flatten()
    }

    /// Adds what must be said beside the blocks. Call it last: showing more can make a result less certain.
    pub fn finish(self, mut blocks: Vec<Block>) -> Vec<Block> {
        let badges: Line = self.standing().map(Inline::Badge).collect();
        match blocks.first_mut() {
            Some(Block::Heading(line) | Block::Paragraph(line)) => line.extend(badges),
            _ if badges.is_empty() => {}
            _ => blocks.insert(0, Block::Paragraph(badges)),
        }
        blocks.extend(self.result.notes.iter().map(|&note| Block::Paragraph(vec![aside(note)])));
        let legend =
            Math::written(|style| self.printer.legend(style).join(if style == Style::Latex { ";\\ " } else { "; " }));
        if !legend.html.is_empty() {
            blocks.push(Block::Paragraph(vec![Inline::Math(legend)]));
        }
        blocks
    }

    /// The same remarks, as comments after LaTeX source.
    pub fn remark_in_latex(self, source: String) -> String {
        let words = self.standing().chain(self.result.notes.iter().copied()).map(String::from);
        words.chain(self.printer.legend(Style::Unicode)).fold(source, |source, remark| format!("{source}\n% {remark}"))
    }
}
