//! A table fitted to its paper: the columns' widths, and each row as LaTeX with its height.

use super::columns::{self, Columns, Demand};
use super::paper::Paper;
use super::pieces::Setting;
use super::records::{Entry, Record, Records};
use super::text::Text;
use crate::render::{CONTINUED, Heading, Medium};
use crate::trace::{Align, Row, cell};

/// A row of one line is this many lines tall.
const STRETCH: f64 = 1.15;
/// In lines: a rule, and what a script or an underline may add to a line.
const HAIR: f64 = 0.04;
/// A line of handwriting is this many lines tall.
const HANDWRITTEN_LINE: f64 = 1.9;
/// In ems.
const LEAST_WRITING_ROOM: f64 = 3.0;
/// A table must fit this part of the line, since a fragment's line may be shorter than we count on.
const SAFE_PART: f64 = 0.92;
/// A page of our own is turned for a table that wants this many times its width.
const TURNED_FROM: f64 = 1.35;

/// Rows of a `tabular` that stay together.
pub struct Band {
    /// Which of the table's rows it shows, or shows part of.
    pub row: usize,
    lines: Vec<Vec<(String, String)>>,
    /// In lines.
    pub height: f64,
    is_ruled_off: bool,
}

impl Band {
    /// `show` may wrap each cell's content in a command.
    pub fn latex_with(&self, show: impl Fn(&str) -> String) -> String {
        let line = |cells: &Vec<(String, String)>| {
            let cell = |(alignment, content): &(String, String)| match content.is_empty() {
                true => String::new(),
                false => format!("{alignment} {}", show(content)),
            };
            cells.iter().map(cell).collect::<Vec<_>>().join(" & ") + " \\tabularnewline"
        };
        let lines: Vec<String> = self.lines.iter().map(line).collect();
        lines.join("\n") + if self.is_ruled_off { r"\hline" } else { "" }
    }

    pub fn latex(&self) -> String {
        self.latex_with(str::to_owned)
    }
}

pub struct Grid {
    pub paper: Paper,
    records: Records,
    columns: Columns,
    is_worksheet: bool,
    /// Rules between the cells show where a row of several lines ends.
    pub is_ruled: bool,
}

impl Grid {
    /// The paper that a table wants: turned if it is very wide, and in smaller type if it must be broken.
    pub fn paper_for(heading: &Heading, rows: &[Row], setting: Setting, paper: Paper) -> Paper {
        let demands = demands(&Records::side_by_side(heading, rows, setting));
        let wanted = Columns::share(demands, paper.width()).wanted_width();
        match paper.medium {
            Medium::Page if wanted > TURNED_FROM * paper.width() && !heading.is_chapter => paper.turned(),
            Medium::Column | Medium::Slides if wanted > paper.width() => paper.in_smaller_type(),
            _ => paper,
        }
    }

    /// Side by side, unless that does not fit, or is taller than stacked where room is scarce.
    pub fn new(heading: &Heading, rows: &[Row], setting: Setting, paper: Paper) -> Self {
        let fitted = |records| Self::fitted(records, heading.is_worksheet(), paper);
        let beside = fitted(Records::side_by_side(heading, rows, setting));
        let is_cramped = beside.columns.least_width() > SAFE_PART * paper.width();
        if !is_cramped && paper.medium == Medium::Page {
            return beside;
        }
        match beside.records.stacked(&Vec::from_iter(heading.column_names())).map(fitted) {
            Some(stacked) if is_cramped || stacked.height() < beside.height() => stacked,
            _ => beside,
        }
    }

    fn fitted(records: Records, is_worksheet: bool, paper: Paper) -> Self {
        let mut demands = demands(&records);
        for (column, demand) in demands.iter_mut().enumerate() {
            // What the line has to spare goes to the cells that take long answers.
            let mut rooms = records.records.iter().flatten().filter_map(|line| line[column].writing_room);
            if rooms.any(|room| room > columns::NARROW) {
                demand.wanted = columns::WIDEST;
            }
        }
        let columns = Columns::share(demands, paper.width());
        let mut grid = Self { paper, records, columns, is_worksheet, is_ruled: false };
        let is_tall = |record: &&Record| record.len() > 1 || grid.line_height(&record[0]) > 2.0;
        grid.is_ruled = is_worksheet
            || grid.records.records.iter().filter(is_tall).count() * 8 > grid.records.records.len();
        grid
    }

    fn height(&self) -> f64 {
        self.records.records.iter().flatten().map(|line| self.line_height(line)).sum()
    }

    fn line_height(&self, line: &[Entry]) -> f64 {
        let heights =
            line.iter().zip(&self.columns.widths).map(|(entry, &width)| self.entry_height(entry, width));
        heights.fold(1.0, f64::max) + STRETCH - 1.0
    }

