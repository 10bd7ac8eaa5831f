//! Plain evaluation: an expression's value, a program's output, a definition.

use std::rc::Rc;

use super::define::define_now;
use super::input::{Entry, Lines};
use super::options::Options;
use super::state::LastExpression;
use super::{Session, Settings, hints, language, read_back, reading};
use crate::language::lambda::notation::{Item, Text};
use crate::language::rpal::definitions::{Definition, Definitions, IT};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::runtime::Value;
use crate::language::rpal::syntax;
use crate::language::scheme::Program;
use crate::machine::rpal::describe_definition;
use crate::machine::{EndState, Job, Language, Machine, Tracer, Workspace};
use crate::source::{Result, Source};
use crate::trace::Printing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    /// What it prints, and then its value.
    Value,
    /// As the course's interpreter does: what it prints, and one newline.
    Program,
}

pub fn run(job: &Job, settings: &Settings, showing: Showing) -> Result<Box<dyn Machine>> {
    let job = &job.with_environments();
    let mut tracer = Tracer::start(job, settings.host(Printing::Live))?;
    let outcome = if settings.wants_stats() {
        tracer.count_rules().finish()
    } else {
        tracer.machine.run_unobserved(&mut tracer.host).map_err(|stop| tracer.machine.explain_limit(stop))
    };
    let outcome = outcome.and_then(|()| match showing {
        Showing::Program if job.kind.computes_values => {
            settings.console.say("\n")?;
            let is_silent = !tracer.host.has_printed();
            settings.console.advise(|| {
                is_silent.then(|| "the program printed nothing; use `Print` to show a value".into())
            });
            Ok(())
        }
        _ => show_value(&mut tracer, job, settings),
    });
    settings.console.end_line()?;
    report_stats(&tracer, settings);
    settings.console.advise(|| hints::about_lone_name(job));
    outcome.map(|()| tracer.machine)
}

fn show_value(tracer: &mut Tracer, job: &Job, settings: &Settings) -> Result<()> {
    settings.console.end_line()?;
    if tracer.host.has_printed() && matches!(tracer.machine.end_state(), EndState::Value(Value::Dummy)) {
        return Ok(());
    }
    let result = tracer.machine.result(&mut tracer.host)?;
    let result = result.map(|result| read_back::with_meanings(result, &*tracer.machine, job, settings));
    result.map_or(Ok(()), |result| settings.console.say(&(settings.look.line(&result) + "\n")))
}

pub fn report_stats(tracer: &Tracer, settings: &Settings) {
    if settings.wants_stats() {
        let lines: String = tracer.stats().iter().map(|(name, count)| format!("{name}: {count}\n")).collect();
        settings.console.remark(&settings.look.say(&lines));
    }
}

/// Runs an entry of the REPL that is not a command. If it fails, the definitions stay as they were.
pub fn enter(session: &mut Session, entry: &Entry, lines: &Lines) -> Result<()> {
    let source = Source::from_line(&lines.name, &entry.text, entry.first_line)?;
    let settings =
        session.settings(&Options::default(), session.language_implied_by(&source, &Options::default()))?;
    let source = language::with_plain_letters(source, &settings)?;
    if settings.kind.language == Language::L3 {
        let job = settings.job(source, session.workspace.clone());
        switch_to_scheme(session, &job);
        return evaluate_job(session, job, &settings);
    }
    // An entry may be only a comment of several lines.
    if session.typed_language() == Language::Lambda && Language::Lambda.line_shape(&source.text).is_none() {
        return Ok(());
    }
    let with_hint = |error| hints::with_hint(error, &source, &settings, session);
    let text = reading::read(&source, &settings, &session.workspace, syntax::parse_top_level);
    if let Some(text) = text.map_err(with_hint)? {
        if lines.feed.is_interactive() {
            confirm_names(&text, &settings)?;
        }
        return enter_lambda(session, text, &settings);
    }
    let parsed = syntax::parse_top_level(&source).map_err(with_hint)?;
    let syntax::TopLevel::Definition(def) = parsed else {
        return evaluate(session, source, &settings);
    };
    let mut definitions = session.workspace.rpal.clone();
    let definition = define_now(&mut definitions, &def, &settings, Printing::Live).map_err(with_hint)?;
    session.console.end_line()?;
    if lines.feed.is_interactive() {
        confirm(&definition, &definitions, &settings)?;
    }
    session.redefine(Workspace { rpal: definitions, ..session.workspace.clone() });
    Ok(())
}

