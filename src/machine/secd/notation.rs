//! The SECD machine's states and sentences, written as in the lecture.

use std::rc::Rc;

use super::rules::Rule;
use super::{Secd, Task};
use crate::deep;
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::language::rpal::runtime::show::{self, Brackets};
use crate::language::rpal::runtime::{Env, Stack, Value, recursion};
use crate::machine::link::Linked;
use crate::machine::rpal::{Inheritance, Notation, write_partial, write_selectors};
use crate::trace::environments::{Body, Linkage};
use crate::trace::notation::Index;
use crate::trace::{Cell, Role, cell};

const LISTS: Brackets = Brackets { open: "[", open_single: "[", comma: " ", close: "]" };

/// Where an expression stands, which decides whether it needs brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Alone,
    Operator,
    Operand,
}

pub(super) struct SecdNotation {
    pub inheritance: Inheritance,
    /// For each position, how many γs stand there in a row. `f a b c` is written from its far end.
    gammas: Vec<u32>,
}

impl Notation for SecdNotation {
    fn inheritance(&self) -> &Inheritance {
        &self.inheritance
    }

    fn environment_name(&self, index: Index) -> String {
        if index == Index::plain(0) { "E".into() } else { index.under("E") }
    }

    fn body(&self, id: DeltaId, room: usize) -> Body {
        let code = &self.inheritance.code;
        Body {
            label: Cell::written(room, |cell| self.write_body(id, Standing::Alone, cell)),
            place: code.notes[code.root(id)].place.clone(),
            ..Body::default()
        }
    }

    fn write_value_noting(&self, value: &Value, cell: &mut Cell, note: &dyn Fn(&Value)) {
        show::write(value, LISTS, cell, &|function, cell| {
            note(function);
            match function {
                Value::Closure(body, env) => self.write_closure(*body, env, cell),
                Value::Eta(part, knot) => {
                    cell.push(Role::Function, "η");
                    self.write_closure(knot.delta, recursion::environment(knot), cell);
                    write_selectors(&self.inheritance.code.parts[*part as usize].path, cell);
                }
                Value::Primitive(primitive) => cell.push(Role::Operator, primitive.spelling()),
                Value::Partial(partial) => write_partial(self, partial, cell),
                _ => cell.push(Role::Operator, "Y*"),
            }
        });
    }
}

