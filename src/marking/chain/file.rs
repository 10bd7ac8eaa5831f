//! Goes through a file, marks each of its chains, and picks those that are the answer.

use super::definitions;
use super::derivation::Derivation;
use super::lines::{Arrow, ChainLine, Gap, Link, joined_up_to_arrows};
use super::readings::TermReader;
use super::reducer::Reducer;
use super::roles::{Outline, Role};
use super::task::{Choice, FirstTerm, Task};
use crate::language::lambda::Term;
use crate::language::lambda::notation;
use crate::machine::{Job, Numerals};
use crate::marking::parts::Statement;
use crate::marking::verdict::Verdict;
use crate::source::{Diagnostic, Result};

/// How clearly some lines are meant as an answer. Only those with the best claim in a file are marked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    LoneTerm,
    InASentence,
    /// Its first term is not the question that was given.
    OtherChain,
    Chain,
}

struct Chain {
    derivation: Derivation,
    claim: Claim,
    /// The clearest gap before one of its lines that has no arrow.
    widest_gap: Gap,
}

struct FileMarker<'a> {
    task: &'a Task<'a>,
    job: Job,
    reader: TermReader<'a>,
    chains: Vec<Chain>,
    /// The clearest gap since the last line of a chain. After a heading, no chain is open.
    gap: Gap,
    prose: Vec<usize>,
}

/// `None` if the file has no chain.
pub fn mark(lines: &[ChainLine], file: &str, task: &Task<'_>, choices: &[Choice]) -> Result<Option<Verdict>> {
    let mut job = task.job.clone();
    if choices.contains(&Choice::ChurchNumerals) {
        job.semantics.numerals = Numerals::Church;
    }
    let mut lines = definitions::take(lines, &mut job, Choice::naming(choices, task.naming));
    if choices.contains(&Choice::ArrowsPartTerms) {
        lines = joined_up_to_arrows(lines);
    }
    let reader = TermReader { file, naming: task.naming, choices, reducer: Reducer::new(&job, task) };
    let mut marker =
        FileMarker { task, job, reader, chains: Vec::new(), gap: Gap::Heading, prose: Vec::new() };
    for (at, line) in lines.iter().enumerate() {
        marker.gap = marker.gap.max(line.gap);
        marker.prose.extend(line.has_comment.then_some(line.number));
        if !line.links.is_empty() {
            marker.take(line, lines[at + 1..].iter().find(|next| !next.links.is_empty()))?;
        }
    }
    marker.verdict()
}

impl FileMarker<'_> {
    fn take(&mut self, line: &ChainLine, next: Option<&ChainLine>) -> Result<()> {
        self.reader.reducer.restart();
        let outline = Outline::of(line, next, &self.reader);
        let role = match self.chains.last() {
            Some(chain) if self.gap < Gap::Heading => {
                outline.role_below(&chain.derivation, self.gap > chain.widest_gap, &mut self.reader)?
            }
            _ => outline.role_alone(self.task.first_term),
        };
        match (role, self.chains.last_mut()) {
            (Role::Prose, _) => return self.take_prose(line),
            (Role::GoesOn, Some(chain)) => {
                if !line.starts_with_arrow() {
                    chain.widest_gap = chain.widest_gap.max(self.gap);
                }
                if chain.claim == Claim::InASentence {
                    chain.claim = Claim::Chain;
                }
                line.links.iter().try_for_each(|link| chain.derivation.add(link, &mut self.reader))?;
            }
            _ => self.start(line, if outline.is_sentence { Claim::InASentence } else { Claim::Chain })?,
        }
        self.gap = Gap::None;
        Ok(())
    }

    fn start(&mut self, line: &ChainLine, mut claim: Claim) -> Result<()> {
        let mut derivation = Derivation::from(self.question(line)?);
        derivation.add(&line.links[0], &mut self.reader)?;
        if derivation.steps > 0 && !line.starts_with_arrow() && claim == Claim::Chain {
            claim = Claim::OtherChain;
        }
        line.links[1..].iter().try_for_each(|link| derivation.add(link, &mut self.reader))?;
        self.chains.push(Chain { derivation, claim, widest_gap: Gap::None });
        Ok(())
    }

    /// A result that is stated in words is one more step, unless it is the last term.
    fn take_prose(&mut self, line: &ChainLine) -> Result<()> {
        self.gap = self.gap.max(Gap::EmptyLine);
        if let (Some(Chain { derivation, .. }), true) = (self.chains.last_mut(), self.gap < Gap::Heading) {
            let statement = Statement::of(line.number, &line.text);
            for end in statement.iter().flat_map(Statement::endings).filter(|end| end.is_direct) {
                let readings = self.reader.readings(end.text, &derivation.context)?.unwrap_or_default();
                if readings.iter().any(|own| !own.has_comment)
                    || derivation.leads_to(&readings, &mut self.reader.reducer)?
                {
                    let arrow = (!derivation.ends_in(&readings)).then_some(Arrow::UNWRITTEN);
                    return derivation
                        .add(&Link { line: line.number, arrow, text: end.text.into() }, &mut self.reader);
                }
            }
            // A sentence may hold a term, and then the next step starts from that.
            derivation.may_skip |= line.text.contains(['λ', '\\', '(']);
        }
        self.prose.push(line.number);
        Ok(())
    }

    /// The term that a chain with this first line starts from, if the line is not that term itself.
    fn question(&mut self, first: &ChainLine) -> Result<Option<Term>> {
        if self.task.first_term != FirstTerm::Given && !first.starts_with_arrow() {
            return Ok(None);
        }
        if self.task.first_term == FirstTerm::Written {
            return Err(Diagnostic::usage(
                "the chain starts with an arrow, and no question is given for it to start from",
            ));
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
        for Chain { derivation, claim, .. } in self.chains {
            let claim = if derivation.steps == 0 { Claim::LoneTerm } else { claim };
            chains.push((claim, derivation.end(&mut self.reader.reducer)?));
        }
        let fit = |(claim, verdict): &(Claim, Verdict)| (*claim, verdict.is_correct(), verdict.right_in_all);
        let Some(best) = (0..chains.len()).rev().max_by_key(|&at| fit(&chains[at])) else { return Ok(None) };
        let (best_claim, mut marked) = (chains[best].0, Vec::new());
        for (at, (claim, verdict)) in chains.into_iter().enumerate() {
            if at == best || claim == best_claim && self.task.first_term != FirstTerm::Given {
                marked.push(verdict);
            } else {
                self.prose.extend(verdict.marked_lines);
            }
        }
        let mut verdict = marked.into_iter().reduce(Verdict::followed_by).unwrap_or_default();
        verdict.other_lines.append(&mut self.prose);
        Ok(Some(verdict))
    }
}
