//! Finds how deep each line of a written tree lies, from its dots, its indentation, its branches or its brackets.

use super::brackets;
use super::parts::Line;

pub const EXAMPLE: &str = "a node a line, with a dot for each level: gamma, .f, .2";

pub struct WrittenNode<'a> {
    pub line: Line<'a>,
    pub depth: usize,
    pub label: &'a str,
}

pub struct Outline<'a> {
    /// In pre-order.
    pub nodes: Vec<WrittenNode<'a>>,
    /// The lines from a second root on.
    pub rest: &'a [Line<'a>],
    /// The line after the nodes, if it has no place in the tree.
    pub misfit: Option<Line<'a>>,
}

impl<'a> Outline<'a> {
    /// A child's margin goes on from its parent's, and is the same as its siblings'.
    pub fn of(lines: &'a [Line<'a>]) -> Self {
        let mut outline = Self { nodes: Vec::new(), rest: &[], misfit: None };
        if let Some(nodes) = brackets::nodes(lines) {
            return Self { nodes, ..outline };
        }
        let mut open_margins: Vec<String> = Vec::new();
        for (index, &line) in lines.iter().enumerate() {
            let (margin, label) = split_margin(line.text);
            let is_child =
                open_margins.last().is_none_or(|last| margin.len() > last.len() && margin.starts_with(last));
            let depth = match (told_depth(label), is_child) {
                (Some((depth, label)), _) => {
                    outline.nodes.push(WrittenNode { line, depth, label });
                    continue;
                }
                (None, true) => Some(open_margins.len()).filter(|_| !skips_a_level(&margin, &open_margins)),
                (None, false) => open_margins.iter().rposition(|open| *open == margin),
            };
            match depth {
                Some(0) if index > 0 => return Self { rest: &lines[index..], ..outline },
                Some(depth) => {
                    open_margins.truncate(depth);
                    open_margins.push(margin);
                    outline.nodes.push(WrittenNode { line, depth, label });
                }
                None => return Self { misfit: Some(line), ..outline },
            }
        }
        outline
    }

    pub fn child_count(&self, parent: usize) -> usize {
        let depth = self.nodes[parent].depth;
        let below = self.nodes[parent + 1..].iter().take_while(|node| node.depth > depth);
        below.filter(|node| node.depth == depth + 1).count()
    }
}

/// Unlike spaces, dots are counted: each level has as many more as the first has.
fn skips_a_level(margin: &str, open: &[String]) -> bool {
    matches!(open, [root, first, ..] if margin.starts_with('.')
        && margin.len() != root.len() + open.len() * (first.len() - root.len()))
}

/// Far down, `ast` stops indenting and writes `(depth 21) gamma`.
fn told_depth(label: &str) -> Option<(usize, &str)> {
    let (depth, label) = label.strip_prefix("(depth ")?.split_once(") ")?;
    Some((usize::from(depth.parse::<u16>().ok()?), label))
}

/// The margin, as its dots or else as blanks, and the label after it.
pub fn split_margin(line: &str) -> (String, &str) {
    let is_dot = |c: char| matches!(c, '.' | '…' | '·');
    if line.trim_start().starts_with(is_dot) {
        let label = line.trim_start_matches(|c: char| is_dot(c) || c.is_whitespace());
        // A word processor makes one character of three dots.
        let dots = line[..line.len() - label.len()].replace('…', "...");
        return (dots.chars().filter(|&c| is_dot(c)).map(|_| '.').collect(), label);
    }
    let is_drawn = |c: char| c.is_whitespace() || c == '|' || ('─'..='╿').contains(&c);
    let after_stems = line.trim_start_matches(is_drawn);
    // `|- x`, `+-- x` and the bullet of `- x` are branches, but `-` and `->` are labels.
    let after_branch = after_stems.trim_start_matches(['`', '+', '\\', '-', '_', '*', '•']);
    let label =
        if after_branch.starts_with(char::is_whitespace) { after_branch.trim_start() } else { after_stems };
    let margin = line[..line.len() - label.len()].chars().map(|c| if c == '\t' { c } else { ' ' });
    (margin.collect(), label)
}
