//! The verdict on a table's own rows: their faults, how the table ends, and its score.

use super::alignment::{Alignment, MOST_ROWS_AHEAD};
use super::faults;
use super::reading::Reading;
use crate::machine::markable::Syntax;
use crate::marking::judge::Convention;
use crate::marking::key::RULE;
use crate::marking::question::Question;
use crate::marking::values::has_remark;
use crate::marking::verdict::{Ending, Score, Verdict};
use crate::source::{counted, grouped, listed};
use crate::trace::Cell;

/// A right result below the table stands for its last row, and then `has_result` is true.
pub fn verdict(reading: &Reading, alignment: &Alignment, question: &Question, has_result: bool) -> Verdict {
    let (key, steps, layout) = (&reading.judge.key, &alignment.steps, &reading.written.layout);
    let first_number = usize::try_from(*key.rows.start()).unwrap_or(usize::MAX / 2);
    let absent = Vec::from_iter(
        key.job.kind.column_names().enumerate().filter(|(column, _)| !reading.written.has_column(*column)),
    );
    let absent_names = Vec::from_iter(absent.iter().map(|(_, name)| *name));
    let mut verdict = Verdict::new("row", key.description());
    verdict.faults = layout.unknown_columns(&listed(&[&absent_names[..], &["Comment"]].concat(), "or"));
    for (row, step) in steps.iter().enumerate() {
        let faults = faults::of_row(reading, row, step);
        verdict.faults.extend(faults.into_iter().map(|fault| fault.numbered(first_number + row)));
        verdict.marked_lines.push(reading.rows()[row].line);
    }
    verdict.right_from_top = steps.iter().take_while(|step| step.faults() == 0).count();
    verdict.right_in_all = steps.iter().filter(|step| step.is_right()).count();
    verdict.remarks = remarks(reading, steps.len(), &absent_names);

    let lacking = Vec::from_iter(
        absent.iter().filter(|(column, _)| reading.written.required[*column]).map(|(_, name)| *name),
    );
    let incomplete = steps.iter().filter(|step| step.is_incomplete).count();
    let states = Vec::from_iter(steps.iter().filter(|step| step.length > 0 && !step.is_incomplete));
    let (rows_left, least_states) = (rows_left(reading, alignment, has_result), question.least_states(key));
    let unfinished = |summary: String| Ending::Unfinished { summary, next: Cell::default() };
    verdict.ending = match &key.outcome().limit {
        Some(limit) if rows_left == 0 => Ending::Unmarked(limit.clone()),
        _ if steps.is_empty() => unfinished("the table has no rows".into()),
        _ if !lacking.is_empty() => {
            unfinished(format!("it has no {} column, which is required", listed(&lacking, "or")))
        }
        _ if incomplete > 0 => unfinished(format!(
            "required cells are empty, so nothing is earned on {}",
            counted(incomplete, "row")
        )),
        _ if rows_left > 0 => {
            let last = grouped((first_number + steps.len() - 1) as u64);
            let summary = match verdict.faults.is_empty() {
                true => format!("right up to row {last}, but the run has more rows"),
                false => format!("the run continues after row {last}"),
            };
            Ending::Unfinished {
                summary,
                next: alignment.next().state_before().map(|state| state.why()).unwrap_or_default(),
            }
        }
        _ if states.len() < least_states => unfinished(format!(
            "it writes {}, and at least {least_states} are required",
            counted(states.len(), "state")
        )),
        _ => Ending::Complete,
    };

    let lost: usize =
        steps.iter().map(|step| step.skipped + usize::from(!step.is_right() || step.is_incomplete)).sum();
    let mut earned = key.outcome().length.saturating_sub(lost + rows_left);
    // A label such as `1,1,3` earns a mark for each rule, but only in a table that writes enough states.
    if states.len() < least_states || !lacking.is_empty() {
        earned = earned.min(states.iter().filter(|step| step.is_right()).count());
    }
    verdict.score = key.outcome().limit.is_none().then_some(Score { earned, out_of: key.outcome().length });
    verdict
}

/// The last state need not be written if the table has no column for it, or has said it already.
fn rows_left(reading: &Reading, alignment: &Alignment, has_result: bool) -> usize {
    let left = match &alignment.slipped {
        Some(slipped) => slipped.states().take(MOST_ROWS_AHEAD).count(),
        None => reading.judge.key.outcome().length.saturating_sub(alignment.right.at),
    };
    let (1, Some(last), Some(last_row)) =
        (left, alignment.next().state(), alignment.steps.len().checked_sub(1))
    else {
        return left;
    };
    let shows_nothing =
        reading.state_columns().all(|column| !reading.written.has_column(column) || last.is_empty(column));
    let is_said = has_result
        || reading.judge.has(Convention::NoFirstMarker) && reading.fits(last_row, alignment.next());
    if last.is_empty(RULE) && (shows_nothing || is_said) { 0 } else { 1 }
}

fn remarks(reading: &Reading, rows: usize, absent_columns: &[&str]) -> Vec<String> {
    let (layout, mut remarks) = (&reading.written.layout, Vec::new());
    let has_header = reading.written.rows.first().is_none_or(|first| first.line != layout.header_line);
    if has_header && !absent_columns.is_empty() {
        remarks.push(format!("no {} column was found", listed(absent_columns, "or")));
    }
    remarks.extend(layout.commentary.iter().map(|heading| format!("the column {heading} was skipped")));
    remarks.extend(reading.judge.remarks());
    let mut labels = (0..rows).filter_map(|row| reading.cell(row, RULE)?.labels().ok());
    if labels.any(|labels| labels.has_comment) {
        remarks.push("not marked: the words after a rule's label".into());
    }
    let mut cells = reading.rows()[..rows].iter().flat_map(|row| row.cells.iter().flatten());
    if cells.any(|cell| matches!(cell.syntax, Syntax::Environment(_)) && has_remark(&cell.text)) {
        remarks.push("not marked: the words in brackets after an environment".into());
    }
    remarks
}
