//! A result that is stated below a table.

use crate::machine::markable::Syntax;
use crate::marking::cells::Judge;
use crate::marking::parts::Statement;
use crate::marking::values::{self, Reader};
use crate::marking::verdict::{Fault, Finding, Spot};
use crate::trace::value::Value;
use crate::trace::{Cell, cell};

pub enum Claim {
    /// The line ends in no value.
    Nothing,
    Right,
    Faulty(Box<Fault>),
}

/// `slipped` is the result of the run with a slip, if the table carries one to its end.
pub fn mark(statement: &Statement, judge: Judge<'_>, slipped: Option<&Value>) -> Claim {
    // In `Result: 8 - 3 = 5`, what stands before the last `=` counts only if it is a value.
    let whole = claim(statement, judge, slipped);
    let (Claim::Faulty(_) | Claim::Nothing, Some((earlier, last))) =
        (&whole, statement.tail.rsplit_once(" = ").filter(|(earlier, _)| !earlier.trim().is_empty()))
    else {
        return whole;
    };
    let part = |tail: String| claim(&Statement { tail, ..*statement }, judge, slipped);
    match part(earlier.into()) {
        Claim::Faulty(fault) if !fault.is_unreadable() => Claim::Faulty(fault),
        _ => part(format!("= {last}")),
    }
}

fn claim(statement: &Statement, judge: Judge<'_>, slipped: Option<&Value>) -> Claim {
    let (outcome, kind) = (judge.key.outcome(), judge.key.job.kind);
    let words = |text: &str| values::plain(text).split_whitespace().collect::<Vec<_>>().join(" ");
    let own_texts =
        [Some(words(&outcome.printed)), outcome.result.as_ref().map(|result| words(result.text()))];
    let endings = statement.endings();
    let is_own_text = |text: &str| {
        own_texts.iter().flatten().any(|own| own.trim_end_matches('.') == words(text).trim_end_matches('.'))
    };
    if endings.iter().take(2).any(|(text, _)| is_own_text(text))
        || is_own_text(statement.tail.trim_start_matches([':', ' '])) && !endings.is_empty()
    {
        return Claim::Right;
    }
    let has_printed = statement.is_about_printing && !outcome.printed.is_empty();
    let fault = |finding: Finding| {
        let part = if has_printed { "what is printed" } else { "the result" };
        Claim::Faulty(Box::new(Fault {
            at: Spot::part(statement.line, part),
            written: statement.tail.trim_start_matches([':', ' ']).into(),
            finding,
        }))
    };
    let right = if has_printed {
        Cell::words(outcome.printed.trim_end())
    } else {
        outcome.result.clone().unwrap_or_default()
    };
    let read = |text: &str, syntax: Syntax| {
        let value = Reader::read(text, syntax, kind.vocabulary.signs).ok()?;
        (value != Value::EMPTY && judge.key.foreign_name(&value, &mut Vec::new()).is_none()).then_some(value)
    };
    let syntax = kind.vocabulary.result;
    // `minus 5` is no value, but it is more than 5.
    let several = |text: &str| {
        read(text, Syntax::List(&Syntax::Item)).filter(|_| matches!(syntax, Syntax::Item | Syntax::Value))
    };
    let mut values = endings.iter().filter_map(|&(text, is_direct)| match read(text, syntax) {
        Some(value) => Some((text, value, is_direct)),
        None => Some((text, several(text)?, false)),
    });
    let wrong = || Finding::Wrong {
        right: right.clone(),
        why: cell![if right.is_empty() { "the run gives no result" } else { "" }],
        mistake: None,
    };
    let Some((text, value, is_direct)) = values.next() else {
        return if has_printed && statement.tail.starts_with(':') { fault(wrong()) } else { Claim::Nothing };
    };
    let printed = read(&words(&outcome.printed), syntax).map(|printed| printed.readings()[0].clone());
    let frames = judge.key.run.frames();
    let mut accepted = outcome.result_value.iter().filter(|_| !has_printed).chain(&printed).chain(slipped);
    match accepted.any(|right| judge.comparison(&frames).is_same(&value, right)) || is_own_text(text) {
        true => Claim::Right,
        false if is_direct && outcome.limit.is_none() => fault(wrong()),
        false => {
            let reason = "it was not understood whether this states the result".into();
            fault(Finding::Unreadable { reason, would_do: cell!["Result: ", "VALUE"] })
        }
    }
}
