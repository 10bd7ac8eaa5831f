//! Conventions that are not ours, and that show only in a table as a whole.
//!
//! One stack written backwards is a mistake. All of them written backwards is a course whose stacks have
//! their tops on the right.

use std::collections::{BTreeMap, BTreeSet};

use super::alignment::{Alignment, Move, Tracks};
use super::key::Key;
use super::written::WrittenRow;
use crate::tutor::marking::judge::Judge;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};
use crate::tutor::marking::notation::Family;
use crate::tutor::marking::notation::label::Label;
use crate::tutor::marking::sameness::ROOT;

pub enum Habit {
    /// As in the notes' first example, the machine starts without the marker e₀.
    NoOuterMarker,
    Backwards(&'static str),
    /// A row is labelled with the rule that led to it.
    LateLabels,
    /// An empty cell stands for the one above it.
    BlankIfUnchanged,
    /// One label stands beside several rows, as it does in a merged cell.
    SharedLabels,
    /// From the written numbers to ours.
    Renumbered {
        series: Series,
        numbers: BTreeMap<u32, u32>,
        is_trusted: bool,
    },
    /// De Bruijn indexes, or the DEPTH column.
    CountsFromOne,
}

impl Habit {
    /// A first row with no marker in it, and no e₀ in any later one.
    pub fn lacks_outer_marker(rows: &[WrittenRow], judge: &Judge) -> bool {
        let markers = |row: &WrittenRow| -> Vec<_> {
            let items = [0, 1].into_iter().filter_map(|column| row.items(column)).flatten();
            items.flat_map(Meaning::readings).filter_map(|item| item.index_in(Series::Environment)).collect()
        };
        judge.reader.family == Family::Items
            && rows.len() > 1
            && rows[0].items(0).is_some()
            && markers(&rows[0]).is_empty()
            && rows.iter().all(|row| !markers(row).contains(&ROOT))
    }

    /// Those that are worth trying on rows that have faults.
    pub fn candidates(rows: &[WrittenRow], judge: &Judge) -> Vec<Self> {
        let family = judge.reader.family;
        let mut habits = Vec::new();
        for (column, name) in judge.kind.columns.iter().map(|column| column.name).enumerate() {
            if name != "ENV" && rows.iter().any(|row| row.items(column).is_some()) {
                habits.push(Self::Backwards(name));
            }
        }
        let blanks = rows.iter().flat_map(WrittenRow::cells).filter(|(_, cell)| cell.text.is_empty());
        if blanks.count() > 1 && matches!(family, Family::Lists | Family::Closures | Family::Frames) {
            habits.push(Self::BlankIfUnchanged);
        }
        let is_unlabelled =
            |row: &WrittenRow| matches!(row.labels.as_deref(), Some([Label::Blank | Label::Loading]));
        if rows.first().is_some_and(is_unlabelled) && !rows.last().is_some_and(is_unlabelled) {
            habits.push(Self::LateLabels);
        }
        let is_empty = |row: &&WrittenRow| row.label.is_empty() && is_unlabelled(row);
        let is_repeated = |pair: &[WrittenRow]| !pair[0].label.is_empty() && pair[0].label == pair[1].label;
        if rows.iter().rev().skip(1).filter(is_empty).count() > 1 && !rows.windows(2).any(is_repeated) {
            habits.push(Self::SharedLabels);
        }
        if matches!(family, Family::Closures | Family::Scheme) {
            habits.push(Self::CountsFromOne);
        }
        habits
    }

    /// Puts the rows into our conventions.
    pub fn convert(&self, rows: &mut [WrittenRow], judge: &Judge) {
        for at in 0..rows.len() {
            match self {
                Self::LateLabels => {
                    let below = rows.get(at + 1).map(|below| (below.label.clone(), below.labels.clone()));
                    (rows[at].label, rows[at].labels) =
                        below.unwrap_or((String::new(), Some(vec![Label::Unstated])));
                }
                Self::BlankIfUnchanged if let [.., above, row] = &mut rows[..=at] => {
                    for (cell, above) in row.cells.iter_mut().zip(&above.cells) {
                        if cell.as_ref().is_some_and(|cell| cell.text.is_empty()) {
                            cell.clone_from(above);
                        }
                    }
                }
                Self::SharedLabels
                    if let [.., above, row, _] = rows.get_mut(..at + 2).unwrap_or_default()
                        && row.label.is_empty()
                        && above.span() == 1 =>
                {
                    row.labels.clone_from(&above.labels);
                }
                // With no marker to leave, the last row stands for two.
                Self::NoOuterMarker if rows[at].items(0).is_some_and(<[_]>::is_empty) => {
                    if let Some(labels @ [Label::Blank | Label::Unstated]) = rows[at].labels.as_deref() {
                        rows[at].labels = Some(vec![Label::Unstated, labels[0]]);
                    }
                }
                _ => {}
            }
            for (cell, column) in rows[at].cells.iter_mut().zip(judge.kind.columns) {
                if let Some(cell) = cell
                    && let Ok(meaning) = &mut cell.meaning
                {
                    self.convert_cell(column.name, meaning);
                    cell.is_converted = true;
                }
            }
        }
    }

