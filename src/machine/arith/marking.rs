//! What the Eval/Ret machine tells the marker.

use super::expr::{Expr, Op};
use super::{Arith, Frame, State};
use crate::deep;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::trace::value::Value;

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    columns: &[
        ColumnVocabulary::new("mode phase", Syntax::Item, "Eval"),
        ColumnVocabulary::new("a expression expr term value", Syntax::Expression, "plus(1, 2)"),
        ColumnVocabulary::new("k cont kont stack", Syntax::List(&Syntax::Expression), "plus([], 2); done"),
    ],
    result: Syntax::Item,
    body: Syntax::Item,
    signs: &[("Eval", "evaluate"), ("Ret", "return")],
    rule_words: &[
        ("num constant const", "number"),
        ("add", "plus"),
        ("subtract sub", "minus"),
        ("multiply mul", "times"),
    ],
    restating_words: "",
};

fn sign(op: Op) -> &'static str {
    match op {
        Op::Plus => "+",
        Op::Minus => "-",
        Op::Times => "*",
    }
}

fn expression(expr: &Expr) -> Value {
    match expr {
        Expr::Number(number, _) => Value::Number(number.to_string()),
        Expr::Operation(operation) => deep::recurse(|| {
            Value::operation(sign(operation.op), operation.operands.iter().map(expression).collect())
        }),
    }
}

fn frame(Frame { operation, left }: &Frame) -> Value {
    let operands = match left {
        None => vec![Value::Sign("□"), expression(&operation.operands[1])],
        Some(left) => vec![Value::Number(left.to_string()), Value::Sign("□")],
    };
    Value::operation(sign(operation.op), operands)
}

impl Markable for Arith {
    fn values(&self) -> Vec<Value> {
        let (state, focus) = match &self.state {
            State::Eval(expr) => ("Eval", expression(expr)),
            State::Ret(number) => ("Ret", Value::Number(number.to_string())),
        };
        vec![Value::Sign(state), focus, Value::List(self.continuation.iter().rev().map(frame).collect())]
    }

    fn latest_value(&self) -> Option<Value> {
        Some(self.values().swap_remove(1))
    }
}
