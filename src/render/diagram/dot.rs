//! The diagram for Graphviz, which makes a layout of its own.

use std::io::{self, Write};

use super::graph::{Graph, Node, NodeKind};
use crate::render::Look;
use crate::render::svg::escaped;
use crate::trace::Cell;
use crate::trace::environments::{Closure, Environments, Frame};

const OPENING: &str = r##"digraph environments {
  rankdir=BT;
  node [shape=plain, fontname="monospace", fontsize=12];
  edge [arrowsize=0.7];"##;
const CLOSURE_COLOR: &str = "#8226a8";

pub fn write(environments: &Environments, look: Look, out: &mut dyn Write) -> io::Result<()> {
    let graph = Graph::new(environments, look);
    writeln!(out, "{OPENING}")?;
    for (number, node) in graph.nodes.iter().enumerate() {
        match node.kind {
            NodeKind::Frame(frame) => write_frame(number, node, frame, &graph, out)?,
            NodeKind::Closure(closure) => write_closure(number, closure, &graph, out)?,
            NodeKind::Counted(frame) => {
                let label = text(&graph.line(frame.counted_label()));
                writeln!(out, "  n{number} [shape=box, style=dashed, label=<{label}>];")?;
            }
        }
        if let Some(parent) = node.parent {
            let port = if matches!(node.kind, NodeKind::Closure(_)) { ":environment:n" } else { "" };
            writeln!(out, "  n{number}{port} -> n{parent};")?;
        }
    }
    writeln!(out, "}}")
}

/// Graphviz reads `\N` as the node's name, even in a label that is HTML.
fn text(line: &Cell) -> String {
    escaped(line.text()).replace('\\', r"\\")
}

fn paragraph(lines: &[Cell]) -> String {
    lines.iter().map(|line| text(line) + r#"<br align="left"/>"#).collect()
}

fn write_frame<'a>(
    number: usize,
    node: &Node<'_>,
    frame: &'a Frame,
    graph: &Graph<'a>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (tint, border) = match node.lifetime.unreachable {
        Some(_) => ("#e8eaed", 1),
        None if node.is_current => ("#cfe2ff", 3),
        None => ("#d9f2e0", 1),
    };
    let label = graph.body_label(frame).map_or(String::new(), |label| format!("  {}", text(&label)));
    let mut rows = format!(
        r#"<tr><td align="left" bgcolor="{tint}"><b>{}</b>{label}</td></tr>"#,
        text(&graph.title(frame))
    );
    for (slot, binding) in frame.bindings().enumerate() {
        let lines = paragraph(&graph.binding_lines(binding));
        rows += &format!(r#"<tr><td align="left" port="b{slot}">{lines}</td></tr>"#);
    }
    let table =
        format!(r#"<table border="{border}" cellborder="0" cellspacing="0" cellpadding="4">{rows}</table>"#);
    writeln!(out, "  n{number} [class=frame, label=<{table}>];")?;
    for (slot, binding) in frame.bindings().enumerate() {
        for (closure, _) in graph.closures_in(&binding.value) {
            let style = format!("constraint=false, color=\"{CLOSURE_COLOR}\"");
            writeln!(out, "  n{number}:b{slot}:e -> n{closure}:code:w [{style}];")?;
        }
    }
    if let Some(caller) = graph.caller_line(frame) {
        let lines = paragraph(&[vec![caller], graph.returned_lines(frame)].concat());
        writeln!(out, "  call{number} [fontsize=10, label=<{lines}>];")?;
        writeln!(out, "  {{ rank=same; n{number} -> call{number} [style=dotted]; }}")?;
    }
    Ok(())
}

fn write_closure(number: usize, closure: &Closure, graph: &Graph<'_>, out: &mut dyn Write) -> io::Result<()> {
    let circle = |port: &str| {
        let shape = r#"border="1" style="rounded" fixedsize="true" width="20" height="20""#;
        format!(r#"<td port="{port}" {shape} color="{CLOSURE_COLOR}">&bull;</td>"#)
    };
    let (title, lines) = (text(&graph.closure_title(closure)), paragraph(&graph.closure_lines(closure)));
    let top = format!(
        r#"<tr>{}{}<td align="left" width="120"> {title}</td></tr>"#,
        circle("code"),
        circle("environment")
    );
    let bottom = format!(r#"<tr><td colspan="3" align="left">{lines}</td></tr>"#);
    let table = format!(r#"<table border="0" cellspacing="0" cellpadding="1">{top}{bottom}</table>"#);
    writeln!(out, "  n{number} [class=closure, fontsize=10, label=<{table}>];")
}