    pub fn convert_cell(&self, column: &str, meaning: &mut Meaning) {
        match (self, column) {
            (Self::NoOuterMarker, "CONTROL") => {
                meaning.change_items(&|items| items.insert(0, Meaning::environment(0)))
            }
            (Self::NoOuterMarker, "STACK") => {
                meaning.change_items(&|items| items.push(Meaning::environment(0)))
            }
            (Self::Backwards(name), _) if *name == column => meaning.change_items(&|items| items.reverse()),
            (Self::Backwards(name), "DUMP") => meaning.change_items(&|states| {
                for state in states {
                    if let Meaning::Group(Shape::State, parts) = state {
                        parts[if *name == "STACK" { 0 } else { 2 }].change_items(&|items| items.reverse());
                    }
                }
            }),
            (Self::Renumbered { series, numbers, .. }, _) => {
                meaning.renumber(*series, &|number| numbers.get(&number).copied().unwrap_or(number));
            }
            (Self::CountsFromOne, "DEPTH") => {
                if let Meaning::Number(depth) = meaning
                    && let Ok(number) = depth.parse::<i32>()
                {
                    *depth = (i64::from(number) - 1).to_string();
                }
            }
            (Self::CountsFromOne, "TERM" | "ENV" | "STACK") => {
                meaning.renumber(Series::Variable, &|number| number.wrapping_sub(1));
            }
            _ => {}
        }
    }

    /// One that is not could as well be a mistake, so a table that needs it is left to the lecturer.
    pub fn is_trusted(&self) -> bool {
        !matches!(self, Self::Renumbered { is_trusted: false, .. })
    }

    pub fn remark(&self) -> String {
        match self {
            Self::NoOuterMarker => "it has no marker for the first environment".into(),
            Self::Backwards(name) => format!("{name} is written from the other end"),
            Self::LateLabels => "each row is labelled with the rule that led to it".into(),
            Self::BlankIfUnchanged => "a cell is empty where it does not change".into(),
            Self::SharedLabels => "a rule that fires again is not written again".into(),
            Self::Renumbered { series: Series::Delta, .. } => {
                "its control structures are numbered in another way".into()
            }
            Self::Renumbered { .. } => "its environments are numbered in another way".into(),
            Self::CountsFromOne => "it counts from 1".into(),
        }
    }
}

/// Each written number is taken for the first right number that it stands in the place of.
pub fn renumbering(
    series: Series,
    rows: &[WrittenRow],
    alignment: &Alignment,
    key: &Key,
    has_legend: bool,
) -> Option<Habit> {
    let mut found = Found { series, numbers: BTreeMap::new(), changes_function: false };
    let tracks = Tracks { key, others: &alignment.tracks };
    for step in alignment.steps.iter().filter(|step| matches!(step.made, Move::Pair { .. })) {
        for (column, right) in tracks.states(step.from)[step.from.at].meanings.iter().enumerate() {
            if let Some((written, right)) = rows[step.from.written].meaning(column).zip(right.as_ref()) {
                found.add(written, right, false);
            }
        }
    }
    let Found { mut numbers, changes_function, .. } = found;
    // PE stays what it is, whatever the first environment is called.
    numbers.retain(|&written, &mut right| (written, right) != (0, 0));
    let is_one_to_one = numbers.values().collect::<BTreeSet<_>>().len() == numbers.len();
    let is_trusted = match series {
        Series::Delta => has_legend,
        _ => {
            numbers.get(&1) == Some(&0)
                && numbers.iter().all(|(&written, &right)| written.checked_sub(1) == Some(right))
        }
    };
    // `δ₃ δ₂ β` for `δ₂ δ₃ β`, and nothing else, is the branches swapped.
    let is_numbering = series != Series::Delta || has_legend || changes_function;
    let changes_any = numbers.iter().any(|(written, right)| written != right);
    (is_one_to_one && is_numbering && changes_any).then_some(Habit::Renumbered {
        series,
        numbers,
        is_trusted,
    })
}

struct Found {
    series: Series,
    numbers: BTreeMap<u32, u32>,
    changes_function: bool,
}

impl Found {
    fn add(&mut self, written: &Meaning, right: &Meaning, is_in_function: bool) {
        match (&written.readings()[0], right) {
            (Meaning::Numbered(own, written), Meaning::Numbered(series, right))
                if own == series && *own == self.series && !written.primed =>
            {
                self.numbers.entry(written.number).or_insert(right.number);
                self.changes_function |= is_in_function && written != right;
            }
            (Meaning::Group(own, parts), Meaning::Group(shape, right))
                if own == shape && parts.len() == right.len() =>
            {
                for (part, right) in parts.iter().zip(right) {
                    self.add(part, right, *shape == Shape::Function);
                }
            }
            _ => {}
        }
    }
}
