//! The environment diagram as a TikZ picture. Slides can build it up a frame at a time.

use std::io::{self, Write};

use super::blocks::Block;
use super::paper::Paper;
use super::pieces::TextStyle;
use super::text::Text;
use super::tree;
use crate::render::diagram::{Canvas, Diagram, Figure, FigureKind, Font, Shape};
use crate::render::tree_layout::Area;
use crate::render::tree_lines::Point;
use crate::render::{Drawn, Look};
use crate::trace::Cell;
use crate::trace::environments::{Environments, Remarks};

/// No diagram with more frames fits any paper.
const MOST_FRAMES: usize = 200;
const MOST_COLUMNS: usize = 8;
/// A picture may shrink to this part of its size.
const LEAST_SCALE: f64 = 0.6;
/// The margin around the picture, in ems. It holds the outer half of a thick line.
const MARGIN: f64 = 0.2;

const STYLES: &str = r"x=1em,y=-1em,>=latex,every node/.style={anchor=mid west,inner sep=0pt},
  tint/.style={fill=green!15},
  closure/.style={draw=violet,fill=violet,tint/.style={fill=violet!12}},
  current/.style={draw=blue!70!black,very thick,tint/.style={fill=blue!15}},
  unreachable/.style={draw=black!55,fill=black!55,text=black!70,tint/.style={fill=black!10}},
  unreachable closure/.style={unreachable,draw=violet!55,fill=violet!55}";

pub fn write(title: &str, environments: &Environments, look: Look, out: &mut dyn Write) -> io::Result<Drawn> {
    let Some((paper, diagram, scale)) = fitted(environments, look) else {
        tree::write_indented(title, &environments.tree(Remarks::Calls), TextStyle::Mathematics, look, out)?;
        return Ok(Drawn::Tree);
    };
    // Each slide shows one row of the trace: that on which a frame is made, and then the last.
    let mut slides = Vec::new();
    if look.reveals {
        slides.extend(environments.frames.iter().map(|frame| frame.born));
        slides.dedup();
    }
    slides.push(u64::MAX);
    let (width, height) = extent(&diagram);
    let mut picture = format!("\\begin{{tikzpicture}}[{STYLES}]\n");
    picture += &format!("\\useasboundingbox (-{MARGIN},-{MARGIN}) rectangle +({width:.2},{height:.2});\n");
    picture.extend(diagram.figures.iter().map(|figure| on_slides(figure, &slides)));
    picture += r"\end{tikzpicture}";
    let latex = tree::resized(&picture, width * scale);
    tree::write_picture(title, Block { latex, height: height * scale / paper.line_height() }, paper, out)?;
    Ok(Drawn::Diagram)
}

fn text(line: &Cell) -> Text {
    Text::of(line, TextStyle::Mathematics)
}

fn extent(diagram: &Diagram<'_>) -> Point {
    (diagram.width + 2.0 * MARGIN, diagram.height + 2.0 * MARGIN)
}

/// The layout that can be printed largest, and its scale. The page is turned only if it must be.
fn fitted(environments: &Environments, look: Look) -> Option<(Paper, Diagram<'_>, f64)> {
    if environments.frames.len() > MOST_FRAMES {
        return None;
    }
    // TeX sets the signs itself, so they are not respelled.
    let (upright, look) = (Paper::of(look), Look { ascii: false, ..look });
    [upright, upright.turned()].into_iter().find_map(|paper| {
        let layouts = (1..=MOST_COLUMNS).map(|most_columns| {
            let canvas = Canvas { look, measure: |line| text(line).width(), most_columns };
            let diagram = Diagram::new(environments, canvas);
            let (width, height) = extent(&diagram);
            let scale = (paper.width() / width).min((paper.height() - 1.0) * paper.line_height() / height);
            (paper, diagram, scale.min(1.0))
        });
        // Of those that are equally large, this takes the last, which is the widest.
        layouts
            .filter(|&(.., scale)| scale >= LEAST_SCALE)
            .max_by(|(.., one), (.., other)| one.total_cmp(other))
    })
}

/// The figure's style on a row. `None` if it is not there.
fn style_on(figure: &Figure<'_>, row: u64) -> Option<&'static str> {
    if !figure.lifetime.includes(row) {
        return None;
    }
    let is_unreachable = figure.lifetime.is_unreachable_on(row);
    Some(match figure.kind {
        FigureKind::Closure(_) | FigureKind::Reference(_) | FigureKind::Binding(..) => {
            if is_unreachable {
                "unreachable closure"
            } else {
                "closure"
            }
        }
        _ if is_unreachable => "unreachable",
        FigureKind::Frame(frame) if frame.linkage.is_some() && frame.born == row => "current",
        _ if figure.is_current && row == u64::MAX => "current",
        _ => "",
    })
}

/// Draws the figure once for each range of slides on which it looks the same.
fn on_slides(figure: &Figure<'_>, slides: &[u64]) -> String {
    let styles: Vec<_> = slides.iter().map(|&row| style_on(figure, row)).collect();
    let shapes: String = figure.shapes.iter().map(|shape| drawn(shape, figure.kind) + "\n").collect();
    let (mut latex, mut last) = (String::new(), 0);
    for stretch in styles.chunk_by(|a, b| a == b) {
        let first = last + 1;
        last += stretch.len();
        let Some(style) = stretch[0] else { continue };
        let scope = format!("\\begin{{scope}}[{style}]\n{shapes}\\end{{scope}}");
        latex += &if slides.len() == 1 { scope } else { format!(r"\only<{first}-{last}>{{{scope}}}") };
        latex.push('\n');
    }
    latex
}

fn point((x, y): Point) -> String {
    format!("({x:.2},{y:.2})")
}

fn rectangle(Area { x, y, width, height }: Area) -> String {
    format!("{} rectangle +{}", point((x, y)), point((width, height)))
}

fn drawn(shape: &Shape, kind: FigureKind<'_>) -> String {
    match shape {
        Shape::Box(area) => format!(r"\draw {};", rectangle(*area)),
        Shape::Header(area) => format!(r"\draw[tint] {};", rectangle(*area)),
        Shape::Circle(middle) => {
            format!(r"\draw[tint] {} circle ({}em);", point(*middle), Shape::CIRCLE_RADIUS)
        }
        Shape::Dot(middle) => format!(r"\fill {} circle ({}em);", point(*middle), Shape::DOT_RADIUS),
        Shape::Text(start, line, font) => {
            let size = if *font == Font::Small { format!("[scale={}]", font.scale()) } else { String::new() };
            format!(r"\node{size} at {} {{{}}};", point(*start), text(line).latex())
        }
        Shape::Arrow(corners) => {
            let style = match kind {
                FigureKind::Call => "densely dotted".to_owned(),
                _ => format!("rounded corners={}em", Shape::CORNER_RADIUS),
            };
            format!(r"\draw[->,{style}] {};", Vec::from_iter(corners.iter().copied().map(point)).join(" -- "))
        }
    }
}
