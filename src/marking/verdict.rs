//! What `check` found in one answer of any kind: a table, a chain of terms, a tree or a list of δs.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;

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
    /// How many rows have a cell that was not understood.
    pub unreadable_rows: usize,
    pub fit: Fit,
    /// Its number in an exam.
    pub question: Option<String>,
    /// What the answer was taken for: `cse, full rules, depth numbering`.
    pub read_as: String,
    /// What a lecturer should know even of a correct answer: `no ENV column was found`.
    pub remarks: Vec<String>,
}

/// The verdict on one part of a file, and the lines of the file that it has taken in.
pub struct Marked {
    pub verdict: Verdict,
    pub lines: Vec<usize>,
    /// The lines that belong to the same question.
    pub section: Range<usize>,
}

/// How well an answer fits its question. The greater fits better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    /// How many of its rows, steps or nodes are right.
    pub right: usize,
    pub faults: Reverse<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grade {
    Correct,
    Wrong,
    Unreadable,
    Unfinished,
    Unmarked,
}

impl Grade {
    pub fn word(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Unreadable => "unreadable",
            Self::Unfinished => "unfinished",
            Self::Unmarked => "unmarked",
        }
    }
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

impl Score {
    /// Rounded to the nearest, but 100 only if all is earned.
    pub fn percent(self) -> Option<usize> {
        let rounded = (200 * self.earned + self.out_of).checked_div(2 * self.out_of)?;
        Some(if self.earned < self.out_of { rounded.min(99) } else { rounded })
    }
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
    /// The later rows that have the same fault.
    pub also: Vec<usize>,
}

impl Spot {
    pub fn part(line: usize, part: &str) -> Self {
        Self { line, number: None, part: part.into(), also: Vec::new() }
    }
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
            unreadable_rows: 0,
            fit: Fit::default(),
            question: None,
            read_as,
            remarks: Vec::new(),
        }
    }

    pub fn unmarked(error: Diagnostic) -> Self {
        Self { ending: Ending::Unmarked(error), ..Self::new("row", String::new()) }
    }

    /// With the verdict on another part of the same answer, which has no share in the score.
    pub fn beside(mut self, mut other: Self) -> Self {
        if other.is_correct() {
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

    pub fn grade(&self) -> Grade {
        match (self.faults.first(), &self.ending) {
            (Some(fault), _) => fault.grade(),
            (None, Ending::Complete) => Grade::Correct,
            (None, Ending::Unfinished { .. }) => Grade::Unfinished,
            (None, Ending::Unmarked(_)) => Grade::Unmarked,
        }
    }

    /// Its score cannot be used as it stands.
    pub fn needs_a_look(&self) -> bool {
        matches!(self.ending, Ending::Unmarked(_)) || self.faults.iter().any(Fault::is_unreadable)
    }

    pub fn is_correct(&self) -> bool {
        self.grade() == Grade::Correct
    }

    /// With the verdict on a later part of the same answer, which counts as much.
    pub fn followed_by(mut self, second: Self) -> Self {
        if self.is_correct() {
            self.right_from_top += second.right_from_top;
        }
        if matches!(self.ending, Ending::Complete) {
            self.ending = second.ending;
        }
        self.faults.extend(second.faults);
        if self.unit != second.unit {
            // The unit counts a correct answer, or numbers a fault, and only a tree's faults have numbers.
            self.unit = if self.faults.is_empty() { "item" } else { "node" };
        }
        self.score = self.score.zip(second.score).map(|(one, other)| Score {
            earned: one.earned + other.earned,
            out_of: one.out_of + other.out_of,
        });
        self.unreadable_rows += second.unreadable_rows;
        self.remarks.extend(second.remarks);
        if self.read_as != second.read_as {
            self.read_as = format!("{}; {}", self.read_as, second.read_as);
        }
        self
    }

    /// A fault that repeats down a column is said once, with its rows.
    pub fn without_repeats(mut self) -> Self {
        let (mut faults, mut firsts) = (Vec::<Fault>::new(), HashMap::new());
        for fault in self.faults {
            let cause = match &fault.finding {
                Finding::Wrong { mistake: Some(cause), .. } | Finding::Unreadable { reason: cause, .. } => {
                    cause.clone()
                }
                Finding::Wrong { right, .. } => format!("{} {right}", fault.written),
            };
            let first = *firsts.entry((fault.at.part.clone(), cause)).or_insert(faults.len());
            match (faults.get_mut(first), fault.at.number) {
                (Some(first), Some(number)) if !fault.at.part.is_empty() => first.at.also.push(number),
                _ => faults.push(fault),
            }
        }
        self.faults = faults;
        self
    }
}

impl Fault {
    pub fn grade(&self) -> Grade {
        match self.finding {
            Finding::Wrong { .. } => Grade::Wrong,
            Finding::Unreadable { .. } => Grade::Unreadable,
        }
    }

    pub fn is_unreadable(&self) -> bool {
        self.grade() == Grade::Unreadable
    }
}

/// A remark on the lines that are no part of the answer.
pub fn not_marked(mut lines: Vec<usize>) -> Option<String> {
    lines.sort_unstable();
    lines.dedup();
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    (!lines.is_empty()).then(|| format!("not marked: what starts on {noun} {}", numbers(&lines)))
}

/// `1, 2 and 5 to 9`.
pub fn numbers(sorted: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, _, .., last] => vec![format!("{first} to {last}")],
        _ => run.iter().map(usize::to_string).collect(),
    };
    listed(&Vec::from_iter(sorted.chunk_by(|one, next| one + 1 == *next).flat_map(run)), "and")
}
