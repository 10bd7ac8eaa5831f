//! A tree to draw. It is a list in pre-order, so that no depth is too great to walk or drop.

use super::{Cell, Part, cell};

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub depth: usize,
    pub label: Cell,
    /// Shown beside the label: an environment's bindings, a variable's index.
    pub details: Vec<Cell>,
    /// Follows the details: an environment's caller and returned value.
    pub remark: Cell,
    /// The earlier node that an arrow from this one points at.
    pub arrow: Option<usize>,
    pub is_current: bool,
    /// It no longer matters, and is dimmed.
    pub is_faint: bool,
}

impl Node {
    /// The label, followed on the same line by the details.
    pub fn label_with_details(&self) -> Cell {
        let mut line = self.label.clone();
        for (index, detail) in self.details.iter().enumerate() {
            cell![if index == 0 { "  " } else { ", " }, detail].add_to(&mut line);
        }
        line
    }

    /// The lines that a picture shows. A node with an arrow shows only its last detail, since the arrow tells the
    /// others.
    pub fn pictured_lines(&self) -> impl Iterator<Item = &Cell> {
        let implied = if self.arrow.is_some() { self.details.len().saturating_sub(1) } else { 0 };
        [&self.label].into_iter().chain(&self.details[implied..])
    }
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

    /// The tree as the RPAL course prints it. A line is a dot for each level, the label, and one space.
    pub fn dotted_lines(&self) -> impl Iterator<Item = String> {
        self.nodes.iter().map(|node| format!("{}{} \n", ".".repeat(node.depth), node.label))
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
