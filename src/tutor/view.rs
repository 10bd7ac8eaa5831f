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
    pub lines: Vec<ShownRow>,
    /// An index into `lines`.
    pub current: usize,
    pub last_row: Option<u64>,
    pub environments: Environments,
    pub printed: String,
    /// On the last row: the result, or why there is none.
    pub ending: Option<Result<Option<Cell>>>,
    /// The redexes, if the user may choose which one fires.
    pub redexes: Option<Redexes>,
}

#[derive(Clone, Copy)]
pub struct Redexes {
    pub count: usize,
    /// The one that is marked, counted from 0.
    pub chosen: Option<usize>,
}

#[derive(Clone)]
pub struct ShownRow {
    pub row: Row,
    /// The call that starts on this row, if it is folded into this one line.
    pub folded: Option<FoldedCall>,
}

#[derive(Clone)]
pub struct FoldedCall {
    pub rows: u64,
    /// The call and its value: `f (n-1) with n = 2 gives 2`.
    pub summary: Cell,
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
