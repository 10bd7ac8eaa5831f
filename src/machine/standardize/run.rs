//! Standardizes a program a row at a time.

use std::rc::Rc;

use super::rules::Rule;
use super::{Rewriting, Standardizer};
use crate::deep;
use crate::language::rpal::basic::Temps;
use crate::language::rpal::flatten::RuleSet;
use crate::language::rpal::labelled::{Id, Label, LabelledTree};
use crate::language::rpal::syntax;
use crate::machine::{Job, Machine, result_cell};
use crate::source::{Place, Result};
use crate::trace::{Cell, Host, Layout};

pub(super) fn start(job: &Job, _: &mut Host) -> Result<Box<dyn Machine>> {
    let tree = LabelledTree::of_top_level(&syntax::parse_top_level(&job.source)?);
    let mut standardizer = Standardizer {
        agenda: bottom_up(&tree, RuleSet::Full),
        done: 0,
        needs_second_pass: job.semantics.style.rules == RuleSet::Basic,
        temps: Temps::avoiding(tree.names()),
        tree,
    };
    standardizer.begin_second_pass_if_due();
    Ok(Box::new(standardizer))
}

/// No rule makes a node that the same pass must rewrite, so a pass can be listed before it begins.
fn bottom_up(tree: &LabelledTree, pass: RuleSet) -> Rc<[Rewriting]> {
    fn visit(tree: &LabelledTree, node: Id, depth: usize, found: &mut Vec<Rewriting>) {
        if !matches!(tree[node].label, Label::Comma) {
            deep::recurse(|| {
                tree[node].children.iter().for_each(|&child| visit(tree, child, depth + 1, found))
            });
        }
        found.extend(Rule::of(tree, node).map(|rule| Rewriting { rule, node, depth }));
    }
    let mut found = Vec::new();
    visit(tree, tree.root, 0, &mut found);
    found.into_iter().filter(|rewriting| rewriting.rule.is_basic() == (pass == RuleSet::Basic)).collect()
}

impl Standardizer {
    pub(super) fn next(&self) -> Option<Rewriting> {
        self.agenda.get(self.done).copied()
    }

    fn begin_second_pass_if_due(&mut self) {
        if self.needs_second_pass && self.next().is_none() {
            self.agenda = bottom_up(&self.tree, RuleSet::Basic);
            self.done = 0;
            self.needs_second_pass = false;
        }
    }
}

impl Machine for Standardizer {
    fn rule(&self) -> Option<&'static str> {
        self.next().map(|next| next.rule.name())
    }

    fn step(&mut self, _: &mut Host) -> Result<()> {
        if let Some(Rewriting { rule, node, .. }) = self.next() {
            rule.fire(&mut self.tree, node, &mut self.temps)?;
            self.done += 1;
            self.begin_second_pass_if_due();
        }
        Ok(())
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        vec![self.program_cell(room)]
    }

    fn explain(&self) -> Cell {
        self.sentence()
    }

    fn place(&self) -> Option<Place> {
        self.next().map(|next| self.tree[next.node].place.clone())
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        result_cell(host, |cell| self.write(self.tree.root, cell))
    }

    /// There are no calls, so the depth of the node is used.
    fn depth(&self) -> usize {
        self.next().map_or(0, |next| next.depth)
    }

    #[cfg(target_family = "wasm")]
    fn syntax_tree(&self) -> Option<crate::trace::Tree> {
        Some(self.drawing())
    }

    fn layout(&self) -> Layout {
        Layout::Reduction
    }
}
