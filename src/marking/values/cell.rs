//! A cell as someone wrote it.

use std::cell::OnceCell;

use super::labels::{Labels, rule_labels};
use super::{Reader, plain};
use crate::machine::Kind;
use crate::machine::markable::Syntax;
use crate::trace::value::Value;

/// A cell is read only if it is not spelled as ours, and then only once.
pub struct WrittenCell {
    pub text: String,
    pub syntax: Syntax,
    kind: &'static Kind,
    value: OnceCell<Result<Value, String>>,
    labels: OnceCell<Result<Labels, String>>,
}

impl WrittenCell {
    pub fn new(text: &str, syntax: Syntax, kind: &'static Kind) -> Self {
        // The backticks of Markdown are dropped here, so that a cell in our own spelling need not be read.
        let text = match text.trim().split('`').collect::<Vec<_>>()[..] {
            ["", code, ""] => code,
            _ => text,
        };
        Self { text: text.trim().into(), syntax, kind, value: OnceCell::new(), labels: OnceCell::new() }
    }

    /// The error says why the cell was not understood.
    pub fn value(&self) -> Result<&Value, &String> {
        self.value
            .get_or_init(|| Reader::read(&plain(&self.text), self.syntax, self.kind.vocabulary.signs))
            .as_ref()
    }

    /// What it says as a cell in the column of rules.
    pub fn labels(&self) -> Result<&Labels, &String> {
        self.labels.get_or_init(|| rule_labels(&plain(&self.text), self.kind)).as_ref()
    }

    pub fn names_no_rule(&self) -> bool {
        self.labels().is_ok_and(|labels| labels.steps.is_empty())
    }
}
