//! The terms that the text of one link may stand for.

use super::comments::{Border, Comment, possible_comments};
use super::lines::{Label, Rule, parse};
use super::reducer::Reducer;
use super::substitutions::{Slash, replacements, respelled};
use super::task::Choice;
use crate::language::lambda::notation::Naming;
use crate::language::lambda::{NodeKind, Term, is_renaming};
use crate::source::{Result, Source, Status, markup};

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

impl Reading {
    pub fn of(term: Term) -> Self {
        Self { term, has_substitution: false, labels: Vec::new(), has_comment: false }
    }
}

/// At least one reading, with the likeliest first, or else the reason why there is none.
pub type Readings = Result<Vec<Reading>, String>;

pub fn has_reading(readings: &[Reading], term: &Term) -> bool {
    readings.iter().any(|reading| is_renaming(&reading.term, term))
}

/// What a chain has so far.
#[derive(Default)]
pub struct Context {
    /// No later term has a free name that this one lacks.
    pub first: Option<Reading>,
    /// `None` after a term that was not understood.
    pub last: Option<Reading>,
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
        let whole = self.without_comment(text, context)?;
        // Any words can be read as a first term, so that proves nothing there.
        let is_term = whole.is_ok() && context.first.is_some();
        if !is_term && let Some(term) = self.after_lead_in(text, context) {
            let mut readings = self.readings(term, context)?;
            readings.iter_mut().flatten().for_each(|reading| reading.has_comment = true);
            return Ok(readings);
        }
        let mut readings = Vec::new();
        for comment in possible_comments(text) {
            let has_comment = comment.words.iter().any(|word| !self.knows(word, context));
            let is_note = parse(Rule::equation_number, comment.text).is_some()
                || self.names_a_redex(comment.text, context)?;
            let is_prose = has_comment
                && (comment.border == Border::Clear || !is_term && self.is_in_brackets(&comment, context));
            if is_note || is_prose || !is_term && !comment.labels.is_empty() {
                for reading in self.without_comment(comment.term, context)?.unwrap_or_default() {
                    readings.push(Reading {
                        labels: comment.labels.clone(),
                        has_comment: has_comment && !is_note,
                        ..reading
                    });
                }
            }
        }
        Ok(if readings.is_empty() { whole } else { Ok([readings, whole.unwrap_or_default()].concat()) })
    }

    /// After a first term, words in brackets are an operand, unless the file has fewer faults otherwise.
    fn is_in_brackets(&self, comment: &Comment<'_>, context: &Context) -> bool {
        let is_chosen = || {
            self.choices.contains(&Choice::FirstComment)
                && parse(Rule::words_in_brackets, comment.text).is_some()
        };
        comment.border == Border::Brackets && (context.first.is_some() || is_chosen())
    }

    /// Whether it is a defined name, or several of one letter each, as `SKK` may be.
    pub fn is_defined(&self, word: &str) -> bool {
        let terms = &self.reducer.terms;
        terms.is_defined(word) || word.chars().all(|letter| terms.is_defined(&letter.to_string()))
    }

    fn knows(&self, word: &str, context: &Context) -> bool {
        let mut names = context.first.iter().flat_map(|first| first.term.names.iter());
        self.is_defined(word) || names.any(|name| self.reducer.spelling(name) == word)
    }

    /// The term in `We have (λx.x) a`. It starts at a bracket, a λ or a defined name.
    fn after_lead_in<'t>(&self, text: &'t str, context: &Context) -> Option<&'t str> {
        let pieces = parse(Rule::lead_in, text)?;
        let (first_word, others) = pieces.split_first()?;
        let start =
            others.iter().find(|piece| piece.as_rule() == Rule::led_to || self.is_defined(piece.as_str()))?;
        (!self.knows(first_word.as_str(), context)).then(|| &text[start.range().start..])
    }

    fn without_comment(&mut self, text: &str, context: &Context) -> Result<Readings> {
        let (mut readings, mut reason) = (Vec::new(), None);
        for spelling in self.spellings(text) {
            for naming in self.namings(context) {
                match self.read(&spelling, naming, context)? {
                    Ok(reading) if has_reading(&readings, &reading.term) => {}
                    Ok(reading) => readings.push(reading),
                    Err(own) => reason = reason.or(Some(own)),
                }
            }
        }
        Ok(if readings.is_empty() { Err(reason.unwrap_or_default()) } else { Ok(readings) })
    }

    /// The text in λ-notation, for each thing that `[a/b]` may mean.
    fn spellings(&self, text: &str) -> Vec<String> {
        if self.choices.contains(&Choice::Division) {
            return vec![respelled(text, Slash::Division)];
        }
        let mut spellings = vec![respelled(text, Slash::ValueFirst), respelled(text, Slash::NameFirst)];
        spellings.dedup();
        spellings
    }

    /// `None` takes the likelier of letters and words. After the first term, its names can tell them apart.
    fn namings(&self, context: &Context) -> Vec<Option<Naming>> {
        let chosen = Choice::naming(self.choices, self.naming);
        match (self.naming, &context.first) {
            (None, Some(_)) => vec![chosen, Some(Naming::Letters), Some(Naming::Words)],
            _ => vec![chosen],
        }
    }

    fn read(
        &mut self,
        text: &str,
        naming: Option<Naming>,
        context: &Context,
    ) -> Result<Result<Reading, String>> {
        let source = Source::new(self.file, text)?;
        let (term, has_substitution) = match self.reducer.terms.read(&source, naming, &mut self.reducer.host)
        {
            Err(error) if error.status() == Status::Syntax => {
                return Ok(markup::check_is_text(text).and(Err(error.to_string())));
            }
            read => read?,
        };
        let term = self.reducer.unfold(&term)?;
        let is_foreign =
            |name: &_| context.first.as_ref().is_some_and(|first| !first.term.names.contains(*name));
        if let Some(name) = term.free.iter().find(is_foreign).map(|name| self.reducer.spelling(name)) {
            let advice = "define it, or start a comment with `--`";
            return Ok(Err(format!("`{name}` is not defined, and is not a name in the question; {advice}")));
        }
        Ok(Ok(Reading { has_substitution, ..Reading::of(term) }))
    }

    /// Whether the text is a substitution such as `[x := a]`, and the last term has the redex `(λx.…) a`.
    pub fn names_a_redex(&mut self, text: &str, context: &Context) -> Result<bool> {
        let (Some(last), Some(found)) = (&context.last, parse(Rule::annotation, text)) else {
            return Ok(false);
        };
        for slash in [Slash::ValueFirst, Slash::NameFirst] {
            let Some(replacements) = replacements(&found, slash) else { continue };
            let mut is_named = true;
            for (index, (name, operand)) in replacements.into_iter().enumerate() {
                let operands = self.without_comment(operand, context)?.unwrap_or_default();
                let binds = |part: &Term| match part.kind {
                    NodeKind::Lambda(bound, _) => self.reducer.spelling(bound) == name,
                    _ => false,
                };
                is_named &= last.term.has_part(|part| {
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
