//! A written tree: how deep each node lies, by its dots, its indentation, its branches or its brackets.

use super::{Rule, is_drawing, parse, plain_line};
use crate::deep;
use crate::language::parsing::Pair;
use crate::marking::blocks::Line;
use crate::marking::values::labels::node_label;
use crate::trace::value::Value;

/// A tree in brackets is looked for on so many lines.
const MOST_BRACKETED_LINES: usize = 2000;

pub struct WrittenNode {
    pub line: usize,
    pub depth: usize,
    pub label: String,
}

#[derive(Default)]
pub struct WrittenTree {
    /// In pre-order.
    pub nodes: Vec<WrittenNode>,
    /// The lines from a second root on.
    pub rest: Vec<Line>,
    /// The line after the nodes, if it has no place in the tree.
    pub misfit: Option<Line>,
}

/// The tree that starts on the first of these lines, and how many lines it takes. It ends at an empty line.
pub fn at_start_of(lines: &[Line]) -> Option<(WrittenTree, usize)> {
    let first = lines[0].text();
    let (margin, _, root) = split_margin(&first);
    let is_sign = |label: &str| node_label(label).iter().any(|reading| matches!(reading, Value::Sign(_)));
    let has_child = lines.get(1).is_some_and(|next| {
        let next = next.text();
        let (child_margin, _, child) = split_margin(&next);
        child_margin.len() > margin.len()
            && !node_label(child).is_empty()
            && (is_sign(root) || child_margin.starts_with('.'))
    });
    let is_leaf = root.starts_with('<') && !node_label(root).is_empty();
    let head = root
        .trim_start_matches(['(', '['])
        .split(['(', '[', ' '])
        .next()
        .filter(|_| root.contains(['(', '[']));
    if !(has_child && !root.trim().contains([' ', ':']) || is_leaf || head.is_some_and(is_sign)) {
        return None;
    }
    let is_end = |line: &Line| {
        let text = plain_line(&line.text());
        line.text().trim().is_empty()
            || line.text().trim().starts_with("```")
            || parse(Rule::structures, &text).is_some()
            || super::grids::header(line, true).is_some()
            || text.ends_with(':')
    };
    let lines = &lines[..1 + lines[1..].iter().take_while(|line| !is_end(line)).count()];
    let bracketed = (lines.len() <= MOST_BRACKETED_LINES).then(|| in_brackets(lines)).flatten();
    bracketed.or_else(|| (has_child || is_leaf).then(|| by_margins(lines))).map(|tree| (tree, lines.len()))
}

/// A child's margin goes on from its parent's, and is the same as its siblings'.
pub fn by_margins(lines: &[Line]) -> WrittenTree {
    let (mut tree, mut open_margins) = (WrittenTree::default(), Vec::<String>::new());
    for (index, line) in lines.iter().enumerate() {
        let text = line.text();
        let (margin, told_depth, label) = split_margin(&text);
        if label.is_empty() && is_drawing(&text, 0) {
            continue;
        }
        let is_child =
            open_margins.last().is_none_or(|last| margin.len() > last.len() && margin.starts_with(last));
        let depth = match (told_depth, is_child) {
            (Some(depth), _) => Some(depth),
            (None, true) => Some(open_margins.len()).filter(|_| !skips_a_level(&margin, &open_margins)),
            (None, false) => open_margins.iter().rposition(|open| *open == margin),
        };
        match depth {
            Some(0) if !tree.nodes.is_empty() => {
                return WrittenTree { rest: lines[index..].to_vec(), ..tree };
            }
            Some(depth) => {
                tree.nodes.push(WrittenNode { line: line.number, depth, label: label.trim_end().into() })
            }
            None => return WrittenTree { misfit: Some(line.clone()), ..tree },
        }
        if let (Some(depth), None) = (depth, told_depth) {
            open_margins.truncate(depth);
            open_margins.push(margin);
        }
    }
    tree
}

/// Unlike spaces, dots are counted: each level has as many more as the first has.
fn skips_a_level(margin: &str, open: &[String]) -> bool {
    matches!(open, [root, first, ..]
        if margin.starts_with('.') && margin.len() != root.len() + open.len() * (first.len() - root.len()))
}

/// The margin, as its dots or else as blanks; the depth, if the line tells it; and the label.
fn split_margin(line: &str) -> (String, Option<usize>, &str) {
    let parts = parse(Rule::tree_line, line).unwrap_or_default();
    let [margin, told @ .., label] = &parts[..] else { return (String::new(), None, line) };
    let margin = match margin.as_rule() {
        // A word processor makes one character of three dots.
        Rule::dots => margin.as_str().replace('…', "...").replace('·', ".").replace([' ', '\t'], ""),
        _ => margin.as_str().chars().map(|c| if c == '\t' { c } else { ' ' }).collect(),
    };
    (
        margin,
        told.first().and_then(|depth| depth.as_str().parse::<u16>().ok()).map(usize::from),
        label.as_str(),
    )
}

/// `gamma(f, 2)`, `(gamma f 2)` or `[gamma [f] [2]]`.
fn in_brackets(lines: &[Line]) -> Option<WrittenTree> {
    fn add(
        found: Pair<'_, Rule>,
        depth: usize,
        line_at: &dyn Fn(usize) -> usize,
        nodes: &mut Vec<WrittenNode>,
    ) {
        if matches!(found.as_rule(), Rule::label | Rule::comma) {
            return nodes.push(WrittenNode {
                line: line_at(found.range().start),
                depth,
                label: found.as_str().into(),
            });
        }
        for (index, part) in found.into_inner().enumerate() {
            deep::recurse(|| add(part, depth + usize::from(index > 0), line_at, nodes));
        }
    }
    let text = lines.iter().map(Line::text).collect::<Vec<_>>().join("\n");
    let breaks: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line_at =
        |offset: usize| lines[breaks.partition_point(|&at| at < offset).min(lines.len() - 1)].number;
    let mut nodes = Vec::new();
    add(parse(Rule::bracketed_tree, &text)?.pop()?, 0, &line_at, &mut nodes);
    let is_tree = nodes.len() > 1 && nodes.iter().all(|node| !node_label(&node.label).is_empty());
    is_tree.then(|| WrittenTree { nodes, ..WrittenTree::default() })
}
