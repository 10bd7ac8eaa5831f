//! Collects text into lines and grids. Every kind of file with markup is written onto a page.

use std::mem;

use super::{Content, Document, Line};
use crate::source::markup::not_text;
use crate::source::{Diagnostic, MAX_SOURCE_BYTES, Result};

/// No table that is marked is wider, so a cell that spans more columns is cut to this.
const MOST_COLUMNS: usize = 256;

#[derive(Default)]
pub struct Page {
    /// The line of the file that is being read. If it is `None`, each line or row gets the next number.
    pub source_line: Option<usize>,
    pub sheet_names: Vec<String>,
    lines: Vec<Line>,
    /// The text of the line or the cell that is not yet ended, and the number at which it began.
    text: String,
    began: Option<usize>,
    /// The innermost is last.
    tables: Vec<Table>,
    last_number: usize,
    bytes: usize,
}

#[derive(Default)]
struct Table {
    /// What the cell around it held so far.
    text_before: String,
    rows: Vec<(usize, Vec<String>)>,
    cells: Vec<String>,
    /// For each column, how many more rows a merged cell spans, and its text.
    merged: Vec<(usize, String)>,
    /// How many rows and columns the open cell spans.
    span: (usize, usize),
}

/// How a run of text is set.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub is_struck: bool,
    pub is_hidden: bool,
    /// `_` for a subscript, or `^` for a superscript.
    pub script: Option<char>,
}

impl Page {
    pub fn write(&mut self, text: &str) {
        if !text.trim().is_empty() && self.began.is_none() {
            self.began = self.source_line;
        }
        self.bytes += text.len();
        if !self.is_full() {
            self.text += text;
        }
    }

    pub fn write_in(&mut self, style: Style, text: &str) {
        match style.script {
            _ if style.is_struck || style.is_hidden => {}
            Some(sign) if !text.trim().is_empty() => {
                // A word processor may cut one script into several runs.
                let opening = format!("{sign}{{");
                let goes_on = self.text.ends_with('}')
                    && self.text.rfind('{').is_some_and(|at| self.text[..=at].ends_with(&opening));
                if goes_on {
                    self.text.pop();
                } else {
                    self.write(&opening);
                }
                self.write(&format!("{}}}{}", text.trim(), &text[text.trim_end().len()..]));
            }
            _ => self.write(text),
        }
    }

    /// `what` is such as "a picture".
    pub fn write_not_text(&mut self, what: &str) {
        self.write(&not_text(what));
    }

    pub fn is_full(&self) -> bool {
        self.bytes > MAX_SOURCE_BYTES
    }

    pub fn is_in_table(&self) -> bool {
        !self.tables.is_empty()
    }

    /// Whether a row has been begun.
    pub fn has_cells(&self) -> bool {
        self.tables.last().is_some_and(|table| !table.cells.is_empty())
    }

    fn take_number(&mut self) -> usize {
        self.last_number += 1;
        self.began.take().or(self.source_line).unwrap_or(self.last_number)
    }

    /// For rows that are empty or hidden.
    pub fn skip_rows(&mut self, count: usize) {
        self.last_number = self.last_number.saturating_add(count).min(u32::MAX as usize);
        for (rows_left, _) in self.tables.last_mut().into_iter().flat_map(|table| &mut table.merged) {
            *rows_left = rows_left.saturating_sub(count);
        }
    }

    /// In a cell, a new line is only a space.
    pub fn end_line(&mut self) {
        if self.is_in_table() {
            return self.write(" ");
        }
        self.bytes += 1;
        let (number, text) = (self.take_number(), mem::take(&mut self.text));
        if !self.is_full() {
            self.lines.push(Line { number, content: Content::Text(text) });
        }
    }

    /// Ends the line only if it has some text.
    pub fn end_paragraph(&mut self) {
        if self.text.trim().is_empty() && !self.is_in_table() { self.text.clear() } else { self.end_line() }
    }

    /// Headings are written as in Markdown.
    pub fn begin_heading(&mut self) {
        self.end_paragraph();
        if !self.is_in_table() {
            self.write("# ");
        }
    }

    pub fn begin_table(&mut self) {
        self.end_paragraph();
        self.tables.push(Table { text_before: mem::take(&mut self.text), ..Table::default() });
    }

    /// A count of 0 leaves that side of the open cell as it is.
    pub fn span(&mut self, rows: usize, columns: usize) {
        if let Some(table) = self.tables.last_mut() {
            table.span = (table.span.0.max(rows), table.span.1.max(columns.min(MOST_COLUMNS)));
        }
    }

    /// Whether a merged cell from a row above takes the place of the next cell.
    pub fn is_covered(&self) -> bool {
        self.tables
            .last()
            .and_then(|table| table.merged.get(table.cells.len()))
            .is_some_and(|cell| cell.0 > 0)
    }

    /// Makes the open cell a part of the one above it.
    pub fn merge_with_above(&mut self) {
        let above = self.tables.last().and_then(|table| table.rows.last()?.1.get(table.cells.len()).cloned());
        self.write(&above.unwrap_or_default());
    }

    pub fn end_cell(&mut self) {
        let Some(table) = self.tables.last_mut() else { return self.write(" ") };
        let (mut text, column) = (mem::take(&mut self.text).trim().to_owned(), table.cells.len());
        let (rows, columns) = mem::take(&mut table.span);
        if column >= MOST_COLUMNS && text.is_empty() || self.bytes > MAX_SOURCE_BYTES {
            return;
        }
        table.merged.resize(table.merged.len().max(column + 1), (0, String::new()));
        match &table.merged[column] {
            (1.., merged) if text.is_empty() => {
                text.clone_from(merged);
                self.bytes += text.len();
            }
            _ => table.merged[column] = (rows, if rows > 1 { text.clone() } else { String::new() }),
        }
        self.bytes += 1;
        table.cells.push(text);
        table.cells.resize(column + columns.max(1), String::new());
    }

    /// The last cell must have been ended.
    pub fn end_row(&mut self) {
        self.bytes += 1;
        let (number, is_full) = (self.take_number(), self.is_full());
        let Some(table) = self.tables.last_mut() else { return };
        let cells = mem::take(&mut table.cells);
        table.merged.iter_mut().for_each(|(rows_left, _)| *rows_left = rows_left.saturating_sub(1));
        if cells.iter().any(|cell| !cell.is_empty()) && !is_full {
            table.rows.push((number, cells));
        }
    }

    /// A table of one column in a cell only breaks the cell's lines. Any other stands by itself.
    pub fn end_table(&mut self) {
        let Some(table) = self.tables.pop() else { return };
        self.text = table.text_before;
        let is_in_cell = self.is_in_table() && table.rows.iter().all(|(_, cells)| cells.len() == 1);
        for (number, cells) in table.rows {
            if is_in_cell {
                self.write(&format!("{} ", cells[0]));
            } else {
                self.lines.push(Line { number, content: Content::Cells(cells) });
            }
        }
    }

    pub fn finish(mut self, name: &str) -> Result<Document> {
        while self.is_in_table() {
            self.end_cell();
            self.end_row();
            self.end_table();
        }
        self.end_paragraph();
        if self.is_full() {
            let megabytes = MAX_SOURCE_BYTES >> 20;
            return Err(Diagnostic::limit(format!(
                "the text of {name} is longer than the limit of {megabytes} MB"
            )));
        }
        Ok(Document { name: name.into(), lines: self.lines, sheet_names: self.sheet_names })
    }
}
