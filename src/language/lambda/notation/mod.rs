//! Reads the λ-calculus as textbooks and other tools write it, into the terms that RPAL is standardized to.
//!
//! ```text
//! text → markup → semicolons → keywords → words → statements → parse → ast
//! ast → clues → letters_or_words → translate → items
//! ```

mod arithmetic;
mod ast;
mod clues;
mod errors;
mod grammar;
mod items;
mod keywords;
mod letters;
mod letters_or_words;
mod parse;
mod scope;
mod semicolons;
mod statements;
mod substitutions;
mod translate;
mod words;

use std::collections::HashSet;
use std::rc::Rc;

pub use errors::{has_lambda, looks_like_lambda};
pub use items::{Block, Evidence, Item, self_reference_note};
pub use keywords::KEYWORDS;
pub use letters::{Ambiguity, Naming};
pub use statements::{has_block, is_unfinished, lexemes, line_shape};

use crate::source::{Result, Source, markup};
use ast::Statement;
use letters_or_words::Decision;
use translate::Translator;

pub struct Text {
    pub items: Vec<Item>,
    /// At most one for each naming that was taken.
    pub ambiguities: Vec<Ambiguity>,
    pub evidence: Evidence,
}

/// If `naming` is `None`, each statement gets the naming that is more likely.
pub fn read(source: &Rc<Source>, naming: Option<Naming>, is_defined: &dyn Fn(&str) -> bool) -> Result<Text> {
    let text = markup::plain_in_place(&source.text);
    let text = semicolons::with_comments_marked(&text);
    let mut statements = parse::statements(source, &text, &keywords::escape(&text, is_defined))?;
    // In Elsa's files every word is a name, and every block sees every definition.
    let is_elsa = statements.iter().any(|statement| matches!(statement, Statement::Block { .. }));
    if is_elsa {
        statements.sort_by_key(|statement| statement.defined_name().is_none());
    }
    let defined_here: HashSet<&str> = statements.iter().filter_map(Statement::defined_name).collect();
    let is_defined = |name: &str| defined_here.contains(name) || is_defined(name);
    let decisions = match naming {
        Some(naming) => statements.iter().map(|_| Decision::given(naming)).collect(),
        None if is_elsa => statements.iter().map(|_| Decision::given(Naming::Words)).collect(),
        None => letters_or_words::decisions(&statements, &text, &is_defined),
    };
    let mut translator = Translator::new(source, &text, is_elsa, &is_defined);
    let (mut items, mut ambiguities) = (Vec::new(), Vec::<Ambiguity>::new());
    for (statement, decision) in statements.iter().zip(decisions) {
        items.push(translator.item(statement, &decision, statements.len() == 1)?);
        if ambiguities.iter().all(|earlier| earlier.taken != decision.naming) {
            ambiguities.extend(decision.ambiguity);
        }
    }
    Ok(Text { items, ambiguities, evidence: translator.into_evidence() })
}
