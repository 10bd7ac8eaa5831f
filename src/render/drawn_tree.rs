//! A tree drawn with text.

use std::io::{self, Write};

use super::{Look, fit};
use crate::trace::{Cell, Node, Tree, cell};

/// With no width to fit, a tree is indented this far, and then says its depth.
const MOST_LEVELS: usize = 100;
const USUAL_WIDTH: usize = 100;
const BRANCH_WIDTH: usize = 3;

/// One level of a line's margin.
#[derive(Clone, Copy)]
pub enum Branch {
    Fork,
    Last,
    Stem,
    Blank,
}

pub struct TreeLine {
    pub first: Vec<Branch>,
    /// The margin of the further lines, if the text must be broken.
    pub rest: Vec<Branch>,
    pub text: Cell,
}

/// `drawings` has one for each `Branch`, in order.
pub fn margin(branches: &[Branch], drawings: [&str; 4]) -> String {
    branches.iter().map(|&branch| drawings[branch as usize]).collect()
}

pub fn write(tree: &Tree, look: Look, out: &mut dyn Write) -> io::Result<()> {
    let drawings =
        if look.ascii { ["|- ", "`- ", "|  ", "   "] } else { ["├─ ", "└─ ", "│  ", "   "] };
    for_each_line(tree, look.width, |line| {
        let (first, rest) = (margin(&line.first, drawings), margin(&line.rest, drawings));
        out.write_all(look.paragraph(&line.text, &first, &rest).as_bytes())
    })
}

pub fn for_each_line(
    tree: &Tree,
    width: Option<usize>,
    mut write: impl FnMut(TreeLine) -> io::Result<()>,
) -> io::Result<()> {
    let most_levels = width.map_or(MOST_LEVELS, |width| (width / 5).max(2));
    let has_later_sibling = later_siblings(tree);
    let stem = |goes_on: bool| if goes_on { Branch::Stem } else { Branch::Blank };
    // For each ancestor below the root, this says whether its vertical line continues.
    let mut stems: Vec<Branch> = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        stems.truncate(node.depth.saturating_sub(1));
        let mut first: Vec<Branch> = stems.iter().copied().take(most_levels - 1).collect();
        let mut rest = first.clone();
        if node.depth > 0 {
            first.push(if has_later_sibling[index] { Branch::Fork } else { Branch::Last });
            rest.push(*stems.push_mut(stem(has_later_sibling[index])));
        }
        rest.push(stem(tree.nodes.get(index + 1).is_some_and(|next| next.depth > node.depth)));
        let depth = if node.depth > most_levels { format!("(depth {}) ", node.depth) } else { String::new() };
        let room = width.unwrap_or(USUAL_WIDTH).saturating_sub(BRANCH_WIDTH * first.len() + depth.len());
        let mut texts = lines(node, room);
        texts[0] = cell![depth, texts[0]];
        for text in texts {
            write(TreeLine { first: std::mem::replace(&mut first, rest.clone()), rest: rest.clone(), text })?;
        }
    }
    Ok(())
}

/// The details stand beside the label if they fit there, and otherwise under it.
fn lines(node: &Node, room: usize) -> Vec<Cell> {
    let pointer = if node.is_current { "  <- current" } else { "" };
    let beside = node.label_with_details();
    let remark = if node.remark.is_empty() { Cell::default() } else { cell!["  ", node.remark] };
    let fits = fit::columns(beside.text()) + fit::columns(remark.text()) + pointer.len() <= room;
    if node.details.is_empty() || (fits && node.depth > 0) {
        return vec![cell![beside, remark, pointer]];
    }
    [cell![node.label, remark, pointer]].into_iter().chain(node.details.iter().cloned()).collect()
}

fn later_siblings(tree: &Tree) -> Vec<bool> {
    let mut seen_at_depth: Vec<bool> = Vec::new();
    let has_one = |node: &Node| {
        seen_at_depth.resize(node.depth + 1, false);
        std::mem::replace(&mut seen_at_depth[node.depth], true)
    };
    let mut found: Vec<bool> = tree.nodes.iter().rev().map(has_one).collect();
    found.reverse();
    found
}
