//! What a worksheet has in every format that a person fills in: instructions, and room for the answers.

use std::io::{self, Write};

use super::{Ending, Heading, RowWriter};
use crate::source::{counted, listed};
use crate::trace::{Cell, Column, Row};

/// The student writes something after each of these.
pub const FIELDS: [&str; 2] = ["Name:", "Student number:"];
/// The width of a field with its label, in characters.
const FIELD_WIDTH: usize = 40;

const FEWEST_SPARE_ROWS: usize = 2;
/// The number of rows is rounded up to a multiple of this, so that it does not tell the answer's length.
const ROWS_ROUNDED_TO: usize = 5;
/// A longer worksheet is passed on in parts of this many rows, so that it is never all in memory.
const ROWS_AT_A_TIME: usize = 400;

/// The fields as plain text, each with a line to write on.
pub fn field_lines() -> [String; 2] {
    FIELDS.map(|label| format!("{:_<FIELD_WIDTH$}", format!("{label} ")))
}

/// What the student must do, in sentences.
pub fn instructions(heading: &Heading) -> Vec<String> {
    let mut blank = Vec::new();
    let mut has_given_column = false;
    for (index, column) in heading.columns.iter().enumerate() {
        if heading.blank.contains(&index) {
            blank.push(column.name);
        } else if column.name != Column::ROW.name {
            has_given_column = true;
        }
    }
    let task = match &blank[..] {
        _ if !has_given_column => "Complete the table.".to_owned(),
        [column] => format!("Fill in the {column} column."),
        columns => format!("Fill in the {} columns.", listed(columns, "and")),
    };
    let mut sentences = vec![task];
    sentences.extend(heading.instructions.iter().cloned());
    if has_spare_rows(heading) {
        sentences.push("You will not need every row.".into());
    }
    sentences.push(format!("The question is worth {}.", counted(heading.marks.into(), "mark")));
    sentences
}

/// A worksheet with numbered rows is an excerpt. Its length is part of the question, so it gets no spare
/// rows.
fn has_spare_rows(heading: &Heading) -> bool {
    heading.columns.first().is_some_and(|column| column.name != Column::ROW.name)
}

fn spare_rows(rows: usize) -> usize {
    (rows + FEWEST_SPARE_ROWS).next_multiple_of(ROWS_ROUNDED_TO) - rows
}

/// Gives each empty cell the room of its column's longest answer, and adds spare rows at the end.
/// So neither the height of a row nor the number of rows tells the student anything.
pub struct EvenRows {
    writer: Box<dyn RowWriter>,
    has_spare_rows: bool,
    waiting: Vec<Row>,
    /// For each column, the characters of the longest answer so far.
    longest: Vec<usize>,
    rows: usize,
    last_number: u64,
}

impl EvenRows {
    /// `begin` starts the writer that gets the rows once they are even.
    pub fn begin(
        heading: Heading,
        begin: impl FnOnce(Heading) -> io::Result<Box<dyn RowWriter>>,
    ) -> io::Result<Self> {
        Ok(Self {
            has_spare_rows: has_spare_rows(&heading),
            waiting: Vec::new(),
            longest: vec![0; heading.columns.len()],
            rows: 0,
            last_number: 0,
            writer: begin(heading)?,
        })
    }

    fn pass_on(&mut self, out: &mut dyn Write) -> io::Result<()> {
        for mut row in self.waiting.drain(..) {
            row.hidden_widths.resize(row.cells.len(), 0);
            for ((width, cell), &longest) in row.hidden_widths.iter_mut().zip(&row.cells).zip(&self.longest) {
                if cell.is_empty() {
                    *width = longest;
                }
            }
            self.writer.row(row, out)?;
        }
        Ok(())
    }
}

impl RowWriter for EvenRows {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        for (longest, &width) in self.longest.iter_mut().zip(&row.hidden_widths) {
            *longest = width.max(*longest);
        }
        self.rows += 1;
        self.last_number = row.number;
        self.waiting.push(row);
        if self.waiting.len() == ROWS_AT_A_TIME { self.pass_on(out) } else { Ok(()) }
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        if self.has_spare_rows {
            for number in (self.last_number + 1..).take(spare_rows(self.rows)) {
                let cells = vec![Cell::default(); self.longest.len()];
                self.waiting.push(Row { number, cells, ..Row::default() });
            }
        }
        self.pass_on(out)?;
        self.writer.finish(ending, out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn answers_of_five_lengths_get_sheets_of_one_length() {
        let lengths = Vec::from_iter((18..=24).map(|rows| rows + spare_rows(rows)));
        assert_eq!(lengths, [20, 25, 25, 25, 25, 25, 30]);
    }
}
