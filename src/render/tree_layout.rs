//! Gives each node of a tree a box, so that no two overlap and each parent is centred on its children.

use crate::trace::Tree;

/// The least room between two boxes.
#[derive(Clone, Copy)]
pub struct Spacing {
    pub siblings: f64,
    pub levels: f64,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn middle_x(self) -> f64 {
        self.x + self.width / 2.0
    }

    pub fn middle_y(self) -> f64 {
        self.y + self.height / 2.0
    }

    pub fn is_near(self, (x, y): (f64, f64), margin: f64) -> bool {
        let (across, down) = (x - self.middle_x(), y - self.middle_y());
        across.abs() < self.width / 2.0 + margin && down.abs() < self.height / 2.0 + margin
    }

    /// Each line of the box, as wide as its own text.
    pub fn lines(self, widths: impl ExactSizeIterator<Item = f64>) -> impl Iterator<Item = Self> {
        let height = self.height / widths.len() as f64;
        let line = move |(index, width): (usize, f64)| Self {
            x: self.middle_x() - width / 2.0,
            y: self.y + index as f64 * height,
            width,
            height,
        };
        widths.enumerate().map(line)
    }
}

/// The left and the right edge of each level of a subtree, the deepest level first.
#[derive(Default)]
struct Contour {
    levels: Vec<Edges>,
    /// This is added to every edge, so that moving a subtree takes constant time.
    shift: f64,
}

struct Edges {
    left: f64,
    right: f64,
}

impl Contour {
    /// How far right `next` must move to be clear of this one.
    fn clearance(&self, next: &Self) -> Option<f64> {
        let facing = self.levels.iter().rev().zip(next.levels.iter().rev());
        facing.map(|(own, other)| own.right + self.shift - other.left - next.shift).reduce(f64::max)
    }

    /// The contour of both subtrees. The time depends only on the shallower one, so a whole tree takes linear
    /// time.
    fn joined(self, other: Self) -> Self {
        let (mut deep, shallow) =
            if self.levels.len() >= other.levels.len() { (self, other) } else { (other, self) };
        let shift = shallow.shift - deep.shift;
        for (own, other) in deep.levels.iter_mut().rev().zip(shallow.levels.iter().rev()) {
            own.left = own.left.min(other.left + shift);
            own.right = own.right.max(other.right + shift);
        }
        deep
    }
}

/// Reingold and Tilford's method: neighbouring subtrees stand as close as their contours allow.
/// `areas` must have their sizes, and this sets their positions.
pub fn place(tree: &Tree, spacing: Spacing, areas: &mut [Area]) {
    // How far each node's middle is to the right of its parent's.
    let mut offsets = vec![0.0; areas.len()];
    // The subtrees whose parents are yet to come, the leftmost last.
    let mut waiting: Vec<(usize, Contour)> = Vec::new();
    let mut level_heights: Vec<f64> = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let (mut contour, mut children, mut last) = (Contour::default(), Vec::new(), 0.0);
        while let Some((child, mut next)) = waiting.pop_if(|(child, _)| tree.nodes[*child].depth > node.depth)
        {
            last = contour.clearance(&next).map_or(0.0, |clearance| clearance + spacing.siblings);
            (offsets[child], next.shift) = (last, next.shift + last);
            contour = contour.joined(next);
            children.push(child);
        }
        children.iter().for_each(|&child| offsets[child] -= last / 2.0);
        contour.shift -= last / 2.0;
        let half = areas[index].width / 2.0;
        contour.levels.push(Edges { left: -half - contour.shift, right: half - contour.shift });
        waiting.push((index, contour));
        level_heights.resize(level_heights.len().max(node.depth + 1), 0.0);
        level_heights[node.depth] = level_heights[node.depth].max(areas[index].height);
    }
    for (index, parent) in tree.parents().into_iter().enumerate() {
        areas[index].x = -areas[index].width / 2.0;
        if let Some(parent) = parent {
            areas[index].x += areas[parent].middle_x() + offsets[index];
            areas[index].y = areas[parent].y + level_heights[tree.nodes[parent].depth] + spacing.levels;
        }
    }
    let left = areas.iter().map(|area| area.x).fold(0.0, f64::min);
    areas.iter_mut().for_each(|area| area.x -= left);
}
