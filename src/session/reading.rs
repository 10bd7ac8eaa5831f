//! Reads a text as RPAL or as the λ-notation of textbooks, with a note if it could be either.

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

use super::language;
use super::notation_choice::{NotationChoice, choose, is_lambda_error_likelier};
use super::settings::Settings;
use crate::language::lambda::notation::{self, Item, Naming, Text};
use crate::language::rpal::definitions::{Definitions, Dialect};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax::{self, TopLevel};
use crate::language::rpal::term::Term;
use crate::language::rpal::{Name, standardize};
use crate::machine::{Job, Language, Workspace};
use crate::source::{Result, Source, Status};

/// Parses a text as RPAL.
pub type RpalParser = fn(&Rc<Source>) -> Result<TopLevel>;

pub fn as_program(source: &Rc<Source>) -> Result<TopLevel> {
    syntax::parse_program(source).map(TopLevel::Expression)
}

/// The text as λ-notation, or `None` if it is to be read as RPAL.
pub fn read(
    source: &Rc<Source>,
    settings: &Settings,
    workspace: &Workspace,
    as_rpal: RpalParser,
) -> Result<Option<Text>> {
    let named =
        settings.given_language.or(language::of_path(Path::new(&source.name))).or(settings.options.notation);
    if !settings.may_read_lambda || named == Some(Language::Rpal) {
        return Ok(None);
    }
    let text = notation::read(source, settings.options.names, &|name| workspace.rpal.get(name).is_some());
    let rpal = (named != Some(Language::Lambda)).then(|| as_rpal(source));
    let (text, rpal) = match (text, rpal) {
        (Err(stop), _) | (_, Some(Err(stop))) if stop.status() == Status::Interrupted => return Err(stop),
        (Ok(text), Some(Ok(rpal))) => (text, Some(rpal)),
        // RPAL with a syntax error must not be read as a λ-term with the free variable `where`.
        (Ok(text), Some(Err(_)))
            if text.evidence.has_rpal_word && notation::looks_like_lambda(&source.text) == Some(false) =>
        {
            return Ok(None);
        }
        (Ok(text), _) => (text, None),
        (Err(error), None) => return Err(error),
        (Err(error), Some(Err(of_rpal))) if is_lambda_error_likelier(&error, &of_rpal, source) => {
            return Err(error);
        }
        (Err(_), Some(Ok(TopLevel::Expression(expr))))
            if standardize::expression(&expr).free_names().contains(&"lambda".into()) =>
        {
            settings
                .console
                .note("this is not a λ-term, so it is read as RPAL, where `lambda` is a free variable");
            return Ok(None);
        }
        (Err(_), Some(_)) => return Ok(None),
    };
    let note = |note: &str| settings.console.note(note);
    let choice = rpal.map_or(NotationChoice::Lambda, |rpal| choose(&rpal, &text));
    match choice {
        NotationChoice::Rpal => return Ok(None),
        NotationChoice::RpalWithNote => {
            note("this is read as RPAL; `--lang lambda` reads it as λ-notation, which differs");
            return Ok(None);
        }
        NotationChoice::LambdaWithNote(what)
            if settings.options.names != Some(Naming::Letters) || text.items.len() > 1 =>
        {
            note(&format!("this is read as {what}; `--lang rpal` reads it as RPAL, which differs"));
        }
        NotationChoice::Either | NotationChoice::Lambda | NotationChoice::LambdaWithNote(_) => {}
    }
    text.ambiguities.iter().for_each(|ambiguity| note(&ambiguity.to_string()));
    text.evidence.notes.iter().for_each(|remark| note(remark));
    Ok((choice != NotationChoice::Either).then_some(text))
}

/// A job for each term of a text, with the definitions before it. `workspace` gets them all.
pub fn jobs(text: Text, settings: &Settings, workspace: &mut Workspace) -> Vec<Job> {
    let dialect = |naming: Naming| Dialect { notation: naming.notation(), ..settings.semantics.dialect };
    let (mut jobs, mut free_so_far) = (Vec::new(), HashSet::new());
    for item in text.items {
        let (term, naming) = match item {
            Item::Definition { name, term, place, naming } => {
                if free_so_far.remove(&name) {
                    let note = format!("`{name}` is used before it is defined, and is a free variable there");
                    settings.console.note(&note);
                }
                note_own_name(&name, &term, &workspace.rpal, settings);
                let is_free = |free: &Name| *free != name && workspace.rpal.get(free).is_none();
                free_so_far.extend(term.free_names().into_iter().filter(is_free));
                workspace.rpal.define(place.text().to_owned(), Pattern::Name(name), term, dialect(naming));
                continue;
            }
            Item::Term(term, naming) => (term, naming),
            Item::Block(block) => (block.first, Naming::Words),
        };
        free_so_far.extend(term.free_names().into_iter().filter(|free| workspace.rpal.get(free).is_none()));
        let job = jobs.push_mut(settings.job(term.place.source.clone(), workspace.clone()));
        (job.read, job.semantics.dialect) = (Some(Rc::new(term)), dialect(naming));
    }
    jobs
}

pub fn note_own_name(name: &Name, term: &Term, before: &Definitions, settings: &Settings) {
    if before.get(name).is_none() && term.free_names().contains(name) {
        settings.console.note(&notation::self_reference_note(name));
    }
}
