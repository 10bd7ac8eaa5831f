//! Which is the likelier for a text: RPAL, or the λ-notation of textbooks.

use std::rc::Rc;

use crate::language::lambda::notation::{self, Item, Naming, Text};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::standardize;
use crate::language::rpal::syntax::{self, TopLevel};
use crate::source::{Diagnostic, Source, Status};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    /// Both make the same of it.
    Either,
    Rpal,
    RpalInDoubt,
    Lambda,
    /// With what it is read as.
    LambdaInDoubt(&'static str),
}

/// Between two readings of one text.
pub fn choose(rpal: &TopLevel, Text { items, ambiguities, evidence }: &Text) -> Choice {
    let has_letters = ambiguities.iter().any(|ambiguity| ambiguity.taken == Naming::Letters);
    let has_several = items.len() > 1;
    match () {
        _ if evidence.has_rpal_word || evidence.has_rpal_constant && !has_letters && !has_several => {
            Choice::Rpal
        }
        _ if is_same(rpal, items) => Choice::Either,
        _ if evidence.redefines_built_in => Choice::Lambda,
        _ if evidence.has_leading_operator => Choice::RpalInDoubt,
        // The note on the letters is enough.
        _ if has_letters => Choice::Lambda,
        _ => Choice::LambdaInDoubt(if has_several { "a term on each line" } else { "λ-notation" }),
    }
}

/// A file that is no RPAL, or of which λ-notation makes something else.
pub fn is_lambda(source: &Rc<Source>) -> bool {
    match (syntax::parse_program(source).map(TopLevel::Expression), notation::read(source, None, &|_| false))
    {
        (Ok(rpal), Ok(text)) => matches!(choose(&rpal, &text), Choice::Lambda | Choice::LambdaInDoubt(_)),
        (rpal, _) => rpal.is_err(),
    }
}

/// Whether the error of λ-notation is about what was meant. If no word tells, it is the one further on.
pub fn is_likelier(error: &Diagnostic, of_rpal: &Diagnostic, source: &Source) -> bool {
    let position = |error: &Diagnostic| error.place().map(|place| place.range().start);
    of_rpal.status() == Status::Syntax
        && notation::looks_like_lambda(&source.text).unwrap_or_else(|| position(error) > position(of_rpal))
}

fn is_same(rpal: &TopLevel, items: &[Item]) -> bool {
    match (rpal, items) {
        (TopLevel::Expression(expr), [Item::Term(term, _)]) => standardize::expression(expr).is_same(term),
        (TopLevel::Definition(def), [Item::Definition { name, term, .. }]) => {
            matches!(standardize::definition(def), (Pattern::Name(its), value) if its == *name && value.is_same(term))
        }
        _ => false,
    }
}
