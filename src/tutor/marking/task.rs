//! One cell of one right row, which a written cell is held against.

use super::judge::{Judge, Judgement, State, WrittenCell};
use super::meaning::{Meaning, Series, Shape};
use super::notation::{Family, unwrapped};
use super::sameness::{Comparison, Frames, Leniency, ROOT};
use super::{markup, mistakes};
use crate::trace::Token;
use crate::trace::notation::{Index, to_ascii};

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub judge: &'a Judge,
    pub supposed: Option<&'a Frames>,
    pub before: Option<&'a State>,
    pub right: &'a State,
    pub column: usize,
}

impl<'a> Task<'a> {
    pub fn column_name(&self) -> &'static str {
        self.judge.kind.columns[self.column].name
    }

    pub fn comparison(&self) -> Comparison<'a> {
        Comparison { branches: self.right.branches, ..self.judge.comparison(self.supposed) }
    }

    pub fn is_met_by(&self, written: &WrittenCell) -> bool {
        let right = self.right.row.cells[self.column].text();
        match (&written.meaning, &self.right.meanings[self.column]) {
            _ if !written.is_converted && written.text == right => true,
            (Ok(meaning), Some(_)) => self.is_meant_by(meaning, written.is_excused, Leniency::None),
            (_, Some(_)) => false,
            (_, None) => {
                let plain = |text: &str| markup::plain(text, self.judge.reader.family.quote());
                let inside = unwrapped(&written.text);
                let in_ascii = |token: Token<'_>| {
                    if token.role.is_users() { token.text.into() } else { to_ascii(token.text) }
                };
                let ours = [
                    plain(right),
                    plain(&self.right.row.cells[self.column].tokens().map(in_ascii).collect::<String>()),
                ];
                [Some(&written.text), inside.as_ref()]
                    .into_iter()
                    .flatten()
                    .any(|text| ours.contains(&plain(text)))
            }
        }
    }

    fn is_meant_by(&self, written: &Meaning, is_excused: bool, leniency: Leniency) -> bool {
        let comparison = Comparison { leniency, ..self.comparison() };
        if self.column_name() != "ENV" {
            return self.right.meanings[self.column]
                .as_ref()
                .is_some_and(|right| comparison.is_same(written, right));
        }
        let mut readings = written.readings().iter().filter_map(|reading| reading.parts_of(Shape::Sequence));
        readings.any(|said| self.is_true_of_environments(said, is_excused, comparison))
    }

    /// An ENV cell may name the current environment and spell out any. A new one must be spelled out.
    fn is_true_of_environments(
        &self,
        said: &[Meaning],
        is_excused: bool,
        comparison: Comparison<'_>,
    ) -> bool {
        let current = self.right.row.environment.unwrap_or(ROOT);
        let is_current = |said: &Meaning| comparison.is_environment(said, current);
        let is_true = |said: &Meaning| {
            // The slides spell an environment out on the row whose rule opens it.
            let is_early = || self.right.opens_next.is_some_and(|next| comparison.is_environment(said, next));
            is_current(said)
                || name_defined_by(said).is_some_and(|index| comparison.is_environment(said, index))
                || is_definition(said) && is_early()
                || comparison.family == Family::Items && comparison.are_visible(said, current)
        };
        let is_told = match comparison.family {
            Family::Items => true,
            Family::Closures if said.is_empty() => current == ROOT,
            _ => said.iter().any(is_current),
        };
        let is_spelled_out = !self.right.row.opens_environment
            || current == ROOT
            || is_excused
            || said.iter().any(|said| is_definition(said) && is_current(said));
        is_told && is_spelled_out && said.iter().all(is_true)
    }

    /// If our own cell would not pass as someone else's, the reader cannot be trusted with this one.
    fn is_right_cell_readable(&self) -> bool {
        let own = self.judge.read(self.column, self.right.row.cells[self.column].text());
        self.right.meanings[self.column].is_some()
            && own.meaning.is_ok_and(|own| self.is_meant_by(&own, true, Leniency::None))
    }

    pub fn judge(&self, written: &WrittenCell) -> Judgement {
        if self.is_met_by(written) {
            return Judgement::Right;
        }
        let is_met_with = |meaning, leniency| self.is_meant_by(meaning, written.is_excused, leniency);
        let reason = match &written.meaning {
            Err(reason) => reason.clone(),
            Ok(_) if !self.is_right_cell_readable() => {
                "the right cell is too intricate to be read in any spelling but our own".into()
            }
            Ok(meaning)
                if let Some(word) = meaning.stranger()
                    && !is_met_with(meaning, Leniency::Strangers) =>
            {
                format!("`{word}` is neither a name of the program nor a sign that is known")
            }
            Ok(meaning) if is_met_with(meaning, Leniency::Doubts) => {
                "it differs only in what another notation might write differently".into()
            }
            Ok(meaning) => return Judgement::Wrong { mistake: mistakes::in_cell(self, meaning) },
        };
        Judgement::Unreadable { reason, example: self.judge.reader.family.example(self.column_name()).into() }
    }
}

pub fn is_definition(said: &Meaning) -> bool {
    said.readings().iter().any(|reading| reading.parts_of(Shape::Definition).is_some())
}

pub fn name_defined_by(said: &Meaning) -> Option<Index> {
    said.readings()[0].parts_of(Shape::Definition)?.first()?.index_in(Series::Environment)
}
