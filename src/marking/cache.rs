//! The cells and labels of one machine's tables that have been read. Most are the same throughout a class.

use std::collections::HashMap;
use std::rc::Rc;

use super::cells::WrittenCell;
use super::values::labels::{Labels, rule_labels};
use super::values::plain;
use crate::machine::Kind;

const MOST_CACHED: usize = 2000;
const LONGEST_CACHED: usize = 400;

/// A cell in the column of rules.
pub struct Label {
    pub text: String,
    pub labels: Result<Labels, String>,
}

pub struct Cache {
    kind: &'static Kind,
    labels: HashMap<String, Rc<Label>>,
    /// One for each column.
    cells: Vec<HashMap<String, Rc<WrittenCell>>>,
}

impl Cache {
    pub fn new(kind: &'static Kind) -> Self {
        Self { kind, labels: HashMap::new(), cells: vec![HashMap::new(); kind.columns.len()] }
    }

    pub fn label(&mut self, text: &str) -> Rc<Label> {
        cached(&mut self.labels, text, || Label {
            text: text.into(),
            labels: rule_labels(&plain(text), self.kind),
        })
    }

    pub fn cell(&mut self, text: &str, column: usize) -> Rc<WrittenCell> {
        let syntax = self.kind.vocabulary.columns[column].syntax;
        cached(&mut self.cells[column], text, || WrittenCell::new(text, syntax, self.kind))
    }
}

fn cached<T>(known: &mut HashMap<String, Rc<T>>, text: &str, new: impl FnOnce() -> T) -> Rc<T> {
    if let Some(found) = known.get(text) {
        return found.clone();
    }
    let made = Rc::new(new());
    if known.len() < MOST_CACHED && text.len() < LONGEST_CACHED {
        known.insert(text.into(), made.clone());
    }
    made
}
