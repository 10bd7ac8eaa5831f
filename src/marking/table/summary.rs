//! The verdict on a table's own rows: its faults, how it ends, and its score.

use super::alignment::{Aligner, Alignment, Step, Track};
use super::search::Reading;
use super::written::Row;
use crate::marking::cells::Judgement;
use crate::marking::conventions::Convention;
use crate::marking::verdict::{Ending, Fault, Finding, Score, Spot, Verdict};
use crate::source::{counted, grouped, listed};
use crate::trace::{Cell, Column, cell};

/// The rest of a run with a slip is counted up to so many rows.
const MOST_ROWS_LEFT: usize = 300;

pub struct Summary<'a> {
    pub reading: &'a Reading<'a>,
    pub alignment: &'a Alignment,
    pub header_line: usize,
    /// Only a state that is written earns a mark, unless so many are written.
    pub least_states: usize,
    /// A right result below the table stands for its last row.
    pub has_result: bool,
}

impl Summary<'_> {
    pub fn verdict(&self) -> Verdict {
        let (key, steps, aligner) = (&self.reading.key, &self.alignment.steps, self.reading.aligner());
        let mut verdict = Verdict::new("row", key.description());
        verdict.faults = self.header_faults();
        for (row, step) in steps.iter().enumerate() {
            let faults = self.row_faults(&aligner, row, step);
            verdict.unreadable_rows += usize::from(faults.iter().any(Fault::is_unreadable));
            verdict.faults.extend(faults);
        }
        verdict.right_from_top = steps.iter().take_while(|step| step.is_right() && step.skipped == 0).count();
        let rows_left = self.rows_left(&aligner);
        let lost: usize =
            steps.iter().map(|step| step.skipped + usize::from(!step.is_right() || step.is_incomplete)).sum();
        let mut earned = key.outcome().length.saturating_sub(lost + rows_left);
        let written = steps.iter().filter(|step| step.length > 0 && !step.is_incomplete);
        if written.clone().count() < self.least_states || !self.lacking().is_empty() {
            earned = earned.min(written.filter(|step| step.is_right()).count());
        }
        verdict.score =
            key.outcome().limit.is_none().then_some(Score { earned, out_of: key.outcome().length });
        verdict.ending = self.ending(rows_left, verdict.faults.is_empty());
        verdict.remarks = self.remarks();
        verdict
    }

    fn absent(&self) -> impl Iterator<Item = (usize, &'static str)> {
        self.reading
            .key
            .job
            .kind
            .column_names()
            .enumerate()
            .filter(|(column, _)| !self.reading.written.has_column[*column])
    }

    /// The required columns that the table does not have.
    fn lacking(&self) -> Vec<&'static str> {
        self.absent().filter(|(column, _)| self.reading.required[*column]).map(|(_, name)| name).collect()
    }

    /// The last state need not be written if the table has no column for it, or has said it already.
    fn rows_left(&self, aligner: &Aligner<'_>) -> usize {
        let (end, steps) = (&self.alignment.end, &self.alignment.steps);
        let left = match self.alignment.ends_in_slip {
            true => (end.at..).take(MOST_ROWS_LEFT).take_while(|&at| end.run.state(at).is_some()).count(),
            false => self.reading.key.outcome().length.saturating_sub(end.at),
        };
        let Some(last) =
            end.run.state(end.at).filter(|last| left == 1 && last.row.rule.is_empty() && !steps.is_empty())
        else {
            return left;
        };
        let has_column = &self.reading.written.has_column[1..];
        let shows_nothing = last.row.cells.iter().zip(has_column).all(|(cell, has)| !has || cell.is_empty());
        let is_said =
            aligner.judge.conventions.has(Convention::NoFirstMarker) && aligner.fits(steps.len() - 1, end);
        usize::from(!shows_nothing && !is_said && !self.has_result)
    }

    fn row_number(&self, row: usize) -> usize {
        row + usize::try_from(*self.reading.key.rows.start()).unwrap_or(usize::MAX / 2)
    }

    fn ending(&self, rows_left: usize, is_right_so_far: bool) -> Ending {
        let (steps, end, lacking) = (&self.alignment.steps, &self.alignment.end, self.lacking());
        let unfinished = |summary: String| Ending::Unfinished { summary, next: Cell::default() };
        let incomplete = steps.iter().filter(|step| step.is_incomplete).count();
        let written = steps.iter().filter(|step| step.length > 0).count();
        match &self.reading.key.outcome().limit {
            Some(limit) if rows_left == 0 => Ending::Unmarked(limit.clone()),
            _ if steps.is_empty() => unfinished("the table has no rows".into()),
            _ if !lacking.is_empty() => {
                unfinished(format!("it has no {} column, which is required", listed(&lacking, "or")))
            }
            _ if incomplete > 0 => unfinished(format!(
                "required cells are empty, so nothing is earned on {}",
                counted(incomplete, "row")
            )),
            _ if rows_left == 0 && written < self.least_states => unfinished(format!(
                "it writes {}, and at least {} are required",
                counted(written, "state"),
                self.least_states
            )),
            _ if rows_left == 0 => Ending::Complete,
            _ => {
                let last = grouped(self.row_number(steps.len() - 1) as u64);
                let summary = match is_right_so_far {
                    true => format!("right up to row {last}, but the run has more rows"),
                    false => format!("the run continues after row {last}"),
                };
                Ending::Unfinished {
                    summary,
                    next: end
                        .run
                        .state(end.at.saturating_sub(1))
                        .map(|state| state.why())
                        .unwrap_or_default(),
                }
            }
        }
    }

    fn remarks(&self) -> Vec<String> {
        let (reading, mut remarks) = (self.reading, Vec::new());
        let absent = Vec::from_iter(self.absent().map(|(_, name)| name));
        if !absent.is_empty() && self.header_line != reading.rows().first().map_or(0, |row| row.line) {
            remarks.push(format!("no {} column was found", listed(&absent, "or")));
        }
        remarks.extend(
            reading.written.skipped_columns.iter().map(|heading| format!("the column {heading} was skipped")),
        );
        remarks.extend(reading.conventions.remarks(reading.key.job.kind));
        let has_comment = |row: &Row| {
            row.label.as_ref().is_some_and(|label| label.labels.as_ref().is_ok_and(|own| own.has_comment))
        };
        if reading.rows().iter().take(self.alignment.steps.len()).any(has_comment) {
            remarks.push("not marked: the words after a rule's label".into());
        }
        remarks
    }

    fn header_faults(&self) -> Vec<Fault> {
        let fault = |part: &str, written: &str, reason: String, would_do: Cell| Fault {
            at: Spot::part(self.header_line, part),
            written: written.into(),
            finding: Finding::Unreadable { reason, would_do },
        };
        let names: Vec<&str> = self.absent().map(|(_, name)| name).chain(["Comment"]).collect();
        let unknown = self.reading.written.unknown_columns.iter().map(|(position, heading)| {
            fault(
                "the header",
                heading,
                format!("it was not understood what column {position} holds"),
                cell![listed(&names, "or")],
            )
        });
        let doubtful = self.reading.is_numbering_doubtful.then(|| {
            let reason =
                "its control structures are numbered in another way, which may or may not be a mistake";
            fault("the table", "its numbers", reason.into(), cell!["a list of the δs above the table"])
        });
        unknown.chain(doubtful).collect()
    }

    fn row_faults(&self, aligner: &Aligner<'_>, row: usize, step: &Step) -> Vec<Fault> {
        let (kind, written, Track { run, at }) = (self.reading.key.job.kind, &aligner.rows[row], &step.track);
        let fault = |column: &str, text: &str, finding: Finding| Fault {
            at: Spot { number: Some(self.row_number(row)), ..Spot::part(written.line, column) },
            written: text.into(),
            finding,
        };
        let why_state = |at: usize| match at.checked_sub(1).and_then(|before| run.state(before)) {
            Some(before) => cell!["it follows by ", before.why()],
            None => cell!["this is the state that the table starts with"],
        };
        let whole_row = || {
            (0..=written.cells.len())
                .filter_map(|column| written.text(column))
                .filter(|text| !text.is_empty())
                .collect::<Vec<_>>()
                .join(" | ")
        };
        let state_at = |at: usize| {
            let cells = run.state(at).map(|state| state.row.cells.clone()).unwrap_or_default();
            cells
                .into_iter()
                .filter(|own| !own.is_empty())
                .reduce(|row, own| cell![row, " | ", own])
                .unwrap_or_default()
        };
        let unreadable = |column: usize, reason: String| Finding::Unreadable {
            reason,
            would_do: Cell::words(kind.vocabulary.columns[column].example),
        };
        let mut faults = Vec::new();
        if step.is_extra {
            let not_understood = (0..written.cells.len())
                .find_map(|column| Some((column, aligner.judge.why_unreadable(aligner.cell(row, column)?)?)));
            let mistake = if run.state(*at).is_some() {
                "this is an extra row"
            } else {
                "the run has ended before this row"
            };
            let finding = match not_understood {
                Some((column, reason)) => unreadable(column, reason),
                None => Finding::Wrong {
                    right: Cell::default(),
                    why: Cell::default(),
                    mistake: Some(mistake.into()),
                },
            };
            return vec![fault("", &whole_row(), finding)];
        }
        if step.skipped > 0 {
            let (first, mistake) =
                (at - step.skipped, Some(format!("it skips {}", counted(step.skipped, "row"))));
            faults.push(fault(
                "",
                &whole_row(),
                Finding::Wrong { right: state_at(first), why: why_state(first), mistake },
            ));
        }
        let Some(state) = run.state(*at) else { return faults };
        if let Some(label) = aligner.label(row).filter(|_| step.is_label_wrong) {
            let finding = match &label.labels {
                Err(reason) => {
                    Finding::Unreadable { reason: reason.clone(), would_do: cell![kind.sheet.rules[0].name] }
                }
                Ok(labels) => {
                    let states = Vec::from_iter(
                        (0..labels.steps.len().max(1)).map_while(|steps| run.state(at + steps)),
                    );
                    let rules = Vec::from_iter(
                        states.iter().map(|state| state.row.rule.as_str()).filter(|rule| !rule.is_empty()),
                    );
                    let first_wrong = labels
                        .steps
                        .iter()
                        .zip(&states)
                        .find(|(own, state)| !own.contains(&state.row.rule.as_str()));
                    let before = at.checked_sub(1).and_then(|before| run.state(before));
                    let is_late = matches!((&labels.steps[..], before), ([own], Some(before)) if own.contains(&before.row.rule.as_str()));
                    let mistake = is_late.then(|| {
                        "a row is labelled with the rule about to fire on it, not the one that led to it"
                            .into()
                    });
                    Finding::Wrong {
                        right: cell![rules.join(",")],
                        why: first_wrong.map_or(&state, |wrong| wrong.1).why(),
                        mistake,
                    }
                }
            };
            faults.push(fault(Column::RULE.name, &label.text, finding));
        }
        for &column in &step.wrong_columns {
            let Some(cell) = aligner.cell(row, column) else { continue };
            let finding = match aligner.judge.judge(cell, aligner.position(row, column, &step.track)) {
                Judgement::Right => continue,
                Judgement::Unreadable(reason) => unreadable(column, reason),
                Judgement::Wrong(mistake) => {
                    Finding::Wrong { right: state.row.cells[column].clone(), why: why_state(*at), mistake }
                }
            };
            faults.push(fault(kind.columns[column].name, &cell.text, finding));
        }
        faults
    }
}
