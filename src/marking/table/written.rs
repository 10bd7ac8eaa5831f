//! A written table, with its columns put in the order of one machine's.

use std::rc::Rc;

use crate::marking::judge::Judge;
use crate::marking::key::RULE;
use crate::marking::parts::columns::{Layout, Names};
use crate::marking::parts::{Columns, Table, WrittenRow};
use crate::marking::question::Question;
use crate::marking::values::{WrittenCell, is_ditto};

pub struct Row {
    pub line: usize,
    /// A header stands above it.
    pub starts_piece: bool,
    /// One for RULE, and one for each of the machine's columns. `None` if the table lacks that column.
    pub cells: Vec<Option<Rc<WrittenCell>>>,
}

pub struct Written {
    pub layout: Layout,
    pub rows: Vec<Row>,
    /// For each column, whether it must be filled in.
    pub required: Vec<bool>,
}

impl Written {
    /// `None` if the table cannot be one of the judge's machine.
    pub fn new(table: &Table, judge: &Judge, question: &Question) -> Option<Self> {
        let kind = judge.key.job.kind;
        let mut layout = Names::of_trace(kind).layout(table)?;
        let cells = |written: &WrittenRow, layout: &Layout| {
            let cell = |(column, position): (usize, &Option<usize>)| {
                Some(question.cell(written.cell((*position)?), column, &judge.key))
            };
            Vec::from_iter(layout.positions.iter().enumerate().map(cell))
        };
        let last_certain = table.rows.iter().rfind(|row| row.is_certain).map_or(0, |row| row.line);
        let is_row = |row: &&WrittenRow| {
            let is_between_rows =
                row.line < last_certain && row.filled() > 1 && row.cells.len() + 1 >= table.width();
            let has_cells = row.cells.len() > 1 || table.width() == 1;
            row.is_certain
                || is_between_rows
                || has_cells && is_mostly_understood(&cells(row, &layout), judge)
        };
        let written_rows = Vec::from_iter(table.rows.iter().filter(is_row));
        layout.forget_empty_columns(&written_rows);
        let mut rows: Vec<Row> = Vec::new();
        for (at, written) in written_rows.iter().enumerate() {
            let starts_piece = at == 0 || written_rows[at - 1].piece != written.piece;
            rows.push(Row { line: written.line, starts_piece, cells: cells(written, &layout) });
            if let [.., above, row] = &mut rows[..] {
                row.resolve_dittos(above);
            }
        }
        // A trace with no header has no place for its first columns, so those cannot be required.
        let first =
            if let Columns::Last(count) = table.columns { layout.positions.len() - count } else { RULE };
        let is_required =
            |(column, name): (usize, &str)| column >= first && question.required.contains(&name);
        Some(Self { layout, rows, required: kind.column_names().enumerate().map(is_required).collect() })
    }

    pub fn has_column(&self, column: usize) -> bool {
        self.layout.positions[column].is_some()
    }
}

impl Row {
    /// A ditto mark stands for the cell above. But a row of nothing but dots leaves rows out, and is not read.
    fn resolve_dittos(&mut self, above: &Self) {
        if self.cells.iter().flatten().all(|cell| cell.text.is_empty() || is_ditto(&cell.text)) {
            return;
        }
        for (cell, above) in self.cells.iter_mut().zip(&above.cells) {
            if cell.as_ref().is_some_and(|cell| is_ditto(&cell.text)) {
                cell.clone_from(above);
            }
        }
    }

    pub fn text(&self) -> String {
        let texts = self.cells.iter().flatten().map(|cell| cell.text.as_str());
        Vec::from_iter(texts.filter(|text| !text.is_empty())).join(" | ")
    }
}

/// A sentence may have a rule's word in it, so a label counts only if it is short.
fn is_mostly_understood(cells: &[Option<Rc<WrittenCell>>], judge: &Judge) -> bool {
    let is_understood = |(column, cell): &(usize, &WrittenCell)| match *column {
        RULE => cell.labels().is_ok_and(|labels| !labels.has_comment) && cell.text.split(' ').count() <= 2,
        _ => judge.understand(cell).is_ok(),
    };
    let present = cells.iter().enumerate().filter_map(|(column, cell)| Some((column, cell.as_deref()?)));
    let (understood, others): (Vec<_>, Vec<_>) =
        present.filter(|(_, cell)| !cell.text.is_empty()).partition(is_understood);
    understood.len() > others.len()
}
