//! TSV and CSV: a header line and the rows, never shortened.

use std::io::{self, Write};

use super::{Heading, Look, RowWriter};
use crate::trace::Row;

/// A spreadsheet takes a cell that starts with one of these for a formula, unless a `'` comes first.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

pub struct Tsv {
    heading: Heading,
    look: Look,
}

impl Tsv {
    pub fn begin(heading: Heading, look: Look, out: &mut dyn Write) -> io::Result<Self> {
        writeln!(out, "{}", heading.column_names().collect::<Vec<_>>().join("\t"))?;
        Ok(Self { heading, look })
    }
}

impl RowWriter for Tsv {
    /// No cell holds a tab or a line break, so nothing needs quoting.
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        let cells: Vec<String> = self.heading.cells(&row).map(|cell| self.look.text(cell)).collect();
        writeln!(out, "{}", cells.join("\t"))
    }
}

pub struct Csv {
    heading: Heading,
    look: Look,
}

impl Csv {
    pub fn begin(heading: Heading, look: Look, out: &mut dyn Write) -> io::Result<Self> {
        // Without the byte-order mark, Excel reads the Greek as Windows-1252.
        if !look.ascii {
            write!(out, "\u{FEFF}")?;
        }
        write_record(heading.column_names().map(str::to_owned), out)?;
        Ok(Self { heading, look })
    }
}

impl RowWriter for Csv {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        let as_text = |text: String| {
            if text.trim_start().starts_with(FORMULA_STARTS) { format!("'{text}") } else { text }
        };
        write_record(self.heading.cells(&row).map(|cell| as_text(self.look.text(cell))), out)
    }
}

fn write_record(fields: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let mut record = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    record.write_record(fields)?;
    out.write_all(&record.into_inner().map_err(csv::IntoInnerError::into_error)?)
}
