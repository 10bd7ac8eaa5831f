//! Definitions, settings and commands: all that the REPL and the command line share.

mod advice;
pub mod command;
mod commands;
pub mod console;
mod destination;
mod evaluate;
mod files;
pub mod help;
pub mod input;
pub mod language;
pub mod line;
pub mod options;
mod script;
mod settings;

use std::rc::Rc;

use crate::machine::{Job, Language, Workspace};
use crate::source::{Diagnostic, Result, Source};
use command::Subject;
pub use commands::example_names;
use console::Console;
pub use evaluate::Showing;
use options::Options;
pub use script::Script;
pub use settings::Settings;

pub struct Session {
    pub console: Rc<Console>,
    /// What `:set` and the command line have chosen.
    options: Options,
    workspace: Workspace,
    last: Option<Last>,
    open_loads: usize,
    /// Commands come as `:` lines, and not from the shell.
    is_repl: bool,
    has_quit: bool,
}

/// The expression that a command uses when it is given none.
#[derive(Clone)]
struct Last {
    source: Rc<Source>,
    language: Language,
    /// The definitions as the expression found them, until more are made: it may have changed `it`.
    before: Option<Workspace>,
}

impl Session {
    pub fn new(console: Console) -> Self {
        let (options, workspace) = (Options::default(), Workspace::default());
        Self {
            console: Rc::new(console),
            options,
            workspace,
            last: None,
            open_loads: 0,
            is_repl: false,
            has_quit: false,
        }
    }

    /// Keeps the command line's options for every line that follows.
    pub fn adopt(&mut self, options: &Options) -> Result<()> {
        let settings = self.settings(options, None)?;
        self.workspace = self.with_defined(self.workspace.clone(), &settings)?;
        self.options = Options { define: Vec::new(), ..settings.options };
        Ok(())
    }

    pub fn settings(&self, given: &Options, language: Option<Language>) -> Result<Settings> {
        Settings::resolve(&self.options, given, language, &self.console)
    }

    pub fn language(&self) -> Language {
        self.options.language().unwrap_or_default()
    }

    pub fn defined_names(&self) -> Vec<String> {
        self.language().defined_names(&self.workspace)
    }

    pub fn report(&self, error: &Diagnostic, given: &Options) {
        let rpal =
            self.last.iter().filter(|last| last.language == Language::Rpal && error.is_in(&last.source));
        let error = rpal.fold(error.clone(), |error, last| advice::in_case_it_is_scheme(error, &last.source));
        self.console.report(&error, &self.options.overlaid(given));
    }

    /// Makes a job's text the last expression, together with the definitions that it starts from.
    fn remember(&mut self, job: &Job) {
        self.last = Some(Last {
            source: job.source.clone(),
            language: job.kind.language,
            before: Some(job.workspace.clone()),
        });
    }

    /// The run that a command is about. Its text becomes the last expression.
    pub fn job(&mut self, subject: &Subject, given: &Options) -> Result<(Job, Settings)> {
        let named = subject.read()?.map(|source| {
            let language = language::implied_by(&source).or(given.language()).unwrap_or(self.language());
            Last { source, language, before: None }
        });
        let last = named.or_else(|| self.last.clone()).ok_or_else(|| {
            Diagnostic::usage("there is no expression to work on")
                .hint("give one after the command in the REPL; in the shell, give a FILE or `-e EXPR`")
        })?;
        let settings = self.settings(given, Some(last.language))?;
        let workspace = last.before.clone().unwrap_or_else(|| self.workspace.clone());
        let job = settings.job(last.source.clone(), self.with_defined(workspace, &settings)?);
        self.last = Some(Last { language: settings.kind.language, ..last });
        Ok((job, settings))
    }
}
