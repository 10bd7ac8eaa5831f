//! The substitution model's lines and sentences, written as in the lecture.

use super::{Arrival, Focus, Frame, Subst};
use crate::language::scheme::substitute::Renaming;
use crate::language::scheme::{Expr, Form, Value};
use crate::source::Result;
use crate::trace::{Aside, Cell, Host, Role, cell};

impl Subst {
    /// The expression and the value that the row shows.
    pub(super) fn shown(&self) -> (Option<&Expr>, Option<Value>) {
        match &self.focus {
            Focus::Eval(expr) => (Some(expr), self.value_of_atom(expr)),
            Focus::Failed(expr, _) => (Some(expr), None),
            Focus::Return(_, value, _) => (None, Some(value.clone())),
            _ => (None, None),
        }
    }

    pub(super) fn cells(&self, room: usize) -> Vec<Cell> {
        let (expr, value) = self.shown();
        let [mut expression, mut result] = [(); 2].map(|()| Cell::with_room(room));
        if let Some(expr) = expr {
            self.printer().write_expr(expr, &mut expression);
        }
        if let Some(value) = value {
            self.printer().write_value(&value, &mut result);
        }
        vec![Cell::of(Role::Constant, &self.frames.len().to_string()), expression, result]
    }

    pub(super) fn asides(&self, arrival: &Arrival, room: usize, host: &mut Host) -> Vec<Aside> {
        // The earlier expressions of a body stand one level in, under the call.
        let is_in_body = match (arrival, self.frames.last()) {
            (Arrival::Body { closure, .. }, Some(Frame::Body(_))) => closure.parts.len() > 1,
            _ => false,
        };
        let depth = self.frames.len() - usize::from(is_in_body);
        let mut asides = Vec::new();
        if let Arrival::Body { closure, operands } = arrival
            && closure.parts.iter().any(|part| part.has_binders)
        {
            let renaming_lines = self.renaming_lines(closure, operands, room, host).into_iter().flatten();
            asides.extend(renaming_lines.map(|text| Aside { depth: depth + 1, text }));
        }
        if !matches!(arrival, Arrival::AsWritten) && !is_in_body {
            asides.push(Aside { depth, text: cell!["==>"] });
        }
        asides
    }

    /// The two lines that show the renaming and the substitution in a body that has binders.
    fn renaming_lines(
        &self,
        closure: &Expr,
        operands: &[Expr],
        room: usize,
        host: &mut Host,
    ) -> Result<[Cell; 2]> {
        let parameters = closure.parameters();
        let mut renaming = Renaming::of_body(parameters, &self.globals);
        let renamed: Vec<Expr> =
            closure.parts.iter().map(|part| renaming.rename(part, host)).collect::<Result<_>>()?;
        let [before, after] = [&closure.parts[..], &renamed].map(|body| {
            Cell::written(room, |cell| {
                for part in body {
                    cell.separate();
                    self.printer().write_open(part, &mut Vec::from_iter(closure.form.scope().cloned()), cell);
                }
            })
        });
        let substitution = Cell::written(room, |cell| {
            self.printer().write_substitution(parameters.iter().zip(operands), cell)
        });
        Ok([cell!["rename: ", before, " → ", after], cell!["substitute: ", after, " ∘ ", substitution]])
    }

    pub(super) fn sentence(&self, arrival: &Arrival) -> Cell {
        let Arrival::Body { closure, operands } = arrival else { return self.reason() };
        let substitution = Cell::quote(|cell| {
            self.printer().write_substitution(closure.parameters().iter().zip(operands), cell)
        });
        cell!["this is the closure's body under ", substitution, "; ", self.reason()]
    }

    fn reason(&self) -> Cell {
        let quote = |expr: &Expr| self.printer().quote_expr(expr);
        let quote_value = |value: &Value| self.printer().quote_value(value);
        match &self.focus {
            Focus::Eval(expr) if let Some(value) = &self.value_of_atom(expr) => match &expr.form {
                Form::Global(name, _) if self.globals.get(name).is_some() => {
                    cell![quote(expr), " is a global, defined as ", quote_value(value)]
                }
                Form::Lambda(_) => {
                    cell!["a lambda becomes a closure, and its body is not evaluated yet"]
                }
                Form::Quote(_) => cell![quote(expr), " is quoted, so its value is the datum itself"],
                _ => cell![quote(expr), " is its own value"],
            },
            Focus::Return(application, value, _) => cell![
                "the primitive of ",
                quote(application),
                " has its operands, and gives ",
                quote_value(value)
            ],
            Focus::Eval(expr) if !expr.form.keyword().is_empty() || !expr.parts.is_empty() => match expr.form
            {
                Form::If => {
                    cell![
                        "the test ",
                        quote(expr.first_part()),
                        " is evaluated first, and then only one branch"
                    ]
                }
                Form::Let(_) => cell!["a let is short for applying a lambda to the values"],
                Form::Or => {
                    cell![quote(expr.first_part()), " is evaluated first, and the rest only if it is #f"]
                }
                Form::Case => {
                    cell![
                        "the key ",
                        quote(expr.first_part()),
                        " is evaluated first, and then only one clause"
                    ]
                }
                Form::Begin => cell!["the expressions are evaluated in turn, and the last gives the value"],
                _ if let Some(rewritten) = expr.rewritten() => {
                    cell!["this ", expr.form.keyword(), " is short for ", quote(&rewritten)]
                }
                _ if self.is_normal_order => {
                    cell![
                        "the operator ",
                        quote(expr.first_part()),
                        " is evaluated; the operands are evaluated only if it is a primitive"
                    ]
                }
                _ => cell![
                    "the operator ",
                    quote(expr.first_part()),
                    " is evaluated, and then the operands from left to right"
                ],
            },
            Focus::Eval(expr) | Focus::Failed(expr, _) => cell![quote(expr), " has no value"],
            _ => cell!["the program has only definitions"],
        }
    }
}
