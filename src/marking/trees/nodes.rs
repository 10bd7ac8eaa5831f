//! What the nodes of a written tree mean, and how far they agree with the right ones.

use std::collections::HashSet;

use super::key::Key;
use crate::language::renaming::Renaming;
use crate::marking::parts::trees::WrittenTree;
use crate::marking::values::labels::node_label;
use crate::source::Result;
use crate::trace::interrupt;
use crate::trace::value::Value;

pub struct Node {
    pub depth: usize,
    /// What its label may mean.
    pub readings: Vec<Value>,
}

/// In pre-order.
pub struct Nodes(pub Vec<Node>);

impl Nodes {
    pub fn of(tree: &WrittenTree) -> Result<Self> {
        let mut nodes = Self(Vec::new());
        for node in &tree.nodes {
            interrupt::check()?;
            nodes.0.push(Node { depth: node.depth, readings: node_label(&node.label) });
        }
        // With so many children, each of these signs stands for another.
        for (written, children, meant) in [("-", 1, "neg"), ("@", 2, "gamma")] {
            for at in 0..nodes.0.len() {
                if nodes.0[at].readings.contains(&Value::Sign(written)) && nodes.child_count(at) == children {
                    nodes.0[at].readings.push(Value::Sign(meant));
                }
            }
        }
        Ok(nodes)
    }

    pub fn child_count(&self, parent: usize) -> usize {
        let depth = self.0[parent].depth;
        self.0[parent + 1..]
            .iter()
            .take_while(|node| node.depth > depth)
            .filter(|node| node.depth == depth + 1)
            .count()
    }

    /// `names` are the program's. Standardizing brings in others, such as `Temp`, and a writer may rename
    /// those.
    pub fn right_from_top(&self, key: &Key, names: &HashSet<&str>) -> usize {
        // Each binder that is around has its depth here.
        let (mut renaming, mut depths) = (Renaming::default(), Vec::new());
        let is_right = |(at, own): &(usize, &Node)| {
            if key.tree.nodes.get(*at).is_none_or(|right| right.depth != own.depth) {
                return false;
            }
            let label = &key.labels[*at];
            while depths.pop_if(|depth| *depth > own.depth).is_some() {
                renaming.leave();
            }
            let (Some(written), Some(right)) =
                (new_name(&own.readings, names), new_name(label.readings(), names))
            else {
                return own.readings.contains(label);
            };
            if key.parents[*at].is_some_and(|parent| parent + 1 == *at && key.sign(parent) == "lambda") {
                renaming.enter(written.to_owned(), right.to_owned());
                depths.push(own.depth);
            }
            renaming.is_same_variable(&written.to_owned(), &right.to_owned())
        };
        self.0.iter().enumerate().take_while(is_right).count()
    }

    /// Counts the signs that the key has nowhere, and how much longer one tree is than the other.
    pub fn distance_from(&self, key: &Key) -> usize {
        let signs: HashSet<&str> = (0..key.labels.len()).map(|node| key.sign(node)).collect();
        let is_foreign = |reading: &Value| matches!(reading, Value::Sign(sign) if !signs.contains(sign));
        let foreign = self.0.iter().filter(|node| node.readings.iter().any(is_foreign)).count();
        foreign + self.0.len().abs_diff(key.labels.len())
    }
}

fn new_name<'v>(readings: &'v [Value], names: &HashSet<&str>) -> Option<&'v str> {
    readings.iter().flat_map(Value::bound_names).find(|name| !names.contains(name))
}
