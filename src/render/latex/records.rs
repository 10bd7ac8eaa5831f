//! A table's rows as measured cells: side by side, or stacked where a line is too short for that.

use super::columns::{Demand, NARROW};
use super::pieces::Setting;
use super::text::Text;
use crate::render::Heading;
use crate::trace::{Align, Column, Layout, Row};

/// The ems that a pen needs for one character.
const HANDWRITING: f64 = 0.7;
/// In ems: the narrowest cell to write in, and the narrowest of all, which holds `CONTINUED`.
const LEAST_WRITING_ROOM: f64 = 3.0;
const LEAST_COLUMN: f64 = 1.2;
/// In ems, for each level of an outline.
const INDENT: f64 = 0.7;
const MOST_INDENTS: u8 = 4;
const MOST_BESIDE_A_STACK: usize = 2;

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

    /// Each cell on a line of its own, after its column's initial. `None` if there is nothing to stack.
    pub fn stacked(&self, names: &[&str]) -> Option<Self> {
        let beside = self.beside_a_stack(names);
        let names = Some(&names[beside..]).filter(|names| names.len() > 1)?;
        let initials_differ = names
            .iter()
            .enumerate()
            .all(|(at, name)| !names[..at].iter().any(|other| other[..1] == name[..1]));
        let record = |record: &Record| {
            let (first, rest) = record[0].split_at(beside);
            let (mut first, mut lines) = (first.to_vec(), Vec::new());
            for (name, entry) in names.iter().zip(rest) {
                if !entry.text.is_empty() || entry.writing_room.is_some() {
                    let mut line = std::mem::replace(&mut first, vec![Entry::default(); beside]);
                    line.push(Entry::of(Text::header(if initials_differ { &name[..1] } else { name })));
                    line.push(Entry { indent: 0.0, ..entry.clone() });
                    lines.push(line);
                }
            }
            if lines.is_empty() {
                lines.push([first, vec![Entry::default(); 2]].concat());
            }
            lines
        };
        Some(Self {
            header: [&self.header[..beside], &[Entry::default(), Entry::of(Text::header(&names.join(", ")))]]
                .concat(),
            aligns: [&self.aligns[..beside], &[Align::Left; 2]].concat(),
            records: self.records.iter().map(record).collect(),
        })
    }

    /// How many of the first columns stay as they are: a row's number, its rule, a word such as its depth.
    fn beside_a_stack(&self, names: &[&str]) -> usize {
        let stays = |&(column, name): &(usize, &&str)| {
            let widest = if column == 0 { NARROW } else { NARROW / 3.0 };
            *name == Column::RULE.name
                && self.records.iter().all(|record| record[0][column].text.width() <= NARROW)
                || self.records.iter().all(|record| record[0][column].width() <= widest)
        };
        names.iter().enumerate().take(MOST_BESIDE_A_STACK).take_while(stays).count()
    }
}
