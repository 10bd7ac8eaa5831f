//! A written table, with its columns put in the order of one machine's.

use std::rc::Rc;

use crate::machine::Kind;
use crate::marking::cache::{Cache, Label};
use crate::marking::cells::WrittenCell;
use crate::marking::key::Key;
use crate::marking::parts::columns::{Content, Names};
use crate::marking::parts::{Columns, Table, WrittenRow};
use crate::marking::values::{is_blank, is_ditto, plain};

pub struct Row {
    pub line: usize,
    pub starts_piece: bool,
    /// `None` if the table has no column of rules.
    pub label: Option<Rc<Label>>,
    /// One for each of the machine's columns. `None` if the table lacks that column.
    pub cells: Vec<Option<Rc<WrittenCell>>>,
}

pub struct Written {
    pub rows: Vec<Row>,
    /// For RULE and each of the machine's columns, whether the table has it with anything in it.
    pub has_column: Vec<bool>,
    /// Each with its position from 1, and its heading.
    pub unknown_columns: Vec<(usize, String)>,
    pub skipped_columns: Vec<String>,
}

fn text_at(row: &WrittenRow, position: usize) -> &str {
    row.cells.get(position).map_or("", String::as_str)
}

/// What each of a table's columns holds, if it is a table of this machine.
fn contents(table: &Table, kind: &Kind) -> Option<Vec<Content>> {
    let mut contents = match &table.columns {
        Columns::Headed(headings) => Names::of_trace(kind).contents(headings),
        Columns::Last(count) => (kind.columns.len().checked_sub(*count)?..kind.columns.len())
            .map(|at| Content::Own(at + 1))
            .collect(),
    };
    let certain = || table.rows.iter().filter(|row| row.is_certain);
    contents.resize(
        certain().map(|row| row.cells.len()).max().unwrap_or(0).max(contents.len()),
        Content::Unknown,
    );
    for position in 0..contents.len() {
        let cells = || certain().map(|row| text_at(row, position)).filter(|text| !text.is_empty());
        let numbers = || {
            cells().map(|text| plain(text).trim_matches(|c: char| !c.is_ascii_digit()).parse::<u64>().ok())
        };
        let counts_rows =
            || numbers().all(|number| number.is_some()) && numbers().is_sorted_by(|one, next| one < next);
        contents[position] = match contents[position] {
            Content::Unknown
                if cells().next().is_none() || position == 0 && cells().count() > 1 && counts_rows() =>
            {
                Content::RowNumbers
            }
            // A column `Step` may have the rules.
            Content::RowNumbers if !counts_rows() && !contents.contains(&Content::Own(0)) => Content::Own(0),
            content => content,
        };
    }
    Some(contents)
}

impl Written {
    pub fn new(table: &Table, key: &Key, cache: &mut Cache) -> Option<Self> {
        let kind = key.job.kind;
        let contents = contents(table, kind)?;

        let positions: Vec<Option<usize>> = (0..=kind.columns.len())
            .map(|own| contents.iter().position(|content| *content == Content::Own(own)))
            .collect();
        let mut rows: Vec<Row> = Vec::new();
        let last_certain = table.rows.iter().rposition(|row| row.is_certain).unwrap_or(0);
        let mut starts_piece = false;
        for (index, written) in table.rows.iter().enumerate() {
            starts_piece |= written.starts_piece;
            let row = Row { starts_piece, ..Row::new(written, &positions, rows.last(), cache) };
            let filled = written.cells.iter().filter(|cell| !cell.is_empty()).count();
            let is_between_rows =
                index < last_certain && filled > 1 && written.cells.len() + 1 >= contents.len();
            if written.is_certain || is_between_rows || row.is_mostly_understood(key) {
                rows.push(row);
                starts_piece = false;
            }
        }
        let is_filled = |text: &str| !text.is_empty() && (text == "-" || !is_blank(text));
        let has_column: Vec<bool> = (0..positions.len())
            .map(|own| rows.iter().any(|row| row.text(own).is_some_and(is_filled)))
            .collect();
        for row in &mut rows {
            row.label.take_if(|_| !has_column[0]);
            row.cells.iter_mut().zip(&has_column[1..]).for_each(|(cell, has)| drop(cell.take_if(|_| !has)));
        }
        let heading = |position: usize| match &table.columns {
            Columns::Headed(headings) => headings.get(position).cloned().unwrap_or_default(),
            Columns::Last(_) => String::new(),
        };
        let with = |wanted: Content| {
            contents
                .iter()
                .enumerate()
                .filter(move |(_, content)| **content == wanted)
                .map(|(position, _)| position)
        };
        Some(Self {
            rows,
            has_column,
            unknown_columns: with(Content::Unknown)
                .map(|position| (position + 1, heading(position)))
                .collect(),
            skipped_columns: with(Content::Commentary).map(heading).collect(),
        })
    }
}

impl Row {
    /// A ditto mark stands for the cell above. A row of nothing but dots leaves rows out, and is not read.
    fn new(
        written: &WrittenRow,
        positions: &[Option<usize>],
        above: Option<&Self>,
        cache: &mut Cache,
    ) -> Self {
        let is_repeat = |text: &str| {
            !text.is_empty() && text.len() < 16 && !text.contains(char::is_numeric) && is_ditto(&plain(text))
        };
        let above = above.filter(|_| !written.cells.iter().all(|cell| cell.is_empty() || is_repeat(cell)));
        let label = positions[0].map(|position| text_at(written, position)).map(|text| {
            match above.and_then(|above| above.label.clone()) {
                Some(label) if is_repeat(text) => label,
                _ => cache.label(text),
            }
        });
        let cell = |(column, position): (usize, &Option<usize>)| {
            let text = text_at(written, (*position)?);
            let repeated = above.filter(|_| is_repeat(text)).and_then(|above| above.cells[column].clone());
            repeated.or_else(|| Some(cache.cell(text, column)))
        };
        Self {
            line: written.line,
            starts_piece: false,
            label,
            cells: positions[1..].iter().enumerate().map(cell).collect(),
        }
    }

    /// Here the column of rules is 0.
    pub fn text(&self, column: usize) -> Option<&str> {
        match column.checked_sub(1) {
            None => self.label.as_ref().map(|label| label.text.as_str()),
            Some(column) => self.cells[column].as_ref().map(|cell| cell.text.as_str()),
        }
    }

    /// A sentence may have a rule's word in it, so a label alone is a row only if it is short.
    fn is_mostly_understood(&self, key: &Key) -> bool {
        let is_label = |label: &Label| {
            label.labels.as_ref().is_ok_and(|labels| !labels.has_comment)
                && label.text.split(' ').count() <= 2
        };
        let label = self.label.iter().filter(|label| !label.text.is_empty()).map(|label| is_label(label));
        let cells = self
            .cells
            .iter()
            .flatten()
            .filter(|cell| !cell.text.is_empty())
            .map(|cell| cell.is_understood(key));
        label.chain(cells).map(|is_understood| if is_understood { 1 } else { -1 }).sum::<i32>() > 0
    }
}
