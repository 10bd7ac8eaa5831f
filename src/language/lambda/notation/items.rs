//! What a text in λ-notation is read into.

use std::ops::Range;

use super::letters::Naming;
use crate::language::rpal::Name;
use crate::language::rpal::term::Term;
use crate::source::Place;

pub enum Item {
    Definition {
        name: Name,
        term: Term,
        /// The whole definition, without its `let`.
        place: Place,
        naming: Naming,
    },
    Term(Term, Naming),
    Block(Block),
}

/// Elsa's `eval NAME : TERM`, and its steps.
pub struct Block {
    /// Whether its last term must be a normal form, as after `eval` but not after `conf`.
    pub must_end: bool,
    pub name: Place,
    pub first: Term,
    /// The place is that of the arrow, such as `=b>`.
    pub steps: Vec<(Place, Term)>,
}

/// What a text shows about how it was meant: above all, whether as RPAL or as λ-notation.
#[derive(Default)]
pub struct Evidence {
    /// It has a free word that means something in RPAL alone, such as `aug` or `Print`.
    pub has_rpal_word: bool,
    /// It has a free `nil` or `dummy`, which could be a variable too.
    pub has_rpal_constant: bool,
    /// It uses a numeral, an operator or a word of RPAL to which the user has given a meaning.
    pub redefines_built_in: bool,
    /// An operator comes first that is more likely RPAL's sign, as in `- f x`, or continues the line before.
    pub has_leading_operator: bool,
    /// A division such as `[N/x]` looks like a substitution.
    pub has_ambiguous_slash: bool,
    /// The places of the redexes `(λx.M) N` that were written as substitutions.
    pub substitutions: Vec<Range<usize>>,
    /// Notes for the user, which apply even if no other reading is possible.
    pub notes: Vec<String>,
}

pub fn self_reference_note(name: &str) -> String {
    format!(
        "`{name}` is free in its own definition, which cannot refer to itself; recurse with a fixed-point \
         combinator: {name} = Y (λ{name}.…)"
    )
}
