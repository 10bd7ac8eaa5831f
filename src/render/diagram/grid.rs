//! Gives each node a cell of a grid. A node's children stand under it, from left to right in the order of making.

use super::graph::Node;

#[derive(Clone, Copy, Default)]
pub struct Position {
    pub row: usize,
    pub column: usize,
}

/// The cells that a node and all its descendants take.
#[derive(Clone, Copy)]
struct SubtreeSize {
    rows: usize,
    columns: usize,
}

/// The first child is right under its parent. Children that do not fit beside it go below, like words on a page.
pub fn place(nodes: &[Node<'_>], most_columns: usize) -> Vec<Position> {
    let mut children = vec![Vec::new(); nodes.len()];
    for (child, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            children[parent].push(child);
        }
    }
    // A parent comes before its children, so a backward pass sizes the subtrees, and a forward pass places
    // them.
    let mut sizes = vec![SubtreeSize { rows: 1, columns: 1 }; nodes.len()];
    let mut positions = vec![Position::default(); nodes.len()];
    for (parent, children) in children.iter_mut().enumerate().rev() {
        children.sort_by_key(|&child| nodes[child].lifetime.from);
        let (mut whole, mut next) = (sizes[parent], Position { row: 1, column: 0 });
        for &child in children.iter() {
            let SubtreeSize { rows, columns } = sizes[child];
            if next.column + columns > most_columns {
                next = Position { row: whole.rows, column: 0 };
            }
            positions[child] = next;
            next.column += columns;
            whole = SubtreeSize {
                rows: whole.rows.max(next.row + rows),
                columns: whole.columns.max(next.column),
            };
        }
        sizes[parent] = whole;
    }
    for (child, node) in nodes.iter().enumerate() {
        if let Some(Position { row, column }) = node.parent.map(|parent| positions[parent]) {
            positions[child].row += row;
            positions[child].column += column;
        }
    }
    positions
}
