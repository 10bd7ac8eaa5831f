//! The substitution model of L3, in applicative and in normal order: its state.

mod environments;
mod marking;
mod notation;
mod rules;
mod run;
mod sheet;
mod shortcuts;

use std::rc::Rc;

use super::{Kind, Language, Setting, Strategy};
use crate::language::scheme::{Expr, Form, Globals, Statement, Value};
use crate::source::{Diagnostic, Place};
use crate::trace::{Align, Column, Keep};

pub static KIND: Kind = Kind {
    name: "subst",
    title: "The substitution model",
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
    vocabulary: &marking::VOCABULARY,
    strategies: &[Strategy::Applicative, Strategy::Normal],
    heeds: &[Setting::WithDefines],
    start: run::start,
};

#[derive(Clone)]
enum Focus {
    /// `eval[ E ]`.
    Eval(Expr),
    /// `==> value`: an application of a primitive, its value, and what it displays.
    Return(Expr, Value, Option<Rc<str>>),
    /// A value on its way to the innermost frame.
    Value(Value),
    /// The parts of this application have the values from `Subst::values[base]` on.
    Call {
        application: Expr,
        base: usize,
    },
    Failed(Expr, Diagnostic),
    Ended,
}

/// An evaluation that waits for a value.
#[derive(Clone)]
enum Frame {
    /// The values of the application's parts so far are in `Subst::values`, from `base` on.
    Parts {
        application: Expr,
        base: usize,
    },
    Test(Expr),
    /// The expressions of a body that are still to come, the next one last.
    Body(Vec<Expr>),
}

/// How the expression in focus came about.
#[derive(Clone)]
enum Arrival {
    AsWritten,
    Branch,
    Body { closure: Expr, operands: Vec<Expr> },
}

#[derive(Clone)]
struct Subst {
    focus: Focus,
    frames: Vec<Frame>,
    values: Vec<Value>,
    globals: Globals,
    program: Rc<[Statement]>,
    /// The index of the statement that is being evaluated.
    statement: usize,
    /// The value of the latest statement, if that was no `define`.
    last: Option<(Place, Value)>,
    is_normal_order: bool,
}

impl Subst {
    /// The value of an expression that takes no further steps.
    #[inline(always)]
    fn value_of_atom(&self, expr: &Expr) -> Option<Value> {
        match &expr.form {
            Form::Constant(value) | Form::Quote(value) => Some(value.clone()),
            Form::Lambda(_) => Some(Value::Closure(expr.clone())),
            Form::Global(name) => self.globals.get(name).cloned().or(name.primitive.map(Value::Primitive)),
            _ => None,
        }
    }

    /// What a closure's parameters are replaced with: values turned into expressions, or else the
    /// operands as they stand.
    fn operands(&self, application: &Expr, base: usize) -> Vec<Expr> {
        if self.is_normal_order {
            return application.parts[1..].to_vec();
        }
        self.values[base + 1..]
            .iter()
            .map(|value| Expr::of_value(value.clone(), &application.place))
            .collect()
    }

    /// Goes on to the next of `rest`, which is last in it. The last of a body takes its call's place.
    fn sequence(&mut self, mut rest: Vec<Expr>) -> Focus {
        let next = rest.pop().map_or(Focus::Value(Value::Void), Focus::Eval);
        if !rest.is_empty() {
            self.frames.push(Frame::Body(rest));
        }
        next
    }

    fn begin_statement(&self) -> Focus {
        match self.program.get(self.statement) {
            Some(Statement::Define(_, expr, _) | Statement::Evaluate(expr)) => Focus::Eval(expr.clone()),
            None => Focus::Ended,
        }
    }
}
