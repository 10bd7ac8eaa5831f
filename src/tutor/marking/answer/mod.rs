//! Finds the table in a file that someone wrote, whatever they wrote it with.

mod aligned;
mod header;
mod outline;
mod separated;

use crate::machine::Strategy;
use crate::source::{Diagnostic, Result};
use header::{Header, bare};

pub struct Answer {
    /// `None` for a column that is ignored.
    pub columns: Vec<Option<&'static str>>,
    pub rows: Vec<WrittenRow>,
    /// An indented L3 trace names its order on every line.
    pub strategy: Option<Strategy>,
}

pub struct WrittenRow {
    /// In the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Answer {
    pub fn read(name: &str, text: &str) -> Result<Self> {
        // A table that was captured from a terminal brings its colours.
        let text = anstream::adapter::strip_str(text).to_string();
        let lines: Vec<&str> = text.lines().collect();
        let mut answer = match Header::find(&lines) {
            Some(header) if header.known() > 1 || !text.contains("-eval[") => {
                let below = &lines[header.index..];
                let end = 1 + below[1..].iter().take_while(|line| !is_footer(line)).count();
                let rows = match header.separator {
                    ' ' => aligned::rows(&below[..end]),
                    '|' | '│' => separated::ruled_rows(&below[..end], header.separator),
                    separator => separated::delimited_rows(&below[..end], separator),
                };
                let in_file = |row: WrittenRow| WrittenRow { line: row.line + header.index, ..row };
                Self {
                    rows: rows.into_iter().map(in_file).collect(),
                    columns: header.columns,
                    strategy: None,
                }
            }
            _ => outline::read(&lines).ok_or_else(|| {
                Diagnostic::usage(format!("{name} has no table that can be read"))
                    .hint("a table starts with a line of column names, such as RULE, CONTROL, STACK, ENV")
            })?,
        };
        let columns = &answer.columns;
        answer.rows.retain(|row| !is_empty(row, columns) && !is_header(row, columns));
        Ok(answer)
    }

    pub fn has(&self, column: &str) -> bool {
        self.columns.contains(&Some(column))
    }

    /// `None` if the answer leaves the column out.
    pub fn cell<'a>(&self, row: &'a WrittenRow, column: &str) -> Option<&'a str> {
        let index = self.columns.iter().position(|&name| name == Some(column))?;
        Some(row.cells.get(index).map_or("", |cell| cell.trim()))
    }
}

fn is_footer(line: &str) -> bool {
    ["result:", "printed:", "stopped:", "… marks", "... marks", "error:"]
        .iter()
        .any(|start| line.get(..start.len()).is_some_and(|written| written.eq_ignore_ascii_case(start)))
}

/// A line that only draws: a rule under the header, a border, or the carets under a redex.
fn is_drawing(line: &str) -> bool {
    let is_drawn =
        |c: char| c.is_whitespace() || "-+:|=^".contains(c) || ('\u{2500}'..='\u{257F}').contains(&c);
    line.chars().all(is_drawn)
        && (line.contains(['^', '─'])
            || line.matches(['-', '=']).count() > 2
            || line.contains(":-")
            || line.contains("|-|"))
}

fn is_empty(row: &WrittenRow, columns: &[Option<&str>]) -> bool {
    row.cells
        .iter()
        .enumerate()
        .all(|(index, cell)| cell.trim().is_empty() || columns.get(index) == Some(&None))
}

fn is_header(row: &WrittenRow, columns: &[Option<&str>]) -> bool {
    let is_name = |(cell, column): (&String, &Option<&str>)| {
        column.is_none_or(|name| name.eq_ignore_ascii_case(&bare(cell)))
    };
    row.cells.len() == columns.len() && row.cells.iter().zip(columns).all(is_name)
}
