//! Lays a tree out on a grid, as it is drawn by hand: the way to the branches runs to the right,
//! dead ends hang down, and the ways to further branches fork upwards.

use std::collections::BTreeMap;

/// A larger picture could not be read.
pub(super) const MOST_NODES: usize = 400;
/// A chain of more plain vertices than this loses its middle.
pub(super) const LONGEST_CHAIN: usize = 7;
pub(super) const KEPT_AT_EACH_END: usize = 2;
/// More branches than this on one vertex share an arrow.
const MOST_ARROWS: usize = 6;

pub(super) enum Item {
    Vertex(usize),
    Branches(Vec<usize>),
}

pub(super) struct Node {
    pub item: Item,
    pub parent: Option<usize>,
    /// The vertices left out between the parent and this node.
    pub skipped: usize,
    pub column: i32,
    pub row: i32,
    children: Vec<usize>,
    /// The number of steps to the farthest arrow, if there is one below.
    reach: Option<usize>,
}

/// A vertex, and the branches that one arrow at it stands for.
type Arrow = (usize, Vec<usize>);

/// The arrows for branches that are given with their vertices. Only those with the same labels can share one.
pub(super) fn bundles<L: Ord>(branches: impl Iterator<Item = (usize, usize, L)>) -> Vec<Arrow> {
    let (mut alike, mut arrows) = (BTreeMap::<_, Vec<usize>>::new(), Vec::new());
    branches.for_each(|(branch, vertex, labels)| alike.entry((vertex, labels)).or_default().push(branch));
    for ((vertex, _), branches) in alike {
        let sharing = if branches.len() > MOST_ARROWS { usize::MAX } else { 1 };
        arrows.extend(branches.chunks(sharing).map(|group| (vertex, group.to_vec())));
    }
    arrows.sort();
    arrows
}

/// The root is the first of `count` vertices. None if there is none, or if too many nodes remain.
pub(super) fn layout(count: usize, edges: &[(usize, usize)], arrows: &[Arrow]) -> Option<Vec<Node>> {
    let mut nodes = contracted(count, edges, arrows)?;
    for index in (0..nodes.len()).rev() {
        if let Some(parent) = nodes[index].parent {
            nodes[parent].children.insert(0, index);
            nodes[parent].reach = nodes[parent].reach.max(nodes[index].reach.map(|reach| reach + 1));
        }
    }
    place(&mut nodes, 0, 0);
    Some(nodes)
}

/// Parents come before their children.
fn contracted(count: usize, edges: &[(usize, usize)], arrows: &[Arrow]) -> Option<Vec<Node>> {
    let (mut neighbours, mut branches) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    neighbours.first()?;
    for &(a, b) in edges {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    arrows.iter().for_each(|(vertex, group)| branches[*vertex].push(group));
    let mut nodes = Vec::new();
    let mut add = |item: Item, parent, skipped| {
        let reach = matches!(item, Item::Branches(_)).then_some(0);
        nodes.push(Node { item, parent, skipped, column: 0, row: 0, children: Vec::new(), reach });
        (nodes.len() <= MOST_NODES).then(|| nodes.len() - 1)
    };
    let mut pending = vec![(0, usize::MAX, add(Item::Vertex(0), None, 0)?)];
    while let Some((vertex, came_from, node)) = pending.pop() {
        for group in branches[vertex].iter().rev() {
            add(Item::Branches(group.to_vec()), Some(node), 0)?;
        }
        for &first in neighbours[vertex].iter().filter(|&&next| next != came_from) {
            let mut chain = vec![vertex, first];
            while let [.., before, last] = chain[..]
                && let ([a, b], []) = (&neighbours[last][..], &branches[last][..])
            {
                chain.push(if *a == before { *b } else { *a });
            }
            let plain = chain.len() - 2;
            let hidden = if plain > LONGEST_CHAIN { 1 + KEPT_AT_EACH_END..1 + plain - KEPT_AT_EACH_END } else { 0..0 };
            let mut parent = node;
            for at in (1..chain.len()).filter(|at| !hidden.contains(at)) {
                parent = add(Item::Vertex(chain[at]), Some(parent), if at == hidden.end { hidden.len() } else { 0 })?;
            }
            pending.push((chain[plain + 1], chain[plain], parent));
        }
    }
    Some(nodes)
}

/// Places the subtree of `root` with the root in row 0, and lists its nodes.
fn place(nodes: &mut [Node], root: usize, column: i32) -> Vec<usize> {
    (nodes[root].column, nodes[root].row) = (column, 0);
    let mut children = nodes[root].children.clone();
    children.sort_by_key(|&child| std::cmp::Reverse(nodes[child].reach));
    let dead_end = children.pop_if(|child| nodes[*child].reach.is_none());
    let mut placed = vec![root];
    for (order, child) in children.into_iter().enumerate() {
        let subtree = place(nodes, child, column + 1);
        if order > 0 {
            // It goes just above what is already there in the columns that it covers.
            let last = subtree.iter().map(|&node| nodes[node].column).max().unwrap_or(column);
            let ceiling =
                placed.iter().filter(|&&node| nodes[node].column <= last + 1).map(|&node| nodes[node].row).min();
            let floor = subtree.iter().map(|&node| nodes[node].row).max();
            let shift = ceiling.unwrap_or(0) - 1 - floor.unwrap_or(0);
            subtree.iter().for_each(|&node| nodes[node].row += shift);
        }
        placed.extend(subtree);
    }
    if let Some(child) = dead_end {
        for node in hanging(nodes, child) {
            let row = nodes[node].parent.map_or(0, |parent| nodes[parent].row) + 1;
            (nodes[node].column, nodes[node].row) = (column, row);
            placed.push(node);
        }
    }
    placed
}

/// A dead end of a minimal resolution is a chain.
fn hanging(nodes: &[Node], first: usize) -> Vec<usize> {
    std::iter::successors(Some(first), |&node| nodes[node].children.first().copied()).collect()
}
