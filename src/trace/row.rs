//! One state of a machine, as a table shows it.

use super::Cell;
use super::environments::Lookup;
use super::notation::Index;
use crate::source::Place;

/// How a machine's lecture sets its rows on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// A table, in which a rule works at the ends of the cells.
    Table,
    /// A table, in which a rule works anywhere in a term, so that the place must be pointed out.
    Reduction,
    /// Indented lines of `word[ expression ] ==> value`. The columns are depth, expression and value.
    Outline { word: &'static str },
}

/// A line that an outline shows before a row.
#[derive(Clone, Debug)]
pub struct Aside {
    pub depth: usize,
    pub text: Cell,
}

/// A state, labelled with the rule about to fire on it.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// Rows count from 1.
    pub number: u64,
    /// Empty if no rule can fire.
    pub rule: String,
    /// One for each of the machine's columns, not counting RULE.
    pub cells: Vec<Cell>,
    /// On a worksheet, how many characters each cell that was blanked had.
    pub hidden_widths: Vec<usize>,
    pub asides: Vec<Aside>,
    /// What the program prints when the rule fires.
    pub output: String,
    /// Why this rule, and with which values; empty unless it was asked for.
    pub why: Cell,
    /// The source text that the rule works on.
    pub place: Option<Place>,
    pub environment: Option<Index>,
    /// The names that the rule looks up; empty unless the sentence was asked for.
    pub lookups: Vec<Lookup>,
    /// The row shows the bindings of a new environment, which no other row will show.
    pub opens_environment: bool,
    /// How many calls are open.
    pub depth: usize,
    /// How many times the run comes back to this depth before the call that starts here is over.
    pub returns_in_call: usize,
}

impl Row {
    /// Whether a compact table merges it into the row above, which may stand for several rows already.
    pub fn can_join(&self, above: &Self) -> bool {
        above.rule.rsplit(',').next() == Some(&self.rule) && !self.opens_environment
    }

    /// The asides that explain a step, which are all but an outline's bare arrows.
    pub fn explaining_asides(&self) -> impl Iterator<Item = &Cell> {
        self.asides.iter().map(|aside| &aside.text).filter(|text| text.text() != "==>")
    }
}
