//! The substitution model of L3, in applicative and in normal order.
//!
//! A state is one line of the lecture's trace: an expression about to be evaluated, or a value being
//! returned. Under it lies a frame for each evaluation that waits for that value.

mod rows;
mod sheet;
mod shortcuts;

use std::collections::VecDeque;
use std::mem;

use smallvec::SmallVec;

use super::{Job, Kind, Language, Machine, Setting, Strategy};
use crate::language::l3::primitive::Primitive;
use crate::language::l3::substitute::Renaming;
use crate::language::l3::{self, Expr, Form, Globals, Statement, Symbol, Value, print};
use crate::source::{Diagnostic, Place, Result, Status, counted};
use crate::trace::{Align, Column, Host, Keep};

pub static KIND: Kind = Kind {
    name: "subst",
    summary: "the substitution model, for L1, L2 and L3",
    language: Language::L3,
    computes_values: false,
    runs_programs: true,
    columns: &[
        Column::new("DEPTH", Align::Left, Keep::Lines),
        Column::new("EXPRESSION", Align::Left, Keep::Lines),
        Column::new("VALUE", Align::Left, Keep::Lines),
    ],
    sheet: &sheet::SHEET,
    strategies: &[Strategy::Applicative, Strategy::Normal],
    heeds: &[Setting::WithDefines],
    start,
};

type Operands = SmallVec<[Expr; 3]>;

#[derive(Clone)]
enum State {
    /// An `if`, a `let` or an application.
    Compound(Expr),
    /// An expression whose value takes no further steps.
    Atom(Expr, Value),
    /// An application of a primitive, and its value.
    Return(Expr, Value),
    Failed(Expr, Diagnostic),
    /// No expression is left.
    Ended,
}

#[derive(Clone)]
enum Frame {
    /// An application. The values of its parts so far are in `values`, from `base` on.
    Operands {
        application: Expr,
        base: usize,
    },
    Test(Expr),
    /// The same, with the operands that the chosen branch is still to be given.
    UnsubstitutedTest(Expr, Operands),
    /// The expressions of a body that are still to come, the next one last.
    Body(Vec<Expr>),
}

/// How the expression of this state came about.
#[derive(Clone, Default)]
enum Arrival {
    #[default]
    AsWritten,
    Branch,
    Body {
        closure: Expr,
        operands: Operands,
    },
}

#[derive(Clone)]
struct Subst {
    state: State,
    frames: Vec<Frame>,
    values: Vec<Value>,
    globals: Globals,
    program: VecDeque<Statement>,
    /// The `define` whose value is being found. Its steps make no rows.
    defining: Option<(Symbol, Place)>,
    expressions_left: usize,
    /// The last expression at the top level, and then its value too.
    last: Option<(Place, Value)>,
    is_normal_order: bool,
    is_observed: bool,
    arrival: Arrival,
    /// What the `Return` state prints.
    output: String,
    applications: u64,
    deepest: usize,
}

fn start(job: &Job, host: &mut Host) -> Result<Box<dyn Machine>> {
    let mut globals = job.workspace.l3.clone();
    let program = l3::parse_program(&job.source, &mut globals)?;
    let mut machine = Subst {
        state: State::Ended,
        frames: Vec::new(),
        values: Vec::new(),
        globals,
        expressions_left: program
            .iter()
            .filter(|statement| matches!(statement, Statement::Evaluate(_)))
            .count(),
        program: program.into(),
        defining: None,
        last: None,
        is_normal_order: job.strategy() == Some(Strategy::Normal),
        is_observed: true,
        arrival: Arrival::AsWritten,
        output: String::new(),
        applications: 0,
        deepest: 0,
    };
    machine.state = machine.next_statement();
    machine.pass_defines(host)?;
    Ok(Box::new(machine))
}

