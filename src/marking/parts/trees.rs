//! A written tree: how deep each node lies, by its dots, its indentation, its branches or its brackets.

use super::lines::{Rule, is_drawing, parse, plain_line};

use crate::marking::blocks::Line;
use crate::marking::values::labels::node_label;
use crate::trace::value::Value;

/// A tree in brackets is looked for on so many lines.
const MOST_BRACKETED_LINES: usize = 500;

pub struct WrittenNode {
    pub line: usize,
    pub depth: usize,
    pub label: String,
}

#[derive(Default)]
pub struct WrittenTree {
    /// The numbers of the lines that it stands on.
    pub lines: Vec<usize>,
    /// In pre-order.
    pub nodes: Vec<WrittenNode>,
    /// The lines from a second root on.
    pub rest: Vec<Line>,
    /// The line after the nodes, if it has no place in the tree.
    pub misfit: Option<Line>,
}

/// The tree that starts on the first of these lines. It ends at an empty line, a title or another part.
pub fn at_start_of(lines: &[Line], starts_a_part: fn(&Line) -> bool) -> Option<WrittenTree> {
    let (first, second) = (lines[0].text(), lines.get(1).map(Line::text).unwrap_or_default());
    let ((margin, _, root), (child_margin, _, child)) = (split_margin(&first), split_margin(&second));
    let is_sign = |label: &str| node_label(label).iter().any(|reading| matches!(reading, Value::Sign(_)));
    let has_child = child_margin.len() > margin.len()
        && !root.trim().contains([' ', ':'])
        && !node_label(child).is_empty()
        && (is_sign(root) || child_margin.starts_with('.'));
    let is_leaf = root.starts_with('<') && !node_label(root).is_empty();
    let has_brackets = root.contains(['(', '['])
        && root.split(['(', '[', ' ']).find(|word| !word.is_empty()).is_some_and(is_sign);
    if has_brackets && let Some(tree) = in_brackets(up_to_last_bracket(lines)) {
        return Some(tree);
    }
    let is_end = |line: &Line| {
        line.is_blank()
            || line.text().trim().starts_with("```")
            || plain_line(&line.text()).ends_with(':')
            || starts_a_part(line)
    };
    (has_child || is_leaf)
        .then(|| by_margins(&lines[..1 + lines[1..].iter().take_while(|line| !is_end(line)).count()]))
}

/// The lines up to the first that closes all the brackets before it.
fn up_to_last_bracket(lines: &[Line]) -> &[Line] {
    let (mut opened, mut closed) = (0, 0);
    let closes_all = |line: &Line| {
        opened += line.text().matches(['(', '[']).count();
        closed += line.text().matches([')', ']']).count();
        opened <= closed
    };
    &lines[..=lines.iter().take(MOST_BRACKETED_LINES).position(closes_all).unwrap_or(0)]
}

fn without_nodes(lines: &[Line]) -> WrittenTree {
    WrittenTree { lines: lines.iter().map(|line| line.number).collect(), ..WrittenTree::default() }
}

/// A child's margin goes on from its parent's, and is the same as its siblings'.
pub fn by_margins(lines: &[Line]) -> WrittenTree {
    let (mut tree, mut open_margins) = (without_nodes(lines), Vec::<String>::new());
    for (index, line) in lines.iter().enumerate() {
        let text = line.text();
        let (margin, told_depth, label) = split_margin(&text);
        if label.is_empty() || is_drawing(&text) && label.len() > 1 {
            continue;
        }
        let is_child =
            open_margins.last().is_none_or(|last| margin.len() > last.len() && margin.starts_with(last));
        let depth = match told_depth {
            None if is_child && !skips_a_level(&margin, &open_margins) => Some(open_margins.len()),
            None => open_margins.iter().rposition(|open| *open == margin),
            told => told,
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
    let text = Vec::from_iter(lines.iter().map(Line::text)).join("\n");
    let breaks = Vec::from_iter(text.match_indices('\n').map(|(at, _)| at));
    let (mut tree, mut unvisited) =
        (without_nodes(lines), vec![(parse(Rule::bracketed_tree, &text)?.pop()?, 0)]);
    while let Some((found, depth)) = unvisited.pop() {
        if matches!(found.as_rule(), Rule::label | Rule::comma) {
            let line = lines.get(breaks.partition_point(|&at| at < found.range().start))?.number;
            tree.nodes.push(WrittenNode { line, depth, label: found.as_str().into() });
        }
        // The first child is the head, and the others hang from it.
        let children = found.children().into_iter().enumerate().rev();
        unvisited.extend(children.map(|(index, child)| (child, depth + usize::from(index > 0))));
    }
    let is_tree = tree.nodes.len() > 1 && tree.nodes.iter().all(|node| !node_label(&node.label).is_empty());
    is_tree.then_some(tree)
}
