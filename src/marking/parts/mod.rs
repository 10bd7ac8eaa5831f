//! The second stage: finds the tables, trees, control structures, environments and results among a file's
//! lines.

pub mod columns;
mod grids;
mod lines;
mod lists;
mod scanner;
mod statements;
mod states;
pub mod trees;

use std::ops::Range;

pub use lines::{is_drawing, is_heading};
pub use statements::Statement;

use super::blocks::{Document, Line};
use crate::machine::Kind;
use crate::source::Result;
use crate::trace::notation::Index;
use columns::Names;
use trees::WrittenTree;

#[derive(Default)]
pub struct Parts {
    pub tables: Vec<Table>,
    pub trees: Vec<WrittenTree>,
    pub structures: Vec<Structure>,
    /// Each with its line.
    pub environments: Vec<(usize, String)>,
    statements: Vec<Statement>,
    /// The lines of all headings, and of those that start a question.
    headings: Vec<usize>,
    questions: Vec<usize>,
    /// The lines that are none of these.
    prose: Vec<usize>,
    /// The lines of δs or states that end in a comment.
    pub commented: Vec<usize>,
    /// The file starts with a line of headings that are not known.
    pub has_unknown_table: bool,
}

/// All the pieces of a file that have the same headings.
pub struct Table {
    pub line: usize,
    /// The text of its header, or of its first row.
    pub first_line: String,
    pub columns: Columns,
    pub rows: Vec<WrittenRow>,
    /// More of its headings are those of `env --as-table` than of any machine.
    pub is_of_environments: bool,
}

#[derive(Clone, PartialEq)]
pub enum Columns {
    Headed(Vec<String>),
    /// With no header, the cells are the machine's last so many columns.
    Last(usize),
}

#[derive(Default)]
pub struct WrittenRow {
    pub line: usize,
    pub cells: Vec<String>,
    /// The line of the header that it stands under.
    pub piece: usize,
    /// By its shape and its place it is a row. Any other line is a row only if it is understood.
    pub is_certain: bool,
}

/// `δ₁ = - x 1`.
pub struct Structure {
    pub line: usize,
    pub index: Index,
    pub items: String,
}

impl Parts {
    pub fn of(document: &Document) -> Result<Self> {
        scanner::scan(&document.lines)
    }

    pub fn traces(&self) -> impl Iterator<Item = &Table> {
        self.tables.iter().filter(|table| !table.is_of_environments)
    }

    /// Whether some table has several columns.
    pub fn has_grid(&self) -> bool {
        self.tables.iter().any(|table| table.width() > 1 && table.certain_lines().next().is_some())
    }

    /// The line on which each part, row or piece of prose starts.
    pub fn starts(&self) -> impl Iterator<Item = usize> {
        let rows = self.tables.iter().flat_map(|table| &table.rows).map(|row| row.line);
        rows.chain(self.trees.iter().map(|tree| tree.lines[0]))
            .chain(self.structures.iter().map(|structure| structure.line))
            .chain(self.environments.iter().map(|(line, _)| *line))
            .chain(self.statements.iter().map(|statement| statement.line))
            .chain(self.prose.iter().copied())
    }

    /// The lines round some rows that belong to the same question. They end at another question's heading or
    /// rows.
    pub fn section(&self, rows: Range<usize>) -> Range<usize> {
        let other_rows = || self.traces().flat_map(Table::certain_lines);
        let start =
            self.questions.iter().copied().chain(other_rows()).filter(|&line| line < rows.start).max();
        let end = self.questions.iter().copied().find(|&line| line >= rows.end).unwrap_or(usize::MAX);
        // What stands between two tables is taken to be above the second.
        let has_next_table = other_rows().any(|line| (rows.end..end).contains(&line));
        start.unwrap_or(0)..if has_next_table { rows.end } else { end }
    }

    pub fn structures_in(&self, lines: &Range<usize>) -> Vec<&Structure> {
        self.structures.iter().filter(|structure| lines.contains(&structure.line)).collect()
    }

    /// Those in this row or below it, up to the next heading or row.
    pub fn statements_below(&self, row: usize) -> impl Iterator<Item = &Statement> {
        let later = self.headings.iter().copied().chain(self.tables.iter().flat_map(Table::certain_lines));
        let end = later.filter(|&line| line > row).min().unwrap_or(usize::MAX);
        self.statements.iter().filter(move |statement| (row..end).contains(&statement.line))
    }
}

impl Table {
    fn new(line: &Line, columns: Columns) -> Self {
        let own = Names::of_environments().count_in(&columns);
        let is_of_environments = Kind::all().all(|kind| own > Names::of_trace(kind).count_in(&columns));
        Self { line: line.number, first_line: line.text(), columns, rows: Vec::new(), is_of_environments }
    }

    pub fn headings(&self) -> &[String] {
        if let Columns::Headed(headings) = &self.columns { headings } else { &[] }
    }

    pub fn width(&self) -> usize {
        match &self.columns {
            Columns::Headed(headings) => {
                headings.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1)
            }
            Columns::Last(count) => *count,
        }
    }

    fn certain_lines(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().filter(|row| row.is_certain).map(|row| row.line)
    }
}

impl WrittenRow {
    pub fn cell(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", String::as_str)
    }

    /// How many of its cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

#[cfg(test)]
mod tests;
