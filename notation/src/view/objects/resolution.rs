//! The spectrum, the monodromy, the zeta function, and the diagrams of a resolution.

use algebroid_core::{Component, EggersVertex, Eigenvalues, EnriquesDiagram, Order, Result, SpliceVertex};

use super::Builder;
use crate::formula::Formula;
use crate::object::{Diagram, List, Object, Record};
use crate::view::diagrams::labelled_tree::{self, Vertex};
use crate::view::diagrams::{enriques, spectrum};
use crate::view::math::Math;
use crate::view::picture::{Ink, Mark};
use crate::view::tree::{Block, Figure, Line, Table, aside, counted, fact, listed, math, text};

/// The characteristic polynomial is also written out if it takes no more characters than this.
const LONGEST_POLYNOMIAL: usize = 80;

fn cyclotomic(order: i64) -> Formula {
    Formula::symbol(&format!("Φ{order}"))
}

fn point(index: usize) -> Math {
    Math::symbol("p").indexed(&[index])
}

/// A heading, a picture if there is one, and the same as a table.
fn pictured(title: &str, figure: Option<Figure>, summary: String, table: Table) -> Vec<Block> {
    let mut blocks = vec![Block::Heading(vec![text(title)])];
    if table.rows.is_empty() {
        blocks.push(Block::Paragraph(vec![text("It is empty: the curve is smooth.")]));
        return blocks;
    }
    blocks.extend(figure.map(|figure| Block::Figures(vec![figure])));
    blocks.push(Block::Fold { summary: vec![text(summary)], body: vec![Block::Table(table)] });
    blocks
}

fn branch(index: usize) -> Line {
    vec![text(format!("branch {}", index + 1))]
}

/// A number, or an empty cell.
fn cell(number: Option<i64>) -> Line {
    number.map(math).into_iter().collect()
}

fn enriques_diagram(diagram: &EnriquesDiagram) -> Vec<Block> {
    let mut last = vec![Vec::new(); diagram.points.len()];
    diagram.arrows.iter().enumerate().for_each(|(index, point)| last[*point].extend(branch(index)));
    let mut table = Table::titled(["point", "multiplicity", "proximate to", "last point of"]);
    for (index, (own, last)) in diagram.points.iter().zip(last).enumerate() {
        let proximate = listed(own.proximate_to.iter().map(|other| math(point(*other))));
        table.rows.push(vec![vec![math(point(index))], vec![math(own.multiplicity)], proximate, listed(last)]);
    }
    pictured("Enriques diagram", enriques::figure(diagram), counted(diagram.points.len(), "point", "points"), table)
}

fn splice_diagram(vertices: &[SpliceVertex]) -> Vec<Block> {
    let mut table = Table::titled(["vertex", "is", "multiplicity", "joined to", "weight there", "weight here"]);
    let mut drawn = Vec::new();
    for (number, vertex) in (1..).zip(vertices) {
        let divisor = |kind, index| vec![text(kind), math(Math::symbol("E").indexed(&[index]))];
        let (is, mark, own) = match vertex.component {
            Component::Node(index) => (divisor("node ", index), Mark::Hollow, None),
            Component::End(index) => (divisor("leaf ", index), Mark::Dot, None),
            Component::Branch(index) => (branch(index), Mark::Dot, Some(index)),
        };
        let [there, here] = vertex.weights;
        let numbers = [Some(vertex.multiplicity), vertex.parent.map(|parent| parent as i64 + 1), there, here];
        table.rows.push([vec![math(number as i64)], is].into_iter().chain(numbers.map(cell)).collect());
        let label = Math::from("(").then(vertex.multiplicity).then(")");
        let edge = [there, None, here].map(|weight| weight.filter(|weight| *weight != 1));
        drawn.push(Vertex { parent: vertex.parent, branch: own, mark, label, edge });
    }
    let style = labelled_tree::Style {
        name: "Splice diagram",
        caption: "multiplicities in brackets; weights 1 are left out",
        inks: [Ink::Grey, Ink::Black],
    };
    pictured(style.name, labelled_tree::figure(&drawn, &style), counted(vertices.len(), "vertex", "vertices"), table)
}

