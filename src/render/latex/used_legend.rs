//! Which lines of the legend a frame repeats: those that its rows name.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::blocks::{self, Block};
use super::paper::Paper;
use super::pieces::TextStyle;
use crate::render::Heading;
use crate::trace::notation::{PRIME, from_subscript};
use crate::trace::{Cell, Role, Row, Token};

pub struct UsedLegend<'a> {
    heading: &'a Heading,
    rows: &'a [Row],
    text_style: TextStyle,
    paper: Paper,
    /// For each row, the lines that it needs.
    needs: Vec<BTreeSet<usize>>,
}

impl<'a> UsedLegend<'a> {
    /// If `opens_with_all`, the first row needs every line.
    pub fn new(
        heading: &'a Heading,
        rows: &'a [Row],
        text_style: TextStyle,
        paper: Paper,
        opens_with_all: bool,
    ) -> Self {
        let name = |(at, line): (usize, &'a Cell)| Some((line.tokens().next()?.text, at));
        let lines: HashMap<&str, usize> = heading.legend.iter().enumerate().filter_map(name).collect();
        let named = |token: Token<'_>| lines.get(token.text).copied();
        let needs_of = |row: &Row| {
            let tokens = row.cells.iter().flat_map(Cell::tokens).filter(|token| token.role != Role::Prose);
            let mut unvisited: Vec<usize> = tokens
                .filter_map(|token| named(token).or_else(|| lines.get(&*body_of(token)?).copied()))
                .collect();
            let mut needs = BTreeSet::new();
            while let Some(line) = unvisited.pop() {
                if needs.insert(line) {
                    unvisited.extend(heading.legend[line].tokens().filter_map(named));
                }
            }
            needs
        };
        let mut needs: Vec<BTreeSet<usize>> = rows.iter().map(needs_of).collect();
        if opens_with_all && let Some(first) = needs.first_mut() {
            first.extend(0..heading.legend.len());
        }
        Self { heading, rows, text_style, paper, needs }
    }

    pub fn blocks(&self, rows: Range<usize>) -> Vec<Block> {
        let needs: BTreeSet<&usize> = self.needs[rows].iter().flatten().collect();
        let lines = needs.into_iter().map(|&line| &self.heading.legend[line]);
        blocks::legend(lines, self.heading, self.text_style, self.paper)
    }

    /// The first and the last of these rows, if they are a trace's, which are known by their numbers.
    pub fn numbers(&self, rows: Range<usize>) -> Option<(u64, u64)> {
        let is_trace = self.heading.source.is_some();
        if !is_trace {
            return None;
        }
        let rows = &self.rows[rows];
        Some((rows.first()?.number, rows.last()?.number))
    }
}

/// `δ₂` for `⁰λ₂ˣ`.
fn body_of(function: Token<'_>) -> Option<String> {
    if function.role != Role::Function {
        return None;
    }
    let (_, scripts) = function.text.split_once(['λ', 'η'])?;
    let index = scripts.chars().take_while(|&c| c == PRIME || from_subscript(c).is_some());
    Some(['δ'].into_iter().chain(index).collect())
}
