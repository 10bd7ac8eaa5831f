//! A tree for Graphviz.

use std::io::{self, Write};

use super::Look;
use crate::trace::Tree;

/// Graphviz cannot read a quoted string of more than 16,384 bytes.
const PIECE: usize = 1024;

pub fn write(tree: &Tree, look: Look, out: &mut dyn Write) -> io::Result<()> {
    let shape = "shape=plaintext, height=0.3, margin=0.04";
    writeln!(out, "digraph tree {{\n  ordering=out;\n  node [{shape}, fontname=\"monospace\"];")?;
    for ((index, node), parent) in tree.nodes.iter().enumerate().zip(tree.parents()) {
        let lines: Vec<String> = node.pictured_lines().map(|line| look.text(line)).collect();
        writeln!(out, "  n{index} [label={}];", quoted(&lines.join("\n")))?;
        if let Some(parent) = parent {
            writeln!(out, "  n{parent} -> n{index} [dir=none];")?;
        }
    }
    for (index, target) in
        tree.nodes.iter().enumerate().filter_map(|(index, node)| Some((index, node.arrow?)))
    {
        writeln!(out, "  n{index} -> n{target} [constraint=false, style=dashed, color=\"#b3411b\"];")?;
    }
    writeln!(out, "}}")
}

fn quoted(text: &str) -> String {
    let escaped = |piece: &[char]| {
        String::from_iter(piece)
            .replace('\\', r"\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace('\n', r"\n")
    };
    let chars: Vec<char> = text.chars().collect();
    format!("\"{}\"", chars.chunks(PIECE).map(escaped).collect::<Vec<_>>().join("\" + \""))
}