impl Subst {
    #[inline]
    fn advance(&mut self, host: &mut Host) -> Result<()> {
        self.arrival = Arrival::AsWritten;
        self.state = match mem::replace(&mut self.state, State::Ended) {
            // value, name, lambda, quote
            State::Atom(_, value) => self.deliver(value, host)?,
            // return
            State::Return(_, value) => {
                if !self.output.is_empty() {
                    host.print(&mem::take(&mut self.output))?;
                }
                self.deliver(value, host)?
            }
            State::Compound(expr) => match &expr.form {
                // let:  (let ((x e)) body)  ⇒  ((lambda (x) body) e)
                Form::Let(names) => {
                    let (values, body) = expr.parts.split_at(names.len());
                    let lambda =
                        Expr::new(Form::Lambda(names.clone()), body.iter().cloned().collect(), &expr.place);
                    State::Compound(Expr::new(
                        Form::Apply,
                        [lambda].into_iter().chain(values.iter().cloned()).collect(),
                        &expr.place,
                    ))
                }
                // if: the test comes first
                Form::If => {
                    let test = self.evaluate(expr.parts[0].clone());
                    self.wait(Frame::Test(expr));
                    test
                }
                // apply: the operator comes first
                _ => {
                    self.wait(Frame::Operands { application: expr, base: self.values.len() });
                    self.next_operand(host)?
                }
            },
            State::Failed(_, error) => return Err(error),
            State::Ended => State::Ended,
        };
        Ok(())
    }

    #[inline]
    fn wait(&mut self, frame: Frame) {
        self.frames.push(frame);
        self.deepest = self.deepest.max(self.frames.len());
    }

    #[inline]
    fn evaluate(&self, expr: Expr) -> State {
        match (&expr.form, self.value_of_atom(&expr)) {
            (_, Some(value)) => State::Atom(expr, value),
            (Form::Global(name), None) => failed(self.globals.undefined(name), expr),
            (_, None) => State::Compound(expr),
        }
    }

    #[inline(always)]
    fn value_of_atom(&self, expr: &Expr) -> Option<Value> {
        match &expr.form {
            Form::Constant(value) | Form::Quote(value) => Some(value.clone()),
            Form::Lambda(_) => Some(Value::Closure(expr.clone())),
            Form::Global(name) => self.globals.get(name).cloned().or(name.primitive.map(Value::Primitive)),
            _ => None,
        }
    }

    /// Goes on with the innermost application. Normal order stops after an operator that is no primitive.
    fn next_operand(&mut self, host: &mut Host) -> Result<State> {
        let Some(Frame::Operands { application, base }) = self.frames.last() else { return Ok(State::Ended) };
        for part in &application.parts[self.values.len() - base..] {
            if self.is_normal_order
                && self.values.get(*base).is_some_and(|operator| !matches!(operator, Value::Primitive(_)))
            {
                break;
            }
            match if self.is_observed { None } else { self.value_of_atom(part) } {
                Some(value) => self.values.push(value),
                None => return Ok(self.evaluate(part.clone())),
            }
            host.count(1)?;
        }
        self.apply(host)
    }

    /// Hands a value to the evaluation that waits for it. A branch and a body's last expression take
    /// that evaluation's place, so a tail call needs no frame.
    #[inline]
    fn deliver(&mut self, value: Value, host: &mut Host) -> Result<State> {
        if let Some(Frame::Operands { .. }) = self.frames.last() {
            self.values.push(value);
            return self.next_operand(host);
        }
        let branch = if value.is_true() { 1 } else { 2 };
        Ok(match self.frames.pop() {
            Some(Frame::Test(conditional)) => {
                self.arrival = Arrival::Branch;
                self.evaluate(conditional.parts[branch].clone())
            }
            Some(Frame::UnsubstitutedTest(conditional, operands)) => {
                self.reduce(&conditional.parts[branch], operands, host)?
            }
            Some(Frame::Body(rest)) => self.continue_body(rest),
            _ => {
                match (self.defining.take(), &mut self.last) {
                    (Some((name, form)), _) => self.globals.define(&name, value, form.text()),
                    (None, last) => last.iter_mut().for_each(|last| last.1 = value.clone()),
                }
                self.next_statement()
            }
        })
    }

