//! Trees with numbers on their edges: splice diagrams and Eggers–Wall trees.

use super::tree_characters::characters;
use super::tree_labels::{Arrangement, DOT_RADIUS, Text, Wanted, arrange, branch_label};
use super::tree_layout::{Item, Node, bundles, layout};
use crate::view::math::Math;
use crate::view::picture::{Anchor, Ink, Mark, Picture, Point, Stroke, label_width, number_width};
use crate::view::tree::{Figure, counted};

const LABEL_SIZE: f64 = 12.0;
const EDGE_SIZE: f64 = 12.0;
/// The white between an edge and its number, and between the numbers at its two ends.
const BESIDE: f64 = 4.0;
const BETWEEN: f64 = 52.0;

/// Parents come first.
pub(in crate::view) struct Vertex {
    pub parent: Option<usize>,
    /// It is then drawn as an arrowhead.
    pub branch: Option<usize>,
    pub mark: Mark,
    pub label: Math,
    /// On the edge to its parent: at the parent, in the middle, and here.
    pub edge: [Option<i64>; 3],
}

pub(in crate::view) struct Style {
    pub name: &'static str,
    pub caption: &'static str,
    /// For the labels of vertices, and for those of edges.
    pub inks: [Ink; 2],
}

/// None for a tree that is empty, or too large to read.
pub(in crate::view) fn figure(vertices: &[Vertex], style: &Style) -> Option<Figure> {
    let joined = || vertices.iter().enumerate().filter_map(|(index, vertex)| Some((vertex.parent?, index, vertex)));
    let edges: Vec<_> = joined().filter(|edge| edge.2.branch.is_none()).map(|edge| (edge.0, edge.1)).collect();
    let arrows = bundles(joined().filter_map(|(parent, _, vertex)| Some((vertex.branch?, parent, vertex.edge))));
    let nodes = layout(vertices.len(), &edges, &arrows)?;
    let vertex_of = |node: &Node| match &node.item {
        Item::Vertex(index) => &vertices[*index],
        Item::Branches(branches) => {
            vertices.iter().find(|vertex| vertex.branch == Some(branches[0])).expect("a branch")
        }
    };
    let widest = |width: &dyn Fn(&Vertex) -> f64| vertices.iter().map(width).fold(0.0, f64::max);
    let numbers = widest(&|vertex| vertex.edge.iter().flatten().map(|number| number_width(*number, EDGE_SIZE)).sum());
    let labels = widest(&|vertex| label_width(&vertex.label.unicode, LABEL_SIZE));
    // Only the diagram of two crossing lines starts with an arrow.
    let first = vertices[0].branch.map(|branch| branch_label(&[branch]));
    let margin = first.as_ref().map_or_else(|| label_width(&vertices[0].label.unicode, LABEL_SIZE), |_| 50.0);
    let Arrangement { places, labels } = arrange(&nodes, margin, labels.max(numbers) + BETWEEN, &|node, to_parent| {
        wanted(node, vertex_of(node), to_parent, style)
    });
    let (right, bottom) = places.iter().fold((0.0_f64, 0.0_f64), |far, at| (far.0.max(at.0), far.1.max(at.1)));
    let mut picture = Picture::new(right + 20.0, bottom + 54.0);
    for (node, &place) in nodes.iter().zip(&places) {
        let edge = node.parent.map(|parent| (places[parent], place));
        match node.item {
            Item::Branches(_) => picture.segments(edge, Ink::Blue, 1.3, Stroke::Arrow),
            _ if node.skipped > 0 => picture.segments(edge, Ink::Black, 1.1, Stroke::Dashed),
            _ => picture.segments(edge, Ink::Black, 1.1, Stroke::Solid),
        }
    }
    picture.segments(first.map(|_| (places[1], places[0])), Ink::Blue, 1.3, Stroke::Arrow);
    for mark in [Mark::Dot, Mark::Hollow] {
        let marked = nodes
            .iter()
            .zip(&places)
            .filter(|(node, _)| vertex_of(node).branch.is_none() && vertex_of(node).mark == mark);
        picture.marks(marked.map(|entry| *entry.1), mark, DOT_RADIUS, Ink::Black);
    }
    labels.into_iter().for_each(|label| label.draw(&mut picture));
    picture.words((12.0, bottom + 41.0), style.caption, Anchor::Start, 11.0, Ink::Grey);
    let count = vertices.iter().filter(|vertex| vertex.branch.is_some()).count();
    let alternative = format!(
        "{} with {} and {}.",
        style.name,
        counted(vertices.len() - count, "vertex", "vertices"),
        counted(count, "arrow", "arrows")
    );
    let name = |index: usize| match (vertices[index].branch, vertices[index].label.plain.trim_matches(['(', ')'])) {
        (Some(branch), _) => format!("branch {} ◀", branch + 1),
        (None, label) => format!("({label})"),
    };
    Some(Figure { picture, alternative, characters: characters(&nodes, &name, &|node| vertex_of(node).edge) })
}

/// The numbers of the edge choose first: they have the fewer places.
fn wanted(node: &Node, vertex: &Vertex, to_parent: Option<Point>, style: &Style) -> Vec<Wanted> {
    use Anchor::{End, Middle, Start};
    let mut all = Vec::new();
    for (part, number) in vertex.edge.iter().enumerate() {
        let (Some(number), Some((dx, dy))) = (*number, to_parent) else { continue };
        let (length, half) = (dx.hypot(dy), number_width(number, EDGE_SIZE) / 2.0);
        let (along, mut offsets) = ((dx / length, dy / length), Vec::new());
        // How far the number's own box reaches in a direction.
        let reach = |(x, y): Point| half * x.abs() + 0.45 * EDGE_SIZE * y.abs();
        for step in 0..4 {
            // Many edges leave a node, so there a number keeps further out, where it is plainly nearest to its own.
            let from_end = reach(along) + if part == 0 { 16.0 } else { 9.0 } + 9.0 * f64::from(step);
            let distance = [length - from_end, length * (0.5 - 0.12 * f64::from(step)), from_end][part];
            // Weights go above their edge or to its right, and indices below.
            for side in if part == 1 { [-1.0, 1.0] } else { [1.0, -1.0] } {
                let aside = side * (reach((along.1, along.0)) + BESIDE);
                offsets.push(((along.0 * distance - along.1 * aside, along.1 * distance + along.0 * aside), Middle));
            }
        }
        all.push(Wanted { text: Text::Formula(number.into()), size: EDGE_SIZE, ink: style.inks[1], offsets });
    }
    let above = [((0.0, -14.0), Middle), ((-4.0, -12.0), End), ((4.0, -12.0), Start)];
    let below = [((0.0, 15.0), Middle), ((-5.0, 13.0), End), ((5.0, 13.0), Start)];
    let offsets = if style.inks[0] == Ink::Grey { [below, above] } else { [above, below] }.concat();
    all.push(match (&node.item, vertex.branch) {
        (Item::Branches(branches), _) => branch_label(branches),
        (_, Some(branch)) => Wanted { offsets: vec![((-5.0, 0.0), End)], ..branch_label(&[branch]) },
        _ => Wanted { text: Text::Formula(vertex.label.clone()), size: LABEL_SIZE, ink: style.inks[0], offsets },
    });
    all
}
