//! The terms that one link of a chain may stand for.

use std::rc::Rc;

use super::links::Link;
use super::reducer::Reducer;
use super::spellings::{Spelling, spellings};
use crate::language::lambda::notation::{Naming, could_be_said};
use crate::language::lambda::{Operation, Shape, Term, is_renaming};
use crate::language::rpal::operator::Binary;
use crate::source::{Result, Source, Status};

pub struct Reading {
    /// Unfolded, and with its substitutions carried out.
    pub term: Term,
    pub has_substitution: bool,
    pub spelling: Spelling,
}

/// How a chain is written.
pub struct Reader<'a> {
    pub file: &'a str,
    pub is_latex: bool,
    pub given_naming: Option<Naming>,
    /// That of the question.
    pub naming: Naming,
    /// In the question, `[a/b]` is a division.
    pub divides: bool,
}

impl Reader<'_> {
    pub fn source(&self, text: &str, line: usize) -> Result<Rc<Source>> {
        // One link may have no sign of LaTeX in it.
        Source::from_line(self.file, &if self.is_latex { format!("${text}$") } else { text.into() }, line)
    }

    /// At least one, and the likelier first: a step brings in no free name.
    pub fn readings(
        &self,
        link: &Link,
        before: Option<&Term>,
        reducer: &mut Reducer,
    ) -> Result<Vec<Reading>> {
        let namings = match (self.given_naming, before) {
            (None, Some(_)) => vec![Some(self.naming), None, Some(self.naming.other())],
            (naming, _) => vec![naming],
        };
        let mut spellings = spellings(link, before.map_or(self.divides, divides));
        if let Some(before) = before {
            let is_prose = |word: &str| is_prose(word, before, reducer);
            let bare: Vec<Spelling> =
                spellings.iter().filter_map(|spelling| spelling.without_comment(is_prose)).collect();
            spellings.splice(0..0, bare);
        }
        let (mut readings, mut error) = (Vec::new(), None);
        for spelling in spellings {
            let (source, first) = (self.source(&spelling.text, link.line)?, readings.len());
            for &naming in &namings {
                match reducer.terms.read(&source, naming, &mut reducer.host) {
                    Err(stop) if stop.status() == Status::Syntax => drop(error.get_or_insert(stop)),
                    read => {
                        let (term, has_substitution) = read?;
                        let term = reducer.unfold(&term)?;
                        if !readings[first..].iter().any(|known: &Reading| is_renaming(&known.term, &term)) {
                            readings.push(Reading { term, has_substitution, spelling: spelling.clone() });
                        }
                    }
                }
            }
            // With nothing to hold it against, a term that reads is what is meant.
            if before.is_none() && !readings.is_empty() {
                break;
            }
        }
        if let Some(before) = before {
            readings.sort_by_key(|reading| {
                reading.term.free.iter().filter(|&name| !before.free.contains(name)).count()
            });
        }
        error.filter(|_| readings.is_empty()).map_or(Ok(readings), Err)
    }
}

fn divides(term: &Term) -> bool {
    term.has_part(|part| matches!(part.shape, Shape::Operate(Operation::Binary(operator), _) if operator.binary == Binary::Divide))
}

/// A word that can be said, and has no part in the term before, whole or as letters.
pub fn is_prose(word: &str, before: &Term, reducer: &Reducer) -> bool {
    let is_known = |spelling: &str| {
        reducer.terms.is_defined(spelling)
            || before.names.iter().any(|name| reducer.spelling(name) == spelling)
    };
    word.chars().all(|c| c.is_ascii_alphabetic())
        && could_be_said(word)
        && !matches!(word, "lambda" | "fun" | "let" | "true" | "false" | "not" | "var")
        && !is_known(word)
        && !word.chars().all(|letter| is_known(letter.encode_utf8(&mut [0; 4])))
}
