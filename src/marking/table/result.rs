//! A result that is stated below a table.

use super::alignment::Alignment;
use super::reading::Reading;
use crate::machine::markable::Syntax;
use crate::marking::judge::{Comparison, Judge};
use crate::marking::key::{Outcome, RULE, Track};
use crate::marking::parts::{Parts, Statement};
use crate::marking::values::plain;
use crate::marking::verdict::{Finding, Verdict};
use crate::trace::value::Value;
use crate::trace::{Cell, cell};

#[derive(PartialEq, Eq)]
enum Claim {
    /// The line ends in no value, so it is prose.
    Nothing,
    Right,
    Wrong,
    /// It ends in another value, but may be about something else.
    Unclear,
}

/// The verdict on the statements below the table, and whether one of them is the right result.
pub fn mark(parts: &Parts, reading: &Reading, alignment: &Alignment) -> (Verdict, bool) {
    let (mut verdict, mut has_result) = (Verdict::default(), false);
    for statement in parts.statements_below(reading.lines(alignment.steps.len()).end - 1) {
        let expected = Expected::new(statement, &reading.judge, alignment);
        match expected.claim_of_line(statement) {
            Claim::Nothing => continue,
            Claim::Right => has_result |= !statement.is_about_printing,
            Claim::Wrong => {
                verdict.faults.push(expected.wrong().at(statement.line, expected.part(), statement.whole()))
            }
            Claim::Unclear => {
                let finding = Finding::unreadable(
                    "it was not understood whether this states the result",
                    "Result: VALUE",
                );
                verdict.faults.push(finding.at(statement.line, expected.part(), statement.whole()));
            }
        }
        verdict.marked_lines.push(statement.line);
    }
    (verdict, has_result)
}

/// What one statement may rightly say.
struct Expected<'a> {
    judge: &'a Judge,
    outcome: &'a Outcome,
    /// For a program that prints nothing, `Output: 5` is about the result.
    is_printed: bool,
    values: Vec<Value>,
}

impl<'a> Expected<'a> {
    fn new(statement: &Statement, judge: &'a Judge, alignment: &Alignment) -> Self {
        let outcome = judge.key.outcome();
        let is_printed = statement.is_about_printing && !outcome.printed.is_empty();
        let mut expected = Self { judge, outcome, is_printed, values: Vec::new() };
        let printed = expected.read(&words(&outcome.printed), judge.key.job.kind.vocabulary.result);
        expected.values.extend(printed.map(Value::likeliest));
        if !is_printed {
            expected.values.extend(outcome.result_value.clone());
        }
        // A slip that is carried to the end has a result of its own, and has been counted already.
        let last =
            alignment.slipped.as_ref().and_then(Track::state_before).filter(|last| last.is_empty(RULE));
        expected.values.extend(last.and_then(|last| last.machine.latest_value()));
        expected
    }

    fn part(&self) -> &'static str {
        if self.is_printed { "what is printed" } else { "the result" }
    }

    fn wrong(&self) -> Finding {
        let right = if self.is_printed {
            Some(Cell::words(self.outcome.printed.trim_end()))
        } else {
            self.outcome.result.clone()
        };
        let why = cell![if right.is_none() { "the run gives no result" } else { "" }];
        Finding::Wrong { right: right.unwrap_or_default(), why, mistake: None }
    }

    fn read(&self, text: &str, syntax: Syntax) -> Option<Value> {
        let value = self.judge.renumbered(self.judge.understand(&self.judge.read(text, syntax)).ok()?);
        (value != Value::EMPTY).then_some(value)
    }

    fn is_our_text(&self, text: &str) -> bool {
        let ours = [self.outcome.printed.as_str(), self.outcome.result.as_ref().map_or("", Cell::text)];
        !text.is_empty() && ours.map(words).contains(&words(text))
    }

    fn has(&self, value: &Value) -> bool {
        let frames = self.judge.key.first_row.frames();
        self.values.iter().any(|right| Comparison::new(&frames).is_same(value, right))
    }

    /// In `Result: 8 - 3 = 5`, what stands before the last `=` counts only if it is a value.
    fn claim_of_line(&self, statement: &Statement) -> Claim {
        let of_part = |tail: String| self.claim(&Statement { tail, ..*statement });
        match (self.claim(statement), statement.tail.rsplit_once(" = ")) {
            (whole @ Claim::Right, _) | (whole, None) => whole,
            (_, Some((earlier, _))) if of_part(earlier.into()) == Claim::Wrong => Claim::Wrong,
            (_, Some((_, last))) => of_part(format!("= {last}")),
        }
    }

    fn claim(&self, statement: &Statement) -> Claim {
        if self.is_our_text(statement.whole()) {
            return Claim::Right;
        }
        let syntax = self.judge.key.job.kind.vocabulary.result;
        // `minus 5` is no value, but it says more than 5.
        let has_items = |text: &str| {
            matches!(syntax, Syntax::Item | Syntax::Value)
                && self.read(text, Syntax::List(&Syntax::Item)).is_some()
        };
        for end in statement.endings() {
            match self.read(end.text, syntax) {
                _ if self.is_our_text(end.text) => return Claim::Right,
                Some(value) if self.has(&value) => return Claim::Right,
                Some(_) if end.is_direct && self.outcome.limit.is_none() => return Claim::Wrong,
                None if !has_items(end.text) => {}
                _ => return Claim::Unclear,
            }
        }
        if self.is_printed && statement.tail.starts_with(':') { Claim::Wrong } else { Claim::Nothing }
    }
}

/// The text with single spaces, and with no full stop.
fn words(text: &str) -> String {
    Vec::from_iter(plain(text).trim_end_matches('.').split_whitespace()).join(" ")
}
