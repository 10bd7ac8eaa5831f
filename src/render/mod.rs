//! The output formats. They know rows, trees and environments, and no machine.

mod delimited;
mod diagram;
mod dot;
mod drawn_tree;
pub mod fit;
pub mod html;
mod jsonl;
mod latex;
mod look;
mod markdown;
mod outline;
mod state;
mod svg;
mod table;
mod tree_layout;
mod tree_lines;
mod worksheet;
mod xlsx;

use std::io::{self, Write};
use std::path::Path;
use std::rc::Rc;

pub use latex::covers;
pub use look::{Look, Medium};
pub use state::{excerpt, source_lines, state};
pub use table::CONTINUED;
pub use worksheet::DEFAULT_MARKS;
pub use xlsx::question_of_sheet;

use crate::source::{Source, printable};
use crate::trace::environments::{Environments, History};
use crate::trace::{Align, Cell, Column, Layout, Row, Tree};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Table,
    Tsv,
    Csv,
    Jsonl,
    Markdown,
    Latex,
    Html,
    Dot,
    Svg,
    Xlsx,
}

impl Format {
    pub const FOR_TRACES: &[Self] = &[
        Self::Table,
        Self::Tsv,
        Self::Csv,
        Self::Jsonl,
        Self::Markdown,
        Self::Latex,
        Self::Html,
        Self::Xlsx,
    ];
    pub const FOR_SHEETS: &[Self] =
        &[Self::Table, Self::Tsv, Self::Csv, Self::Jsonl, Self::Markdown, Self::Latex, Self::Xlsx];
    pub const FOR_ENVIRONMENTS: &[Self] = &[
        Self::Table,
        Self::Tsv,
        Self::Csv,
        Self::Jsonl,
        Self::Markdown,
        Self::Latex,
        Self::Xlsx,
        Self::Dot,
        Self::Svg,
    ];
    pub const FOR_TREES: &[Self] = &[Self::Table, Self::Latex, Self::Dot, Self::Svg];
    pub const FOR_LINES: &[Self] = &[Self::Table, Self::Markdown, Self::Latex];

    /// The room for each cell; `None` if the format never shortens one.
    pub fn room(self, look: Look) -> Option<usize> {
        match self {
            Self::Table => look.room(),
            Self::Html => Some(html::ROOM),
            _ => None,
        }
    }

    /// A person reads it or fills it in. The other formats are for programs, or for stepping through.
    pub fn is_document(self) -> bool {
        matches!(self, Self::Table | Self::Markdown | Self::Latex | Self::Xlsx)
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Table => "txt",
            Self::Tsv => "tsv",
            Self::Csv => "csv",
            Self::Jsonl => "jsonl",
            Self::Markdown => "md",
            Self::Latex => "tex",
            Self::Html => "html",
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Xlsx => "xlsx",
        }
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_lowercase().as_str() {
            "txt" => Self::Table,
            "tsv" => Self::Tsv,
            "csv" => Self::Csv,
            "jsonl" | "ndjson" => Self::Jsonl,
            "md" | "markdown" => Self::Markdown,
            "tex" | "latex" => Self::Latex,
            "html" | "htm" => Self::Html,
            "dot" | "gv" => Self::Dot,
            "svg" => Self::Svg,
            "xlsx" => Self::Xlsx,
            _ => return None,
        })
    }
}

/// Where a table stands in a LaTeX file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Alone,
    /// It is one of several between the same `covers`, and starts a page.
    InBooklet,
}

/// All that is known before the first row.
pub struct Heading {
    /// A frame and a web page always show it.
    pub title: String,
    /// The other formats that have room for a title show it too.
    pub shows_title: bool,
    pub placement: Placement,
    pub source: Option<Rc<Source>>,
    pub layout: Layout,
    pub legend: Vec<Cell>,
    /// A row has a cell for each, RULE included.
    pub columns: Vec<Column>,
    /// Each row has a sentence.
    pub explained: bool,
    /// The columns that a worksheet leaves for the student.
    pub blank: Vec<usize>,
    /// What a worksheet says of its rows, after it has named the columns to fill in.
    pub instructions: Vec<String>,
    /// The marks that a worksheet is worth.
    pub marks: u16,
    /// Its number in an exam. A workbook carries it, and even plain text then gives the program.
    pub question: Option<u16>,
}

impl Heading {
    pub fn plain(columns: Vec<Column>, legend: Vec<Cell>) -> Self {
        Self {
            title: String::new(),
            shows_title: false,
            placement: Placement::Alone,
            source: None,
            layout: Layout::Table,
            legend,
            columns,
            explained: false,
            blank: Vec::new(),
            instructions: Vec::new(),
            marks: DEFAULT_MARKS,
            question: None,
        }
    }

    fn is_worksheet(&self) -> bool {
        !self.blank.is_empty()
    }

