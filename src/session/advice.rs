//! Guesses at what was meant, where a text is in another notation than the one that it is read in.

use std::rc::Rc;

use super::likelier;
use crate::language::lambda::notation;
use crate::machine::Job;
use crate::source::{Diagnostic, Source, Status};

const SCHEME_OPENINGS: [&str; 15] =
    ["define", "lambda", "let", "if", "cons", "car", "cdr", "list", "display", "+", "-", "*", "/", "<", "="];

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

/// The same, for a machine that reads RPAL alone.
pub fn in_case_it_is_lambda(error: Diagnostic, source: &Rc<Source>) -> Diagnostic {
    let is_lambda = matches!(error.status(), Status::Failed | Status::Syntax)
        && source.text.contains(['λ', '\\'])
        && notation::read(source, None, &|_| false)
            .is_ok_and(|text| text.items.len() == 1 && !text.signs.has_rpal_word)
        && likelier::is_lambda(source);
    error.hint_if(
        is_lambda.then_some(
            "this looks like a textbook's λ-term: use `:set machine beta`, or `-m beta` in the shell",
        ),
    )
}

/// A machine that allows free variables takes a command's name for one.
pub fn about_lone_name(job: &Job) -> Option<String> {
    let word = job.source.text.trim();
    let is_free = job.kind.reads_lambda() && job.workspace.rpal.get(word).is_none();
    (is_free && matches!(word, "help" | "quit" | "exit"))
        .then(|| format!("commands start with a colon: `:{word}`"))
}
