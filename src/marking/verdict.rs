//! What `check` found in one answer of any kind.

use std::cmp::Reverse;

use crate::source::{Diagnostic, Status};
use crate::trace::Cell;

/// It is correct if it has no fault and its ending is `Complete`.
#[derive(Default)]
pub struct Verdict {
    /// In the order of the answer. The first gives the verdict its grade.
    pub faults: Vec<Fault>,
    pub ending: Ending,
    /// What the answer is made of: `row`, `step` or `node`.
    pub unit: &'static str,
    /// How many of those are right, before the first fault and in all.
    pub right_from_top: usize,
    pub right_in_all: usize,
    pub score: Option<Score>,
    /// The question's number in an exam.
    pub question: Option<String>,
    /// What the answer was taken for: `cse, full rules, depth numbering`.
    pub read_as: String,
    /// What a lecturer should know even of a correct answer: `no ENV column was found`.
    pub remarks: Vec<String>,
    /// The lines of the file that were marked.
    pub marked_lines: Vec<usize>,
    /// The lines of the file with something that was not marked.
    pub other_lines: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grade {
    Correct,
    Wrong,
    Unreadable,
    Unfinished,
    Unmarked,
}

#[derive(Default)]
pub enum Ending {
    #[default]
    Complete,
    /// `summary` is such as "right up to row 2, but the run has more rows".
    Unfinished { summary: String, next: Cell },
    /// The file is damaged, or a limit was reached.
    Unmarked(Diagnostic),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub earned: usize,
    pub out_of: usize,
}

pub struct Fault {
    /// The line of the file, from 1.
    pub line: usize,
    /// Which row, step or node it is, from 1.
    pub number: Option<usize>,
    /// With a number, this is a column. Without one, it is such as `δ₁` or `the result`. It may be empty.
    pub part: String,
    pub written: String,
    pub finding: Finding,
}

pub enum Finding {
    /// It was understood, and differs. A `mistake` is named if it is a usual one.
    Wrong { right: Cell, why: Cell, mistake: Option<String> },
    /// It was not understood. The `example` is a spelling that can be read.
    Unreadable { reason: String, example: String },
}

impl Finding {
    /// Something is written where nothing should be.
    pub fn too_much(mistake: impl Into<String>) -> Self {
        Self::Wrong { right: Cell::default(), why: Cell::default(), mistake: Some(mistake.into()) }
    }

    pub fn unreadable(reason: impl Into<String>, example: &str) -> Self {
        Self::Unreadable { reason: reason.into(), example: example.into() }
    }

    pub fn at(self, line: usize, part: &str, written: &str) -> Fault {
        Fault { line, number: None, part: part.into(), written: written.into(), finding: self }
    }
}

impl Fault {
    pub fn numbered(self, number: usize) -> Self {
        Self { number: Some(number), ..self }
    }

    pub fn is_unreadable(&self) -> bool {
        matches!(self.finding, Finding::Unreadable { .. })
    }

    pub fn grade(&self) -> Grade {
        if self.is_unreadable() { Grade::Unreadable } else { Grade::Wrong }
    }
}

impl Verdict {
    /// It is correct, until a fault or another ending is put in.
    pub fn new(unit: &'static str, read_as: String) -> Self {
        Self { unit, read_as, ..Self::default() }
    }

    pub fn unmarked(error: Diagnostic) -> Self {
        Self { ending: Ending::Unmarked(error), ..Self::default() }
    }

    pub fn grade(&self) -> Grade {
        match (self.faults.first(), &self.ending) {
            (Some(fault), _) => fault.grade(),
            (None, Ending::Complete) => Grade::Correct,
            (None, Ending::Unfinished { .. }) => Grade::Unfinished,
            (None, Ending::Unmarked(_)) => Grade::Unmarked,
        }
    }

    pub fn is_correct(&self) -> bool {
        self.grade() == Grade::Correct
    }

    /// Why it is unmarked, if it is. A fault that was found before the marking stopped still counts.
    pub fn obstacle(&self) -> Option<&Diagnostic> {
        match &self.ending {
            Ending::Unmarked(error) if self.faults.is_empty() => Some(error),
            _ => None,
        }
    }

    pub fn status(&self) -> Status {
        match self.obstacle() {
            Some(error) => error.status(),
            None if self.is_correct() => Status::Done,
            None => Status::Failed,
        }
    }

    /// Its score cannot be used as it stands.
    pub fn needs_a_look(&self) -> bool {
        matches!(self.ending, Ending::Unmarked(_)) || self.faults.iter().any(Fault::is_unreadable)
    }

    /// The verdict that fits its question best: the one with the most that is right, and then the fewest
    /// faults.
    /// Of equal ones, the first is taken.
    pub fn best(verdicts: impl IntoIterator<Item = Self>) -> Option<Self> {
        let misfit = |own: &Self| (Reverse(own.right_in_all), own.faults.len(), !own.is_correct());
        verdicts.into_iter().min_by_key(misfit)
    }

    /// Adds the verdict on another part of the same answer, which has no share in the score.
    pub fn include(&mut self, mut other: Self) {
        if other.unit != self.unit {
            for fault in &mut other.faults {
                if let Some(number) = fault.number.take() {
                    fault.part = format!("{} {number} {}", other.unit, fault.part).trim_end().into();
                }
            }
        }
        self.faults.extend(other.faults);
        self.faults.sort_by_key(|fault| fault.line);
        self.marked_lines.extend(other.marked_lines);
        self.other_lines.extend(other.other_lines);
        if matches!(self.ending, Ending::Complete) {
            self.ending = other.ending;
        }
    }

    /// Adds the verdict on a later part of the same answer, which counts as much.
    pub fn followed_by(mut self, mut second: Self) -> Self {
        if self.is_correct() {
            self.right_from_top += second.right_from_top;
        }
        self.right_in_all += second.right_in_all;
        self.score = self.score.zip(second.score).map(|(one, other)| Score {
            earned: one.earned + other.earned,
            out_of: one.out_of + other.out_of,
        });
        self.remarks.append(&mut second.remarks);
        if self.read_as != second.read_as {
            self.read_as = format!("{}; {}", self.read_as, second.read_as);
        }
        if self.unit != second.unit && self.faults.is_empty() {
            self.unit = "item";
        }
        self.include(second);
        self
    }
}
