//! One question, and the one place where the kind of an answer to it is recognised.

use super::Check;
use crate::machine::{Job, Language};
use crate::session::options::Options;
use crate::session::settings::Settings;
use crate::session::subject::Subject;
use crate::session::{Session, derivations};
use crate::source::{Diagnostic, Result, Status};
use crate::trace::Printing;
use crate::tutor::derivation;
use crate::tutor::marking::answer::Answer;
use crate::tutor::marking::document::Document;
use crate::tutor::marking::table::{Marker, Open, Setup};
use crate::tutor::marking::verdict::Verdict;
use crate::tutor::questions::{self, Likeness, StageQuestion};

pub struct Question<'a> {
    pub settings: Settings,
    check: &'a Check,
    given: &'a Options,
    /// `None` if no program was given, which does for an answer that states its own question.
    job: Option<Job>,
    /// The program was given with this command, and is not just the last expression.
    is_given: bool,
    /// It keeps the right table from one answer to the next.
    marker: Option<Marker>,
}

impl<'a> Question<'a> {
    pub fn new(
        check: &'a Check,
        subject: Subject,
        session: &mut Session,
        given: &'a Options,
    ) -> Result<Self> {
        let (options, is_given) =
            (&derivations::with_machine_for_strategy(given, &subject, session), subject.is_given());
        if !is_given && session.last.is_none() {
            return Ok(Self {
                settings: session.settings(options, None)?,
                is_given,
                check,
                given,
                job: None,
                marker: None,
            });
        }
        let (job, settings) = session.job_for_any_machine(&subject, options)?;
        Ok(Self { settings, is_given, check, given, job: Some(job), marker: None })
    }

    /// An error stops the whole class, so a fault of this one answer is `Verdict::unmarked`.
    pub fn mark(&mut self, document: &Document, session: &mut Session) -> Result<Verdict> {
        let likeness = questions::likeness(&document.text);
        if self.check.question.is_some() || likeness == Likeness::Wholly {
            return self.mark_stage(&document.text);
        }
        if derivation::is_elsa(&document.text) {
            return self.mark_derivation(document, session);
        }
        if let Some((text, trees)) = questions::split_off_trees(&document.text)
            && self.job.as_ref().is_some_and(|job| job.kind.language == Language::Rpal)
            && let Ok(table) = Answer::read(&Document { text, name: document.name.clone(), ..*document })
        {
            return Ok(self.mark_table(&table)?.beside(self.mark_stage(&trees)?));
        }
        let no_table = match Answer::read(document) {
            Ok(table) => return self.mark_table(&table),
            Err(stop) if stop.status() == Status::Interrupted => return Err(stop),
            Err(no_table) => no_table,
        };
        if likeness == Likeness::Mostly {
            return self.mark_stage(&document.text);
        }
        if derivation::is_chain(&document.text) {
            let verdict = self.mark_derivation(document, session)?;
            // A table with headings that we do not know has λs and `=`s too.
            let is_read = verdict.right_from_top > 0 || !matches!(verdict.word(), "unreadable" | "unmarked");
            if is_read || !starts_with_headings(&document.text) {
                return Ok(verdict);
            }
        }
        Ok(Verdict::unmarked(no_table))
    }

    /// A tree, or a list of δs.
    fn mark_stage(&self, text: &str) -> Result<Verdict> {
        let Options { rules, numbering, .. } = self.settings.options;
        let (job, host) = (self.job()?.clone(), self.settings.table_host(Printing::Silenced));
        StageQuestion { job, stage: self.check.question, rules, numbering, host }.mark(text)
    }

    fn mark_derivation(&self, document: &Document, session: &Session) -> Result<Verdict> {
        derivations::mark(document, self.job.as_ref(), self.is_given, &self.settings, session)
    }

    fn job(&self) -> Result<&Job> {
        self.job.as_ref().ok_or_else(|| {
            Diagnostic::usage("there is no program to mark the answer against")
                .hint("give it with `-e EXPR` or `--program FILE`")
        })
    }

    fn mark_table(&mut self, table: &Answer) -> Result<Verdict> {
        match &mut self.marker {
            Some(marker) => marker.mark(table),
            None => self.marker.insert(self.new_marker()?).mark(table),
        }
    }

    fn new_marker(&self) -> Result<Marker> {
        let chosen = &self.settings.options;
        let open = Open {
            machine: self.given.machine.is_none(),
            rules: chosen.rules.is_none(),
            numbering: chosen.numbering.is_none(),
            strategy: chosen.strategy.is_none(),
        };
        let rows = self.check.rows.clone().unwrap_or(1..=u64::MAX);
        let setup = Setup { job: self.job()?.clone(), open, rows, required: self.check.require.clone() };
        Ok(Marker::new(setup, self.settings.table_host(Printing::Kept)))
    }
}

fn starts_with_headings(text: &str) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or("").replace("  ", "\t");
    let mut fields = first.split(['\t', '|', '│', ',', ';']).map(str::trim).filter(|field| !field.is_empty());
    fields.clone().count() > 2 && fields.all(|field| field.chars().all(|c| c.is_alphabetic() || c == ' '))
}
