//! A table fitted to its paper: the columns' widths, and each row as LaTeX with its height.

use std::ops::Range;

use super::band::{Band, SetCell};
use super::columns::{self, Columns};
use super::paper::Paper;
use super::pieces::Setting;
use super::records::{Entry, Record, Records};
use super::stack;
use super::text::Text;
use crate::render::{CONTINUED, Heading, Medium, Placement};
use crate::trace::{Align, Row, cell};

/// A row of one line is this many lines tall.
const STRETCH: f64 = 1.15;
/// In lines: a rule, and what a script or an underline may add to a line.
const HAIR: f64 = 0.04;
/// A line of handwriting is this many lines tall.
const HANDWRITTEN_LINE: f64 = 1.75;
/// A page of our own is turned for a table that wants this many times its width.
const TURNED_FROM: f64 = 1.35;
/// In lines: the header, a short program, its legend and its result.
const AROUND_THE_ROWS: f64 = 6.5;
/// A table is stacked if that makes it at most this part as tall.
const STACKED_FROM: f64 = 0.9;

pub struct Grid {
    pub paper: Paper,
    records: Records,
    columns: Columns,
    is_worksheet: bool,
    /// Rules between the cells show where a row of several lines ends.
    pub is_ruled: bool,
}

impl Grid {
    /// The paper that a table wants: turned if it is very wide, and in smaller type if that saves a break.
    pub fn paper_for(heading: &Heading, rows: &[Row], setting: Setting, paper: Paper) -> Paper {
        let wanted = columns::wanted_width(&Records::side_by_side(heading, rows, setting).demands());
        let (smaller, height) = (paper.in_smaller_type(), rows.len() as f64 * STRETCH + AROUND_THE_ROWS);
        match paper.medium {
            Medium::Page if wanted > TURNED_FROM * paper.width() && heading.placement == Placement::Alone => {
                paper.turned()
            }
            Medium::Column | Medium::Slides if wanted > paper.width() => smaller,
            Medium::Slides if paper.height() < height && height <= smaller.height() => smaller,
            _ => paper,
        }
    }

    /// Side by side, unless that does not fit, or is taller than stacked where room is scarce.
    pub fn new(heading: &Heading, rows: &[Row], setting: Setting, paper: Paper) -> Self {
        let fitted = |records| Self::fitted(records, heading.is_worksheet(), paper);
        let beside = fitted(Records::side_by_side(heading, rows, setting));
        if !beside.is_cramped() && paper.medium == Medium::Page {
            return beside;
        }
        let counts = (0..=stack::most_beside(&beside.records, heading)).rev();
        let mut stacks =
            counts.filter_map(|count| stack::stacked(&beside.records, heading, count)).map(fitted);
        match stacks.find(|stack| !stack.is_cramped()) {
            Some(stack) if beside.is_cramped() || stack.height() < STACKED_FROM * beside.height() => {
                stack.packed()
            }
            _ => beside,
        }
    }

    fn is_cramped(&self) -> bool {
        self.columns.least_width() > columns::SAFE_PART * self.paper.width()
    }

    /// A stack that is taller than its column may yet fit a float, once its short cells share lines.
    fn packed(mut self) -> Self {
        if let [.., width] = self.columns.widths[..]
            && self.paper.medium == Medium::Column
            && self.height() > self.paper.height()
        {
            stack::pack(&mut self.records, width);
        }
        self
    }

    fn fitted(records: Records, is_worksheet: bool, paper: Paper) -> Self {
        let columns = Columns::share(records.demands(), paper.width());
        let mut grid = Self { paper, records, columns, is_worksheet, is_ruled: false };
        let is_tall = |record: &&Record| record.len() > 1 || grid.line_height(&record[0]) > 2.0;
        grid.is_ruled = is_worksheet
            || grid.records.records.iter().filter(is_tall).count() * 8 > grid.records.records.len();
        grid
    }

    pub fn rows(&self) -> usize {
        self.records.records.len()
    }

    /// Some of the rows, under the same header and in the same columns.
    pub fn part(&self, rows: Range<usize>) -> Self {
        let Records { header, aligns, records } = &self.records;
        let records =
            Records { header: header.clone(), aligns: aligns.clone(), records: records[rows].to_vec() };
        Self { records, columns: self.columns.clone(), ..*self }
    }

    /// In ems.
    pub fn width(&self) -> f64 {
        self.columns.width()
    }

    /// In lines, with the header.
    pub fn height(&self) -> f64 {
        let lines = self.records.records.iter().flatten().chain([&self.records.header]);
        lines.map(|line| self.line_height(line)).sum()
    }

    fn line_height(&self, line: &[Entry]) -> f64 {
        let heights =
            line.iter().zip(&self.columns.widths).map(|(entry, &width)| self.entry_height(entry, width));
        heights.fold(1.0, f64::max) + STRETCH - 1.0
    }

    fn entry_height(&self, entry: &Entry, width: f64) -> f64 {
        match entry.writing_room {
            Some(room) => {
                let lines = (room / width).ceil().max(1.0);
                (lines * HANDWRITTEN_LINE).min(self.paper.most_lines() as f64)
            }
            None => {
                entry.text.lines(width - entry.indent) as f64 * (1.0 + HAIR)
                    - if self.is_ruled { 0.0 } else { HAIR }
            }
        }
    }

    /// Sets the type and the spacing, to the end of the group.
    pub fn style(&self) -> String {
        let (size, padding) = (self.paper.size.command, self.columns.padding);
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
        Band { lines: vec![self.set(header)], height: self.line_height(header), is_ruled_off: true }
    }

    /// A row that is too tall for one band goes on in the next.
    pub fn bands(&self) -> Vec<Band> {
        let (mut bands, most) = (Vec::new(), self.paper.most_lines() as f64 + 1.0);
        for record in &self.records.records {
            let mut band = Band::default();
            for line in record.iter().flat_map(|line| self.split(line)) {
                let height = self.line_height(&line);
                if band.height > 0.0 && band.height + height > most {
                    bands.push(std::mem::take(&mut band));
                }
                band.lines.push(self.set(&line));
                band.height += height;
            }
            bands.push(Band { is_ruled_off: self.is_ruled, ..band });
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

    fn set(&self, line: &[Entry]) -> Vec<SetCell> {
        let set = |((entry, &width), align): ((&Entry, &f64), &Align)| {
            let mut alignment =
                if *align == Align::Right { r"\raggedleft" } else { r"\raggedright" }.to_owned();
            if entry.indent > 0.0 {
                alignment += &format!(r"\leftskip={:.2}em", entry.indent);
            }
            let depth = (self.entry_height(entry, width) - 0.7) * self.paper.line_height();
            let content = match entry.writing_room {
                Some(_) => format!(r"\rule[-{depth:.1}em]{{0pt}}{{1em}}"),
                None => entry.text.latex(),
            };
            SetCell { alignment, content }
        };
        line.iter().zip(&self.columns.widths).zip(&self.records.aligns).map(set).collect()
    }
}