/// Keeps the definitions of a text in λ-notation, and shows the value of each of its terms.
pub fn enter_lambda(session: &mut Session, text: Text, settings: &Settings) -> Result<()> {
    let mut workspace = session.workspace.clone();
    let jobs = reading::jobs(text, settings, &mut workspace);
    session.redefine(workspace);
    jobs.into_iter().try_for_each(|job| evaluate_job(session, job, settings))
}

/// Shows an expression's value, which becomes `it`.
pub fn evaluate(session: &mut Session, source: Rc<Source>, settings: &Settings) -> Result<()> {
    evaluate_job(session, settings.job(source, session.workspace.clone()), settings)
}

fn evaluate_job(session: &mut Session, job: Job, settings: &Settings) -> Result<()> {
    let earlier = session.last.take();
    session.remember(&job);
    let value = match run(&job, settings, Showing::Value)?.end_state() {
        EndState::Value(value) => Some(value),
        EndState::Term | EndState::Reduced(_) => None,
        EndState::Globals(globals) => {
            session.workspace.l3 = *globals;
            // In Scheme a definition may make frames, so it is a run to look at like any other.
            if !job.semantics.level.is_scheme() && only_defines(&job) {
                session.last = earlier.map(|last| LastExpression { before: None, ..last });
            }
            return Ok(());
        }
    };
    let (term, semantics) = (job.term()?, job.semantics);
    let text = format!("{IT} = {}", term.place.text());
    let it = session.workspace.rpal.define(text, Pattern::Name(IT.into()), term, semantics.dialect);
    if let Some(value) = value {
        it.remember(semantics.style, [value].into());
    }
    Ok(())
}

fn only_defines(job: &Job) -> bool {
    let ends_with_definition =
        |program: Program| program.statements.last().is_some_and(|last| last.definition().is_some());
    job.source.text.trim_start().starts_with("(define")
        && job.scheme_program().is_ok_and(|(program, _)| ends_with_definition(program))
}

/// Once a line has turned out to be Scheme, the lines after it are too.
fn switch_to_scheme(session: &mut Session, job: &Job) {
    let is_unnamed = session.options.notation.is_none()
        && session.options.language().is_none_or(|chosen| chosen == Language::L3);
    if job.language() == Language::Scheme && is_unnamed {
        if session.options.machine.is_none_or(|kind| !kind.is_environment_model()) {
            session
                .console
                .note("this is Scheme, so the language is now Scheme; `:set lang rpal` goes back to RPAL");
        }
        (session.options.lang, session.options.notation) = (Some(Language::L3), Some(Language::Scheme));
    }
}

fn confirm_names(text: &Text, settings: &Settings) -> Result<()> {
    for item in &text.items {
        if let Item::Definition { name, .. } = item {
            settings.console.say(&format!("{name} is defined\n"))?;
        }
    }
    Ok(())
}

fn confirm(definition: &Definition, definitions: &Definitions, settings: &Settings) -> Result<()> {
    let values = definition.first_values();
    for binding in definition.pattern.names().iter().filter_map(|name| definitions.get(name)) {
        let line = if values.as_ref().is_some_and(|values| !values[binding.slot].is_function()) {
            settings.look.line(&describe_definition(binding, &definitions.code.borrow()))
        } else {
            format!("{} is defined", binding.name)
        };
        settings.console.say(&(line + "\n"))?;
    }
    Ok(())
}
