//! Marks a chain of terms. Each step is held against the term before it, so a mistake costs once.

use std::rc::Rc;

use super::links::{self, Chain, Link};
use super::readings::{Reader, Reading, is_prose};
use super::reducer::{Reducer, RunEnd};
use super::step::{Taken, Written};
use super::task::{Question, Task, define, search_limit};
use super::undefined::missing_definition;
use crate::language::lambda::notation::{self, Item, Naming};
use crate::language::lambda::{Term, is_renaming};
use crate::language::rpal::definitions::Notation;
use crate::machine::beta::Rule;
use crate::machine::{Job, Strategy};
use crate::source::{Diagnostic, Result, Source, Status};
use crate::trace::Cell;
use crate::tutor::marking::document::Document;
use crate::tutor::marking::verdict::{Ending, Fault, Finding, Score, Spot, Verdict};

pub fn mark(document: &Document, task: &Task<'_>) -> Result<Verdict> {
    let chain = links::read(&document.text);
    let verdict = mark_chain(&chain, document, task)?;
    if verdict.faults.is_empty() || task.naming.is_some() || task.question == Question::Given {
        return Ok(verdict);
    }
    // The first term alone may not show that `ab` is two letters.
    let mut as_letters = mark_chain(
        &chain,
        document,
        &Task { naming: Some(Naming::Letters), host: task.host.clone(), ..*task },
    )?;
    as_letters.remarks.push("every letter is read as a name; `--names words` joins them".into());
    let is_better =
        as_letters.faults.len() < verdict.faults.len() && !matches!(as_letters.ending, Ending::Unmarked(_));
    Ok(if is_better { as_letters } else { verdict })
}

fn mark_chain(chain: &Chain, document: &Document, task: &Task<'_>) -> Result<Verdict> {
    let job = with_definitions(task, &Source::new(&document.name, &chain.definitions)?)?;
    let Some(first) = chain.links.first() else {
        return Err(Diagnostic::usage(format!("{} has no term", document.name)));
    };
    if first.arrow.is_some() && task.question == Question::None {
        return Err(Diagnostic::usage(
            "the chain starts with an arrow, and no question is given for it to start from",
        ));
    }
    let redex =
        job.semantics.strategy.map_or("any redex".into(), |strategy| format!("strategy {}", strategy.name()));
    let mut marking = Marking {
        task,
        reader: Reader {
            file: &document.name,
            is_latex: chain.is_latex,
            given_naming: task.naming,
            naming: Naming::Words,
            divides: true,
        },
        reducer: Reducer::new(&job, task.search_host()),
        verdict: Verdict::new("step", format!("a chain of terms, {redex}")),
        score: Score { earned: 0, out_of: 0 },
        terms: Vec::new(),
        has_come_back: false,
        ends_in_substitution: false,
        has_arrows: chain.links.iter().any(|link| link.arrow.is_some()),
    };
    marking
        .verdict
        .remarks
        .extend(chain.skipped.iter().map(|line| format!("line {line} is taken for a title")));
    let has_begun = marking.begin(first, &job)?;
    for link in &chain.links[usize::from(has_begun)..] {
        marking.link(link)?;
    }
    marking.end()
}

fn with_definitions(task: &Task<'_>, source: &Rc<Source>) -> Result<Job> {
    let mut job = task.job.clone();
    if !source.text.is_empty() {
        let text = notation::read(source, task.naming, &|name| job.workspace.rpal.get(name).is_some())?;
        for item in text.items {
            if let Item::Definition { name, term, place, naming } = item {
                define(&mut job, name, term, &place, naming);
            }
        }
    }
    Ok(job)
}

struct Marking<'a> {
    task: &'a Task<'a>,
    reader: Reader<'a>,
    reducer: Reducer,
    verdict: Verdict,
    score: Score,
    /// Those since the last that could not be read, unfolded.
    terms: Vec<Term>,
    /// A reduction has led to one of the earlier terms.
    has_come_back: bool,
    ends_in_substitution: bool,
    has_arrows: bool,
}

