//! Chooses how to read a text: as RPAL, or as the λ-notation of textbooks.

use std::rc::Rc;

use crate::language::lambda::notation::{self, Item, Naming, Text};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::standardize;
use crate::language::rpal::syntax::{self, TopLevel};
use crate::source::{Diagnostic, Source, Status};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NotationChoice {
    /// Both notations give the same term.
    Either,
    Rpal,
    RpalWithNote,
    Lambda,
    /// The text is what the note says that it is read as.
    LambdaWithNote(&'static str),
}

/// Chooses between the two readings of one text.
pub fn choose(rpal: &TopLevel, Text { items, ambiguities, evidence }: &Text) -> NotationChoice {
    let has_letters = ambiguities.iter().any(|ambiguity| ambiguity.taken == Naming::Letters);
    let has_several = items.len() > 1;
    if evidence.has_rpal_word || evidence.has_rpal_constant && !has_letters && !has_several {
        NotationChoice::Rpal
    } else if is_same(rpal, items) {
        NotationChoice::Either
    } else if evidence.redefines_built_in {
        NotationChoice::Lambda
    } else if evidence.has_leading_operator {
        NotationChoice::RpalWithNote
    } else if has_letters {
        // The note about the letters is enough.
        NotationChoice::Lambda
    } else {
        NotationChoice::LambdaWithNote(if has_several { "a term on each line" } else { "λ-notation" })
    }
}

/// Whether a file is not RPAL, or is more likely λ-notation with another meaning.
pub fn is_lambda(source: &Rc<Source>) -> bool {
    match (syntax::parse_program(source).map(TopLevel::Expression), notation::read(source, None, &|_| false))
    {
        (Ok(rpal), Ok(text)) => {
            matches!(choose(&rpal, &text), NotationChoice::Lambda | NotationChoice::LambdaWithNote(_))
        }
        (rpal, _) => rpal.is_err(),
    }
}

/// Whether the error from λ-notation is the one to show. If no word decides, the error that is further into
/// the text wins.
pub fn is_lambda_error_likelier(error: &Diagnostic, of_rpal: &Diagnostic, source: &Source) -> bool {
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
