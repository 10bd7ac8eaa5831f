//! What lasts from one command to the next: definitions, settings and the last expression.

use std::path::Path;
use std::rc::Rc;

use super::console::Console;
use super::define::with_defined;
use super::files::Files;
use super::options::Options;
use super::settings::Settings;
use super::subject::Subject;
use super::{advice, language, reading};
use crate::machine::{Job, Language, Workspace};
use crate::source::{Diagnostic, Result, Source, counted};
use crate::trace::interrupt;
use crate::tutor::screen::Screen;

pub struct Session {
    pub console: Rc<Console>,
    pub files: Rc<Files>,
    /// Where `step` and `quiz` can take a whole screen.
    pub screen: Option<Rc<dyn Screen>>,
    /// What `:set` and the command line have chosen.
    pub(super) options: Options,
    pub(super) workspace: Workspace,
    pub(super) last: Option<Last>,
    pub(super) open_loads: usize,
    /// Commands come as `:` lines, and not from the shell.
    pub(super) is_repl: bool,
    pub(super) has_quit: bool,
}

/// The expression that a command uses when it is given none.
#[derive(Clone)]
pub(super) struct Last {
    pub source: Rc<Source>,
    pub language: Language,
    /// The definitions as the expression found them, until more are made: it may have changed `it`.
    pub before: Option<Workspace>,
}

impl Session {
    pub fn new(console: Console) -> Self {
        interrupt::watch(console.surroundings.clone());
        Self {
            files: Rc::new(Files::new(console.surroundings.clone())),
            console: Rc::new(console),
            screen: None,
            options: Options::default(),
            workspace: Workspace::default(),
            last: None,
            open_loads: 0,
            is_repl: false,
            has_quit: false,
        }
    }

    /// Keeps the command line's options for every line that follows.
    pub fn adopt(&mut self, options: &Options) -> Result<()> {
        let settings = self.settings(options, None)?;
        settings.note_idle_options(options);
        self.workspace = with_defined(self.workspace.clone(), &settings)?;
        self.options = Options { define: Vec::new(), ..settings.options };
        Ok(())
    }

    pub fn settings(&self, given: &Options, language: Option<Language>) -> Result<Settings> {
        Settings::resolve(&self.options, given, language, &self.console, &self.files)
    }

    pub fn language(&self) -> Language {
        self.options.language().unwrap_or_default()
    }

    /// The same, but λ-notation where a line may be in that.
    pub fn typed_language(&self) -> Language {
        let may_read_lambda =
            self.settings(&Options::default(), None).is_ok_and(|settings| settings.may_read_lambda);
        if may_read_lambda && self.options.notation != Some(Language::Rpal) {
            Language::Lambda
        } else if self.language() == Language::L3 && self.options.notation == Some(Language::Scheme) {
            Language::Scheme
        } else {
            self.language()
        }
    }

    pub fn defined_names(&self) -> Vec<String> {
        self.language().defined_names(&self.workspace)
    }

    pub fn report(&self, error: &Diagnostic, given: &Options) {
        self.console.report(&self.advised(error.clone(), given), &self.options.overlaid(given));
    }

    /// The error with a hint, if it is in the last expression and that looks like another language.
    pub fn advised(&self, error: Diagnostic, given: &Options) -> Diagnostic {
        if let Some(last) = self.last.as_ref().filter(|last| error.is_in(&last.source))
            && let Ok(settings) = self.settings(given, Some(last.language))
        {
            return advice::with_hint(error, &last.source, &settings, self);
        }
        error
    }

    pub(super) fn redefine(&mut self, workspace: Workspace) {
        self.workspace = workspace;
        if let Some(last) = &mut self.last {
            last.before = None;
        }
    }

    /// Makes a job's text the last expression, together with the definitions that it starts from.
    pub(super) fn remember(&mut self, job: &Job) {
        self.last = Some(Last {
            source: job.source.clone(),
            language: job.language(),
            before: Some(job.workspace.clone()),
        });
    }

    /// The run that a command is about. Its text becomes the last expression.
    pub fn job(&mut self, subject: &Subject, given: &Options) -> Result<(Job, Settings)> {
        let (jobs, settings) = self.jobs(subject, given)?;
        Ok((only_job(jobs, &settings)?, settings))
    }

    /// The same for a command that may move the job to another machine, where any option may matter.
    pub fn job_for_any_machine(&mut self, subject: &Subject, given: &Options) -> Result<(Job, Settings)> {
        let (jobs, settings) = self.read(subject, given, Settings::for_any_term)?;
        let mut job = only_job(jobs, &settings)?;
        // An answer may well go round a loop twice.
        job.semantics.stops_at_repeat = false;
        Ok((job, settings))
    }

    /// The same for a command that is about RPAL's own syntax.
    pub fn rpal_job(&mut self, subject: &Subject, given: &Options) -> Result<(Job, Settings)> {
        let (jobs, settings) =
            self.read(subject, given, |settings| Settings { may_read_lambda: false, ..settings })?;
        settings.note_idle_options(given);
        Ok((only_job(jobs, &settings)?, settings))
    }

    /// A run for each term. Only a text in λ-notation can have several, or none.
    pub fn jobs(&mut self, subject: &Subject, given: &Options) -> Result<(Vec<Job>, Settings)> {
        let (jobs, settings) = self.read(subject, given, |settings| settings)?;
        settings.note_idle_options(given);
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
            Last { source, language, before: None }
        });
        let last = named.or_else(|| self.last.clone()).ok_or_else(|| {
            Diagnostic::usage("there is no expression to work on")
                .hint("give one after the command in the REPL; in the shell, give a FILE or `-e EXPR`")
        })?;
        self.files.protect(Path::new(&last.source.name));
        let mut settings = adjust(self.settings(given, Some(last.language))?);
        let last = Last { source: language::with_plain_letters(last.source, &settings)?, ..last };
        let mut workspace =
            with_defined(last.before.clone().unwrap_or_else(|| self.workspace.clone()), &settings)?;
        let text = reading::read(&last.source, &settings, &workspace, reading::as_program)
            .map_err(|error| advice::with_hint(error, &last.source, &settings, self))?;
        let jobs = match text {
            Some(text) => reading::jobs(text, &settings, &mut workspace),
            None => vec![settings.job(last.source.clone(), workspace)],
        };
        let language = jobs.first().map_or(settings.kind.language, Job::language);
        settings.kind = jobs.first().map_or(settings.kind, |job| job.kind);
        self.last = Some(Last { language, ..last });
        Ok((jobs, settings))
    }

    /// A run that does nothing, for a command that needs only the machine and the definitions.
    pub fn idle_job(&self, given: &Options) -> Result<(Job, Settings)> {
        let settings = self.settings(given, None)?;
        settings.note_idle_options(given);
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
