//! The Eval/Ret machine for arithmetic on natural numbers: its state.

mod expr;
mod marking;
mod notation;
mod rules;
mod run;
mod sheet;

use std::rc::Rc;

use super::{Kind, Language};
use crate::language::integer::Integer;
use crate::trace::{Align, Column, Keep};
use expr::{Expr, Operation};

pub static KIND: Kind = Kind {
    name: "arith",
    title: "The Eval/Ret machine",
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
    vocabulary: &marking::VOCABULARY,
    strategies: &[],
    settings: &[],
    start: run::start,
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