    fn apply(&mut self, host: &mut Host) -> Result<State> {
        let Some(Frame::Operands { application, base }) = self.frames.pop() else { return Ok(State::Ended) };
        let applied = match mem::take(&mut self.values[base]) {
            Value::Primitive(primitive) => self
                .apply_primitive(primitive, base, host)
                .map(|value| State::Return(application.clone(), value)),
            Value::Closure(closure) => {
                let operands = match self.is_normal_order {
                    true => application.parts[1..].iter().cloned().collect(),
                    false => self
                        .values
                        .drain(base + 1..)
                        .map(|value| Expr::of_value(value, &application.place))
                        .collect(),
                };
                self.apply_closure(closure, operands, host)
            }
            other => Err(not_a_procedure(&other, &application)),
        };
        self.values.truncate(base);
        applied.or_else(|stop| {
            if stop.status() == Status::Failed { Ok(failed(stop, application)) } else { Err(stop) }
        })
    }

    #[inline]
    fn apply_primitive(&mut self, primitive: Primitive, base: usize, host: &mut Host) -> Result<Value> {
        let operands = &self.values[base + 1..];
        if let [left, right] = operands
            && let Some(value) = primitive.on_small_integers(left, right)
        {
            return Ok(value);
        }
        if matches!(primitive, Primitive::Display | Primitive::Newline) {
            self.output = primitive.output(operands, host)?;
        }
        primitive.apply(operands, host)
    }

    /// Renames the body's bound variables, substitutes the operands, and goes on to reduce.
    fn apply_closure(&mut self, closure: Expr, operands: Operands, host: &mut Host) -> Result<State> {
        let parameters = closure.form.binders().map_or(&[][..], |binders| binders);
        if parameters.len() != operands.len() {
            let (wanted, given) = (counted(parameters.len(), "operand"), operands.len());
            let closure = print::quote_value(&Value::Closure(closure));
            return Err(Diagnostic::stuck(format!("{closure} takes {wanted}, but got {given}")));
        }
        if let ([body], false) = (&closure.parts[..], self.is_observed)
            && !body.has_binders
        {
            return self.reduce(body, operands, host);
        }
        let mut renaming = Renaming::of_body(parameters, &self.globals);
        let mut substitute = |expr: &Expr| renaming.substitute(expr, &operands, host);
        let next = match &closure.parts[..] {
            [only] => substitute(only).map(|body| self.evaluate(body))?,
            several => {
                let body: Vec<Expr> = several.iter().map(substitute).collect::<Result<_>>()?;
                self.continue_body(body.into_iter().rev().collect())
            }
        };
        (self.applications, self.arrival) = (self.applications + 1, Arrival::Body { closure, operands });
        Ok(next)
    }

    fn continue_body(&mut self, mut rest: Vec<Expr>) -> State {
        let next = rest.pop().map_or(State::Ended, |next| self.evaluate(next));
        if rest.is_empty() {
            self.arrival = Arrival::Branch;
        } else {
            self.frames.push(Frame::Body(rest));
        }
        next
    }

    fn next_statement(&mut self) -> State {
        match self.program.pop_front() {
            None => State::Ended,
            Some(Statement::Define(name, value, form)) => {
                (self.defining, self.last) = (Some((name, form)), None);
                self.evaluate(value)
            }
            Some(Statement::Evaluate(expr)) => {
                (self.expressions_left, self.last) =
                    (self.expressions_left - 1, Some((expr.place.clone(), Value::Void)));
                self.evaluate(expr)
            }
        }
    }

    /// Goes on to the next state that is a row. A failure inside a `define` is one.
    #[inline]
    fn pass_defines(&mut self, host: &mut Host) -> Result<()> {
        while self.defining.is_some() && !matches!(self.state, State::Failed(..)) {
            host.count(1)?;
            self.advance(host)?;
        }
        Ok(())
    }
}

#[cold]
fn failed(error: Diagnostic, expr: Expr) -> State {
    let error = error.at(expr.place.clone());
    State::Failed(expr, error)
}

#[cold]
fn not_a_procedure(operator: &Value, application: &Expr) -> Diagnostic {
    let second = application.parts.get(1).map(|part| &part.form);
    let hint = match second {
        Some(Form::Global(name)) if name.primitive.is_some() => "the operator comes first: (+ 1 2)",
        _ => "brackets always apply something; quote a list of data: '(1 2)",
    };
    Diagnostic::stuck(format!("{} is not a procedure", print::describe(operator))).hint(hint)
}
