//! The output formats. They know rows, trees and environments, and no machine.

mod delimited;
mod diagram;
mod dot;
mod drawn_tree;
pub mod fit;
mod format;
mod heading;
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

pub use format::{Format, OutputKind};
pub use heading::{DEFAULT_MARKS, Ending, Heading, Placement};
pub use latex::booklet_start_and_end;
pub use look::{Look, Medium};
pub use state::{excerpt, source_lines, state};
use std::io::{self, Write};
pub use table::CONTINUED;

pub use xlsx::question_of_sheet;

use crate::trace::environments::Environments;
use crate::trace::{Cell, Layout, Row, Tree};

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
        _ => Box::new(table::TextTable::begin(heading, look, out)?),
    })
}

/// Writes a whole table at once. If even its header is too wide, each row becomes a block of lines.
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

/// Writes the diagram in LaTeX, DOT or SVG. Only a slide shows the title.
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

/// Writes a tree. Only a slide shows the title.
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
