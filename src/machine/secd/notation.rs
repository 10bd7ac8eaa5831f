//! The SECD machine's states, written as in the lecture.

use std::rc::Rc;

use super::{Secd, Task};
use crate::language::printer::TermPrinter;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::language::rpal::runtime::show::Brackets;
use crate::language::rpal::runtime::{Env, Value};
use crate::language::rpal::syntax::Level;
use crate::machine::link::Linked;
use crate::machine::rpal::{Inheritance, Notation};
use crate::trace::environments::Body;
use crate::trace::notation::Index;
use crate::trace::{Cell, Role};

pub(super) struct SecdNotation {
    pub inheritance: Inheritance,
    /// For each position, how many γs stand in a row up to it.
    gammas: Vec<u32>,
}

impl Notation for SecdNotation {
    const TUPLES: Brackets = Brackets { open: "[", open_single: "[", comma: " ", close: "]" };

    fn inheritance(&self) -> &Inheritance {
        &self.inheritance
    }

    fn environment_name(&self, index: Index) -> String {
        if index == Index::plain(0) { "E".into() } else { index.under("E") }
    }

    fn body(&self, id: DeltaId, room: usize) -> Body {
        let code = &self.inheritance.code;
        Body {
            label: Cell::written(room, |cell| self.printer().write(code.root(id), Level::Expression, cell)),
            place: code.notes[code.root(id)].place.clone(),
            ..Body::default()
        }
    }

    /// `<(E, x), [body]>`
    fn write_closure(&self, body: DeltaId, env: &Rc<Env>, cell: &mut Cell) {
        cell.punctuate("<(");
        self.write_name(env, cell);
        cell.punctuate(", ");
        self.write_parameter(body, cell);
        cell.punctuate("), [");
        self.printer().write(self.inheritance.code.root(body), Level::Expression, cell);
        cell.punctuate("]>");
    }

    fn write_eta(&self, body: DeltaId, env: &Rc<Env>, cell: &mut Cell) {
        cell.push(Role::Function, "η");
        self.write_closure(body, env, cell);
    }
}

/// Writes `[a, b, c]`, from the end of `items`, with the first `marked` of them marked.
fn write_list<T>(items: &[T], marked: usize, cell: &mut Cell, write: impl Fn(&T, &mut Cell)) {
    cell.punctuate("[");
    for (index, item) in items.iter().rev().enumerate() {
        if cell.is_cut() {
            return;
        }
        cell.punctuate(if index == 0 { "" } else { ", " });
        if index < marked { cell.mark(|cell| write(item, cell)) } else { write(item, cell) }
    }
    cell.punctuate("]");
}

impl SecdNotation {
    pub fn new(linked: &Linked) -> Self {
        let gammas = linked.code.items.iter().scan(0, |run, item| {
            *run = if let Item::Gamma = item { *run + 1 } else { 0 };
            Some(*run)
        });
        Self { inheritance: Inheritance::of(linked), gammas: gammas.collect() }
    }

    fn write_parameter(&self, body: DeltaId, cell: &mut Cell) {
        match &self.inheritance.code.delta(body).parameter {
            names @ Pattern::Tuple(_) => cell.push(Role::Name, &format!("({names})")),
            name => cell.push(Role::Name, &name.to_string()),
        }
    }

