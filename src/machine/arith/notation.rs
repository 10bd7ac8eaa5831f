//! The Eval/Ret machine's states and sentences, written as in the lecture.

use super::expr::Expr;
use super::{Arith, Frame, State};
use crate::deep;
use crate::trace::{Cell, Role, cell};

impl Arith {
    pub(super) fn state_cells(&self, room: usize) -> Vec<Cell> {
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

    pub(super) fn sentence(&self) -> Cell {
        let focus = Cell::quote(|cell| self.write_focus(cell));
        match (&self.state, self.continuation.last()) {
            (State::Eval(Expr::Operation(operation)), _) => {
                let left = Cell::quote(|cell| operation.left().write(cell));
                cell![
                    operation.op.name(),
                    " needs its left operand first, so ",
                    left,
                    " is evaluated and the rest is saved in the continuation"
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

    pub(super) fn write_focus(&self, cell: &mut Cell) {
        match &self.state {
            State::Eval(expr) => expr.write(cell),
            State::Ret(number) => number.write(cell),
        }
    }
}

impl Frame {
    fn write(&self, cell: &mut Cell) {
        let name = self.operation.op.name();
        let hole = |cell: &mut Cell| cell.push(Role::Sign, "□");
        match &self.left {
            None => write_call(name, cell, hole, |cell| self.operation.right().write(cell)),
            Some(left) => write_call(name, cell, |cell| left.write(cell), hole),
        }
    }
}

impl Expr {
    pub fn write(&self, cell: &mut Cell) {
        match self {
            _ if cell.is_cut() => {}
            Self::Number(number, _) => number.write(cell),
            Self::Operation(operation) => deep::recurse(|| {
                let (left, right) = (operation.left(), operation.right());
                write_call(operation.op.name(), cell, |cell| left.write(cell), |cell| right.write(cell));
            }),
        }
    }
}

fn write_call(name: &str, cell: &mut Cell, left: impl FnOnce(&mut Cell), right: impl FnOnce(&mut Cell)) {
    cell.push(Role::Operator, name);
    cell.punctuate("(");
    left(cell);
    cell.punctuate(", ");
    right(cell);
    cell.punctuate(")");
}
