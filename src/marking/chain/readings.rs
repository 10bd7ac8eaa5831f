//! The terms that the text of one link may stand for.

use std::collections::HashSet;

use super::lines::{Label, Rule, parse};
use super::reducer::Reducer;
use super::substitutions::{Slash, replacements, respelled};
use super::task::Choice;
use crate::language::lambda::notation::Naming;
use crate::language::lambda::{Name, NodeKind, Term, is_renaming};
use crate::source::{Result, Source, Status, markup};

const MOST_COMMENT_STARTS: usize = 8;

#[derive(Clone)]
pub struct Reading {
    /// It is unfolded, and its substitutions are carried out.
    pub term: Term,
    pub has_substitution: bool,
    /// The rules that a comment names.
    pub labels: Vec<Label>,
    /// Some words round the term are not marked.
    pub has_comment: bool,
}

/// At least one reading, with the likeliest first, or else the reason why there is none.
pub type Readings = Result<Vec<Reading>, String>;

/// What the chain has so far. Before its first term, it has nothing.
#[derive(Default)]
pub struct Context {
    /// The names of the first term. No later term has another free name.
    pub names: Option<HashSet<Name>>,
    /// `None` after a term that was not understood.
    pub last: Option<Term>,
}

pub struct TermReader<'a> {
    pub file: &'a str,
    /// What `--names` says.
    pub naming: Option<Naming>,
    pub choices: &'a [Choice],
    pub reducer: Reducer,
}

