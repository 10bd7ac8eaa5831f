//! The diagram as SVG. Its colours are attributes, which every program reads and a page's style sheet overrides.

use std::io::{self, Write};

use super::{Canvas, Diagram, Figure, FigureKind, Font, Shape};
use crate::render::svg::escaped;
use crate::render::tree_layout::Area;
use crate::render::tree_lines::Point;
use crate::render::{Look, fit};
use crate::trace::Cell;
use crate::trace::environments::Environments;

/// The size of the font, in pixels.
const EM: f64 = 14.0;
/// This length and the following ones are in ems.
const CHARACTER_WIDTH: f64 = 0.61;
/// From the middle of a line down to its baseline.
const BASELINE: f64 = 0.35;
const MARGIN: f64 = 0.8;
const HEAD_LENGTH: f64 = 0.55;
const HEAD_HALF_WIDTH: f64 = 0.24;
/// The most frames and closures that stand side by side in a file or a whole window.
pub const WIDE: usize = 6;
/// The most that stand side by side next to a table, or on a phone.
pub const NARROW: usize = 3;

const FONTS: &str = "'DejaVu Sans Mono',Menlo,Consolas,monospace";

/// Writes a whole file, which shows the environments as they are on the last recorded row.
pub fn write(environments: &Environments, look: Look, out: &mut dyn Write) -> io::Result<()> {
    let diagram = Diagram::new(environments, Canvas { look, measure, most_columns: WIDE });
    writeln!(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" {}>", root_attributes(&diagram))?;
    writeln!(
        out,
        "<rect x=\"{0}\" y=\"{0}\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>",
        pixels(-MARGIN)
    )?;
    for figure in diagram.figures.iter().filter(|figure| figure.lifetime.until.is_none()) {
        let state = match figure.lifetime.unreachable {
            Some(_) => " unreachable",
            None if figure.is_current => " current",
            None => "",
        };
        write!(out, "<g class=\"{}{state}\">", class(figure.kind))?;
        write_shapes(figure, out)?;
    }
    writeln!(out, "</svg>")
}

/// Writes an element of a web page. The page's script shows each figure on its rows.
pub fn write_inline(
    environments: &Environments,
    most_columns: usize,
    look: Look,
    out: &mut dyn Write,
) -> io::Result<()> {
    let diagram = Diagram::new(environments, Canvas { look, measure, most_columns });
    writeln!(out, "<svg role=\"img\" {}>", root_attributes(&diagram))?;
    for figure in &diagram.figures {
        write!(out, "<g class=\"{}\"", class(figure.kind))?;
        for (name, value) in data(figure, look) {
            write!(out, " data-{name}=\"{}\"", escaped(&value))?;
        }
        write!(out, ">")?;
        write_shapes(figure, out)?;
    }
    writeln!(out, "</svg>")
}

fn measure(line: &Cell) -> f64 {
    fit::columns(line.text()) as f64 * CHARACTER_WIDTH
}

fn pixels(ems: f64) -> f64 {
    (ems * EM * 10.0).round() / 10.0
}

fn pair((x, y): Point) -> String {
    format!("{} {}", pixels(x), pixels(y))
}

fn root_attributes(diagram: &Diagram<'_>) -> String {
    let [width, height] = [diagram.width, diagram.height].map(|length| pixels(length + 2.0 * MARGIN).ceil());
    let view = format!("{} {width} {height}", pair((-MARGIN, -MARGIN)));
    format!(
        "width=\"{width}\" height=\"{height}\" viewBox=\"{view}\" font-family=\"{FONTS}\" xml:space=\"preserve\""
    )
}

