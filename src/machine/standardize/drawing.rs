//! The tree between two steps, with the labels of `ast` and `st`.

use super::Standardizer;
use crate::trace::{Cell, Role, Tree};

impl Standardizer {
    pub(super) fn drawing(&self) -> Tree {
        let rewritten = self.next().map(|next| next.node);
        let mut drawing = Tree::default();
        for (id, depth) in self.tree.preorder() {
            let mut label = Cell::default();
            label.set_marking(rewritten == Some(id));
            label.push(Role::Name, self.tree[id].label.cell().text());
            drawing.add(depth, label);
        }
        drawing
    }
}
