//! The nodes of a tree, in a form in which two trees can be compared one node at a time.

use std::collections::HashSet;

use super::key::Key;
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
    /// `names` are the program's.
    pub fn written(tree: &WrittenTree, names: &HashSet<&str>) -> Result<Self> {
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
        Ok(nodes.with_numbered_binders(names))
    }

    pub fn of_key(key: &Key, names: &HashSet<&str>) -> Self {
        let nodes = key.tree.nodes.iter().zip(&key.labels);
        Self(nodes.map(|(node, label)| Node { depth: node.depth, readings: vec![label.clone()] }).collect())
            .with_numbered_binders(names)
    }

    /// Any new name will do for `Temp`. So each name that the program lacks is replaced by the position of its binder.
    fn with_numbered_binders(mut self, names: &HashSet<&str>) -> Self {
        // Each has its depth, its name and its position.
        let mut binders: Vec<(usize, String, usize)> = Vec::new();
        for at in 0..self.0.len() {
            let depth = self.0[at].depth;
            while binders.pop_if(|(inside, ..)| *inside > depth).is_some() {}
            let new_name =
                self.0[at].readings.iter().flat_map(Value::bound_names).find(|name| !names.contains(name));
            let Some(name) = new_name.map(str::to_owned) else { continue };
            if self.0[..at]
                .last()
                .is_some_and(|above| above.depth < depth && above.readings.contains(&Value::Sign("lambda")))
            {
                binders.push((depth, name.clone(), at));
            }
            if let Some((.., binder)) = binders.iter().rfind(|(_, bound, _)| *bound == name) {
                self.0[at].readings = vec![Value::Fresh(binder.to_string())];
            }
        }
        self
    }

    pub fn child_count(&self, parent: usize) -> usize {
        let depth = self.0[parent].depth;
        self.0[parent + 1..]
            .iter()
            .take_while(|node| node.depth > depth)
            .filter(|node| node.depth == depth + 1)
            .count()
    }

    pub fn right_from_top(&self, right: &Self) -> usize {
        let pairs = self.0.iter().zip(&right.0);
        pairs
            .take_while(|(own, right)| own.depth == right.depth && own.readings.contains(&right.readings[0]))
            .count()
    }

    /// Counts the signs that the key has nowhere, and how much longer one tree is than the other.
    pub fn distance_from(&self, key: &Key) -> usize {
        let signs: HashSet<&str> = (0..key.labels.len()).map(|node| key.sign(node)).collect();
        let is_foreign = |reading: &Value| matches!(reading, Value::Sign(sign) if !signs.contains(sign));
        let foreign = self.0.iter().filter(|node| node.readings.iter().any(is_foreign)).count();
        foreign + self.0.len().abs_diff(key.labels.len())
    }
}
