//! A workbook for Excel and LibreOffice. It has one sheet, with no formula and no macro.

mod styles;
mod typing;

use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, IgnoreError, Workbook, Worksheet, XlsxError};

use super::{Ending, Heading, Look, RowWriter, fit, worksheet};
use crate::source::{grouped, printable, with_tabs_expanded};
use crate::trace::{Align, Cell, Role, Row};

/// The name of a sheet that carries an exam question's number is this, and then the number.
/// The name stays when a student saves the workbook under another name or in another format.
const QUESTION_SHEET: &str = "cse question ";

/// The number of the exam question that a sheet with this name carries.
pub fn question_of_sheet(name: &str) -> Option<u64> {
    name.strip_prefix(QUESTION_SHEET)?.parse().ok()
}

/// This is Excel's own limit.
const MOST_CHARACTERS_IN_A_CELL: usize = 32_767;
/// The widest column, in characters. A longer text wraps.
const WIDEST_COLUMN: usize = 60;
/// The characters that are added to a column for its indent, and for capitals in bold.
const PADDING: usize = 5;
/// A table with more characters across than this is printed in landscape.
const WIDEST_UPRIGHT: usize = 110;
/// Typed letters take more room than our signs: `gamma` for `γ`.
const TYPED_PER_SIGN: f64 = 1.5;
/// The least width of a cell that a student types in, in characters.
const NARROWEST_FIELD: usize = 16;
/// A paragraph above the table is broken into rows of so many characters, since cells are never merged.
const LONGEST_LINE: usize = 110;
const A4: u8 = 9;

/// A zip archive cannot be written a row at a time, so the sheet is held until it is finished.
pub struct Xlsx {
    heading: Heading,
    look: Look,
    sheet: Worksheet,
    /// Rows of the sheet count from 0.
    next_row: u32,
    header_row: Option<u32>,
    /// For each column, the characters that its widest cell needs.
    widths: Vec<usize>,
}

impl Xlsx {
    pub fn new(heading: Heading, look: Look) -> Self {
        let widths = heading.column_names().map(str::len).collect();
        Self { heading, look, sheet: Worksheet::new(), next_row: 0, header_row: None, widths }
    }

    /// A table that belongs to no program, such as a sheet of marks, is there to be sorted and summed.
    fn is_data(&self) -> bool {
        self.heading.source.is_none()
    }

    /// A line that has a row to itself. It runs on over the empty cells at its right.
    fn add_line(&mut self, text: &str, style: &Format) -> Result<(), XlsxError> {
        self.sheet.write_string_with_format(self.next_row, 0, text, style)?;
        self.next_row += 1;
        Ok(())
    }

    fn add_paragraph(&mut self, text: &str) -> Result<(), XlsxError> {
        textwrap::wrap(text, LONGEST_LINE).iter().try_for_each(|line| self.add_line(line, &styles::text()))
    }

    /// A label, and beside it a cell to type into.
    fn add_field(&mut self, label: &str) -> Result<(), XlsxError> {
        self.sheet.write_blank(self.next_row, 1, &styles::to_fill_in(styles::text()))?;
        self.widen(0, fit::columns(label));
        self.widen(1, NARROWEST_FIELD);
        self.add_line(label, &styles::text())
    }

    fn add_verbatim(&mut self, text: &str) -> Result<(), XlsxError> {
        text.lines().map(with_tabs_expanded).try_for_each(|line| self.add_line(&line, &styles::code()))
    }

    /// Leaves a row empty, unless the sheet has nothing yet.
    fn add_gap(&mut self) {
        if self.next_row > 0 {
            self.next_row += 1;
        }
    }

    fn widen(&mut self, column: usize, characters: usize) {
        if let Some(width) = self.widths.get_mut(column) {
            *width = characters.max(*width);
        }
    }

    /// Writes everything down to the header. The first row shows which signs a student will have to type.
    fn begin(&mut self, first_row: &[Cell]) -> Result<(), XlsxError> {
        if self.heading.shows_title {
            self.add_line(&self.look.say(&printable(&self.heading.title)), &styles::title())?;
        }
        if self.heading.is_worksheet() {
            worksheet::FIELDS.iter().try_for_each(|label| self.add_field(label))?;
            self.add_gap();
            self.add_paragraph(&self.look.say(&worksheet::instructions(&self.heading).join(" ")))?;
            if !self.look.ascii
                && let Some(advice) = typing::advice(first_row.iter().chain(&self.heading.legend))
            {
                self.add_paragraph(&advice)?;
            }
        }
        if let Some(source) = self.heading.source.clone() {
            self.add_gap();
            self.add_verbatim(&self.look.say_source(&source.text))?;
        }
        self.add_legend()?;
        self.add_header()
    }

    fn add_legend(&mut self) -> Result<(), XlsxError> {
        if !self.heading.legend.is_empty() {
            self.add_gap();
        }
        for line in self.heading.legend.clone() {
            let text = self.look.text(&line);
            if self.heading.is_left_open(&line) {
                self.add_field(text.trim_end())?;
            } else if self.is_data() {
                self.add_paragraph(&text)?;
            } else {
                self.add_line(&text, &styles::text())?;
            }
        }
        Ok(())
    }

    fn add_header(&mut self) -> Result<(), XlsxError> {
        self.add_gap();
        for (column, (name, align)) in (0..).zip(self.heading.column_names().zip(self.heading.aligns())) {
            self.sheet.write_string_with_format(self.next_row, column, name, &styles::header(align))?;
        }
        self.header_row = Some(self.next_row);
        self.next_row += 1;
        Ok(())
    }

