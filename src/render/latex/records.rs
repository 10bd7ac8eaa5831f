//! A table's rows as measured cells: side by side, or stacked where a line is too short for that.

use super::pieces::Setting;
use super::text::Text;
use crate::render::Heading;
use crate::trace::{Align, Layout, Row};

/// The ems that a pen needs for one character.
const HANDWRITING: f64 = 0.7;
/// In ems, for each level of an outline.
const INDENT: f64 = 0.7;
const MOST_INDENTS: u8 = 4;
/// In ems. The first columns stay beside a stack if each is this narrow.
const WIDEST_BESIDE_A_STACK: f64 = 6.5;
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

    /// Each cell on a line of its own, after its column's initial. `None` if there is nothing to stack.
    pub fn stacked(&self, names: &[&str]) -> Option<Self> {
        let is_narrow = |column: &usize| {
            self.records.iter().all(|record| record[0][*column].text.width() <= WIDEST_BESIDE_A_STACK)
        };
        let beside = (0..MOST_BESIDE_A_STACK.min(names.len()))
            .take_while(|column| {
                is_narrow(column) && (*column == 0 || self.is_one_word(*column) || names[0] == "ROW")
            })
            .count();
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

    /// As a depth is, and no stack or term.
    fn is_one_word(&self, column: usize) -> bool {
        self.records
            .iter()
            .map(|record| &record[0][column])
            .all(|entry| entry.width() <= WIDEST_BESIDE_A_STACK / 2.0)
    }
}
