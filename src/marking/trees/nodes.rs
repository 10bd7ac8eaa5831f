//! Holds a written tree against the right one, node by node from the top.

use std::collections::{HashMap, HashSet};

use super::Stage;
use super::key::Key;
use super::reasons::Reasons;
use crate::language::rpal::flatten::{RuleSet, Style};
use crate::language::rpal::syntax;
use crate::machine::{Job, Kind, Language};
use crate::marking::blocks::Line;
use crate::marking::parts::trees::{WrittenNode, WrittenTree};
use crate::marking::question::Question;
use crate::marking::values::labels::node_label;
use crate::marking::verdict::{Ending, Fault, Finding, Verdict};
use crate::source::{Result, counted};
use crate::trace::value::Value;
use crate::trace::{Cell, Printing, cell, interrupt};

const EXAMPLE: &str = "a node a line, with a dot for each level: gamma, .f, .2";
const LABELS: &str = "one label a line, such as gamma, lambda, x, <ID:x>, 2, 'text' or +";
/// A program is run for so long to see whether the lines after its tree are its output.
const MOST_STEPS: u64 = 10_000_000;

/// If no stage is given, the answer is taken for the tree that it is most like.
pub fn mark(question: &Question, tree: &WrittenTree, stage: Option<Stage>) -> Result<(Stage, Verdict)> {
    let (expr, integers) =
        (syntax::parse_program(&question.job.source)?, question.job.semantics.dialect.integers);
    let syntax = Key::syntax(&expr, integers);
    let standardized: Vec<Key> =
        question.rule_sets().into_iter().map(|rules| Key::standardized(&expr, rules, integers)).collect();
    let readings = tree.nodes.iter().map(|node| interrupt::check().map(|()| node_label(&node.label)));
    let written = Written { readings: readings.collect::<Result<_>>()?, tree, names: syntax.names() };
    let keys = [&syntax].into_iter().chain(&standardized);
    let key = keys.filter(|key| stage.is_none_or(|stage| key.stage() == stage)).min_by_key(|key| {
        let right = written.right_from_top(key);
        (right < key.labels.len(), written.distance_from(key), usize::MAX - right)
    });
    let key = key.unwrap_or(&syntax);
    let mut verdict = written.verdict(&Reasons { key, syntax: &syntax });
    if let (true, [first, ..]) = (verdict.faults.is_empty(), &tree.rest[..]) {
        if is_output(question, &tree.rest[..]) {
            verdict.remarks.push("the program's output follows it".into());
        } else {
            verdict
                .faults
                .push(unreadable(first, "it is at the same level as the root, and a tree has only one"));
            verdict.ending = Ending::Complete;
        }
    }
    Ok((key.stage(), verdict))
}

/// The course's `-ast` and `-st` go on to run the program.
fn is_output(question: &Question, lines: &[Line]) -> bool {
    let mut host = question.host.aside(Some(MOST_STEPS));
    host.printing = Printing::Kept;
    let mut job = Job { read: None, ..question.job.on(Kind::default_for(Language::Rpal)) };
    job.semantics.style = Style::default();
    let has_run = job.start(&mut host).and_then(|mut machine| machine.run_unobserved(&mut host)).is_ok();
    let written = lines.iter().map(Line::text).collect::<Vec<_>>().join(" ");
    has_run && host.take_printed().split_whitespace().eq(written.split_whitespace())
}

fn unreadable(line: &Line, reason: &str) -> Fault {
    Finding::unreadable(reason, EXAMPLE).at(line.number, "", line.text().trim())
}

/// The name among the readings of a label.
fn name_in(readings: &[Value]) -> Option<&str> {
    readings.iter().flat_map(Value::bound_names).next()
}

struct Written<'a> {
    tree: &'a WrittenTree,
    /// One for each node.
    readings: Vec<Vec<Value>>,
    /// The program's.
    names: HashSet<&'a str>,
}

