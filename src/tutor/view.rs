//! What the stepper and the quiz give to be shown, on a terminal or in a browser.

use std::rc::Rc;

use crate::machine::Kind;
use crate::source::{Result, Source, grouped};
use crate::trace::environments::Environments;
use crate::trace::{Cell, Layout, Row};

pub struct View {
    pub kind: &'static Kind,
    pub layout: Layout,
    pub source: Rc<Source>,
    pub legend: Vec<Cell>,
    pub running_line: Option<usize>,
    /// Some rows around the current one.
    pub lines: Vec<Line>,
    /// An index into `lines`.
    pub current: usize,
    pub last_row: Option<u64>,
    pub environments: Environments,
    pub printed: String,
    /// On the last row: the result, or why there is none.
    pub ending: Option<Result<Option<Cell>>>,
    /// Where the user may choose: which redex is marked, and how many there are.
    pub redex: Option<(Option<usize>, usize)>,
}

#[derive(Clone)]
pub struct Line {
    pub row: Row,
    /// If it stands for a whole call: how many rows that has, and what it comes to.
    pub folded: Option<(u64, Cell)>,
}

impl View {
    pub fn row(&self) -> &Row {
        &self.lines[self.current].row
    }

    /// `row 26 of 53`.
    pub fn position(&self) -> String {
        let of = self.last_row.map_or(String::new(), |last| format!(" of {}", grouped(last)));
        format!("row {}{of}", grouped(self.row().number))
    }
}
