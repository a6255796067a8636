//! Puts a resolution graph on the page, so that no edge, dot or label touches another label.
//!
//! Each label takes the first of its usual places that is free. Where it has none, the columns beside it move apart:
//! that flattens the edges there and draws the neighbours away.

use algebroid_core::ResolutionGraph;

use super::tree_layout::{Item, Node};
use crate::view::math::Math;
use crate::view::picture::{Anchor, Extent, Ink, Point, number_width};

pub(super) const DOT_RADIUS: f64 = 3.8;
const ROW: f64 = 44.0;
const TOP: f64 = 30.0;
const LEAST_GAP: f64 = 50.0;
const MULTIPLICITY_SIZE: f64 = 13.0;
/// The white that is kept around a label.
const CLEARANCE: f64 = 2.0;
/// Half the width of an arrow's head.
const BARB: f64 = 2.8;
/// A fork passes the nodes of the next column at this distance or more.
const PASSING: f64 = 14.0;
/// What a gap grows by in one round, and the most rounds. Together they allow for the longest number and the
/// steepest fork. Past them, a label stays in its first place.
const WIDENING: f64 = 1.15;
const MOST_ROUNDS: usize = 24;

pub(super) enum Text {
    Number(i64),
    Words(String),
}

pub(super) struct Label {
    pub text: Text,
    pub at: Point,
    pub anchor: Anchor,
    pub size: f64,
    pub ink: Ink,
}

/// The place of each node, and the labels.
pub(super) struct Arrangement {
    pub places: Vec<Point>,
    pub labels: Vec<Label>,
}

/// A label that is still to be placed.
struct Wanted {
    text: Text,
    size: f64,
    ink: Ink,
    /// From the node, the best first.
    offsets: Vec<(Point, Anchor)>,
}

pub(super) fn arrange(graph: &ResolutionGraph, nodes: &[Node]) -> Arrangement {
    let mut gaps = first_gaps(graph, nodes);
    for _ in 0..MOST_ROUNDS {
        let (arrangement, crowded) = attempt(graph, nodes, &gaps);
        if crowded.is_empty() {
            return arrangement;
        }
        for (column, gap) in gaps.iter_mut().enumerate().skip(1) {
            if crowded.contains(&column) || crowded.contains(&(column - 1)) {
                *gap *= WIDENING;
            }
        }
    }
    attempt(graph, nodes, &gaps).0
}

/// The distance of each column from the one before it, or from the margin.
fn first_gaps(graph: &ResolutionGraph, nodes: &[Node]) -> Vec<f64> {
    let widths = graph.divisors.iter().map(|divisor| number_width(divisor.multiplicity, MULTIPLICITY_SIZE));
    let columns = nodes.iter().map(|node| node.column as usize + 1).max().unwrap_or(1);
    let mut gaps = vec![(widths.fold(0.0, f64::max) + 22.0).max(LEAST_GAP); columns];
    gaps[0] = number_width(graph.divisors[0].multiplicity, MULTIPLICITY_SIZE).max(16.0) + 18.0;
    for (node, parent) in nodes.iter().filter_map(|node| Some((node, &nodes[node.parent?]))) {
        let gap = &mut gaps[node.column as usize];
        *gap = gap.max(PASSING * f64::from(parent.row - node.row));
    }
    gaps
}

/// Also gives the columns in which some label found no free place.
fn attempt(graph: &ResolutionGraph, nodes: &[Node], gaps: &[f64]) -> (Arrangement, Vec<usize>) {
    let top_row = nodes.iter().map(|node| node.row).min().unwrap_or(0);
    let place = |node: &Node| (gaps[..=node.column as usize].iter().sum(), TOP + f64::from(node.row - top_row) * ROW);
    let places: Vec<Point> = nodes.iter().map(place).collect();
    let edges: Vec<_> = nodes.iter().zip(&places).filter_map(|(node, &to)| Some((places[node.parent?], to))).collect();
    let radius = |node: &Node| if matches!(node.item, Item::Divisor(_)) { DOT_RADIUS - CLEARANCE / 2.0 } else { BARB };
    let mut taken: Vec<_> = nodes.iter().zip(&places).map(|(node, &at)| Extent::around(at, radius(node))).collect();
    let (mut labels, mut crowded) = (Vec::new(), Vec::new());
    for (node, &(x, y)) in nodes.iter().zip(&places) {
        let to_parent = node.parent.map(|parent| (places[parent].0 - x, places[parent].1 - y));
        for Wanted { text, size, ink, offsets } in wanted(graph, node, to_parent) {
            let written = match &text {
                Text::Number(number) => Math::from(*number).unicode,
                Text::Words(words) => words.clone(),
            };
            let options: Vec<_> = offsets.into_iter().map(|((dx, dy), anchor)| ((x + dx, y + dy), anchor)).collect();
            let is_free = |&&(at, anchor): &&(Point, Anchor)| {
                let room = Extent::of_label(at, &written, anchor, size).padded(CLEARANCE);
                room.left > 0.0
                    && !taken.iter().any(|&other| room.overlaps(other))
                    && !edges.iter().any(|&edge| room.is_crossed_by(edge))
            };
            let free = options.iter().find(is_free);
            crowded.extend(free.is_none().then_some(node.column as usize));
            let &(at, anchor) = free.unwrap_or(&options[0]);
            taken.push(Extent::of_label(at, &written, anchor, size));
            labels.push(Label { text, at, anchor, size, ink });
        }
    }
    (Arrangement { places, labels }, crowded)
}

/// The labels of a node and of the edge to its parent, which lies at `to_parent` from it.
fn wanted(graph: &ResolutionGraph, node: &Node, to_parent: Option<Point>) -> Vec<Wanted> {
    use Anchor::{End, Middle, Start};
    let divisor = match &node.item {
        &Item::Divisor(index) => &graph.divisors[index],
        Item::Branches(branches) => {
            let words = match branches[..] {
                [branch] => format!("branch {}", branch + 1),
                _ => format!("{} branches", branches.len()),
            };
            let offsets = vec![((5.0, 0.0), Start), ((0.0, -11.0), Middle)];
            return vec![Wanted { text: Text::Words(words), size: 11.0, ink: Ink::Blue, offsets }];
        }
    };
    let hangs = to_parent.is_some_and(|(dx, _)| dx == 0.0);
    let mut above = vec![((-4.0, -11.0), End), ((0.0, -13.0), Middle), ((4.0, -11.0), Start)];
    if hangs {
        above = vec![((7.0, -5.0), Start), ((-7.0, -5.0), End)];
    }
    let below = vec![((5.0, 11.0), Start), ((0.0, 13.0), Middle), ((-5.0, 11.0), End)];
    let mut all = vec![
        Wanted { text: Text::Number(divisor.multiplicity), size: MULTIPLICITY_SIZE, ink: Ink::Black, offsets: above },
        Wanted { text: Text::Number(divisor.self_intersection), size: 10.0, ink: Ink::Grey, offsets: below },
    ];
    if let Some((dx, dy)) = to_parent.filter(|_| node.skipped > 0) {
        let offsets = match hangs {
            true => vec![((-6.0, dy / 2.0), End), ((6.0, dy / 2.0), Start)],
            false => vec![((dx / 2.0, dy / 2.0 + 9.0), Middle), ((dx / 2.0, dy / 2.0 + 24.0), Middle)],
        };
        all.push(Wanted { text: Text::Words(format!("{} more", node.skipped)), size: 10.0, ink: Ink::Grey, offsets });
    }
    all
}
