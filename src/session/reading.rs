//! Works out whether a text is RPAL or the λ-notation of textbooks, and says so where it could be both.

use std::path::Path;
use std::rc::Rc;

use super::settings::Settings;
use crate::language::lambda::notation::{self, Item, Naming, Text};
use crate::language::rpal::definitions::{Dialect, Notation};
use crate::language::rpal::pattern::Pattern;
use crate::language::rpal::syntax::{self, TopLevel};
use crate::language::rpal::term::Term;
use crate::language::rpal::{Name, standardize};
use crate::machine::{Job, Language, Workspace};
use crate::source::{Diagnostic, Place, Result, Source, Status};

/// What RPAL would take the text for.
pub type RpalReader = fn(&Rc<Source>) -> Result<TopLevel>;

pub fn as_program(source: &Rc<Source>) -> Result<TopLevel> {
    syntax::parse_program(source).map(TopLevel::Expression)
}

/// The text as λ-notation, or `None` if it is to be read as RPAL.
pub fn read(
    source: &Rc<Source>,
    settings: &Settings,
    workspace: &Workspace,
    as_rpal: RpalReader,
) -> Result<Option<Text>> {
    let (options, note) = (&settings.options, |note: String| settings.console.note(&note));
    let is_rpal_file = Path::new(&source.name).extension().is_some_and(|extension| extension == "rpal");
    if !settings.may_read_lambda || is_rpal_file && options.notation != Some(Language::Lambda) {
        return Ok(None);
    }
    let text = notation::read(source, options.names, &|name| workspace.rpal.get(name).is_some());
    let rpal = (options.notation != Some(Language::Lambda)).then(|| as_rpal(source));
    let (text, rpal) = match (text, rpal) {
        (Err(stop), _) | (_, Some(Err(stop))) if stop.status() == Status::Interrupted => return Err(stop),
        (Ok(text), Some(Ok(_))) if text.signs.has_rpal_word => return Ok(None),
        (Ok(text), rpal) => (text, rpal.and_then(Result::ok)),
        (Err(error), None) => return Err(error),
        (Err(error), Some(Err(of_rpal))) if gets_further(&error, &of_rpal) => return Err(error),
        (Err(_), Some(_)) => return Ok(None),
    };
    let is_same = rpal.as_ref().map(|rpal| is_same(rpal, &text.items));
    match (&text.doubt, text.naming) {
        (Some((word, apart)), Naming::Letters) => {
            note(format!("`{word}` is read as the letters `{apart}`; `--names words` makes it one name"))
        }
        (Some((word, apart)), Naming::Words) if is_same != Some(false) => {
            note(format!("`{word}` is read as one name; `--names letters` makes it `{apart}`"))
        }
        _ if is_same == Some(false) && !text.signs.has_own_sign && options.names != Some(Naming::Letters) => {
            let what = if text.items.len() > 1 { "a term on each line" } else { "λ-notation" };
            note(format!("this is read as {what}; `--lang rpal` reads it as RPAL, which differs"));
        }
        _ => {}
    }
    text.signs.remarks.iter().cloned().for_each(note);
    Ok((is_same != Some(true)).then_some(text))
}

/// Of two errors, the one further on is more likely to be about what was meant.
fn gets_further(error: &Diagnostic, other: &Diagnostic) -> bool {
    let position = |error: &Diagnostic| error.place().map(|place| place.range().start);
    let is_lambdas = |place: &Place| {
        place.source.text.contains([':', '\'', '#', '$', ';', '^']) || place.source.text.contains("--")
    };
    other.status() == Status::Syntax
        && (position(error) > position(other)
            || other.place().is_some_and(is_lambdas) && !error.to_string().contains("cannot stand"))
}

fn is_same(rpal: &TopLevel, items: &[Item]) -> bool {
    match (rpal, items) {
        (TopLevel::Expression(expr), [Item::Term(term)]) => standardize::expression(expr).is_same(term),
        (TopLevel::Definition(def), [Item::Definition { name, term, .. }]) => {
            matches!(standardize::definition(def), (Pattern::Name(its), value) if its == *name && value.is_same(term))
        }
        _ => false,
    }
}

/// A job for each term of a text, with the definitions before it. `workspace` gets them all.
pub fn jobs(text: Text, settings: &Settings, workspace: &mut Workspace) -> Vec<Job> {
    let notation = if text.naming == Naming::Letters { Notation::Letters } else { Notation::Words };
    let (dialect, mut jobs) = (Dialect { notation, ..settings.semantics.dialect }, Vec::new());
    for item in text.items {
        match item {
            Item::Definition { name, term, place } => {
                note_own_name(&name, &term, workspace, settings);
                workspace.rpal.define(place.text().to_owned(), Pattern::Name(name), term, dialect);
            }
            Item::Term(term) | Item::Block(notation::Block { first: term, .. }) => {
                let job = jobs.push_mut(settings.job(term.place.source.clone(), workspace.clone()));
                (job.read, job.semantics.dialect) = (Some(Rc::new(term)), dialect);
            }
        }
    }
    jobs
}

pub fn note_own_name(name: &Name, term: &Term, workspace: &Workspace, settings: &Settings) {
    if workspace.rpal.get(name).is_none() && term.free_names().contains(name) {
        settings.console.note(&format!(
            "`{name}` is free in its own definition, which cannot refer to itself; recurse with a fixed-point combinator: \
             {name} = Y (λ{name}.…)"
        ));
    }
}
