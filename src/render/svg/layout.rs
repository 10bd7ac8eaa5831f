//! Gives each node of a tree a box, so that no two overlap and each parent is centred on its children.

use crate::trace::Tree;

const BETWEEN_SIBLINGS: f64 = 16.0;
const BETWEEN_LEVELS: f64 = 34.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Growth {
    Down,
    /// Children are listed under their parent, each indented. The picture only ever grows at the bottom or in the middle.
    Indented,
}

#[derive(Clone, Copy, Default)]
pub struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn middle(self) -> (f64, f64) {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }
}

/// `areas` come with their sizes, and leave with their places.
pub fn place(tree: &Tree, growth: Growth, areas: &mut [Area]) {
    if growth == Growth::Down {
        return place_downward(tree, areas);
    }
    let mut y = 0.0;
    for (node, area) in tree.nodes.iter().zip(areas) {
        (area.x, area.y) = (node.depth as f64 * BETWEEN_LEVELS, y);
        y += area.height + BETWEEN_SIBLINGS / 2.0;
    }
}

fn place_downward(tree: &Tree, areas: &mut [Area]) {
    let (parents, count) = (tree.parents(), areas.len());
    let (mut breadth, mut children_breadth, mut level_heights) =
        (vec![0.0; count], vec![0.0; count], Vec::<f64>::new());
    for index in (0..count).rev() {
        breadth[index] = f64::max(areas[index].width + BETWEEN_SIBLINGS, children_breadth[index]);
        parents[index].into_iter().for_each(|parent| children_breadth[parent] += breadth[index]);
        let depth = tree.nodes[index].depth;
        level_heights.resize(level_heights.len().max(depth + 1), 0.0);
        level_heights[depth] = level_heights[depth].max(areas[index].height);
    }
    // Where the next child of each node starts.
    let mut next = vec![0.0; count];
    for index in 0..count {
        let left = parents[index].map_or(0.0, |parent| next[parent]);
        if let Some(parent) = parents[index] {
            next[parent] += breadth[index];
            areas[index].y = areas[parent].y + level_heights[tree.nodes[parent].depth] + BETWEEN_LEVELS;
        }
        next[index] = left + (breadth[index] - children_breadth[index]) / 2.0;
        areas[index].x = left + (breadth[index] - areas[index].width) / 2.0;
    }
}
