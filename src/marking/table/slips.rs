//! Carries a slip forward: the machine goes on, by its own rules, from the state that was written.

use super::alignment::{Aligner, Step};
use super::cells::{Judge, frame_in};
use super::key::Run;
use crate::machine::markable::Syntax;
use crate::marking::values::Comparison;
use crate::trace::value::{Frame, Value};

/// The run from a wrong row. `None` if the row was not understood, or is no state that the machine can be in.
pub fn carried(aligner: &Aligner<'_>, row: usize, step: &Step, most_rows: usize) -> Option<Run> {
    let (judge, run) = (aligner.judge, &step.track.run);
    let state = run.state(step.track.at).filter(|_| run.frames().len() <= most_rows)?;
    let right = state.values()?;
    let mut values = right.to_vec();
    for &column in &step.wrong_columns {
        let cell = aligner.cell(row, column).filter(|cell| cell.is_understood(judge.key))?;
        let position = aligner.position(row, column, &step.track);
        let readings = cell.value().as_ref().ok()?.readings().iter();
        let mut readings =
            readings.map(|own| judge.completed(own, &right[column], position).unwrap_or_else(|| own.clone()));
        let frames = run.frames();
        let slip = Slip { judge, comparison: judge.comparison(&frames) };
        values[column] = match (judge.key.job.kind.vocabulary.columns[column].syntax, &right[column]) {
            (Syntax::Environment(_), Value::Environment(index)) if state.row.opens_environment => {
                slip.frame(frame_in(cell.frames().last()?)?, frames.get(index)?)
            }
            (Syntax::Environment(_), _) => continue,
            (_, Value::List(items)) => {
                let written = readings.find(|own| own.parts().len() == items.len())?;
                Value::List(
                    written
                        .parts()
                        .iter()
                        .zip(items)
                        .map(|(own, item)| slip.item(own, [item].into_iter().chain(items)))
                        .collect(),
                )
            }
            _ => slip.settled(cell.value().as_ref().ok()?.clone()),
        };
    }
    // A first row with several other constants belongs to another question.
    let is_first = row == 0 && step.track.at == 0;
    if values == right || is_first && foreign_constants(&values, right) > 1 {
        return None;
    }
    judge.key.slipped(run, &state, &values, most_rows)
}

fn foreign_constants(written: &[Value], right: &[Value]) -> usize {
    fn constants(values: &[Value]) -> Vec<&Value> {
        let (mut unvisited, mut found) = (Vec::from_iter(values), Vec::new());
        while let Some(value) = unvisited.pop() {
            found.extend(matches!(value, Value::Number(_) | Value::Text(_)).then_some(value));
            unvisited.extend(value.parts());
        }
        found
    }
    let own = constants(right);
    constants(written).iter().filter(|constant| !own.contains(constant)).count()
}

/// Turns what was written into values with one reading, as a machine needs them.
struct Slip<'a> {
    judge: Judge<'a>,
    comparison: Comparison<'a>,
}

impl Slip<'_> {
    /// The first of the machine's own values that it means, if there is one.
    fn item<'v>(&self, written: &Value, mut own: impl Iterator<Item = &'v Value>) -> Value {
        own.find(|own| self.comparison.is_same(written, own))
            .cloned()
            .unwrap_or_else(|| self.settled(written.clone()))
    }

    fn settled(&self, written: Value) -> Value {
        match written {
            Value::OneOf(readings) => {
                let known = readings
                    .iter()
                    .find(|reading| self.judge.key.foreign_name(reading, &mut Vec::new()).is_none());
                self.settled(known.unwrap_or(&readings[0]).clone())
            }
            _ if let Some(index) = self.judge.index_of(&written) => Value::Environment(index),
            _ => written.map_parts(|part| self.settled(part)),
        }
    }

    fn frame(&self, written: &Frame, right: &Frame) -> Value {
        let own_values = || right.bindings.iter().map(|(_, value)| value);
        Value::Frame(Box::new(Frame {
            name: right.name.clone(),
            body: None,
            parent: written.parent.clone().map(|parent| self.settled(parent)),
            bindings: written
                .bindings
                .iter()
                .map(|(name, value)| (name.clone(), self.item(value, own_values())))
                .collect(),
        }))
    }
}
