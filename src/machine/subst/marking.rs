//! What the substitution model tells the marker.

use super::run::Run;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::trace::value::Value;

const VALUE: usize = 2;

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    columns: &[
        ColumnVocabulary::new("level", Syntax::Item, "1"),
        ColumnVocabulary::new("expr exp eval", Syntax::SchemeExpression, "((lambda (x) x) 1)"),
        ColumnVocabulary::new("val result", Syntax::SchemeValue, "<Closure (x) x>"),
    ],
    result: Syntax::SchemeValue,
    body: Syntax::SchemeExpression,
    signs: &[],
    rule_words: &[
        ("number constant literal", "value"),
        ("var variable lookup", "name"),
        ("app application", "apply"),
    ],
    restating_words: "",
};

impl Markable for Run {
    fn values(&self) -> Vec<Value> {
        let (expr, value) = self.subst.shown();
        vec![
            Value::Number(self.subst.frames.len().to_string()),
            expr.map_or(Value::EMPTY, |expr| self.subst.printer().expr_meaning(expr, &mut Vec::new())),
            value.map_or(Value::EMPTY, |value| self.subst.printer().meaning(&value)),
        ]
    }

    fn usual_mistakes(&self, column: usize) -> Vec<(Value, String)> {
        if column != VALUE || self.subst.shown().1.is_some() {
            return Vec::new();
        }
        let mistake =
            "the steps of this expression are left out: its value comes after them, on a line of its own";
        vec![(Value::Any, mistake.into())]
    }

    fn latest_value(&self) -> Option<Value> {
        self.subst.shown().1.map(|value| self.subst.printer().meaning(&value))
    }
}
