//! The tree of environments, in which each stands under its parent.

use super::{Binding, Current, Environments, Frame};
use crate::source::grouped;
use crate::trace::{Cell, Node, Role, Tree, cell};

/// What the tree says of an environment besides its bindings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remarks {
    None,
    /// Its caller, its returned value, and whether anything reaches it.
    Calls,
}

enum Visit {
    Frame(usize),
    /// The environments below this frame that were only counted.
    Counted(usize),
}

impl Environments {
    pub fn tree(&self, remarks: Remarks) -> Tree {
        let mut children = vec![Vec::new(); self.frames.len()];
        for (child, parent) in self.parents().into_iter().enumerate() {
            if let Some(parent) = parent {
                children[parent].push(child);
            }
        }
        let mut tree = Tree::default();
        let mut unvisited = if self.frames.is_empty() { Vec::new() } else { vec![(0, Visit::Frame(0))] };
        while let Some((depth, visit)) = unvisited.pop() {
            match visit {
                Visit::Frame(at) => {
                    let frame = &self.frames[at];
                    tree.nodes
                        .push(Node { is_current: self.is_current(frame), ..node(frame, depth, remarks) });
                    if frame.counted_below > 0 {
                        unvisited.push((depth + 1, Visit::Counted(at)));
                    }
                    unvisited
                        .extend(children[at].iter().rev().map(|&child| (depth + 1, Visit::Frame(child))));
                }
                Visit::Counted(at) => {
                    tree.add(depth, self.frames[at].counted_label());
                    if let Some(Current::Counted { below, frame }) = &self.current
                        && *below == self.frames[at].name.index
                    {
                        tree.nodes.push(Node { is_current: true, ..node(frame, depth + 1, remarks) });
                    }
                }
            }
        }
        tree
    }
}

impl Frame {
    /// `… 12 more`.
    pub fn counted_label(&self) -> Cell {
        cell![Cell::of(Role::Elision, "…"), " ", grouped(self.counted_below), " more"]
    }
}

fn node(frame: &Frame, depth: usize, remarks: Remarks) -> Node {
    let mut node = Node {
        depth,
        label: frame.caption.clone().unwrap_or_else(|| frame.name.text.clone()),
        details: frame.bindings().map(Binding::line).collect(),
        ..Node::default()
    };
    if remarks == Remarks::Calls {
        node.remark = call_remark(frame);
        node.is_faint = frame.unreachable.is_some();
    }
    node
}

fn call_remark(frame: &Frame) -> Cell {
    match (&frame.caller, &frame.returned) {
        (Some(caller), Some(value)) => cell!["(caller ", caller.text, ", returns ", value.what.text, ")"],
        (Some(caller), None) => cell!["(caller ", caller.text, ")"],
        (None, _) => Cell::default(),
    }
}