    fn entry_height(&self, entry: &Entry, width: f64) -> f64 {
        match entry.writing_room {
            Some(room) => {
                ((room / width).ceil().max(1.0) * HANDWRITTEN_LINE).min(self.paper.most_lines() as f64)
            }
            None => entry.text.lines(width - entry.indent) as f64 * (1.0 + HAIR),
        }
    }

    /// Sets the type and the spacing, to the end of the group.
    pub fn style(&self) -> String {
        let (size, padding) = (self.paper.size.command, columns::PADDING);
        format!(
            r"{size}\frenchspacing\renewcommand{{\arraystretch}}{{{STRETCH}}}\setlength{{\tabcolsep}}{{{padding}em}}"
        ) + r"\setlength{\arrayrulewidth}{0.3pt}"
    }

    /// The argument of `tabular`.
    pub fn specification(&self) -> String {
        let (edge, between) =
            (if self.is_worksheet { "|" } else { "" }, if self.is_ruled { "|" } else { "" });
        format!("{{{edge}%\n  {}{edge}}}", self.columns.specifications().join(&format!("{between}%\n  ")))
    }

    pub fn header(&self) -> Band {
        let header = &self.records.header;
        Band {
            row: 0,
            lines: vec![self.set(header)],
            height: self.line_height(header) + HAIR,
            is_ruled_off: true,
        }
    }

    /// A row that is too tall for one band goes on in the next.
    pub fn bands(&self) -> Vec<Band> {
        let mut bands: Vec<Band> = Vec::new();
        for (row, record) in self.records.records.iter().enumerate() {
            for line in record.iter().flat_map(|line| self.split(line)) {
                let (height, most) = (self.line_height(&line), self.paper.most_lines() as f64 + 1.0);
                let band = match bands.last_mut() {
                    Some(band) if band.row == row && band.height + height <= most => band,
                    _ => bands.push_mut(Band { row, lines: Vec::new(), height: 0.0, is_ruled_off: false }),
                };
                band.lines.push(self.set(&line));
                band.height += height;
            }
            if let Some(last) = bands.last_mut() {
                last.is_ruled_off = self.is_ruled;
            }
        }
        bands
    }

    fn split(&self, line: &[Entry]) -> Vec<Vec<Entry>> {
        let split =
            |(entry, width): (&Entry, &f64)| entry.text.split(width - entry.indent, self.paper.most_lines());
        let parts: Vec<Vec<Text>> = line.iter().zip(&self.columns.widths).map(split).collect();
        let entry = |part: usize, column: usize| match parts[column].get(part) {
            Some(text) => Entry {
                text: text.clone(),
                indent: line[column].indent,
                writing_room: line[column].writing_room,
            },
            None if column == 0 => Entry::of(Text::of(&cell![CONTINUED[0]], Setting::Mathematics)),
            None => Entry::default(),
        };
        let count = parts.iter().map(Vec::len).fold(1, usize::max);
        (0..count).map(|part| (0..line.len()).map(|column| entry(part, column)).collect()).collect()
    }

    /// For each cell, the commands that align it, and its content.
    fn set(&self, line: &[Entry]) -> Vec<(String, String)> {
        let set = |((entry, &width), align): ((&Entry, &f64), &Align)| {
            let mut alignment =
                if *align == Align::Right { r"\raggedleft" } else { r"\raggedright" }.to_owned();
            if entry.indent > 0.0 {
                alignment += &format!(r"\leftskip={:.1}em", entry.indent);
            }
            let depth = (self.entry_height(entry, width) - 0.7) * self.paper.line_height();
            match entry.writing_room {
                Some(_) => (alignment, format!(r"\rule[-{depth:.1}em]{{0pt}}{{1em}}")),
                None => (alignment, entry.text.latex()),
            }
        };
        line.iter().zip(&self.columns.widths).zip(&self.records.aligns).map(set).collect()
    }
}

fn demands(records: &Records) -> Vec<Demand> {
    let demand = |(column, header): (usize, &Entry)| {
        let (mut least, mut wanted) = (header.text.least_width().max(1.2), header.width());
        let (mut squares, mut filled) = (0.0, 0_u32);
        for entry in records.records.iter().flatten().map(|line| &line[column]) {
            let width = entry.width();
            least = least.max(
                entry.writing_room.map_or(entry.indent + entry.text.least_width(), |_| LEAST_WRITING_ROOM),
            );
            wanted = wanted.max(width);
            squares += width * width;
            filled += u32::from(width > 0.0);
        }
        Demand { least, wanted, usual: (squares / f64::from(filled.max(1))).sqrt() }
    };
    records.header.iter().enumerate().map(demand).collect()
}
