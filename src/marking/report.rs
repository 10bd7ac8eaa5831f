//! A verdict in words, and as a line of a sheet of marks.

use std::collections::{HashMap, HashSet};

use super::verdict::{Ending, Fault, Finding, Grade, Score, Verdict};
use crate::render::Look;
use crate::source::{counted, grouped, listed};
use crate::trace::{Align, Cell, Column, Keep, cell};

const SHEET_HEADINGS: &str = "FILE VERDICT ROWS_RIGHT ROW COLUMN WRITTEN RIGHT REASON SCORE OUT_OF READ_AS \
    QUESTION PERCENT UNREADABLE";

pub fn sheet_columns() -> Vec<Column> {
    SHEET_HEADINGS.split(' ').map(|name| Column::new(name, Align::Left, Keep::Lines)).collect()
}

/// Puts a `'` before what a spreadsheet would take for a formula, or for the start of a quoted cell.
///
/// Where `;` separates cells, a spreadsheet starts a new cell after each one, even inside our quotes.
pub fn defused(cell: &Cell, look: Look) -> Cell {
    let needs_quote = |piece: &str| piece.trim_start().starts_with(['=', '+', '-', '@', '"']);
    let defused = |piece: &str| if needs_quote(piece) { format!("'{piece}") } else { piece.to_owned() };
    Cell::words(&Vec::from_iter(look.text(cell).split(';').map(defused)).join(";"))
}

