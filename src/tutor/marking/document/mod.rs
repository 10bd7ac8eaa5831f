//! A file that someone handed in, as text.

mod archive;
mod excel;
mod open_document;
mod page;
mod word;

use crate::source::{Diagnostic, Result, text_of};
use archive::{Archive, MOST_UNPACKED_BYTES};
use page::Page;

/// No more of a file need be read than this.
pub const MOST_BYTES: usize = MOST_UNPACKED_BYTES + 1;

pub struct Document {
    /// What errors call it.
    pub name: String,
    /// A row of a workbook or of a Word table is a line, with tabs between its cells.
    pub text: String,
    /// Every tab in it parts two cells.
    pub has_cells: bool,
}

impl Document {
    /// What kind of file it is shows in its bytes, whatever it is called.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        let has_cells = bytes.starts_with(b"PK\x03\x04");
        let text = match has_cells {
            true => unpacked(name, bytes)?,
            // A table that was captured from a terminal brings its colours.
            false => anstream::adapter::strip_str(&text_of(name, bytes)?).to_string(),
        };
        Ok(Self { name: name.into(), text, has_cells })
    }
}

fn unpacked(name: &str, bytes: &[u8]) -> Result<String> {
    let (mut archive, mut page) = (Archive::open(name, bytes)?, Page::default());
    if archive.has(word::MAIN_PART) {
        word::read(&mut archive, &mut page)?;
    } else if archive.has(excel::MAIN_PART) {
        excel::read(&mut archive, &mut page)?;
    } else if archive.has(open_document::MAIN_PART) {
        open_document::read(&mut archive, &mut page)?;
    } else {
        return Err(Diagnostic::usage(format!("{name} is a zip archive, but no .xlsx, .ods or .docx file"))
            .hint("unpack it, and give the answers that are in it"));
    }
    page.finish(name)
}
