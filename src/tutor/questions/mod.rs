//! The questions about a program before it runs: its syntax tree, its standardized tree and its δs.
//!
//! ```text
//! text → parts → outline (depths) → label (meanings) → trees, held against a key → verdict
//!              → deltas ──────────────────────────────────────────────────────────↗
//! ```

mod beside;
mod brackets;
mod deltas;
mod key;
mod label;
mod numbering;
mod outline;
mod parts;
mod quiz;
mod reasons;
mod trees;

use super::marking::verdict::{Ending, Fault, Finding, Spot, Verdict, not_marked};
use crate::language::rpal::flatten::{Numbering, RuleSet, Style};
use crate::machine::{Job, Kind, Language};
use crate::source::{Diagnostic, Result};
use crate::trace::{Cell, Host};
pub use beside::split_off_trees;
pub use parts::{Likeness, likeness};
use parts::{Line, Part, Parts};
pub use quiz::StageQuiz;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Ast,
    St,
    Deltas,
}

/// What is asked about a program. What is `None` is told from the answer.
#[derive(Clone)]
pub struct StageQuestion {
    pub job: Job,
    pub stage: Option<Stage>,
    pub rules: Option<RuleSet>,
    pub numbering: Option<Numbering>,
    pub host: Host,
}

impl StageQuestion {
    /// An answer may have several parts, such as both trees, each under its title.
    pub fn mark(&self, text: &str) -> Result<Verdict> {
        if self.job.kind.language != Language::Rpal {
            let error = Diagnostic::usage("trees and δs are marked for RPAL and λ-terms, not for L3");
            return Ok(Verdict::unmarked(error));
        }
        let Parts { parts, mut passed_over } = Parts::of(text, &self.job.source.text);
        let mut marked = Vec::new();
        for part in &parts {
            let stage = if parts.len() == 1 { self.stage.or(part.stage) } else { part.stage };
            marked.push((part, self.mark_part(part, stage)?));
        }
        if let Some(asked) = self.stage {
            passed_over.extend(
                marked
                    .extract_if(.., |(_, (stage, _))| *stage != asked)
                    .map(|(part, _)| part.lines[0].number),
            );
            if let (true, Some(first)) = (marked.is_empty(), parts.first()) {
                passed_over.retain(|&line| line != first.lines[0].number);
                marked.push((first, self.mark_part(first, Some(asked))?));
            }
        }
        let Some(mut verdict) = marked.into_iter().map(|(_, (_, verdict))| verdict).reduce(joined) else {
            let error = Diagnostic::usage("the answer has no tree and no δ")
                .hint("write a node a line, with a dot for each level, or a δ a line, as in `d1 = - x 1`");
            return Ok(Verdict::unmarked(error));
        };
        verdict
            .remarks
            .extend(self.job.read.as_ref().map(|_| "for these questions the program is read as RPAL".into()));
        verdict.remarks.extend(not_marked(passed_over));
        Ok(verdict)
    }

    fn mark_part(&self, part: &Part<'_>, stage: Option<Stage>) -> Result<(Stage, Verdict)> {
        match stage {
            Some(Stage::Deltas) => Ok((Stage::Deltas, deltas::mark(self, &part.lines)?)),
            stage => trees::mark(self, &part.lines, stage),
        }
    }

    fn rule_sets(&self) -> Vec<RuleSet> {
        self.rules.map_or(vec![RuleSet::Full, RuleSet::Basic], |rules| vec![rules])
    }

    /// The program on the machine that has control structures.
    fn job_in(&self, style: Style) -> Job {
        let mut job = self.job.on(Kind::default_for(Language::Rpal));
        (job.semantics.style, job.read) = (style, None);
        job
    }
}

fn joined(mut first: Verdict, second: Verdict) -> Verdict {
    if first.word() == "correct" {
        first.right_from_top += second.right_from_top;
    }
    if matches!(first.ending, Ending::Complete) {
        first.ending = second.ending;
    }
    first.faults.extend(second.faults);
    if first.unit != second.unit {
        // The unit counts a correct answer, or numbers a fault, and only a tree's faults have numbers.
        first.unit = if first.faults.is_empty() { "item" } else { "node" };
    }
    first.remarks.extend(second.remarks);
    Verdict { read_as: format!("{}; {}", first.read_as, second.read_as), ..first }
}

fn unreadable(line: Line<'_>, reason: impl Into<String>, would_do: &str) -> Fault {
    Fault {
        at: Spot { line: line.number, number: None, part: String::new() },
        written: line.text.trim().into(),
        finding: Finding::Unreadable { reason: reason.into(), would_do: Cell::words(would_do) },
    }
}
