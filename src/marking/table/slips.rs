//! Carries a slip forward: the machine goes on, by its own rules, from the state that was written.

use std::rc::Rc;

use crate::machine::markable::Syntax;
use crate::marking::cells::{Judge, Position, WrittenCell, frame_in};
use crate::marking::key::{Key, Run, State};
use crate::marking::values::Comparison;
use crate::trace::value::{Frame, Value};

/// A state, with the values that were written for it.
pub struct Slip {
    run: Rc<Run>,
    state: Rc<State>,
    values: Vec<Value>,
}

impl Slip {
    /// `None` if the row was not understood, or has too many or too few items.
    pub fn of(judge: Judge<'_>, run: &Rc<Run>, wrong_cells: &[(&WrittenCell, Position<'_>)]) -> Option<Self> {
        let state = run.state(wrong_cells.first()?.1.row)?;
        let right = state.values()?;
        let mut values = right.to_vec();
        for &(cell, position) in wrong_cells {
            let column = position.column;
            if !cell.is_understood(judge.key) {
                return None;
            }
            let readings = cell.value().as_ref().ok()?.readings().iter();
            let mut readings = readings
                .map(|own| judge.completed(own, &right[column], position).unwrap_or_else(|| own.clone()));
            let frames = run.frames();
            let settler = Settler { judge, comparison: judge.comparison(&frames) };
            values[column] = match (judge.key.job.kind.vocabulary.columns[column].syntax, &right[column]) {
                (Syntax::Environment(_), Value::Environment(index)) if state.row.opens_environment => {
                    settler.frame(frame_in(cell.frames().last()?)?, frames.get(index)?)
                }
                (Syntax::Environment(_), _) => continue,
                (_, Value::List(items)) => {
                    let written = readings.find(|own| own.parts().len() == items.len())?;
                    Value::List(
                        written
                            .parts()
                            .iter()
                            .zip(items)
                            .map(|(own, item)| settler.item(own, [item].into_iter().chain(items)))
                            .collect(),
                    )
                }
                _ => settler.settled(cell.value().as_ref().ok()?.clone()),
            };
        }
        (values != right).then(|| Self { run: run.clone(), state: state.clone(), values })
    }

    /// `None` if the machine cannot be in such a state.
    pub fn carried(&self, key: &Key, most_rows: usize) -> Option<Run> {
        if self.run.frames().len() > most_rows {
            return None;
        }
        key.slipped(&self.run, &self.state, &self.values, most_rows)
    }

    /// A first row with several other constants belongs to another question, and is no slip.
    pub fn has_foreign_constants(&self) -> bool {
        fn constants(values: &[Value]) -> Vec<&Value> {
            let (mut unvisited, mut found) = (Vec::from_iter(values), Vec::new());
            while let Some(value) = unvisited.pop() {
                found.extend(matches!(value, Value::Number(_) | Value::Text(_)).then_some(value));
                unvisited.extend(value.parts());
            }
            found
        }
        let own = constants(self.state.values().unwrap_or_default());
        constants(&self.values).iter().filter(|constant| !own.contains(constant)).count() > 1
    }
}

/// Turns what was written into values with one reading, as a machine needs them.
struct Settler<'a> {
    judge: Judge<'a>,
    comparison: Comparison<'a>,
}

impl Settler<'_> {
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
