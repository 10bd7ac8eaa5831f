//! One web page that steps through a trace. It holds the rows as data, and evaluates nothing.

use std::io::{self, Write};
use std::rc::Rc;

use serde_json::{Value, json};

use super::jsonl::with_escapes;
use super::svg::{self, escaped};
use super::{Ending, Heading, Look, RowWriter};
use crate::source::{Source, is_unprintable, printable, printable_lines};
use crate::trace::{Align, Cell, Column, Keep, Layout, Role, Row};

/// More than a wide screen shows of one cell, and little enough that 10,000 rows stay quick.
pub const ROOM: usize = 600;

pub struct Html {
    heading: Heading,
    look: Look,
    /// The program, and then each earlier line that a row points into.
    sources: Vec<Rc<Source>>,
    has_rows: bool,
}

/// JSON that cannot close its script element.
fn embedded(json: &Value) -> String {
    with_escapes(json, |c| matches!(c, '<' | '>' | '&') || is_unprintable(c))
}

impl Html {
    pub fn begin(heading: Heading, look: Look, out: &mut dyn Write) -> io::Result<Self> {
        let page = include_str!("page.html").replace("/* style */", include_str!("page.css"));
        write!(out, "{}", page.replace("<!-- title -->", &escaped(&heading.title)))?;
        writeln!(out, "<script type=\"application/json\" id=\"rows-data\">[")?;
        Ok(Self { sources: Vec::from_iter(heading.source.clone()), heading, look, has_rows: false })
    }

    /// The text, and for each stretch of it a letter for its role (a capital if marked) and its length.
    fn cell(&self, cell: &Cell) -> Value {
        let (cell, mut stretches) = (self.look.spell(cell.clone()), Vec::<(char, usize)>::new());
        for token in cell.tokens() {
            let letter = match token.role {
                Role::Function | Role::FreshName => 'f',
                Role::Environment => 'e',
                Role::Sign => 's',
                Role::Constant | Role::Text => 'c',
                Role::Prose => 'w',
                _ => 'p',
            };
            let (letter, length) = (
                if token.marked { letter.to_ascii_uppercase() } else { letter },
                token.text.encode_utf16().count(),
            );
            match stretches.last_mut() {
                Some(last)
                    if last.0 == letter
                        || token.role == Role::Gap && last.0.is_uppercase() == token.marked =>
                {
                    last.1 += length
                }
                _ => stretches.push((letter, length)),
            }
        }
        json!([
            cell.text(),
            stretches.iter().map(|(letter, length)| format!("{letter}{length}")).collect::<String>()
        ])
    }

    fn source_index(&mut self, source: &Rc<Source>) -> usize {
        self.sources.iter().position(|known| Rc::ptr_eq(known, source)).unwrap_or_else(|| {
            self.sources.push(source.clone());
            self.sources.len() - 1
        })
    }
}

impl RowWriter for Html {
    fn row(&mut self, row: Row, out: &mut dyn Write) -> io::Result<()> {
        let place = row
            .place
            .as_ref()
            .map(|place| [self.source_index(&place.source), place.range().start, place.range().end]);

        let data = json!({
            "number": row.number,
            "cells": row.cells.iter().map(|cell| self.cell(cell)).collect::<Value>(),
            "why": row.working().chain([&row.why]).map(|cell| self.cell(cell)).collect::<Value>(),
            "place": place,
            "env": row.environment.map(|index| index.to_string()),
            "output": printable_lines(&row.output),
        });
        writeln!(
            out,
            "{}{}",
            if std::mem::replace(&mut self.has_rows, true) { "," } else { "" },
            embedded(&data)
        )
    }

    fn finish(&mut self, ending: &Ending, out: &mut dyn Write) -> io::Result<()> {
        let column = |column: &Column| json!({ "name": column.name, "right": column.align == Align::Right, "keepsEnd": column.keep == Keep::Right });
        let trace = json!({
            "columns": self.heading.columns.iter().map(column).collect::<Value>(),
            "indented": matches!(self.heading.layout, Layout::Outline { .. }),
            "legend": self.heading.legend.iter().map(|line| self.cell(line)).collect::<Value>(),
            "sources": self.sources.iter().map(|source| source.text.as_str()).collect::<Value>(),
            "result": ending.result.as_ref().map(|result| self.cell(result)),
            "failure": ending.failure.as_deref().map(printable),
        });
        writeln!(
            out,
            "]</script>\n<script type=\"application/json\" id=\"trace-data\">{}</script>",
            embedded(&trace)
        )?;
        if !ending.environments.nodes.is_empty() {
            writeln!(out, "<template id=\"tree-data\">")?;
            svg::write_inline(&ending.environments, self.look, out)?;
            writeln!(out, "</template>")?;
        }
        writeln!(out, "<script>\n{}</script>\n</body>\n</html>", include_str!("page.js"))
    }
}
