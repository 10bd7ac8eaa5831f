//! Settles what a file leaves open: which table answers the question, on which machine, and with which
//! conventions.
//! Each reading is aligned quickly, and the one that fits best is taken.

use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

use super::alignment::{Alignment, Effort};
use super::reading::Reading;
use super::written::Written;
use crate::machine::markable::Syntax;
use crate::machine::{Job, Kind};
use crate::marking::judge::{Convention, DeltaNumbers, Judge, Strictness, spelled_out};
use crate::marking::key::RULE;
use crate::marking::parts::columns::Names;
use crate::marking::parts::{Parts, Table};
use crate::marking::question::Question;
use crate::marking::{environments, structures};
use crate::source::Result;
use crate::trace::interrupt;
use crate::trace::notation::Index;

/// Two readings are compared only as far as they have so many faults.
const MOST_FAULTS: usize = 10;
/// Our own LaTeX may have a header for every row, so only so many pieces are tried as a table's first.
const MOST_PIECES: usize = 40;

/// The greater fits better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    right: usize,
    rows_reached: usize,
    faults: Reverse<usize>,
    conventions: Reverse<usize>,
}

struct Trial {
    reading: Reading,
    alignment: Alignment,
    fit: Fit,
}

pub fn best_reading<'p>(
    tables: impl Iterator<Item = &'p Table>,
    parts: &Parts,
    question: &Question,
) -> Result<Option<Reading>> {
    let mut best: Option<Trial> = None;
    for table in tables {
        for reading in readings(table, question)? {
            let trial = with_conventions(reading, parts);
            interrupt::check()?;
            if trial.fit.faults.0 + trial.fit.conventions.0 == 0 && trial.alignment.next().state().is_none() {
                return Ok(Some(trial.reading));
            }
            if best.as_ref().is_none_or(|best| trial.fit > best.fit) {
                best = Some(trial);
            }
        }
    }
    Ok(best.map(|best| best.reading))
}

/// A reading from each of the table's pieces on, for each key of the machines that have the most of its
/// columns.
fn readings(table: &Table, question: &Question) -> Result<Vec<Reading>> {
    let count = |kind: &Kind| Names::of_trace(kind).count_in(&table.columns);
    let most = question.machines().map(count).max().unwrap_or(0);
    let machines = question.machines().filter(|kind| most > 0 && count(kind) == most);
    let keys = question.keys(machines.map(|kind| job_on(kind, table, question)))?;
    let mut readings = Vec::new();
    for keys in keys.chunk_by(|one, next| one.job.kind.name == next.job.kind.name) {
        let Some(written) = Written::new(table, &Judge::new(keys[0].clone()), question).map(Rc::new) else {
            continue;
        };
        let later_pieces = (1..written.rows.len()).filter(|&row| written.rows[row].starts_piece);
        for first_row in [0].into_iter().chain(later_pieces).take(MOST_PIECES) {
            let judges = keys.iter().cloned().map(Judge::new);
            readings.extend(judges.map(|judge| Reading { written: written.clone(), first_row, judge }));
        }
    }
    Ok(readings)
}

/// An indented trace starts with the name of its strategy, as in `normal-eval[`.
fn job_on(kind: &'static Kind, table: &Table, question: &Question) -> Job {
    let (mut job, first_word) = (question.job.on(kind), table.first_line.trim_start().split('-').next());
    if let Some(named) = kind.strategies.iter().find(|strategy| Some(strategy.name()) == first_word)
        && question.open.strategy
    {
        job.semantics.strategy = Some(*named);
    }
    job
}

/// Takes up one convention after another, as long as the table fits better with it.
fn with_conventions(reading: Reading, parts: &Parts) -> Trial {
    let piece_length = reading.rows().iter().skip(1).take_while(|row| !row.starts_piece).count() + 1;
    let section = parts.section(reading.lines(piece_length.min(reading.rows().len())));
    let mut best = Trial::of(reading, MOST_FAULTS, parts, &section);
    while best.fit.faults.0 > 0 {
        let with = |convention: Convention| {
            let mut reading = best.reading.clone();
            if let Convention::OwnDeltas(_) = convention {
                reading
                    .judge
                    .conventions
                    .retain(|own| !matches!(own, Convention::OwnDeltas(_) | Convention::DeltasFromOne));
            }
            reading.judge.conventions.push(convention);
            Trial::of(reading, best.fit.faults.0.min(MOST_FAULTS), parts, &section)
        };
        let new = best
            .possible_conventions(parts, &section)
            .into_iter()
            .filter(|own| !best.reading.judge.has(own.clone()));
        match new.map(with).find(|trial| trial.fit > best.fit) {
            Some(better) => best = better,
            None => break,
        }
    }
    best
}

