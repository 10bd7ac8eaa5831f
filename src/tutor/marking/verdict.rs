//! What `check` found in one answer, in words and as a line of a sheet of marks.

use crate::render::Look;
use crate::source::{Diagnostic, Status, counted, grouped, listed};
use crate::trace::{Align, Cell, Column, Keep, cell};

pub struct Verdict {
    pub finding: Finding,
    /// How many of the answer's rows, from the top, are right.
    pub rows_right: usize,
    /// The machine and the settings under which the answer was read.
    pub reading: String,
    /// The machine's columns that the answer does not have.
    pub left_out: Vec<&'static str>,
}

pub enum Finding {
    Correct,
    Unfinished {
        next: Cell,
    },
    Wrong {
        at: Spot,
        right: Cell,
        why: Cell,
        mistake: Option<String>,
    },
    Unreadable {
        at: Spot,
        reason: String,
    },
    /// The file, or the trace that it should be held against, could not be had.
    Unmarked(Diagnostic),
}

pub struct Spot {
    pub line: usize,
    pub column: &'static str,
    pub written: String,
}

const fn column(name: &'static str) -> Column {
    Column::new(name, Align::Left, Keep::Lines)
}

pub const SHEET_COLUMNS: [Column; 8] = [
    column("FILE"),
    column("VERDICT"),
    column("ROWS_RIGHT"),
    column("ROW"),
    column("COLUMN"),
    column("WRITTEN"),
    column("RIGHT"),
    column("REASON"),
];

fn or_nothing(cell: Cell) -> Cell {
    if cell.is_empty() { cell!["(nothing)"] } else { cell.unmarked() }
}

impl Verdict {
    pub fn unmarked(error: Diagnostic) -> Self {
        Self {
            finding: Finding::Unmarked(error),
            rows_right: 0,
            reading: String::new(),
            left_out: Vec::new(),
        }
    }

    /// So that a column with a name that we do not know is never taken as marked.
    fn caveat(&self) -> Option<String> {
        (!self.left_out.is_empty()).then(|| format!("no {} column was found", listed(&self.left_out, "or")))
    }

    pub fn status(&self) -> Status {
        match &self.finding {
            Finding::Correct => Status::Done,
            Finding::Unmarked(error) => error.status(),
            _ => Status::Failed,
        }
    }

    fn word(&self) -> &'static str {
        match self.finding {
            Finding::Correct => "correct",
            Finding::Unfinished { .. } => "unfinished",
            Finding::Wrong { .. } => "wrong",
            Finding::Unreadable { .. } => "unreadable",
            Finding::Unmarked(_) => "unmarked",
        }
    }

    fn spot(&self) -> Option<&Spot> {
        if let Finding::Wrong { at, .. } | Finding::Unreadable { at, .. } = &self.finding {
            Some(at)
        } else {
            None
        }
    }

    /// One line.
    pub fn summary(&self) -> Cell {
        let (word, row) = (self.word(), grouped(self.rows_right as u64 + 1));
        match (&self.finding, self.spot()) {
            (_, Some(at)) => cell![format!("{word} at row {row}, column {} (line {})", at.column, at.line)],
            (Finding::Correct, _) => {
                let caveat = self.caveat().map(|caveat| format!("; {caveat}")).unwrap_or_default();
                cell![format!("{word}: {} ({}){caveat}", counted(self.rows_right, "row"), self.reading)]
            }
            (Finding::Unmarked(error), _) => cell![word, ": ", Cell::words(&error.to_string())],
            _ if self.rows_right == 0 => cell![word, ": the table has no rows"],
            _ => cell![format!(
                "{word}: right up to row {}, but the run goes on",
                grouped(self.rows_right as u64)
            )],
        }
    }

    pub fn in_full(&self, look: Look) -> String {
        let line = |label: &str, text: &Cell| look.paragraph(text, &format!("  {label:9}"), &" ".repeat(11));
        let details = match &self.finding {
            Finding::Correct | Finding::Unmarked(_) => String::new(),
            Finding::Unfinished { next } => line("next:", next),
            Finding::Unreadable { at, reason } => {
                line("written:", &Cell::words(&at.written)) + &line("why:", &Cell::words(reason))
            }
            Finding::Wrong { at, right, why, mistake } => {
                let mistake =
                    mistake.as_ref().map(|mistake| line("mistake:", &cell![mistake])).unwrap_or_default();
                let (written, right) = (
                    line("written:", &or_nothing(Cell::words(&at.written))),
                    line("right:", &or_nothing(right.clone())),
                );
                [written, right, mistake, line("why:", why), line("read as:", &cell![self.reading])].concat()
            }
        };
        look.paragraph(&self.summary(), "", "  ") + &details
    }

    pub fn sheet_row(&self, file: &str) -> Vec<Cell> {
        let (right, reason) = match &self.finding {
            Finding::Correct => (Cell::default(), cell![self.caveat().unwrap_or_default()]),
            Finding::Unfinished { next } => (Cell::default(), next.clone()),
            Finding::Wrong { right, why, mistake, .. } => {
                (right.unmarked(), mistake.as_ref().map_or(why.clone(), |mistake| cell![mistake]))
            }
            Finding::Unreadable { reason, .. } => (Cell::default(), Cell::words(reason)),
            Finding::Unmarked(error) => (Cell::default(), Cell::words(&error.to_string())),
        };
        let place = self
            .spot()
            .map(|at| [cell![(self.rows_right + 1).to_string()], cell![at.column], Cell::words(&at.written)]);
        let start = [Cell::words(file), cell![self.word()], cell![self.rows_right.to_string()]];
        start.into_iter().chain(place.unwrap_or_default()).chain([right, reason]).collect()
    }
}
