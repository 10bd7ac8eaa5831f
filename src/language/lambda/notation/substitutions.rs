//! What each substitution applies to.
//!
//! One that follows, `f x[x:=N]`, reaches back to the bracket, the λ or the substitution before it. One in
//! front, `[x:=N](f x)`, applies to the next part alone.

use std::rc::Rc;
use std::vec::IntoIter;

use super::ast::{Part, Phrase, Substitution};
use crate::source::{Diagnostic, Result, Source};

/// Moves into each substitution the parts that it applies to. `text` has the same offsets as `source`.
pub fn attach<'a>(parts: Vec<Part<'a>>, source: &Rc<Source>, text: &str) -> Result<Vec<Part<'a>>> {
    let (mut parts, mut row) = (parts.into_iter(), Vec::new());
    // The parts from this index of `row` on have no substitution yet.
    let mut unreached = 0;
    // Once one substitution stands in front of its term, all the later ones do.
    let mut are_in_front = false;
    while let Some(part) = parts.next() {
        let Part::Substitution(substitution) = part else {
            row.push(part);
            continue;
        };
        let brackets = substitution.brackets.clone();
        let touches_only_next = text[..brackets.start].ends_with(char::is_whitespace)
            && !text[brackets.end..].starts_with(char::is_whitespace)
            && parts.len() > 0;
        are_in_front |= touches_only_next || matches!(row.last(), None | Some(Part::Sign(_)));
        let attached = if are_in_front {
            in_front(substitution, &mut parts).ok_or_else(|| {
                Diagnostic::syntax(
                    "it is not clear what this substitution applies to; put that part in brackets",
                )
                .at(source.place(brackets))
            })?
        } else {
            let is_infix = unreached > 0 && matches!(row.get(unreached), Some(Part::Sign(_)));
            let start = (unreached + usize::from(is_infix)).min(row.len() - 1);
            substitution.applied_to(row.split_off(start))
        };
        row.push(attached);
        unreached = row.len();
    }
    Ok(row)
}

/// Applies substitutions to the part after them.
/// `None` if there is no such part, or if it is unclear where it ends, as in `[x:=N]f x`.
fn in_front<'a>(outermost: Box<Substitution<'a>>, parts: &mut IntoIter<Part<'a>>) -> Option<Part<'a>> {
    let mut waiting = vec![outermost];
    let target = loop {
        match parts.next()? {
            Part::Substitution(inner) => waiting.push(inner),
            target => break target,
        }
    };
    let next = parts.as_slice().iter().find(|part| !matches!(part, Part::Sign(_)));
    let is_clear =
        matches!(target, Part::Bracketed(..)) || matches!(next, None | Some(Part::Substitution(_)));
    if !is_clear {
        return None;
    }
    Some(waiting.into_iter().rfold(target, |target, outer| outer.applied_to(vec![target])))
}

impl<'a> Substitution<'a> {
    fn applied_to(mut self: Box<Self>, parts: Vec<Part<'a>>) -> Part<'a> {
        self.body = Phrase(parts);
        Part::Substitution(self)
    }
}
