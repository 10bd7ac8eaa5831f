//! The settings of one command, with every default filled in.

use std::path::Path;
use std::rc::Rc;

use super::choices::word;
use super::console::Console;
use super::files::Files;
use super::options::Options;

use crate::language::rpal::definitions::{Dialect, Notation, Scope};
use crate::language::rpal::flatten::Style;
use crate::language::rpal::runtime::Integers;
use crate::machine::{ENVIRONMENT_MODEL, Kind, Language, Semantics, Setting};
use crate::marking::Open;
use crate::render::{Format, Look, Medium, OutputKind};
use crate::source::{Diagnostic, Result, listed};
use crate::trace::{DEFAULT_MAX_MEMORY_MB, DEFAULT_MAX_TRACE_STEPS, Host, Limits, Printing};

#[derive(Clone)]
pub struct Settings {
    pub kind: &'static Kind,
    pub semantics: Semantics,
    pub look: Look,
    /// The lasting options and this command's own, together.
    pub options: Options,
    /// The machine or the command takes the λ-notation of textbooks, unless RPAL is asked for.
    pub may_read_lambda: bool,
    /// A definition is evaluated when it is first used, and not at once.
    pub defers_definitions: bool,
    pub(super) given_language: Option<Language>,
    /// The language that the text's name or its opening tells.
    pub(super) implied_language: Option<Language>,
    pub(super) given_format: Option<Format>,
    pub console: Rc<Console>,
    pub files: Rc<Files>,
}

impl Settings {
    /// A `lasting` option that does not suit the machine is ignored, but a `given` one is an error.
    pub fn resolve(
        lasting: &Options,
        given: &Options,
        implied: Option<Language>,
        console: &Rc<Console>,
        files: &Rc<Files>,
    ) -> Result<Self> {
        let options = lasting.overlaid(given);
        let named = given.lang.or(implied).or(options.language()).unwrap_or_default();
        let language = named.family();
        let is_lambda = implied == Some(Language::Lambda)
            || language == Language::Rpal && options.notation == Some(Language::Lambda);
        let is_dynamic_scheme = language == Language::L3
            && options.scope == Some(Scope::Dynamic)
            && (given.scope.is_some()
                || named == Language::Scheme
                || options.notation == Some(Language::Scheme));
        let kind = options
            .machine
            .filter(|kind| kind.language == language)
            .or(is_dynamic_scheme.then_some(ENVIRONMENT_MODEL))
            .unwrap_or(Kind::default_for(if is_lambda { Language::Lambda } else { language }));
        check_suits(given, kind)?;
        let semantics = Semantics {
            style: Style {
                rules: options.rules.unwrap_or_default(),
                numbering: options.numbering.unwrap_or_default(),
            },
            dialect: Dialect {
                notation: Notation::Rpal,
                scope: options.scope.unwrap_or_default(),
                integers: if options.compat == Some(true) { Integers::Course } else { Integers::Unbounded },
            },
            strategy: options.strategy,
            eta: options.eta == Some(true),
            numerals: options.numerals.unwrap_or_default(),
            stops_at_repeat: options.max_steps.is_none(),
            with_defines: options.with_defines == Some(true),
            ..Semantics::default()
        }
        .suited_to(kind);
        let look = console.look(&options);
        Ok(Self {
            may_read_lambda: is_lambda || kind.reads_lambda(),
            defers_definitions: !kind.computes_values,
            kind,
            semantics,
            look,
            options,
            given_language: given.lang,
            implied_language: implied,
            given_format: given.format,
            console: console.clone(),
            files: files.clone(),
        })
    }

    /// A host for a run, which has no step limit unless one is given.
    pub fn host(&self, printing: Printing) -> Host {
        self.host_with(0, printing)
    }

    /// The settings that a student's answer may choose for itself. `given` are the options of this one
    /// command.
    pub fn left_open(&self, given: &Options) -> Open {
        let Options { rules, numbering, strategy, .. } = &self.options;
        Open {
            machine: given.machine.is_none(),
            rules: rules.is_none(),
            numbering: numbering.is_none(),
            strategy: strategy.is_none(),
        }
    }

    /// A host for a run that makes a table.
    pub fn table_host(&self, printing: Printing) -> Host {
        self.host_with(DEFAULT_MAX_TRACE_STEPS, printing)
    }

    fn host_with(&self, default_steps: u64, printing: Printing) -> Host {
        let limit =
            |given: Option<u64>, default: u64| Some(given.unwrap_or(default)).filter(|&most| most != 0);
        let steps = limit(self.options.max_steps, default_steps);
        let megabytes = limit(self.options.max_memory, DEFAULT_MAX_MEMORY_MB);
        Host::new(
            Limits { steps, megabytes },
            printing,
            self.console.clone(),
            self.files.surroundings.clone(),
        )
    }

