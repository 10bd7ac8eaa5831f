//! The substitution model of L3 and Scheme, in applicative and in normal order: its state.

mod environments;
mod marking;
mod notation;
mod optimizations;
mod rules;
mod run;
mod sheet;

use std::rc::Rc;

use super::{Kind, Language, Setting, Strategy};
use crate::language::scheme::print::Printer;
use crate::language::scheme::reachable::Walk;
use crate::language::scheme::{Expr, Form, Globals, TopLevel, Value};
use crate::source::{Diagnostic, Place};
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
        let rest = closure.form.scope().filter(|scope| scope.has_rest).map(|scope| scope.required());
        let rest = rest.filter(|&required| required < application.parts.len());
        if self.is_normal_order {
            let mut operands = application.parts[1..].to_vec();
            let left = rest.map(|required| operands.split_off(required));
            operands.extend(left.map(|left| application.call(application.primitive("list"), &left)));
            return operands;
        }
        let values = &self.values[base + 1..];
        let (own, left) = values.split_at(rest.unwrap_or(values.len()));
        let list = rest.map(|_| self.globals.store.list(left.iter().cloned(), Value::Empty));
        own.iter().cloned().chain(list).map(|value| Expr::of_value(value, &application.place)).collect()
    }

    /// The place of an expression. For one of the library's, that of the program's own call.
    fn own_place(&self, expr: &Expr) -> Place {
        let waiting = self.frames.iter().rev().filter_map(|frame| match frame {
            Frame::Parts { application: expr, .. } | Frame::Test(expr) => Some(expr),
            Frame::Body(_) => None,
        });
        let mut around = [expr].into_iter().chain(waiting).chain(self.top.statement().map(|own| &own.expr));
        around.find(|expr| !expr.place.is_in_library()).unwrap_or(expr).place.clone()
    }

    /// Frees the pairs that nothing leads to any more, if enough have been made.
    #[inline(always)]
    fn collect_if_due(&mut self) {
        if self.globals.store.needs_collection() {
            self.collect();
        }
    }

    #[cold]
    fn collect(&mut self) {
        let mut walk = Walk::from_globals(&self.globals);
        walk.values(self.values.iter().chain(&self.top.result));
        for frame in &self.frames {
            match frame {
                Frame::Parts { application: expr, .. } | Frame::Test(expr) => walk.expressions([expr]),
                Frame::Body(rest) => walk.expressions(rest),
            }
        }
        if let Focus::Value(value) | Focus::Return(_, value, _) = &self.focus {
            walk.values([value]);
        }
        if let Focus::Eval(expr)
        | Focus::Return(expr, ..)
        | Focus::Call { application: expr, .. }
        | Focus::Failed(expr, _) = &self.focus
        {
            walk.expressions([expr]);
        }
        let marks = walk.finish();
        self.globals.store.collect(marks);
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
        match self.top.statement() {
            Some(statement) => {
                Focus::Eval(statement.definition().map_or(&statement.expr, |parts| parts.1).clone())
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
