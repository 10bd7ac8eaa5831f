//! Ways of writing a table that differ from ours, and are no mistake if they are kept throughout.

use std::collections::{BTreeMap, BTreeSet};

use crate::deep;
use crate::machine::markable::Syntax;
use crate::marking::key::{Key, RULE};
use crate::trace::notation::Index;
use crate::trace::value::{Form, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Convention {
    /// The list in this column is written from its other end.
    Reversed(usize),
    /// A cell of this column is empty where it repeats the one above.
    RepeatsLeftOut(usize),
    /// A row has the rule that led to it.
    LabelsLead,
    NoFirstMarker,
    /// Environments are named, and never spelled out.
    OnlyNames,
    /// Environments are spelled out beside the table.
    EnvironmentsBeside,
    /// Depths and de Bruijn indexes count from 1.
    IndexesFromOne,
    EnvironmentsFromOne,
    DeltasFromOne,
    OwnDeltas(DeltaNumbers),
}

impl Convention {
    /// Whether a cell that is spelled as ours may mean something else.
    pub fn changes_meanings(&self) -> bool {
        !matches!(
            self,
            Self::RepeatsLeftOut(_) | Self::LabelsLead | Self::OnlyNames | Self::EnvironmentsBeside
        )
    }

    /// A value that was written in this column, as we would write it.
    pub fn undone(&self, value: Value, column: usize, key: &Key) -> Value {
        match (self, key.vocabulary(column).syntax, value) {
            (Self::Reversed(own), _, value) if *own == column => reversed(value),
            (Self::Reversed(own), Syntax::Dump(syntaxes), dump) => {
                let part = syntaxes.iter().position(|syntax| *syntax == key.vocabulary(*own).syntax);
                part.into_iter().fold(dump, reversed_in_states)
            }
            (Self::IndexesFromOne, Syntax::Item, Value::Number(depth)) => {
                Value::Number(depth.parse::<u32>().map_or(depth, |depth| (i64::from(depth) - 1).to_string()))
            }
            (.., value) => self.renumbered(value),
        }
    }

    /// The value, with our numbers in the place of the writer's.
    pub fn renumbered(&self, value: Value) -> Value {
        let less_one =
            |index: Index| if index.primed { index } else { Index::plain(index.number.wrapping_sub(1)) };
        match (self, value) {
            (Self::EnvironmentsFromOne, Value::Environment(index)) => Value::Environment(less_one(index)),
            (Self::IndexesFromOne, Value::Numbered(sign @ Value::INDEX, index))
            | (Self::DeltasFromOne, Value::Numbered(sign @ Value::DELTA, index)) => {
                Value::Numbered(sign, less_one(index))
            }
            (Self::OwnDeltas(numbers), Value::Numbered(Value::DELTA, index)) => {
                Value::Numbered(Value::DELTA, numbers.ours(index))
            }
            (_, value) => value.map_parts(|part| self.renumbered(part)),
        }
    }

    pub fn remark(&self, key: &Key) -> String {
        let name = |column: usize| key.job.kind.columns[column - 1].name;
        match *self {
            Self::Reversed(column) => format!("{} is written from the other end", name(column)),
            Self::RepeatsLeftOut(RULE) => "a rule that fires again is not written again".into(),
            Self::RepeatsLeftOut(column) => format!("{} is left empty where it stays the same", name(column)),
            Self::LabelsLead => "each row is labelled with the rule that led to it".into(),
            Self::NoFirstMarker => "it has no marker for the first environment".into(),
            Self::OnlyNames => "no environment is spelled out".into(),
            Self::EnvironmentsBeside => "its environments are spelled out beside it".into(),
            Self::IndexesFromOne => "it counts from 1".into(),
            Self::EnvironmentsFromOne => "its environments are numbered in another way".into(),
            Self::DeltasFromOne | Self::OwnDeltas(_) => {
                "its control structures are numbered in another way".into()
            }
        }
    }
}

fn reversed(list: Value) -> Value {
    match list {
        Value::List(items) => Value::List(items.into_iter().rev().collect()),
        Value::OneOf(_) => list.map_parts(reversed),
        other => other,
    }
}

/// Turns one part of each saved state round.
fn reversed_in_states(dump: Value, part: usize) -> Value {
    let Value::Compound(Form::State, mut parts) = dump else {
        return dump.map_parts(|state| reversed_in_states(state, part));
    };
    parts[part] = reversed(parts[part].clone());
    Value::Compound(Form::State, parts)
}

/// From a writer's own numbers of δs to ours.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeltaNumbers(pub BTreeMap<u32, u32>);

impl DeltaNumbers {
    /// Pairs the δs that stand in the same place in two values. The first pair for a written number counts.
    pub fn learn(&mut self, written: &Value, right: &Value) {
        for written in written.readings() {
            match (written, &right.readings()[0]) {
                (Value::Numbered(Value::DELTA, own), Value::Numbered(Value::DELTA, ours)) if !ours.primed => {
                    self.0.entry(own.number).or_insert(ours.number);
                }
                (_, right) if written.parts().len() == right.parts().len() => {
                    let parts = written.parts().iter().zip(right.parts());
                    deep::recurse(|| parts.for_each(|(written, right)| self.learn(written, right)));
                }
                _ => {}
            }
        }
    }

    /// It changes some number, and gives no two δs the same one.
    pub fn is_a_renumbering(&self) -> bool {
        let distinct: BTreeSet<&u32> = self.0.values().collect();
        distinct.len() == self.0.len() && self.0.iter().any(|(written, ours)| written != ours)
    }

    fn ours(&self, written: Index) -> Index {
        match self.0.get(&written.number) {
            _ if written.primed => written,
            Some(ours) => Index::plain(*ours),
            // The number is kept, unless another has taken its meaning.
            None if self.0.values().any(|ours| *ours == written.number) => Index::plain(u32::MAX),
            None => written,
        }
    }
}
