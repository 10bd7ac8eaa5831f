//! Draws one node, with its top left corner at (0, 0).
//!
//! Each card keeps four paths free for the arrows: up from `stem`, down from `stem` under a box,
//! right from each `Port`, and from the left to a closure at `ENTRY`.

use super::graph::{Graph, Node, NodeKind};
use super::{Canvas, Figure, FigureKind, Font, Lifetime, Shape};
use crate::render::tree_layout::Area;
use crate::render::tree_lines::Point;
use crate::trace::Cell;
use crate::trace::environments::{Closure, Frame};

/// How far right the arrows to parents leave and arrive. It is the middle of a closure's right circle.
pub const STEM: f64 = 3.0 * Shape::CIRCLE_RADIUS;
/// How far down an arrow arrives at a closure. No binding is so high, so no arrow leaves at this height.
pub const ENTRY: f64 = Shape::CIRCLE_RADIUS;

const LINE: f64 = 1.35;
const SMALL_LINE: f64 = 1.1;
const HEADER: f64 = 1.6;
const PADDING: f64 = 0.5;
/// Above the first binding, and below the last.
const INSET: f64 = 0.25;
/// The room in a box for the dot from which an arrow starts.
const PORT: f64 = 0.8;
const CALL_ARROW: f64 = 1.3;

pub struct Card<'a> {
    pub figures: Vec<Figure<'a>>,
    pub width: f64,
    pub height: f64,
    /// Where its arrow to its parent starts.
    pub stem: Point,
    /// Where the arrows of its children arrive.
    pub foot: Point,
    pub ports: Vec<Port<'a>>,
}

/// The start of an arrow from a binding to a closure.
pub struct Port<'a> {
    pub at: Point,
    pub closure: &'a Closure,
    /// The index of the closure's node.
    pub node: usize,
    pub lifetime: Lifetime,
}

impl<'a> Card<'a> {
    pub fn new(node: &Node<'a>, graph: &Graph<'a>, canvas: Canvas) -> Self {
        let stem = (STEM, 0.0);
        let card = Self { figures: Vec::new(), width: 0.0, height: 0.0, stem, foot: stem, ports: Vec::new() };
        let mut builder = CardBuilder { card, graph, canvas, lifetime: node.lifetime };
        match node.kind {
            NodeKind::Frame(frame) => builder.frame(frame),
            NodeKind::Closure(closure) => builder.closure(closure),
            NodeKind::Counted(frame) => builder.counted(frame),
        }
        builder.card.figures[0].is_current = node.is_current;
        builder.card
    }
}

/// Adds to a card, which grows to hold what is written on it.
struct CardBuilder<'a, 'g> {
    card: Card<'a>,
    graph: &'g Graph<'a>,
    canvas: Canvas,
    lifetime: Lifetime,
}

