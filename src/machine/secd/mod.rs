//! Landin's SECD machine, extended as little as will run all of RPAL.
//!
//! A state is a stack, an environment, a control and a dump. The control holds whole expressions, each
//! named by the position of its root in the control structures. The dump's stacks and controls lie
//! under the current ones in the same lists, so saving a state copies nothing.

mod notation;
mod sheet;

use std::cell::OnceCell;
use std::rc::Rc;

use super::cse::inherited::{Inheritance, Notation};
use super::cse::link::{self, Linked};
use super::{Environment, Kind, Language, Legacy, Link, Machine, run_by_rule, whole};
use crate::rpal::control::{DeltaId, Item, Position};
use crate::rpal::operator::Primitive;
use crate::rpal::runtime::{Env, Value, apply, recursion, show};
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Align, Cell, Column, Host, Keep};
use notation::SecdNotation;

pub static KIND: Kind = Kind {
    name: "secd",
    summary: "Landin's stack, environment, control and dump, for all of RPAL",
    language: Language::Rpal,
    computes_values: true,
    columns: &[
        Column::new("STACK", Align::Left, Keep::Lines),
        Column::new("ENV", Align::Left, Keep::Lines),
        Column::new("CONTROL", Align::Left, Keep::Lines),
        Column::new("DUMP", Align::Left, Keep::Left),
    ],
    sheet: &sheet::SHEET,
    strategies: &[],
    start: |job, host| Ok(Box::new(Secd::new(link::program(job, host)?))),
};

/// An item of the control.
#[derive(Clone, Copy)]
enum Task {
    Evaluate(Position),
    /// The operator of an operation, as an identifier.
    Operator(Position),
    /// The two operands of an operation, or the elements of a tuple.
    List(Position),
    Ap(Position),
    Gather(Position),
    Choose(Position),
}

/// A state on the dump: how much of the stack and of the control is its own.
struct Saved {
    stack: usize,
    control: usize,
    env: Rc<Env>,
}

struct Secd {
    stack: Vec<Value>,
    env: Rc<Env>,
    /// The head is last.
    control: Vec<Task>,
    dump: Vec<Saved>,
    linked: Linked,
    notation: OnceCell<SecdNotation>,
    is_observed: bool,
    has_entered: bool,
    environments: u32,
    deepest_stack: usize,
    deepest_dump: usize,
    most_pending: usize,
}

impl Secd {
    fn new(linked: Linked) -> Self {
        let mut machine = Self {
            stack: Vec::new(),
            env: linked.root.clone(),
            control: Vec::new(),
            dump: Vec::new(),
            linked,
            notation: OnceCell::new(),
            is_observed: true,
            has_entered: false,
            environments: 0,
            deepest_stack: 0,
            deepest_dump: 0,
            most_pending: 1,
        };
        machine.control.push(machine.task_for(machine.env.delta));
        machine
    }

    fn notation(&self) -> &SecdNotation {
        self.notation.get_or_init(|| SecdNotation(Inheritance::of(&self.linked)))
    }

    fn item(&self, position: Position) -> Item {
        self.linked.code.items[position]
    }

    fn task_for(&self, body: DeltaId) -> Task {
        self.evaluate(self.linked.code.delta(body).items.end - 1)
    }

    fn evaluate(&self, root: Position) -> Task {
        if let Item::Tau(_) = self.item(root) { Task::List(root) } else { Task::Evaluate(root) }
    }

    fn head(&self) -> Option<Task> {
        self.control[self.dump.last().map_or(0, |saved| saved.control)..].last().copied()
    }

    fn top(&self, depth: usize) -> &Value {
        self.stack.iter().nth_back(depth).unwrap_or(&Value::Dummy)
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }

    fn is_list_of_identifiers(&self, list: Position) -> bool {
        self.linked.code.rands(list).all(|root| matches!(self.item(root), Item::Name(_) | Item::Constant(_)))
    }

