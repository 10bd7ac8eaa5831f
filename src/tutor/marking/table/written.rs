//! An answer's rows, read as the rows of one machine.

use std::collections::HashSet;

use crate::tutor::marking::answer::{Answer, Record};
use crate::tutor::marking::judge::{Judge, WrittenCell};
use crate::tutor::marking::meaning::{Meaning, Series, Shape};
use crate::tutor::marking::notation::Family;
use crate::tutor::marking::notation::label::{self, Label};
use crate::tutor::marking::task::{is_definition, name_defined_by};

use super::columns::Columns;
use super::key::Key;
use crate::trace::notation::Index;

const DITTOS: [&str; 8] = ["\"", "〃", "”", "same", "ditto", "unchanged", "as above", "same as above"];

#[derive(Clone)]
pub struct WrittenRow {
    pub line: usize,
    pub label: String,
    /// One for each step that the row stands for. `None` if they could not be read.
    pub labels: Option<Vec<Label>>,
    /// One for each of the machine's columns. `None` if the answer does not have it.
    pub cells: Vec<Option<WrittenCell>>,
    /// What stands to the right of the last column.
    pub surplus: Option<String>,
}

impl WrittenRow {
    pub fn read(record: &Record, columns: &Columns, judge: &Judge) -> Self {
        let label = columns.rule.map(|at| record.cell(at));
        let surplus = record.cells.iter().skip(columns.count).find(|cell| !cell.trim().is_empty());
        let cell = |(column, at): (usize, &Option<usize>)| at.map(|at| judge.read(column, record.cell(at)));
        Self {
            line: record.line,
            label: label.map_or_else(String::new, str::to_owned),
            labels: label.map_or(Some(vec![Label::Unstated]), |label| label::read(label, judge.kind)),
            cells: columns.state.iter().enumerate().map(cell).collect(),
            surplus: surplus.cloned(),
        }
    }

    pub fn span(&self) -> usize {
        self.labels.as_ref().map_or(1, Vec::len)
    }

    /// With the index of each among the machine's columns.
    pub fn cells(&self) -> impl Iterator<Item = (usize, &WrittenCell)> {
        self.cells.iter().enumerate().filter_map(|(column, cell)| Some((column, cell.as_ref()?)))
    }

    pub fn meaning(&self, column: usize) -> Option<&Meaning> {
        self.cells[column].as_ref()?.meaning.as_ref().ok()
    }

    pub fn items(&self, column: usize) -> Option<&[Meaning]> {
        self.meaning(column)?.readings().iter().find_map(|reading| reading.parts_of(Shape::Sequence))
    }

    /// It has only a word such as `end`, or dashes.
    fn says_nothing(&self) -> bool {
        let is_blank = |cell: &WrittenCell| cell.text.chars().all(|c| "-–— ".contains(c));
        matches!(self.labels.as_deref(), Some([Label::Blank | Label::Unstated]))
            && self.cells().all(|(_, cell)| is_blank(cell) && cell.text != "-")
            && self.surplus.is_none()
    }
}

/// Unless the program has a variable of that name.
fn is_ditto(cell: &WrittenCell) -> bool {
    DITTOS.iter().any(|ditto| ditto.eq_ignore_ascii_case(&cell.text))
        && !cell.meaning.as_ref().is_ok_and(|meaning| meaning.stranger().is_none())
}

pub fn rows(answer: &Answer, columns: &Columns, judge: &Judge) -> Vec<WrittenRow> {
    let mut rows: Vec<WrittenRow> = Vec::new();
    for record in &answer.rows {
        let mut row = WrittenRow::read(record, columns, judge);
        for (cell, above) in row.cells.iter_mut().zip(rows.last().iter().flat_map(|above| &above.cells)) {
            if cell.as_ref().is_some_and(is_ditto) {
                cell.clone_from(above);
            }
        }
        if let Some(above) = rows.last().filter(|_| DITTOS.contains(&row.label.as_str())) {
            row.labels.clone_from(&above.labels);
        }
        if !row.says_nothing() {
            rows.push(row);
        }
    }
    rows
}

/// Whether any environment but the first is spelled out in the ENV column.
fn spells_any(rows: &[WrittenRow], column: usize) -> bool {
    let has_bindings =
        |said: &Meaning| said.readings()[0].parts_of(Shape::Definition).is_some_and(|parts| parts.len() > 2);
    rows.iter().any(|row| row.items(column).is_none_or(|said| said.iter().any(has_bindings)))
}

/// A new environment need not be spelled out on its first row if that is done somewhere else, or if the
/// column only ever names environments. Returns whether it is such a column.
pub fn excuse_environments(rows: &mut [WrittenRow], elsewhere: &[Meaning], key: &Key) -> bool {
    let Some(column) =
        key.judge.column_called("ENV").filter(|&column| rows.iter().all(|row| row.cells[column].is_some()))
    else {
        return false;
    };
    let has_only_names = !spells_any(rows, column) && elsewhere.is_empty();
    let said = rows.iter().filter_map(|row| row.items(column)).flatten().chain(elsewhere);
    let spelled: HashSet<_> = said.filter_map(name_defined_by).collect();
    let mut follows_nameless = false;
    for row in rows {
        // The environment that a row opens is the newest that it names, in whatever column.
        let mut newest = None;
        for other in 0..row.cells.len() {
            // The CSE machine's markers settle it.
            let is_settled = other == column && newest.is_some() && key.judge.reader.family == Family::Items;
            let Some(meaning) = row.meaning(other).filter(|_| !is_settled) else { continue };
            meaning.visit(&mut |part| {
                if let Some(index) = part.index_in(Series::Environment) {
                    newest = newest.max(Some(index.number).filter(|_| !index.primed));
                }
            });
        }
        let said = row.items(column).unwrap_or_default();
        let is_named = !said.is_empty();
        let has_nameless = said.iter().any(|said| is_definition(said) && name_defined_by(said).is_none());
        let is_spelled = newest.is_some_and(|number| spelled.contains(&Index::plain(number)));
        if let Some(cell) = &mut row.cells[column] {
            cell.is_excused = is_spelled || has_only_names && is_named || follows_nameless;
        }
        follows_nameless = has_nameless;
    }
    has_only_names && key.states.iter().skip(1).any(|state| state.row.opens_environment)
}
