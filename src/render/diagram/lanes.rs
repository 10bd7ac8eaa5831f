//! Routes the arrows through the gaps between the grid's rows and columns.
//!
//! A gap has as many lanes as it needs. Arrows to the same node share a lane, and no others ever do.

use std::collections::{BTreeMap, HashMap};

use super::card::{Card, ENTRY};
use super::graph::Node;
use super::grid::Position;
use super::{Figure, FigureKind, Lifetime, Shape};
use crate::render::tree_lines::Point;

const BETWEEN_LANES: f64 = 0.6;
/// The room on either side of a gap's lanes. It holds the head of an arrow.
const GAP_MARGIN: f64 = 0.9;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Gap {
    AboveRow(usize),
    LeftOfColumn(usize),
}

impl Gap {
    /// Where it meets a gap that runs the other way. Gaps have the even numbers, and cells the odd ones.
    fn crossing(self) -> usize {
        let (Self::AboveRow(number) | Self::LeftOfColumn(number)) = self;
        2 * number
    }

    /// Where it passes a cell.
    fn beside(self, cell: Position) -> usize {
        match self {
            Self::AboveRow(_) => 2 * cell.column + 1,
            Self::LeftOfColumn(_) => 2 * cell.row + 1,
        }
    }
}

/// A point on the card in a cell.
#[derive(Clone, Copy)]
struct Endpoint {
    cell: Position,
    /// From the top left corner of the card.
    offset: Point,
}

/// An arrow goes straight from its start into the first gap, and straight from the last gap to its end.
struct Route<'a> {
    kind: FigureKind<'a>,
    lifetime: Lifetime,
    target: usize,
    start: Endpoint,
    gaps: Vec<Gap>,
    end: Endpoint,
}

impl Route<'_> {
    /// The first and the last place that it takes in each of its gaps.
    fn stretches(&self) -> impl Iterator<Item = (Gap, usize, usize)> {
        self.gaps.iter().enumerate().map(|(index, &gap)| {
            let from = if index == 0 { gap.beside(self.start.cell) } else { self.gaps[index - 1].crossing() };
            let to = self.gaps.get(index + 1).map_or(gap.beside(self.end.cell), |next| next.crossing());
            (gap, from.min(to), from.max(to))
        })
    }
}

fn gaps_to_parent(child: Position, parent: Position) -> Vec<Gap> {
    if child.row == parent.row + 1 {
        return vec![Gap::AboveRow(child.row)];
    }
    vec![Gap::AboveRow(child.row), Gap::LeftOfColumn(parent.column), Gap::AboveRow(parent.row + 1)]
}

fn gaps_to_closure(frame: Position, closure: Position) -> Vec<Gap> {
    if closure.column == frame.column + 1 {
        return vec![Gap::LeftOfColumn(closure.column)];
    }
    vec![Gap::LeftOfColumn(frame.column + 1), Gap::AboveRow(closure.row), Gap::LeftOfColumn(closure.column)]
}

fn routes<'a>(nodes: &[Node<'a>], cards: &[Card<'a>], positions: &[Position]) -> Vec<Route<'a>> {
    let mut routes = Vec::new();
    for ((node, card), &position) in nodes.iter().zip(cards).zip(positions) {
        routes.extend(node.parent.map(|parent| Route {
            kind: FigureKind::Link,
            lifetime: node.lifetime,
            target: parent,
            start: Endpoint { cell: position, offset: card.stem },
            gaps: gaps_to_parent(position, positions[parent]),
            end: Endpoint { cell: positions[parent], offset: cards[parent].foot },
        }));
        routes.extend(card.ports.iter().map(|port| Route {
            kind: FigureKind::Reference(port.closure),
            lifetime: port.lifetime,
            target: port.node,
            start: Endpoint { cell: position, offset: port.at },
            gaps: gaps_to_closure(position, positions[port.node]),
            end: Endpoint { cell: positions[port.node], offset: (0.0, ENTRY) },
        }));
    }
    routes
}

/// Where the rows lie, or the columns, and the gap before each. One more gap comes after the last.
struct Axis {
    cells: Vec<f64>,
    first_lanes: Vec<f64>,
    length: f64,
}

impl Axis {
    fn new(sizes: &[f64], lane_count: impl Fn(usize) -> usize) -> Self {
        let mut axis = Self { cells: Vec::new(), first_lanes: Vec::new(), length: 0.0 };
        for (index, size) in sizes.iter().chain([&0.0]).enumerate() {
            let is_at_edge = index == 0 || index == sizes.len();
            axis.first_lanes.push(axis.length + GAP_MARGIN);
            axis.length += match lane_count(index) {
                0 if is_at_edge => 0.0,
                lanes => 2.0 * GAP_MARGIN + lanes.saturating_sub(1) as f64 * BETWEEN_LANES,
            };
            axis.cells.push(axis.length);
            axis.length += size;
        }
        axis
    }
}

pub struct Lanes<'a> {
    routes: Vec<Route<'a>>,
    /// In each gap, the lane of the arrows to each node.
    lanes: HashMap<(Gap, usize), usize>,
    rows: Axis,
    columns: Axis,
}

