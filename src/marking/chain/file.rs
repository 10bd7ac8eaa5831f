//! Finds which lines of a file are one chain and which are prose, and marks each chain.

use super::definitions;
use super::derivation::Derivation;
use super::lines::{Arrow, ChainLine, Gap, Link, Rule, joined_up_to_arrows, parse};
use super::readings::{TermReader, has_reading};
use super::reducer::Reducer;
use super::task::{Choice, FirstTerm, Task};
use crate::language::lambda::Term;
use crate::language::lambda::notation::{self, Naming};
use crate::machine::{Job, Numerals};
use crate::marking::parts::Statement;
use crate::marking::verdict::Verdict;
use crate::source::{Diagnostic, Result};

/// What a line is to the chain that stands above it.
#[derive(PartialEq, Eq)]
enum Role {
    GoesOn,
    StartsAnother,
    Prose,
}

struct FileMarker<'a> {
    task: &'a Task<'a>,
    job: Job,
    reader: TermReader<'a>,
    /// The last is still open, unless a heading has come since.
    chains: Vec<Derivation<'a>>,
    /// The clearest gap since that chain's last line.
    gap: Gap,
    prose: Vec<usize>,
}

/// `None` if the file has no chain.
pub fn mark(lines: &[ChainLine], file: &str, task: &Task<'_>, choices: &[Choice]) -> Result<Option<Verdict>> {
    let mut job = task.job.clone();
    if choices.contains(&Choice::ChurchNumerals) {
        job.semantics.numerals = Numerals::Church;
    }
    let naming = if choices.contains(&Choice::Letters) { Some(Naming::Letters) } else { task.naming };
    let mut lines = definitions::take(lines, &mut job, naming);
    if choices.contains(&Choice::ArrowsPartTerms) {
        lines = joined_up_to_arrows(lines);
    }
    let reader =
        TermReader { file, naming: task.naming, choices, reducer: Reducer::new(&job, task.search_host()) };
    let mut marker =
        FileMarker { task, job, reader, chains: Vec::new(), gap: Gap::Heading, prose: Vec::new() };
    for (at, line) in lines.iter().enumerate() {
        marker.take(line, lines[at + 1..].iter().find(|next| !next.links.is_empty()))?;
    }
    marker.verdict()
}

impl<'a> FileMarker<'a> {
    fn take(&mut self, line: &ChainLine, next: Option<&ChainLine>) -> Result<()> {
        self.reader.reducer.host = self.task.search_host();
        self.gap = self.gap.max(line.gap);
        self.prose.extend(line.has_comment.then_some(line.number));
        if line.links.is_empty() {
            return Ok(());
        }
        match self.role(line, next)? {
            Role::Prose => return self.take_prose(line),
            Role::GoesOn => {}
            Role::StartsAnother => {
                let question = self.question(line)?;
                self.chains.push(Derivation::new(
                    self.task,
                    self.job.semantics,
                    question,
                    self.is_sentence(line),
                ));
                self.gap = Gap::None;
            }
        }
        let Some(chain) = self.chains.last_mut() else { return Ok(()) };
        if !line.starts_with_arrow() {
            chain.widest_gap = chain.widest_gap.max(self.gap);
        }
        self.gap = Gap::None;
        line.links.iter().try_for_each(|link| chain.add(link, &mut self.reader))
    }

    /// A line that starts with a defined name is no sentence, unless it states the result.
    fn is_sentence(&self, line: &ChainLine) -> bool {
        let first_word = line.links[0].text.split([' ', '(']).next().unwrap_or_default();
        line.looks_like_a_sentence()
            && (!self.reader.is_defined(first_word)
                || first_word == "I"
                || Statement::of(0, &line.text).is_some())
    }

    /// It has a λ or a defined name.
    fn has_term(&self, text: &str) -> bool {
        let words = parse(Rule::words, text).unwrap_or_default();
        words.iter().any(|word| word.as_rule() != Rule::name || self.reader.is_defined(word.as_str()))
    }

