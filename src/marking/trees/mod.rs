//! Marks a syntax tree or a standardized tree, node by node from the top, up to its first fault.

mod faults;
pub mod key;
mod nodes;
mod reasons;

use super::blocks::Line;
use super::parts::trees::WrittenTree;
use super::question::{Question, Stage};
use super::verdict::{Ending, Finding, Verdict};
use crate::language::rpal::flatten::Style;
use crate::language::rpal::syntax;
use crate::machine::{Job, Kind, Language};
use crate::source::{Result, counted};
use crate::trace::Printing;
use faults::FirstFault;
use key::Key;
use nodes::Nodes;

const EXAMPLE: &str = "a node a line, with a dot for each level: gamma, .f, .2";
/// A program is run for so long to see whether the lines after its tree are its output.
const MOST_STEPS: u64 = 10_000_000;

/// If no stage is given, the answer is taken for the tree that it is most like.
pub fn mark(question: &Question, tree: &WrittenTree, stage: Option<Stage>) -> Result<(Stage, Verdict)> {
    let (expr, integers) =
        (syntax::parse_program(&question.job.source)?, question.job.semantics.dialect.integers);
    let syntax = Key::syntax(&expr, integers);
    let standardized = Vec::from_iter(
        question.rule_sets().into_iter().map(|rules| Key::standardized(&expr, rules, integers)),
    );
    let written = Nodes::of(tree)?;
    let keys = [&syntax]
        .into_iter()
        .chain(&standardized)
        .filter(|key| stage.is_none_or(|stage| key.stage() == stage));
    let tried = keys.map(|key| (key, written.right_from_top(key, &syntax.names())));
    let misfit = |&(key, right): &(&Key, usize)| {
        (right < key.labels.len(), written.distance_from(key), usize::MAX - right)
    };
    let (key, right) = tried.min_by_key(misfit).unwrap_or((&syntax, 0));

    let mut verdict = Verdict::new("node", key.title().into());
    (verdict.right_from_top, verdict.right_in_all, verdict.marked_lines) = (right, right, tree.lines.clone());
    let fault = FirstFault { key, syntax: &syntax, tree, written: &written, at: right };
    let unreadable = |line: &Line, reason: &str| {
        Finding::unreadable(reason, EXAMPLE).at(line.number, "", line.text().trim())
    };
    match (tree.nodes.get(right), &tree.misfit, tree.rest.first()) {
        (Some(node), ..) => {
            verdict.faults.push(fault.finding().at(node.line, "", &node.label).numbered(right + 1))
        }
        (_, Some(line), _) => verdict
            .faults
            .push(unreadable(line, "its indentation matches no node above it, so its parent is not clear")),
        (.., Some(line)) if !is_output(question, &tree.rest) => verdict
            .faults
            .push(unreadable(line, "it is at the same level as the root, and a tree has only one")),
        _ if right < key.labels.len() => {
            let summary =
                format!("right up to node {right}, but the tree has {}", counted(key.labels.len(), "node"));
            verdict.ending = Ending::Unfinished { summary, next: fault.right_node() };
        }
        (.., rest) => verdict.remarks.extend(rest.map(|_| "the program's output follows it".into())),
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
    let written = Vec::from_iter(lines.iter().map(Line::text)).join(" ");
    has_run && host.take_printed().split_whitespace().eq(written.split_whitespace())
}
