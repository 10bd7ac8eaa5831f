//! Programs are made from a list of rolls, so that proptest shrinks a program by shrinking the list.

use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestRunner};

#[derive(Clone)]
pub struct Dice(std::vec::IntoIter<u8>);

impl Dice {
    /// Once the list is used up every roll is 0, so 0 must make the simplest thing.
    pub fn roll(&mut self, sides: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) % sides
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len())].clone()
    }
}

/// The property asserts, and says whether its case was one that tests anything. At least half must be.
pub fn for_any(property: impl Fn(&mut Dice) -> bool) {
    let config = Config { rng_seed: RngSeed::Fixed(1964), failure_persistence: None, ..Config::default() };
    let (cases, useful) = (config.cases, std::cell::Cell::new(0));
    let outcome = TestRunner::new(config).run(&proptest::collection::vec(any::<u8>(), 20..200), |rolls| {
        useful.set(useful.get() + u32::from(property(&mut Dice(rolls.into_iter()))));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(2 * useful.get() >= cases, "only {} of {cases} cases tested anything", useful.get());
}
