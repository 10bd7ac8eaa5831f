//! The lines above and below a table: δs, environments and definitions. `result` reads what is left.

use super::attempt::Attempt;
use super::faults::finding;
use super::habits::Habit;
use super::result;
use crate::source::printable;
use crate::trace::notation::Index;
use crate::trace::{Cell, cell};
use crate::tutor::marking::answer::{Answer, Aside, starts_definition};
use crate::tutor::marking::judge::{Judge, Judgement, WrittenCell};
use crate::tutor::marking::legend::{self, delta_defined, right_side};
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};
use crate::tutor::marking::notation::Family;
use crate::tutor::marking::task::{Task, name_defined_by};
use crate::tutor::marking::verdict::{Fault, Finding, Spot};

/// Each fault quotes the whole line.
const MOST_FAULTS_IN_LINE: usize = 8;

/// Without its markup, or the bullet or the number in front of it.
fn plain(aside: &Aside, judge: &Judge) -> String {
    let cells: Vec<String> =
        aside.text.split('\t').map(|cell| markup::plain(cell, judge.reader.family.quote())).collect();
    let line = cells.join("\t");
    let line = line.trim().trim_end_matches('\\');
    ["- ", "* ", "· ", "> "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line).trim().into()
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

/// `e1 = [4/x]e0`, or `where Γ1 = …`.
fn environments_in(line: &str, judge: &Judge) -> Option<WrittenCell> {
    let (name, _) = line.split_once('=')?;
    let column = judge.column_called("ENV")?;
    let said = judge.read(column, name).meaning.ok()?;
    let is_a_name = matches!(said.parts_of(Shape::Sequence)?, [Meaning::Numbered(..)]);
    is_a_name.then(|| judge.read(column, line.trim_end_matches(['.', ','])))
}

/// The environments that are spelled out outside the table.
pub fn environments(answer: &Answer, judge: &Judge) -> Vec<Meaning> {
    let lines = answer.asides.iter().filter(|aside| aside.text.contains('='));
    let said = lines.filter_map(|aside| environments_in(&plain(aside, judge), judge)?.meaning.ok());
    said.filter_map(|said| Some(said.parts_of(Shape::Sequence)?.to_vec())).flatten().collect()
}

/// Each δ that a line defines, with its items as they are written.
fn deltas_in<'a>(line: &'a str, judge: &'a Judge) -> Vec<(Meaning, &'a str)> {
    let found = legend::definitions(line, &judge.reader);
    // With no δ, or no sign after it, the line may as well be a title: `δ0 to δ3`.
    if found.is_empty()
        && judge.reader.family == Family::Items
        && let Some((name, rest)) = judge.reader.delta_name(line).or_else(|| bare_delta(line, judge))
    {
        let items = rest.strip_prefix(" is ").unwrap_or(rest).trim();
        let is_read =
            !items.is_empty() && judge.read(0, items).meaning.is_ok_and(|items| items.stranger().is_none());
        return Vec::from_iter(is_read.then_some((name, items)));
    }
    found.into_iter().map(|definition| (definition.name, definition.items)).collect()
}

/// `Control structure 1: …` or `1: …`, if the program has such a δ, and what follows it.
fn bare_delta<'a>(line: &'a str, judge: &Judge) -> Option<(Meaning, &'a str)> {
    let (name, rest) = line.split_once([':', '='])?;
    let words = name.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
    let index = Index::plain(name[words.len()..].trim_end().parse().ok()?);
    let is_delta = words.split_whitespace().all(|word| markup::is_among(word, "control structure cs"));
    (is_delta && judge.deltas.contains_key(&index)).then_some((Meaning::Numbered(Series::Delta, index), rest))
}

pub fn has_legend(answer: &Answer, judge: &Judge) -> bool {
    answer.asides.iter().any(|aside| !deltas_in(&plain(aside, judge), judge).is_empty())
}

pub fn faults(answer: &Answer, attempt: &Attempt) -> Vec<Fault> {
    let judge = &attempt.key.judge;
    let program = without_spaces(&markup::plain(&attempt.key.job.source.text, judge.reader.family.quote()));
    let mut faults = Vec::new();
    for aside in &answer.asides {
        let line = plain(aside, judge);
        if line.is_empty() || aside.is_above && program.contains(&without_spaces(&line)) {
            continue;
        }
        let deltas = deltas_in(&line, judge);
        let found: Vec<(String, Finding)> = if !deltas.is_empty() {
            deltas
                .into_iter()
                .filter_map(|(name, items)| in_delta(name, items, attempt))
                .take(MOST_FAULTS_IN_LINE)
                .collect()
        } else if let Some(said) = environments_in(&line, judge) {
            Vec::from_iter(in_environments(said, attempt))
        } else if let Some((name, term, right)) = abbreviation(&line, judge) {
            let judgement = judge.defined_as(right_side(right), &judge.read(0, term));
            let found = finding(judgement, right.clone(), Cell::default());
            Vec::from_iter(found.map(|finding| (name.into(), finding)))
        } else if ["rename:", "substitute:", "displays:"].iter().any(|start| line.starts_with(start)) {
            Vec::from_iter(in_working(&line, attempt))
        } else if starts_definition(&line) && !line.starts_with(['Q', 'q']) {
            let reason = "it seems to define something, but what was not understood".into();
            let would_do = judge.legend.first().cloned().unwrap_or_default();
            vec![(String::new(), Finding::Unreadable { reason, would_do })]
        } else {
            Vec::from_iter(result::fault(&line, aside.is_above, &attempt.key))
        };
        faults.extend(found.into_iter().map(|(part, finding)| Fault {
            at: Spot { line: aside.line, number: None, part },
            written: aside.text.replace('\t', " ").trim().into(),
            finding,
        }));
    }
    faults
}

