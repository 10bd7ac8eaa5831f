//! Asks for the parent and the bindings of each environment that a run makes.

use crate::machine::Job;
use crate::marking::environments::columns::{self, BINDINGS, PARENT};
use crate::marking::judge::Judge;
use crate::marking::key::Key;
use crate::marking::verdict::{Finding, Score};
use crate::source::{Diagnostic, Result};
use crate::trace::environments::Frame;
use crate::trace::{Cell, Host, cell};

pub struct EnvironmentQuiz {
    judge: Judge,
    /// Each is a position among the frames, and a column of the table of environments. The next is last.
    questions: Vec<(usize, usize)>,
    pub score: Score,
}

impl EnvironmentQuiz {
    pub fn new(job: &Job, host: Host) -> Result<Self> {
        let key = Key::new(job, 1..=u64::MAX, host)?;
        if columns::notation(job.kind).is_none() {
            return Err(Diagnostic::usage(format!("the {} machine makes no environments", job.kind.name)));
        }
        let frames =
            key.environments().shown.frames.iter().enumerate().filter(|(_, frame)| frame.linkage.is_some());
        let questions: Vec<_> = frames.rev().flat_map(|(at, _)| [(at, BINDINGS), (at, PARENT)]).collect();
        if questions.is_empty() {
            return Err(Diagnostic::usage("this program makes no new environment")
                .hint("try one that calls a function"));
        }
        Ok(Self { judge: Judge::new(key.into()), questions, score: Score { earned: 0, out_of: 0 } })
    }

    /// The lines that give the bodies their labels.
    pub fn legend(&self) -> &[Cell] {
        &self.judge.key.legend
    }

    fn asked(&self) -> Option<(&Frame, usize)> {
        self.questions.last().map(|&(at, column)| (&self.judge.key.environments().shown.frames[at], column))
    }

    /// What is known of the next environment, if the first question about it comes now.
    pub fn introduction(&self) -> Option<Cell> {
        let (frame, _) = self.asked().filter(|(_, column)| *column == PARENT)?;
        let body = frame.body.as_ref().map(|body| cell![" to run ", body.label]).unwrap_or_default();
        let caller =
            frame.caller.as_ref().map(|caller| cell![", called from ", caller.text]).unwrap_or_default();
        Some(cell![frame.name.text, " is made", body, caller, "."])
    }

    /// `None` after the last question.
    pub fn prompt(&self) -> Option<&'static str> {
        self.asked().map(|(_, column)| if column == PARENT { "parent? " } else { "bindings? " })
    }

    /// Marks an answer, and gives the reply. An answer that cannot be read is not marked, and is asked for
    /// again.
    pub fn answer(&mut self, written: &str) -> Vec<Cell> {
        let Some((frame, column)) = self.asked() else { return Vec::new() };
        let (is_right, reply) = match columns::finding(frame, column, written, &self.judge) {
            Some(Finding::Unreadable { reason, .. }) => {
                let example = if column == PARENT { "e1" } else { "x=4, y=5" };
                return vec![cell!["unreadable: ", Cell::words(&reason), "; an example is ", example]];
            }
            Some(Finding::Wrong { right, why, mistake }) => {
                let reason = mistake.map_or(why, |mistake| cell![mistake]);
                (
                    false,
                    [cell!["no, it is ", right], reason]
                        .into_iter()
                        .filter(|line| !line.is_empty())
                        .collect(),
                )
            }
            None => (true, vec![cell!["right"]]),
        };
        self.questions.pop();
        self.score =
            Score { earned: self.score.earned + usize::from(is_right), out_of: self.score.out_of + 1 };
        reply
    }
}