impl Written<'_> {
    fn child_count(&self, parent: usize) -> usize {
        let depth = self.tree.nodes[parent].depth;
        let below = self.tree.nodes[parent + 1..].iter().take_while(|node| node.depth > depth);
        below.filter(|node| node.depth == depth + 1).count()
    }

    fn right_from_top(&self, key: &Key) -> usize {
        let lambda = Value::Sign("lambda");
        let nodes = self.tree.nodes.iter().zip(&self.readings);
        let written_binders =
            self.binders(nodes.map(|(node, read)| (node.depth, read.contains(&lambda), name_in(read))));
        let nodes = key.tree.nodes.iter().zip(&key.labels);
        let binders = self
            .binders(nodes.map(|(node, label)| (node.depth, *label == lambda, name_in(label.readings()))));
        let is_right = |&at: &usize| {
            let has = |sign: &'static str| self.readings[at].contains(&Value::Sign(sign));
            self.tree.nodes[at].depth == key.tree.nodes[at].depth
                && match binders[at] {
                    Some(binder) => written_binders[at] == Some(binder),
                    None => {
                        self.readings[at].contains(&key.labels[at])
                            || key.sign(at) == "neg" && has("-") && self.child_count(at) == 1
                            || key.sign(at) == "gamma" && has("@") && self.child_count(at) == 2
                    }
                }
        };
        (0..self.readings.len().min(key.labels.len())).take_while(is_right).count()
    }

    /// For each name that the program does not have, the λ that binds it. Any such name will do for `Temp`.
    fn binders<'n>(&self, nodes: impl Iterator<Item = (usize, bool, Option<&'n str>)>) -> Vec<Option<usize>> {
        let (mut scopes, mut lambda): (Vec<(usize, &str, usize)>, _) = (Vec::new(), None);
        let binder = |(at, (depth, is_lambda, name)): (usize, (usize, bool, Option<&'n str>))| {
            while scopes.pop_if(|(inside, ..)| *inside > depth).is_some() {}
            let is_parameter = std::mem::replace(&mut lambda, is_lambda.then_some(depth + 1)) == Some(depth);
            let name = name.filter(|name| !self.names.contains(name))?;
            if is_parameter {
                scopes.push((depth, name, at));
            }
            scopes.iter().rfind(|(_, bound, _)| *bound == name).map(|(.., at)| *at)
        };
        nodes.enumerate().map(binder).collect()
    }

    /// How many nodes one of the two has and the other lacks, wherever they stand.
    fn distance_from(&self, key: &Key) -> usize {
        let mut unmatched: HashMap<String, usize> = HashMap::new();
        key.labels.iter().for_each(|label| *unmatched.entry(format!("{label:?}")).or_default() += 1);
        let is_spare = |readings: &&Vec<Value>| {
            let mut take = |label: &Value| {
                unmatched.get_mut(&format!("{label:?}")).filter(|left| **left > 0).map(|left| *left -= 1)
            };
            !readings.iter().any(|label| take(label).is_some())
        };
        let spare = self.readings.iter().filter(is_spare).count();
        spare + unmatched.values().sum::<usize>()
    }

    fn verdict(&self, reasons: &Reasons<'_>) -> Verdict {
        let (key, at) = (reasons.key, self.right_from_top(reasons.key));
        let mut verdict = Verdict {
            right_from_top: at,
            right_in_all: at,
            marked_lines: self.tree.lines.clone(),
            ..Verdict::new("node", key.title().into())
        };
        if let Some(node) = self.tree.nodes.get(at) {
            verdict.faults.push(self.finding(at, reasons).at(node.line, "", &node.label).numbered(at + 1));
        } else if let Some(line) = &self.tree.misfit {
            let reason = "its indentation matches no node above it, so its parent is not clear";
            verdict.faults.push(unreadable(line, reason));
        } else if let Some(next) = key.tree.nodes.get(at) {
            let summary =
                format!("right up to node {at}, but the tree has {}", counted(key.labels.len(), "node"));
            verdict.ending = Ending::Unfinished { summary, next: cell![next.label, self.below(key, at)] };
        }
        verdict
    }

    /// Where a node of the key hangs, by the line on which its parent was written.
    fn below(&self, key: &Key, node: usize) -> Cell {
        key.parents[node].map_or_else(Cell::default, |parent| cell![", below ", self.named(key, parent)])
    }

    fn named(&self, key: &Key, node: usize) -> Cell {
        cell!["the ", key.tree.nodes[node].label, format!(" of line {}", self.tree.nodes[node].line)]
    }

    /// Of the first node that is not right.
    fn finding(&self, at: usize, reasons: &Reasons<'_>) -> Finding {
        let (key, read, depth) = (reasons.key, &self.readings[at], self.tree.nodes[at].depth);
        if let Some(reason) = self.why_unreadable(at, key) {
            return Finding::unreadable(reason, LABELS);
        }
        let right = key.tree.nodes.get(at);
        match right.filter(|right| right.depth >= depth) {
            Some(right) => {
                let why = reasons.behind(key.parents[at].into_iter().chain([at]));
                if right.depth == depth {
                    return Finding::Wrong {
                        right: right.label.clone(),
                        why,
                        mistake: reasons.mistake(at, read),
                    };
                }
                let mistake = Some("a node above it needs another child".into());
                Finding::Wrong { right: cell![right.label, self.below(key, at)], why, mistake }
            }
            None => {
                // The nodes before it are right, so its parent is in the key, under the same number.
                let parent = self.tree.nodes[..at].iter().rposition(|node| node.depth < depth).unwrap_or(0);
                let children = match key.child_count(parent) {
                    0 => "no child".into(),
                    1 => "one child".into(),
                    count => format!("{count} children"),
                };
                Finding::Wrong {
                    right: right.map_or_else(Cell::default, |right| cell![right.label, self.below(key, at)]),
                    why: reasons.behind(key.parents[parent].into_iter().chain([parent])),
                    mistake: Some(format!("{} has {children}, and no more", self.named(key, parent))),
                }
            }
        }
    }

    /// Why a label is not understood. A strange word is a wrong name only where it can be nothing else.
    fn why_unreadable(&self, at: usize, key: &Key) -> Option<String> {
        let WrittenNode { label, .. } = &self.tree.nodes[at];
        match &self.readings[at][..] {
            [] if ["λ", "\\", "lambda ", "fn "].iter().any(|lambda| label.starts_with(lambda)) => {
                Some("a parameter is a node of its own, on the line below its lambda".into())
            }
            [] => Some("it is not a known label".into()),
            [Value::Name(word)] if word == label => {
                let wants_name = matches!(key.labels.get(at), Some(Value::Name(_)));
                let is_name = self.child_count(at) == 0 && (wants_name || word.len() == 1);
                let is_temp = key.rules == Some(RuleSet::Basic) && word.starts_with("Temp");
                (!is_name && !is_temp && !self.names.contains(word.as_str()))
                    .then(|| format!("`{word}` is neither a name of the program nor a known label"))
            }
            _ => None,
        }
    }
}
