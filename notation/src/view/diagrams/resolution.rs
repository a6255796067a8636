//! The dual graph of an embedded resolution, with an arrow for each branch.

use algebroid_core::ResolutionGraph;

use super::tree_characters::characters;
use super::tree_labels::{Arrangement, DOT_RADIUS, Text, Wanted, arrange, branch_label};
use super::tree_layout::{Item, Node, bundles, layout};
use crate::view::picture::{Anchor, Ink, Mark, Picture, Point, Stroke, number_width};
use crate::view::tree::{Figure, counted};

const MULTIPLICITY_SIZE: f64 = 13.0;

/// None for a graph that is empty, or too large to read.
pub(in crate::view) fn figure(graph: &ResolutionGraph) -> Option<Figure> {
    let arrows = bundles(graph.arrows.iter().enumerate().map(|(branch, divisor)| (branch, *divisor, ())));
    let nodes = layout(graph.divisors.len(), &graph.edges, &arrows)?;
    let width = |index: usize| number_width(graph.divisors[index].multiplicity, MULTIPLICITY_SIZE);
    let gap = (0..graph.divisors.len()).map(width).fold(0.0, f64::max) + 22.0;
    let Arrangement { places, labels } =
        arrange(&nodes, width(0), gap, &|node, to_parent| wanted(graph, node, to_parent));
    let (right, bottom) = places.iter().fold((0.0_f64, 0.0_f64), |far, at| (far.0.max(at.0), far.1.max(at.1)));
    let mut picture = Picture::new(right + 20.0, bottom + 54.0);
    let mut dots = Vec::new();
    for (node, &place) in nodes.iter().zip(&places) {
        let edge = node.parent.map(|parent| (places[parent], place));
        match node.item {
            Item::Branches(_) => picture.segments(edge, Ink::Blue, 1.3, Stroke::Arrow),
            Item::Vertex(_) => {
                picture.segments(edge, Ink::Black, 1.1, if node.skipped > 0 { Stroke::Dashed } else { Stroke::Solid });
                dots.push(place);
            }
        }
    }
    picture.marks(dots, Mark::Dot, DOT_RADIUS, Ink::Black);
    labels.into_iter().for_each(|label| label.draw(&mut picture));
    picture.words((12.0, bottom + 41.0), "multiplicity above, self-intersection below", Anchor::Start, 11.0, Ink::Grey);
    let alternative = format!(
        "Resolution graph with {} and {}.",
        counted(graph.divisors.len(), "divisor", "divisors"),
        counted(graph.arrows.len(), "arrow", "arrows")
    );
    let name = |index: usize| format!("({})", graph.divisors[index].multiplicity);
    Some(Figure { picture, alternative, characters: characters(&nodes, &name, &|_| [None; 3]) })
}

/// The labels of a node and of the edge to its parent, which lies at `to_parent` from it.
fn wanted(graph: &ResolutionGraph, node: &Node, to_parent: Option<Point>) -> Vec<Wanted> {
    use Anchor::{End, Middle, Start};
    let divisor = match &node.item {
        &Item::Vertex(index) => &graph.divisors[index],
        Item::Branches(branches) => return vec![branch_label(branches)],
    };
    let hangs = to_parent.is_some_and(|(dx, _)| dx == 0.0);
    let mut above = vec![((-4.0, -11.0), End), ((0.0, -13.0), Middle), ((4.0, -11.0), Start)];
    if hangs {
        above = vec![((7.0, -5.0), Start), ((-7.0, -5.0), End)];
    }
    let below = vec![((5.0, 11.0), Start), ((0.0, 13.0), Middle), ((-5.0, 11.0), End)];
    let mut all = vec![
        Wanted {
            text: Text::Formula(divisor.multiplicity.into()),
            size: MULTIPLICITY_SIZE,
            ink: Ink::Black,
            offsets: above,
        },
        Wanted { text: Text::Formula(divisor.self_intersection.into()), size: 10.0, ink: Ink::Grey, offsets: below },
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
