//! Judges a line that may state the result.

use super::key::{Key, Outcome};
use super::other_names::other_names;
use super::sentence::Sentence;
use crate::trace::{Cell, cell};
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::{Meaning, Shape};
use crate::tutor::marking::notation::Family;
use crate::tutor::marking::verdict::Finding;

/// The part of the answer that is at fault, and how. `None` if the line is right, or is a title or a comment.
pub fn fault(line: &str, is_above: bool, key: &Key) -> Option<(String, Finding)> {
    let sentence = Sentence::read(line, markup::plain(&key.job.source.text, '\'').trim());
    if sentence.core.is_empty() || is_above && !sentence.is_statement() {
        return None;
    }
    let part = String::from(if sentence.is_claim() { "the result" } else { "" });
    let unreadable = |reason: &str, would_do| {
        Some((part.clone(), Finding::Unreadable { reason: reason.into(), would_do }))
    };
    let (result, printed) = match &key.outcome {
        Outcome::Finished { result, printed, .. } => (result.clone().unwrap_or_default(), printed.as_str()),
        Outcome::Stuck { .. } | Outcome::Unknown if sentence.tells_of_failure() => return None,
        Outcome::Stuck { printed } => (Cell::default(), printed.as_str()),
        Outcome::Unknown if !sentence.is_claim() => (Cell::default(), ""),
        Outcome::Unknown => {
            return unreadable("the run reaches a limit, so its result is not known", Cell::default());
        }
    };
    // What a program prints is often called its result, and the other way round.
    let is_of_output = sentence.is_of_output && !printed.is_empty();
    let may_be_output = is_of_output || !printed.is_empty() && result.text() == "dummy";
    let is_right =
        |value: &str| may_be_output && bare(value) == bare(printed) || !is_of_output && is_result(value, key);
    let after_label = line.split_once(':').filter(|_| sentence.is_claim());
    // `λf.λx.f x = 1` says it twice.
    if sentence.core.split(" = ").all(is_right)
        || is_right(sentence.core)
        || after_label.is_some_and(|(_, value)| is_right(value))
    {
        return None;
    }
    let right = if is_of_output { Cell::words(printed.trim_end()) } else { result };
    let is_a_value = is_one_value(sentence.core, key);
    if sentence.is_claim() && is_a_value {
        let why = cell![if right.is_empty() {
            "the run ends with no result"
        } else {
            "that is what the run ends with"
        }];
        return Some((part, Finding::Wrong { right, why, mistake: None }));
    }
    let is_comment =
        !is_a_value && sentence.values_mentioned().is_some_and(|values| values.into_iter().all(is_right));
    let would_do = cell![if is_of_output { "Printed: " } else { "Result: " }, right];
    match sentence.is_claim() {
        _ if is_above || is_comment => None,
        true => unreadable("it seems to state a result, but which was not understood", would_do),
        false => unreadable("it is neither a row of the table nor a sentence about its result", would_do),
    }
}

fn bare(text: &str) -> String {
    markup::plain(text, '\0').split_whitespace().collect::<String>().trim_matches(['\'', '"']).into()
}

fn value_column(key: &Key) -> &'static str {
    match key.judge.reader.family {
        Family::Items | Family::Lists => "STACK",
        Family::Frames => "FOCUS",
        Family::Scheme => "VALUE",
        Family::Closures | Family::Terms | Family::Programs => key.judge.kind.columns[0].name,
    }
}

/// `5 + 6 = 11` can be read too, as a stack of five items or as a comparison, but it is not meant so.
fn is_one_value(text: &str, key: &Key) -> bool {
    let Ok(meaning) = key.judge.reader.written(value_column(key), text) else { return false };
    let is_one = meaning
        .readings()
        .iter()
        .any(|reading| reading.parts_of(Shape::Sequence).is_none_or(|items| items.len() == 1));
    is_one && meaning.stranger().is_none() && !text.contains(" = ") && !text.starts_with("not ")
}

/// It may be written as `trace` shows it under the table, or as it stands in the last row.
fn is_result(written: &str, key: &Key) -> bool {
    let Outcome::Finished { result, last_cells, .. } = &key.outcome else { return false };
    let (judge, column) = (&key.judge, value_column(key));
    let meaning = judge.reader.written(column, written);
    let words = |text: &str| text.split_whitespace().count();
    result.iter().chain(judge.column_called(column).map(|column| &last_cells[column])).any(|right| {
        let is_same = |right: &Meaning| {
            meaning.as_ref().is_ok_and(|meaning| judge.comparison(None).is_same(meaning, right))
        };
        let is_called = |name: &String| name.eq_ignore_ascii_case(written.trim());
        let is_spelled_so = bare(written) == bare(right.text()) && words(written) == words(right.text());
        let is_so = |right: Meaning| is_same(&right) || other_names(&right, judge).iter().any(is_called);
        is_spelled_so || judge.reader.ours(column, right.text()).is_some_and(is_so)
    })
}
