//! Resolution graphs and Newton polygons.

use algebroid_core::{NewtonPolygon, ResolutionGraph};

use super::Builder;
use crate::formula::Formula;
use crate::view::diagrams::{newton, resolution};
use crate::view::math::Math;
use crate::view::tree::{Block, Figure, Table, counted, fact, listed, math, text};

pub(super) fn resolution_graph(graph: &ResolutionGraph) -> Vec<Block> {
    let heading = Block::Heading(vec![text("Resolution graph")]);
    if graph.divisors.is_empty() {
        return vec![heading, Block::Paragraph(vec![text("It is empty: the curve is smooth.")])];
    }
    let name = |divisor: usize| math(Math::symbol("E").indexed(&[divisor]));
    let mut meets = vec![Vec::new(); graph.divisors.len()];
    for &(a, b) in &graph.edges {
        meets[a].push(name(b));
        meets[b].push(name(a));
    }
    for (branch, &divisor) in graph.arrows.iter().enumerate() {
        meets[divisor].push(text(format!("branch {}", branch + 1)));
    }
    let mut table = Table::titled(["divisor", "multiplicity", "self-intersection", "discrepancy", "meets"]);
    let discrepancies = graph.discrepancies();
    for (index, (divisor, meets)) in graph.divisors.iter().zip(meets).enumerate() {
        table.rows.push(vec![
            vec![name(index)],
            vec![math(divisor.multiplicity)],
            vec![math(divisor.self_intersection)],
            vec![math(discrepancies[index])],
            listed(meets),
        ]);
    }
    let summary = vec![text(counted(graph.divisors.len(), "divisor", "divisors, in order of creation"))];
    let figure = resolution::figure(graph).map(|figure| Block::Figures(vec![figure]));
    [Some(heading), figure, Some(Block::Fold { summary, body: vec![Block::Table(table)] })]
        .into_iter()
        .flatten()
        .collect()
}

impl Builder<'_> {
    pub(super) fn newton_polygon(&mut self, polygon: &NewtonPolygon) -> Vec<Block> {
        let vertices = listed(polygon.vertices.iter().map(|&(a, b)| math(Formula::point(&[a, b]))));
        vec![
            Block::Heading(vec![text("Newton polygon")]),
            Block::Facts(vec![fact("vertices", vertices)]),
            Block::Figures(vec![self.newton_figure(polygon)]),
        ]
    }

    pub(super) fn newton_figure(&self, polygon: &NewtonPolygon) -> Figure {
        newton::figure(&polygon.support, &polygon.vertices, [0, 1].map(|index| self.coordinate(index)))
    }
}