    fn role(&mut self, line: &ChainLine, next: Option<&ChainLine>) -> Result<Role> {
        let (text, is_sentence) = (&line.links[0].text, self.is_sentence(line));
        let has_arrow_below = next.is_some_and(|next| next.starts_with_arrow() && next.gap < Gap::Heading);
        let has_arrow_after = has_arrow_below || line.links.len() > 1;
        let can_start = match is_sentence {
            true => has_arrow_after && self.has_term(text),
            false => has_arrow_below || self.has_term(&line.text),
        };
        let Some(chain) = self.chains.last().filter(|_| self.gap < Gap::Heading) else {
            let starts = match self.task.first_term {
                FirstTerm::Written if line.starts_with_arrow() => self.has_term(&line.text),
                FirstTerm::Given => can_start || line.starts_with_arrow(),
                _ => can_start || line.starts_with_arrow() || has_arrow_below,
            };
            return Ok(if starts { Role::StartsAnother } else { Role::Prose });
        };
        if line.starts_with_arrow() {
            return Ok(Role::GoesOn);
        }
        let readings = self.reader.readings(text, &chain.context)?.unwrap_or_default();
        // A line that is no step from the last term is a mistake, unless it is plainly the start of something else.
        let has_term_below = next.is_some_and(|next| next.gap == Gap::None && !next.looks_like_a_sentence());
        let has_work =
            has_arrow_after || has_term_below || readings.first().is_none_or(|own| !own.term.is_normal);
        let is_set_off =
            !is_sentence && self.gap > chain.widest_gap && (chain.has_steps() || has_arrow_after);
        let is_first_again = chain.first.as_ref().is_some_and(|first| has_reading(&readings, first));
        if can_start
            && has_work
            && (is_set_off || is_first_again || chain.is_over())
            && !chain.leads_to(&readings, &mut self.reader.reducer)?
        {
            return Ok(Role::StartsAnother);
        }
        let is_term = match is_sentence {
            true if line.links.len() > 1 => chain.leads_to(&readings, &mut self.reader.reducer)?,
            true => readings.iter().any(|own| !own.has_comment),
            false => !readings.is_empty() || parse(Rule::no_prose, text).is_some(),
        };
        Ok(if is_term { Role::GoesOn } else { Role::Prose })
    }

    /// A result that is stated in words is one more step, unless it is the last term.
    fn take_prose(&mut self, line: &ChainLine) -> Result<()> {
        self.gap = self.gap.max(Gap::EmptyLine);
        if let Some(chain) = self.chains.last_mut().filter(|_| self.gap < Gap::Heading) {
            let statement = Statement::of(line.number, &line.text);
            for end in statement.iter().flat_map(Statement::endings).filter(|end| end.is_direct) {
                let Ok(readings) = self.reader.readings(end.text, &chain.context)? else { continue };
                if readings.iter().any(|own| !own.has_comment)
                    || chain.leads_to(&readings, &mut self.reader.reducer)?
                {
                    let arrow = (!chain.ends_in(&readings)).then_some(Arrow::UNWRITTEN);
                    return chain
                        .add(&Link { line: line.number, arrow, text: end.text.into() }, &mut self.reader);
                }
            }
            // A sentence may hold a term, and then the next step starts from that.
            chain.may_skip |= line.text.contains(['λ', '\\', '(']);
        }
        self.prose.push(line.number);
        Ok(())
    }

    /// The term that a chain with this first line starts from, if the line is not that term itself.
    fn question(&mut self, first: &ChainLine) -> Result<Option<Term>> {
        match (self.task.first_term, first.starts_with_arrow()) {
            (FirstTerm::Written | FirstTerm::LastExpression, false) => return Ok(None),
            (FirstTerm::Written, true) => {
                return Err(Diagnostic::usage(
                    "the chain starts with an arrow, and no question is given for it to start from",
                ));
            }
            _ => {}
        }
        let (job, reducer) = (&self.job, &mut self.reader.reducer);
        let read = notation::read(&job.source, self.task.naming, &|name| reducer.terms.is_defined(name));
        if read.is_ok_and(|text| text.evidence.has_ambiguous_slash) {
            return Err(Diagnostic::usage(
                "in the question, `[N/x]` is a division; write a substitution as `[x:=N]`",
            ));
        }
        let question = reducer.terms.add(&*job.term()?, job.semantics.dialect.notation, &mut reducer.host)?;
        reducer.unfold(&question).map(Some)
    }

    /// With a question, the chain that fits it best is marked. With none, each chain is its own question.
    fn verdict(mut self) -> Result<Option<Verdict>> {
        let mut chains = Vec::new();
        for chain in self.chains {
            chains.push((chain.claim(), chain.is_at_the_question, chain.end(&mut self.reader.reducer)?));
        }
        let rank = |(claim, is_at_the_question, verdict): &(_, bool, Verdict)| {
            (*claim, *is_at_the_question, verdict.is_correct(), verdict.right_in_all)
        };
        let Some(best) = (0..chains.len()).rev().max_by_key(|&at| rank(&chains[at])) else { return Ok(None) };
        let (best_claim, mut marked) = (chains[best].0, Vec::new());
        for (at, (claim, _, verdict)) in chains.into_iter().enumerate() {
            match at == best || self.task.first_term != FirstTerm::Given && claim == best_claim {
                true => marked.push(verdict),
                false => self.prose.extend(verdict.marked_lines),
            }
        }
        let mut verdict = marked.into_iter().reduce(Verdict::followed_by).unwrap_or_default();
        verdict.other_lines.append(&mut self.prose);
        Ok(Some(verdict))
    }
}
