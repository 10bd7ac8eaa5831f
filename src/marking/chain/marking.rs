//! Marks chains of terms. Each step is held against the term before it, so a mistake costs once.

use super::choices::Choice;
use super::links::{Arrow, Break, Chain, ChainLine, Link};
use super::progress::Progress;
use super::readings::{Reader, Reading};
use super::reducer::Reducer;
use super::step::{Written, missing_definition};
use super::task::{FirstTerm, Task, define, search_limit};
use super::{Rule, parse};
use crate::language::lambda::notation::{self, Item, Naming};
use crate::language::lambda::{Term, is_renaming};
use crate::machine::{Job, Numerals};
use crate::marking::verdict::{Ending, Fault, Finding, Fit, Spot, Verdict, not_marked};
use crate::source::{Diagnostic, Result, Source, Status};
use crate::trace::Cell;

pub struct Marking<'a> {
    task: &'a Task<'a>,
    choices: &'a [Choice],
    job: Job,
    reader: Reader<'a>,
    reducer: Reducer,
    /// The term that was given with the command.
    question: Option<Term>,
    /// The lines with some words that are not marked.
    prose: Vec<usize>,
}

impl<'a> Marking<'a> {
    pub fn new(chain: &Chain, file: &'a str, task: &'a Task<'a>, choices: &'a [Choice]) -> Result<Self> {
        let (mut job, naming) =
            (task.job.clone(), task.naming.or(choices.contains(&Choice::Letters).then_some(Naming::Letters)));
        if choices.contains(&Choice::ChurchNumerals) {
            job.semantics.numerals = Numerals::Church;
        }
        if !chain.definitions.is_empty() {
            let source = Source::new(file, &chain.definitions)?;
            for item in notation::read(&source, naming, &|name| job.workspace.rpal.get(name).is_some())?.items
            {
                if let Item::Definition { name, term, place, naming } = item {
                    define(&mut job, name, term, &place, naming);
                }
            }
        }
        let (reducer, reader) = (
            Reducer::new(&job, task.search_host()),
            Reader { file, namings: vec![naming], divides: choices.contains(&Choice::Division), names: None },
        );
        Ok(Self { task, choices, job, reader, reducer, question: None, prose: Vec::new() })
    }

    /// With a question, the chain that fits it best is marked. With none, each chain is its own question.
    pub fn all(mut self, chain: &Chain) -> Result<Option<Verdict>> {
        let (mut chains, mut unread) = (Vec::new(), &chain.lines[..]);
        while !unread.is_empty() {
            let Some(start) = self.first_line(unread) else { break };
            self.prose.extend(unread[..start].iter().map(|line| line.number));
            let (progress, length) = self.chain(&unread[start..])?;
            unread = &unread[start + length..];
            let lines = progress.lines.clone();
            self.reducer.host = self.task.search_host();
            chains.push((progress.end(self.job.semantics, &mut self.reducer)?, lines));
        }
        self.prose.extend(unread.iter().map(|line| line.number));
        let has_steps = |verdict: &Verdict| verdict.fit != Fit::default();
        let best = (0..chains.len())
            .rev()
            .max_by_key(|&at| (has_steps(&chains[at].0), chains[at].0.fit.faults, chains[at].0.fit.right));
        let mut marked = Vec::new();
        for (at, (verdict, lines)) in chains.into_iter().enumerate() {
            match Some(at) == best || self.task.first_term != FirstTerm::Given && has_steps(&verdict) {
                true => marked.push(verdict),
                false => self.prose.extend(lines),
            }
        }
        let mut verdict = marked.into_iter().reduce(Verdict::followed_by);
        verdict.iter_mut().for_each(|verdict| verdict.remarks.extend(not_marked(self.prose.clone())));
        Ok(verdict)
    }

    /// Where the next chain starts: at a line that is no prose, or at one that an arrow leads on from.
    fn first_line(&self, lines: &[ChainLine]) -> Option<usize> {
        let is_defined = |line: &ChainLine| {
            let first_word = line.links.first().and_then(|link| link.text.split([' ', '(']).next());
            first_word.is_some_and(|word| self.reducer.terms.is_defined(word))
                && (!line.is_sentence() || line.statement().is_none())
        };
        (0..lines.len()).find(|&at| {
            let (line, is_stepped_from) =
                (&lines[at], lines.get(at + 1).is_some_and(ChainLine::starts_with_arrow));
            let is_led_on =
                is_stepped_from && (self.task.first_term != FirstTerm::Given || !line.is_sentence());
            !line.looks_like_prose()
                || is_defined(line)
                || is_led_on
                || line.links.len() > 1
                    && line.links[0].text.contains(['λ', '\\', '('])
                    && (!line.is_sentence() || self.question.is_none() && line.links[0].text.contains("(λ"))
                    && line.text.contains('λ')
        })
    }

