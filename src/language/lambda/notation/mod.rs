//! Reads the λ-calculus as textbooks and other tools write it, into the terms that RPAL is standardized to.

mod arithmetic;
mod latex;
mod letters;
mod parse;
mod statements;
mod translate;

use std::collections::HashSet;
use std::rc::Rc;

pub use statements::{is_unfinished, lexemes, line_shape};

use crate::language::rpal::Name;
use crate::language::rpal::term::Term;
use crate::source::{Place, Result, Source};
use parse::Statement;
use translate::Translator;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/lambda.pest"]
struct Grammar;

/// What `xy` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Letters,
    Words,
}

pub enum Item {
    /// The place is that of all of it, without `let`.
    Definition {
        name: Name,
        term: Term,
        place: Place,
    },
    Term(Term),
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

pub struct Text {
    pub items: Vec<Item>,
    pub naming: Naming,
    /// The other naming is possible too. This is the word that shows it, and its letters.
    pub doubt: Option<(String, String)>,
    pub signs: Signs,
}

/// What the text has that bears on how it was meant.
#[derive(Default)]
pub struct Signs {
    /// A word that means something in RPAL alone, such as `where`, and is neither bound nor defined.
    pub has_rpal_word: bool,
    /// A numeral, an operator or a word of RPAL's that the user has given a meaning.
    pub has_own_sign: bool,
    /// What is worth a note even where no other reading is possible.
    pub remarks: Vec<String>,
}

/// With no `naming`, the likelier is taken.
pub fn read(source: &Rc<Source>, naming: Option<Naming>, is_defined: &dyn Fn(&str) -> bool) -> Result<Text> {
    let text = latex::as_plain_text(&source.text);
    let statements = parse::statements(source, &text)?;
    let defined_here: HashSet<&str> = statements.iter().filter_map(Statement::defined_name).collect();
    let is_defined = |name: &str| defined_here.contains(name) || is_defined(name);
    let (naming, doubt) =
        naming.map_or_else(|| letters::likelier(&statements, &text, &is_defined), |naming| (naming, None));
    let mut translator = Translator::new(source, &text, naming, &is_defined);
    let items = statements.iter().map(|statement| translator.item(statement)).collect::<Result<_>>()?;
    Ok(Text { items, naming, doubt, signs: translator.signs })
}