impl Marking<'_> {
    /// Takes up the question. False if the first link is a step from it, and not the question itself.
    fn begin(&mut self, first: &Link, job: &Job) -> Result<bool> {
        let is_defined = |name: &str| job.workspace.rpal.get(name).is_some();
        if self.task.question != Question::Given && first.arrow.is_none() {
            let source = self.reader.source(&first.text, first.line)?;
            let text = notation::read(&source, self.task.naming, &is_defined);
            if let Ok(text) = text
                && let [Item::Term(_, naming)] = text.items[..]
            {
                (self.reader.naming, self.reader.divides) = (naming, !text.signs.has_slash);
                self.verdict.remarks.extend(text.doubts.iter().map(ToString::to_string));
            }
            self.link(first)?;
            return Ok(true);
        }
        if notation::read(&job.source, self.task.naming, &is_defined).is_ok_and(|text| text.signs.has_slash) {
            return Err(Diagnostic::usage(
                "in the question, `[N/x]` is a division; write a substitution as `[x:=N]`",
            ));
        }
        let notation = job.semantics.dialect.notation;
        if notation == Notation::Letters {
            self.reader.naming = Naming::Letters;
        }
        let question = self.reducer.terms.add(&*job.term()?, notation, &mut self.reducer.host)?;
        let question = self.reducer.unfold(&question)?;
        let is_copied = first.arrow.is_none()
            && self
                .reader
                .readings(first, None, &mut self.reducer)
                .is_ok_and(|readings| readings.iter().any(|reading| is_renaming(&reading.term, &question)));
        self.terms.push(question);
        Ok(is_copied)
    }

    fn link(&mut self, link: &Link) -> Result<()> {
        self.reducer.host = self.task.search_host();
        let is_step = !self.terms.is_empty() || link.arrow.is_some();
        self.score.out_of += usize::from(is_step);
        let finding = match self.reader.readings(link, self.terms.last(), &mut self.reducer) {
            Err(error) if error.status() == Status::Syntax => Some(self.unreadable(error.to_string())),
            readings => self.step(link, &readings?)?,
        };
        if let Some(finding) = finding {
            let at =
                Spot { line: link.line, number: is_step.then_some(self.score.out_of), part: String::new() };
            self.verdict.faults.push(Fault { at, written: link.text.clone(), finding });
        }
        Ok(())
    }

    /// The next term has nothing to be held against.
    fn unreadable(&mut self, reason: String) -> Finding {
        self.terms.clear();
        Finding::Unreadable { reason, would_do: Cell::default() }
    }

    /// A line that does not follow may be no step at all, or rely on what the marker has not been told.
    fn misreading(&self, link: &Link, from: &Term, to: &Term) -> Option<String> {
        let prose: Vec<&str> =
            link.text.split_whitespace().filter(|word| is_prose(word, from, &self.reducer)).collect();
        match &prose[..] {
            _ if link.arrow.is_none() && self.has_arrows && self.score.out_of > 1 => {
                Some("no arrow leads to this line".into())
            }
            [first, _, ..] => {
                Some(format!("`{first}` is no part of the term before; a comment starts with `--`"))
            }
            _ => missing_definition(&self.reducer, from, to),
        }
    }

    fn step(&mut self, link: &Link, readings: &[Reading]) -> Result<Option<Finding>> {
        let likeliest = &readings[0];
        self.ends_in_substitution = likeliest.has_substitution;
        let Some(from) = self.terms.last().cloned() else {
            self.terms.push(likeliest.term.clone());
            return Ok(None);
        };
        let (strategy, mut limit) = (self.task.job.semantics.strategy, None);
        for reading in readings {
            match Written::new(&from, reading, strategy).taken(&mut self.reducer) {
                Ok(Some(taken)) => {
                    self.accept(taken, reading);
                    return Ok(None);
                }
                Ok(None) => {}
                Err(stop) if stop.status() == Status::Limit => limit = Some(stop),
                Err(stop) => return Err(stop),
            }
            self.reducer.host = self.task.search_host();
        }
        self.terms.push(likeliest.term.clone());
        if let Some(limit) = limit {
            let place = Source::from_line(self.reader.file, &link.text, link.line)?.place(0..link.text.len());
            self.verdict.ending = Ending::Unmarked(search_limit(&limit).at(place));
            return Ok(None);
        }
        let finding = Written::new(&from, likeliest, strategy).finding(&mut self.reducer)?;
        let is_known_mistake =
            link.arrow.is_some() && matches!(finding, Finding::Wrong { mistake: Some(_), .. });
        Ok(Some(match self.misreading(link, &from, &likeliest.term).filter(|_| !is_known_mistake) {
            Some(reason) => self.unreadable(reason),
            None => finding,
        }))
    }

    fn accept(&mut self, taken: Taken, Reading { term: to, has_substitution, spelling }: &Reading) {
        let remarks = &mut self.verdict.remarks;
        remarks.extend(spelling.remark.clone().filter(|remark| !remarks.contains(remark)));
        self.ends_in_substitution = *has_substitution;
        let (number, is_eta_asked) = (self.score.out_of, self.task.job.semantics.eta);
        match taken {
            Taken::Several => self.verdict.remarks.push(format!("step {number} stands for several")),
            Taken::One(Rule::Eta) if !is_eta_asked => {
                self.verdict.remarks.push(format!("step {number} is by η"))
            }
            Taken::One(_) | Taken::Respelling => {}
        }
        self.has_come_back |=
            taken != Taken::Respelling && self.terms.iter().any(|term| is_renaming(term, to));
        self.verdict.right_from_top += usize::from(self.verdict.faults.is_empty());
        self.score.earned += 1;
        self.terms.push(to.clone());
    }

    fn end(mut self) -> Result<Verdict> {
        let (Some(last), Ending::Complete) = (self.terms.pop(), &self.verdict.ending) else {
            return Ok(self.verdict);
        };
        let (semantics, reducer) = (self.task.job.semantics, &mut self.reducer);
        let strategy = semantics.strategy.unwrap_or(Strategy::Normal);
        reducer.host = self.task.search_host();
        let next = match reducer.next_step(&last, strategy)? {
            None if semantics.eta && last.is_normal => reducer.eta_step(&last)?,
            next => next,
        };
        if self.has_come_back && matches!(reducer.run(&last, strategy, None), Ok(RunEnd::CameBack)) {
            self.verdict.remarks.push("a term comes back, so the reduction never ends".into());
        } else if let Some(next) = next {
            let summary = format!("the last term still has the redex {}", reducer.show(&next.redex).text());
            self.verdict.ending = Ending::Unfinished { summary, next: reducer.show(&next.result) };
            // What is left counts as one step.
            self.score.out_of += 1;
        } else if self.ends_in_substitution {
            let summary = "the last term still has a substitution to carry out".into();
            self.verdict.ending = Ending::Unfinished { summary, next: reducer.show(&last) };
            self.score.out_of += 1;
        }
        Ok(Verdict { score: Some(self.score), ..self.verdict })
    }
}