    fn printer(&self) -> LandinPrinter<'_> {
        LandinPrinter { notation: self }
    }

    fn write_identifier(&self, root: Position, cell: &mut Cell) {
        let code = &self.inheritance.code;
        match code.items[root] {
            Item::Constant(index) => self.write_value(&code.constants[index as usize], cell),
            Item::Binary(operator) => cell.push(Role::Operator, operator.spelling()),
            Item::Unary(unary) => cell.push(Role::Operator, unary.spelling()),
            _ => cell.push(Role::Name, code.name(root)),
        }
    }

    fn write_items(&self, list: Position, cell: &mut Cell) {
        for (index, item) in self.inheritance.code.rands(list).enumerate() {
            if cell.is_cut() {
                return;
            }
            cell.punctuate(if index == 0 { "[" } else { " " });
            self.printer().write(item, Level::Atom, cell);
        }
        cell.punctuate("]");
    }

    fn write_branches(&self, root: Position, cell: &mut Cell) {
        let code = &self.inheritance.code;
        if let Item::Beta { then, otherwise } = code.items[root] {
            self.printer().write(code.root(then), Level::Application, cell);
            cell.punctuate(" | ");
            self.printer().write(code.root(otherwise), Level::Application, cell);
        }
    }

    pub fn write_task(&self, task: Task, cell: &mut Cell) {
        match task {
            Task::Evaluate(root) => self.printer().write(root, Level::Expression, cell),
            Task::Operator(root) => self.write_identifier(root, cell),
            Task::List(list) => self.write_items(list, cell),
            Task::Ap(_) => cell.push(Role::Sign, "ap"),
            Task::Gather(list) => cell.push(
                Role::Sign,
                &Index::plain(self.inheritance.code.rand_count(list) as u32).under("gather"),
            ),
            Task::Choose(root) => {
                cell.push(Role::Sign, "choose");
                cell.punctuate("(");
                self.write_branches(root, cell);
                cell.punctuate(")");
            }
        }
    }

    pub fn state(&self, secd: &Secd, room: usize) -> Vec<Cell> {
        let consumed = match secd.head() {
            Some(Task::Ap(_)) => 2,
            Some(Task::Gather(list)) => self.inheritance.code.rand_count(list),
            Some(Task::Choose(_)) => 1,
            _ => 0,
        };
        let (stack_start, control_start) = secd.floor(secd.dump.len());
        vec![
            Cell::written(room, |cell| self.write_stack(&secd.stack[stack_start..], consumed, cell)),
            Cell::written(room, |cell| {
                if secd.has_entered() {
                    self.write_environment(&secd.env, cell);
                } else {
                    self.write_name(&secd.env, cell);
                }
            }),
            Cell::written(room, |cell| self.write_control(&secd.control[control_start..], 1, cell)),
            self.dump(secd, room),
        ]
    }

    fn write_stack(&self, values: &[Value], marked: usize, cell: &mut Cell) {
        write_list(values, marked, cell, |value, cell| self.write_value(value, cell));
    }

    fn write_control(&self, tasks: &[Task], marked: usize, cell: &mut Cell) {
        write_list(tasks, marked, cell, |&task, cell| self.write_task(task, cell));
    }

    /// `(S, E, C, (S, E, C, []))`
    fn dump(&self, secd: &Secd, room: usize) -> Cell {
        let mut cell = Cell::with_room(room);
        for (level, saved) in secd.dump.iter().enumerate().rev() {
            if cell.is_cut() {
                break;
            }
            let (stack_start, control_start) = secd.floor(level);
            let is_restored_next = level + 1 == secd.dump.len() && secd.head().is_none();
            cell.set_marking(is_restored_next);
            cell.punctuate("(");
            self.write_stack(&secd.stack[stack_start..saved.stack], 0, &mut cell);
            cell.punctuate(", ");
            self.write_name(&saved.env, &mut cell);
            cell.punctuate(", ");
            self.write_control(&secd.control[control_start..saved.control], 0, &mut cell);
            cell.set_marking(false);
            cell.punctuate(", ");
        }
        cell.punctuate("[]");
        for _ in 0..secd.dump.len().min(room) {
            cell.punctuate(")");
        }
        cell
    }
}

/// Writes an expression in Landin's notation, where every operator comes first: `+ [x 1]`.
struct LandinPrinter<'a> {
    notation: &'a SecdNotation,
}

impl TermPrinter<Position> for LandinPrinter<'_> {
    fn level(&self, root: Position) -> Level {
        match self.notation.inheritance.code.items[root] {
            Item::Lambda(_) | Item::Beta { .. } => Level::Expression,
            Item::Gamma | Item::Binary(_) | Item::Unary(_) => Level::Application,
            _ => Level::Atom,
        }
    }

    fn write_bare(&mut self, root: Position, cell: &mut Cell) {
        let notation = self.notation;
        let code = &notation.inheritance.code;
        match code.items[root] {
            Item::Lambda(body) => {
                self.write_lambda(|_, cell| notation.write_parameter(body, cell), code.root(body), cell)
            }
            // A long `f a b c …` is cut short, so its `f` is found without a walk through all its γs.
            Item::Gamma => {
                let rands = notation.gammas[root] as usize;
                let mut part = root - rands;
                self.write(part, Level::Application, cell);
                for _ in 0..rands {
                    if cell.is_cut() {
                        return;
                    }
                    part -= code.notes[part].size as usize;
                    cell.gap();
                    self.write(part, Level::Atom, cell);
                }
            }
            Item::Binary(_) => {
                notation.write_identifier(root, cell);
                cell.gap();
                notation.write_items(root, cell);
            }
            Item::Unary(_) => {
                notation.write_identifier(root, cell);
                cell.gap();
                self.write(root - 1, Level::Atom, cell);
            }
            Item::Beta { .. } => {
                self.write(root - 1, Level::Application, cell);
                cell.punctuate(" -> ");
                notation.write_branches(root, cell);
            }
            Item::Tau(_) => notation.write_items(root, cell),
            _ => notation.write_identifier(root, cell),
        }
    }
}