impl<'a> CardBuilder<'a, '_> {
    fn width(&self, line: &Cell, font: Font) -> f64 {
        (self.canvas.measure)(line) * font.scale()
    }

    fn include(&mut self, (x, y): Point) {
        self.card.width = self.card.width.max(x);
        self.card.height = self.card.height.max(y);
    }

    /// Writes lines one under another, from this top left corner.
    fn write(&mut self, lines: Vec<Cell>, (x, mut y): Point, font: Font) -> Vec<Shape> {
        let (mut shapes, line_height) = (Vec::new(), if font == Font::Small { SMALL_LINE } else { LINE });
        for line in lines {
            y += line_height;
            self.include((x + self.width(&line, font), y));
            if !line.is_empty() {
                shapes.push(Shape::Text((x, y - line_height / 2.0), line, font));
            }
        }
        shapes
    }

    fn closure(&mut self, closure: &'a Closure) {
        let radius = Shape::CIRCLE_RADIUS;
        let (left, right) = ((radius, ENTRY), (STEM, ENTRY));
        let mut shapes = vec![Shape::Circle(left), Shape::Circle(right), Shape::Dot(left), Shape::Dot(right)];
        let beside = (STEM + radius + PADDING, ENTRY - SMALL_LINE / 2.0);
        shapes.extend(self.write(vec![self.graph.closure_title(closure)], beside, Font::Small));
        shapes.extend(self.write(
            self.graph.closure_lines(closure),
            (0.0, 2.0 * radius + INSET),
            Font::Small,
        ));
        self.card.stem = right;
        self.card.figures.push(Figure::new(FigureKind::Closure(closure), self.lifetime, shapes));
    }

    fn counted(&mut self, frame: &Frame) {
        let label = self.graph.line(frame.counted_label());
        let width = self.width(&label, Font::Plain) + 2.0 * PADDING;
        let mut shapes = vec![self.outline(width, HEADER)];
        shapes.extend(self.write(vec![label], (PADDING, (HEADER - LINE) / 2.0), Font::Plain));
        self.card.figures.push(Figure::new(FigureKind::Counted, self.lifetime, shapes));
    }

    fn outline(&mut self, width: f64, height: f64) -> Shape {
        self.include((width, height));
        self.card.foot = (STEM, height);
        Shape::Box(Area { x: 0.0, y: 0.0, width, height })
    }

    fn frame(&mut self, frame: &'a Frame) {
        let (title, label) = (self.graph.title(frame), self.graph.body_label(frame));
        let label_width = label.as_ref().map_or(0.0, |label| self.width(label, Font::Small));
        let header_width = self.width(&title, Font::Bold) + 2.0 * PADDING + label_width;
        let width = header_width.max(self.bindings_width(frame)).max(2.0 * STEM) + 2.0 * PADDING;
        let call_height = self.call(frame, width);
        let height = self.bindings(frame, width, call_height);

        let header = Shape::Header(Area { x: 0.0, y: 0.0, width, height: HEADER });
        let mut shapes = vec![self.outline(width, height), header];
        shapes.extend(self.write(vec![title], (PADDING, (HEADER - LINE) / 2.0), Font::Bold));
        let corner = (width - PADDING - label_width, (HEADER - SMALL_LINE) / 2.0);
        shapes.extend(self.write(Vec::from_iter(label), corner, Font::Small));
        self.card.figures.insert(0, Figure::new(FigureKind::Frame(frame), self.lifetime, shapes));
    }

    /// Writes the caller and the returned value at the right of the box, and gives their height.
    fn call(&mut self, frame: &Frame, box_width: f64) -> f64 {
        let Some(caller) = self.graph.caller_line(frame) else { return 0.0 };
        let (tip, y) = (box_width + CALL_ARROW, SMALL_LINE / 2.0);
        let mut shapes = vec![Shape::Arrow(vec![(box_width, y), (tip, y)])];
        shapes.extend(self.write(vec![caller], (tip + INSET, 0.0), Font::Small));
        self.card.figures.push(Figure::new(FigureKind::Call, self.lifetime, shapes));
        if let Some(returned) = &frame.returned {
            let shapes =
                self.write(self.graph.returned_lines(frame), (box_width + PADDING, SMALL_LINE), Font::Small);
            self.card.figures.push(Figure::new(
                FigureKind::Call,
                Lifetime { from: returned.row, ..self.lifetime },
                shapes,
            ));
        }
        self.card.height
    }

    fn bindings_width(&self, frame: &'a Frame) -> f64 {
        let mut widest: f64 = 0.0;
        for binding in frame.slots.iter().flatten().map(|since| &since.what) {
            let port = if self.graph.closures_in(&binding.value).is_empty() { 0.0 } else { PORT };
            for line in self.graph.binding_lines(binding) {
                widest = widest.max(self.width(&line, Font::Plain) + port);
            }
        }
        widest
    }

    /// Writes the bindings, and gives the height of the box. All the values that a name has had share one place.
    fn bindings(&mut self, frame: &'a Frame, box_width: f64, call_height: f64) -> f64 {
        let mut top = HEADER + INSET;
        for slot in &frame.slots {
            if slot.iter().any(|since| !self.graph.closures_in(&since.what.value).is_empty()) {
                // Its arrow must pass under the caller and the returned value.
                top = top.max(call_height + INSET - LINE / 2.0);
            }
            let mut most_lines = 0;
            for (index, since) in slot.iter().enumerate() {
                let until = slot.get(index + 1).map(|next| next.row);
                let lifetime = Lifetime { from: since.row, until, ..self.lifetime };
                let lines = self.graph.binding_lines(&since.what);
                most_lines = most_lines.max(lines.len());
                let mut shapes = self.write(lines, (PADDING, top), Font::Plain);
                let (at, closures) =
                    ((box_width - PADDING, top + LINE / 2.0), self.graph.closures_in(&since.what.value));
                if !closures.is_empty() {
                    shapes.push(Shape::Dot(at));
                }
                self.card.ports.extend(closures.into_iter().map(|(node, closure)| Port {
                    at,
                    closure,
                    node,
                    lifetime,
                }));
                self.card.figures.push(Figure::new(
                    FigureKind::Binding(frame, &since.what),
                    lifetime,
                    shapes,
                ));
            }
            top += most_lines as f64 * LINE;
        }
        top + INSET
    }
}
