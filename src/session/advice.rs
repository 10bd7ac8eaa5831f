//! Guesses at what was meant, where a text is in another notation than the one that it is read in.

use std::collections::HashSet;

use crate::language::rpal::Name;
use crate::language::rpal::term::{Term, TermKind};
use crate::machine::{Job, Language};
use crate::source::{Diagnostic, Source, Status};

const SCHEME_OPENINGS: [&str; 15] =
    ["define", "lambda", "let", "if", "cons", "car", "cdr", "list", "display", "+", "-", "*", "/", "<", "="];
/// `λxyz.` is as long as a textbook's binder usually gets.
const LONGEST_RUN_TOGETHER: usize = 3;

/// An error in a text that was read as RPAL.
pub fn in_case_it_is_scheme(error: Diagnostic, source: &Source) -> Diagnostic {
    let inside = source.text.trim_start().strip_prefix('(').map(|rest| rest.trim_start_matches('('));
    let is_scheme =
        inside.and_then(|rest| rest.split_once(char::is_whitespace)).is_some_and(|(first, rest)| {
            SCHEME_OPENINGS.contains(&first)
                && (first != "let" || rest.starts_with("(("))
                && (first != "lambda" || rest.starts_with('('))
        });
    if is_scheme
        && source.text.trim_end().ends_with(')')
        && matches!(error.status(), Status::Failed | Status::Syntax)
    {
        error.hint("this looks like L3: use `:set lang l3`, or `--lang l3` in the shell")
    } else {
        error
    }
}

/// A machine that allows free variables takes these without an error, and answers another question.
pub fn about_free_names(job: &Job) -> Option<String> {
    if job.kind.computes_values || job.kind.language != Language::Rpal {
        return None;
    }
    let term = job.term().ok()?;
    let mut free = term.free_names();
    free.retain(|name| job.workspace.rpal.get(name).is_none());
    if let TermKind::Name(name) = &term.kind
        && matches!(&**name, "help" | "quit" | "exit")
    {
        return Some(format!("commands start with a colon: `:{name}`"));
    }
    let name = run_together(&term, &free)?;
    let apart = name.chars().map(String::from).collect::<Vec<_>>().join(" ");
    Some(format!("`{name}` is one name; several need spaces between them: `{apart}`"))
}

/// Textbooks write `λxy.x` for `λx y.x`, and `f(fx)` for `f (f x)`.
fn run_together(term: &Term, free: &[Name]) -> Option<Name> {
    let (mut binders, mut used, mut unvisited) = (Vec::new(), HashSet::new(), vec![term]);
    while let Some(term) = unvisited.pop() {
        match &term.kind {
            TermKind::Name(name) => used.extend([name]),
            TermKind::Lambda(parameter, _) => binders.extend(parameter.names()),
            _ => {}
        }
        unvisited.extend(term.children());
    }
    let letters = |names: &[Name]| -> HashSet<char> {
        names.iter().filter(|name| name.len() == 1).flat_map(|name| name.chars()).collect()
    };
    let (bound_letters, free_letters) = (letters(&binders), letters(free));
    let is_short = |name: &&Name| (2..=LONGEST_RUN_TOGETHER).contains(&name.len());
    let is_many_binders =
        |name: &&Name| !used.contains(name) && name.chars().any(|c| free_letters.contains(&c));
    let is_application = |name: &&Name| name.chars().all(|c| bound_letters.contains(&c));
    binders
        .iter()
        .filter(is_short)
        .find(is_many_binders)
        .or_else(|| free.iter().filter(is_short).find(is_application))
        .cloned()
}
