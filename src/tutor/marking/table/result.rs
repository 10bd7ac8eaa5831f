//! Judges a line that may state the result.

use super::key::{Key, Outcome};
use super::other_names::other_names;
use super::sentence::Sentence;
use crate::machine::{Job, Kind, Language, Tracer};
use crate::source::Source;
use crate::trace::{Cell, cell};
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::{Meaning, Shape};
use crate::tutor::marking::notation::Family;
use crate::tutor::marking::verdict::Finding;

pub enum Said {
    /// The right result, or nothing that could be marked.
    Nothing,
    /// Above the table it is taken for a title, though it may hold some working or a result.
    PassedOver,
    /// The part of the answer that is at fault, and how.
    Fault(String, Finding),
}

pub fn judge(line: &str, is_above: bool, key: &Key) -> Said {
    let line = &line.replace(" is minus ", " is -");
    let sentence = Sentence::read(line, markup::plain(&key.job.source.text, '\'').trim());
    if sentence.core.is_empty() || is_above && !sentence.is_statement() {
        let may_say_more = is_above && (is_working(line) || sentence.ends_like_a_result());
        return if may_say_more { Said::PassedOver } else { Said::Nothing };
    }
    let part = String::from(if sentence.is_claim() { "the result" } else { "" });
    let unreadable = |reason: &str, would_do| {
        Said::Fault(part.clone(), Finding::Unreadable { reason: reason.into(), would_do })
    };
    let (result, printed) = match &key.outcome {
        Outcome::Finished { result, printed, .. } => (result.clone().unwrap_or_default(), printed.as_str()),
        Outcome::Stuck { .. } | Outcome::Unknown if sentence.tells_of_failure() => return Said::Nothing,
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
    // `λf.λx.f x = 1` says it twice, and `2 + 1 = 3` shows its working.
    let is_right_too = |value: &str| is_right(value) || sum_of(value, key).is_some_and(|sum| is_right(&sum));
    let is_equation = sentence
        .core
        .rsplit_once(" = ")
        .is_some_and(|(start, last)| is_right(last) && start.split(" = ").all(is_right_too));
    if is_equation || is_right(sentence.core) || after_label.is_some_and(|(_, value)| is_right(value)) {
        return Said::Nothing;
    }
    let right = if is_of_output { Cell::words(printed.trim_end()) } else { result };
    let is_a_value = is_one_value(sentence.core, key);
    if sentence.is_claim() && is_a_value {
        let why = cell![if right.is_empty() {
            "the run ends with no result"
        } else {
            "that is what the run ends with"
        }];
        return Said::Fault(part, Finding::Wrong { right, why, mistake: None });
    }
    let is_comment =
        !is_a_value && sentence.values_mentioned().is_some_and(|values| values.into_iter().all(is_right));
    let would_do = cell![if is_of_output { "Printed: " } else { "Result: " }, right];
    match sentence.is_claim() {
        _ if is_comment => Said::Nothing,
        _ if is_above => Said::PassedOver,
        true => unreadable("it seems to state a result, but which was not understood", would_do),
        false => unreadable("it is neither a row of the table nor a sentence about its result", would_do),
    }
}

fn is_working(line: &str) -> bool {
    let has_numbered_cells = line.contains('\t') && line.contains(char::is_numeric);
    line.starts_with('.') || line.contains(|c: char| "λγτ\\=*+".contains(c)) || has_numbered_cells
}

/// The value of plain arithmetic, with no names in it.
fn sum_of(text: &str, key: &Key) -> Option<String> {
    text.chars().all(|c| c.is_ascii_digit() || "+-*/() ".contains(c)).then_some(())?;
    (!text.contains("**")).then_some(())?;
    let job = Job {
        source: Source::new("", text).ok()?,
        read: None,
        ..key.job.on(Kind::default_for(Language::Rpal))
    };
    let mut tracer = Tracer::start(&job, key.host()).ok()?;
    tracer.finish().ok()?;
    Some(tracer.machine.result(&mut tracer.host).ok()??.text().into())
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