    fn look_up(&self, position: Position) -> Result<Value> {
        let Linked { code, definitions, .. } = &self.linked;
        match self.item(position) {
            Item::Name(address) => {
                self.env.look_up(address).ok_or_else(|| self.env.undefined(code, position, definitions))
            }
            Item::Constant(index) => Ok(code.constants[index as usize].clone()),
            Item::Binary(operator) => Ok(Value::Primitive(Primitive::Binary(operator))),
            Item::Unary(unary) => Ok(Value::Primitive(Primitive::Unary(unary))),
            _ => Ok(Value::Dummy),
        }
    }

    fn transform(&mut self, head: Task, host: &mut Host) -> Result<()> {
        let code = self.linked.code.clone();
        match head {
            Task::Evaluate(root) => match (self.item(root), code.rands(root)) {
                // lambda
                (Item::Lambda(body), _) => self.stack.push(Value::Closure(body, self.env.clone())),
                // combination:  X : C  →  operand X : operator X : ap : C
                (Item::Gamma | Item::Unary(_), rands) => {
                    self.control.push(Task::Ap(root));
                    self.control
                        .extend(matches!(self.item(root), Item::Unary(_)).then_some(Task::Operator(root)));
                    rands.for_each(|rand| self.control.push(self.evaluate(rand)));
                }
                (Item::Binary(_), _) => {
                    self.control.extend([Task::Ap(root), Task::Operator(root), Task::List(root)])
                }
                // conditional
                (Item::Beta { .. }, _) => self.control.extend([Task::Choose(root), self.evaluate(root - 1)]),
                // identifier
                _ => self.stack.push(self.look_up(root)?),
            },
            Task::Operator(root) => self.stack.push(self.look_up(root)?),
            // list: looked up from right to left, so that the same name is missed first as on cse
            Task::List(list) if self.is_list_of_identifiers(list) => {
                let backwards = (list - code.rands(list).count()..list).map(|root| self.look_up(root));
                self.stack
                    .push(Value::Tuple(backwards.collect::<Result<Vec<_>>>()?.into_iter().rev().collect()));
            }
            // items
            Task::List(list) => {
                self.control.push(Task::Gather(list));
                code.rands(list).for_each(|rand| self.control.push(self.evaluate(rand)));
            }
            // gather
            Task::Gather(list) => {
                let gathered =
                    self.stack.drain(self.stack.len() - code.rands(list).count()..).rev().collect();
                self.stack.push(Value::Tuple(gathered));
            }
            // choose
            Task::Choose(root) => {
                if let Item::Beta { then, otherwise } = self.item(root) {
                    let chosen = if apply::test(&self.pop())? { then } else { otherwise };
                    self.control.push(self.task_for(chosen));
                }
            }
            Task::Ap(_) => self.ap(head, host)?,
        }
        Ok(())
    }

    fn ap(&mut self, ap: Task, host: &mut Host) -> Result<()> {
        let (operator, operand) = (self.pop(), self.pop());
        let (code, integers) = (&self.linked.code, self.linked.dialect.integers);
        match (operator, operand) {
            // enter:  (closure : operand : S, E, ap : C, D)  →  ([], E′, [body], (S, E, C, D))
            (Value::Closure(body, env), operand) => {
                self.environments = self.environments.saturating_add(1);
                let entered = Env::extend(env, code, body, operand, self.environments)?;
                let env = std::mem::replace(&mut self.env, entered);
                // With nobody watching, a state that would only return again need not be saved.
                if self.is_observed || self.head().is_some() {
                    self.dump.push(Saved { stack: self.stack.len(), control: self.control.len(), env });
                }
                self.control.push(self.task_for(body));
                self.has_entered = true;
            }
            // fix
            (Value::YStar(whole), Value::Closure(body, env)) => {
                self.stack.push(recursion::tie(code, whole, body, env))
            }
            // unfold
            (Value::Eta(part, knot), operand) if !recursion::is_group(code, part) => {
                let unfolded = recursion::unfolded(code, part, &knot);
                self.control.extend(unfolded.iter().map(|_| ap));
                self.stack.extend([operand].into_iter().chain(unfolded));
            }
            // apply
            (Value::Primitive(Primitive::Binary(operator)), Value::Tuple(list)) => {
                let [left, right] = [0, 1].map(|index| list.get(index).cloned().unwrap_or_default());
                self.stack.push(apply::binary(operator, &left, right, integers, host)?);
            }
            (operator, operand) => self.stack.push(apply::rator(&operator, operand, code, integers, host)?),
        }
        Ok(())
    }
}

