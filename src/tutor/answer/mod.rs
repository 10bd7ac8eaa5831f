//! Finds the table in a file that someone wrote, whatever they wrote it with.

mod aligned;
mod outline;
mod separated;

use crate::machine::{MACHINES, Strategy};
use crate::source::{Diagnostic, Result};

/// Columns that say nothing about the state.
const IGNORED: [&str; 12] =
    ["", "#", "no", "nr", "n", "row", "step", "why", "comment", "comments", "note", "notes"];
const SYNONYMS: [(&str, &[&str]); 6] = [
    ("RULE", &["rules", "rule no", "rule #", "rule applied"]),
    ("CONTROL", &["c", "ctrl"]),
    ("STACK", &["s"]),
    ("ENV", &["e", "environment", "environments"]),
    ("DUMP", &["d"]),
    ("CONTINUATION", &["k"]),
];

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
        let headers = lines.iter().enumerate().filter_map(|(index, line)| Header::of(index, line));
        let header = headers.min_by_key(|header| std::cmp::Reverse(header.known()));
        let mut answer = match header {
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

struct Header {
    index: usize,
    separator: char,
    columns: Vec<Option<&'static str>>,
}

impl Header {
    fn of(index: usize, line: &str) -> Option<Self> {
        let separator = ['│', '|', '\t', ';', ',']
            .into_iter()
            .find(|&separator| line.trim().contains(separator) || separator == '\t' && line.contains('\t'));
        let fields: Vec<&str> = separator
            .map_or_else(|| line.split_whitespace().collect(), |separator| line.split(separator).collect());
        let header = Self {
            index,
            separator: separator.unwrap_or(' '),
            columns: fields.iter().map(|field| column_named(field)).collect(),
        };
        let strangers =
            fields.iter().filter(|field| !IGNORED.contains(&bare(field).as_str())).count() - header.known();
        // A single letter is a column's name only among others.
        let is_telling = header.known() > 2
            || fields.iter().any(|field| bare(field).len() > 1 && column_named(field).is_some());
        (is_telling && (strangers == 0 || separator.is_some() && header.known() > strangers))
            .then_some(header)
    }

    fn known(&self) -> usize {
        self.columns.iter().flatten().count()
    }
}

fn bare(field: &str) -> String {
    field.trim_matches(|c: char| c.is_whitespace() || "*`\"_:.\u{FEFF}".contains(c)).to_lowercase()
}

fn column_named(field: &str) -> Option<&'static str> {
    let field = bare(field);
    let mut names = MACHINES.iter().flat_map(|kind| kind.columns).map(|column| column.name).chain(["RULE"]);
    let synonym = || SYNONYMS.iter().find(|known| known.1.contains(&field.as_str())).map(|known| known.0);
    names.find(|name| name.eq_ignore_ascii_case(&field)).or_else(synonym)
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
