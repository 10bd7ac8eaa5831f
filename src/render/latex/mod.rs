//! LaTeX for a page, a column or slides.
//!
//! A cell becomes measured `text`, rows become `records`, and a `table` fits those to the `paper`,
//! side by side or in a `stack`. Then `pages` or `frames` writes the table, with the `blocks` around it.

mod blocks;
mod columns;
pub mod diagram;
mod escape;
mod formula;
mod frames;
mod metrics;
mod pages;
mod paper;
mod pieces;
mod records;
mod row_group;
mod stack;
mod table;
mod text;
pub mod tree;
mod used_legend;

use std::io::{self, Write};

use super::{Ending, Heading, Look, Medium, Placement, RowWriter};
use crate::trace::{Layout, Row};
use blocks::Block;
use frames::Slides;
use paper::Paper;
use pieces::TextStyle;
use table::FittedTable;
use used_legend::UsedLegend;

/// This many rows are measured and written at a time, so that a long table is never all in memory.
const ROWS_AT_A_TIME: usize = 400;
/// The program and its legend share a frame with the first rows if they take no more of it than this.
const MOST_OPENING: f64 = 0.6;

pub struct Latex {
    heading: Heading,
    look: Look,
    text_style: TextStyle,
    rows: Vec<Row>,
    /// `None` until the first rows have shown which paper they want.
    paper: Option<Paper>,
    /// This is `None` unless the output is slides.
    frames: Option<Slides>,
}

/// What comes before and after the tables of a booklet.
pub fn booklet_start_and_end(look: Look) -> (String, &'static str) {
    let paper = Paper::of(look);
    (paper.opening(table_package(paper)), paper.closing())
}

fn table_package(paper: Paper) -> Option<&'static str> {
    (paper.medium == Medium::Page).then_some("longtable")
}

impl Latex {
    pub fn new(heading: Heading, look: Look) -> Self {
        let text_style = match heading.layout {
            Layout::Table if heading.source.is_none() && !heading.columns.is_empty() => TextStyle::Report,
            Layout::Table => TextStyle::Mathematics,
            Layout::Reduction => TextStyle::Marked,
            Layout::Outline { .. } => TextStyle::Code,
        };
        Self { heading, look, text_style, rows: Vec::new(), paper: None, frames: None }
    }

    fn write_blocks(&mut self, blocks: &[Block], paper: Paper, out: &mut dyn Write) -> io::Result<()> {
        let size = if paper.medium == Medium::Page { "" } else { paper.size.command };
        match &mut self.frames {
            Some(frames) => frames.add_blocks(blocks, out),
            None => pages::write_blocks(blocks, size, out),
        }
    }

    /// Writes what comes before the table. True if the legend is left for the table's first frame.
    fn begin(&mut self, paper: Paper, out: &mut dyn Write) -> io::Result<bool> {
        let heading = &self.heading;
        if heading.placement == Placement::Alone {
            let package = if heading.columns.is_empty() { None } else { table_package(paper) };
            write!(out, "{}", paper.opening(package))?;
        } else if paper.medium != Medium::Slides {
            writeln!(out, r"\clearpage\setcounter{{page}}{{1}}")?;
        }
        if heading.is_worksheet() && self.look.standalone && paper.medium != Medium::Slides {
            writeln!(out, "{}", blocks::running_head(heading, paper))?;
        }
        self.frames = (paper.medium == Medium::Slides).then(|| Slides::new(&heading.title, paper));
        let source = heading.source.as_ref().map_or("", |source| &source.text);
        let legend = blocks::legend(&heading.legend, heading, self.text_style, paper);
        for blocks in [blocks::opening(heading, paper), blocks::verbatim(source, paper)] {
            self.write_blocks(&blocks, paper, out)?;
        }
        let is_short = self.frames.as_ref().is_some_and(|frames| frames.has_room_for(&legend, MOST_OPENING));
        if is_short && !self.rows.is_empty() {
            return Ok(true);
        }
        self.write_blocks(&legend, paper, out)?;
        self.frames.iter_mut().try_for_each(|frames| frames.end_frame(out))?;
        Ok(false)
    }

    /// Writes the rows that have been gathered, and leaves room under them for `ending`.
    fn write_rows(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<Paper> {
        let (paper, is_legend_unwritten) = match self.paper {
            Some(paper) => (paper, false),
            None => {
                let paper =
                    FittedTable::paper_for(&self.heading, &self.rows, self.text_style, Paper::of(self.look));
                (*self.paper.insert(paper), self.begin(paper, out)?)
            }
        };
        let rows = std::mem::take(&mut self.rows);
        if rows.is_empty() {
            return Ok(paper);
        }
        let table = FittedTable::new(&self.heading, &rows, self.text_style, paper);
        match &mut self.frames {
            Some(frames) => frames.add_table(
                &table,
                &UsedLegend::new(&self.heading, &rows, self.text_style, paper, is_legend_unwritten),
                &blocks::ending(ending, self.text_style, paper),
                out,
            )?,
            None if paper.medium == Medium::Column => pages::write_column(&table, out)?,
            None => pages::write_longtable(&table, out)?,
        }
        Ok(paper)
    }
}

impl RowWriter for Latex {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        if self.rows.len() == ROWS_AT_A_TIME {
            self.write_rows(&Ending::default(), out)?;
            self.frames.iter_mut().try_for_each(|frames| frames.end_frame(out))?;
        }
        self.rows.push(row);
        Ok(())
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        let paper = self.write_rows(ending, out)?;
        self.write_blocks(&blocks::ending(ending, self.text_style, paper), paper, out)?;
        self.frames.iter_mut().try_for_each(|frames| frames.finish(out))?;
        match self.heading.placement {
            Placement::Alone => write!(out, "{}", paper.closing()),
            Placement::InBooklet => Ok(()),
        }
    }
}
