//! The first stage: a file's lines and grids, as its writer saw them.

mod archive;
mod excel;
mod html;
mod latex;
mod open_document;
mod page;
mod stacked;
mod word;
mod xml;

use crate::source::{Diagnostic, Result, text_of};
use archive::{Archive, MOST_UNPACKED_BYTES};
use page::Page;

/// No more of a file need be read than this.
pub const MOST_BYTES: usize = MOST_UNPACKED_BYTES + 1;

pub struct Document {
    /// What errors call it.
    pub name: String,
    pub lines: Vec<Line>,
    /// The names of a workbook's sheets.
    pub sheet_names: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// From 1. In a workbook, the rows of all its sheets are counted.
    pub number: usize,
    pub content: Content,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Text(String),
    /// A row of a grid.
    Cells(Vec<String>),
}

impl Line {
    pub fn is_blank(&self) -> bool {
        self.text().trim().is_empty()
    }

    /// A row has tabs between its cells.
    pub fn text(&self) -> String {
        match &self.content {
            Content::Text(text) => text.clone(),
            Content::Cells(cells) => cells.join("\t"),
        }
    }
}

impl Document {
    /// What kind of file it is shows in its bytes, whatever it is called.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") {
            return office_file(name, bytes);
        }
        // A table that was copied from a terminal brings its colours.
        Self::of_text(name, &anstream::adapter::strip_str(&text_of(name, bytes)?).to_string())
    }

    pub fn text(&self) -> String {
        self.lines.iter().map(|line| line.text() + "\n").collect()
    }

    pub fn of_text(name: &str, text: &str) -> Result<Self> {
        let mut page = Page::default();
        if latex::is_latex(text) {
            latex::read(text, &mut page);
        } else if html::is_html(text) {
            html::read(text, &mut page);
        } else {
            let line = |(number, text): (usize, &str)| Line { number, content: Content::Text(text.into()) };
            let lines = (1..).zip(text.lines()).map(line).collect();
            return Ok(Self { name: name.into(), lines, sheet_names: Vec::new() });
        }
        let document = page.finish(name)?;
        Ok(Self { lines: stacked::side_by_side(document.lines), ..document })
    }
}

fn office_file(name: &str, bytes: &[u8]) -> Result<Document> {
    let (mut archive, mut page) = (Archive::open(name, bytes)?, Page::default());
    let related = archive.relationships("")?.into_iter().find(|related| related.kind == "officeDocument");
    let usual =
        ["word/document.xml", "xl/workbook.xml", "content.xml"].into_iter().find(|part| archive.has(part));
    let no_answer = || {
        Diagnostic::usage(format!("{name} is a zip archive, but no .xlsx, .ods, .odt or .docx file"))
            .hint("unpack it, and give the answers that are in it")
    };
    let part = related.map(|related| related.part).or(usual.map(String::from)).ok_or_else(no_answer)?;
    let main = archive.xml(&part)?;
    match main.name.as_str() {
        "document" => word::read(&main, &part, &mut archive, &mut page)?,
        "workbook" => excel::read(&main, &part, &mut archive, &mut page)?,
        _ if part == "content.xml" => open_document::read(&main, &mut archive, &mut page)?,
        _ => return Err(no_answer()),
    }
    page.finish(name)
}

/// The offsets at which the lines of a text start, to tell on which line a piece of markup stands.
struct LineStarts(Vec<usize>);

impl LineStarts {
    fn of(text: &str) -> Self {
        Self([0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect())
    }

    fn line_at(&self, offset: usize) -> usize {
        self.0.partition_point(|&start| start <= offset)
    }
}

#[cfg(test)]
mod tests;
