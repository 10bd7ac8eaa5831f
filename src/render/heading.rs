//! What a table has before its first row and after its last.

use std::rc::Rc;

use crate::source::Source;
use crate::trace::environments::EnvironmentHistory;
use crate::trace::{Align, Cell, Column, Layout, Row};

/// With this many marks, the PERCENT column of the sheet of marks is the mark itself.
pub const DEFAULT_MARKS: u16 = 100;

/// Where a table stands in a LaTeX file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Alone,
    /// It is one of several in one document, and starts a page.
    InBooklet,
}

/// All that is known before the first row.
pub struct Heading {
    /// The title. A slide and a web page always show it.
    pub title: String,
    /// Whether the other formats that have room for a title show it too.
    pub shows_title: bool,
    pub placement: Placement,
    pub source: Option<Rc<Source>>,
    pub layout: Layout,
    pub legend: Vec<Cell>,
    /// The columns, with RULE among them. A row has a cell for each.
    pub columns: Vec<Column>,
    /// Whether each row has a sentence that explains it.
    pub explained: bool,
    /// The columns that a worksheet leaves for the student.
    pub blank: Vec<usize>,
    /// What a worksheet says of its rows, after it has named the columns to fill in.
    pub instructions: Vec<String>,
    /// The marks that a worksheet is worth.
    pub marks: u16,
    /// Its number in an exam. A workbook stores the number, and with one even plain text shows the program.
    pub question: Option<u16>,
}

impl Heading {
    pub fn plain(columns: Vec<Column>, legend: Vec<Cell>) -> Self {
        Self {
            title: String::new(),
            shows_title: false,
            placement: Placement::Alone,
            source: None,
            layout: Layout::Table,
            legend,
            columns,
            explained: false,
            blank: Vec::new(),
            instructions: Vec::new(),
            marks: DEFAULT_MARKS,
            question: None,
        }
    }

    pub(super) fn is_worksheet(&self) -> bool {
        !self.blank.is_empty()
    }

    /// Whether a line of the legend, such as `δ₁ =`, is left for the student to finish.
    pub(super) fn is_left_open(&self, line: &Cell) -> bool {
        self.is_worksheet() && line.text().trim_end().ends_with('=')
    }

    pub(super) fn aligns(&self) -> impl Iterator<Item = Align> {
        self.columns.iter().map(|column| column.align).chain(self.explained.then_some(Align::Left))
    }

    pub(super) fn column_names(&self) -> impl Iterator<Item = &'static str> {
        self.columns.iter().map(|column| column.name).chain(self.explained.then_some("WHY"))
    }

    /// The cells of a row, with its sentence as one more cell if the table is explained.
    pub(super) fn cells<'a>(&self, row: &'a Row) -> impl Iterator<Item = &'a Cell> + use<'a> {
        row.cells.iter().chain(self.explained.then_some(&row.why))
    }
}

/// All that is known only after the last row.
#[derive(Default)]
pub struct Ending {
    pub result: Option<Cell>,
    pub printed: String,
    /// Why the run did not finish.
    pub failure: Option<String>,
    pub history: EnvironmentHistory,
}