fn eggers_tree(vertices: &[EggersVertex]) -> Vec<Block> {
    let (mut table, mut drawn) = (Table::titled(["vertex", "is", "exponent", "follows", "index"]), Vec::new());
    for (number, vertex) in (1_i64..).zip(vertices) {
        let exponent = vertex.exponent.as_ref().map_or_else(|| Order::Infinite.into(), Math::slashed);
        let (is, label) = match vertex.parent {
            None => (vec![text("root")], Math::symbol("L")),
            Some(_) => (vertex.branch.map_or_else(|| vec![text("node")], branch), exponent.clone()),
        };
        let (follows, index) = (vertex.parent.map(|parent| parent as i64 + 1), vertex.parent.map(|_| vertex.index));
        table.rows.push(vec![vec![math(number)], is, vec![math(exponent)], cell(follows), cell(index)]);
        drawn.push(Vertex {
            parent: vertex.parent,
            branch: vertex.branch,
            mark: Mark::Dot,
            label,
            edge: [None, index, None],
        });
    }
    let style = labelled_tree::Style {
        name: "Eggers–Wall tree",
        caption: "exponents at the nodes, indices on the edges",
        inks: [Ink::Black, Ink::Grey],
    };
    pictured(style.name, labelled_tree::figure(&drawn, &style), counted(vertices.len(), "vertex", "vertices"), table)
}

pub(super) fn diagram(diagram: &Diagram) -> Vec<Block> {
    match diagram {
        Diagram::Enriques(diagram) => enriques_diagram(diagram),
        Diagram::Splice(vertices) => splice_diagram(vertices),
        Diagram::Eggers(vertices) => eggers_tree(vertices),
    }
}

impl Builder<'_> {
    pub(super) fn spectrum(&mut self, object: &Object, list: &List) -> Result<Vec<Block>> {
        let mut numbers: Vec<(_, usize)> = Vec::new();
        for number in list.items().iter().filter_map(Object::as_rational) {
            self.budget.check()?;
            match numbers.last_mut() {
                Some((last, times)) if *last == number => *times += 1,
                _ => numbers.push((number, 1)),
            }
        }
        let figure = spectrum::figure(&numbers);
        Ok(self.list(object, list)?.into_iter().chain(figure.map(|figure| Block::Figures(vec![figure]))).collect())
    }

    pub(super) fn monodromy(&mut self, record: &Record, eigenvalues: &[Eigenvalues]) -> Result<Vec<Block>> {
        let heading = Block::Heading(vec![text("Monodromy")]);
        if eigenvalues.is_empty() {
            return Ok(vec![heading, Block::Paragraph(vec![text("It acts on the space 0: the curve is smooth.")])]);
        }
        let factored = Formula::product(eigenvalues.iter().map(|each| cyclotomic(each.order).power(each.multiplicity)));
        let mut facts = vec![fact("characteristic polynomial", vec![math(factored)])];
        if let Some(polynomial) = record.get("polynomial") {
            let written = Math::from(self.printer.object(polynomial)?);
            facts.extend((written.plain.len() <= LONGEST_POLYNOMIAL).then(|| fact("which is", vec![math(written)])));
        }
        let is_finite = eigenvalues.iter().all(|each| each.blocks_of_size_2 == 0);
        facts.push(fact("of finite order", vec![text(if is_finite { "yes" } else { "no" })]));
        let mut table = Table::titled(["each root of", "multiplicity", "Jordan blocks of size 1", "of size 2"]);
        for &Eigenvalues { order, multiplicity, blocks_of_size_2: pairs, .. } in eigenvalues {
            let numbers = [multiplicity, multiplicity - 2 * pairs, pairs].map(|number| vec![math(number)]);
            table.rows.push([vec![math(cyclotomic(order))]].into_iter().chain(numbers).collect());
        }
        Ok(vec![heading, Block::Facts(facts), Block::Table(table)])
    }

    pub(super) fn zeta(&mut self, record: &Record) -> Result<Vec<Block>> {
        let [(_, function), (_, Object::List(poles)), (_, Object::List(orders))] = record.fields() else {
            return Ok(vec![self.record(record)?]);
        };
        let mut line = Line::new();
        for (pole, order) in poles.items().iter().zip(orders.items()) {
            line.extend((!line.is_empty()).then(|| text(", ")));
            line.push(self.math(pole)?);
            line.extend(matches!(order, Object::Integer(2)).then(|| aside(" (double)")));
        }
        let name = Formula::row([Formula::symbol("Z"), Formula::tuple(vec![Formula::symbol("s")])]);
        let facts = vec![(vec![math(name)], vec![self.math(function)?]), fact("poles", line)];
        Ok(vec![Block::Heading(vec![text("Topological zeta function")]), Block::Facts(facts)])
    }
}
