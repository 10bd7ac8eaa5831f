//! Plain evaluation: an expression's value, a program's output, a definition.

use std::rc::Rc;

use super::input::Lines;
use super::options::Options;
use super::script::Entry;
use super::{Last, Session, Settings, advice, language};
use crate::l3::Globals;
use crate::machine::cse::inherited::describe_definition;
use crate::machine::{Job, Language, Legacy, Machine, Tracer, Workspace, cse};
use crate::rpal::definitions::{Definition, Definitions, IT};
use crate::rpal::pattern::Pattern;
use crate::rpal::runtime::Value;
use crate::rpal::standardize;
use crate::rpal::syntax::{self, ast::Def};
use crate::source::{Result, Source};
use crate::trace::Printing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    /// What it prints, and then its value.
    Value,
    /// As the course's interpreter does: what it prints, and one newline.
    Program,
}

impl Session {
    pub(super) fn prompt(&self) -> String {
        let kind = self.settings(&Options::default(), None).map_or(&cse::KIND, |settings| settings.kind);
        format!("{}> ", kind.name)
    }

    pub fn run(&self, job: &Job, settings: &Settings, showing: Showing) -> Result<Box<dyn Machine>> {
        let mut tracer = Tracer::start(job, settings.host(Printing::Live))?;
        let outcome = match settings.wants_stats() {
            true => tracer.count_rules().finish(),
            false => tracer.machine.run_unobserved(&mut tracer.host),
        };
        let outcome = outcome.and_then(|()| match showing {
            Showing::Program if job.kind.computes_values => {
                self.console.say("\n")?;
                let is_silent = !tracer.host.has_printed();
                self.console
                    .advise(|| is_silent.then(|| "a program shows only what it gives to `Print`".into()));
                Ok(())
            }
            _ => self.show_value(&mut tracer, settings),
        });
        self.console.end_line()?;
        self.report_stats(&tracer, settings);
        self.console.advise(|| advice::about_free_names(job));
        outcome.map(|()| tracer.machine)
    }

    fn show_value(&self, tracer: &mut Tracer, settings: &Settings) -> Result<()> {
        self.console.end_line()?;
        if tracer.host.has_printed() && matches!(tracer.machine.legacy(), Legacy::Value(Value::Dummy)) {
            return Ok(());
        }
        let result = tracer.machine.result(&mut tracer.host)?;
        result.map_or(Ok(()), |result| self.console.say(&(settings.look.line(&result) + "\n")))
    }

    pub(super) fn report_stats(&self, tracer: &Tracer, settings: &Settings) {
        if settings.wants_stats() {
            let lines: String =
                tracer.stats().iter().map(|(name, count)| format!("{name}: {count}\n")).collect();
            self.console.remark(&settings.look.say(&lines));
        }
    }

    /// A line of the REPL that is not a command. If it fails, the definitions stay as they were.
    pub(super) fn enter(&mut self, entry: &Entry, lines: &Lines) -> Result<()> {
        let source = Source::from_line(&lines.name, &entry.text, entry.first_line)?;
        let settings = self.settings(&Options::default(), language::implied_by(&source))?;
        if settings.kind.language == Language::L3 {
            return self.evaluate(source, &settings);
        }
        let parsed =
            syntax::parse_entry(&source).map_err(|error| advice::in_case_it_is_scheme(error, &source))?;
        let syntax::Entry::Definition(def) = parsed else {
            return self.evaluate(source, &settings);
        };
        let mut definitions = self.workspace.rpal.clone();
        let definition = define_now(&mut definitions, &def, &settings, Printing::Live)?;
        self.console.end_line()?;
        if lines.feed.is_interactive() {
            self.confirm(&definition, &definitions, &settings)?;
        }
        self.redefine(Workspace { rpal: definitions, ..self.workspace.clone() });
        Ok(())
    }

    pub(super) fn redefine(&mut self, workspace: Workspace) {
        self.workspace = workspace;
        self.last.iter_mut().for_each(|last| last.before = None);
    }

