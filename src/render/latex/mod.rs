//! LaTeX: a `longtable` that breaks across pages and keeps wide rows inside the margins.

mod columns;
mod text;

use std::io::{self, Write};

use super::{Ending, Heading, Look, RowWriter, fit};
use crate::source::printable;
use crate::trace::{Align, Cell, Layout, Role, Row};
use text::Setting;

/// The columns' widths are fixed once this many rows have been seen.
const ROWS_MEASURED: usize = 400;
/// About how many characters fit across an upright page.
const PAGE_COLUMNS: usize = 88;
/// A row cannot break across pages, so a taller one is set as several.
const MOST_LINES: usize = 12;
const WRITING_SPACE: usize = 28;
const INDENT: usize = 2;
const MOST_INDENTS: usize = 4;

pub struct Latex {
    heading: Heading,
    look: Look,
    setting: Setting,
    unmeasured: Vec<Row>,
    /// In characters; `None` until the table has begun.
    widths: Option<Vec<usize>>,
}

/// A text that keeps its spaces, and may break at each.
fn verbatim(line: &str) -> String {
    let line = printable(&line.replace('\t', "    ")).into_owned();
    let words = Cell::written(usize::MAX, |cell| {
        line.split_inclusive(' ').for_each(|word| cell.push(Role::Text, word))
    });
    text::cell(&words, Setting::Code)
}

fn depth(row: &Row, indented_column: usize) -> usize {
    row.cells[indented_column - 1].text().parse().map_or(0, |depth: usize| depth.min(MOST_INDENTS))
}

fn write_paragraphs(lines: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let lines: String = lines.map(|line| format!("\\mbox{{}}{line}\\par\n")).collect();
    if lines.is_empty() { Ok(()) } else { write!(out, "\\begin{{flushleft}}\n{lines}\\end{{flushleft}}\n") }
}

impl Latex {
    pub fn new(heading: Heading, look: Look) -> Self {
        let setting = match heading.layout {
            Layout::Table => Setting::Mathematics,
            Layout::Reduction => Setting::Marked,
            Layout::Outline { .. } => Setting::Code,
        };
        Self { heading, look, setting, unmeasured: Vec::new(), widths: None }
    }

    fn wanted_widths(&self) -> Vec<usize> {
        let mut wanted: Vec<usize> = self.heading.column_names().map(Self::header_width).collect();
        for row in &self.unmeasured {
            wanted
                .iter_mut()
                .zip(self.heading.cells(row))
                .for_each(|(wanted, cell)| *wanted = fit::columns(cell.text()).max(*wanted));
        }
        if let Some(column) = self.indented_column() {
            wanted[column] +=
                INDENT * self.unmeasured.iter().map(|row| depth(row, column)).max().unwrap_or(0);
        }
        for &column in &self.heading.blank {
            wanted[column] = wanted[column].max(if self.heading.columns[column].name == "RULE" {
                10
            } else {
                WRITING_SPACE
            });
        }
        wanted
    }

    /// An outline's expressions are indented by the depth in the column before them.
    fn indented_column(&self) -> Option<usize> {
        let is_outline = matches!(self.heading.layout, Layout::Outline { .. });
        self.heading.column_names().position(|name| is_outline && name == "EXPRESSION")
    }

