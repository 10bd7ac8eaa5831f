//! A cell in a table's column of environments. It may name the current one, and spell out any.

use super::{Comparison, Convention, Judge, Position, Strictness};
use crate::marking::key::State;
use crate::trace::notation::Index;
use crate::trace::value::Value;

const ROOT: Index = Index::plain(0);

/// The environments that a cell spells out with their bindings.
pub fn spelled_out(cell: &Value) -> impl Iterator<Item = &Value> {
    let descriptions = cell.readings().iter().flat_map(Value::parts);
    descriptions.filter(|said| said.frame().is_some_and(|frame| !frame.bindings.is_empty()))
}

impl Judge {
    /// All that the cell says must be true, and it must say enough.
    pub(super) fn is_true_of_environments(
        &self,
        said: &[Value],
        at: Position<'_>,
        strictness: Strictness,
    ) -> bool {
        let (Some(state), next) = (at.track.state(), at.track.ahead(1).state()) else { return false };
        let (current, frames) = (state.row.environment.unwrap_or(ROOT), at.track.frames());
        let comparison = Comparison { strictness, ..Comparison::new(&frames) };
        // The slides spell an environment out on the row whose rule opens it.
        let opened_next =
            next.filter(|next| next.row.opens_environment).and_then(|next| next.row.environment);
        let is_current = |said: &Value| comparison.is_environment(said, current);
        let is_true = |said: &Value| {
            let Some(frame) = said.frame() else { return is_current(said) };
            let named =
                said.environment().filter(|index| index.primed || index.number <= state.environments_made);
            // Where our cell is empty, a bare `x=5` may show what a lookup finds.
            let is_lookup = state.is_empty(at.column) && frame.name.is_none() && frame.parent.is_none();
            [Some(current), opened_next, named]
                .into_iter()
                .flatten()
                .any(|index| comparison.is_environment(said, index))
                || is_lookup && frame.bindings.iter().all(|binding| comparison.is_visible(binding, current))
        };
        let says_enough = if current == ROOT || self.has(Convention::EnvironmentsBeside) {
            true
        } else if state.row.opens_environment && !self.has(Convention::OnlyNames) {
            let above = at.above.and_then(|above| above.value().ok());
            said.iter().any(|said| said.frame().is_some() && is_current(said))
                || above.is_some_and(|above| spelled_out(&self.renumbered(above)).any(is_current))
        } else {
            state.is_empty(at.column) || said.iter().any(is_current)
        };
        says_enough && said.iter().all(is_true)
    }

    pub(super) fn mistake_in_environment(&self, cell: &Value, state: &State) -> Option<String> {
        match cell.readings()[0].parts().iter().rev().find_map(Value::frame) {
            Some(frame) => self
                .key
                .environments()
                .under_caller(state.row.environment?, frame.parent.as_ref()?.environment()?),
            None if state.row.opens_environment => {
                Some("a new environment is written in full on the first row that shows it".into())
            }
            None => None,
        }
    }
}
