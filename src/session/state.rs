//! What lasts from one command to the next: definitions, settings and the last expression.

use std::rc::Rc;

use super::console::Console;
use super::define::with_defined;
use super::files::Files;
use super::language;
use super::options::Options;
use super::settings::Settings;
use crate::machine::{Job, Language, Workspace};
use crate::source::{Result, Source};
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
    pub(super) last: Option<LastExpression>,
    pub(super) open_loads: usize,
    /// Whether commands come as `:` lines, and not from the shell.
    pub(super) is_repl: bool,
    pub(super) has_quit: bool,
}

/// The expression that a command uses when it is given none.
#[derive(Clone)]
pub(super) struct LastExpression {
    pub source: Rc<Source>,
    pub language: Language,
    /// The definitions from before the expression ran, since it may have changed `it`. A new definition
    /// clears this.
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
        settings.note_unused_options(options);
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

    /// The language of a typed line. Unlike `language`, it tells λ-notation from RPAL, and Scheme from L3.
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

    pub(super) fn redefine(&mut self, workspace: Workspace) {
        self.workspace = workspace;
        if let Some(last) = &mut self.last {
            last.before = None;
        }
    }

    /// Makes a job's text the last expression, together with the definitions that it starts from.
    pub(super) fn remember(&mut self, job: &Job) {
        self.last = Some(LastExpression {
            source: job.source.clone(),
            language: job.language(),
            before: Some(job.workspace.clone()),
        });
    }

    /// Like `language::implied_by`, but a text that opens with `(define` is Scheme if no language was chosen.
    pub fn language_implied_by(&self, source: &Rc<Source>, given: &Options) -> Option<Language> {
        let is_undecided = given.language().or(self.options.language()).is_none()
            && self.workspace.rpal.get("define").is_none();
        language::implied_by(source)
            .or_else(|| if is_undecided { language::of_opening(&source.text) } else { None })
    }
}
