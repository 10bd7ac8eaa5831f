//! All the redexes of a term, for a user who wants to choose, or whose choice is to be marked.

use super::rules::Rule;
use crate::language::lambda::Term;
use crate::source::Result;
use crate::trace::Host;

/// The way down to a part of a term: which child to take at each node.
pub type Path = Vec<usize>;

/// The first `most` redexes from the left. Of two that start at one place, the outer comes first.
pub fn redexes(
    term: &Term,
    with_eta: bool,
    most: usize,
    mut host: Option<&mut Host>,
) -> Result<Vec<(Path, Rule)>> {
    // A term that shares its parts can be too large to walk, and without a host nothing could stop that.
    const MOST_NODES_UNWATCHED: usize = 1 << 20;
    let (mut found, mut path, mut visited) = (Vec::new(), Path::new(), 0);
    let mut unvisited = vec![(term, 0, None)];
    while found.len() < most
        && let Some((term, depth, index)) = unvisited.pop()
    {
        visited += 1;
        match &mut host {
            Some(host) => host.spend(size_of::<Term>())?,
            None if visited > MOST_NODES_UNWATCHED => break,
            None => {}
        }
        path.truncate(depth);
        path.extend(index);
        if let Some(rule) = Rule::of(term).filter(|&rule| with_eta || rule != Rule::Eta) {
            found.push((path.clone(), rule));
        }
        let children =
            term.children().iter().enumerate().rev().filter(|(_, child)| with_eta || !child.is_normal);
        unvisited.extend(children.map(|(index, child)| (child, path.len(), Some(index))));
    }
    Ok(found)
}