    /// Marks the chain that starts on the first of these lines, and tells how many lines it takes.
    fn chain(&mut self, lines: &[ChainLine]) -> Result<(Progress, usize)> {
        let mut progress = self.begin(&lines[0])?;
        let (mut at, mut arrow) = (0, None);
        while let Some(line) = lines.get(at) {
            let is_led_to = line.starts_with_arrow() || arrow.is_some();
            if at > 0 && !is_led_to && self.starts_another(&progress, &lines[at..])? {
                break;
            }
            at += 1;
            if at > 1 && !is_led_to && self.is_prose(line, &progress)? {
                // A sentence may hold a term, and then the next step starts from that.
                progress.may_skip |= line.text.contains(['λ', '(']);
                self.statement(line, &mut progress)?;
                continue;
            }
            let (mut links, mut last_arrow) = (line.links.clone(), line.last_arrow.clone());
            progress.lines.push(line.number);
            self.prose.extend(line.has_comment.then_some(line.number));
            while let (true, None, Some(last)) =
                (self.choices.contains(&Choice::ArrowsPartTerms), &last_arrow, links.last_mut())
                && let Some(next) = lines.get(at).filter(|next| {
                    next.after == Break::None && !next.starts_with_arrow() && !next.is_sentence()
                })
                && let Some((first, others)) = next.links.split_first()
            {
                last.text = format!("{} {}", last.text, first.text);
                links.extend_from_slice(others);
                (at, last_arrow) = (at + 1, next.last_arrow.clone());
            }
            if links
                .last()
                .is_some_and(|link| link.arrow.is_some() && parse(Rule::hint, &link.text).is_some())
            {
                self.prose.push(line.number);
                last_arrow = links.pop().and_then(|hint| hint.arrow);
            }
            for link in links {
                self.link(&Link { arrow: link.arrow.clone().or(arrow.take()), ..link }, &mut progress)?;
            }
            arrow = last_arrow.or(arrow);
        }
        Ok((progress, at))
    }

    /// Takes up the question, if one is given or the chain needs one.
    fn begin(&mut self, first: &ChainLine) -> Result<Progress> {
        let mut progress = Progress::new(self.job.semantics);
        self.reader.names = None;
        self.reader.namings =
            vec![self.task.naming.or(self.choices.contains(&Choice::Letters).then_some(Naming::Letters))];
        match (self.task.first_term, first.starts_with_arrow()) {
            (FirstTerm::Written, true) => Err(Diagnostic::usage(
                "the chain starts with an arrow, and no question is given for it to start from",
            )),
            (FirstTerm::Given, _) | (FirstTerm::LastExpression, true) => {
                let (job, reducer) = (&self.job, &mut self.reducer);
                if notation::read(&job.source, self.task.naming, &|name| reducer.terms.is_defined(name))
                    .is_ok_and(|text| text.evidence.has_ambiguous_slash)
                {
                    return Err(Diagnostic::usage(
                        "in the question, `[N/x]` is a division; write a substitution as `[x:=N]`",
                    ));
                }
                let question =
                    reducer.terms.add(&*job.term()?, job.semantics.dialect.notation, &mut reducer.host)?;
                let question = reducer.unfold(&question)?;
                self.question = Some(question.clone());
                self.start_from(question, &mut progress);
                Ok(progress)
            }
            _ => Ok(progress),
        }
    }

    /// The first term has all the names that a step may use. Later terms may show better whether they are letters.
    fn start_from(&mut self, term: Term, progress: &mut Progress) {
        self.reader.names = Some(term.names.iter().collect());
        if self.task.naming.is_none() {
            self.reader.namings = vec![self.reader.namings[0], Some(Naming::Letters), Some(Naming::Words)];
        }
        progress.terms.push(term);
    }

    fn starts_another(&mut self, progress: &Progress, lines: &[ChainLine]) -> Result<bool> {
        let line = &lines[0];
        if line.after == Break::Heading || self.first_line(&lines[..lines.len().min(2)]) != Some(0) {
            return Ok(line.after == Break::Heading);
        }
        let Some(first) = line.links.first() else { return Ok(false) };
        let readings = self.reader.readings(&first.text, None, &mut self.reducer)?.unwrap_or_default();
        let is = |term: Option<&Term>| {
            term.is_some_and(|term| readings.iter().any(|own| is_renaming(&own.term, term)))
        };
        let has_step = line.links.len() > 1
            || lines.get(1).is_some_and(|next| !next.is_sentence() && next.after == Break::None);
        let is_over = progress.terms.last().is_some_and(|last| last.is_normal) || progress.trails_off;
        let is_set_off = progress.has_arrows && line.after == Break::EmptyLine;
        Ok(!is(progress.terms.last()) && has_step && (is_over || is_set_off || is(self.question.as_ref())))
    }

    /// A line with no arrow is prose if it looks so, and is no term with the question's names.
    fn is_prose(&mut self, line: &ChainLine, progress: &Progress) -> Result<bool> {
        let Some(link) = line.links.first().filter(|_| line.looks_like_prose()) else {
            return Ok(line.links.is_empty());
        };
        let readings = self.reader.readings(&link.text, progress.terms.last(), &mut self.reducer)?;
        Ok(readings.is_err()
            || line.is_sentence()
                && readings.is_ok_and(|readings| readings.iter().all(|own| own.has_comment)))
    }

