//! Finds the trees that stand above or below a table, so that each can be marked as what it is.

use super::label::{is_inner, is_label};
use super::outline::split_margin;
use super::parts::names_stage;

/// The text without its trees, and the trees alone. Each keeps its lines where they were.
pub fn split_off_trees(text: &str) -> Option<(String, String)> {
    let lines: Vec<&str> = text.lines().collect();
    let is_below_root = |line: &&&str| {
        let (margin, label) = split_margin(line.trim_end());
        !margin.is_empty() && is_label(label)
    };
    let (mut is_in_tree, mut at) = (vec![false; lines.len()], 0);
    while at < lines.len() {
        let is_root = !lines[at].trim_end().contains(char::is_whitespace) && is_inner(lines[at]);
        let below = if is_root { lines[at + 1..].iter().take_while(is_below_root).count() } else { 0 };
        if below > 0 {
            let title = lines[..at].iter().rposition(|line| !line.trim().is_empty());
            let start = title.filter(|&title| names_stage(lines[title].trim())).unwrap_or(at);
            is_in_tree[start..=at + below].fill(true);
        }
        at += 1 + below;
    }
    let only = |wanted: bool| -> String {
        let kept =
            lines.iter().zip(&is_in_tree).map(|(line, &is_tree)| if is_tree == wanted { line } else { "" });
        kept.flat_map(|line| [line, "\n"]).collect()
    };
    is_in_tree.contains(&true).then(|| (only(false), only(true)))
}