impl Grade {
    fn word(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Score {
    /// Rounded to the nearest, but 100 only if all is earned.
    pub fn percent(self) -> Option<usize> {
        let rounded = (200 * self.earned + self.out_of).checked_div(2 * self.out_of)?;
        Some(if self.earned < self.out_of { rounded.min(99) } else { rounded })
    }

    fn line(self) -> String {
        format!("score: {} of {}", grouped(self.earned as u64), grouped(self.out_of as u64))
    }
}

/// `row 1`, or `rows 1, 2 and 5 to 9`.
fn numbered(noun: &str, mut numbers: Vec<usize>) -> String {
    numbers.sort_unstable();
    numbers.dedup();
    let in_words = |run: &[usize]| match run {
        [first, _, .., last] => vec![format!("{first} to {last}")],
        _ => run.iter().map(usize::to_string).collect(),
    };
    let runs = Vec::from_iter(numbers.chunk_by(|one, next| one + 1 == *next).flat_map(in_words));
    format!("{noun}{} {}", if numbers.len() == 1 { "" } else { "s" }, listed(&runs, "and"))
}

/// An indented line under a fault's heading. There is none for an empty text.
fn detail(label: &str, text: &Cell, look: Look) -> String {
    if text.is_empty() {
        String::new()
    } else {
        look.paragraph(text, &format!("  {label:9}"), &" ".repeat(11))
    }
}

impl Fault {
    /// `wrong at row 2, column STACK (line 6)`.
    fn heading(&self, unit: &str) -> Cell {
        let line = self.line;
        let place = match (self.number.map(|number| grouped(number as u64)), self.part.as_str()) {
            (None, "") => format!("line {line}"),
            (None, part) => format!("{part} (line {line})"),
            (Some(number), "") => format!("{unit} {number} (line {line})"),
            (Some(number), column) => format!("{unit} {number}, column {column} (line {line})"),
        };
        cell![self.grade().word(), " at ", Cell::words(&place)]
    }

    fn in_full(&self, unit: &str, look: Look) -> String {
        let or_nothing = |cell: &Cell| if cell.is_empty() { cell!["(nothing)"] } else { cell.unmarked() };
        let mut details = vec![("written:", or_nothing(&Cell::words(&self.written)))];
        match &self.finding {
            Finding::Wrong { right, why, mistake } => details.extend([
                ("right:", or_nothing(right)),
                ("mistake:", cell![mistake.as_deref().unwrap_or_default()]),
                ("why:", why.clone()),
            ]),
            Finding::Unreadable { reason, example } => {
                details.extend([("why:", Cell::words(reason)), ("try:", Cell::words(example))])
            }
        }
        let details: String = details.iter().map(|(label, text)| detail(label, text, look)).collect();
        look.paragraph(&self.heading(unit), "", "  ") + &details
    }

    /// Two faults in one column are the same fault if they have the same cause.
    fn cause(&self) -> String {
        match &self.finding {
            Finding::Wrong { mistake: Some(cause), .. } | Finding::Unreadable { reason: cause, .. } => {
                cause.clone()
            }
            Finding::Wrong { right, .. } => format!("{} {right}", self.written),
        }
    }
}

impl Verdict {
    /// A fault that repeats down a column is said once. It comes with the later rows that have it.
    fn faults_without_repeats(&self) -> Vec<(&Fault, Vec<usize>)> {
        let (mut faults, mut positions) = (Vec::<(&Fault, Vec<usize>)>::new(), HashMap::new());
        for fault in &self.faults {
            let first = *positions.entry((&fault.part, fault.cause())).or_insert(faults.len());
            match (faults.get_mut(first), fault.number) {
                (Some((_, later_rows)), Some(row)) if !fault.part.is_empty() => later_rows.push(row),
                _ => faults.push((fault, Vec::new())),
            }
        }
        faults
    }

    fn all_remarks(&self) -> Vec<String> {
        let mut remarks = self.remarks.clone();
        if !self.other_lines.is_empty() {
            remarks
                .push(format!("not marked: what starts on {}", numbered("line", self.other_lines.clone())));
        }
        remarks
    }

    fn ending_in_words(&self) -> Cell {
        match &self.ending {
            Ending::Complete => {
                let remarks: String = self.all_remarks().iter().map(|remark| format!("; {remark}")).collect();
                let length = counted(self.right_from_top, self.unit);
                cell![format!("correct: {length} ({})", self.read_as), Cell::words(&remarks)]
            }
            Ending::Unfinished { summary, .. } => cell!["unfinished: ", summary],
            Ending::Unmarked(error) => cell!["unmarked: ", Cell::words(&error.to_string())],
        }
    }

    /// One line, for an answer among many.
    pub fn summary(&self) -> Cell {
        let first =
            self.faults.first().map_or_else(|| self.ending_in_words(), |fault| fault.heading(self.unit));
        match self.score {
            Some(score) => cell![first, "; ", score.line()],
            None => first,
        }
    }

    pub fn in_full(&self, look: Look) -> String {
        let (paragraph, mut text) = (|text: Cell| look.paragraph(&text, "", "  "), String::new());
        for (fault, later_rows) in self.faults_without_repeats() {
            text += &fault.in_full(self.unit, look);
            if !later_rows.is_empty() {
                text += &detail("also:", &cell![numbered(self.unit, later_rows)], look);
            }
        }
        if self.faults.is_empty() || !matches!(self.ending, Ending::Complete) {
            text += &paragraph(self.ending_in_words());
        }
        if let Ending::Unfinished { next, .. } = &self.ending {
            text += &detail("next:", next, look);
        }
        if !self.is_correct() {
            text += &paragraph(cell!["read as: ", self.read_as]);
            text.extend(
                self.all_remarks().iter().map(|remark| paragraph(cell!["note: ", Cell::words(remark)])),
            );
        }
        text.extend(self.score.map(|score| paragraph(cell![score.line()])));
        text
    }

    /// One cell for each of `sheet_columns`. It tells of the first fault.
    pub fn sheet_row(&self, file: &str) -> Vec<Cell> {
        let (fault, nothing) = (self.faults.first(), Cell::default);
        let number = |number: Option<usize>| number.map_or_else(nothing, |number| cell![number.to_string()]);
        let (right, reason) = match (fault.map(|fault| &fault.finding), &self.ending) {
            (Some(Finding::Wrong { right, mistake: Some(mistake), .. }), _) => {
                (right.unmarked(), cell![mistake])
            }
            (Some(Finding::Wrong { right, why, .. }), _) => (right.unmarked(), why.clone()),
            (Some(Finding::Unreadable { reason, example }), _) => (Cell::words(example), Cell::words(reason)),
            (None, Ending::Complete) => (nothing(), Cell::words(&self.all_remarks().join("; "))),
            (None, Ending::Unfinished { summary, next }) if next.is_empty() => (nothing(), cell![summary]),
            (None, Ending::Unfinished { next, .. }) => (nothing(), next.clone()),
            (None, Ending::Unmarked(error)) => (nothing(), Cell::words(&error.to_string())),
        };
        let unreadable = self.faults.iter().filter(|fault| fault.is_unreadable());
        let unreadable_rows: HashSet<usize> = unreadable.filter_map(|fault| fault.number).collect();
        vec![
            Cell::words(file),
            cell![self.grade().word()],
            number(Some(self.right_from_top)),
            number(fault.and_then(|fault| fault.number)),
            fault.map_or_else(nothing, |fault| Cell::words(&fault.part)),
            fault.map_or_else(nothing, |fault| Cell::words(&fault.written)),
            right,
            reason,
            number(self.score.map(|score| score.earned)),
            number(self.score.map(|score| score.out_of)),
            cell![self.read_as],
            cell![self.question.clone().unwrap_or_default()],
            number(self.score.and_then(Score::percent)),
            number(Some(unreadable_rows.len())),
        ]
    }
}
