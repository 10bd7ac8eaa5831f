//! What a command works on: a file, an expression, or else the last expression.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::{Args, ValueHint};

use super::define::with_defined;
use super::files::Files;
use super::options::Options;
use super::state::LastExpression;
use super::{Session, Settings, hints, language, reading};
use crate::machine::{Job, Kind, Language};
use crate::source::{Diagnostic, Result, Source, counted};

#[derive(Args, Clone, Default)]
pub struct Subject {
    /// A program; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// An expression, in place of a file
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "file")]
    pub expression: Option<String>,
}

impl Subject {
    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.expression.is_some()
    }

    pub fn read(&self, files: &Files) -> Result<Option<Rc<Source>>> {
        match (&self.file, &self.expression) {
            (Some(path), _) => files.read_source(path).map(Some).map_err(|error| {
                let is_expression =
                    !files.exists(path) && path.to_string_lossy().contains([' ', '(', '+', '*', 'λ']);
                error.hint_if(is_expression.then_some("if this is an expression, put `-e` before it"))
            }),
            (None, Some(expression)) => Source::new("<expr>", expression).map(Some),
            (None, None) => Ok(None),
        }
    }
}

impl Session {
    /// The run that a command is about. Its text becomes the last expression.
    pub fn job(&mut self, subject: &Subject, given: &Options) -> Result<(Job, Settings)> {
        let (jobs, settings) = self.jobs(subject, given)?;
        Ok((only_job(jobs, &settings)?, settings))
    }

    /// Like `job`, for a command that may move the job to another machine. There any option may matter.
    pub fn job_for_any_machine(&mut self, subject: &Subject, given: &Options) -> Result<(Job, Settings)> {
        let (jobs, settings) = self.read(subject, given, Settings::for_any_term)?;
        let mut job = only_job(jobs, &settings)?;
        // A student's answer may go round a loop twice.
        job.semantics.stops_at_repeat = false;
        Ok((job, settings))
    }

    /// Like `job`, for a command that is about RPAL's own syntax.
    pub fn rpal_job(&mut self, subject: &Subject, given: &Options) -> Result<(Job, Settings)> {
        let (jobs, settings) =
            self.read(subject, given, |settings| Settings { may_read_lambda: false, ..settings })?;
        settings.note_unused_options(given);
        Ok((only_job(jobs, &settings)?, settings))
    }

    /// A run for each term. Only a text in λ-notation can have several, or none.
    pub fn jobs(&mut self, subject: &Subject, given: &Options) -> Result<(Vec<Job>, Settings)> {
        let (jobs, settings) = self.read(subject, given, |settings| settings)?;
        settings.note_unused_options(given);
        Ok((jobs, settings))
    }

    fn read(
        &mut self,
        subject: &Subject,
        given: &Options,
        adjust: fn(Settings) -> Settings,
    ) -> Result<(Vec<Job>, Settings)> {
        let named = subject.read(&self.files)?.map(|source| {
            let language =
                self.language_implied_by(&source, given).or(given.language()).unwrap_or(self.language());
            LastExpression { source, language, before: None }
        });
        let last = named.or_else(|| self.last.clone()).ok_or_else(|| {
            Diagnostic::usage("there is no expression to work on")
                .hint("give one after the command in the REPL; in the shell, give a FILE or `-e EXPR`")
        })?;
        self.files.protect(Path::new(&last.source.name));
        let mut settings = adjust(self.settings(given, Some(last.language))?);
        let last = LastExpression { source: language::with_plain_letters(last.source, &settings)?, ..last };
        let mut workspace =
            with_defined(last.before.clone().unwrap_or_else(|| self.workspace.clone()), &settings)?;
        let text = reading::read(&last.source, &settings, &workspace, reading::as_program)
            .map_err(|error| hints::with_hint(error, &last.source, &settings, self))?;
        let jobs = match text {
            Some(text) => reading::jobs(text, &settings, &mut workspace),
            None => vec![settings.job(last.source.clone(), workspace)],
        };
        let language = jobs.first().map_or(settings.kind.language, Job::language);
        settings.kind = jobs.first().map_or(settings.kind, |job| job.kind);
        self.last = Some(LastExpression { language, ..last });
        Ok((jobs, settings))
    }

    /// A run that does nothing, for a command that needs only the machine and the definitions.
    pub fn empty_job(&self, given: &Options) -> Result<(Job, Settings)> {
        let settings = self.settings(given, None)?;
        settings.note_unused_options(given);
        let workspace = with_defined(self.workspace.clone(), &settings)?;
        Ok((settings.job(Source::new("<expr>", "0")?, workspace), settings))
    }
}

pub fn only_job(mut jobs: Vec<Job>, settings: &Settings) -> Result<Job> {
    if jobs.len() > 1 {
        settings.console.note(&format!(
            "the text has {}, and this command uses the last one",
            counted(jobs.len(), "term")
        ));
    }
    jobs.pop().ok_or_else(|| {
        Diagnostic::syntax("there are only definitions here, and no term")
            .hint("`:load` keeps a file's definitions")
    })
}

/// For `check` and `compare`, a `--strategy` chooses the machine `beta`, unless the text is L3 or Scheme.
pub fn with_machine_for_strategy(given: &Options, subject: &Subject, session: &Session) -> Options {
    let is_l3 = || {
        let implied = match (&subject.file, &subject.expression) {
            (Some(path), _) => language::of_path(path).or_else(|| {
                let source = session.files.is_file(path).then(|| session.files.read_source(path))?;
                language::of_opening(&source.ok()?.text)
            }),
            (None, Some(expression)) => language::of_opening(expression),
            (None, None) => session.last.as_ref().map(|last| last.language),
        };
        given.language().or(implied).unwrap_or(session.language()).family() == Language::L3
    };
    let is_for_beta = given.strategy.is_some() && given.machine.is_none() && !is_l3();
    Options {
        machine: given.machine.or(is_for_beta.then(|| Kind::default_for(Language::Lambda))),
        ..given.clone()
    }
}
