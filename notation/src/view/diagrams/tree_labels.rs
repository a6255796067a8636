//! Puts a tree on the page, so that no edge, dot or label touches another label.
//!
//! Each label takes the first of its usual places that is free. Where it has none, the columns beside it move apart:
//! that flattens the edges there and draws the neighbours away.

use super::tree_layout::{Item, Node};
use crate::view::math::Math;
use crate::view::picture::{Anchor, Extent, Ink, Picture, Point};

pub(super) const DOT_RADIUS: f64 = 3.8;
const ROW: f64 = 44.0;
const TOP: f64 = 30.0;
const LEAST_GAP: f64 = 50.0;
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
    Formula(Math),
    Words(String),
}

pub(super) struct Label {
    pub text: Text,
    pub at: Point,
    pub anchor: Anchor,
    pub size: f64,
    pub ink: Ink,
}

impl Label {
    pub fn draw(self, picture: &mut Picture) {
        let Label { text, at, anchor, size, ink } = self;
        match text {
            Text::Formula(formula) => picture.formula(at, formula, anchor, size, ink),
            Text::Words(words) => picture.words(at, &words, anchor, size, ink),
        }
    }
}

/// The place of each node, and the labels.
pub(super) struct Arrangement {
    pub places: Vec<Point>,
    pub labels: Vec<Label>,
}

/// A label that is still to be placed.
pub(super) struct Wanted {
    pub text: Text,
    pub size: f64,
    pub ink: Ink,
    /// From the node, the best first.
    pub offsets: Vec<(Point, Anchor)>,
}

/// Gives the labels of a node and of the edge to its parent, from where that parent lies as seen from the node.
type Labelling<'a> = &'a dyn Fn(&Node, Option<Point>) -> Vec<Wanted>;

/// `margin` is the width of the root's label, and `gap` the least distance of two columns.
pub(super) fn arrange(nodes: &[Node], margin: f64, gap: f64, wanted: Labelling) -> Arrangement {
    let mut gaps = first_gaps(nodes, margin, gap);
    for _ in 0..MOST_ROUNDS {
        let (arrangement, crowded) = attempt(nodes, &gaps, wanted);
        if crowded.is_empty() {
            return arrangement;
        }
        for (column, gap) in gaps.iter_mut().enumerate().skip(1) {
            if crowded.contains(&column) || crowded.contains(&(column - 1)) {
                *gap *= WIDENING;
            }
        }
    }
    attempt(nodes, &gaps, wanted).0
}

/// The distance of each column from the one before it, or from the margin.
fn first_gaps(nodes: &[Node], margin: f64, gap: f64) -> Vec<f64> {
    let columns = nodes.iter().map(|node| node.column as usize + 1).max().unwrap_or(1);
    let mut gaps = vec![gap.max(LEAST_GAP); columns];
    gaps[0] = margin.max(16.0) + 18.0;
    for (node, parent) in nodes.iter().filter_map(|node| Some((node, &nodes[node.parent?]))) {
        let gap = &mut gaps[node.column as usize];
        *gap = gap.max(PASSING * f64::from(parent.row - node.row));
    }
    gaps
}

/// Also gives the columns in which some label found no free place.
fn attempt(nodes: &[Node], gaps: &[f64], wanted: Labelling) -> (Arrangement, Vec<usize>) {
    let top_row = nodes.iter().map(|node| node.row).min().unwrap_or(0);
    let place = |node: &Node| (gaps[..=node.column as usize].iter().sum(), TOP + f64::from(node.row - top_row) * ROW);
    let places: Vec<Point> = nodes.iter().map(place).collect();
    let edges: Vec<_> = nodes.iter().zip(&places).filter_map(|(node, &to)| Some((places[node.parent?], to))).collect();
    let radius = |node: &Node| if matches!(node.item, Item::Vertex(_)) { DOT_RADIUS - CLEARANCE / 2.0 } else { BARB };
    let mut taken: Vec<_> = nodes.iter().zip(&places).map(|(node, &at)| Extent::around(at, radius(node))).collect();
    let (mut labels, mut crowded) = (Vec::new(), Vec::new());
    for (node, &(x, y)) in nodes.iter().zip(&places) {
        let to_parent = node.parent.map(|parent| (places[parent].0 - x, places[parent].1 - y));
        for Wanted { text, size, ink, offsets } in wanted(node, to_parent) {
            let (Text::Formula(Math { unicode: written, .. }) | Text::Words(written)) = &text;
            let options: Vec<_> = offsets.into_iter().map(|((dx, dy), anchor)| ((x + dx, y + dy), anchor)).collect();
            let is_free = |&&(at, anchor): &&(Point, Anchor)| {
                let room = Extent::of_label(at, written, anchor, size).padded(CLEARANCE);
                room.left > 0.0
                    && !taken.iter().any(|&other| room.overlaps(other))
                    && !edges.iter().any(|&edge| room.is_crossed_by(edge))
            };
            let free = options.iter().find(is_free);
            crowded.extend(free.is_none().then_some(node.column as usize));
            let &(at, anchor) = free.unwrap_or(&options[0]);
            taken.push(Extent::of_label(at, written, anchor, size));
            labels.push(Label { text, at, anchor, size, ink });
        }
    }
    (Arrangement { places, labels }, crowded)
}

/// The label at the head of an arrow.
pub(super) fn branch_label(branches: &[usize]) -> Wanted {
    let words = match branches {
        [branch] => format!("branch {}", branch + 1),
        _ => format!("{} branches", branches.len()),
    };
    let offsets = vec![((5.0, 0.0), Anchor::Start), ((0.0, -11.0), Anchor::Middle)];
    Wanted { text: Text::Words(words), size: 11.0, ink: Ink::Blue, offsets }
}
