//! The Enriques diagram: the infinitely near points with their multiplicities, and an arrow for each branch.

use algebroid_core::EnriquesDiagram;

use super::enriques_layout::{Edge, Node, layout};
use super::tree_characters::LARGEST;
use super::tree_labels::DOT_RADIUS;
use super::tree_layout::Item;
use crate::view::picture::{Anchor, Ink, Mark, Picture, Point, Stroke, number_width};
use crate::view::tree::{Figure, counted};

const LEAST_STEP: f64 = 40.0;
const SIZE: f64 = 13.0;
/// A cubic whose handles have this share of the half-axes is close to a quarter of an ellipse.
const HANDLE: f64 = 0.55;
/// The straight end of an arrow.
const TIP: f64 = 7.0;

fn arrow_label(branches: &[usize]) -> String {
    match branches {
        [branch] => (branch + 1).to_string(),
        _ => format!("×{}", branches.len()),
    }
}

/// A quarter turn that arrives along `axis`.
fn quarter(from: Point, to: Point, axis: usize) -> [Point; 4] {
    let corner = if axis == 1 { (to.0, from.1) } else { (from.0, to.1) };
    let handle = |end: Point| (end.0 + HANDLE * (corner.0 - end.0), end.1 + HANDLE * (corner.1 - end.1));
    [from, handle(from), handle(to), to]
}

/// None for a diagram that is empty, or too large to read.
pub(in crate::view) fn figure(diagram: &EnriquesDiagram) -> Option<Figure> {
    let nodes = layout(diagram)?;
    let [columns, rows] = [0, 1].map(|axis| nodes.iter().map(|node| node.place[axis]).max().unwrap_or(0));
    let widest = number_width(diagram.points[0].multiplicity, SIZE);
    let step = LEAST_STEP.max(2.0 * widest + 14.0);
    let (left, bottom) = (widest + 18.0, 26.0 + rows as f64 * LEAST_STEP);
    let place = |node: &Node| (left + node.place[0] as f64 * step, bottom - node.place[1] as f64 * LEAST_STEP);
    let mut picture = Picture::new(left + columns as f64 * step + 20.0, bottom + 52.0);
    for (node, parent) in nodes.iter().filter_map(|node| Some((node, &nodes[node.parent?]))) {
        let (from, to) = (place(parent), place(node));
        let stroke = if node.skipped > 0 { Stroke::Dashed } else { Stroke::Solid };
        match (&node.item, node.edge) {
            (Item::Branches(branches), _) => {
                let (neck, beyond, anchor) = match node.axis {
                    0 => ((to.0 - TIP, to.1), (to.0 + 4.0, to.1), Anchor::Start),
                    _ => ((to.0, to.1 + TIP), (to.0, to.1 - 9.0), Anchor::Middle),
                };
                picture.curve(quarter(from, neck, node.axis), Ink::Blue, 1.3, Stroke::Solid);
                picture.segments([(neck, to)], Ink::Blue, 1.3, Stroke::Arrow);
                picture.words(beyond, &arrow_label(branches), anchor, 11.0, Ink::Blue);
            }
            (_, Edge::Curve) => picture.curve(quarter(from, to, node.axis), Ink::Black, 1.1, stroke),
            _ => picture.segments([(from, to)], Ink::Black, 1.1, stroke),
        }
        if node.skipped > 0 {
            let (middle, words) = (((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0), format!("{} more", node.skipped));
            let at = match (node.edge, node.axis) {
                (Edge::Curve, 1) => (middle.0 + 0.3 * step, middle.1 + 14.0),
                (Edge::Curve, _) => (middle.0 - 0.1 * step, middle.1 + 3.0),
                (_, 1) => (middle.0 + 6.0, middle.1),
                _ => (from.0 + 4.0, from.1 + 13.0),
            };
            picture.words(at, &words, Anchor::Start, 10.0, Ink::Grey);
        }
    }
    let points =
        || nodes.iter().filter_map(|node| if let Item::Vertex(index) = node.item { Some((node, index)) } else { None });
    for (mark, is_free) in [(Mark::Dot, true), (Mark::Hollow, false)] {
        let marked = points().filter(|(node, _)| (node.edge == Edge::Curve) == is_free);
        picture.marks(marked.map(|(node, _)| place(node)), mark, DOT_RADIUS, Ink::Black);
    }
    for (node, index) in points() {
        let (x, y) = place(node);
        picture.formula((x - 5.0, y - 11.0), diagram.points[index].multiplicity, Anchor::End, SIZE, Ink::Black);
    }
    picture.words(
        (12.0, bottom + 25.0),
        "multiplicities at the points; satellites are hollow",
        Anchor::Start,
        11.0,
        Ink::Grey,
    );
    picture.words((12.0, bottom + 39.0), "arrows are the branches", Anchor::Start, 11.0, Ink::Grey);
    let (points, arrows) = (diagram.points.len(), diagram.arrows.len());
    let alternative = format!(
        "Enriques diagram with {} and {}.",
        counted(points, "point", "points"),
        counted(arrows, "arrow", "arrows")
    );
    Some(Figure { picture, alternative, characters: characters(diagram, &nodes, columns, rows) })
}

/// Curves are single lines with a round corner, and straight edges are double lines.
fn characters(diagram: &EnriquesDiagram, nodes: &[Node], columns: usize, rows: usize) -> Option<String> {
    let step = diagram.points[0].multiplicity.to_string().len() + 4;
    let (width, height) = (columns * step + 8, 2 * rows + 1);
    if width > LARGEST.0 || height > LARGEST.1 {
        return None;
    }
    let place = |node: &Node| (node.place[0] * step + 1, 2 * (rows - node.place[1]));
    let mut canvas = vec![vec![' '; width]; height];
    // Edges that leave a point share their start. The longer ones come first, and the shorter ones branch off.
    let mut edges: Vec<_> = nodes.iter().filter_map(|node| Some((node, &nodes[node.parent?]))).collect();
    edges.sort_by_key(|(node, _)| std::cmp::Reverse(node.place[0] + node.place[1]));
    for (node, parent) in edges {
        let ((from_x, from_y), (x, y)) = (place(parent), place(node));
        let (across, up) = match node.edge {
            _ if node.skipped > 0 => ('┄', '┆'),
            Edge::Curve => ('─', '│'),
            _ => ('═', '║'),
        };
        let (corner_x, corner_y) = if node.axis == 1 { (x, from_y) } else { (from_x, y) };
        let corner = match (node.axis, canvas[corner_y][corner_x]) {
            (1, ' ') => '╯',
            (1, '═') => '╧',
            (1, _) => '┴',
            (_, ' ') => '╭',
            (_, '║') => '╟',
            _ => '├',
        };
        canvas[corner_y][from_x..=x].iter_mut().filter(|cell| **cell == ' ').for_each(|cell| *cell = across);
        canvas[y..=from_y].iter_mut().filter(|row| row[corner_x] == ' ').for_each(|row| row[corner_x] = up);
        canvas[corner_y][corner_x] = corner;
    }
    for node in nodes {
        let (x, y) = place(node);
        let (start, label) = match &node.item {
            Item::Vertex(index) => (x - 1, format!("({})", diagram.points[*index].multiplicity)),
            Item::Branches(branches) => (x, format!("{} {}", ['▶', '▲'][node.axis], arrow_label(branches))),
        };
        canvas[y][start..].iter_mut().zip(label.chars()).for_each(|(cell, c)| *cell = c);
    }
    Some(canvas.iter().map(String::from_iter).collect::<Vec<_>>().join("\n"))
}