    /// Shows an expression's value, which becomes `it`.
    pub(super) fn evaluate(&mut self, source: Rc<Source>, settings: &Settings) -> Result<()> {
        let (job, earlier) = (settings.job(source, self.workspace.clone()), self.last.take());
        self.remember(&job);
        let value = match self.run(&job, settings, Showing::Value)?.legacy() {
            Legacy::Value(value) => Some(value),
            Legacy::Term => None,
            Legacy::Globals { mut globals, last } => {
                let is_definition = job.source.text.trim_start().starts_with("(define") && last.is_none();
                last.into_iter().for_each(|(place, value)| globals.define_it(value, place.text()));
                self.workspace.l3 = globals;
                if is_definition {
                    self.last = earlier.map(|last| Last { before: None, ..last });
                }
                return Ok(());
            }
        };
        let (term, semantics) = (job.term()?, job.semantics);
        let text = format!("{IT} = {}", term.place.text());
        let it = self.workspace.rpal.define(text, Pattern::Name(IT.into()), term, semantics.dialect);
        value.into_iter().for_each(|value| it.remember(semantics.style, [value].into()));
        Ok(())
    }

    fn confirm(&self, definition: &Definition, definitions: &Definitions, settings: &Settings) -> Result<()> {
        let values = definition.first_values();
        for binding in definition.pattern.names().iter().filter_map(|name| definitions.get(name)) {
            let line = match values.as_ref().is_some_and(|values| !values[binding.slot].is_function()) {
                true => settings.look.line(&describe_definition(binding, &definitions.code.borrow())),
                false => format!("{} is defined", binding.name),
            };
            self.console.say(&(line + "\n"))?;
        }
        Ok(())
    }

    /// The workspace with each `-d` added.
    pub(super) fn with_defined(&self, mut workspace: Workspace, settings: &Settings) -> Result<Workspace> {
        for text in &settings.options.define {
            if settings.kind.language == Language::L3 {
                workspace.l3 = define_global(text, &workspace, settings)?;
                continue;
            }
            let source = Source::new("<define>", text)?;
            define_now(
                &mut workspace.rpal,
                &syntax::parse_define_option(&source)?,
                settings,
                Printing::Silenced,
            )?;
        }
        Ok(workspace)
    }
}

/// `(define a 6)`, or `a = 6` as for RPAL.
fn define_global(text: &str, workspace: &Workspace, settings: &Settings) -> Result<Globals> {
    let short = text.split_once('=').filter(|_| !text.trim_start().starts_with('('));
    let form =
        short.map_or(text.to_owned(), |(name, value)| format!("(define {} {})", name.trim(), value.trim()));
    let mut host = settings.host(Printing::Silenced).aside(None);
    let mut machine = settings.job(Source::new("<define>", &form)?, workspace.clone()).start(&mut host)?;
    machine.run_unobserved(&mut host)?;
    Ok(if let Legacy::Globals { globals, .. } = machine.legacy() { globals } else { workspace.l3.clone() })
}

/// Adds a definition, to be evaluated when it is first used.
pub(super) fn define(definitions: &mut Definitions, def: &Def, settings: &Settings) -> Rc<Definition> {
    let (pattern, term) = standardize::definition(def);
    definitions.define(def.place.text().to_owned(), pattern, term, settings.semantics.dialect)
}

/// The same, but a machine that computes values evaluates it at once. To the others it is an abbreviation.
fn define_now(
    definitions: &mut Definitions,
    def: &Def,
    settings: &Settings,
    printing: Printing,
) -> Result<Rc<Definition>> {
    let before = definitions.clone();
    let definition = define(definitions, def, settings);
    if settings.kind.computes_values {
        let mut host = settings.host(printing);
        if printing == Printing::Silenced {
            host = host.aside(None);
        }
        cse::link::evaluate(&definition, &before, settings.semantics.style, &mut host)?;
    }
    Ok(definition)
}
