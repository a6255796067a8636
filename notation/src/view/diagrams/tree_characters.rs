//! A tree that is laid out on a grid, in characters.

use super::tree_layout::{Item, Node};

/// The most that a terminal is asked to show, in characters and in lines.
pub(super) const LARGEST: (usize, usize) = (110, 40);

/// `edge` gives the numbers on the way to a node: at its parent, in the middle, and at itself.
pub(super) fn characters(
    nodes: &[Node],
    name: &dyn Fn(usize) -> String,
    edge: &dyn Fn(&Node) -> [Option<i64>; 3],
) -> Option<String> {
    let label = |node: &Node| match &node.item {
        &Item::Vertex(index) => name(index),
        Item::Branches(branches) if branches.len() == 1 => format!("▶ branch {}", branches[0] + 1),
        Item::Branches(branches) => format!("▶ {} branches", branches.len()),
    };
    let numbers = |node: &Node| edge(node).map(|number| number.map(|number| number.to_string()).unwrap_or_default());
    let vertices = nodes.iter().filter(|node| matches!(node.item, Item::Vertex(_)));
    let written = nodes.iter().map(|node| numbers(node).concat().len()).max()?;
    let step = vertices.map(|node| label(node).chars().count()).max()? + if written > 0 { written + 6 } else { 3 };
    let top = nodes.iter().map(|node| node.row).min()?;
    let place = |node: &Node| (node.column as usize * step, 2 * (node.row - top) as usize);
    let (width, height) = nodes.iter().map(place).fold((0, 0), |far, at| (far.0.max(at.0 + 20), far.1.max(at.1 + 1)));
    if width > LARGEST.0 || height > LARGEST.1 {
        return None;
    }
    let mut canvas = vec![vec![' '; width]; height];
    let write = |row: &mut Vec<char>, x: usize, text: &str| {
        row[x..].iter_mut().zip(text.chars()).for_each(|(cell, c)| *cell = c)
    };
    for (node, parent) in nodes.iter().filter_map(|node| Some((node, &nodes[node.parent?]))) {
        let ((x, y), (from_x, from_y)) = (place(node), place(parent));
        let (across, down) = if node.skipped > 0 { ('┄', '┆') } else { ('─', '│') };
        let [first, middle, last] = numbers(node);
        if y != from_y {
            for row in &mut canvas[y.min(from_y) + 1..y.max(from_y)] {
                row[from_x + 1] = if matches!(row[from_x + 1], '┌' | '├') { '├' } else { down };
            }
        }
        if x == from_x {
            write(&mut canvas[y - 1], x + 2, &first);
            continue;
        }
        canvas[y][from_x + 2..x].fill(across);
        canvas[y][from_x + 1] = if canvas[y][from_x + 1] == ' ' { '┌' } else { '├' };
        let start = from_x + label(parent).chars().count() + 1;
        write(&mut canvas[y], start, &first);
        write(&mut canvas[y], (start + x - 1 - middle.len()) / 2, &middle);
        write(&mut canvas[y], x - 1 - last.len(), &last);
    }
    for node in nodes {
        let (x, y) = place(node);
        write(&mut canvas[y], x, &label(node));
    }
    Some(canvas.iter().map(String::from_iter).collect::<Vec<_>>().join("\n"))
}