impl Trial {
    /// The δs that are listed in the `section` count too.
    fn of(reading: Reading, most_faults: usize, parts: &Parts, section: &Range<usize>) -> Self {
        let alignment = reading.align(Effort::Quick { most_faults });
        let deltas = structures::mark_beside(&parts.structures_in(section), &reading.judge);
        let fit = Fit {
            right: alignment.steps.iter().filter(|step| step.is_right()).count() + deltas.right_in_all,
            rows_reached: alignment.steps.len(),
            faults: Reverse(alignment.faults() + deltas.faults.len()),
            conventions: Reverse(reading.judge.conventions.len()),
        };
        Self { reading, alignment, fit }
    }

    /// Those that could mend a column with a fault, and that the table keeps throughout.
    fn possible_conventions(&self, parts: &Parts, section: &Range<usize>) -> Vec<Convention> {
        let (Reading { judge, written, .. }, rows) = (&self.reading, self.reading.rows());
        let mut possible =
            Vec::from_iter(structures::own_numbering(&parts.structures_in(section), &judge.key));
        let has_fault =
            |column: &usize| self.alignment.steps.iter().any(|step| step.wrong_columns.contains(column));
        for column in (0..written.required.len()).filter(has_fault) {
            let cells = Vec::from_iter(rows.iter().filter_map(|row| row.cells[column].as_deref()));
            let spells_out =
                || cells.iter().flat_map(|cell| cell.value()).flat_map(spelled_out).next().is_some();
            match cells[0].syntax {
                _ if column == RULE => {
                    possible.extend(cells[0].names_no_rule().then_some(Convention::LabelsLead))
                }
                Syntax::Item | Syntax::NamelessTerm => possible.push(Convention::IndexesFromOne),
                Syntax::List(_) | Syntax::Dump(_) => possible.push(Convention::Reversed(column)),
                Syntax::Environment(_) if environments::are_listed(parts, section) => {
                    possible.push(Convention::EnvironmentsBeside)
                }
                Syntax::Environment(_) if !spells_out() => possible.push(Convention::OnlyNames),
                _ => {}
            }
            let has_gap = cells[..cells.len() - 1].iter().any(|cell| cell.text.is_empty());
            let never_repeats =
                cells.windows(2).all(|pair| pair[0].text.is_empty() || pair[0].text != pair[1].text);
            if has_gap && never_repeats && !written.required[column] {
                possible.push(Convention::RepeatsLeftOut(column));
            }
        }
        possible.extend([Convention::EnvironmentsFromOne, Convention::DeltasFromOne]);
        if !judge.key.structures.is_empty() {
            possible.push(Convention::NoFirstMarker);
        }
        possible.extend(self.deltas_in_rows());
        possible
    }

    /// The numbers that the rows give to the δs.
    fn deltas_in_rows(&self) -> Option<Convention> {
        let (mut numbers, mut judge) = (DeltaNumbers::default(), self.reading.judge.clone());
        judge.conventions.retain(|own| !matches!(own, Convention::OwnDeltas(_) | Convention::DeltasFromOne));
        for (row, step) in self.alignment.steps.iter().enumerate() {
            for column in self.reading.state_columns() {
                let at = self.reading.position(row, column, &step.track);
                let written = self
                    .reading
                    .cell(row, column)
                    .and_then(|cell| judge.meaning(cell, at, Strictness::Lenient));
                if let (Some(written), Some(state)) = (written, step.track.state()) {
                    numbers.learn(&written, state.value(column)?);
                }
            }
        }
        // Two branches in the wrong order are a usual mistake, and no numbering. A branch has a second name.
        let is_branch = |ours: u32| {
            judge.key.structure(Index::plain(ours)).is_some_and(|own| own.name.readings().len() > 1)
        };
        let moves_a_body = numbers.0.iter().any(|(written, ours)| written != ours && !is_branch(*ours));
        (moves_a_body && numbers.is_a_renumbering()).then_some(Convention::OwnDeltas(numbers))
    }
}
