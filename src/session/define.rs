//! Adds definitions to a workspace.

use std::rc::Rc;

use super::language::with_plain_letters;
use super::reading;
use super::settings::Settings;
use crate::language::lambda::notation::Item;
use crate::language::rpal::definitions::{Definition, Definitions};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::standardize;
use crate::language::rpal::syntax::{self, ast::Def};
use crate::language::scheme::Globals;
use crate::machine::{EndState, Language, Workspace, link};
use crate::source::{Result, Source};
use crate::trace::{DEFAULT_MAX_TRACE_STEPS, Host, Printing};

/// The workspace with each `-d` added.
pub fn with_defined(mut workspace: Workspace, settings: &Settings) -> Result<Workspace> {
    for text in &settings.options.define {
        if settings.kind.language == Language::L3 {
            workspace.l3 = define_global(text, &workspace, settings)?;
            continue;
        }
        let source = with_plain_letters(Source::new("<define>", text)?, settings)?;
        let as_rpal =
            |source: &Rc<Source>| syntax::parse_define_option(source).map(syntax::TopLevel::Definition);
        if let Some(text) = reading::read(&source, settings, &workspace, as_rpal)?
            .filter(|text| text.items.iter().all(|item| matches!(item, Item::Definition { .. })))
        {
            reading::jobs(text, settings, &mut workspace);
            continue;
        }
        define_now(
            &mut workspace.rpal,
            &syntax::parse_define_option(&source)?,
            settings,
            Printing::Silenced,
        )?;
    }
    Ok(workspace)
}

/// Adds a definition in Scheme. It may be written `(define a 6)`, or `a = 6` as in RPAL.
fn define_global(text: &str, workspace: &Workspace, settings: &Settings) -> Result<Globals> {
    let form = match text.split_once('=') {
        Some((name, value)) if !text.trim_start().starts_with('(') => {
            format!("(define {} {})", name.trim(), value.trim())
        }
        _ => text.to_owned(),
    };
    let mut host = silent_host(settings);
    let source = with_plain_letters(Source::new("<define>", &form)?, settings)?;
    let mut machine = settings.job(source, workspace.clone()).with_environments().start(&mut host)?;
    machine.run_unobserved(&mut host)?;
    Ok(if let EndState::Globals(globals) = machine.end_state() { *globals } else { workspace.l3.clone() })
}

/// Adds a definition, to be evaluated when it is first used.
pub fn define(definitions: &mut Definitions, def: &Def, settings: &Settings) -> Rc<Definition> {
    let (pattern, term) = standardize::definition(def);
    definitions.define(def.place.text().to_owned(), pattern, term, settings.semantics.dialect)
}

/// Adds a definition. A machine that computes values evaluates it at once, and the others use it as an
/// abbreviation.
pub fn define_now(
    definitions: &mut Definitions,
    def: &Def,
    settings: &Settings,
    printing: Printing,
) -> Result<Rc<Definition>> {
    let before = definitions.clone();
    let definition = define(definitions, def, settings);
    if !settings.defers_definitions {
        let mut host =
            if printing == Printing::Silenced { silent_host(settings) } else { settings.host(printing) };
        link::evaluate(&definition, &before, settings.semantics.style, &mut host)?;
    } else if let Pattern::Name(name) = &definition.pattern {
        reading::note_own_name(name, &definition.term, &before, settings);
    }
    Ok(definition)
}

/// A `-d` is not part of the run, so it has no step limit. In a browser it has one, since it may come from a
/// link.
fn silent_host(settings: &Settings) -> Host {
    let host = settings.host(Printing::Silenced);
    let limit = if cfg!(target_family = "wasm") { host.step_limit() } else { None };
    host.aside(limit.map(|steps| steps.max(DEFAULT_MAX_TRACE_STEPS)))
}