fn converted(mut cell: WrittenCell, column: &str, attempt: &Attempt) -> WrittenCell {
    for habit in attempt.habits.iter().filter(|habit| !matches!(habit, Habit::NoOuterMarker)) {
        if let Ok(meaning) = &mut cell.meaning {
            habit.convert_cell(column, meaning);
            cell.is_converted = true;
        }
    }
    cell
}

fn in_delta(mut name: Meaning, items: &str, attempt: &Attempt) -> Option<(String, Finding)> {
    let judge = &attempt.key.judge;
    let written = converted(judge.read(0, items), "CONTROL", attempt);
    attempt.habits.iter().for_each(|habit| habit.convert_cell("", &mut name));
    let (part, mut meant) = match name {
        Meaning::Numbered(_, index) => (index.under("δ"), vec![index]),
        _ => {
            // `δthen` may be the branch of any conditional.
            let (part, branch) = if name == Meaning::Sign("δthen") { ("δthen", 0) } else { ("δelse", 1) };
            let triples = judge.deltas.values().flat_map(|items| items.windows(3));
            let branches = triples.filter(|triple| triple[2] == Meaning::Sign("β"));
            (part.into(), branches.filter_map(|triple| triple[branch].index_in(Series::Delta)).collect())
        }
    };
    meant.sort_by_key(|index| (index.primed, index.number));
    let mut first = None;
    for index in meant {
        let Some(line) =
            judge.legend.iter().find(|line| line.text().starts_with(&format!("{} ", index.under("δ"))))
        else {
            continue;
        };
        let judgement = judge.defined_as(right_side(line), &written);
        first.get_or_insert(finding(
            judgement,
            line.clone(),
            cell!["a δ lists its part of the standardized tree, in pre-order"],
        )?);
    }
    let count = judge.legend.iter().filter(|line| delta_defined(line.text()).is_some()).count();
    let no_such = Finding::Wrong {
        right: Cell::default(),
        why: cell![format!("the program's {count} δs do not include it")],
        mistake: None,
    };
    Some((part, first.unwrap_or(no_such)))
}

fn in_environments(said: WrittenCell, attempt: &Attempt) -> Option<(String, Finding)> {
    let (judge, part) = (&attempt.key.judge, String::from("an environment"));
    let column = judge.column_called("ENV")?;
    let example = judge.reader.family.example("ENV").into();
    let meaning = match converted(said, "ENV", attempt).meaning {
        Ok(meaning) => meaning,
        Err(reason) => {
            return Some((
                part,
                finding(Judgement::Unreadable { reason, example }, Cell::default(), Cell::default())?,
            ));
        }
    };
    let is_false = |said: &&Meaning| {
        !name_defined_by(said).is_some_and(|index| judge.comparison(None).is_environment(said, index))
    };
    let said = meaning.readings()[0].parts_of(Shape::Sequence)?.iter().find(is_false)?;
    let opening = attempt
        .key
        .states
        .iter()
        .find(|state| state.row.opens_environment && state.row.environment == name_defined_by(said));
    let Some(right) = opening else {
        let reason = "it is none of the environments that these rows open".into();
        return Some((
            part,
            finding(Judgement::Unreadable { reason, example }, Cell::default(), Cell::default())?,
        ));
    };
    let meaning = Ok(Meaning::Group(Shape::Sequence, vec![said.clone()]));
    let written = WrittenCell { text: String::new(), meaning, is_converted: true, is_excused: true };
    let judgement = Task { judge, supposed: None, before: None, right, column }.judge(&written);
    let why = cell![format!("it is opened on row {}", right.row.number)];
    Some((part, finding(judgement, right.row.cells[column].clone(), why)?))
}

/// The name and the term of `I = λx.x`, and the line of the legend that defines the same name.
fn abbreviation<'a>(line: &'a str, judge: &'a Judge) -> Option<(&'a str, &'a str, &'a Cell)> {
    let (name, term) = line.split_once('=').filter(|_| judge.reader.family == Family::Terms)?;
    let defines_it = |right: &&Cell| right.tokens().next().is_some_and(|own| own.text == name.trim());
    Some((name.trim(), term.trim(), judge.legend.iter().find(defines_it)?))
}

/// The lines of an L3 trace that show a substitution, or what is displayed.
fn in_working(line: &str, attempt: &Attempt) -> Option<(String, Finding)> {
    let bare = |text: &str| {
        let text = markup::plain(text, '"').replace('∘', "o").replace('λ', "lambda");
        // Renaming may number the names in any way.
        let mut pieces = text.split("__");
        let first = pieces.next().into_iter();
        without_spaces(
            &first
                .chain(pieces.map(|piece| piece.trim_start_matches(|c: char| c.is_ascii_digit())))
                .collect::<String>(),
        )
    };
    let written = bare(line);
    let is_right = attempt.key.states.iter().any(|state| {
        state.row.working().any(|right| bare(right.text()) == written)
            || !state.row.output.is_empty()
                && bare(&format!("displays: {}", printable(&state.row.output))) == written
    });
    let reason = "it is not one of the lines that `trace` shows here".into();
    (!is_right).then(|| (String::new(), Finding::Unreadable { reason, would_do: Cell::default() }))
}
