//! What is said of the first node that is not right.

use super::key::Key;
use super::nodes::Nodes;
use super::reasons::Reasons;
use crate::language::rpal::flatten::RuleSet;
use crate::marking::parts::trees::WrittenTree;
use crate::marking::verdict::Finding;
use crate::trace::value::Value;
use crate::trace::{Cell, cell};

const LABELS: &str = "one label a line, such as gamma, lambda, x, <ID:x>, 2, 'text' or +";

/// The nodes before `at` are right, so they have the same positions in the key.
pub struct FirstFault<'a> {
    pub key: &'a Key,
    pub syntax: &'a Key,
    pub tree: &'a WrittenTree,
    pub written: &'a Nodes,
    pub at: usize,
}

impl FirstFault<'_> {
    /// The node that the key has here, and where it hangs.
    pub fn right_node(&self) -> Cell {
        match (self.key.tree.nodes.get(self.at), self.key.parents.get(self.at)) {
            (Some(node), Some(Some(parent))) => cell![node.label, ", below ", self.named(*parent)],
            (node, _) => node.map(|node| node.label.clone()).unwrap_or_default(),
        }
    }

    fn named(&self, node: usize) -> Cell {
        cell!["the ", self.key.tree.nodes[node].label, format!(" of line {}", self.tree.nodes[node].line)]
    }

    pub fn finding(&self) -> Finding {
        if let Some(reason) = self.why_unreadable() {
            return Finding::unreadable(reason, LABELS);
        }
        let (key, written, reasons) =
            (self.key, &self.written.0[self.at], Reasons { key: self.key, syntax: self.syntax });
        let why = |node: usize| reasons.behind(key.parents[node].into_iter().chain([node]));
        let (right, why, mistake) = match key.tree.nodes.get(self.at) {
            Some(right) if right.depth == written.depth => {
                (right.label.clone(), why(self.at), reasons.mistake(self.at, &written.readings))
            }
            Some(right) if right.depth > written.depth => {
                (self.right_node(), why(self.at), Some("a node above it needs another child".into()))
            }
            _ => {
                let parent = self.written.0[..self.at]
                    .iter()
                    .rposition(|node| node.depth < written.depth)
                    .unwrap_or(0);
                let children = match key.child_count(parent) {
                    0 => "no child".into(),
                    1 => "one child".into(),
                    count => format!("{count} children"),
                };
                (
                    self.right_node(),
                    why(parent),
                    Some(format!("{} has {children}, and no more", self.named(parent))),
                )
            }
        };
        Finding::Wrong { right, why, mistake }
    }

    /// A strange word is a wrong name only where it can be nothing else.
    fn why_unreadable(&self) -> Option<String> {
        let label = &self.tree.nodes[self.at].label;
        match &self.written.0[self.at].readings[..] {
            [] if ["λ", "\\", "lambda ", "fn "].iter().any(|lambda| label.starts_with(lambda)) => {
                Some("a parameter is a node of its own, on the line below its lambda".into())
            }
            [] => Some("it is not a known label".into()),
            [Value::Name(word)] if word == label && !self.syntax.names().contains(word.as_str()) => {
                let wants_name = matches!(self.key.labels.get(self.at), Some(Value::Name(_)));
                let is_name = self.written.child_count(self.at) == 0 && (wants_name || word.len() == 1);
                let is_temp = self.key.rules == Some(RuleSet::Basic) && word.starts_with("Temp");
                (!is_name && !is_temp)
                    .then(|| format!("`{word}` is neither a name of the program nor a known label"))
            }
            _ => None,
        }
    }
}
