//! Holds one written cell against one right cell.

mod comparison;
mod conventions;
mod environments;

use std::borrow::Cow;
use std::rc::Rc;

pub use comparison::{Comparison, Strictness};
pub use conventions::{Convention, DeltaNumbers};
pub use environments::spelled_out;

use super::key::{Key, State, Track};
use super::values::{self, WrittenCell};
use super::verdict::Finding;
use crate::machine::markable::Syntax;
use crate::trace::notation::Index;
use crate::trace::value::Value;

pub const MAY_BE_A_NOTATION: &str = "it differs only in what another notation might write differently";

/// What all the cells of one answer are judged by.
#[derive(Clone)]
pub struct Judge {
    pub key: Rc<Key>,
    pub conventions: Vec<Convention>,
}

/// Where a cell stands.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    pub track: &'a Track,
    pub column: usize,
    /// What is written in the same column on the row above.
    pub above: Option<&'a WrittenCell>,
}

impl Judge {
    pub fn new(key: Rc<Key>) -> Self {
        Self { key, conventions: Vec::new() }
    }

    pub fn has(&self, convention: Convention) -> bool {
        self.conventions.contains(&convention)
    }

    pub fn remarks(&self) -> Vec<String> {
        self.conventions.iter().map(|convention| convention.remark(&self.key)).collect()
    }

    pub fn read(&self, text: &str, syntax: Syntax) -> WrittenCell {
        WrittenCell::new(text, syntax, self.key.job.kind)
    }

    /// The value, with our numbers in the place of the writer's.
    pub fn renumbered(&self, value: &Value) -> Value {
        self.conventions.iter().fold(value.clone(), |value, convention| convention.renumbered(value))
    }

    /// The error says why the cell was not understood. That is so too if it has a name that the question lacks.
    pub fn understand<'c>(&self, cell: &'c WrittenCell) -> Result<&'c Value, String> {
        let value = cell.value()?;
        match self.key.foreign_name(value, &mut Vec::new()) {
            Some(name) => Err(format!("`{name}` is neither a name of the program nor a known sign")),
            None => Ok(value),
        }
    }

    /// What a cell of a table says in our notation, and with the items that its `...` stands for.
    pub fn meaning<'c>(
        &self,
        cell: &'c WrittenCell,
        at: Position<'_>,
        strictness: Strictness,
    ) -> Option<Cow<'c, Value>> {
        let mut value = Cow::Borrowed(cell.value().ok()?);
        for convention in self.conventions.iter().filter(|convention| convention.changes_meanings()) {
            value = Cow::Owned(convention.undone(value.into_owned(), at.column, &self.key));
        }
        if value.readings().iter().any(|list| list.parts().contains(&Value::Rest)) {
            let filled =
                value.readings().iter().filter_map(|list| with_dots_filled(list.parts(), at, strictness));
            value = Cow::Owned(Value::one_of(filled)?);
        }
        Some(value)
    }

    pub fn is_right(&self, cell: &WrittenCell, at: Position<'_>) -> bool {
        self.matches(cell, at, Strictness::Strict)
    }

    fn matches(&self, cell: &WrittenCell, at: Position<'_>, strictness: Strictness) -> bool {
        let Some(state) = at.track.state() else { return false };
        if !self.conventions.iter().any(Convention::changes_meanings)
            && state.is_spelled(at.column, &cell.text)
        {
            return true;
        }
        match (self.meaning(cell, at, strictness), state.value(at.column)) {
            (Some(said), Some(_)) if matches!(cell.syntax, Syntax::Environment(_)) => {
                said.readings().iter().any(|said| self.is_true_of_environments(said.parts(), at, strictness))
            }
            (Some(written), Some(right)) => self.means(&written, right, at.track, strictness),
            // A cell that is too long to be read may still have our spelling, inside some markup.
            _ => {
                cell.text.len() > values::MOST_CELL_BYTES / 4
                    && values::plain(&cell.text) == values::plain(state.cell(at.column).text())
            }
        }
    }

    fn means(&self, written: &Value, right: &Value, track: &Track, strictness: Strictness) -> bool {
        let comparison = Comparison { frames: &track.frames(), structures: &self.key.structures, strictness };
        match right {
            Value::List(items) if self.has(Convention::NoFirstMarker) => {
                let others = items.iter().filter(|item| **item != Value::Environment(Index::plain(0)));
                comparison.is_same(written, &Value::List(others.cloned().collect()))
            }
            _ => comparison.is_same(written, right),
        }
    }

    /// `None` if the cell is right. It is wrong only if it was understood, and differs.
    pub fn finding(&self, cell: &WrittenCell, at: Position<'_>) -> Option<Finding> {
        let state = at.track.state()?;
        let reason = match self.understand(cell) {
            _ if self.is_right(cell, at) => return None,
            Err(reason) => reason,
            _ if state.values().is_none() => {
                "the right cell is too long to be read in any spelling but our own".into()
            }
            _ if self.matches(cell, at, Strictness::Lenient) => MAY_BE_A_NOTATION.into(),
            _ => {
                let (right, mistake) = (state.cell(at.column).clone(), self.usual_mistake(cell, &state, at));
                return Some(Finding::Wrong { right, why: at.track.why(), mistake });
            }
        };
        Some(Finding::unreadable(reason, self.key.vocabulary(at.column).example))
    }

    fn usual_mistake(&self, cell: &WrittenCell, state: &State, at: Position<'_>) -> Option<String> {
        let written = self.meaning(cell, at, Strictness::Strict)?;
        if matches!(cell.syntax, Syntax::Environment(_)) {
            return self.mistake_in_environment(&written, state);
        }
        if *written == Value::EMPTY {
            return Some("the cell is empty".into());
        }
        let mut usual = state.machine.usual_mistakes(at.column - 1);
        if let Some(unchanged) = at.track.state_before().and_then(|before| before.value(at.column).cloned()) {
            usual.push((unchanged, "it is the same as on the row before, but the rule changes it".into()));
        }
        let made = usual
            .into_iter()
            .find(|(mistaken, _)| self.means(&written, mistaken, at.track, Strictness::Strict));
        made.map(|(_, mistake)| mistake)
    }
}

/// The list with the right items in the place of its `...`. Those must be as in the row above, unless we are
/// lenient.
fn with_dots_filled(written: &[Value], at: Position<'_>, strictness: Strictness) -> Option<Value> {
    let Some(dots) = written.iter().position(|item| *item == Value::Rest) else {
        return Some(Value::List(written.into()));
    };
    let items_of = |state: Option<Rc<State>>| Some(state?.value(at.column)?.parts().to_vec());
    let (right, above) = (items_of(at.track.state())?, items_of(at.track.state_before()).unwrap_or_default());
    let left_out = right.get(dots..(right.len() + dots + 1).checked_sub(written.len())?)?;
    let is_as_above = left_out.is_empty() || above.windows(left_out.len()).any(|part| part == left_out);
    (is_as_above || strictness == Strictness::Lenient)
        .then(|| Value::List([&written[..dots], left_out, &written[dots + 1..]].concat()))
}
