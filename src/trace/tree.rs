//! A tree to draw. It is a list in pre-order, so that no depth is too great to walk or drop.

use super::Cell;

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub depth: usize,
    pub label: Cell,
    /// Shown beside the label: an environment's bindings, a variable's index.
    pub details: Vec<Cell>,
    /// The earlier node that an arrow from this one points at.
    pub arrow: Option<usize>,
    /// The row of a trace on which the node first appears.
    pub born: u64,
    pub is_current: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
}

impl Tree {
    /// Adds the next node in pre-order.
    pub fn add(&mut self, depth: usize, label: Cell) -> &mut Node {
        self.nodes.push_mut(Node { depth, label, ..Node::default() })
    }

    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut path: Vec<usize> = Vec::new();
        let parent_of = |(index, node): (usize, &Node)| {
            path.truncate(node.depth);
            let parent = path.last().copied();
            path.push(index);
            parent
        };
        self.nodes.iter().enumerate().map(parent_of).collect()
    }
}
