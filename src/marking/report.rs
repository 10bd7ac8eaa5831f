//! A verdict in words, and as a line of a sheet of marks.

use super::verdict::{Ending, Fault, Finding, Score, Spot, Verdict, numbers};
use crate::render::Look;
use crate::source::{counted, grouped};
use crate::trace::{Align, Cell, Column, Keep, cell};

const fn column(name: &'static str) -> Column {
    Column::new(name, Align::Left, Keep::Lines)
}

pub const SHEET_COLUMNS: [Column; 14] = [
    column("FILE"),
    column("VERDICT"),
    column("ROWS_RIGHT"),
    column("ROW"),
    column("COLUMN"),
    column("WRITTEN"),
    column("RIGHT"),
    column("REASON"),
    column("SCORE"),
    column("OUT_OF"),
    column("READ_AS"),
    column("QUESTION"),
    column("PERCENT"),
    column("UNREADABLE"),
];

/// A spreadsheet takes a cell that starts with one of these for a formula, unless a `'` comes first.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Where `;` separates cells, a spreadsheet starts a new cell after each one, even inside our quotes.
/// In TSV it takes a `"` for the start of a quoted cell, which may swallow the lines after it.
pub fn defused(cell: &Cell, look: Look) -> Cell {
    let text = look.text(cell);
    let defused = |piece: &str| {
        let start = piece.trim_start();
        if start.starts_with(FORMULA_STARTS) || start.starts_with('"') {
            format!("'{piece}")
        } else {
            piece.to_owned()
        }
    };
    Cell::words(&text.split(';').map(defused).collect::<Vec<_>>().join(";"))
}

fn or_nothing(cell: Cell) -> Cell {
    if cell.is_empty() { cell!["(nothing)"] } else { cell.unmarked() }
}

fn score_line(Score { earned, out_of }: Score) -> String {
    format!("score: {} of {}", grouped(earned as u64), grouped(out_of as u64))
}

fn detail(label: &str, text: &Cell, look: Look) -> String {
    look.paragraph(text, &format!("  {label:9}"), &" ".repeat(11))
}

impl Fault {
    /// `wrong at row 2, column STACK (line 6)`.
    fn heading(&self, unit: &str) -> Cell {
        let Spot { line, number, part, .. } = &self.at;
        let place = match (number.map(|number| grouped(number as u64)), part.as_str()) {
            (None, "") => format!("line {line}"),
            (None, part) => format!("{part} (line {line})"),
            (Some(number), "") => format!("{unit} {number} (line {line})"),
            (Some(number), column) => format!("{unit} {number}, column {column} (line {line})"),
        };
        cell![self.grade().word(), " at ", Cell::words(&place)]
    }

    fn in_full(&self, unit: &str, look: Look) -> String {
        let mut text = look.paragraph(&self.heading(unit), "", "  ");
        text += &detail("written:", &or_nothing(Cell::words(&self.written)), look);
        match &self.finding {
            Finding::Wrong { right, why, mistake } => {
                text += &detail("right:", &or_nothing(right.clone()), look);
                if let Some(mistake) = mistake {
                    text += &detail("mistake:", &cell![mistake], look);
                }
                if !why.is_empty() {
                    text += &detail("why:", why, look);
                }
            }
            Finding::Unreadable { reason, would_do } => {
                text += &detail("why:", &Cell::words(reason), look);
                if !would_do.is_empty() {
                    text += &detail("try:", &would_do.unmarked(), look);
                }
            }
        }
        if !self.at.also.is_empty() {
            let units = if self.at.also.len() == 1 { unit.into() } else { format!("{unit}s") };
            text += &detail("also:", &cell![format!("{units} {}", numbers(&self.at.also))], look);
        }
        text
    }
}

impl Verdict {
    fn first_line(&self) -> Cell {
        match (self.faults.first(), &self.ending) {
            (Some(fault), _) => fault.heading(self.unit),
            (None, Ending::Complete) => {
                let remarks: String = self.remarks.iter().map(|remark| format!("; {remark}")).collect();
                let length = counted(self.right_from_top, self.unit);
                cell![format!("correct: {length} ({})", self.read_as), Cell::words(&remarks)]
            }
            (None, Ending::Unfinished { summary, .. }) => cell!["unfinished: ", summary],
            (None, Ending::Unmarked(error)) => cell!["unmarked: ", Cell::words(&error.to_string())],
        }
    }

    /// One line, for an answer among many.
    pub fn summary(&self) -> Cell {
        match self.score {
            Some(score) => cell![self.first_line(), "; ", score_line(score)],
            None => self.first_line(),
        }
    }

    pub fn in_full(&self, look: Look) -> String {
        let paragraph = |text: &Cell| look.paragraph(text, "", "  ");
        let mut text: String = self.faults.iter().map(|fault| fault.in_full(self.unit, look)).collect();
        match &self.ending {
            Ending::Complete if self.faults.is_empty() => text += &paragraph(&self.first_line()),
            Ending::Complete => {}
            Ending::Unfinished { summary, next } => {
                text += &paragraph(&cell!["unfinished: ", summary]);
                if !next.is_empty() {
                    text += &detail("next:", next, look);
                }
            }
            Ending::Unmarked(error) => {
                text += &paragraph(&cell!["unmarked: ", Cell::words(&error.to_string())])
            }
        }
        if !self.is_correct() {
            text += &paragraph(&cell!["read as: ", self.read_as]);
            for remark in &self.remarks {
                text += &paragraph(&cell!["note: ", Cell::words(remark)]);
            }
        }
        if let Some(score) = self.score {
            text += &paragraph(&cell![score_line(score)]);
        }
        text
    }

    /// One cell for each of `SHEET_COLUMNS`. It tells of the first fault.
    pub fn sheet_row(&self, file: &str) -> Vec<Cell> {
        let (fault, nothing) = (self.faults.first(), Cell::default);
        let number = |number: Option<usize>| number.map_or_else(nothing, |number| cell![number.to_string()]);
        let (right, reason) = match (fault.map(|fault| &fault.finding), &self.ending) {
            (Some(Finding::Wrong { right, why, mistake }), _) => {
                (right.unmarked(), mistake.as_ref().map_or_else(|| why.clone(), |mistake| cell![mistake]))
            }
            (Some(Finding::Unreadable { reason, would_do }), _) => (would_do.unmarked(), Cell::words(reason)),
            (None, Ending::Complete) => (nothing(), Cell::words(&self.remarks.join("; "))),
            (None, Ending::Unfinished { summary, next }) if next.is_empty() => (nothing(), cell![summary]),
            (None, Ending::Unfinished { next, .. }) => (nothing(), next.clone()),
            (None, Ending::Unmarked(error)) => (nothing(), Cell::words(&error.to_string())),
        };
        vec![
            Cell::words(file),
            cell![self.grade().word()],
            number(Some(self.right_from_top)),
            number(fault.and_then(|fault| fault.at.number)),
            fault.map_or_else(nothing, |fault| Cell::words(&fault.at.part)),
            fault.map_or_else(nothing, |fault| Cell::words(&fault.written)),
            right,
            reason,
            number(self.score.map(|score| score.earned)),
            number(self.score.map(|score| score.out_of)),
            cell![self.read_as],
            cell![self.question.clone().unwrap_or_default()],
            number(self.score.and_then(Score::percent)),
            number(Some(self.unreadable_rows)),
        ]
    }
}
