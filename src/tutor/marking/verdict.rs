//! What `check` found in one answer of any kind: a table, a chain of terms, a tree or a list of δs.

use crate::source::{Diagnostic, Status, listed};
use crate::trace::Cell;

/// It is correct if it has no fault and its ending is `Complete`.
pub struct Verdict {
    /// In the order of the answer. The first gives the verdict its word.
    pub faults: Vec<Fault>,
    pub ending: Ending,
    /// What the answer is made of: `row`, `step`, `node`.
    pub unit: &'static str,
    /// How many of those, from the top, are right.
    pub right_from_top: usize,
    pub score: Option<Score>,
    /// What the answer was taken for: `cse, full rules, depth numbering`.
    pub read_as: String,
    /// What a lecturer should know even of a correct answer: `no ENV column was found`.
    pub remarks: Vec<String>,
}

pub enum Ending {
    Complete,
    Unfinished {
        /// `right up to row 2, but the run goes on`.
        summary: String,
        next: Cell,
    },
    /// The file, or what it should be held against, could not be had.
    Unmarked(Diagnostic),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Score {
    pub earned: usize,
    pub out_of: usize,
}

pub struct Fault {
    pub at: Spot,
    pub written: String,
    pub finding: Finding,
}

pub enum Finding {
    /// It was understood, and differs.
    Wrong { right: Cell, why: Cell, mistake: Option<String> },
    /// It was not understood. `would_do` is a spelling that can be read.
    Unreadable { reason: String, would_do: Cell },
}

pub struct Spot {
    /// In the file, from 1.
    pub line: usize,
    /// Which row, step or node it is, from 1.
    pub number: Option<usize>,
    /// With a number, a column. Without one, a part of the answer such as `δ₁` or `the result`. May be empty.
    pub part: String,
}

impl Verdict {
    /// Correct, until a fault or another ending is put in.
    pub fn new(unit: &'static str, read_as: String) -> Self {
        Self {
            faults: Vec::new(),
            ending: Ending::Complete,
            unit,
            right_from_top: 0,
            score: None,
            read_as,
            remarks: Vec::new(),
        }
    }

    pub fn unmarked(error: Diagnostic) -> Self {
        Self { ending: Ending::Unmarked(error), ..Self::new("row", String::new()) }
    }

    /// With the verdict on another part of the same answer, which has no share in the score.
    pub fn beside(mut self, mut other: Self) -> Self {
        if other.word() == "correct" {
            self.remarks.push(format!("right too: {}", other.read_as));
        }
        for fault in &mut other.faults {
            if let Some(number) = fault.at.number.take() {
                fault.at.part = format!("{} {number}", other.unit);
            }
        }
        self.faults.extend(other.faults);
        self.faults.sort_by_key(|fault| fault.at.line);
        if matches!(self.ending, Ending::Complete) {
            self.ending = other.ending;
        }
        self
    }

    /// Why it is unmarked, if it is. A fault that was found before the marking stopped still counts.
    pub fn obstacle(&self) -> Option<&Diagnostic> {
        match &self.ending {
            Ending::Unmarked(error) if self.faults.is_empty() => Some(error),
            _ => None,
        }
    }

    pub fn status(&self) -> Status {
        match (self.obstacle(), &self.ending) {
            (Some(error), _) => error.status(),
            (None, Ending::Complete) if self.faults.is_empty() => Status::Done,
            _ => Status::Failed,
        }
    }

    pub fn word(&self) -> &'static str {
        match (self.faults.first(), &self.ending) {
            (Some(fault), _) => fault.word(),
            (None, Ending::Complete) => "correct",
            (None, Ending::Unfinished { .. }) => "unfinished",
            (None, Ending::Unmarked(_)) => "unmarked",
        }
    }
}

impl Fault {
    pub fn word(&self) -> &'static str {
        match self.finding {
            Finding::Wrong { .. } => "wrong",
            Finding::Unreadable { .. } => "unreadable",
        }
    }
}

/// A remark on the lines that were taken for titles.
pub fn not_marked(mut lines: Vec<usize>) -> Option<String> {
    lines.sort_unstable();
    let numbers: Vec<String> = lines.iter().map(usize::to_string).collect();
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    (!lines.is_empty()).then(|| format!("not marked: what starts on {noun} {}", listed(&numbers, "and")))
}
