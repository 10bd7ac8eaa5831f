//! What follows from a row that has a slip in it, so that a wrong value carried forward costs only once.

use super::key::Key;
use super::supposed::Supposed;
use super::written::WrittenRow;
use crate::machine::{Detail, Job, Tracer};
use crate::source::{Result, Source};
use crate::trace::{Host, interrupt};
use crate::tutor::marking::judge::State;
use crate::tutor::marking::markup;
use crate::tutor::marking::meaning::{Meaning, Shape};
use crate::tutor::marking::notation::Family;
use crate::tutor::marking::sameness::Frames;
use crate::tutor::marking::task::Task;

pub struct Track {
    /// The first is the slip itself.
    pub states: Vec<State>,
    pub frames: Frames,
    /// The row of the right table that the slip stands for.
    pub first_row: usize,
    /// Its states go on to the end of the run.
    pub is_whole: bool,
    /// The slip has the shape of the right row. Only then may it make the run shorter at no cost.
    pub has_only_wrong_values: bool,
}

pub fn is_reduction(key: &Key) -> bool {
    key.judge.reader.family == Family::Terms
}

/// At most `count` states. `None` if the row has no wrong value, or the machine has no such track.
pub fn follow(
    row: &WrittenRow,
    task: Task<'_>,
    first_row: usize,
    count: usize,
    key: &Key,
    host: &Host,
) -> Result<Option<Track>> {
    let Some(believed) = believed(row, task) else { return Ok(None) };
    let mut pairs = believed.iter().zip(&task.right.meanings);
    let has_only_wrong_values =
        pairs.all(|(own, right)| right.as_ref().is_some_and(|right| own.has_shape_of(right)));
    let run = match task.judge.reader.family {
        Family::Items => Supposed::starting(believed, task, key, host).map(|machine| machine.run(count)),
        // Another term altogether is another question.
        Family::Terms if first_row > 0 || has_only_wrong_values => {
            reduced(row, task, count, key, host).map(|states| (states, Frames::new()))
        }
        _ => None,
    };
    interrupt::check()?;
    Ok(run.map(|(states, frames)| {
        let is_whole = states.last().is_some_and(|last| last.row.rule.is_empty());
        Track { states, frames, first_row, is_whole, has_only_wrong_values }
    }))
}

/// A first row may have one constant copied wrongly, or its items in the wrong order. More is no slip.
pub fn is_another_question(first: &WrittenRow, task: Task<'_>) -> bool {
    let Some(believed) = believed(first, task) else { return false };
    let mut own = constants(believed.iter());
    for constant in constants(task.right.meanings.iter().flatten()) {
        if let Some(at) = own.iter().position(|own| *own == constant) {
            own.swap_remove(at);
        }
    }
    own.len() > 1
}

fn constants<'a>(cells: impl Iterator<Item = &'a Meaning>) -> Vec<Meaning> {
    let mut found = Vec::new();
    for cell in cells {
        cell.visit(&mut |part| {
            found.extend(matches!(part, Meaning::Number(_) | Meaning::Text(_)).then(|| part.clone()));
        });
    }
    found
}

/// The right cells, but for those that the student has otherwise.
fn believed(row: &WrittenRow, task: Task<'_>) -> Option<Vec<Meaning>> {
    let mut meanings: Vec<Meaning> = task.right.meanings.iter().cloned().collect::<Option<_>>()?;
    let mut has_slip = false;
    for (column, cell) in
        row.cells().filter(|(column, cell)| !Task { column: *column, ..task }.is_met_by(cell))
    {
        let meaning = cell.meaning.as_ref().ok().filter(|meaning| meaning.stranger().is_none())?;
        let length = |meaning: &Meaning| meaning.parts_of(Shape::Sequence).map(<[_]>::len);
        let fitting = meaning.readings().iter().find(|reading| length(reading) == length(&meanings[column]));
        // A control with other items than the right one is more than a wrong value.
        if fitting.is_none() && task.judge.kind.columns[column].name == "CONTROL" {
            return None;
        }
        meanings[column] = fitting.unwrap_or(meaning).likeliest();
        has_slip = true;
    }
    has_slip.then_some(meanings)
}

/// The machine itself goes on from a written term.
fn reduced(row: &WrittenRow, task: Task<'_>, count: usize, key: &Key, host: &Host) -> Option<Vec<State>> {
    let written = row.cells[0].as_ref()?;
    let term = markup::plain(&written.text, '\'').replace("_{", "").replace('}', "");
    let job = Job { source: Source::new("", &term).ok()?, ..key.job.clone() };
    let mut tracer = Tracer::start(&job, host.clone()).ok()?;
    let detail = Detail { room: Some(4 * term.len() + 4096), explained: true };
    let states =
        std::iter::from_fn(|| tracer.next_row(detail)).take(count).map(|row| key.judge.state_of(row));
    let states: Vec<State> = states.collect();
    Task { right: states.first()?, ..task }.is_met_by(written).then_some(states)
}