impl<'a> Lanes<'a> {
    pub fn new(nodes: &[Node<'a>], cards: &[Card<'a>], positions: &[Position]) -> Self {
        let routes = routes(nodes, cards, positions);
        let (lanes, counts) = assign_lanes(&routes);
        let (mut heights, mut widths) = (Vec::new(), Vec::new());
        for (card, position) in cards.iter().zip(positions) {
            widen(&mut heights, position.row, card.height);
            widen(&mut widths, position.column, card.width);
        }
        let count = |gap: Gap| counts.get(&gap).copied().unwrap_or(0);
        let rows = Axis::new(&heights, |row| count(Gap::AboveRow(row)));
        let columns = Axis::new(&widths, |column| count(Gap::LeftOfColumn(column)));
        Self { routes, lanes, rows, columns }
    }

    pub fn size(&self) -> Point {
        (self.columns.length, self.rows.length)
    }

    /// The top left corner of a cell.
    pub fn corner(&self, cell: Position) -> Point {
        (self.columns.cells[cell.column], self.rows.cells[cell.row])
    }

    pub fn arrows(&self) -> Vec<Figure<'a>> {
        let arrow = |route: &Route<'a>| {
            Figure::new(route.kind, route.lifetime, vec![Shape::Arrow(self.corners(route))])
        };
        self.routes.iter().map(arrow).collect()
    }

    fn point(&self, Endpoint { cell, offset: (x, y) }: Endpoint) -> Point {
        let (left, top) = self.corner(cell);
        (left + x, top + y)
    }

    /// The point of the route's lane in a gap that is straight across from `(x, y)`.
    fn onto_lane(&self, route: &Route<'_>, gap: Gap, (x, y): Point) -> Point {
        let offset = self.lanes[&(gap, route.target)] as f64 * BETWEEN_LANES;
        match gap {
            Gap::AboveRow(row) => (x, self.rows.first_lanes[row] + offset),
            Gap::LeftOfColumn(column) => (self.columns.first_lanes[column] + offset, y),
        }
    }

    fn corners(&self, route: &Route<'_>) -> Vec<Point> {
        let (mut at, end) = (self.point(route.start), self.point(route.end));
        let mut corners = vec![at];
        for &gap in &route.gaps {
            at = self.onto_lane(route, gap, at);
            corners.push(at);
        }
        let exit = self.onto_lane(route, route.gaps[route.gaps.len() - 1], end);
        if exit == at {
            // It goes straight across the gap.
            corners.pop();
        } else {
            corners.push(exit);
        }
        corners.push(end);
        corners
    }
}

fn widen(sizes: &mut Vec<f64>, index: usize, size: f64) {
    sizes.resize(sizes.len().max(index + 1), 0.0);
    sizes[index] = sizes[index].max(size);
}

/// Gives the lane of each target in each gap, and the number of lanes in each gap.
/// Taking the stretches in the order of their starts, each in the first free lane, uses the fewest lanes.
fn assign_lanes(routes: &[Route<'_>]) -> (HashMap<(Gap, usize), usize>, HashMap<Gap, usize>) {
    let mut stretches = BTreeMap::new();
    for route in routes {
        for (gap, first, last) in route.stretches() {
            let (shared_first, shared_last) = stretches.entry((gap, route.target)).or_insert((first, last));
            *shared_first = first.min(*shared_first);
            *shared_last = last.max(*shared_last);
        }
    }
    let mut stretches = Vec::from_iter(stretches);
    stretches.sort_by_key(|&(_, (first, _))| first);
    let (mut lanes, mut taken_up_to) = (HashMap::new(), HashMap::<Gap, Vec<usize>>::new());
    for ((gap, target), (first, last)) in stretches {
        let ends = taken_up_to.entry(gap).or_default();
        let lane = ends.iter().position(|&end| end < first).unwrap_or(ends.len());
        ends.resize(ends.len().max(lane + 1), 0);
        ends[lane] = last;
        lanes.insert((gap, target), lane);
    }
    (lanes, taken_up_to.into_iter().map(|(gap, ends)| (gap, ends.len())).collect())
}
