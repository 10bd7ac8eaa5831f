//! What standardization tells the marker.

use super::Standardizer;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::trace::value::Value;

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    columns: &[ColumnVocabulary::new("tree expression term", Syntax::Program, "(fn x. x + 1) 2")],
    result: Syntax::Program,
    body: Syntax::Program,
    signs: &[],
    rule_words: &[
        ("fcn_form function fcn", "function_form"),
        ("λ fn", "lambda"),
        ("infix at", "@"),
        ("conditional cond", "->"),
        ("τ tuple", "tau"),
    ],
    restating_words: "",
};

impl Markable for Standardizer {
    fn values(&self) -> Vec<Value> {
        vec![self.tree.meaning(self.tree.root)]
    }

    fn latest_value(&self) -> Option<Value> {
        self.values().pop()
    }
}
