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
        /// All of it, without `let`.
        place: Place,
        naming: Naming,
    },
    Term(Term, Naming),
    Block(Block),
}

/// Elsa's `eval NAME : TERM`, and its steps.
pub struct Block {
    /// It starts with `eval`, and not with `conf`.
    pub must_end: bool,
    pub name: Place,
    pub first: Term,
    /// The place is that of the arrow, such as `=b>`.
    pub steps: Vec<(Place, Term)>,
}

/// What a text has that bears on how it was meant.
#[derive(Default)]
pub struct Evidence {
    /// A word that means something in RPAL alone, such as `aug` or `Print`, and is neither bound nor defined.
    pub has_rpal_word: bool,
    /// The same for `nil` and `dummy`, which could as well be free variables.
    pub has_rpal_constant: bool,
    /// A numeral, an operator or a word of RPAL's that the user has given a meaning.
    pub redefines_built_in: bool,
    /// An operator in front is more likely RPAL's sign, as in `- f x`, or goes on with the line before.
    pub has_leading_operator: bool,
    /// A division such as `[N/x]` looks like a substitution.
    pub has_ambiguous_slash: bool,
    /// The places of the redexes `(λx.M) N` that were written as substitutions.
    pub substitutions: Vec<Range<usize>>,
    /// What is worth a note even where no other reading is possible.
    pub notes: Vec<String>,
}

pub fn self_reference_note(name: &str) -> String {
    format!(
        "`{name}` is free in its own definition, which cannot refer to itself; recurse with a fixed-point \
         combinator: {name} = Y (λ{name}.…)"
    )
}
