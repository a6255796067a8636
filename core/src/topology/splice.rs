//! The splice diagram of the link (Eisenbud and Neumann), and the Eggers–Wall tree.
//!
//! Both are the resolution graph without its divisors of valency 2. The weight of an edge at a node is the determinant
//! of the part of the graph that the edge leads to. A node has the exponent (k + 1)/b − 1, with k its discrepancy and b
//! the multiplicity of its curvettes, and the edge that leaves it with the weight w has the index b/w.

use num_rational::BigRational;

use super::{InfinitelyNear, ResolutionGraph, rational};

/// What a vertex of a diagram stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    /// A divisor that meets three or more components.
    Node(usize),
    /// A divisor that meets only one.
    End(usize),
    /// A branch of the curve.
    Branch(usize),
}

/// A vertex of a splice diagram, with the edge to its parent. The first vertex has none, and parents come first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SpliceVertex {
    /// What it stands for.
    pub component: Component,
    /// Its multiplicity in the total transform.
    pub multiplicity: i64,
    /// Its neighbour on the way to the first vertex.
    pub parent: Option<usize>,
    /// The weights of the edge at the parent and here. Only a node has weights.
    pub weights: [Option<i64>; 2],
}

/// A vertex of an Eggers–Wall tree, with the edge to its parent. The first is the root, and parents come first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EggersVertex {
    /// The branch that a leaf stands for.
    pub branch: Option<usize>,
    /// A characteristic exponent or an order of contact. It is 0 at the root, and a leaf has none.
    pub exponent: Option<BigRational>,
    /// Its neighbour on the way to the root.
    pub parent: Option<usize>,
    /// The common denominator of the characteristic exponents between the root and the edge.
    pub index: i64,
}

/// The resolution graph as it hangs from its first divisor.
struct Rooted<'a> {
    graph: &'a ResolutionGraph,
    points: Vec<InfinitelyNear>,
    children: Vec<Vec<usize>>,
    branches: Vec<Vec<usize>>,
    /// Of each divisor together with all that hangs from it.
    determinants: Vec<i64>,
    /// For each divisor, a branch that hangs from it, if any does.
    beyond: Vec<Option<usize>>,
}

impl<'a> Rooted<'a> {
    /// The graph must not be empty.
    fn new(graph: &'a ResolutionGraph) -> Self {
        let (count, mut children, mut order) = (graph.divisors.len(), graph.neighbours(), vec![0]);
        for next in 0..count {
            let parent = order[next];
            for child in children[parent].clone() {
                children[child].retain(|other| *other != parent);
                order.push(child);
            }
        }
        let mut branches = vec![Vec::new(); count];
        graph.arrows.iter().enumerate().for_each(|(branch, divisor)| branches[*divisor].push(branch));
        // Expansion along the row of the divisor itself, whose minor is the product over its children.
        let (mut determinants, mut minors, mut beyond) = (vec![1; count], vec![1; count], vec![None; count]);
        for &v in order.iter().rev() {
            minors[v] = children[v].iter().map(|child| determinants[*child]).product();
            let others: i64 = children[v].iter().map(|child| minors[v] / determinants[*child] * minors[*child]).sum();
            determinants[v] = -graph.divisors[v].self_intersection * minors[v] - others;
            beyond[v] = branches[v].first().copied().or_else(|| children[v].iter().find_map(|child| beyond[*child]));
        }
        Rooted { graph, points: graph.enriques_diagram().points, children, branches, determinants, beyond }
    }

    fn valency(&self, v: usize) -> usize {
        self.children[v].len() + self.branches[v].len() + usize::from(v > 0)
    }

    /// The first vertex of the diagram in each direction away from the root, with the weight at `v` of that direction.
    fn onward(&self, v: usize) -> Vec<(Component, i64)> {
        let through = |&first: &usize| {
            let chain = std::iter::successors(Some(first), |w| {
                self.children[*w].first().copied().filter(|_| self.valency(*w) == 2)
            });
            let last = chain.last().unwrap_or(first);
            let component = match self.valency(last) {
                1 => Component::End(last),
                2 => Component::Branch(self.branches[last][0]),
                _ => Component::Node(last),
            };
            (component, self.determinants[first])
        };
        let own = self.branches[v].iter().map(|branch| (Component::Branch(*branch), 1));
        self.children[v].iter().map(through).chain(own).collect()
    }

