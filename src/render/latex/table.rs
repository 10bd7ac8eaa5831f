//! A table fitted to its paper: the columns' widths, and each row as LaTeX with its height.

use std::ops::Range;

use super::columns::{self, Columns};
use super::paper::Paper;
use super::pieces::TextStyle;
use super::records::{MeasuredCell, Record, Records};
use super::row_group::{RowGroup, TypesetCell};
use super::stack;
use super::text::Text;
use crate::render::{CONTINUED, Heading, Medium, Placement};
use crate::trace::{Align, Row, cell};

/// A row of one line is this many lines tall.
const STRETCH: f64 = 1.15;
/// The height that a rule, a script or an underline may add to a line, in lines.
const EXTRA_HEIGHT: f64 = 0.04;
/// A line of handwriting is this many lines tall.
const HANDWRITTEN_LINE: f64 = 1.75;
/// A whole document is turned to landscape if its table needs this many times the width of the page.
const TURNED_FROM: f64 = 1.35;
/// The lines that the header, a short program, its legend and its result take.
const AROUND_THE_ROWS: f64 = 6.5;
/// A table is stacked if that makes it at most this part as tall.
const STACKED_FROM: f64 = 0.9;

pub struct FittedTable {
    pub paper: Paper,
    records: Records,
    columns: Columns,
    is_worksheet: bool,
    /// Rules between the cells show where a row of several lines ends.
    pub has_lines_between: bool,
}

impl FittedTable {
    /// The paper for a table: landscape if the table is very wide, and with smaller type if that avoids a
    /// break.
    pub fn paper_for(heading: &Heading, rows: &[Row], text_style: TextStyle, paper: Paper) -> Paper {
        let wanted = columns::wanted_width(&Records::side_by_side(heading, rows, text_style).needs());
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

    /// The cells of a row stand side by side. They are stacked if they do not fit so, or if that saves height
    /// in a column or on a slide.
    pub fn new(heading: &Heading, rows: &[Row], text_style: TextStyle, paper: Paper) -> Self {
        let fitted = |records| Self::fitted(records, heading.is_worksheet(), paper);
        let beside = fitted(Records::side_by_side(heading, rows, text_style));
        if !beside.is_too_wide() && paper.medium == Medium::Page {
            return beside;
        }
        let counts = (0..=stack::most_unstacked_columns(&beside.records, heading)).rev();
        let mut stacks =
            counts.filter_map(|count| stack::stacked(&beside.records, heading, count)).map(fitted);
        match stacks.find(|stack| !stack.is_too_wide()) {
            Some(stack) if beside.is_too_wide() || stack.height() < STACKED_FROM * beside.height() => {
                stack.packed()
            }
            _ => beside,
        }
    }

    fn is_too_wide(&self) -> bool {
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
        let columns = Columns::share(records.needs(), paper.width());
        let mut table = Self { paper, records, columns, is_worksheet, has_lines_between: false };
        let is_tall = |record: &&Record| record.len() > 1 || table.line_height(&record[0]) > 2.0;
        table.has_lines_between = is_worksheet
            || table.records.records.iter().filter(is_tall).count() * 8 > table.records.records.len();
        table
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

    /// Its width, in ems.
    pub fn width(&self) -> f64 {
        self.columns.width()
    }

    /// Its height with the header, in lines.
    pub fn height(&self) -> f64 {
        let lines = self.records.records.iter().flatten().chain([&self.records.header]);
        lines.map(|line| self.line_height(line)).sum()
    }

    fn line_height(&self, line: &[MeasuredCell]) -> f64 {
        let heights =
            line.iter().zip(&self.columns.widths).map(|(entry, &width)| self.entry_height(entry, width));
        heights.fold(1.0, f64::max) + STRETCH - 1.0
    }

    fn entry_height(&self, entry: &MeasuredCell, width: f64) -> f64 {
        match entry.writing_room {
            Some(room) => {
                let lines = (room / width).ceil().max(1.0);
                (lines * HANDWRITTEN_LINE).min(self.paper.most_lines() as f64)
            }
            None => {
                entry.text.lines(width - entry.indent) as f64 * (1.0 + EXTRA_HEIGHT)
                    - if self.has_lines_between { 0.0 } else { EXTRA_HEIGHT }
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
            (if self.is_worksheet { "|" } else { "" }, if self.has_lines_between { "|" } else { "" });
        format!("{{{edge}%\n  {}{edge}}}", self.columns.specifications().join(&format!("{between}%\n  ")))
    }

    pub fn header(&self) -> RowGroup {
        let header = &self.records.header;
        RowGroup { lines: vec![self.typeset(header)], height: self.line_height(header), has_line_below: true }
    }

    /// The rows in groups. A row that is too tall for one group continues in the next.
    pub fn groups(&self) -> Vec<RowGroup> {
        let (mut groups, most) = (Vec::new(), self.paper.most_lines() as f64 + 1.0);
        for record in &self.records.records {
            let mut group = RowGroup::default();
            for line in record.iter().flat_map(|line| self.split(line)) {
                let height = self.line_height(&line);
                if group.height > 0.0 && group.height + height > most {
                    groups.push(std::mem::take(&mut group));
                }
                group.lines.push(self.typeset(&line));
                group.height += height;
            }
            groups.push(RowGroup { has_line_below: self.has_lines_between, ..group });
        }
        groups
    }

    fn split(&self, line: &[MeasuredCell]) -> Vec<Vec<MeasuredCell>> {
        let split = |(entry, width): (&MeasuredCell, &f64)| {
            entry.text.split(width - entry.indent, self.paper.most_lines())
        };
        let parts: Vec<Vec<Text>> = line.iter().zip(&self.columns.widths).map(split).collect();
        let entry = |part: usize, column: usize| match parts[column].get(part) {
            Some(text) => MeasuredCell {
                text: text.clone(),
                indent: line[column].indent,
                writing_room: line[column].writing_room,
            },
            None if column == 0 => MeasuredCell::of(Text::of(&cell![CONTINUED], TextStyle::Mathematics)),
            None => MeasuredCell::default(),
        };
        let count = parts.iter().map(Vec::len).fold(1, usize::max);
        (0..count).map(|part| (0..line.len()).map(|column| entry(part, column)).collect()).collect()
    }

    fn typeset(&self, line: &[MeasuredCell]) -> Vec<TypesetCell> {
        let typeset = |((entry, &width), align): ((&MeasuredCell, &f64), &Align)| {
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
            TypesetCell { alignment, content }
        };
        line.iter().zip(&self.columns.widths).zip(&self.records.aligns).map(typeset).collect()
    }
}
