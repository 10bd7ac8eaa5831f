//! The verdict on a table's own rows: their faults, how the table ends, and its score.

use super::alignment::{Alignment, MOST_ROWS_AHEAD, Step};
use super::faults;
use super::reading::Reading;
use crate::machine::markable::Syntax;
use crate::marking::judge::Convention;
use crate::marking::key::{Key, RULE};
use crate::marking::question::Question;
use crate::marking::values::has_remark;
use crate::marking::verdict::{Ending, Score, Verdict};
use crate::source::{counted, grouped, listed};
use crate::trace::Cell;

/// What a table lacks.
pub struct Shortfall {
    /// How many rows the run has after the last written one.
    rows_left: usize,
    /// The required columns that it does not have.
    columns: Vec<&'static str>,
    /// How many states it writes in full, and how many it must.
    states: usize,
    least_states: usize,
}

impl Shortfall {
    /// A right result below the table stands for its last row, and then `has_result` is true.
    pub fn of(reading: &Reading, alignment: &Alignment, question: &Question, has_result: bool) -> Self {
        let required = reading.absent_columns().filter(|(column, _)| reading.written.required[*column]);
        Self {
            rows_left: rows_left(reading, alignment, has_result),
            columns: required.map(|(_, name)| name).collect(),
            states: alignment.steps.iter().filter(|step| step.writes_a_state()).count(),
            least_states: question.least_states(&reading.judge.key),
        }
    }
}

pub fn verdict(reading: &Reading, alignment: &Alignment, shortfall: &Shortfall) -> Verdict {
    let (key, steps) = (&reading.judge.key, &alignment.steps);
    let absent = Vec::from_iter(reading.absent_columns().map(|(_, name)| name));
    let mut verdict = Verdict::new("row", key.description());
    verdict.faults =
        reading.written.layout.unknown_columns(&listed(&[&absent[..], &["Comment"]].concat(), "or"));
    for (row, step) in steps.iter().enumerate() {
        let faults = faults::of_row(reading, row, step);
        verdict.faults.extend(faults.into_iter().map(|fault| fault.numbered(key.row_number(row))));
        verdict.marked_lines.push(reading.rows()[row].line);
    }
    verdict.right_from_top = steps.iter().take_while(|step| step.faults() == 0).count();
    verdict.right_in_all = steps.iter().filter(|step| step.is_right()).count();
    verdict.remarks = remarks(reading, steps.len(), &absent);
    verdict.ending = ending(key, alignment, shortfall);
    verdict.score = key.outcome().limit.is_none().then(|| score(key.outcome().length, steps, shortfall));
    verdict
}

fn ending(key: &Key, alignment: &Alignment, shortfall: &Shortfall) -> Ending {
    let Shortfall { rows_left, columns, states, least_states } = shortfall;
    let (rows, incomplete) =
        (alignment.steps.len(), alignment.steps.iter().filter(|step| step.is_incomplete).count());
    let mut next = Cell::default();
    let summary = match &key.outcome().limit {
        Some(limit) if *rows_left == 0 => return Ending::Unmarked(limit.clone()),
        _ if rows == 0 => "the table has no rows".into(),
        _ if !columns.is_empty() => format!("it has no {} column, which is required", listed(columns, "or")),
        _ if incomplete > 0 => {
            format!("required cells are empty, so nothing is earned on {}", counted(incomplete, "row"))
        }
        _ if *rows_left > 0 => {
            let last = grouped(key.row_number(rows - 1) as u64);
            next = alignment.next().state_before().map(|state| state.why()).unwrap_or_default();
            match alignment.faults() {
                0 => format!("right up to row {last}, but the run has more rows"),
                _ => format!("the run continues after row {last}"),
            }
        }
        _ if states < least_states => {
            format!("it writes {}, and at least {least_states} are required", counted(*states, "state"))
        }
        _ => return Ending::Complete,
    };
    Ending::Unfinished { summary, next }
}

fn score(out_of: usize, steps: &[Step], shortfall: &Shortfall) -> Score {
    let lost: usize =
        steps.iter().map(|step| step.skipped + usize::from(!step.is_right() || step.is_incomplete)).sum();
    let mut earned = out_of.saturating_sub(lost + shortfall.rows_left);
    // A label such as `1,1,3` earns a mark for each rule, but only in a table that writes enough states.
    if shortfall.states < shortfall.least_states || !shortfall.columns.is_empty() {
        earned = earned.min(steps.iter().filter(|step| step.writes_a_state() && step.is_right()).count());
    }
    Score { earned, out_of }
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
