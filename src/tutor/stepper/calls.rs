//! Where a call starts and ends, and what its value is.

use super::history::History;
use crate::machine::Tracer;
use crate::source::{Place, Result};
use crate::trace::environments::Binding;
use crate::trace::{Cell, Layout, Part, Tree, cell};

/// The room for a call's text, and also for its bindings, so that its value still fits on the line.
const PART_ROOM: usize = 24;
const MOST_CALLS_IN_TREE: usize = 1000;
const MOST_ROWS_FOR_TREE: u64 = 50_000;

/// A call, from the row that starts it to the first row after it.
pub struct Call {
    pub start: u64,
    pub after: u64,
    /// `f (n-1) with n = 2 gives 2`.
    pub summary: Cell,
}

impl Call {
    /// Any single step counts as a call to `over`, but there is nothing in it to fold.
    pub fn is_one_step(&self) -> bool {
        self.after == self.start + 1
    }
}

struct OpenCall {
    start: u64,
    depth: usize,
    returns_left: usize,
    text: Cell,
    bindings: Vec<Cell>,
}

impl OpenCall {
    fn starting(at: &Tracer) -> Self {
        let machine = &at.machine;
        let text = match machine.layout() {
            Layout::Table => Cell::excerpt(machine.place().as_ref().map_or("", Place::text), PART_ROOM),
            // Here the operands are in the term, and not in an environment.
            Layout::Reduction | Layout::Outline { .. } => term(at),
        };
        let (start, depth, returns_left) = (at.row_number(), machine.depth(), machine.returns_in_call());
        Self { start, depth, returns_left, text, bindings: Vec::new() }
    }

    /// Follows the call to the next row. True if the call has ended.
    fn follow(&mut self, at: &Tracer) -> bool {
        let machine = &at.machine;
        if machine.depth() == self.depth + 1
            && machine.current_link().is_some_and(|link| link.is_new)
            && let Some(entered) = machine.environments().and_then(|model| model.current(Cell::QUOTE_ROOM))
        {
            self.bindings = entered.bindings.iter().map(Binding::line).collect();
        }
        self.returns_left -= usize::from(machine.depth() <= self.depth);
        self.returns_left == 0
    }

    /// The call up to this row, which has its value if it is over.
    fn until(self, at: &Tracer) -> Call {
        let bindings = Cell::written(" with ".len() + PART_ROOM, |cell| {
            for (index, binding) in self.bindings.iter().enumerate() {
                cell![if index == 0 { " with " } else { ", " }, binding].add_to(cell);
            }
        });
        let summary = match at.machine.returned_value() {
            _ if self.returns_left > 0 => cell![self.text, bindings],
            Some(value) => cell![self.text, bindings, " gives ", value],
            None => cell![self.text, " leads to ", term(at)],
        };
        Call { start: self.start, after: at.row_number(), summary }
    }
}

/// What is being evaluated, on a machine that rewrites terms. An outline has its depth before that.
fn term(at: &Tracer) -> Cell {
    let column = usize::from(matches!(at.machine.layout(), Layout::Outline { .. }));
    at.machine.cells(2 * PART_ROOM).swap_remove(column).unmarked()
}

/// Runs from the cursor past the call that starts there, or else for one step. `None` on the last row.
pub fn pass_call(history: &mut History) -> Result<Option<Call>> {
    let mut open = OpenCall::starting(history.cursor());
    while history.advance()? && !open.follow(history.cursor()) {}
    Ok(Some(open.until(history.cursor())).filter(|call| call.after > call.start))
}

/// The row that starts the call which `row` is in.
pub fn enclosing_start(history: &mut History, row: u64) -> Result<Option<u64>> {
    let (depth, mut start, mut returns_left) = (history.go_to(row)?.machine.depth(), None, 0);
    history.go_to(1)?;
    while history.cursor().row_number() < row {
        let machine = &history.cursor().machine;
        // An η comes back to its own depth before its call is over, and that begins no new call.
        if machine.depth() < depth {
            if returns_left <= 1 || machine.depth() + 1 < depth {
                (start, returns_left) = (Some(history.cursor().row_number()), machine.returns_in_call());
            } else {
                returns_left -= 1;
            }
        }
        history.advance()?;
    }
    Ok(start)
}

/// The first calls of the run, each under the one that made it. The one that `row` is in is current.
pub fn call_tree(history: &mut History, row: u64) -> Result<Tree> {
    let (mut tree, mut open, mut current) = (Tree::default(), Vec::<(usize, OpenCall)>::new(), None);
    let mut close = |tree: &mut Tree, node: usize, call: Call| {
        if (call.start..call.after).contains(&row) {
            current = current.max(Some(node));
        }
        tree.nodes[node].label = call.summary;
    };
    history.go_to(1)?;
    let is_cut = loop {
        let at = history.cursor();
        if tree.nodes.len() >= MOST_CALLS_IN_TREE || at.row_number() > MOST_ROWS_FOR_TREE {
            break true;
        }
        let is_inside = open.last().is_none_or(|(_, outer)| at.machine.depth() > outer.depth);
        let begun = is_inside.then(|| OpenCall::starting(at));
        if !history.advance()? {
            break false;
        }
        let at = history.cursor();
        if let Some(mut call) = begun
            && !call.follow(at)
        {
            tree.add(open.len(), Cell::default());
            open.push((tree.nodes.len() - 1, call));
            continue;
        }
        while let Some((node, call)) = open.pop_if(|(_, call)| call.follow(at)) {
            close(&mut tree, node, call.until(at));
        }
    };
    for (node, call) in open {
        close(&mut tree, node, call.until(history.cursor()));
    }
    if let Some(current) = current {
        tree.nodes[current].is_current = true;
    }
    if is_cut {
        tree.add(0, cell!["… the rest of the run is left out"]);
    }
    Ok(tree)
}