impl TermReader<'_> {
    pub fn readings(&mut self, text: &str, context: &Context) -> Result<Readings> {
        let mut whole = self.without_comment(text, context)?;
        let mut readings = Vec::new();
        if whole.is_err() || context.names.is_none() {
            let term = self.after_lead_in(text, context);
            if term.len() < text.len() {
                let found = self.readings(term, context)?;
                return Ok(found.map(|found| {
                    found.into_iter().map(|own| Reading { has_comment: true, ..own }).collect()
                }));
            }
        }
        for start in parse(Rule::with_comments, text).unwrap_or_default().iter().take(MOST_COMMENT_STARTS) {
            let (term, comment) = text.split_at(start.range().start);
            let words = parse(Rule::comment_words, comment).unwrap_or_default();
            let labels = Vec::from_iter(words.iter().filter_map(Label::of));
            let has_comment = words
                .iter()
                .any(|word| word.as_rule() == Rule::long_word && !self.knows(word.as_str(), context));
            // A first term has no names to go by, so there a comment must show by its form.
            let is_prose = match start.as_rule() {
                _ if !labels.is_empty() => whole.is_err() || context.names.is_none(),
                Rule::comment_start => has_comment,
                Rule::last_bracket if context.names.is_some() => has_comment && whole.is_err(),
                Rule::last_bracket => {
                    has_comment
                        && self.choices.contains(&Choice::FirstComment)
                        && parse(Rule::words_in_brackets, comment).is_some()
                }
                _ => false,
            };
            let is_note = parse(Rule::note_on_step, comment).is_some()
                || self.names_a_redex(comment.trim(), context)?;
            if (is_prose || is_note)
                && let Ok(found) = self.without_comment(term, context)?
            {
                readings.extend(found.into_iter().map(|own| Reading {
                    labels: labels.clone(),
                    has_comment: is_prose && has_comment,
                    ..own
                }));
            }
        }
        if !readings.is_empty() {
            whole = Ok([readings, whole.unwrap_or_default()].concat());
        }
        Ok(whole)
    }

    /// Whether it is a defined name, or several of one letter each, as `SKK` may be.
    pub fn is_defined(&self, word: &str) -> bool {
        let terms = &self.reducer.terms;
        terms.is_defined(word) || word.chars().all(|letter| terms.is_defined(&letter.to_string()))
    }

    fn knows(&self, word: &str, context: &Context) -> bool {
        self.is_defined(word)
            || context.names.iter().flatten().any(|&name| self.reducer.spelling(name) == word)
    }

    /// The term in `We have (λx.x) a`. It starts at a bracket, a λ or a defined name.
    fn after_lead_in<'t>(&self, text: &'t str, context: &Context) -> &'t str {
        let pieces = parse(Rule::lead_in, text).unwrap_or_default();
        let is_name = |piece: &str| self.is_defined(piece) && !text.starts_with("I ");
        let start = pieces.iter().find(|piece| piece.as_rule() == Rule::led_to || is_name(piece.as_str()));
        match (pieces.first(), start) {
            (Some(first), Some(start)) if !self.knows(first.as_str(), context) => {
                &text[start.range().start..]
            }
            _ => text,
        }
    }

    /// A reading with a free name that the question does not have is none.
    fn without_comment(&mut self, text: &str, context: &Context) -> Result<Readings> {
        if let Err(reason) = markup::check_is_text(text) {
            return Ok(Err(reason));
        }
        let slashes: &[Slash] = if self.choices.contains(&Choice::Division) {
            &[Slash::Division]
        } else {
            &[Slash::ValueFirst, Slash::NameFirst]
        };
        let mut spellings = Vec::from_iter(slashes.iter().map(|&slash| respelled(text, slash)));
        spellings.dedup();
        let (mut readings, mut reason) = (Vec::<Reading>::new(), None);
        for spelling in spellings {
            let source = Source::new(self.file, &spelling)?;
            for naming in self.namings(context) {
                let (term, has_substitution) =
                    match self.reducer.terms.read(&source, naming, &mut self.reducer.host) {
                        Err(error) if error.status() == Status::Syntax => {
                            reason.get_or_insert(error.to_string());
                            continue;
                        }
                        read => read?,
                    };
                let term = self.reducer.unfold(&term)?;
                match context
                    .names
                    .as_ref()
                    .and_then(|names| term.free.iter().find(|name| !names.contains(name)))
                {
                    Some(name) => reason = reason.or_else(|| Some(foreign_name(self.reducer.spelling(name)))),
                    None if readings.iter().any(|known| is_renaming(&known.term, &term)) => {}
                    None => readings.push(Reading {
                        term,
                        has_substitution,
                        labels: Vec::new(),
                        has_comment: false,
                    }),
                }
            }
        }
        Ok(if readings.is_empty() { Err(reason.unwrap_or_default()) } else { Ok(readings) })
    }

    /// `None` takes the likelier of letters and words. After the first term, its names can tell them apart.
    pub fn namings(&self, context: &Context) -> Vec<Option<Naming>> {
        let chosen =
            if self.choices.contains(&Choice::Letters) { Some(Naming::Letters) } else { self.naming };
        match (self.naming, &context.names) {
            (None, Some(_)) => vec![chosen, Some(Naming::Letters), Some(Naming::Words)],
            _ => vec![chosen],
        }
    }

    /// Whether the text is a substitution such as `[x := a]`, and the last term has the redex `(λx.…) a`.
    pub fn names_a_redex(&mut self, text: &str, context: &Context) -> Result<bool> {
        let (Some(last), Some(found)) = (&context.last, parse(Rule::annotation, text)) else {
            return Ok(false);
        };
        for replacements in
            [Slash::ValueFirst, Slash::NameFirst].into_iter().filter_map(|slash| replacements(&found, slash))
        {
            let mut is_named = true;
            for (index, (name, operand)) in replacements.into_iter().enumerate() {
                let operands = self.without_comment(operand, context)?.unwrap_or_default();
                let binds = |own: &Term| matches!(own.kind, NodeKind::Lambda(bound, _) if self.reducer.spelling(bound) == name);
                is_named &= last.has_part(|part| {
                    let NodeKind::Apply([rator, rand]) = &part.kind else { return false };
                    // The later names of `[x := a, y := b]` are bound further in.
                    (binds(rator) || index > 0 && rator.has_part(binds)) && has_reading(&operands, rand)
                });
            }
            if is_named {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

pub fn has_reading(readings: &[Reading], term: &Term) -> bool {
    readings.iter().any(|reading| is_renaming(&reading.term, term))
}

fn foreign_name(name: &str) -> String {
    format!(
        "`{name}` is not defined, and is not a name in the question; define it, or start a comment with `--`"
    )
}
