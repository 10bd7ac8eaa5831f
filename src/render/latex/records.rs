//! A table's rows as measured cells.

use super::columns::Demand;
use super::pieces::Setting;
use super::text::Text;
use crate::render::Heading;
use crate::trace::{Align, Layout, Row};

/// The ems that a pen needs for one character.
const HANDWRITING: f64 = 0.7;
/// In ems: the narrowest cell to write in, and the narrowest of all, which holds `CONTINUED`.
const LEAST_WRITING_ROOM: f64 = 3.0;
const LEAST_COLUMN: f64 = 1.2;
/// In ems, for each level of an outline.
const INDENT: f64 = 0.7;
const MOST_INDENTS: u8 = 4;

#[derive(Clone, Default)]
pub struct Entry {
    pub text: Text,
    /// In ems.
    pub indent: f64,
    /// If the cell is left for the student, how many ems the answer needs.
    pub writing_room: Option<f64>,
}

impl Entry {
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
pub type Record = Vec<Vec<Entry>>;

pub struct Records {
    pub header: Vec<Entry>,
    pub aligns: Vec<Align>,
    pub records: Vec<Record>,
}

impl Records {
    pub fn side_by_side(heading: &Heading, rows: &[Row], setting: Setting) -> Self {
        let is_outline = matches!(heading.layout, Layout::Outline { .. });
        let depth_column = heading.column_names().position(|name| is_outline && name == "DEPTH");
        let record = |row: &Row| {
            let mut entries: Vec<Entry> =
                heading.cells(row).map(|cell| Entry::of(Text::of(cell, setting))).collect();
            for &column in heading.blank.iter().filter(|&&column| row.cells[column].is_empty()) {
                entries[column].writing_room = Some(row.hidden_widths[column] as f64 * HANDWRITING);
            }
            if let Some(column) = depth_column
                && let Ok(depth) = row.cells[column].text().parse::<f64>()
            {
                entries[column + 1].indent = depth.min(MOST_INDENTS.into()) * INDENT;
            }
            vec![entries]
        };
        let aligns = heading.columns.iter().map(|column| column.align);
        Self {
            header: heading.column_names().map(|name| Entry::of(Text::header(name))).collect(),
            aligns: aligns.chain(heading.explained.then_some(Align::Left)).collect(),
            records: rows.iter().map(record).collect(),
        }
    }

    pub fn demands(&self) -> Vec<Demand> {
        let demand = |(column, header): (usize, &Entry)| {
            let entries = || self.records.iter().flatten().map(|line| &line[column]);
            let widths: Vec<f64> = entries().map(Entry::width).filter(|&width| width > 0.0).collect();
            let cubes: f64 = widths.iter().map(|width| width.powi(3)).sum();
            Demand {
                least: entries().chain([header]).map(Entry::least_width).fold(LEAST_COLUMN, f64::max),
                wanted: widths.iter().copied().fold(header.width(), f64::max),
                usual: (cubes / widths.len().max(1) as f64).cbrt(),
            }
        };
        self.header.iter().enumerate().map(demand).collect()
    }
}
