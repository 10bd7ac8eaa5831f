//! One JSON object for each row.

use std::io::{self, Write};

use serde_json::Value;

use super::{Heading, Look, RowWriter};
use crate::source::is_unprintable;
use crate::trace::Row;

pub struct Jsonl {
    pub heading: Heading,
    pub look: Look,
}

impl RowWriter for Jsonl {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{{\"row\":{}", row.number)?;
        for (name, cell) in self.heading.column_names().zip(self.heading.cells(&row)) {
            write!(out, ",\"{}\":{}", name.to_lowercase(), Value::from(self.look.text(cell)))?;
        }
        if !row.output.is_empty() {
            write!(out, ",\"output\":{}", with_escapes(&Value::from(row.output), is_unprintable))?;
        }
        writeln!(out, "}}")
    }
}

/// JSON in which these characters too are written as `\uXXXX`. They must occur in strings only.
pub fn with_escapes(json: &Value, is_escaped: impl Fn(char) -> bool) -> String {
    let mut escaped = String::new();
    for c in json.to_string().chars() {
        if is_escaped(c) { escaped += &format!("\\u{:04x}", u32::from(c)) } else { escaped.push(c) }
    }
    escaped
}
