//! The Eval/Ret machine for arithmetic on natural numbers.
//!
//! A state is `Eval⟨A | K⟩`, about to evaluate A, or `Ret⟨n | K⟩`, handing n to the continuation K.

use std::collections::HashMap;
use std::rc::Rc;

use super::construct::Construct;
use super::{Job, Kind, Language, Machine, RuleCard, Sheet, whole};
use crate::deep;
use crate::integer::Integer;
use crate::rpal::definitions::Binding;
use crate::rpal::operator::Binary;
use crate::rpal::syntax::ast::Literal;
use crate::rpal::term::{Term, TermKind};
use crate::source::{Diagnostic, Place, Result};
use crate::trace::{Align, Cell, Column, Host, Keep, Role, cell};

pub static KIND: Kind = Kind {
    name: "arith",
    summary: "Eval and Ret, for arithmetic on natural numbers",
    language: Language::Rpal,
    computes_values: false,
    columns: &[
        Column::new("STATE", Align::Left, Keep::Lines),
        Column::new("FOCUS", Align::Left, Keep::Lines),
        Column::new("CONTINUATION", Align::Left, Keep::Left),
    ],
    sheet: &Sheet {
        legend: "The continuation K lists what is left to do, and □ marks where the next number goes. \
                 Here op is plus, minus or times.",
        rules: &[
            RuleCard::new(
                "left",
                "begin with the left operand",
                "Eval⟨op(A₁, A₂) | K⟩",
                "Eval⟨A₁ | op(□, A₂); K⟩",
            ),
            RuleCard::new("number", "a number is its own value", "Eval⟨n | K⟩", "Ret⟨n | K⟩"),
            RuleCard::new(
                "right",
                "go on to the right operand",
                "Ret⟨n | op(□, A); K⟩",
                "Eval⟨A | op(n, □); K⟩",
            ),
            RuleCard::new("plus", "add", "Ret⟨n | plus(m, □); K⟩", "Ret⟨m + n | K⟩"),
            RuleCard::new("minus", "subtract, if m ≥ n", "Ret⟨n | minus(m, □); K⟩", "Ret⟨m - n | K⟩"),
            RuleCard::new("times", "multiply", "Ret⟨n | times(m, □); K⟩", "Ret⟨m × n | K⟩"),
        ],
    },
    strategies: &[],
    start,
};

const OPERATIONS: [(Binary, &str); 3] =
    [(Binary::Plus, "plus"), (Binary::Minus, "minus"), (Binary::Times, "times")];

#[derive(Clone)]
enum Expr {
    Number(Integer, Place),
    Operation(Rc<Operation>),
}

struct Operation {
    name: &'static str,
    operands: Vec<Expr>,
    place: Place,
}

impl Drop for Operation {
    fn drop(&mut self) {
        deep::dispose(std::mem::take(&mut self.operands));
    }
}

enum State {
    Eval(Expr),
    Ret(Integer),
}

/// `op(□, A)`, or `op(n, □)` once the left operand is known.
struct Frame {
    operation: Rc<Operation>,
    left: Option<Integer>,
}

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
        whole(host, |cell| self.write_focus(cell))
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

fn write_call(name: &str, cell: &mut Cell, left: impl FnOnce(&mut Cell), right: impl FnOnce(&mut Cell)) {
    cell.push(Role::Operator, name);
    cell.punctuate("(");
    left(cell);
    cell.punctuate(", ");
    right(cell);
    cell.punctuate(")");
}

impl Expr {
    fn write(&self, cell: &mut Cell) {
        match self {
            _ if cell.is_cut() => {}
            Self::Number(number, _) => number.write(cell),
            Self::Operation(operation) => deep::recurse(|| {
                let operands = &operation.operands;
                write_call(
                    operation.name,
                    cell,
                    |cell| operands[0].write(cell),
                    |cell| operands[1].write(cell),
                );
            }),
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

/// Reads `a + b` and `plus(a, b)` alike. A defined name stands for its expression.
fn translate(term: &Term, uses: &[Binding], defined: &mut HashMap<(u64, usize), Expr>) -> Result<Expr> {
    let is_named =
        |rator: &Term, name: &str| matches!(&rator.kind, TermKind::Name(written) if **written == *name);
    let refused =
        |term: &Term| Construct::of(term).unwrap_or(Construct::Variable).refused(KIND.name, &term.place);
    let (name, operands) = match &term.kind {
        TermKind::Literal(Literal::Integer(digits)) => {
            return Ok(Expr::Number(Integer::from_digits(digits), term.place.clone()));
        }
        TermKind::Name(name) if let Some(binding) = uses.iter().find(|binding| binding.name == *name) => {
            let key = binding.key();
            if !defined.contains_key(&key) {
                let body = binding
                    .term()
                    .ok_or_else(|| Construct::Tuple.refused(KIND.name, &binding.definition.term.place))?;
                let expr = deep::recurse(|| translate(body, &binding.definition.uses, defined))?;
                defined.insert(key, expr);
            }
            return Ok(defined[&key].clone());
        }
        TermKind::Binary(operator, operands)
            if let Some((_, name)) = OPERATIONS.iter().find(|known| known.0 == operator.binary) =>
        {
            (name, &operands[..])
        }
        TermKind::Gamma(parts)
            if let Some((_, name)) = OPERATIONS.iter().find(|known| is_named(&parts[0], known.1)) =>
        {
            match &parts[1].kind {
                TermKind::Tau(operands) if operands.len() == 2 => (name, &operands[..]),
                _ => {
                    let error =
                        Diagnostic::syntax(format!("`{name}` takes two operands")).at(term.place.clone());
                    return Err(error.hint(format!("write `{name}(1, 2)`")));
                }
            }
        }
        TermKind::Gamma(parts) if let TermKind::Lambda(..) = parts[0].kind => return Err(refused(&parts[0])),
        _ => return Err(refused(term)),
    };
    let operands = deep::recurse(|| {
        operands.iter().map(|operand| translate(operand, uses, defined)).collect::<Result<_>>()
    })?;
    Ok(Expr::Operation(Rc::new(Operation { name, operands, place: term.place.clone() })))
}
