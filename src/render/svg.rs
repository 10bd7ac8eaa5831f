//! A tree as SVG, laid out here so that no other program is needed.

use std::io::{self, Write};

use super::tree_layout::{self, Area, Spacing};
use super::tree_lines::{self, Curve};
use super::{Look, fit};
use crate::trace::{Cell, Node, Tree};

const CHARACTER_WIDTH: f64 = 8.5;
const LINE_HEIGHT: f64 = 19.0;
const PADDING: f64 = 3.0;
const MARGIN: f64 = 12.0;
const SPACING: Spacing = Spacing { siblings: 24.0, levels: 34.0 };
const MOST_COLUMNS: usize = 44;

const STYLE: &str = "<style>\
text{font:14px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1c2128;white-space:pre}\
.edge{stroke:#6e7781;fill:none}\
.arrow{stroke:#b3411b;fill:none;stroke-dasharray:5 3;stroke-width:1.4}.note{fill:#b3411b}</style>\
<marker id=\"head\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"6\" markerHeight=\"6\" orient=\"auto\">\
<path d=\"M0 0L10 5L0 10z\" fill=\"#b3411b\"/></marker>";

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn write(tree: &Tree, look: Look, out: &mut dyn Write) -> io::Result<()> {
    let picture = SvgTree::new(tree, look);
    let (left, _) = picture.sides();
    writeln!(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" {}>{STYLE}", picture.size_attributes())?;
    writeln!(out, "<rect x=\"{}\" y=\"{}\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>", left, -MARGIN)?;
    if !picture.arrows.is_empty() {
        picture.write_arrows(out)?;
    }
    picture.write_nodes(out)
}

struct SvgTree<'a> {
    tree: &'a Tree,
    lines: Vec<Vec<Cell>>,
    areas: Vec<Area>,
    arrows: Vec<Curve>,
}

impl<'a> SvgTree<'a> {
    fn new(tree: &'a Tree, look: Look) -> Self {
        let lines_of = |node: &Node| {
            node.pictured_lines()
                .flat_map(|line| fit::wrap(&look.spell(line.clone()), MOST_COLUMNS))
                .collect()
        };
        let lines: Vec<Vec<Cell>> = tree.nodes.iter().map(lines_of).collect();
        let size = |lines: &Vec<Cell>| Area {
            width: lines.iter().map(|line| fit::columns(line.text())).max().unwrap_or(0) as f64
                * CHARACTER_WIDTH
                + 2.0 * PADDING,
            height: lines.len() as f64 * LINE_HEIGHT + PADDING,
            ..Area::default()
        };
        let mut areas: Vec<Area> = lines.iter().map(size).collect();
        tree_layout::place(tree, SPACING, &mut areas);
        let width = |line: &Cell| (fit::columns(line.text()) + 1) as f64 * CHARACTER_WIDTH;
        let labels =
            areas.iter().zip(&lines).map(|(area, lines)| area.lines(lines.iter().map(width)).collect());
        let arrows = tree_lines::arrows(tree, &Vec::from_iter(labels), LINE_HEIGHT);
        Self { tree, lines, areas, arrows }
    }

    fn sides(&self) -> (f64, f64) {
        let (left, right) = tree_lines::sides(&self.areas, &self.arrows);
        (left.floor() - MARGIN, right.ceil() + MARGIN)
    }

    fn size_attributes(&self) -> String {
        let ((left, right), bottoms) = (self.sides(), self.areas.iter().map(|area| area.y + area.height));
        let (width, height) = (right - left, bottoms.fold(0.0, f64::max).ceil() + 2.0 * MARGIN);
        format!("width=\"{width}\" height=\"{height}\" viewBox=\"{left} {} {width} {height}\"", -MARGIN)
    }

    /// Writes the arrows, and then a white box under each label, to hide an arrow that could not avoid it.
    fn write_arrows(&self, out: &mut dyn Write) -> io::Result<()> {
        for curve in &self.arrows {
            let [from, leaving, arriving, to] = curve.map(|(x, y)| format!("{x:.1} {y:.1}"));
            writeln!(
                out,
                "<path class=\"arrow\" marker-end=\"url(#head)\" d=\"M{from}C{leaving} {arriving} {to}\"/>"
            )?;
        }
        let backed = self.tree.nodes.iter().zip(&self.areas).filter(|(node, _)| node.arrow.is_none());
        for (_, Area { x, y, width, height }) in backed {
            writeln!(out, "<path fill=\"#fff\" d=\"M{x:.1} {y:.1}h{width:.1}v{height:.1}H{x:.1}z\"/>")?;
        }
        Ok(())
    }

    fn write_nodes(&self, out: &mut dyn Write) -> io::Result<()> {
        for (index, parent) in self.tree.parents().into_iter().enumerate() {
            write!(out, "<g>")?;
            if let Some(parent) = parent {
                write!(out, "<path class=\"edge\" d=\"{}\"/>", edge(self.areas[parent], self.areas[index]))?;
            }
            self.write_text(index, out)?;
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")
    }

    fn write_text(&self, index: usize, out: &mut dyn Write) -> io::Result<()> {
        let (lines, area) = (&self.lines[index], self.areas[index]);
        let (x, middle) = (area.middle_x(), area.middle_y());
        for (number, line) in lines.iter().enumerate() {
            let y = middle + (number as f64 - lines.len() as f64 / 2.0) * LINE_HEIGHT + 14.5;
            let class = match number {
                _ if line.tokens().any(|token| token.marked) => "marked",
                1.. if !self.tree.nodes[index].details.is_empty() => "note",
                _ => "line",
            };
            write!(
                out,
                "<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"middle\">{}</text>",
                escaped(line.text())
            )?;
        }
        Ok(())
    }
}

fn edge(parent: Area, child: Area) -> String {
    format!(
        "M{:.1} {:.1}L{:.1} {:.1}",
        parent.middle_x(),
        parent.y + parent.height,
        child.middle_x(),
        child.y
    )
}
