//! How well each rule was named and applied.

use std::collections::HashMap;

use crate::machine::Kind;
use crate::trace::{Cell, Role, cell};

#[derive(Clone, Copy, Default)]
pub struct Tally {
    right: usize,
    asked: usize,
}

impl Tally {
    pub fn add(&mut self, is_right: bool) {
        (self.right, self.asked) = (self.right + usize::from(is_right), self.asked + 1);
    }
}

#[derive(Default)]
pub struct RuleScore {
    pub named: Tally,
    pub applied: Tally,
}

#[derive(Default)]
pub struct Scores(HashMap<String, RuleScore>);

impl Scores {
    pub(super) fn of(&mut self, rule: &str) -> &mut RuleScore {
        self.0.entry(rule.to_owned()).or_default()
    }

    /// A line for each rule that was asked, in the order of the rule sheet.
    pub fn by_rule(&self, kind: &Kind) -> Vec<Cell> {
        let line = |rule: &str| {
            let RuleScore { named, applied } = self.0.get(rule)?;
            let counts = format!(
                ": named {} of {}, applied {} of {}",
                named.right, named.asked, applied.right, applied.asked
            );
            Some(cell!["rule ", Cell::of(Role::Prose, rule), counts])
        };
        kind.sheet.rules.iter().filter_map(|card| line(card.name)).collect()
    }

    pub fn total(&self) -> String {
        let tallies = || self.0.values().flat_map(|score| [score.named, score.applied]);
        let (right, asked): (usize, usize) =
            (tallies().map(|tally| tally.right).sum(), tallies().map(|tally| tally.asked).sum());
        format!("score: {right} of {asked}")
    }
}
