//! The arrows between a tree's boxes, drawn so that they cross no label.

use super::tree_layout::Area;
use crate::trace::Tree;

pub type Point = (f64, f64);
/// A cubic Bézier curve.
pub type Curve = [Point; 4];

/// How far an arrow may curve out beyond its ends, in lines of text. The usual distance is first.
const SWINGS: [f64; 5] = [1.5, 2.5, 4.0, 6.0, 8.0];
/// The room that an arrow should leave around a label, in lines of text.
const CLEARANCE: f64 = 0.2;
const SAMPLES: u32 = 40;
/// A larger tree cannot be read as a picture anyway, and the search is quadratic.
const MOST_LABELS_AVOIDED: usize = 300;

/// `lines` has the areas of each node's lines of text. An arrow joins two first lines.
pub fn arrows(tree: &Tree, lines: &[Vec<Area>], line_height: f64) -> Vec<Curve> {
    let (labels, nodes) = (lines.concat(), tree.nodes.iter().zip(lines));
    nodes.filter_map(|(node, own)| Some(arrow(own[0], lines[node.arrow?][0], &labels, line_height))).collect()
}

/// Of all the curves at either side, the shortest of those that touch `labels` least.
fn arrow(from: Area, to: Area, labels: &[Area], line_height: f64) -> Curve {
    let near_side = if from.middle_x() < to.middle_x() { -1.0 } else { 1.0 };
    let curve = |side: f64, swings: [f64; 2]| {
        let end = |area: Area| (area.middle_x() + side * area.width / 2.0, area.y + line_height / 2.0);
        let ((x1, y1), (x2, y2)) = (end(from), end(to));
        let outer = if side * (x2 - x1) > 0.0 { x2 } else { x1 };
        let [leaving, arriving] = swings.map(|swing| outer + side * swing * line_height);
        [(x1, y1), (leaving, y1 - (y1 - y2) / 8.0), (arriving, y2 + (y1 - y2) / 8.0), (x2, y2)]
    };
    let usual = curve(near_side, [SWINGS[0]; 2]);
    if labels.len() > MOST_LABELS_AVOIDED {
        return usual;
    }
    let swings = SWINGS.iter().flat_map(|&leaving| SWINGS.map(|arriving| [leaving, arriving]));
    let curves = swings.flat_map(|swings| [near_side, -near_side].map(|side| curve(side, swings)));
    let margin = CLEARANCE * line_height;
    let cost = |curve: &Curve| {
        let others = || labels.iter().filter(|&&label| label != from && label != to);
        let touches = points(*curve).filter(|&point| others().any(|label| label.is_near(point, margin)));
        let steps = points(*curve).zip(points(*curve).skip(1));
        (
            touches.count(),
            steps.map(|((x1, y1), (x2, y2))| (x1 - x2).hypot(y1 - y2) / margin).sum::<f64>() as u64,
        )
    };
    curves.min_by_key(cost).unwrap_or(usual)
}

/// The least and the greatest x of a picture.
pub fn sides(areas: &[Area], arrows: &[Curve]) -> (f64, f64) {
    let edges = areas.iter().flat_map(|area| [area.x, area.x + area.width]);
    let edges = edges.chain(arrows.iter().flat_map(|&curve| points(curve)).map(|(x, _)| x));
    edges.fold((0.0, 0.0), |(left, right), x| (x.min(left), x.max(right)))
}

fn points(curve: Curve) -> impl Iterator<Item = Point> {
    (1..SAMPLES).map(move |sample| {
        let t = f64::from(sample) / f64::from(SAMPLES);
        let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        curve
            .iter()
            .zip(weights)
            .fold((0.0, 0.0), |(sum_x, sum_y), ((x, y), weight)| (sum_x + x * weight, sum_y + y * weight))
    })
}
