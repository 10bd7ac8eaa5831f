//! The environments that a walk of a machine's state has found. Each takes two bits, since there may be
//! millions.

use crate::trace::notation::Index;

#[derive(Default)]
pub struct Reached {
    words: Vec<u64>,
    visits: u64,
}

/// Which word has an environment's bit, and which bit it is.
fn position(index: Index) -> (usize, u64) {
    let bit = 2 * u64::from(index.number) + u64::from(index.primed);
    ((bit / 64) as usize, 1 << (bit % 64))
}

impl Reached {
    /// True if it had not been found before, so that the walk must go on through it.
    pub fn insert(&mut self, index: Index) -> bool {
        self.count_visit();
        let is_new = !self.contains(index);
        let (word, bit) = position(index);
        self.words.resize(self.words.len().max(word + 1), 0);
        self.words[word] |= bit;
        is_new
    }

    pub fn contains(&self, index: Index) -> bool {
        let (word, bit) = position(index);
        self.words.get(word).is_some_and(|word| word & bit != 0)
    }

    /// The walk looked at something else, such as an element of a list. A long walk is repeated less often.
    pub fn count_visit(&mut self) {
        self.visits += 1;
    }

    pub fn visits(&self) -> u64 {
        self.visits
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_primed_environment_is_not_the_plain_one() {
        let mut reached = Reached::default();
        assert!(reached.insert(Index::plain(70)));
        assert!(!reached.insert(Index::plain(70)));
        assert!(!reached.contains(Index { number: 70, primed: true }));
        assert!(!reached.contains(Index::plain(7000)));
    }
}
