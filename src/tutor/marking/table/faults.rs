//! The faults in a table's rows, once they are lined up with the right ones.

use super::alignment::{Move, Place, Step};
use super::attempt::Attempt;
use super::doubts;
use super::written::WrittenRow;
use crate::source::counted;
use crate::trace::{Cell, Role, cell};
use crate::tutor::marking::judge::{Judgement, State};
use crate::tutor::marking::mistakes;
use crate::tutor::marking::verdict::{Fault, Finding, Spot};

pub struct Faults<'a> {
    pub attempt: &'a Attempt,
    /// The number of the first row, which an excerpt does not have as 1.
    pub first_number: usize,
}

pub fn finding(judgement: Judgement, right: Cell, why: Cell) -> Option<Finding> {
    match judgement {
        Judgement::Right => None,
        Judgement::Wrong { mistake } => Some(Finding::Wrong { right, why, mistake }),
        Judgement::Unreadable { reason, example } => Some(Finding::Unreadable {
            reason,
            would_do: if right.is_empty() { Cell::words(&example) } else { right },
        }),
    }
}

fn why_after(before: Option<&State>) -> Cell {
    before.map_or(cell!["this is the state that the table starts in"], |before| {
        cell!["it follows by ", before.row.why]
    })
}

impl Faults<'_> {
    pub fn all(&self) -> Vec<Fault> {
        let mut faults = Vec::new();
        let is_missing = |step: &Step| step.made == Move::Missing;
        for steps in self.attempt.alignment.steps.chunk_by(|one, next| is_missing(one) && is_missing(next)) {
            match steps[0].made {
                Move::Pair { span } if steps[0].rows_lost > 0 => {
                    faults.extend(self.in_pair(steps[0].from, span))
                }
                Move::Extra => faults.push(self.extra(steps[0].from)),
                Move::Missing => faults.extend(self.missing(steps[0].from, steps.len())),
                _ => {}
            }
        }
        doubts::raise(&mut faults, self.attempt);
        faults
    }

    fn row(&self, place: Place) -> &WrittenRow {
        &self.attempt.rows[place.written]
    }

    fn fault(&self, place: Place, column: Option<usize>, finding: Finding) -> Fault {
        let row = self.row(place);
        let cell = column.and_then(|column| row.cells[column].as_ref());
        let part = column.map_or("RULE", |column| self.attempt.key.judge.kind.columns[column].name).into();
        Fault {
            at: Spot { line: row.line, number: Some(self.first_number + place.written), part },
            written: cell.map_or(&row.label, |cell| &cell.text).clone(),
            finding,
        }
    }

    /// Its cells may all stand in the wrong columns, so none of them is judged.
    fn surplus(&self, place: Place) -> Option<Fault> {
        let row = self.row(place);
        let reason = "the row has more cells than the header".into();
        let finding = Finding::Unreadable { reason, would_do: Cell::default() };
        let last = row.cells().last().map(|(column, _)| column);
        Some(Fault { written: row.surplus.clone()?, ..self.fault(place, last, finding) })
    }

    fn in_pair(&self, place: Place, span: usize) -> Vec<Fault> {
        if let Some(fault) = self.surplus(place) {
            return vec![fault];
        }
        let mut faults = Vec::from_iter(self.in_labels(place, span));
        for (column, written) in self.row(place).cells() {
            let task = self.attempt.tracks().task(place, column);
            let found =
                finding(task.judge(written), task.right.row.cells[column].clone(), why_after(task.before));
            faults.extend(found.map(|finding| self.fault(place, Some(column), finding)));
        }
        faults.sort_by_key(|fault| matches!(fault.finding, Finding::Wrong { .. }));
        faults
    }

    fn in_labels(&self, place: Place, span: usize) -> Option<Fault> {
        let states = self.attempt.tracks().states(place);
        let rules = states[place.at..place.at + span].iter().map(|state| state.row.rule.as_str());
        let right =
            Cell::of(Role::Sign, &rules.filter(|rule| !rule.is_empty()).collect::<Vec<_>>().join(","));
        let (judgement, why) = match &self.row(place).labels {
            None => (self.attempt.key.judge.unreadable_label(), Cell::default()),
            Some(labels) => match (0..span).find(|&step| !states[place.at + step].has_label(labels[step])) {
                Some(step) => {
                    let before = (place.at + step).checked_sub(1).map(|before| &states[before].row);
                    let mistake = mistakes::in_label(labels[step], before);
                    (Judgement::Wrong { mistake }, states[place.at + step].row.why.clone())
                }
                None if span < labels.len() => {
                    let why = format!("the row stands for {}, not {}", counted(span, "step"), labels.len());
                    (Judgement::Wrong { mistake: None }, cell![why])
                }
                None => return None,
            },
        };
        Some(self.fault(place, None, finding(judgement, right, why)?))
    }

    fn extra(&self, place: Place) -> Fault {
        if let Some(fault) = self.surplus(place) {
            return fault;
        }
        let (row, judge) = (self.row(place), &self.attempt.key.judge);
        for (column, cell) in row.cells() {
            let reason = match &cell.meaning {
                Err(reason) => reason.clone(),
                Ok(meaning) if let Some(word) = meaning.stranger() => format!("`{word}` is not known"),
                Ok(_) => continue,
            };
            let would_do = Cell::words(judge.reader.family.example(judge.kind.columns[column].name));
            return self.fault(place, Some(column), Finding::Unreadable { reason, would_do });
        }
        let has_ended = place.at == self.attempt.tracks().states(place).len();
        let why = if has_ended {
            "the table has ended on the row before"
        } else {
            "the table has no such row here"
        };
        let column = row.cells().find(|(_, cell)| !cell.text.is_empty()).map(|(column, _)| column);
        match (&row.labels, judge.unreadable_label()) {
            (None, Judgement::Unreadable { reason, example }) => {
                self.fault(place, None, Finding::Unreadable { reason, would_do: Cell::words(&example) })
            }
            _ => {
                let mistake = Some("this row is one too many".into());
                let finding = Finding::Wrong { right: Cell::default(), why: cell![why], mistake };
                self.fault(place, column.filter(|_| row.label.is_empty()), finding)
            }
        }
    }

    /// It is told at the row that comes too soon.
    fn missing(&self, place: Place, count: usize) -> Option<Fault> {
        // A label that could not be read may stand for any number of steps.
        if place.written > 0 && self.attempt.rows[place.written - 1].labels.is_none() {
            return None;
        }
        let task = |column| self.attempt.tracks().task(place, column);
        let mut cells = self.row(place).cells();
        let column = cells.find(|(column, cell)| !task(*column).is_met_by(cell)).map(|(column, _)| column);
        let skipped = &task(0).right.row;
        let right = column
            .map_or_else(|| Cell::of(Role::Sign, &skipped.rule), |column| skipped.cells[column].clone());
        let mistake = Some(format!("this state comes later: it skips {}", counted(count, "row")));
        Some(self.fault(place, column, Finding::Wrong { right, why: why_after(task(0).before), mistake }))
    }
}
