//! The lines above and below a table, each marked as what it is: δs, environments, a definition or the result.

use super::attempt::Attempt;
use super::delta_lines::{deltas_in, in_delta};
use super::environment_lines::{environments_in, in_environments};
use super::faults::finding;
use super::result::{self, Said};
use crate::source::printable;
use crate::trace::Cell;
use crate::tutor::marking::answer::{Answer, Aside, starts_definition};
use crate::tutor::marking::judge::Judge;
use crate::tutor::marking::legend::right_side;
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::{Meaning, Shape};
use crate::tutor::marking::notation::Family;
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

/// The environments that are spelled out outside the table.
pub fn environments(answer: &Answer, judge: &Judge) -> Vec<Meaning> {
    let lines = answer.asides.iter();
    let said = lines.filter_map(|aside| environments_in(&plain(aside, judge), judge)?.meaning.ok());
    said.filter_map(|said| Some(said.parts_of(Shape::Sequence)?.to_vec())).flatten().collect()
}

pub fn has_legend(answer: &Answer, judge: &Judge) -> bool {
    answer.asides.iter().any(|aside| !deltas_in(&plain(aside, judge), judge).is_empty())
}

#[derive(Default)]
pub struct Marks {
    pub faults: Vec<Fault>,
    /// The lines that were taken for titles, though they may hold some working.
    pub passed_over: Vec<usize>,
}

pub fn mark(answer: &Answer, attempt: &Attempt) -> Marks {
    let judge = &attempt.key.judge;
    let program = without_spaces(&markup::plain(&attempt.key.job.source.text, judge.reader.family.quote()));
    let mut marks = Marks::default();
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
            match result::judge(&line, aside.is_above, &attempt.key) {
                Said::Fault(part, finding) => vec![(part, finding)],
                Said::PassedOver if !without_spaces(&line).contains(&program) => {
                    marks.passed_over.push(aside.line);
                    continue;
                }
                _ => continue,
            }
        };
        marks.faults.extend(found.into_iter().map(|(part, finding)| Fault {
            at: Spot { line: aside.line, number: None, part },
            written: aside.text.replace('\t', " ").trim().into(),
            finding,
        }));
    }
    marks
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