impl Machine for Secd {
    fn rule(&self) -> Option<&'static str> {
        Some(match self.head() {
            None => return self.dump.last().map(|_| "return"),
            Some(Task::Evaluate(root)) => match self.item(root) {
                Item::Lambda(_) => "lambda",
                Item::Gamma | Item::Binary(_) | Item::Unary(_) => "combination",
                Item::Beta { .. } => "conditional",
                _ => "identifier",
            },
            Some(Task::Operator(_)) => "identifier",
            Some(Task::List(list)) => {
                if self.is_list_of_identifiers(list) {
                    "list"
                } else {
                    "items"
                }
            }
            Some(Task::Gather(_)) => "gather",
            Some(Task::Choose(_)) => "choose",
            Some(Task::Ap(_)) => match *self.top(0) {
                Value::Closure(..) => "enter",
                Value::YStar(_) => "fix",
                Value::Eta(part, _) if !recursion::is_group(&self.linked.code, part) => "unfold",
                _ => "apply",
            },
        })
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        self.has_entered = false;
        let Some(head) = self.head() else {
            // return:  (value : S, E, [], (S′, E′, C′, D′))  →  (value : S′, E′, C′, D′)
            self.dump.pop().into_iter().for_each(|saved| self.env = saved.env);
            return Ok(());
        };
        let rest = self.control.len() - 1;
        self.control.truncate(rest);
        if let Err(stuck) = self.transform(head, host) {
            self.control.truncate(rest);
            self.control.push(head);
            return Err(self.place().into_iter().fold(stuck, Diagnostic::at));
        }
        self.deepest_stack = self.deepest_stack.max(self.stack.len());
        self.deepest_dump = self.deepest_dump.max(self.dump.len());
        self.most_pending = self.most_pending.max(self.control.len());
        Ok(())
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        self.is_observed = host.step_limit().is_some();
        run_by_rule(self, host)
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        self.notation().state(self, room)
    }

    fn explain(&self) -> Cell {
        self.notation().sentence(self)
    }

    fn place(&self) -> Option<Place> {
        let (Task::Evaluate(root)
        | Task::Operator(root)
        | Task::List(root)
        | Task::Ap(root)
        | Task::Gather(root)
        | Task::Choose(root)) = self.head().unwrap_or_else(|| self.task_for(self.env.delta));
        self.linked.code.notes[root].place.clone()
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        whole(host, |cell| show::write_typed(self.top(0), &self.linked.code, cell))
    }

    fn depth(&self) -> usize {
        self.dump.len()
    }

    fn strides(&self) -> usize {
        1 + if self.rule() == Some("unfold") {
            recursion::applications(&self.linked.code, self.top(0))
        } else {
            0
        }
    }

    fn has_bound(&self, name: &str) -> bool {
        self.has_entered && self.linked.code.delta(self.env.delta).names.iter().any(|bound| &**bound == name)
    }

    fn legend(&self, room: usize) -> Vec<Cell> {
        self.notation().inherited_environments(room)
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![
            ("environments", u64::from(self.environments) + 1),
            ("deepest stack", self.deepest_stack as u64),
            ("deepest dump", self.deepest_dump as u64),
            ("most pending work", self.most_pending as u64),
        ]
    }

    fn outer_environments(&self) -> Vec<Environment> {
        self.notation().outer_environments()
    }

    fn current_link(&self) -> Option<Link> {
        Some(self.notation().0.link(&self.env, self.has_entered))
    }

    fn current_environment(&self) -> Option<Environment> {
        Some(self.notation().describe_environment(&self.env, self.has_entered))
    }

    fn legacy(&self) -> Legacy {
        Legacy::Value(self.top(0).clone())
    }
}