/// `[a, b, c]`, from the end of `items`, with the first `marked` of them marked.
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

    fn write_name(&self, env: &Rc<Env>, cell: &mut Cell) {
        cell.push(Role::Environment, &self.environment_name(self.inheritance.environment(env)));
    }

    /// `<(E, x), [body]>`.
    fn write_closure(&self, body: DeltaId, env: &Rc<Env>, cell: &mut Cell) {
        cell.punctuate("<(");
        self.write_name(env, cell);
        cell.punctuate(", ");
        self.write_parameter(body, cell);
        cell.punctuate("), [");
        self.write_body(body, Standing::Alone, cell);
        cell.punctuate("]>");
    }

    fn write_parameter(&self, body: DeltaId, cell: &mut Cell) {
        match &self.inheritance.code.delta(body).parameter {
            names @ Pattern::Tuple(_) => cell.push(Role::Name, &format!("({names})")),
            name => cell.push(Role::Name, &name.to_string()),
        }
    }

    fn write_body(&self, body: DeltaId, standing: Standing, cell: &mut Cell) {
        self.write_expression(self.inheritance.code.delta(body).items.end - 1, standing, cell);
    }

    fn write_expression(&self, root: Position, standing: Standing, cell: &mut Cell) {
        let code = &self.inheritance.code;
        let is_bracketed = match code.items[root] {
            _ if cell.is_cut() => return,
            Item::Lambda(_) | Item::Beta { .. } => standing != Standing::Alone,
            Item::Gamma | Item::Binary(_) | Item::Unary(_) => standing == Standing::Operand,
            _ => false,
        };
        cell.punctuate(if is_bracketed { "(" } else { "" });
        deep::recurse(|| match code.items[root] {
            Item::Lambda(body) => {
                cell.push(Role::Function, "λ");
                self.write_parameter(body, cell);
                cell.punctuate(".");
                self.write_body(body, Standing::Alone, cell);
            }
            Item::Gamma => {
                let mut part = root - self.gammas[root] as usize;
                self.write_expression(part, Standing::Operator, cell);
                for _ in 0..self.gammas[root] {
                    if cell.is_cut() {
                        return;
                    }
                    part -= code.notes[part].size as usize;
                    cell.gap();
                    self.write_expression(part, Standing::Operand, cell);
                }
            }
            Item::Binary(_) | Item::Unary(_) => {
                self.write_identifier(root, cell);
                cell.gap();
                match code.items[root] {
                    Item::Binary(_) => self.write_items(root, cell),
                    _ => self.write_expression(root - 1, Standing::Operand, cell),
                }
            }
            Item::Beta { .. } => {
                self.write_expression(root - 1, Standing::Operator, cell);
                cell.punctuate(" -> ");
                self.write_branches(root, cell);
            }
            Item::Tau(_) => self.write_items(root, cell),
            _ => self.write_identifier(root, cell),
        });
        cell.punctuate(if is_bracketed { ")" } else { "" });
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
            self.write_expression(item, Standing::Operand, cell);
        }
        cell.punctuate("]");
    }

    fn write_branches(&self, root: Position, cell: &mut Cell) {
        if let Item::Beta { then, otherwise } = self.inheritance.code.items[root] {
            self.write_body(then, Standing::Operator, cell);
            cell.punctuate(" | ");
            self.write_body(otherwise, Standing::Operator, cell);
        }
    }

    fn write_task(&self, task: Task, cell: &mut Cell) {
        match task {
            Task::Evaluate(root) => self.write_expression(root, Standing::Alone, cell),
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
        let floor = |level: usize| secd.floor(level);
        let write_stack = |values: &[Value], marked: usize, cell: &mut Cell| {
            write_list(values, marked, cell, |value, cell| self.write_value(value, cell))
        };
        let write_control = |tasks: &[Task], marked: usize, cell: &mut Cell| {
            write_list(tasks, marked, cell, |&task, cell| self.write_task(task, cell))
        };
        let consumed = match secd.head() {
            Some(Task::Ap(_)) => 2,
            Some(Task::Gather(list)) => self.inheritance.code.rand_count(list),
            Some(Task::Choose(_)) => 1,
            _ => 0,
        };
        let (own_stack, own_control) = floor(secd.dump.len());
        let [mut stack, mut env, mut control, mut dump] = [(); 4].map(|()| Cell::with_room(room));
        write_stack(&secd.stack[own_stack..], consumed, &mut stack);
        if secd.has_entered() {
            self.write_environment(&secd.env, &mut env)
        } else {
            self.write_name(&secd.env, &mut env)
        }
        write_control(&secd.control[own_control..], 1, &mut control);
        for (level, saved) in secd.dump.iter().enumerate().rev() {
            if dump.is_cut() {
                break;
            }
            dump.set_marking(level + 1 == secd.dump.len() && secd.head().is_none());
            dump.punctuate("(");
            write_stack(&secd.stack[floor(level).0..saved.stack], 0, &mut dump);
            dump.punctuate(", ");
            self.write_name(&saved.env, &mut dump);
            dump.punctuate(", ");
            write_control(&secd.control[floor(level).1..saved.control], 0, &mut dump);
            dump.set_marking(false);
            dump.punctuate(", ");
        }
        dump.punctuate("[]");
        (0..secd.dump.len().min(room)).for_each(|_| dump.punctuate(")"));
        vec![stack, env, control, dump]
    }

    pub fn sentence(&self, secd: &Secd) -> Cell {
        let (top, second) = (self.quote_if(secd.stack.peek(0)), self.quote_if(secd.stack.peek(1)));
        let Some(rule) = secd.next_rule() else {
            return cell!["the control and the dump are empty, so the result is ", top];
        };
        let (mut head, env) = (Cell::with_room(Cell::QUOTE_ROOM), self.name_of(&secd.env));
        if let Some(task) = secd.head() {
            self.write_task(task, &mut head);
        }
        match rule {
            Rule::Identifier(_) => cell![
                head,
                " is an identifier, so it is looked up in ",
                env,
                " and its value is pushed on the stack"
            ],
            Rule::Lambda(_) => cell![head, " is pushed on the stack as a closure with the environment ", env],
            Rule::Combination(_) => {
                cell![head, " is a combination, so it is replaced by its operand, its operator and ap"]
            }
            Rule::List(_) => {
                cell![head, " has only identifiers, so they are all looked up in ", env, " at once"]
            }
            Rule::Items(_) => cell![
                head,
                " is replaced by its items, which are evaluated from right to left and then put in a list"
            ],
            Rule::Gather(_) => cell![head, " makes a list of the values on top, with ", top, " first"],
            Rule::Conditional(_) => {
                cell![head, " is a conditional, so its test is evaluated first, and a branch is chosen later"]
            }
            Rule::Choose { .. } => cell!["the test is ", top, ", so one branch is kept"],
            Rule::Enter => {
                let new = Cell::of(Role::Environment, &Index::plain(secd.environments + 1).under("E"));
                let called =
                    cell!["the operator is the closure ", top, ", so the state is saved on the dump and "];
                let bound = cell![called, new, " binds its names to ", second];
                let Some(Value::Closure(_, closed_over)) = secd.stack.last() else { return bound };
                cell![bound, "; ", Linkage::Closure.explain(&new, &self.name_of(closed_over), &env)]
            }
            Rule::Apply => {
                cell!["the operator ", top, " is not a closure, so it is applied to ", second, " in one step"]
            }
            Rule::Fix(_) => cell!["the operator is Y*, so the closure ", second, " becomes an η closure"],
            Rule::Unfold(_) => cell![
                "the operator is an η, so its closure is first applied to the η itself, and then the result is applied to ",
                second
            ],
            Rule::Return => {
                cell![
                    "the control is empty, so the state on top of the dump is restored, with ",
                    top,
                    " on its stack"
                ]
            }
        }
    }
}
