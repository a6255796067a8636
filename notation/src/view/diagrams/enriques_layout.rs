//! Lays an Enriques diagram out on a grid, by Enriques' rules.
//!
//! The edge to a free point is curved, and starts in the direction in which the edge before it ended. The edges to the
//! satellites that are proximate to one point make a straight line, at right angles to the edge before it. Here every
//! edge ends pointing right or up, and every curve is a quarter turn. So a subtree fills a rectangle that has its root
//! at the lower left, and subtrees stand side by side.

use algebroid_core::EnriquesDiagram;

use super::tree_layout::{Item, KEPT_AT_EACH_END, LONGEST_CHAIN, MOST_NODES, bundles};

/// In the order in which the edges leave a point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Edge {
    /// To the first satellite of a line.
    Turn,
    Curve,
    /// To a later one.
    Straight,
}

pub(super) struct Node {
    pub item: Item,
    pub parent: Option<usize>,
    pub edge: Edge,
    /// The points left out between the parent and this node.
    pub skipped: usize,
    /// The axis along which the edge arrives: 0 to the right, 1 upwards.
    pub axis: usize,
    pub place: [usize; 2],
}

/// Parents come first. None if the diagram is empty, or too large to read.
pub(super) fn layout(diagram: &EnriquesDiagram) -> Option<Vec<Node>> {
    let mut nodes = contracted(diagram)?;
    let (mut children, mut sizes) = (vec![Vec::<usize>::new(); nodes.len()], vec![[0; 2]; nodes.len()]);
    for index in (0..nodes.len()).rev() {
        let (along, across) = (nodes[index].axis, 1 - nodes[index].axis);
        let mut own = std::mem::take(&mut children[index]);
        own.sort_by_key(|child| (nodes[*child].edge, *child));
        for child in own {
            let edge = nodes[child].edge;
            nodes[child].place[along] = if edge == Edge::Turn { 0 } else { sizes[index][along] + 1 };
            nodes[child].place[across] = usize::from(edge != Edge::Straight);
            sizes[index] = [0, 1].map(|axis| sizes[index][axis].max(nodes[child].place[axis] + sizes[child][axis]));
        }
        nodes[index].parent.into_iter().for_each(|parent| children[parent].push(index));
    }
    for index in 1..nodes.len() {
        let origin = nodes[nodes[index].parent?].place;
        nodes[index].place = [0, 1].map(|axis| origin[axis] + nodes[index].place[axis]);
    }
    Some(nodes)
}

/// A long run of like points loses its middle.
fn contracted(diagram: &EnriquesDiagram) -> Option<Vec<Node>> {
    let points = &diagram.points;
    points.first()?;
    let edge = |index: usize| match points[index].proximate_to[..] {
        [older, parent] if points[parent].parent() == Some(older) => Edge::Turn,
        [_, _] => Edge::Straight,
        _ => Edge::Curve,
    };
    let (mut children, mut arrows) = (vec![Vec::new(); points.len()], vec![Vec::new(); points.len()]);
    points
        .iter()
        .enumerate()
        .for_each(|(index, point)| point.parent().into_iter().for_each(|parent| children[parent].push(index)));
    for (point, branches) in bundles(diagram.arrows.iter().enumerate().map(|(branch, point)| (branch, *point, ()))) {
        arrows[point].push(branches);
    }
    let like_next = |&index: &usize| match children[index][..] {
        [next] if edge(next) != Edge::Turn && points[next].multiplicity == points[index].multiplicity => {
            (edge(next) == edge(index)).then_some(next)
        }
        _ => None,
    };
    let mut nodes: Vec<Node> = Vec::new();
    let mut add = |item, parent: Option<usize>, edge, skipped| {
        let axis = parent.map_or(0, |parent| nodes[parent].axis ^ usize::from(edge != Edge::Straight));
        nodes.push(Node { item, parent, edge, skipped, axis, place: [0; 2] });
        (nodes.len() <= MOST_NODES).then(|| nodes.len() - 1)
    };
    let mut pending = std::collections::VecDeque::from([(0, None)]);
    while let Some((first, mut parent)) = pending.pop_front() {
        let run: Vec<usize> = std::iter::successors(Some(first), like_next).collect();
        let hidden = if run.len() > LONGEST_CHAIN { KEPT_AT_EACH_END..run.len() - KEPT_AT_EACH_END } else { 0..0 };
        for (at, &point) in run.iter().enumerate().filter(|(at, _)| !hidden.contains(at)) {
            parent =
                Some(add(Item::Vertex(point), parent, edge(point), if at == hidden.end { hidden.len() } else { 0 })?);
        }
        let last = run[run.len() - 1];
        for branches in std::mem::take(&mut arrows[last]) {
            add(Item::Branches(branches), parent, Edge::Curve, 0)?;
        }
        pending.extend(children[last].iter().map(|child| (*child, parent)));
    }
    Some(nodes)
}
