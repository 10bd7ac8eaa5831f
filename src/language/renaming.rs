//! Equality up to renaming (α-equivalence), for two terms of any kind that are walked side by side.

use std::collections::HashMap;
use std::hash::Hash;

/// The binders around the two parts that are being compared.
pub struct Renaming<N> {
    /// The name that each binder has in the left term and in the right one. The innermost is last.
    binders: Vec<(N, N)>,
    /// For each term, the positions of the binders of each name.
    left: HashMap<N, Vec<usize>>,
    right: HashMap<N, Vec<usize>>,
    /// How many of the binders have two different names.
    renamed: usize,
}

impl<N> Default for Renaming<N> {
    fn default() -> Self {
        Self { binders: Vec::new(), left: HashMap::new(), right: HashMap::new(), renamed: 0 }
    }
}

impl<N: Clone + Eq + Hash> Renaming<N> {
    /// Two variables are the same if one binder binds both, or if both are free and have one name.
    pub fn is_same_variable(&self, left: &N, right: &N) -> bool {
        match (innermost(&self.left, left), innermost(&self.right, right)) {
            (None, None) => left == right,
            (left_binder, right_binder) => left_binder == right_binder,
        }
    }

    /// The name that a variable of the left term must have in the right one.
    pub fn renamed<'n>(&'n self, left: &'n N) -> &'n N {
        innermost(&self.left, left).map_or(left, |binder| &self.binders[binder].1)
    }

    pub fn renames_nothing(&self) -> bool {
        self.renamed == 0
    }

    /// How many binders are around.
    pub fn depth(&self) -> usize {
        self.binders.len()
    }

    pub fn enter(&mut self, left: N, right: N) {
        self.renamed += usize::from(left != right);
        self.left.entry(left.clone()).or_default().push(self.binders.len());
        self.right.entry(right.clone()).or_default().push(self.binders.len());
        self.binders.push((left, right));
    }

    /// Leaves the innermost binder.
    pub fn leave(&mut self) {
        if let Some((left, right)) = self.binders.pop() {
            self.renamed -= usize::from(left != right);
            self.left.entry(left).or_default().pop();
            self.right.entry(right).or_default().pop();
        }
    }
}

fn innermost<N: Eq + Hash>(binders: &HashMap<N, Vec<usize>>, name: &N) -> Option<usize> {
    binders.get(name)?.last().copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variable_belongs_to_its_innermost_binder() {
        // These are the bodies of λx.λy.… and λa.λa.…
        let mut renaming = Renaming::default();
        renaming.enter("x", "a");
        renaming.enter("y", "a");
        assert!(renaming.is_same_variable(&"y", &"a") && !renaming.is_same_variable(&"x", &"a"));
        assert!(renaming.is_same_variable(&"z", &"z") && !renaming.is_same_variable(&"a", &"a"));
        renaming.leave();
        assert!(renaming.is_same_variable(&"x", &"a") && !renaming.is_same_variable(&"y", &"a"));
    }
}
