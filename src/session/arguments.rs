//! Parses options, and says what is wrong with a command's arguments in our own words, not in clap's.

use std::error::Error;
use std::ffi::OsString;
use std::num::ParseIntError;

use clap::FromArgMatches;
use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::options::Options;
use crate::source::{Diagnostic, Result, listed};

impl Options {
    pub fn read(arguments: impl IntoIterator<Item: Into<OsString> + Clone>) -> Result<Self> {
        let matches = Self::definitions().try_get_matches_from(arguments);
        matches.and_then(|matches| Self::from_arg_matches(&matches)).map_err(|error| usage_error(&error))
    }
}

pub fn usage_error(error: &clap::Error) -> Diagnostic {
    let texts = |kind: ContextKind| match error.get(kind) {
        Some(ContextValue::String(text)) => vec![text.as_str()],
        Some(ContextValue::Strings(texts)) => texts.iter().map(String::as_str).collect(),
        _ => Vec::new(),
    };
    let first = |kind: ContextKind| texts(kind).first().copied().unwrap_or_default();
    let (argument, value) = (first(ContextKind::InvalidArg), first(ContextKind::InvalidValue));
    let name = name_of(argument);
    match error.kind() {
        ErrorKind::MissingRequiredArgument => Diagnostic::usage(format!("{name} is missing")),
        ErrorKind::UnknownArgument if argument.starts_with('-') => {
            let similar = texts(ContextKind::SuggestedArg);
            Diagnostic::usage(format!("there is no option `{argument}` here")).suggest(argument, similar)
        }
        ErrorKind::UnknownArgument => Diagnostic::usage(format!("`{argument}` is an extra argument")),
        ErrorKind::ArgumentConflict if first(ContextKind::PriorArg) == argument => {
            Diagnostic::usage(format!("{name} is given twice"))
        }
        ErrorKind::ArgumentConflict => {
            let other = name_of(first(ContextKind::PriorArg));
            Diagnostic::usage(format!("{name} cannot be used together with {other}"))
        }
        ErrorKind::InvalidValue => wrong_value(&name, value, &texts(ContextKind::ValidValue)),
        ErrorKind::ValueValidation => {
            let reason = error.source().map(|cause| match cause {
                _ if cause.is::<ParseIntError>() => "it takes a whole number, such as 20".to_owned(),
                _ if argument.contains("on|off") => "it takes on or off".to_owned(),
                _ => cause.to_string(),
            });
            wrong_value(&name, value, &[]).hint_if(reason)
        }
        _ => {
            let text = error.render().to_string();
            Diagnostic::usage(text.lines().next().unwrap_or_default().trim_start_matches("error: "))
        }
    }
}

/// "`--rows`" for `--rows <FROM..TO>`, and "the answer" for `<ANSWER>...`.
fn name_of(argument: &str) -> String {
    if argument.starts_with('-') {
        format!("`{}`", argument.split([' ', '[', '=']).next().unwrap_or(argument))
    } else {
        format!("the {}", argument.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase())
    }
}

fn wrong_value(name: &str, value: &str, choices: &[&str]) -> Diagnostic {
    let list = (!choices.is_empty()).then(|| format!("it takes {}", listed(choices, "or")));
    if value.is_empty() {
        return Diagnostic::usage(format!("{name} needs a value")).hint_if(list);
    }
    let error = Diagnostic::usage(format!("{name} cannot be `{value}`"));
    match setting_that_takes(value) {
        Some(other) if !choices.is_empty() => {
            error.hint(format!("use `:set {other} {value}`, or `--{other} {value}` in the shell"))
        }
        _ => error.suggest(value, choices.iter().copied()),
    }
    .hint_if(list)
}

/// A language is easily taken for a machine, and a machine for a language.
fn setting_that_takes(value: &str) -> Option<String> {
    let definitions = Options::definitions();
    let mut settings = definitions.get_arguments().filter(|option| !option.is_hide_possible_values_set());
    let setting =
        settings.find(|option| option.get_possible_values().iter().any(|known| known.matches(value, true)));
    setting?.get_long().map(str::to_owned)
}
