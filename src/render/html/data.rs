//! Rows as the JSON that `view.js` shows, for the exported page and for the playground.

use std::rc::Rc;

use serde_json::{Value, json};

use crate::render::Look;
use crate::render::diagram::svg;
use crate::source::{Place, Source, printable_lines};
use crate::trace::environments::{Body, EnvironmentHistory, Lookup};
use crate::trace::{Align, Cell, Column, Keep, Layout, Role, Row, Token};

/// The room for a cell. It is more than a wide screen shows, and small enough that 10,000 rows stay fast.
pub const ROOM: usize = 600;
/// A browser takes seconds to lay out a name or a string of a million letters, and every later row may hold it.
const LONGEST_TOKEN: usize = 4000;

pub struct Encoder {
    look: Look,
    /// The program, and then each earlier line that a row points into.
    sources: Vec<Rc<Source>>,
}

impl Encoder {
    pub fn new(program: Option<Rc<Source>>, look: Look) -> Self {
        Self { look, sources: Vec::from_iter(program) }
    }

    pub fn heading(&self, columns: &[Column], layout: Layout, legend: &[Cell]) -> Value {
        let column = |column: &Column| {
            let (right, keeps_end) = (column.align == Align::Right, column.keep == Keep::Right);
            json!({ "name": column.name, "right": right, "keepsEnd": keeps_end })
        };
        json!({
            "columns": columns.iter().map(column).collect::<Value>(),
            "indented": matches!(layout, Layout::Outline { .. }),
            "legend": legend.iter().map(|line| self.cell(line)).collect::<Value>(),
        })
    }

    /// The row's first cell is its rule.
    pub fn row(&mut self, row: &Row) -> Value {
        let place = self.place(row.place.as_ref());
        let lookup = |Lookup { name, found_in }: &Lookup| json!({ "name": self.look.text(name), "foundIn": found_in.map(|index| index.to_string()) });
        json!({
            "number": row.number,
            "cells": row.cells.iter().map(|cell| self.cell(cell)).collect::<Value>(),
            "asides": row.explaining_asides().map(|cell| self.cell(cell)).collect::<Value>(),
            "why": self.cell(&row.why),
            "place": place,
            "env": row.environment.map(|index| index.to_string()),
            "lookups": row.lookups.iter().map(lookup).collect::<Value>(),
            "output": printable_lines(&row.output),
            "depth": row.depth,
            // A worksheet's rows say nothing of calls, so there each row counts as one.
            "returns": row.returns_in_call.max(1),
        })
    }

    /// The texts that the rows so far point into.
    pub fn sources(&self) -> Value {
        self.sources.iter().map(|source| source.text.as_str()).collect()
    }

    pub fn cell(&self, cell: &Cell) -> Value {
        self.shortened(cell, LONGEST_TOKEN)
    }

    pub fn result(&self, result: &Cell) -> Value {
        self.shortened(result, usize::MAX)
    }

    /// The diagram in two widths, and the signs that the mouse can point at. It is null if the machine has no
    /// environments.
    pub fn diagram(
        &self,
        EnvironmentHistory { environments, bodies }: &EnvironmentHistory,
    ) -> std::io::Result<Value> {
        if environments.frames.is_empty() {
            return Ok(Value::Null);
        }
        let (mut narrow, mut wide) = (Vec::new(), Vec::new());
        svg::write_inline(environments, svg::NARROW, self.look, &mut narrow)?;
        svg::write_inline(environments, svg::WIDE, self.look, &mut wide)?;
        let [narrow, wide] = [&narrow, &wide].map(|picture| String::from_utf8_lossy(picture));
        let mut signs = Vec::new();
        for frame in &environments.frames {
            signs.push(self.sign("environment", &frame.name.text, frame.body.as_ref()));
            for closure in frame.values().flat_map(|(_, value)| &value.closures) {
                signs.push(self.sign("closure", &closure.text, Some(&closure.body)));
            }
        }
        for body in bodies {
            let texts = [&body.label].into_iter().chain(&body.other_signs);
            signs.extend(texts.map(|text| self.sign("body", text, Some(body))));
        }
        Ok(json!({ "narrow": narrow, "wide": wide, "signs": signs }))
    }

    /// A body in a text that no row points into has no place, since the page does not have that text.
    fn sign(&self, kind: &str, text: &Cell, body: Option<&Body>) -> Value {
        let label = body.filter(|body| body.has_label()).map(|body| self.look.text(&body.label));
        let place = body.and_then(|body| body.place.as_ref()).and_then(|place| {
            Some([self.known_source(&place.source)?, place.range().start, place.range().end])
        });
        json!({ "kind": kind, "text": self.look.text(text), "body": label, "place": place })
    }

    fn place(&mut self, place: Option<&Place>) -> Option<[usize; 3]> {
        place.map(|place| [self.source_index(&place.source), place.range().start, place.range().end])
    }

    /// The text, and for each stretch of it a letter for its role (a capital if marked) and its length.
    fn shortened(&self, cell: &Cell, longest_token: usize) -> Value {
        let (mut text, mut stretches) = (String::new(), Vec::<(char, usize)>::new());
        for token in self.look.spell(cell.clone()).tokens() {
            let start = text.len();
            text += &token.text[..token.text.floor_char_boundary(longest_token)];
            if token.text.len() > longest_token {
                text += self.look.elision().text;
            }
            let (letter, length) = (letter_of(token), text[start..].encode_utf16().count());
            let joins =
                |last: char| last == letter || token.role == Role::Gap && last.is_uppercase() == token.marked;
            match stretches.last_mut() {
                Some((last_letter, last_length)) if joins(*last_letter) => *last_length += length,
                _ => stretches.push((letter, length)),
            }
        }
        json!([text, String::from_iter(stretches.iter().map(|(letter, length)| format!("{letter}{length}")))])
    }

    fn known_source(&self, source: &Rc<Source>) -> Option<usize> {
        self.sources.iter().position(|known| Rc::ptr_eq(known, source))
    }

    fn source_index(&mut self, source: &Rc<Source>) -> usize {
        self.known_source(source).unwrap_or_else(|| {
            self.sources.push(source.clone());
            self.sources.len() - 1
        })
    }
}

fn letter_of(token: Token<'_>) -> char {
    let letter = match token.role {
        Role::Function | Role::FreshName => 'f',
        Role::Environment => 'e',
        Role::Sign => 's',
        Role::Constant | Role::Text => 'c',
        Role::Prose => 'w',
        _ => 'p',
    };
    if token.marked { letter.to_ascii_uppercase() } else { letter }
}
