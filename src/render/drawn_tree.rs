//! A tree drawn with text.

use std::io::{self, Write};

use super::{Look, fit};
use crate::trace::{Cell, Node, Part, Tree, cell};

/// With no width to fit, a tree is indented this far, and then says its depth.
const MOST_LEVELS: usize = 100;

pub fn write(tree: &Tree, look: Look, out: &mut dyn Write) -> io::Result<()> {
    let [fork, last, stem, blank] =
        if look.ascii { ["|- ", "`- ", "|  ", "   "] } else { ["├─ ", "└─ ", "│  ", "   "] };
    let most_levels = look.width.map_or(MOST_LEVELS, |width| (width / 5).max(2));
    let has_later_sibling = later_siblings(tree);
    // For each ancestor below the root, whether its line goes on down.
    let mut stems: Vec<bool> = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        stems.truncate(node.depth.saturating_sub(1));
        let levels = stems.iter().take(most_levels - 1);
        let margin: String = levels.map(|&goes_on| if goes_on { stem } else { blank }).collect();
        let (mut first, mut rest) = (margin.clone(), margin);
        if node.depth > 0 {
            first += if has_later_sibling[index] { fork } else { last };
            rest += if has_later_sibling[index] { stem } else { blank };
            stems.push(has_later_sibling[index]);
        }
        if node.depth > most_levels {
            first += &format!("(depth {}) ", node.depth);
        }
        rest +=
            if tree.nodes.get(index + 1).is_some_and(|next| next.depth > node.depth) { stem } else { blank };
        for (number, line) in lines(node, look, fit::columns(&first)).iter().enumerate() {
            out.write_all(look.paragraph(line, if number == 0 { &first } else { &rest }, &rest).as_bytes())?;
        }
    }
    Ok(())
}

/// The details stand beside the label if they fit there, and otherwise under it.
fn lines(node: &Node, look: Look, margin: usize) -> Vec<Cell> {
    let pointer = if node.is_current { "  <- current" } else { "" };
    let mut beside = node.label.clone();
    for (index, detail) in node.details.iter().enumerate() {
        cell![if index == 0 { "  " } else { ", " }, detail].add_to(&mut beside);
    }
    let fits = margin + fit::columns(beside.text()) + pointer.len() <= look.width.unwrap_or(100);
    if node.details.is_empty() || (fits && node.depth > 0) {
        return vec![cell![beside, pointer]];
    }
    [cell![node.label, pointer]].into_iter().chain(node.details.iter().cloned()).collect()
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
