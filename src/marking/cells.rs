//! One written cell, held against one right cell.

use std::cell::{OnceCell, RefCell};

use super::conventions::{Convention, Conventions};
use super::key::{Key, Run, State};
use crate::machine::markable::Syntax;
use crate::machine::{Kind, Machine};
use crate::marking::values::{self, Comparison, Frames, NumberPair, Reader};
use crate::trace::notation::Index;
use crate::trace::value::{Frame, Value};

const ROOT: Index = Index::plain(0);

/// A cell is read only if it is not spelled as ours, and then only once.
pub struct WrittenCell {
    pub text: String,
    syntax: Syntax,
    kind: &'static Kind,
    value: OnceCell<Result<Value, String>>,
}

impl WrittenCell {
    pub fn new(text: &str, syntax: Syntax, kind: &'static Kind) -> Self {
        // The backticks of Markdown are dropped here, so that a cell in our own spelling need not be read.
        let code = text
            .trim()
            .strip_prefix('`')
            .and_then(|rest| rest.strip_suffix('`'))
            .filter(|code| !code.contains('`'));
        Self { text: code.unwrap_or(text).trim().into(), syntax, kind, value: OnceCell::new() }
    }

    pub fn value(&self) -> &Result<Value, String> {
        self.value
            .get_or_init(|| Reader::read(&values::plain(&self.text), self.syntax, self.kind.vocabulary.signs))
    }

    pub fn is_understood(&self, key: &Key) -> bool {
        self.value().as_ref().is_ok_and(|value| key.foreign_name(value, &mut Vec::new()).is_none())
    }

    /// The environments that it spells out.
    pub fn frames(&self) -> impl Iterator<Item = &Value> {
        let descriptions = self.value().iter().flat_map(Value::readings).flat_map(Value::parts);
        descriptions
            .filter(|description| frame_in(description).is_some_and(|frame| !frame.bindings.is_empty()))
    }
}

pub fn frame_in(description: &Value) -> Option<&Frame> {
    if let Value::Frame(frame) = &description.readings()[0] { Some(frame) } else { None }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    Right,
    /// With the mistake, if it is a usual one.
    Wrong(Option<String>),
    /// With the reason.
    Unreadable(String),
}

/// What all the cells of one answer are judged by.
#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub key: &'a Key,
    pub conventions: &'a Conventions,
    /// The environments that are spelled out beside the table, by their written numbers.
    pub listed: &'a [Index],
    pub is_lenient: bool,
    pub pairs: Option<&'a RefCell<Vec<NumberPair>>>,
}

/// Where a cell stands.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    pub run: &'a Run,
    pub row: usize,
    pub column: usize,
    /// What is written in the same column on the row above.
    pub above: Option<&'a WrittenCell>,
}

impl<'a> Judge<'a> {
    pub fn new(key: &'a Key, conventions: &'a Conventions) -> Self {
        Self { key, conventions, listed: &[], is_lenient: false, pairs: None }
    }

