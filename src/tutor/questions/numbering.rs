//! Tells whether a list of δs is numbered in an order of the writer's own.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::trace::notation::Index;
use crate::tutor::marking::meaning::{Meaning, Series};

/// From the written numbers to ours.
pub type Numbers = BTreeMap<u32, u32>;

/// The lowest δ is taken for δ₀, and each that it mentions for the one that we have in that place.
/// `None` unless that numbers them all, one to one, from 0 or 1 on with no gap.
pub fn own_numbers(
    written: &BTreeMap<u32, Meaning>,
    right: &HashMap<Index, Vec<Meaning>>,
) -> Option<Numbers> {
    let first = *written.keys().next().filter(|&&first| first <= 1)?;
    let (mut numbers, mut pending) = (Numbers::from([(first, 0)]), vec![(first, 0)]);
    while let Some((own, ours)) = pending.pop() {
        let own_items = written.get(&own).map_or(&[][..], std::slice::from_ref);
        for pair in mentioned(own_items).into_iter().zip(mentioned(right.get(&Index::plain(ours))?)) {
            match numbers.insert(pair.0, pair.1) {
                None => pending.push(pair),
                Some(earlier) if earlier != pair.1 => return None,
                Some(_) => {}
            }
        }
    }
    let is_numbering = written.keys().all(|own| numbers.contains_key(own))
        && numbers.keys().copied().eq((first..).take(numbers.len()))
        && numbers.values().collect::<BTreeSet<_>>().len() == numbers.len();
    (is_numbering && numbers.iter().any(|(own, ours)| own != ours)).then_some(numbers)
}

fn mentioned(items: &[Meaning]) -> Vec<u32> {
    let mut numbers = Vec::new();
    for item in items {
        item.likeliest().visit(&mut |part| {
            numbers
                .extend(part.index_in(Series::Delta).filter(|index| !index.primed).map(|index| index.number));
        });
    }
    numbers
}
