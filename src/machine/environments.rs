//! Collects the environments of a run into a tree. Past the first few, it only counts them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::Machine;
use crate::source::grouped;
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, Tree, cell};

pub const DEFAULT_SHOWN_ENVIRONMENTS: usize = 60;

/// Where an environment hangs.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub index: Index,
    pub parent: Option<Index>,
    /// The step that led to this row made it.
    pub is_new: bool,
}

#[derive(Clone, Debug)]
pub struct Environment {
    pub link: Link,
    pub name: Cell,
    pub bindings: Vec<Cell>,
}

#[derive(Clone)]
struct Shown {
    environment: Rc<Environment>,
    born: u64,
    children: Vec<usize>,
    /// How many environments that are not shown lie below this one, and below no other that is.
    hidden: u64,
}

#[derive(Clone)]
pub struct EnvironmentTree {
    shown: Vec<Shown>,
    outer: HashMap<Index, usize>,
    /// For e₁, e₂ …: where it is in `shown`, or else where its nearest shown ancestor is.
    /// Copies of a run make the same environments, so they share this, and a copy costs little.
    places: Rc<RefCell<Vec<u32>>>,
    made: usize,
    most: usize,
}

impl EnvironmentTree {
    pub fn new(machine: &dyn Machine, most: usize) -> Self {
        let mut tree =
            Self { shown: Vec::new(), outer: HashMap::new(), places: Rc::default(), made: 0, most };
        for environment in machine.outer_environments() {
            tree.outer.insert(environment.link.index, tree.shown.len());
            tree.show(environment, 1);
        }
        tree
    }

    pub fn hidden(&self) -> usize {
        self.made.saturating_sub(self.most)
    }

    fn nearest_shown(&self, index: Index) -> usize {
        let made = (index.number as usize).checked_sub(1).filter(|_| !index.primed);
        let made = made.and_then(|made| self.places.borrow().get(made).map(|&shown| shown as usize));
        made.or_else(|| self.outer.get(&index).copied()).unwrap_or(0)
    }

    fn show(&mut self, environment: Environment, born: u64) {
        if let Some(parent) = environment.link.parent {
            let (parent, child) = (self.nearest_shown(parent), self.shown.len());
            self.shown[parent].children.push(child);
        }
        self.shown.push(Shown { environment: Rc::new(environment), born, children: Vec::new(), hidden: 0 });
    }

    pub fn observe(&mut self, machine: &dyn Machine, row: u64) {
        let Some(Link { parent: Some(parent), is_new: true, .. }) = machine.current_link() else { return };
        if self.made >= self.most {
            let ancestor = self.nearest_shown(parent);
            self.shown[ancestor].hidden += 1;
            self.count_made(ancestor);
        } else if let Some(environment) = machine.current_environment() {
            self.count_made(self.shown.len());
            self.show(environment, row);
        }
    }

    fn count_made(&mut self, place: usize) {
        self.made += 1;
        let mut places = self.places.borrow_mut();
        if places.len() < self.made {
            places.push(place as u32);
        }
    }

    /// The tree so far, with the machine's current environment marked if `marks_current`.
    pub fn draw(&self, machine: &dyn Machine, marks_current: bool) -> Tree {
        enum Visit {
            Node(usize),
            Hidden(usize),
        }
        let current = machine.current_environment().filter(|_| marks_current);
        let current = current.map(|current| (self.nearest_shown(current.link.index), current));
        // The outermost bindings are read again, because a run may add to them.
        let mut root = machine.outer_environments().into_iter().next();
        let mut tree = Tree { is_boxed: true, ..Tree::default() };
        let mut unvisited = Vec::from_iter(root.is_some().then_some((0, Visit::Node(0))));
        while let Some((depth, visit)) = unvisited.pop() {
            match visit {
                Visit::Node(at) => {
                    let Shown { environment, born, children, hidden } = &self.shown[at];
                    let is_current =
                        current.as_ref().is_some_and(|it| it.1.link.index == environment.link.index);
                    add(
                        &mut tree,
                        depth,
                        root.take().unwrap_or_else(|| Environment::clone(environment)),
                        *born,
                        is_current,
                    );
                    unvisited.extend((*hidden > 0).then_some((depth + 1, Visit::Hidden(at))));
                    unvisited.extend(children.iter().rev().map(|&child| (depth + 1, Visit::Node(child))));
                }
                Visit::Hidden(at) => {
                    let Shown { environment, hidden, .. } = &self.shown[at];
                    let last_born = self.shown.last().map_or(1, |last| last.born);
                    tree.add(depth, cell![Cell::of(Role::Elision, "…"), " ", grouped(*hidden), " more"])
                        .born = last_born + 1;
                    if let Some((_, current)) =
                        current.as_ref().filter(|it| it.0 == at && it.1.link.index != environment.link.index)
                    {
                        add(&mut tree, depth + 1, current.clone(), last_born + 1, true);
                    }
                }
            }
        }
        tree
    }
}

fn add(tree: &mut Tree, depth: usize, environment: Environment, born: u64, is_current: bool) {
    let node = tree.add(depth, environment.name);
    node.environment = Some(environment.link.index);
    (node.details, node.born, node.is_current) = (environment.bindings, born, is_current);
}