fn class(kind: FigureKind<'_>) -> &'static str {
    match kind {
        FigureKind::Frame(_) => "frame",
        FigureKind::Closure(_) => "closure",
        FigureKind::Counted => "counted",
        FigureKind::Binding(..) => "binding",
        FigureKind::Call => "call",
        FigureKind::Link => "link",
        FigureKind::Reference(_) => "reference",
    }
}

/// What `diagram.js` needs to know of a figure. A sign is the text by which the trace names something.
fn data(figure: &Figure<'_>, look: Look) -> Vec<(&'static str, String)> {
    let mut data = vec![("from", figure.lifetime.from.to_string())];
    data.extend(figure.lifetime.until.map(|row| ("until", row.to_string())));
    data.extend(figure.lifetime.unreachable.map(|row| ("unreachable", row.to_string())));
    match figure.kind {
        FigureKind::Frame(frame) => {
            data.extend([("env", frame.name.index.to_string()), ("sign", look.text(&frame.name.text))]);
            data.extend(frame.parent.as_ref().map(|parent| ("parent", parent.index.to_string())));
            data.extend(frame.body.as_ref().map(|body| ("body", look.text(&body.label))));
        }
        FigureKind::Closure(closure) => {
            data.extend([("sign", look.text(&closure.text)), ("body", look.text(&closure.body.label))]);
        }
        FigureKind::Binding(frame, binding) => {
            data.extend([("env", frame.name.index.to_string()), ("name", look.text(&binding.name))]);
            let whole = binding.value.closures.first().filter(|closure| binding.value.is_just(closure));
            data.extend(whole.map(|closure| ("sign", look.text(&closure.text))));
        }
        FigureKind::Reference(closure) => data.push(("sign", look.text(&closure.text))),
        FigureKind::Counted | FigureKind::Call | FigureKind::Link => {}
    }
    data
}

struct Colors {
    line: &'static str,
    text: &'static str,
    tint: &'static str,
}

fn colors(figure: &Figure<'_>) -> Colors {
    let is_unreachable = figure.lifetime.unreachable.is_some();
    let (line, tint) = match figure.kind {
        FigureKind::Closure(_) | FigureKind::Reference(_) | FigureKind::Binding(..) if is_unreachable => {
            ("#9d78b0", "#f1edf3")
        }
        FigureKind::Closure(_) | FigureKind::Reference(_) | FigureKind::Binding(..) => ("#8226a8", "#f3e3fb"),
        _ if is_unreachable => ("#7d8590", "#e8eaed"),
        _ if figure.is_current => ("#0a53be", "#cfe2ff"),
        _ => ("#24402e", "#d9f2e0"),
    };
    Colors { line, tint, text: if is_unreachable { "#4b535d" } else { "#171c22" } }
}

/// Writes the shapes of a figure, and the tag that closes its group.
fn write_shapes(figure: &Figure<'_>, out: &mut dyn Write) -> io::Result<()> {
    let Colors { line, text, tint } = colors(figure);
    let thickness = if figure.is_current { 2.6 } else { 1.2 };
    for shape in &figure.shapes {
        match shape {
            Shape::Box(area) => {
                let paint = format!("fill=\"#fff\" stroke=\"{line}\" stroke-width=\"{thickness}\"");
                write!(out, "<rect class=\"box\" {} {paint}/>", rectangle(*area, 0.0))
            }
            Shape::Header(area) => {
                write!(
                    out,
                    "<rect class=\"header\" {} fill=\"{tint}\"/>",
                    rectangle(*area, thickness / 2.0 / EM)
                )
            }
            Shape::Circle(middle) => {
                let place = circle(*middle, Shape::CIRCLE_RADIUS);
                write!(
                    out,
                    "<circle class=\"ring\" {place} fill=\"{tint}\" stroke=\"{line}\" stroke-width=\"1.2\"/>"
                )
            }
            Shape::Dot(middle) => {
                write!(out, "<circle class=\"dot\" {} fill=\"{line}\"/>", circle(*middle, Shape::DOT_RADIUS))
            }
            Shape::Text((x, y), cell, font) => {
                let (x, y, size) = (pixels(*x), pixels(y + BASELINE * font.scale()), pixels(font.scale()));
                let weight = if *font == Font::Bold { " font-weight=\"bold\"" } else { "" };
                let words = escaped(cell.text());
                write!(
                    out,
                    "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{weight} fill=\"{text}\">{words}</text>"
                )
            }
            Shape::Arrow(corners) => {
                let dots =
                    if matches!(figure.kind, FigureKind::Call) { " stroke-dasharray=\"1.5 2\"" } else { "" };
                let (shaft, head) = arrow(corners);
                write!(
                    out,
                    "<path class=\"arrow\" d=\"{shaft}\" fill=\"none\" stroke=\"{line}\" stroke-width=\"1.2\"{dots}/>"
                )?;
                write!(out, "<path class=\"head\" d=\"{head}\" fill=\"{line}\"/>")
            }
        }?;
    }
    writeln!(out, "</g>")
}

fn rectangle(Area { x, y, width, height }: Area, inset: f64) -> String {
    let [x, y, width, height] = [x + inset, y + inset, width - 2.0 * inset, height - 2.0 * inset].map(pixels);
    format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
}

fn circle((x, y): Point, radius: f64) -> String {
    format!("cx=\"{}\" cy=\"{}\" r=\"{}\"", pixels(x), pixels(y), pixels(radius))
}

/// The point at this distance from `from`, on the way to `to`.
fn toward((from_x, from_y): Point, (to_x, to_y): Point, distance: f64) -> Point {
    let (dx, dy) = (to_x - from_x, to_y - from_y);
    let part = distance / dx.hypot(dy);
    (from_x + dx * part, from_y + dy * part)
}

/// The paths of an arrow's shaft and of its head. Round corners tell two arrows that join from two that cross.
fn arrow(corners: &[Point]) -> (String, String) {
    let mut shaft = format!("M{}", pair(corners[0]));
    for &[before, corner, after] in corners.array_windows() {
        let [start, end] = [before, after].map(|next| pair(toward(corner, next, Shape::CORNER_RADIUS)));
        shaft += &format!("L{start}Q{} {end}", pair(corner));
    }
    let (last_corner, tip) = (corners[corners.len() - 2], corners[corners.len() - 1]);
    let base = toward(tip, last_corner, HEAD_LENGTH);
    let ((tip_x, tip_y), (base_x, base_y)) = (tip, base);
    let (dx, dy) = toward((0.0, 0.0), (tip_y - base_y, base_x - tip_x), HEAD_HALF_WIDTH);
    let [left, right] = [1.0, -1.0].map(|side| pair((base_x + side * dx, base_y + side * dy)));
    (format!("{shaft}L{}", pair(base)), format!("M{}L{left}L{right}z", pair(tip)))
}
