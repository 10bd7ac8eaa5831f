//! Which lines of the legend a frame repeats: those that its rows name.

use std::collections::{BTreeSet, HashMap};

use super::blocks::{self, Block};
use super::frames::Reminder;
use super::grid::Band;
use super::paper::Paper;
use super::pieces::Setting;
use crate::render::Heading;
use crate::trace::notation::{PRIME, from_subscript};
use crate::trace::{Cell, Role, Row, Token};

pub struct UsedLegend<'a> {
    heading: &'a Heading,
    rows: &'a [Row],
    setting: Setting,
    paper: Paper,
    /// For each row, the lines that it needs.
    needs: Vec<BTreeSet<usize>>,
}

impl<'a> UsedLegend<'a> {
    /// If `opens_with_all`, the first row needs every line.
    pub fn new(
        heading: &'a Heading,
        rows: &'a [Row],
        setting: Setting,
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
        if let Some(first) = needs.first_mut().filter(|_| opens_with_all) {
            first.extend(0..heading.legend.len());
        }
        Self { heading, rows, setting, paper, needs }
    }
}

/// `δ₂` for `⁰λ₂ˣ`.
fn body_of(function: Token<'_>) -> Option<String> {
    let (_, scripts) = function.text.split_once(['λ', 'η']).filter(|_| function.role == Role::Function)?;
    let index = scripts.chars().take_while(|&c| c == PRIME || from_subscript(c).is_some());
    Some(['δ'].into_iter().chain(index).collect())
}

impl Reminder for UsedLegend<'_> {
    fn blocks(&self, bands: &[Band]) -> Vec<Block> {
        let needs: BTreeSet<&usize> = bands.iter().flat_map(|band| &self.needs[band.row]).collect();
        blocks::legend(
            needs.into_iter().map(|&line| &self.heading.legend[line]),
            self.heading,
            self.setting,
            self.paper,
        )
    }

    fn numbers(&self, bands: &[Band]) -> Option<(u64, u64)> {
        // Only the rows of a trace are known by their numbers.
        self.heading.source.as_ref()?;
        Some((self.rows[bands.first()?.row].number, self.rows[bands.last()?.row].number))
    }
}
