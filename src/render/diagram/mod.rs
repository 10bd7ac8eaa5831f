//! The environment diagram, in the style of section 3.2 of Abelson and Sussman.
//!
//! The `graph` says what is drawn. Each of its nodes becomes a `card`, and gets a cell of the `grid`.
//! The arrows keep to `lanes` between the cells, so that none runs over a box or a text.
//! The whole run is laid out once, and each figure says on which rows it shows, so that nothing moves.

mod card;
pub mod dot;
mod graph;
mod grid;
mod lanes;
pub mod svg;

use super::Look;
use super::tree_layout::Area;
use super::tree_lines::Point;
use crate::trace::Cell;
use crate::trace::environments::{Binding, Closure, Environments, Frame};
use card::Card;
use graph::Graph;
use lanes::Lanes;

/// All lengths are in ems, and y grows downward.
pub struct Diagram<'a> {
    pub width: f64,
    pub height: f64,
    /// A later one is drawn over an earlier one.
    pub figures: Vec<Figure<'a>>,
}

/// Shapes that appear, turn grey and disappear together.
pub struct Figure<'a> {
    pub kind: FigureKind<'a>,
    pub lifetime: Lifetime,
    pub is_current: bool,
    pub shapes: Vec<Shape>,
}

/// What a figure shows.
#[derive(Clone, Copy)]
pub enum FigureKind<'a> {
    Frame(&'a Frame),
    Closure(&'a Closure),
    /// The environments that were only counted.
    Counted,
    Binding(&'a Frame, &'a Binding),
    /// A frame's caller, or its returned value.
    Call,
    /// The arrow from a frame to its parent, or from a closure to its environment.
    Link,
    /// The arrow from a binding to this closure.
    Reference(&'a Closure),
}

/// The rows of the trace on which a figure shows.
#[derive(Clone, Copy)]
pub struct Lifetime {
    pub from: u64,
    /// The first row without it.
    pub until: Option<u64>,
    /// It is grey from this row on.
    pub unreachable: Option<u64>,
}

impl Lifetime {
    pub fn includes(self, row: u64) -> bool {
        self.from <= row && self.until.is_none_or(|until| row < until)
    }

    pub fn is_unreachable_on(self, row: u64) -> bool {
        self.unreachable.is_some_and(|first| first <= row)
    }
}

pub enum Shape {
    Box(Area),
    /// The tinted band at the top of a box.
    Header(Area),
    Circle(Point),
    /// Where an arrow starts.
    Dot(Point),
    /// One line. The point is the middle of its left end.
    Text(Point, Cell, Font),
    /// The corners of a line whose parts are horizontal or vertical. The head is at the last corner.
    Arrow(Vec<Point>),
}

impl Shape {
    pub const CIRCLE_RADIUS: f64 = 0.6;
    pub const DOT_RADIUS: f64 = 0.17;
    pub const CORNER_RADIUS: f64 = 0.28;

    fn move_by(&mut self, (right, down): Point) {
        let moved = |(x, y): &mut Point| (*x, *y) = (*x + right, *y + down);
        match self {
            Self::Box(area) | Self::Header(area) => (area.x, area.y) = (area.x + right, area.y + down),
            Self::Circle(point) | Self::Dot(point) | Self::Text(point, ..) => moved(point),
            Self::Arrow(corners) => corners.iter_mut().for_each(moved),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Font {
    /// The font of an environment's name.
    Bold,
    Plain,
    Small,
}

impl Font {
    /// Its size, as a fraction of the usual size.
    pub fn scale(self) -> f64 {
        if self == Self::Small { 0.85 } else { 1.0 }
    }
}

/// What the layout must know of the format.
#[derive(Clone, Copy)]
pub struct Canvas {
    pub look: Look,
    /// The width of a line in the usual size.
    pub measure: fn(&Cell) -> f64,
    /// The most frames and closures that stand side by side. The rest go below them.
    pub most_columns: usize,
}

impl<'a> Diagram<'a> {
    pub fn new(environments: &'a Environments, canvas: Canvas) -> Self {
        let graph = Graph::new(environments, canvas.look);
        let cards: Vec<Card<'a>> = graph.nodes.iter().map(|node| Card::new(node, &graph, canvas)).collect();
        let positions = grid::place(&graph.nodes, canvas.most_columns);
        let lanes = Lanes::new(&graph.nodes, &cards, &positions);
        let arrows = lanes.arrows();
        let mut figures = Vec::new();
        for (card, &position) in cards.into_iter().zip(&positions) {
            for mut figure in card.figures {
                figure.shapes.iter_mut().for_each(|shape| shape.move_by(lanes.corner(position)));
                figures.push(figure);
            }
        }
        figures.extend(arrows);
        let (width, height) = lanes.size();
        Self { width, height, figures }
    }
}

impl<'a> Figure<'a> {
    fn new(kind: FigureKind<'a>, lifetime: Lifetime, shapes: Vec<Shape>) -> Self {
        Self { kind, lifetime, is_current: false, shapes }
    }
}
