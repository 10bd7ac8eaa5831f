//! Turns a row with a slip into the values of a state, from which the machine can go on by its own rules.

use super::reading::Reading;
use crate::machine::markable::Syntax;
use crate::marking::judge::{Comparison, Strictness, spelled_out};
use crate::marking::key::{Key, RULE, Track};
use crate::trace::value::{Frame, Value};

/// A run with a slip copies the environments, so no slip is carried after so many.
const MOST_FRAMES: usize = 300;

/// One value for each of the machine's columns.
///
/// `None` if the row has no slip, was not understood, or has too many or too few items.
pub fn written_values(
    reading: &Reading,
    row: usize,
    track: &Track,
    wrong_columns: &[usize],
) -> Option<Vec<Value>> {
    if wrong_columns.iter().all(|&column| column == RULE) || track.frames().len() > MOST_FRAMES {
        return None;
    }
    let (judge, state) = (&reading.judge, track.state()?);
    let mut values = state.values()?.to_vec();
    for &column in wrong_columns.iter().filter(|&&column| column != RULE) {
        let cell = reading.cell(row, column)?;
        judge.understand(cell).ok()?;
        let written = judge.meaning(cell, reading.position(row, column, track), Strictness::Strict)?;
        let frames = track.frames();
        let settle =
            |written: &Value, own: &[Value]| settled(written, own, &judge.key, Comparison::new(&frames));
        values[column - 1] = match (cell.syntax, state.value(column)?) {
            (Syntax::Environment(_), Value::Environment(index)) if state.row.opens_environment => {
                let (said, right) = (spelled_out(&written).last()?.frame()?, frames.get(index)?);
                let own = Vec::from_iter(right.bindings.iter().map(|(_, value)| value.clone()));
                Value::Frame(Box::new(Frame {
                    name: right.name.clone(),
                    parent: said.parent.as_ref().map(|parent| settle(parent, &[])),
                    bindings: said
                        .bindings
                        .iter()
                        .map(|(name, value)| (name.clone(), settle(value, &own)))
                        .collect(),
                    body: None,
                }))
            }
            (Syntax::Environment(_), _) => continue,
            (_, Value::List(items)) => {
                let list = written.readings().iter().find(|list| list.parts().len() == items.len())?;
                // A word may mean several of the right items, and then it means the one in its own place.
                let item = |(written, right): (&Value, &Value)| {
                    if Comparison::new(&frames).is_same(written, right) {
                        right.clone()
                    } else {
                        settle(written, items)
                    }
                };
                Value::List(list.parts().iter().zip(items).map(item).collect())
            }
            _ => settle(&written, &[]),
        };
    }
    (values != state.values()?).then_some(values)
}

/// A machine needs a value with one reading. That is one of its `own` values, or else the likeliest reading.
fn settled(written: &Value, own: &[Value], key: &Key, comparison: Comparison<'_>) -> Value {
    if let Some(own) = own.iter().find(|own| comparison.is_same(written, own)) {
        return own.clone();
    }
    let known =
        written.readings().iter().find(|reading| key.foreign_name(reading, &mut Vec::new()).is_none());
    match known.unwrap_or(&written.readings()[0]) {
        root if *root == Value::ROOT => root.environment().map_or(Value::ROOT, Value::Environment),
        other => other.clone().map_parts(|part| settled(&part, &[], key, comparison)),
    }
}

/// A first row with several other constants belongs to another question, and is no slip.
pub fn is_another_question(written: &[Value], track: &Track) -> bool {
    fn constants(values: &[Value]) -> Vec<Value> {
        let (mut unvisited, mut found) = (Vec::from_iter(values), Vec::new());
        while let Some(value) = unvisited.pop() {
            found.extend(matches!(value, Value::Number(_) | Value::Text(_)).then(|| value.clone()));
            unvisited.extend(value.parts());
        }
        found
    }
    let own = track.state().and_then(|state| state.values().map(constants)).unwrap_or_default();
    constants(written).iter().filter(|constant| !own.contains(constant)).count() > 1
}
