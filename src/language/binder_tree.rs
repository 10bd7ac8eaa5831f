//! A syntax tree that shows each variable's binder, and how many λs lie between the two.

use std::collections::HashMap;
use std::rc::Rc;

use crate::trace::{Cell, Role, Tree, cell};

/// The nodes are added in pre-order. `depth` is a node's distance from the root.
#[derive(Default)]
pub struct BinderTree {
    pub tree: Tree,
    /// For each name, the open λs that bind it, with the innermost last.
    binders: HashMap<Rc<str>, Vec<Binder>>,
    /// The names that each open λ binds, with the innermost λ last.
    open_lambdas: Vec<Vec<Rc<str>>>,
    lambdas_added: usize,
}

struct Binder {
    node: usize,
    /// How many λs are open in its body.
    nesting: usize,
}

impl BinderTree {
    /// Adds a λ, whose names are in scope until `close_lambda`.
    pub fn open_lambda(&mut self, depth: usize, parameter: Cell, names: Vec<Rc<str>>) {
        self.lambdas_added += 1;
        for name in &names {
            let binder = Binder { node: self.tree.nodes.len(), nesting: self.open_lambdas.len() + 1 };
            self.binders.entry(name.clone()).or_default().push(binder);
        }
        self.open_lambdas.push(names);
        let number = format!(" #{}", self.lambdas_added);
        self.tree.add(depth, cell![Cell::of(Role::Function, "λ"), parameter, number]);
    }

    pub fn close_lambda(&mut self) {
        for name in self.open_lambdas.pop().unwrap_or_default() {
            self.binders.entry(name).or_default().pop();
        }
    }

    /// Adds a variable. If no open λ binds it, it is described as `unbound`.
    pub fn add_variable(&mut self, depth: usize, label: Cell, name: &str, unbound: &str) {
        let binder = self.binders.get(name).and_then(|binders| binders.last());
        let details = match binder {
            Some(binder) => vec![
                cell!["bound by ", self.tree.nodes[binder.node].label],
                cell![format!("skips {}", self.open_lambdas.len() - binder.nesting)],
            ],
            None => vec![cell![unbound]],
        };
        let node = self.tree.add(depth, label);
        node.details = details;
        node.arrow = binder.map(|binder| binder.node);
    }
}
