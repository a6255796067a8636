//! The dual graph of an embedded resolution, with an arrow for each branch.

use algebroid_core::ResolutionGraph;

use super::tree_labels::{Arrangement, DOT_RADIUS, Label, Text, arrange};
use super::tree_layout::{Item, Node, layout};
use crate::view::picture::{Anchor, Ink, Mark, Picture, Stroke};
use crate::view::tree::{Figure, counted};

const MOST_NODES: usize = 400;

/// None for a graph that is empty, or too large to read.
pub(in crate::view) fn figure(graph: &ResolutionGraph) -> Option<Figure> {
    let nodes = layout(graph, MOST_NODES)?;
    let Arrangement { places, labels } = arrange(graph, &nodes);
    let (right, bottom) = places.iter().fold((0.0_f64, 0.0_f64), |far, at| (far.0.max(at.0), far.1.max(at.1)));
    let mut picture = Picture::new(right + 20.0, bottom + 54.0);
    let mut dots = Vec::new();
    for (node, &place) in nodes.iter().zip(&places) {
        let edge = node.parent.map(|parent| (places[parent], place));
        match node.item {
            Item::Branches(_) => picture.segments(edge, Ink::Blue, 1.3, Stroke::Arrow),
            Item::Divisor(_) => {
                picture.segments(edge, Ink::Black, 1.1, if node.skipped > 0 { Stroke::Dashed } else { Stroke::Solid });
                dots.push(place);
            }
        }
    }
    picture.marks(dots, Mark::Dot, DOT_RADIUS, Ink::Black);
    for Label { text, at, anchor, size, ink } in labels {
        match text {
            Text::Number(number) => picture.formula(at, number, anchor, size, ink),
            Text::Words(words) => picture.words(at, &words, anchor, size, ink),
        }
    }
    picture.words((12.0, bottom + 41.0), "multiplicity above, self-intersection below", Anchor::Start, 11.0, Ink::Grey);
    let alternative = format!(
        "Resolution graph with {} and {}.",
        counted(graph.divisors.len(), "divisor", "divisors"),
        counted(graph.arrows.len(), "arrow", "arrows")
    );
    Some(Figure { picture, alternative, characters: characters(graph, &nodes) })
}

fn characters(graph: &ResolutionGraph, nodes: &[Node]) -> Option<String> {
    let label = |node: &Node| match &node.item {
        &Item::Divisor(index) => format!("({})", graph.divisors[index].multiplicity),
        Item::Branches(branches) if branches.len() == 1 => format!("▶ branch {}", branches[0] + 1),
        Item::Branches(branches) => format!("▶ {} branches", branches.len()),
    };
    let divisors = nodes.iter().filter(|node| matches!(node.item, Item::Divisor(_)));
    let step = divisors.map(|node| label(node).len()).max()? + 3;
    let top = nodes.iter().map(|node| node.row).min()?;
    let place = |node: &Node| (node.column as usize * step, 2 * (node.row - top) as usize);
    let (width, height) = nodes.iter().map(place).fold((0, 0), |far, at| (far.0.max(at.0 + 20), far.1.max(at.1 + 1)));
    if width > 110 || height > 40 {
        return None;
    }
    let mut canvas = vec![vec![' '; width]; height];
    for (node, parent) in nodes.iter().filter_map(|node| Some((node, &nodes[node.parent?]))) {
        let ((x, y), (from_x, from_y)) = (place(node), place(parent));
        let (across, down) = if node.skipped > 0 { ('┄', '┆') } else { ('─', '│') };
        if y != from_y {
            for row in &mut canvas[y.min(from_y) + 1..y.max(from_y)] {
                row[from_x + 1] = if matches!(row[from_x + 1], '┌' | '├') { '├' } else { down };
            }
        }
        if x != from_x {
            canvas[y][from_x + 2..x].fill(across);
            canvas[y][from_x + 1] = if canvas[y][from_x + 1] == ' ' { '┌' } else { '├' };
        }
    }
    for node in nodes {
        let (x, y) = place(node);
        canvas[y][x..].iter_mut().zip(label(node).chars()).for_each(|(cell, c)| *cell = c);
    }
    Some(canvas.iter().map(String::from_iter).collect::<Vec<_>>().join("\n"))
}
