//! Finds the pairs that need a label such as `#0=`, because they are shared or lead back to themselves.

use std::collections::HashSet;

use crate::language::scheme::store::Store;
use crate::language::scheme::{PairId, Value};

enum Step<'a> {
    Enter(&'a Value),
    Leave(PairId),
}

/// Which pairs get a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Labelled {
    Circular,
    /// The pairs that a value holds twice, which include the circular ones.
    Shared,
}

/// The pairs that get a label. It looks at no more than `most` pairs, in the order in which they are written.
pub(super) fn labelled_pairs(which: Labelled, value: &Value, store: &Store, most: usize) -> HashSet<PairId> {
    let (mut labelled, mut seen, mut open) = (HashSet::new(), HashSet::new(), HashSet::new());
    if which == Labelled::Circular && store.pairs_changed == 0 {
        return labelled;
    }
    let mut steps = vec![Step::Enter(value)];
    while seen.len() <= most
        && let Some(step) = steps.pop()
    {
        match step {
            Step::Enter(&Value::Pair(id)) if open.contains(&id) => drop(labelled.insert(id)),
            Step::Enter(&Value::Pair(id)) if seen.insert(id) => {
                open.insert(id);
                steps.extend([
                    Step::Leave(id),
                    Step::Enter(&store.pair(id).cdr),
                    Step::Enter(&store.pair(id).car),
                ]);
            }
            Step::Enter(&Value::Pair(id)) if which == Labelled::Shared => drop(labelled.insert(id)),
            Step::Enter(_) => {}
            Step::Leave(id) => drop(open.remove(&id)),
        }
    }
    labelled
}
