//! A writer's own numbers for environments or for control structures.

use std::collections::{BTreeMap, BTreeSet};

use crate::trace::notation::Index;

/// From the written numbers to ours. If it is empty, the numbers are ours.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Numbering(BTreeMap<u32, u32>);

impl Numbering {
    /// Each pair is a written number, and the one that we have in its place. The first pair for a number counts.
    /// `None` if that changes no number, or gives two things the same one.
    pub fn of_pairs(pairs: impl IntoIterator<Item = (u32, u32)>) -> Option<Self> {
        let mut numbers = BTreeMap::new();
        for (written, ours) in pairs {
            numbers.entry(written).or_insert(ours);
        }
        let is_one_to_one = numbers.values().collect::<BTreeSet<_>>().len() == numbers.len();
        (is_one_to_one && numbers.iter().any(|(written, ours)| written != ours)).then_some(Self(numbers))
    }

    pub fn is_ours(&self) -> bool {
        self.0.is_empty()
    }

    pub fn counts_from_one(&self) -> bool {
        self.0.iter().all(|(written, ours)| *written == ours + 1)
    }

    /// Whether the written numbers count from 0 or 1, and leave none out.
    pub fn has_no_gap(&self) -> bool {
        let first = self.0.keys().next().copied().unwrap_or(0);
        first <= 1 && self.0.keys().copied().eq((first..).take(self.0.len()))
    }

    pub fn ours(&self, written: Index) -> Index {
        let number = match self.0.get(&written.number) {
            _ if written.primed || self.is_ours() => written.number,
            Some(ours) => *ours,
            None if self.counts_from_one() => written.number.wrapping_sub(1),
            // The number is kept, unless another has taken its meaning.
            None if self.0.values().any(|ours| *ours == written.number) => u32::MAX,
            None => written.number,
        };
        Index { number, ..written }
    }
}
