//! The Eval/Ret machine for arithmetic on natural numbers.
//!
//! A state is `Eval⟨A | K⟩`, about to evaluate A, or `Ret⟨n | K⟩`, handing n to the continuation K.

mod expr;
mod sheet;

use std::collections::HashMap;
use std::rc::Rc;

use super::{Job, Kind, Language, Machine, result_cell};
use crate::language::integer::Integer;
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Align, Cell, Column, Host, Keep, Role, cell};
use expr::{Expr, Operation, translate, write_call};

pub static KIND: Kind = Kind {
    name: "arith",
    summary: "Eval and Ret, for arithmetic on natural numbers",
    language: Language::Rpal,
    computes_values: false,
    runs_programs: true,
    columns: &[
        Column::new("STATE", Align::Left, Keep::Lines),
        Column::new("FOCUS", Align::Left, Keep::Lines),
        Column::new("CONTINUATION", Align::Left, Keep::Left),
    ],
    sheet: &sheet::SHEET,
    strategies: &[],
    heeds: &[],
    start,
};

#[derive(Clone)]
enum State {
    Eval(Expr),
    Ret(Integer),
}

/// `op(□, A)`, or `op(n, □)` once the left operand is known.
#[derive(Clone)]
struct Frame {
    operation: Rc<Operation>,
    left: Option<Integer>,
}

#[derive(Clone)]
struct Arith {
    state: State,
    continuation: Vec<Frame>,
    longest: usize,
}

impl Machine for Arith {
    fn rule(&self) -> Option<&'static str> {
        Some(match &self.state {
            State::Eval(Expr::Operation(_)) => "left",
            State::Eval(Expr::Number(..)) => "number",
            State::Ret(_) => match self.continuation.last()? {
                Frame { left: None, .. } => "right",
                Frame { operation, .. } => operation.name,
            },
        })
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        self.state = match &self.state {
            // left
            State::Eval(Expr::Operation(operation)) => {
                self.continuation.push(Frame { operation: operation.clone(), left: None });
                State::Eval(operation.operands[0].clone())
            }
            // number
            State::Eval(Expr::Number(number, _)) => State::Ret(number.clone()),
            State::Ret(number) => match self.continuation.last_mut() {
                None => return Ok(()),
                // right
                Some(Frame { operation, left: left @ None }) => {
                    *left = Some(number.clone());
                    State::Eval(operation.operands[1].clone())
                }
                // plus, minus, times
                Some(Frame { operation, left: Some(left) }) => {
                    let result = operate(operation.name, left, number, host)
                        .map_err(|stop| stop.at(operation.place.clone()))?;
                    self.continuation.pop();
                    State::Ret(result)
                }
            },
        };
        self.longest = self.longest.max(self.continuation.len());
        Ok(())
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        let state = if let State::Eval(_) = self.state { "Eval" } else { "Ret" };
        let focus = Cell::written(room, |cell| self.write_focus(cell));
        let mut continuation = Cell::with_room(room);
        continuation.set_marking(matches!(self.state, State::Ret(_)));
        for frame in self.continuation.iter().rev() {
            if continuation.is_cut() {
                break;
            }
            frame.write(&mut continuation);
            continuation.set_marking(false);
            continuation.punctuate("; ");
        }
        continuation.set_marking(false);
        continuation.push(Role::Sign, "done");
        vec![Cell::of(Role::Sign, state), focus, continuation]
    }

    fn explain(&self) -> Cell {
        let focus = Cell::quote(|cell| self.write_focus(cell));
        match (&self.state, self.continuation.last()) {
            (State::Eval(Expr::Operation(operation)), _) => {
                let left = Cell::quote(|cell| operation.operands[0].write(cell));
                cell![
                    operation.name,
                    " needs its left operand first, so ",
                    left,
                    " is evaluated and the rest waits"
                ]
            }
            (State::Eval(_), _) => cell![focus, " is a number, so it is returned"],
            (State::Ret(_), None) => cell!["the continuation is done, so the result is ", focus],
            (State::Ret(_), Some(frame)) => {
                let next = if frame.left.is_some() {
                    "both operands are known"
                } else {
                    "the right operand is next"
                };
                cell![focus, " fills the hole in ", Cell::quote(|cell| frame.write(cell)), ", so ", next]
            }
        }
    }

    fn place(&self) -> Option<Place> {
        match &self.state {
            State::Eval(Expr::Number(_, place)) => Some(place.clone()),
            State::Eval(Expr::Operation(operation)) => Some(operation.place.clone()),
            State::Ret(_) => self.continuation.last().map(|frame| frame.operation.place.clone()),
        }
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        result_cell(host, |cell| self.write_focus(cell))
    }

    fn depth(&self) -> usize {
        self.continuation.len()
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        vec![("longest continuation", self.longest as u64)]
    }
}

fn operate(name: &str, left: &Integer, right: &Integer, host: &mut Host) -> Result<Integer> {
    match name {
        "plus" => left.plus(right, host),
        "times" => left.times(right, host),
        _ if left >= right => left.minus(right, host),
        _ => {
            let [left, right] = [left, right].map(|number| Cell::quote(|cell| number.write(cell)));
            Err(Diagnostic::stuck(format!(
                "minus({left}, {right}) is stuck: the numbers are natural, and {left} is less than {right}"
            )))
        }
    }
}

impl Arith {
    fn write_focus(&self, cell: &mut Cell) {
        match &self.state {
            State::Eval(expr) => expr.write(cell),
            State::Ret(number) => number.write(cell),
        }
    }
}

impl Frame {
    fn write(&self, cell: &mut Cell) {
        let (Operation { name, operands, .. }, hole) =
            (&*self.operation, |cell: &mut Cell| cell.push(Role::Sign, "□"));
        match &self.left {
            None => write_call(name, cell, hole, |cell| operands[1].write(cell)),
            Some(left) => write_call(name, cell, |cell| left.write(cell), hole),
        }
    }
}

fn start(job: &Job, _: &mut Host) -> Result<Box<dyn Machine>> {
    let term = job.term()?;
    let uses = job.workspace.rpal.used_by(&term, Default::default());
    let expr = translate(&term, &uses, &mut HashMap::new())?;
    Ok(Box::new(Arith { state: State::Eval(expr), continuation: Vec::new(), longest: 0 }))
}
