//! A file that someone handed in, as text.

use crate::source::{MAX_ENCODED_BYTES, Result, text_of};

/// No more of a file need be read than this.
pub const MOST_BYTES: usize = MAX_ENCODED_BYTES + 1;

pub struct Document {
    /// What errors call it.
    pub name: String,
    /// A row of a workbook or of a Word table is a line, with tabs between its cells.
    pub text: String,
}

impl Document {
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        // A table that was captured from a terminal brings its colours.
        let text = anstream::adapter::strip_str(&text_of(name, bytes)?).to_string();
        Ok(Self { name: name.into(), text })
    }
}
