//! Hints for a text that seems to be in another language than the one that it was read in.

use std::rc::Rc;

use super::choices::word;
use super::options::Options;
use super::{Session, Settings, notation_choice};
use crate::language::lambda::notation;
use crate::machine::{Job, Kind, Language};
use crate::source::{Diagnostic, LexemeKind, Source, Status};
use crate::trace::Printing;

/// A trial run must not keep the user waiting for an error.
const TRIAL_STEPS: u64 = 2_000;

const USE_BETA: &str = "use `:set machine beta`, or `-m beta` in the shell";

const SCHEME_OPENINGS: [&str; 15] =
    ["define", "lambda", "let", "if", "cons", "car", "cdr", "list", "display", "+", "-", "*", "/", "<", "="];

impl Session {
    pub fn report(&self, error: &Diagnostic, given: &Options) {
        self.console.report(&self.with_language_hint(error.clone(), given), &self.options.overlaid(given));
    }

    /// The error with a hint, if it is in the last expression and that looks like another language.
    pub fn with_language_hint(&self, error: Diagnostic, given: &Options) -> Diagnostic {
        if let Some(last) = self.last.as_ref().filter(|last| error.is_in(&last.source))
            && let Ok(settings) = self.settings(given, Some(last.language))
        {
            return with_hint(error, &last.source, &settings, self);
        }
        error
    }
}

/// Adds a hint to an error in a text, if another language or machine accepts that text.
pub fn with_hint(
    error: Diagnostic,
    source: &Rc<Source>,
    settings: &Settings,
    session: &Session,
) -> Diagnostic {
    if !matches!(error.status(), Status::Failed | Status::Syntax) {
        return error;
    }
    let text = FailedText { source, settings, session };
    let other = if settings.kind.language == Language::Rpal { Language::Scheme } else { Language::Rpal };
    let name = error.undefined_name().map(str::to_owned);
    if let Some(name) = name.as_ref().filter(|name| other.defined_names(&session.workspace).contains(name)) {
        let hint = format!("you defined `{name}` in {}, and each language has its own names", title(other));
        return error.without_hints().hint(format!("{hint}: {}", use_language(other)));
    }
    let is_read_as_lambda = settings.given_language.or(settings.options.notation) == Some(Language::Lambda);
    if other == Language::Scheme && text.is_scheme() {
        error.hint(format!("this looks like Scheme: {}", use_language(Language::Scheme)))
    } else if (other == Language::Rpal || is_read_as_lambda) && text.is_rpal() {
        error.hint(format!("this looks like RPAL: {}", use_language(Language::Rpal)))
    } else if text.is_lambda() && (other == Language::Rpal || notation_choice::is_lambda(source)) {
        error.hint(format!("this looks like the lambda calculus: {USE_BETA}"))
    } else if !error.has_hints()
        && let Some(name) = name
    {
        if other.vocabulary().contains(&name.as_str()) {
            error.hint(format!(
                "{} has `{name}`, but {} does not",
                title(other),
                title(settings.kind.language)
            ))
        } else {
            error
                .hint_if(text.is_lambda().then(|| format!("to keep `{name}` as a free variable, {USE_BETA}")))
        }
    } else {
        error
    }
}

fn title(language: Language) -> String {
    if language == Language::Scheme { "Scheme".into() } else { word(&language).to_uppercase() }
}

fn use_language(language: Language) -> String {
    format!("use `:set lang {0}`, or `--lang {0}` in the shell", word(&language))
}

/// A text that failed in the language that it was read in.
struct FailedText<'a> {
    source: &'a Rc<Source>,
    settings: &'a Settings,
    session: &'a Session,
}

impl FailedText<'_> {
    /// A Scheme program with a mistake in it does not run, so its first words count too.
    fn is_scheme(&self) -> bool {
        let text = &self.source.text;
        let lexemes = Language::L3.lexemes(text);
        let first = lexemes.iter().find(|lexeme| lexeme.kind != LexemeKind::Comment);
        let Some(inside) = first.and_then(|first| text[first.range.start..].strip_prefix('(')) else {
            return false;
        };
        let opening = inside.trim_start_matches('(').split_once(char::is_whitespace);
        let opens_form = opening.is_some_and(|(first, rest)| {
            SCHEME_OPENINGS.contains(&first)
                && (first != "let" || rest.starts_with("(("))
                && (first != "lambda" || rest.starts_with('('))
        });
        opens_form && text.trim_end().ends_with(')') || self.runs_in(Language::Scheme)
    }

    /// Whether it runs as RPAL. A single word, such as `nil`, is too little evidence.
    fn is_rpal(&self) -> bool {
        Language::Rpal.lexemes(&self.source.text).len() > 1 && self.runs_in(Language::Rpal)
    }

    /// `beta` takes almost any text, so this one must show that it was meant as λ-notation.
    fn is_lambda(&self) -> bool {
        let is_choice_made =
            self.settings.may_read_lambda || self.settings.options.notation == Some(Language::Rpal);
        let written = &self.source.text;
        // Scheme has the word `lambda` too.
        let is_scheme_form = self.settings.kind.language == Language::L3 && !written.contains(['λ', '\\']);
        !is_choice_made
            && !is_scheme_form
            && notation::read(self.source, None, &|_| false).is_ok_and(|text| {
                let is_file_of_terms = text.items.len() > 1
                    && written.trim().contains('\n')
                    && notation::looks_like_lambda(written) == Some(true);
                !text.evidence.has_rpal_word && (notation::has_lambda(written) || is_file_of_terms)
            })
    }

    /// Whether the language's first machine runs the text with no error, for as long as it is tried.
    fn runs_in(&self, language: Language) -> bool {
        let given = Options {
            machine: Some(Kind::default_for(language)),
            lang: Some(language),
            ..Options::default()
        };
        let Ok(settings) = self.session.settings(&given, None) else { return false };
        let job = settings.job(self.source.clone(), self.session.workspace.clone());
        let mut host = settings.host(Printing::Silenced).aside(Some(TRIAL_STEPS));
        job.start(&mut host).is_ok_and(|mut machine| {
            machine.run_unobserved(&mut host).err().is_none_or(|stop| stop.status() == Status::Limit)
        })
    }
}

/// A machine that allows free variables takes a command's name for one.
pub fn about_lone_name(job: &Job) -> Option<String> {
    let word = job.source.text.trim();
    let is_free = job.kind.reads_lambda() && job.workspace.rpal.get(word).is_none();
    (is_free && matches!(word, "help" | "quit" | "exit"))
        .then(|| format!("commands start with a colon: `:{word}`"))
}