    /// The weight of a node towards the root. The product of all its weights is the intersection of two of its
    /// curvettes, and a branch beyond it meets them in proportion to its multiplicity.
    fn weight_towards_root(&self, v: usize) -> i64 {
        let branch = self.beyond[v].expect("a dead end is a chain");
        let [here, at_root] = [v, 0].map(|divisor| i128::from(self.graph.divisors[divisor].values[branch]));
        let others: i64 = self.children[v].iter().map(|child| self.determinants[*child]).product();
        (here * i128::from(self.points[v].curvette_multiplicity / others) / at_root) as i64
    }

    fn splice_vertex(&self, component: Component, parent: Option<usize>, at_parent: Option<i64>) -> SpliceVertex {
        let (multiplicity, here) = match component {
            Component::Branch(_) => (1, None),
            Component::End(v) => (self.graph.divisors[v].multiplicity, None),
            Component::Node(v) => (self.graph.divisors[v].multiplicity, (v > 0).then(|| self.weight_towards_root(v))),
        };
        SpliceVertex { component, multiplicity, parent, weights: [at_parent, here] }
    }
}

impl ResolutionGraph {
    /// The minimal splice diagram of the link. It is empty for a smooth curve, and has just two arrows for a node.
    pub fn splice_diagram(&self) -> Vec<SpliceVertex> {
        if self.divisors.is_empty() {
            return Vec::new();
        }
        let tree = Rooted::new(self);
        let mut vertices: Vec<SpliceVertex> = match (tree.valency(0), tree.onward(0)) {
            (1, onward) => {
                vec![tree.splice_vertex(Component::End(0), None, None), tree.splice_vertex(onward[0].0, Some(0), None)]
            }
            // The first divisor lies inside an edge. A node at one of its ends goes first.
            (2, mut onward) => {
                if matches!(onward[0].0, Component::Branch(_)) && matches!(onward[1].0, Component::Node(_)) {
                    onward.reverse();
                }
                let mut first = tree.splice_vertex(onward[0].0, None, None);
                let second = tree.splice_vertex(onward[1].0, Some(0), first.weights[1].take());
                vec![first, second]
            }
            _ => vec![tree.splice_vertex(Component::Node(0), None, None)],
        };
        let mut next = 0;
        while let Some(vertex) = vertices.get(next) {
            if let Component::Node(v) = vertex.component {
                let onward = tree.onward(v).into_iter();
                vertices
                    .extend(onward.map(|(component, weight)| tree.splice_vertex(component, Some(next), Some(weight))));
            }
            next += 1;
        }
        vertices
    }

    /// The Eggers–Wall tree, with respect to a line that is tangent to no branch.
    pub fn eggers_tree(&self) -> Vec<EggersVertex> {
        let root = EggersVertex { branch: None, exponent: Some(rational(0, 1)), parent: None, index: 1 };
        let leaf = |branch, parent, index| EggersVertex { branch: Some(branch), exponent: None, parent, index };
        if self.divisors.is_empty() {
            return vec![root, leaf(0, Some(0), 1)];
        }
        let (tree, mut vertices) = (Rooted::new(self), vec![root]);
        // The line meets the first divisor, which adds one to its valency.
        let first = if tree.valency(0) == 1 { tree.onward(0)[0].0 } else { Component::Node(0) };
        let mut pending = std::collections::VecDeque::from([(first, 0, 1)]);
        while let Some((component, parent, index)) = pending.pop_front() {
            match component {
                Component::End(_) => {}
                Component::Branch(branch) => vertices.push(leaf(branch, Some(parent), index)),
                Component::Node(v) => {
                    let InfinitelyNear { discrepancy, curvette_multiplicity: b, .. } = tree.points[v];
                    pending.extend(tree.onward(v).into_iter().map(|(next, weight)| (next, vertices.len(), b / weight)));
                    let exponent = Some(rational(discrepancy + 1 - b, b));
                    vertices.push(EggersVertex { branch: None, exponent, parent: Some(parent), index });
                }
            }
        }
        vertices
    }
}
