//! Whether a line goes on with the chain above it, starts another, or is prose.

use super::derivation::Derivation;
use super::lines::{ChainLine, Gap, Rule, parse};
use super::readings::{TermReader, has_reading};
use super::task::FirstTerm;
use crate::source::Result;

#[derive(PartialEq, Eq)]
pub enum Role {
    GoesOn,
    Starts,
    Prose,
}

/// A line, with what can be seen of it and of the next one before any term is read.
pub struct Outline<'a> {
    line: &'a ChainLine,
    pub is_sentence: bool,
    has_arrow_below: bool,
    /// The next line is no sentence, and stands right below it.
    has_term_below: bool,
    /// It has a λ or a defined name. In a sentence, only what stands before the first arrow counts.
    has_term: bool,
}

impl<'a> Outline<'a> {
    /// The line has at least one link.
    pub fn of(line: &'a ChainLine, next: Option<&ChainLine>, reader: &TermReader<'_>) -> Self {
        let words = |text| parse(Rule::words, text).unwrap_or_default();
        let first_words = words(&line.links[0].text);
        // `succ zero` starts as a sentence does, but its words are names.
        let is_sentence = line.looks_like_a_sentence()
            && first_words
                .iter()
                .take(2)
                .any(|word| word.as_str().len() > 1 && !reader.is_defined(word.as_str()));
        let words = if is_sentence { first_words } else { words(&line.text) };
        Self {
            line,
            is_sentence,
            has_arrow_below: next.is_some_and(|next| next.starts_with_arrow() && next.gap < Gap::Heading),
            has_term_below: next.is_some_and(|next| next.gap == Gap::None && !next.looks_like_a_sentence()),
            has_term: words
                .iter()
                .any(|word| word.as_rule() != Rule::name || reader.is_defined(word.as_str())),
        }
    }

    fn has_arrow_after(&self) -> bool {
        self.has_arrow_below || self.line.links.len() > 1
    }

    fn can_start(&self) -> bool {
        if self.is_sentence {
            self.has_term && self.has_arrow_after()
        } else {
            self.has_term || self.has_arrow_below
        }
    }

    /// The role where no chain is open.
    pub fn role_alone(&self, first_term: FirstTerm) -> Role {
        let starts = match (first_term, self.line.starts_with_arrow()) {
            (FirstTerm::Written, true) => self.has_term,
            (_, true) => true,
            (FirstTerm::Given, false) => self.can_start(),
            // The arrow below needs a term to start from, so this line is taken for one.
            (_, false) => self.can_start() || self.has_arrow_below,
        };
        if starts { Role::Starts } else { Role::Prose }
    }

    /// `is_set_off` tells that the gap above the line is clearer than any inside the chain.
    pub fn role_below(
        &self,
        chain: &Derivation,
        is_set_off: bool,
        reader: &mut TermReader<'_>,
    ) -> Result<Role> {
        if self.line.starts_with_arrow() {
            return Ok(Role::GoesOn);
        }
        let text = &self.line.links[0].text;
        let readings = reader.readings(text, &chain.context)?.unwrap_or_default();
        let has_redex = readings.first().is_none_or(|reading| !reading.term.is_normal);
        let has_steps_to_come = self.has_arrow_after() || self.has_term_below || has_redex;
        let is_a_break = chain.is_over()
            || is_set_off && !self.is_sentence && (chain.steps > 0 || self.has_arrow_after())
            || chain.context.first.as_ref().is_some_and(|first| has_reading(&readings, &first.term));
        // A term that does not follow from the last one is a mistake, unless it plainly starts something else.
        if self.can_start()
            && has_steps_to_come
            && is_a_break
            && !chain.leads_to(&readings, &mut reader.reducer)?
        {
            return Ok(Role::Starts);
        }
        let goes_on = if !self.is_sentence {
            !readings.is_empty() || parse(Rule::no_prose, text).is_some()
        } else if self.line.links.len() > 1 {
            chain.leads_to(&readings, &mut reader.reducer)?
        } else {
            readings.iter().any(|reading| !reading.has_comment)
        };
        Ok(if goes_on { Role::GoesOn } else { Role::Prose })
    }
}