    /// Whether a line of the legend, such as `δ₁ =`, is left for the student to finish.
    fn is_left_open(&self, line: &Cell) -> bool {
        self.is_worksheet() && line.text().trim_end().ends_with('=')
    }

    fn aligns(&self) -> impl Iterator<Item = Align> {
        self.columns.iter().map(|column| column.align).chain(self.explained.then_some(Align::Left))
    }

    fn column_names(&self) -> impl Iterator<Item = &'static str> {
        self.columns.iter().map(|column| column.name).chain(self.explained.then_some("WHY"))
    }

    /// For the formats in which the sentence is one more column.
    fn cells<'a>(&self, row: &'a Row) -> impl Iterator<Item = &'a Cell> + use<'a> {
        row.cells.iter().chain(self.explained.then_some(&row.why))
    }
}

/// All that is known only after the last row.
#[derive(Default)]
pub struct Ending {
    pub result: Option<Cell>,
    pub printed: String,
    /// Why the run did not finish.
    pub failure: Option<String>,
    pub history: History,
}

/// The lines of a program or of its output, with no tab and no control character.
fn verbatim_lines(text: &str) -> impl Iterator<Item = String> {
    text.lines().map(|line| printable(&line.replace('\t', "    ")).into_owned())
}

/// Takes rows as they come, so that a long table is never held whole.
pub trait RowWriter {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()>;

    fn finish(&mut self, _ending: &Ending, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

/// Writes what comes before the rows.
pub fn begin(
    format: Format,
    heading: Heading,
    look: Look,
    out: &mut dyn Write,
) -> io::Result<Box<dyn RowWriter>> {
    if heading.is_worksheet() && format.is_document() {
        let writer = worksheet::EvenRows::begin(heading, |heading| begin_format(format, heading, look, out))?;
        return Ok(Box::new(writer));
    }
    begin_format(format, heading, look, out)
}

fn begin_format(
    format: Format,
    heading: Heading,
    look: Look,
    out: &mut dyn Write,
) -> io::Result<Box<dyn RowWriter>> {
    Ok(match format {
        Format::Tsv => Box::new(delimited::Tsv::begin(heading, look, out)?),
        Format::Csv => Box::new(delimited::Csv::begin(heading, look, out)?),
        Format::Jsonl => Box::new(jsonl::Jsonl { heading, look }),
        Format::Markdown => Box::new(markdown::Markdown::begin(heading, look, out)?),
        Format::Latex => Box::new(latex::Latex::new(heading, look)),
        Format::Html => Box::new(html::Html::begin(heading, look, out)?),
        Format::Xlsx => Box::new(xlsx::Xlsx::new(heading, look)),
        _ if let Layout::Outline { word } = heading.layout => {
            Box::new(outline::Outline::new(word, &heading, look))
        }
        _ => Box::new(table::Table::begin(heading, look, out)?),
    })
}

/// A whole table at once. If not even its header fits the width, each row becomes a block of lines.
pub fn write_table(
    format: Format,
    heading: Heading,
    rows: Vec<Vec<Cell>>,
    look: Look,
    out: &mut dyn Write,
) -> io::Result<()> {
    let least_width = heading.column_names().map(|name| name.len() + table::SEPARATOR_WIDTH).sum::<usize>();
    if format == Format::Table && look.width.is_some_and(|width| width < least_width) {
        let blocks: Vec<String> = rows.iter().map(|cells| state(&heading.columns, cells, look)).collect();
        return out.write_all(blocks.join("\n").as_bytes());
    }
    let mut writer = begin(format, heading, look, out)?;
    for (number, cells) in (1..).zip(rows) {
        writer.row(Row { number, cells, ..Row::default() }, out)?;
    }
    writer.finish(&Ending::default(), out)
}

pub fn write_tree(format: Format, tree: &Tree, look: Look, out: &mut dyn Write) -> io::Result<()> {
    write_titled_tree(format, "", tree, look, out)
}

/// What stands for the environments in the output.
#[derive(PartialEq, Eq)]
pub enum Drawn {
    Diagram,
    /// The diagram was too large for the paper.
    Tree,
}

/// In LaTeX or DOT, and otherwise in SVG. Only a slide shows the title.
pub fn write_diagram(
    format: Format,
    title: &str,
    environments: &Environments,
    look: Look,
    out: &mut dyn Write,
) -> io::Result<Drawn> {
    match format {
        Format::Latex => return latex::diagram::write(title, environments, look, out),
        Format::Dot => diagram::dot::write(environments, look, out)?,
        _ => diagram::svg::write(environments, look, out)?,
    }
    Ok(Drawn::Diagram)
}

/// Only a slide shows the title.
pub fn write_titled_tree(
    format: Format,
    title: &str,
    tree: &Tree,
    look: Look,
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        Format::Latex => latex::tree::write(title, tree, look, out),
        Format::Dot => dot::write(tree, look, out),
        Format::Svg => svg::write(tree, look, out),
        _ => drawn_tree::write(tree, look, out),
    }
}