    fn add_row(&mut self, row: &Row) -> Result<(), XlsxError> {
        if self.header_row.is_none() {
            self.begin(&row.cells)?;
        }
        let cells = Vec::from_iter(self.heading.cells(row).zip(self.heading.aligns()));
        for (column, (cell, align)) in cells.into_iter().enumerate() {
            let hidden_width = row.hidden_widths.get(column).copied().unwrap_or(0);
            self.widen(column, (hidden_width as f64 * TYPED_PER_SIGN) as usize);
            self.add_cell(column, cell, align)?;
        }
        self.next_row += 1;
        Ok(())
    }

    fn add_cell(&mut self, column: usize, cell: &Cell, align: Align) -> Result<(), XlsxError> {
        let text = self.look.text(cell);
        self.widen(column, fit::columns(&text));
        let is_to_fill_in = self.heading.blank.contains(&column) && cell.is_empty();
        let (row, column) = (self.next_row, column as u16);
        match figure(cell) {
            Some(figure) if self.is_data() => {
                self.sheet.write_number_with_format(row, column, figure, &styles::figure())?
            }
            _ if is_to_fill_in => {
                self.sheet.write_blank(row, column, &styles::to_fill_in(styles::cell(align)))?
            }
            _ => self.sheet.write_string_with_format(row, column, text, &styles::cell(align))?,
        };
        Ok(())
    }

    fn add_ending(&mut self, ending: &Ending) -> Result<(), XlsxError> {
        self.add_gap();
        if let Some(result) = &ending.result {
            self.add_line(&format!("Result: {}", self.look.text(result)), &styles::text())?;
        }
        if let Some(failure) = &ending.failure {
            self.add_line(&format!("Stopped: {}", self.look.say(&printable(failure))), &styles::text())?;
        }
        if !ending.printed.trim().is_empty() {
            self.add_line("Printed:", &styles::text())?;
            self.add_verbatim(&ending.printed)?;
        }
        Ok(())
    }

    /// Sets the columns' widths, and how the sheet scrolls and prints.
    fn lay_out(&mut self) -> Result<(), XlsxError> {
        for (column, (&width, align)) in (0..).zip(self.widths.iter().zip(self.heading.aligns())) {
            self.sheet.set_column_width(column, (width.min(WIDEST_COLUMN) + PADDING) as f64)?;
            if self.heading.is_worksheet() {
                // A student may add rows, and what is typed there must stay text too.
                self.sheet.set_column_format(column, &styles::aligned_text(align))?;
            }
        }
        let header_row = self.header_row.unwrap_or(0);
        if header_row == 0 {
            self.sheet.set_freeze_panes(1, 0)?;
        }
        let last_column = self.widths.len().saturating_sub(1) as u16;
        self.sheet.ignore_error_range(0, 0, self.next_row, last_column, IgnoreError::NumberStoredAsText)?;
        self.sheet.set_repeat_rows(header_row, header_row)?;
        self.sheet.set_paper_size(A4).set_print_fit_to_pages(1, 0);
        if self.widths.iter().sum::<usize>() > WIDEST_UPRIGHT {
            self.sheet.set_landscape();
        }
        if let Some(number) = self.heading.question {
            self.sheet.set_name(format!("{QUESTION_SHEET}{number:02}"))?;
        }
        Ok(())
    }

    fn workbook(&mut self, ending: &Ending) -> Result<Vec<u8>, XlsxError> {
        if self.header_row.is_none() {
            self.begin(&[])?;
        }
        self.add_ending(ending)?;
        self.lay_out()?;
        let mut workbook = Workbook::new();
        // With a fixed date, the same table always gives the same file.
        let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
        workbook.push_worksheet(std::mem::take(&mut self.sheet));
        workbook.save_to_buffer()
    }

    fn explained(&self, error: XlsxError) -> io::Error {
        let cause = match error {
            XlsxError::MaxStringLengthExceeded => format!(
                "row {} of the sheet has a cell of more than {} characters",
                grouped(u64::from(self.next_row) + 1),
                grouped(MOST_CHARACTERS_IN_A_CELL as u64)
            ),
            XlsxError::RowColumnLimitError => "the table has too many rows".to_owned(),
            other => return io::Error::other(other),
        };
        io::Error::other(format!("{cause}, which a workbook cannot hold; TSV and CSV have no such limit"))
    }
}

impl RowWriter for Xlsx {
    fn row(&mut self, row: Row, _: &mut dyn Write) -> io::Result<()> {
        self.add_row(&row).map_err(|error| self.explained(error))
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.workbook(ending).map_err(|error| self.explained(error))?)
    }
}

/// A count or a percentage of our own. What a user wrote stays text, even if it is all digits.
fn figure(cell: &Cell) -> Option<f64> {
    let is_ours = cell.tokens().all(|token| token.role == Role::Prose);
    let is_digits = cell.text().chars().all(|c| c.is_ascii_digit() || c == '.');
    if is_ours && is_digits { cell.text().parse().ok() } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trace::cell;

    #[test]
    fn only_our_own_figures_are_numbers() {
        assert_eq!(figure(&cell!["94.7"]), Some(94.7));
        assert_eq!(figure(&Cell::words("007")), None);
        assert_eq!(figure(&cell!["inf"]), None);
    }
}