    /// A result that is stated in words is one more step, unless it is the last term.
    fn statement(&mut self, line: &ChainLine, progress: &mut Progress) -> Result<()> {
        let statement = line.statement();
        for (text, _) in statement.iter().flat_map(|own| own.endings()).filter(|(_, is_direct)| *is_direct) {
            let Ok(readings) = self.reader.readings(text, None, &mut self.reducer)? else { continue };
            if !progress
                .terms
                .last()
                .is_some_and(|last| readings.iter().any(|own| is_renaming(&own.term, last)))
            {
                self.link(
                    &Link { line: line.number, arrow: Some(Arrow::EQUALS), text: text.into() },
                    progress,
                )?;
            }
            return Ok(());
        }
        self.prose.push(line.number);
        Ok(())
    }

    fn link(&mut self, link: &Link, progress: &mut Progress) -> Result<()> {
        self.reducer.host = self.task.search_host();
        progress.has_arrows |= link.arrow.is_some();
        let (before, was_left_out) =
            (progress.terms.last().cloned(), std::mem::take(&mut progress.may_skip) || progress.trails_off);
        progress.trails_off = parse(Rule::and_so_on, &link.text).is_some();
        if progress.trails_off || self.reader.names_a_redex(&link.text, before.as_ref(), &mut self.reducer)? {
            return Ok(());
        }
        let readings = self.reader.readings(&link.text, before.as_ref(), &mut self.reducer)?;
        let is_repeated = |readings: &[Reading]| {
            before.as_ref().is_some_and(|before| readings.iter().any(|own| is_renaming(&own.term, before)))
        };
        // A line with no arrow may start with the term that the last one ended in, or with the question.
        let mut is_step =
            link.arrow.is_some() || before.is_some() && !readings.as_deref().is_ok_and(is_repeated);
        if let (false, Some(before)) = (is_step, &before) {
            is_step = self.reducer.all_steps(before)?.iter().any(|step| is_renaming(&step.result, before));
        }
        progress.score.out_of += usize::from(is_step);
        let finding = match (readings, &before) {
            (Err(reason), _) => Some(Finding::Unreadable { reason, would_do: Cell::default() }),
            (Ok(readings), Some(from)) if is_step => {
                let mut arrow = link.arrow.clone().unwrap_or(Arrow::EQUALS);
                arrow.is_many |= was_left_out;
                self.step(link, from, &arrow, &readings, progress)?
            }
            (Ok(mut readings), _) => {
                let reading = readings.swap_remove(0);
                self.prose.extend(reading.has_comment.then_some(link.line));
                (progress.ends_in_substitution, progress.next_labels) =
                    (reading.has_substitution, reading.labels);
                match self.reader.names {
                    None => self.start_from(reading.term, progress),
                    Some(_) if before.is_none() => progress.terms.push(reading.term),
                    Some(_) => {}
                }
                None
            }
        };
        if let Some(finding) = finding {
            // After a term that was not understood, the next has nothing to be held against.
            if matches!(finding, Finding::Unreadable { .. }) {
                progress.terms.clear();
                progress.verdict.unreadable_rows += 1;
            }
            let at = Spot { number: is_step.then_some(progress.score.out_of), ..Spot::part(link.line, "") };
            progress.verdict.faults.push(Fault { at, written: link.text.clone(), finding });
        }
        Ok(())
    }

    fn step(
        &mut self,
        link: &Link,
        from: &Term,
        arrow: &Arrow,
        readings: &[Reading],
        progress: &mut Progress,
    ) -> Result<Option<Finding>> {
        let (strategy, named_before, mut limit) =
            (self.job.semantics.strategy, std::mem::take(&mut progress.next_labels), None);
        let looks_ahead = self.choices.contains(&Choice::LabelsLookAhead);
        let arrow_for = |reading: &Reading| {
            let mut arrow = arrow.clone();
            arrow.labels.extend(if looks_ahead { &named_before } else { &reading.labels });
            arrow
        };
        for reading in readings {
            match Written::new(from, &arrow_for(reading), &reading.term, strategy).taken(&mut self.reducer) {
                Ok(Some(taken)) => {
                    self.prose.extend(reading.has_comment.then_some(link.line));
                    progress.accept(taken, reading, self.job.semantics);
                    return Ok(None);
                }
                Ok(None) => {}
                Err(stop) if stop.status() == Status::Limit => limit = Some(stop),
                Err(stop) => return Err(stop),
            }
            self.reducer.host = self.task.search_host();
        }
        let likeliest = &readings[0];
        progress.terms.push(likeliest.term.clone());
        if let Some(limit) = limit {
            let place = Source::from_line(self.reader.file, &link.text, link.line)?.place(0..link.text.len());
            progress.verdict.ending = Ending::Unmarked(search_limit(&limit).at(place));
            return Ok(None);
        }
        Ok(Some(match missing_definition(&mut self.reducer, from, &likeliest.term) {
            Some(reason) => Finding::Unreadable { reason, would_do: Cell::default() },
            None => Written::new(from, &arrow_for(likeliest), &likeliest.term, strategy)
                .finding(&mut self.reducer)?,
        }))
    }
}