    /// Bold capitals are wide.
    fn header_width(name: &str) -> usize {
        name.len() * 3 / 2 + 1
    }

    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let wanted = self.wanted_widths();
        let is_wide = self.look.standalone && wanted.iter().sum::<usize>() > PAGE_COLUMNS * 5 / 4;
        if self.look.standalone {
            let turned = if is_wide { ",landscape" } else { "" };
            writeln!(
                out,
                "\\documentclass{{article}}\n\\usepackage[a4paper,margin=2cm{turned}]{{geometry}}"
            )?;
            writeln!(out, "\\usepackage{{longtable}}\n\\begin{{document}}")?;
            write_paragraphs(
                self.heading.source.iter().flat_map(|source| source.text.lines()).map(verbatim),
                out,
            )?;
        } else if !wanted.is_empty() {
            writeln!(out, "% Needs \\usepackage{{longtable}}.")?;
        }
        write_paragraphs(self.heading.legend.iter().map(|line| text::cell(line, self.setting)), out)?;
        let least: Vec<usize> = self.heading.column_names().map(Self::header_width).collect();
        let page = if is_wide { PAGE_COLUMNS * 3 / 2 } else { PAGE_COLUMNS };
        let widths = fit::share(&wanted, &least, page - 2 * wanted.len());
        if !widths.is_empty() {
            self.begin_table(&wanted, &widths, out)?;
        }
        self.widths = Some(widths);
        std::mem::take(&mut self.unmeasured).into_iter().try_for_each(|row| self.row(row, out))
    }

    fn begin_table(&self, wanted: &[usize], widths: &[usize], out: &mut dyn Write) -> io::Result<()> {
        let spacing = if self.heading.blank.is_empty() { "1.15" } else { "1.8" };
        writeln!(
            out,
            "\\begingroup\\small\\renewcommand{{\\arraystretch}}{{{spacing}}}\\setlength{{\\LTleft}}{{0pt}}"
        )?;
        writeln!(out, "\\setlength{{\\LTpre}}{{0pt}}\\setlength{{\\LTpost}}{{0pt}}\n{}", columns::PREAMBLE)?;
        writeln!(out, "\\begin{{longtable}}{{%\n{}}}\n\\hline", columns::specification(wanted, widths))?;
        self.write_row(
            self.heading.column_names().map(|name| format!("\\textbf{{\\footnotesize {name}}}")),
            out,
        )?;
        writeln!(out, "\\hline\n\\endhead")
    }

    fn write_row(&self, cells: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
        let aligned =
            |(index, cell): (usize, String)| match self.heading.columns.get(index).map(|column| column.align)
            {
                Some(Align::Right) => format!("\\raggedleft {cell}"),
                _ => format!("\\raggedright {cell}"),
            };
        writeln!(out, "{} \\tabularnewline", cells.enumerate().map(aligned).collect::<Vec<_>>().join(" & "))
    }
}

impl RowWriter for Latex {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        let Some(widths) = &self.widths else {
            self.unmeasured.push(row);
            return if self.unmeasured.len() == ROWS_MEASURED { self.begin(out) } else { Ok(()) };
        };
        let parts: Vec<Vec<Cell>> = self
            .heading
            .cells(&row)
            .zip(widths)
            .map(|(cell, width)| fit::wrap(cell, width * MOST_LINES))
            .collect();
        for part in 0..parts.iter().map(Vec::len).max().unwrap_or(0) {
            let set = |cell: &Vec<Cell>| {
                cell.get(part).map(|cell| text::cell(cell, self.setting)).unwrap_or_default()
            };
            let mut cells: Vec<String> = parts.iter().map(set).collect();
            if let Some(column) = self.indented_column() {
                cells[column].insert_str(0, &format!("\\leftskip={}em ", depth(&row, column)));
            }
            self.write_row(cells.into_iter(), out)?;
        }
        if self.heading.blank.is_empty() { Ok(()) } else { writeln!(out, "\\hline") }
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        if self.widths.is_none() {
            self.begin(out)?;
        }
        if !self.heading.columns.is_empty() {
            writeln!(
                out,
                "{}\\end{{longtable}}\n\\endgroup",
                if self.heading.blank.is_empty() { "\\hline\n" } else { "" }
            )?;
        }
        let result =
            ending.result.iter().map(|result| format!("Result: {}", text::cell(result, self.setting)));
        let failure = ending.failure.iter().map(|failure| format!("Stopped: {}", verbatim(failure)));
        let printed = (!ending.printed.is_empty()).then(|| "Printed:".to_owned());
        write_paragraphs(
            result.chain(failure).chain(printed).chain(ending.printed.lines().map(verbatim)),
            out,
        )?;
        if self.look.standalone { writeln!(out, "\\end{{document}}") } else { Ok(()) }
    }
}
