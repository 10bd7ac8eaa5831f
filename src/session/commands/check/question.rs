//! One question, with the settings that its answers are marked by.

use super::{Check, column_name};
use crate::machine::Job;
use crate::marking::blocks::Document;
use crate::marking::chain::{FirstTerm, Task};
use crate::marking::verdict::Verdict;
use crate::marking::{self, Least};
use crate::session::Session;
use crate::session::commands::papers::PapersFolder;
use crate::session::define::with_defined;
use crate::session::options::Options;
use crate::session::settings::Settings;
use crate::session::subject::{Subject, with_machine_for_strategy};
use crate::source::{Result, Source};
use crate::trace::Printing;

pub struct Question {
    pub settings: Settings,
    /// `None` if no program was given, which does for an answer that states its own question.
    asked: Option<marking::Question>,
    /// It has the definitions and the settings for a chain.
    job: Job,
    first_term: FirstTerm,
}

impl Question {
    pub fn new(check: &Check, subject: Subject, session: &mut Session, given: &Options) -> Result<Self> {
        let options = &with_machine_for_strategy(given, &subject, session);
        if !subject.is_given() && session.last.is_none() {
            let settings = session.settings(options, None)?;
            let workspace = with_defined(session.workspace.clone(), &settings.clone().for_any_term())?;
            let job = settings.job(Source::new("", "")?, workspace);
            return Ok(Self { settings, asked: None, job, first_term: FirstTerm::Written });
        }
        let (job, settings) = session.job_for_any_machine(&subject, options)?;
        let mut asked = marking::Question::new(
            job.clone(),
            settings.left_open(given),
            settings.table_host(Printing::Kept),
        );
        (asked.stage, asked.required) = (check.question, check.require.clone());
        asked.rows = check.rows.clone().unwrap_or(asked.rows);
        asked.least = if check.require.is_empty() { Least::Any } else { half(&settings) };
        let first_term = if subject.is_given() { FirstTerm::Given } else { FirstTerm::LastExpression };
        Ok(Self { settings, asked: Some(asked), job, first_term })
    }

    /// An exam requires what its sheets left blank.
    pub fn in_exam(mut self, exam: &PapersFolder) -> Self {
        if let Some(asked) = &mut self.asked {
            asked.required.extend(exam.blank.iter().filter_map(|name| column_name(name).ok()));
            (asked.stage, asked.least) = (asked.stage.or(exam.stage), half(&self.settings));
        }
        self
    }

    /// An error stops the whole class, so a fault of this one answer is `Verdict::unmarked`.
    pub fn mark(&self, document: &Document) -> Result<Verdict> {
        let (Options { names, max_steps, .. }, host) =
            (&self.settings.options, self.settings.host(Printing::Silenced));
        let task =
            Task { job: &self.job, first_term: self.first_term, naming: *names, max_steps: *max_steps, host };
        marking::mark(document, self.asked.as_ref(), Some(&task))
    }
}

fn half(settings: &Settings) -> Least {
    if settings.options.compact == Some(true) { Least::HalfOfCompact } else { Least::HalfOfAll }
}
