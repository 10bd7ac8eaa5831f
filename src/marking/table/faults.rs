//! What is said of a row that is not right.

use super::alignment::Step;
use super::reading::Reading;
use crate::marking::key::{RULE, Track};
use crate::marking::values::WrittenCell;
use crate::marking::verdict::{Fault, Finding};
use crate::source::counted;
use crate::trace::{Cell, cell};

pub fn of_row(reading: &Reading, row: usize, step: &Step) -> Vec<Fault> {
    let (judge, written, mut faults) = (&reading.judge, &reading.rows()[row], Vec::new());
    let of_whole_row = |finding: Finding| finding.at(written.line, "", &written.text());
    if step.is_extra {
        faults.push(of_whole_row(extra_row(reading, row, &step.track)));
    }
    if step.skipped > 0 {
        let first = step.track.to(step.track.at - step.skipped);
        let mistake = Some(format!("it skips {}", counted(step.skipped, "row")));
        faults.push(of_whole_row(Finding::Wrong { right: whole_state(&first), why: first.why(), mistake }));
    }
    let names = Vec::from_iter(judge.key.job.kind.column_names());
    for &column in &step.wrong_columns {
        let Some(cell) = reading.cell(row, column) else { continue };
        let finding = match column {
            RULE => wrong_label(cell, &step.track, judge.key.job.kind.sheet.rules[0].name),
            _ => judge.finding(cell, reading.position(row, column, &step.track)),
        };
        faults.extend(finding.map(|finding| finding.at(written.line, names[column], &cell.text)));
    }
    faults
}

fn whole_state(track: &Track) -> Cell {
    let cells = track.state().map(|state| state.row.cells.clone()).unwrap_or_default();
    cells
        .into_iter()
        .filter(|cell| !cell.is_empty())
        .reduce(|row, cell| cell![row, " | ", cell])
        .unwrap_or_default()
}

fn extra_row(reading: &Reading, row: usize, track: &Track) -> Finding {
    for column in reading.state_columns() {
        if let Some(Err(reason)) = reading.cell(row, column).map(|cell| reading.judge.understand(cell)) {
            return Finding::unreadable(reason, reading.judge.key.vocabulary(column).example);
        }
    }
    Finding::too_much(if track.state().is_some() {
        "this is an extra row"
    } else {
        "the run has ended before this row"
    })
}

fn wrong_label(cell: &WrittenCell, track: &Track, example: &str) -> Option<Finding> {
    let steps = match cell.labels() {
        Ok(labels) => &labels.steps,
        Err(reason) => return Some(Finding::unreadable(reason, example)),
    };
    let states = Vec::from_iter(track.states().take(steps.len().max(1)));
    let rules =
        Vec::from_iter(states.iter().map(|state| state.row.rule.as_str()).filter(|rule| !rule.is_empty()));
    let right_steps = steps.iter().zip(&rules).take_while(|(meant, rule)| meant.contains(rule)).count();
    let is_late = match (&steps[..], track.state_before()) {
        ([meant], Some(before)) => meant.contains(&before.row.rule.as_str()),
        _ => false,
    };
    Some(Finding::Wrong {
        right: cell![rules.join(",")],
        why: states.get(right_steps).or(states.first())?.why(),
        mistake: is_late.then(|| {
            "a row is labelled with the rule about to fire on it, not the one that led to it".into()
        }),
    })
}
