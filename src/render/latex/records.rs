//! A table's rows as measured cells.

use super::columns::{ColumnNeeds, NARROW};
use super::pieces::TextStyle;
use super::text::Text;
use crate::render::Heading;
use crate::trace::{Align, Layout, Row};

/// The ems that a pen needs for one character.
const HANDWRITING: f64 = 0.62;
/// The narrowest cell to write in, and the narrowest of all, which holds `CONTINUED`. Both are in ems.
const LEAST_WRITING_ROOM: f64 = 3.0;
const LEAST_COLUMN: f64 = 1.2;
/// The indent for each level of an outline, and the greatest indent of all. Both are in ems.
const INDENT: f64 = 1.1;
const WIDEST_INDENT: f64 = 7.0;

#[derive(Clone, Default)]
pub struct MeasuredCell {
    pub text: Text,
    /// Its indent, in ems.
    pub indent: f64,
    /// If the cell is left for the student, how many ems the answer needs.
    pub writing_room: Option<f64>,
}

impl MeasuredCell {
    pub fn of(text: Text) -> Self {
        Self { text, ..Self::default() }
    }

    pub fn width(&self) -> f64 {
        self.writing_room.unwrap_or_else(|| self.indent + self.text.width())
    }

    fn least_width(&self) -> f64 {
        if self.writing_room.is_some() { LEAST_WRITING_ROOM } else { self.indent + self.text.least_width() }
    }
}

/// One row of the trace, as one or more rows of a `tabular`.
pub type Record = Vec<Vec<MeasuredCell>>;

pub struct Records {
    pub header: Vec<MeasuredCell>,
    pub aligns: Vec<Align>,
    pub records: Vec<Record>,
}

impl Records {
    pub fn side_by_side(heading: &Heading, rows: &[Row], text_style: TextStyle) -> Self {
        let entries = |row: &Row| {
            let mut entries: Vec<MeasuredCell> =
                heading.cells(row).map(|cell| MeasuredCell::of(Text::of(cell, text_style))).collect();
            for &column in heading.blank.iter().filter(|&&column| row.cells[column].is_empty()) {
                entries[column].writing_room = Some(row.hidden_widths[column] as f64 * HANDWRITING);
            }
            entries
        };
        let mut lines: Vec<Vec<MeasuredCell>> = rows.iter().map(entries).collect();
        if let Layout::Outline { .. } = heading.layout
            && let Some(depth_column) = heading.column_names().position(|name| name == "DEPTH")
        {
            for (line, indent) in lines.iter_mut().zip(indents(rows, depth_column)) {
                line[depth_column + 1].indent = indent;
            }
        }
        Self {
            header: heading.column_names().map(|name| MeasuredCell::of(Text::header(name))).collect(),
            aligns: heading.aligns().collect(),
            records: lines.into_iter().map(|line| vec![line]).collect(),
        }
    }

    pub fn needs(&self) -> Vec<ColumnNeeds> {
        let column_needs = |(column, header): (usize, &MeasuredCell)| {
            let entries = || self.records.iter().flatten().map(|line| &line[column]);
            let cells: Vec<f64> = entries().map(MeasuredCell::width).collect();
            let least = entries().chain([header]).map(MeasuredCell::least_width).fold(LEAST_COLUMN, f64::max);
            ColumnNeeds {
                least,
                wanted: cells.iter().copied().fold(header.width().max(least), f64::max),
                cells,
                stretches: entries().filter_map(|entry| entry.writing_room).any(|room| room > NARROW),
            }
        };
        self.header.iter().enumerate().map(column_needs).collect()
    }
}

/// The indent of each row of an outline, in ems. A deep outline has smaller steps, so that every level shows.
fn indents(rows: &[Row], depth_column: usize) -> Vec<f64> {
    let depth = |row: &Row| row.cells[depth_column].text().parse().unwrap_or(0.0);
    let deepest = rows.iter().map(depth).fold(1.0, f64::max);
    let step = INDENT.min(WIDEST_INDENT / deepest);
    rows.iter().map(|row| depth(row) * step).collect()
}
