//! The substitution model of L3 and Scheme, in applicative and in normal order: its state.

mod environments;
mod marking;
mod memory;
mod notation;
mod optimizations;
mod rules;
mod run;
mod sheet;

use std::rc::Rc;

use super::{Kind, Language, Setting, Strategy};
use crate::language::scheme::print::Printer;
use crate::language::scheme::{Expr, Form, Globals, TopLevel, Value};
use crate::source::{Diagnostic, Place, Result, Status};
use crate::trace::{Align, Column, Keep};

pub static KIND: Kind = Kind {
    name: "subst",
    title: "The substitution model",
    summary: "the substitution model, for L1 to L3 and Scheme without assignment",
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
    settings: &[Setting::WithDefines],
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
    Parts { application: Expr, base: usize },
    /// An `if`, an `or` or a `case`, which waits for its first part.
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
    top: TopLevel,
    is_normal_order: bool,
}

impl Subst {
    /// The value of an expression that takes no further steps.
    #[inline(always)]
    fn value_of_atom(&self, expr: &Expr) -> Option<Value> {
        match &expr.form {
            Form::Constant(value) | Form::Quote(value) => Some(value.clone()),
            Form::Lambda(_) => Some(Value::Closure(expr.clone())),
            Form::Global(name, level) => self.globals.look_up(name, *level).cloned(),
            _ => None,
        }
    }

    fn printer(&self) -> Printer<'_> {
        Printer::for_table(&self.globals, self.top.level())
    }

    /// What a closure's parameters are replaced with: values turned into expressions, or else the
    /// operands as they stand. A rest parameter gets a list of those that are left.
    fn operands(&mut self, closure: &Expr, application: &Expr, base: usize) -> Vec<Expr> {
        let given = application.parts.len() - 1;
        let scope = closure.form.scope().filter(|scope| scope.has_rest && scope.required() <= given);
        let rest_start = scope.map(|scope| scope.required());
        if self.is_normal_order {
            let mut operands = application.later_parts().to_vec();
            if let Some(start) = rest_start {
                let rest = operands.split_off(start);
                operands.push(application.call(application.primitive("list"), &rest));
            }
            return operands;
        }
        let values = &self.values[base + 1..];
        let (required, rest) = values.split_at(rest_start.unwrap_or(values.len()));
        let list = rest_start.is_some().then(|| self.globals.store.list(rest.iter().cloned(), Value::Empty));
        required.iter().cloned().chain(list).map(|value| Expr::of_value(value, &application.place)).collect()
    }

    /// The place of an expression. For one in the library, it is the place of the program's own call.
    fn own_place(&self, expr: &Expr) -> Place {
        let waiting = self.frames.iter().rev().filter_map(|frame| match frame {
            Frame::Parts { application: expr, .. } | Frame::Test(expr) => Some(expr),
            Frame::Body(_) => None,
        });
        let mut around = [expr].into_iter().chain(waiting).chain(self.top.statement().map(|own| &own.expr));
        around.find(|expr| !expr.place.is_in_library()).unwrap_or(expr).place.clone()
    }

    /// Goes on with the rest of a body, which is held in reverse. Its last expression needs no frame.
    fn sequence(&mut self, mut rest: Vec<Expr>) -> Focus {
        let next = rest.pop().map_or(Focus::Value(Value::Void), Focus::Eval);
        if !rest.is_empty() {
            self.frames.push(Frame::Body(rest));
        }
        next
    }

    /// Applicative order evaluates every part. Normal order stops after an operator that is no primitive.
    #[inline(always)]
    fn next_part(&mut self, application: Expr, base: usize) -> Focus {
        let is_by_name = |operator: &Value| {
            self.is_normal_order
                && !matches!(operator, Value::Primitive(primitive) if !primitive.is_in_library())
        };
        match application.parts.get(self.values.len() - base).cloned() {
            Some(part) if !self.values.get(base).is_some_and(is_by_name) => {
                self.frames.push(Frame::Parts { application, base });
                Focus::Eval(part)
            }
            _ => Focus::Call { application, base },
        }
    }

    /// A call that fails still makes a line of the trace. A limit or Ctrl-C does not.
    #[cold]
    fn failed(&self, stop: Diagnostic, application: Expr) -> Result<Focus> {
        if stop.status() != Status::Failed {
            return Err(stop);
        }
        let stop = stop.at(self.own_place(&application));
        Ok(Focus::Failed(application, stop))
    }

    fn begin_statement(&self) -> Focus {
        match self.top.statement() {
            Some(statement) => {
                Focus::Eval(statement.definition().map_or(&statement.expr, |(_, value)| value).clone())
            }
            None => Focus::Ended,
        }
    }
}

/// The `lambda` of a closure, or of a procedure of the library.
fn lambda_of(operator: &Value) -> Option<Expr> {
    match operator {
        Value::Closure(lambda) => Some(lambda.clone()),
        Value::Primitive(primitive) if primitive.is_in_library() => primitive.lambda().ok(),
        _ => None,
    }
}