    pub fn comparison<'f>(&self, frames: &'f Frames) -> Comparison<'f>
    where
        'a: 'f,
    {
        let Conventions { environments, deltas, .. } = self.conventions;
        Comparison {
            frames,
            structures: &self.key.structures,
            environments,
            deltas,
            is_lenient: self.is_lenient,
            first_index: u32::from(self.conventions.has(Convention::CountsFromOne)),
            pairs: self.pairs,
        }
    }

    pub fn is_right(&self, cell: &WrittenCell, at: Position<'_>) -> bool {
        let Some(state) = at.run.state(at.row) else { return false };
        if self.pairs.is_none()
            && self.conventions.keep_spellings()
            && state.is_spelled(at.column, &cell.text)
        {
            return true;
        }
        match (cell.value(), state.values()) {
            (Ok(written), Some(_)) if matches!(cell.syntax, Syntax::Environment(_)) => {
                written.readings().iter().any(|said| self.is_true_of_environments(said.parts(), &state, at))
            }
            (Ok(written), Some(values)) => self.means(written, &values[at.column], at),
            // A cell that is too long to be read may still have our spelling, inside some markup.
            _ => {
                cell.text.len() > values::MOST_CELL_BYTES / 4
                    && values::plain(&cell.text) == values::plain(state.row.cells[at.column].text())
            }
        }
    }

    fn means(&self, written: &Value, right: &Value, at: Position<'_>) -> bool {
        let adapted =
            (!self.conventions.keep_spellings()).then(|| self.in_their_conventions(right.clone(), at.column));
        let right = adapted.as_ref().unwrap_or(right);
        written.readings().iter().any(|reading| {
            let completed = self.completed(reading, right, at);
            self.comparison(&at.run.frames()).is_same(completed.as_ref().unwrap_or(reading), right)
        })
    }

    /// A right value, as a writer with these conventions has it. `completed` turns the column's own list round.
    fn in_their_conventions(&self, right: Value, column: usize) -> Value {
        let (columns, has) =
            (self.key.job.kind.vocabulary.columns, |own: Convention| self.conventions.has(own));
        match (columns[column].syntax, right) {
            (Syntax::Item, Value::Number(depth)) if has(Convention::CountsFromOne) => {
                Value::Number(depth.parse::<u64>().map_or(depth, |depth| (depth + 1).to_string()))
            }
            (Syntax::Dump(parts), states) => states.map_parts(|state| {
                let mut syntaxes = parts.iter();
                state.map_parts(|part| {
                    let syntax = syntaxes.next();
                    let is_reversed = columns
                        .iter()
                        .position(|own| Some(&own.syntax) == syntax)
                        .is_some_and(|own| has(Convention::Reversed(own)));
                    if is_reversed { Value::List(part.parts().iter().rev().cloned().collect()) } else { part }
                })
            }),
            (_, Value::List(items)) if has(Convention::NoFirstMarker) => {
                Value::List(items.into_iter().filter(|item| *item != Value::Environment(ROOT)).collect())
            }
            (_, right) => right,
        }
    }

    /// A written list in our order, and with what its `...` stands for. `None` if it is so already.
    pub fn completed(&self, written: &Value, right: &Value, at: Position<'_>) -> Option<Value> {
        let (Value::List(items), is_reversed) =
            (written, self.conventions.has(Convention::Reversed(at.column)))
        else {
            return None;
        };
        let mut items = (is_reversed || items.contains(&Value::Rest)).then(|| items.clone())?;
        if is_reversed {
            items.reverse();
        }
        let right = right.parts();
        if let Some(dots) = items.iter().position(|item| *item == Value::Rest)
            && let Some(left_out) = right.get(dots..(right.len() + dots + 1).saturating_sub(items.len()))
        {
            let before = at.row.checked_sub(1).and_then(|row| at.run.state(row));
            let above = before
                .as_ref()
                .and_then(|state| state.values())
                .map_or(&[][..], |values| values[at.column].parts());
            if self.is_lenient
                || left_out.is_empty()
                || above.windows(left_out.len()).any(|part| part == left_out)
            {
                items.splice(dots..=dots, left_out.iter().cloned());
            }
        }
        Some(Value::List(items))
    }

    /// A cell may name the current environment, and spell out any. A new one must be spelled out.
    fn is_true_of_environments(&self, said: &[Value], state: &State, at: Position<'_>) -> bool {
        let (current, next) = (state.row.environment.unwrap_or(ROOT), at.run.state(at.row + 1));
        let frames = at.run.frames();
        let comparison = self.comparison(&frames);
        let is_current = |said: &Value| comparison.is_environment(said, current);
        let is_ours_empty = state.row.cells[at.column].is_empty();
        let is_true = |said: &Value| {
            let Some(frame) = frame_in(said) else { return is_current(said) };
            // The slides spell an environment out on the row whose rule opens it.
            let opened_next =
                next.iter().filter(|next| next.row.opens_environment).filter_map(|next| next.row.environment);
            let named = frame
                .name
                .iter()
                .filter_map(|name| self.index_of(name))
                .filter(|index| index.primed || index.number <= state.environments_made);
            let is_lookup = is_ours_empty && frame.name.is_none() && frame.parent.is_none();
            [current]
                .into_iter()
                .chain(opened_next)
                .chain(named)
                .any(|index| comparison.is_environment(said, index))
                || is_lookup && frame.bindings.iter().all(|binding| comparison.is_visible(binding, current))
        };
        let is_spelled_out_elsewhere = || {
            self.listed.iter().any(|&written| self.conventions.environments.ours(written) == current)
                || at.above.is_some_and(|above| above.frames().any(is_current))
        };
        let is_told = match state.row.opens_environment && current != ROOT {
            true if self.conventions.has(Convention::OnlyNames) => said.iter().any(is_current),
            true => {
                said.iter().any(|said| frame_in(said).is_some() && is_current(said))
                    || is_spelled_out_elsewhere()
            }
            false => is_ours_empty || current == ROOT || said.iter().any(is_current),
        };
        is_told && said.iter().all(is_true)
    }

    /// Our index for a written name of an environment.
    pub fn index_of(&self, name: &Value) -> Option<Index> {
        match name {
            Value::Environment(index) => Some(self.conventions.environments.ours(*index)),
            _ => (*name == Value::ROOT).then_some(ROOT),
        }
    }

    /// A cell is wrong only if it was understood, and differs.
    pub fn judge(&self, cell: &WrittenCell, at: Position<'_>) -> Judgement {
        if self.is_right(cell, at) {
            return Judgement::Right;
        }
        match (self.why_unreadable(cell), at.run.state(at.row), cell.value()) {
            (Some(reason), ..) => Judgement::Unreadable(reason),
            (_, Some(state), _) if state.values().is_none() => Judgement::Unreadable(
                "the right cell is too long to be read in any spelling but our own".into(),
            ),
            _ if (Self { is_lenient: true, ..*self }).is_right(cell, at) => Judgement::Unreadable(
                "it differs only in what another notation might write differently".into(),
            ),
            (_, Some(state), Ok(written)) => Judgement::Wrong(self.mistake(written, cell.syntax, &state, at)),
            _ => Judgement::Wrong(None),
        }
    }

    pub fn why_unreadable(&self, cell: &WrittenCell) -> Option<String> {
        let written = match cell.value() {
            Ok(written) => written,
            Err(reason) => return Some(reason.clone()),
        };
        let name = self.key.foreign_name(written, &mut Vec::new())?;
        Some(format!("`{name}` is neither a name of the program nor a known sign"))
    }

    fn mistake(&self, written: &Value, syntax: Syntax, state: &State, at: Position<'_>) -> Option<String> {
        let before = at.row.checked_sub(1).and_then(|row| at.run.state(row));
        if let Syntax::Environment(_) = syntax {
            let Some(said) = written.readings()[0].parts().iter().rfind(|said| frame_in(said).is_some())
            else {
                return state
                    .row
                    .opens_environment
                    .then(|| "a new environment is written in full on the first row that shows it".into());
            };
            return self.wrong_link(
                said,
                state.row.environment?,
                before?.row.environment?,
                &at.run.frames(),
                &*state.machine,
            );
        }
        if *written == Value::EMPTY {
            return Some("the cell is empty".into());
        }
        let mut usual = state.machine.usual_mistakes(at.column).into_iter();
        let is_unchanged = || {
            before
                .as_ref()
                .and_then(|before| before.values())
                .is_some_and(|values| self.means(written, &values[at.column], at))
        };
        let usual = usual.find(|(mistaken, _)| self.means(written, mistaken, at)).map(|(_, mistake)| mistake);
        usual.or_else(|| {
            is_unchanged().then(|| "it is the same as on the row before, but the rule changes it".into())
        })
    }

    /// The mistake, if an environment hangs under its caller and should not.
    pub fn wrong_link(
        &self,
        said: &Value,
        index: Index,
        caller: Index,
        frames: &Frames,
        machine: &dyn Machine,
    ) -> Option<String> {
        let (Some(Value::Environment(parent)), model) =
            (&frames.get(&index)?.parent, machine.environments()?)
        else {
            return None;
        };
        let is_under_caller = *parent != caller && self.index_of(frame_in(said)?.parent.as_ref()?)? == caller;
        let [caller, parent] = [caller, *parent].map(|index| model.name(index).text);
        is_under_caller.then(|| format!("the new environment is linked to the caller's, {caller}, but belongs under the closure's, {parent}"))
    }
}
