//! A result that is stated below a table.

use super::alignment::Alignment;
use super::reading::Reading;
use crate::machine::markable::Syntax;
use crate::marking::judge::{Comparison, Judge};
use crate::marking::key::RULE;
use crate::marking::parts::{Parts, Statement};
use crate::marking::values::plain;
use crate::marking::verdict::{Finding, Verdict};
use crate::trace::value::Value;
use crate::trace::{Cell, cell};

enum Claim {
    /// The line ends in no value, so it is prose.
    Nothing,
    Right,
    Faulty(Finding),
}

/// The verdict on the statements below the table, and whether one of them is the right result.
pub fn mark(parts: &Parts, reading: &Reading, alignment: &Alignment) -> (Verdict, bool) {
    let last_state = alignment.slipped.as_ref().and_then(|slipped| slipped.state_before());
    let slipped_result =
        last_state.filter(|state| state.is_empty(RULE)).and_then(|state| state.machine.latest_value());
    let (mut verdict, mut has_result) = (Verdict::default(), false);
    for statement in parts.statements_below(reading.lines(alignment.steps.len()).end - 1) {
        match claim_of_line(statement, &reading.judge, slipped_result.as_ref()) {
            Claim::Nothing => continue,
            Claim::Right => has_result |= !statement.is_about_printing,
            Claim::Faulty(finding) => {
                let part =
                    if has_printed(statement, &reading.judge) { "what is printed" } else { "the result" };
                verdict.faults.push(finding.at(statement.line, part, statement.whole()));
            }
        }
        verdict.marked_lines.push(statement.line);
    }
    (verdict, has_result)
}

/// For a program that prints nothing, `Output: 5` is about the result.
fn has_printed(statement: &Statement, judge: &Judge) -> bool {
    statement.is_about_printing && !judge.key.outcome().printed.is_empty()
}

/// In `Result: 8 - 3 = 5`, what stands before the last `=` counts only if it is a value.
fn claim_of_line(statement: &Statement, judge: &Judge, slipped: Option<&Value>) -> Claim {
    let of_part = |tail: String| claim(&Statement { tail, ..*statement }, judge, slipped);
    match (claim(statement, judge, slipped), statement.tail.rsplit_once(" = ")) {
        (Claim::Faulty(_) | Claim::Nothing, Some((earlier, last))) => match of_part(earlier.into()) {
            wrong @ Claim::Faulty(Finding::Wrong { .. }) => wrong,
            _ => of_part(format!("= {last}")),
        },
        (whole, _) => whole,
    }
}

/// `slipped` is the result of the run with a slip, if the table carries one to its end.
fn claim(statement: &Statement, judge: &Judge, slipped: Option<&Value>) -> Claim {
    let (outcome, syntax) = (judge.key.outcome(), judge.key.job.kind.vocabulary.result);
    let (has_printed, result) = (has_printed(statement, judge), outcome.result.clone().unwrap_or_default());
    let words = |text: &str| Vec::from_iter(plain(text).trim_end_matches('.').split_whitespace()).join(" ");
    let is_our_text =
        |text: &str| !text.is_empty() && [&outcome.printed, result.text()].map(words).contains(&words(text));
    let read = |text: &str, syntax: Syntax| {
        let value = judge.renumbered(judge.understand(&judge.read(text, syntax)).ok()?);
        (value != Value::EMPTY).then_some(value)
    };
    let is_right = |value: &Value| {
        let (printed, frames) =
            (read(&words(&outcome.printed), syntax).map(Value::likeliest), judge.key.first_row.frames());
        let result = if has_printed { None } else { outcome.result_value.as_ref() };
        [result, printed.as_ref(), slipped]
            .into_iter()
            .flatten()
            .any(|right| Comparison::new(&frames).is_same(value, right))
    };
    let right = if has_printed { Cell::words(outcome.printed.trim_end()) } else { result.clone() };
    let why = cell![if right.is_empty() { "the run gives no result" } else { "" }];
    let wrong = Claim::Faulty(Finding::Wrong { right, why, mistake: None });
    let unclear = Claim::Faulty(Finding::unreadable(
        "it was not understood whether this states the result",
        "Result: VALUE",
    ));
    if is_our_text(statement.whole()) {
        return Claim::Right;
    }
    for ending in statement.endings() {
        match read(ending.text, syntax) {
            value if is_our_text(ending.text) || value.as_ref().is_some_and(is_right) => return Claim::Right,
            Some(_) if ending.is_direct && outcome.limit.is_none() => return wrong,
            Some(_) => return unclear,
            // `minus 5` is no value, but it says more than 5.
            None if matches!(syntax, Syntax::Item | Syntax::Value)
                && read(ending.text, Syntax::List(&Syntax::Item)).is_some() =>
            {
                return unclear;
            }
            None => {}
        }
    }
    if has_printed && statement.tail.starts_with(':') { wrong } else { Claim::Nothing }
}
