//! Finds the table in a file that someone wrote, whatever they wrote it with.

mod aligned;
mod drawn;
mod header;
mod latex;
mod macros;
mod outline;
mod prose;
mod separated;
mod stacked;
mod states;

use super::document::Document;
use crate::machine::Strategy;
use crate::source::{Diagnostic, Result};
use header::Header;
pub use header::{Heading, Purpose};
pub use prose::starts_definition;

/// Every line of the file is the header, a row, an aside, or only drawing.
pub struct Answer {
    pub header_line: usize,
    pub headings: Vec<Heading>,
    pub rows: Vec<Record>,
    pub asides: Vec<Aside>,
    /// An indented L3 trace names its order on every line.
    pub strategy: Option<Strategy>,
}

pub struct Record {
    /// In the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

/// A line that is no row: a title, a δ, a result.
pub struct Aside {
    pub line: usize,
    /// If it has cells, tabs are between them.
    pub text: String,
    pub is_above: bool,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl Record {
    pub fn cell(&self, at: usize) -> &str {
        self.cells.get(at).map_or("", |cell| cell.trim())
    }
}

impl Answer {
    pub fn read(document: &Document) -> Result<Self> {
        let typeset = latex::lines(&document.text)?;
        let lines: Vec<Line<'_>> = match &typeset {
            Some(lines) => lines.iter().map(|(number, text)| Line { number: *number, text }).collect(),
            None => (1..).zip(document.text.lines()).map(|(number, text)| Line { number, text }).collect(),
        };
        let header = Header::find(&lines, document.has_cells || typeset.is_some());
        let answer = match header {
            Some(header) if header.distinct() > 1 && !header.has_whole_states() => {
                Some(Self::under(header, &lines))
            }
            _ => outline::read(&lines)
                .or_else(|| states::read(&lines))
                .or_else(|| Some(Self::under(header?, &lines))),
        };
        answer.ok_or_else(|| {
            Diagnostic::usage(format!("{} has no table that can be read", document.name))
                .hint("a table starts with a line of column names, such as RULE, CONTROL, STACK, ENV")
        })
    }

    fn under(header: Header, lines: &[Line<'_>]) -> Self {
        let (above, table) = lines.split_at(header.index);
        let (table, below) = table.split_at(prose::end_of_table(table, &header));
        let records = match header.separator {
            ' ' => aligned::rows(table, &header.spans),
            '|' | '│' => separated::ruled_rows(table, header.separator),
            separator => separated::delimited_rows(table, separator),
        };
        let mut asides = prose::asides(above, header.separator, true);
        let mut rows = Vec::new();
        for mut record in records.into_iter().filter(|record| !header.is_repeated_by(record)) {
            // δs may stand beside the table, under no heading.
            let width = header
                .headings
                .iter()
                .rposition(|heading| !heading.text.is_empty())
                .map_or(0, |last| last + 1);
            for cell in
                record.cells.iter_mut().skip(width).filter(|cell| prose::starts_definition(cell.trim()))
            {
                asides.push(Aside { line: record.line, text: std::mem::take(cell), is_above: false });
            }
            let is_marked = |at: &usize| header.headings.get(*at).is_none_or(Heading::is_marked);
            let filled: Vec<usize> =
                (0..record.cells.len()).filter(|&at| !record.cell(at).is_empty()).collect();
            match filled[..] {
                [only]
                    if record.cells.len() == 1 && header.headings.len() > 1
                        || header.distinct() > 2 && prose::starts_definition(record.cell(only)) =>
                {
                    asides.push(Aside { line: record.line, text: record.cell(only).into(), is_above: false });
                }
                _ if filled.iter().any(is_marked) => rows.push(record),
                _ => {}
            }
        }
        asides.extend(prose::asides(below, header.separator, false));
        let header_line = table[0].number;
        Self { header_line, headings: header.settled(&rows), rows, asides, strategy: None }
    }

    /// For a trace whose columns have no header.
    fn without_header(columns: &[&'static str], rows: Vec<Record>, asides: Vec<Aside>) -> Self {
        let heading = |&name: &&'static str| Heading { text: name.into(), purpose: Purpose::Named(name) };
        Self { header_line: 0, headings: columns.iter().map(heading).collect(), rows, asides, strategy: None }
    }
}

/// A line that only draws: a rule under the header, a border, the carets under a redex, or a code fence.
fn is_drawing(line: &str) -> bool {
    let is_drawn =
        |c: char| c.is_whitespace() || "-+:|=^_~".contains(c) || ('\u{2500}'..='\u{257F}').contains(&c);
    let has_stroke = ["^", "─", "═", "━", "---", "===", "___", ":-", "-:", "|-|", "|--", "--|", "-+-", "-- "];
    line.trim_start().starts_with("```")
        || line.chars().all(is_drawn) && has_stroke.iter().any(|stroke| line.contains(stroke))
}