    /// The settings for a command that takes a λ-term on any machine. Definitions are not evaluated until
    /// they are used.
    pub fn for_any_term(self) -> Self {
        Self { may_read_lambda: self.kind.language == Language::Rpal, defers_definitions: true, ..self }
    }

    /// Says which of the `given` options do nothing on this machine.
    pub fn note_unused_options(&self, given: &Options) {
        for (setting, option) in
            given.machine_specific().filter(|(setting, _)| !self.kind.settings.contains(setting))
        {
            let (machine, others) = (self.kind.name, machines_with(setting));
            self.console
                .note(&format!("`{option}` does nothing on the {machine} machine; it is for {others}"));
        }
    }

    pub fn refuse_l3(&self, command: &str) -> Result<()> {
        if self.kind.language == Language::L3 {
            return Err(Diagnostic::usage(format!(
                "`{command}` is for RPAL and λ-terms, not for L3 or Scheme"
            )));
        }
        Ok(())
    }

    pub fn wants_stats(&self) -> bool {
        self.options.stats == Some(true)
    }

    /// The format to write in, out of those that the command has.
    pub fn format(&self, kind: OutputKind) -> Result<Format> {
        let names: Vec<String> = kind.formats().map(|format| word(&format)).collect();
        let names = listed(&names, "or");
        let refused =
            |message: String| Diagnostic::usage(message).hint(format!("`--format` here takes {names}"));
        let of_file = match (&self.options.output, self.given_format) {
            (Some(path), None) if path.extension().is_some() => {
                let is_pdf =
                    path.extension().is_some_and(|extension| extension == "pdf") && kind.has(Format::Latex);
                let unknown = || {
                    refused(format!("the name {} does not show which format to write", path.display()))
                        .hint_if(is_pdf.then_some(
                            "for a PDF, write a .tex file and run pdflatex; a trace needs `--standalone`",
                        ))
                };
                Some(Format::of_path(path).ok_or_else(unknown)?)
            }
            _ => None,
        };
        let of_layout = self.options.layout.map(|_| Format::Latex);
        let asked = self.given_format.or(of_file).or(of_layout);
        if of_layout.is_some() && asked != of_layout {
            self.console.note("`--layout` and `--reveal` change only what is written as LaTeX");
        }
        let format = match asked {
            Some(format) if kind.has(format) => format,
            Some(format) => return Err(refused(format!("this command does not write {}", word(&format)))),
            None => self.options.format.filter(|&format| kind.has(format)).unwrap_or_default(),
        };
        if format == Format::Xlsx && self.output_file().is_none() && self.console.is_on_terminal() {
            return Err(Diagnostic::usage("a workbook cannot be shown on a terminal")
                .hint("write it to a file, with `-o table.xlsx`"));
        }
        Ok(format)
    }

    /// The file that `-o` names. `None` means standard output.
    pub fn output_file(&self) -> Option<&Path> {
        self.options.output.as_deref().filter(|path| *path != Path::new("-"))
    }
}

/// The machines on which a setting makes a difference.
fn machines_with(setting: Setting) -> String {
    let kinds = Kind::all().filter(|kind| kind.settings.contains(&setting));
    listed(&kinds.map(|kind| kind.name).collect::<Vec<_>>(), "and")
}

fn check_suits(given: &Options, kind: &'static Kind) -> Result<()> {
    let name = kind.name;
    if given.reveal && given.layout.is_some_and(|layout| layout != Medium::Slides) {
        return Err(Diagnostic::usage("`--reveal` is for `--layout slides`"));
    }
    if let Some(asked) = given.machine.filter(|asked| asked.name != name) {
        let language = if kind.language == Language::L3 { "L3 or Scheme" } else { "RPAL" };
        return Err(Diagnostic::usage(format!("the {} machine does not read {language}", asked.name))
            .hint(format!("use `-m {name}`, or name another language with `--lang`")));
    }
    if given.scope == Some(Scope::Dynamic) && !kind.settings.contains(&Setting::Scope) {
        return Err(Diagnostic::usage(format!(
            "the {name} machine has no dynamic scope; only {} have",
            machines_with(Setting::Scope)
        )));
    }
    match given.strategy.filter(|strategy| !kind.strategies.contains(strategy)) {
        None => Ok(()),
        Some(strategy) => {
            let has: Vec<&str> = kind.strategies.iter().map(|strategy| strategy.name()).collect();
            let hint = if has.is_empty() {
                "`-m beta` and L3 have strategies".into()
            } else {
                format!("it has {}", listed(&has, "and"))
            };
            Err(Diagnostic::usage(format!("the {name} machine has no strategy `{}`", strategy.name()))
                .hint(hint))
        }
    }
}
