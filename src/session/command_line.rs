//! Reads a `:command` line of the REPL with the shell's own definitions of commands and options.

use std::path::Path;

use super::commands::usage::command_named;
use super::commands::{ReplLine, with_definitions};
use super::{Session, language};
use crate::machine::{Kind, Language};
use crate::source::{LexemeKind, Result};

pub fn read(line: &str, session: &Session) -> Result<ReplLine> {
    let SplitLine { mut arguments, expression } = split_all(line, Some(session))?;
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        return ReplLine::read(["help", &arguments[0]]);
    }
    if let Some(expression) = expression.map(str::trim_end) {
        let path = Path::new(expression);
        let is_file =
            language::of_path(path).is_some() && session.files.is_file(path) && arguments[0] != "check";
        arguments.push(if is_file { expression.to_owned() } else { format!("--expression={expression}") });
    }
    ReplLine::read(arguments)
}

/// A command line as the shell would hand it over, and the expression at its end.
struct SplitLine<'a> {
    arguments: Vec<String>,
    expression: Option<&'a str>,
}

/// Without a session, nothing is defined and no file exists.
fn split<'a>(line: &'a str, session: Option<&Session>) -> Result<SplitLine<'a>> {
    let line = line.trim_start().trim_start_matches(':').trim_start();
    let (name, mut rest) = line.split_at(line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len()));
    with_definitions(|commands| {
        let command = command_named(commands, &name.to_lowercase())?;
        let has = |id: &str| command.get_arguments().any(|argument| argument.get_id() == id);
        let mut arguments = vec![command.get_name().to_owned()];
        while let Some((word, after)) = first_word(rest) {
            let option = command.get_arguments().find(|option| names_option(&word, option));
            let is_path = has("answers") && (arguments.len() == 1 || names_files(&word, session));
            if has("expression") && option.is_some() && is_negated_name(rest.trim_start(), session) {
                break;
            }
            if word == "--" || word == "-e" || word == "--expression" {
                rest = after;
                break;
            }
            if has("expression") && option.is_none() && !word.starts_with("--") && !is_path {
                break;
            }
            let takes_next = option
                .is_some_and(|option| option.get_action().takes_values() && !option.is_require_equals_set());
            let has_value_after = takes_next && !word.contains('=');
            arguments.push(with_home(word, session));
            rest = after;
            if has_value_after && let Some((value, after_value)) = first_word(after) {
                arguments.push(with_home(value, session));
                rest = after_value;
            }
        }
        Ok(SplitLine {
            arguments,
            expression: Some(rest.trim_start()).filter(|rest| !rest.is_empty() && has("expression")),
        })
    })
}

/// As in the shell, options may follow the expression too, where they cannot be a part of it.
fn split_all<'a>(line: &'a str, session: Option<&Session>) -> Result<SplitLine<'a>> {
    let SplitLine { mut arguments, expression } = split(line, session)?;
    let text = expression.unwrap_or_default();
    let starts_options = |rest: &str| {
        let mut words = rest.split_whitespace();
        // `x -m y` is a subtraction, and `--` is never RPAL.
        let is_option = match (words.next(), words.next()) {
            (Some("-m"), Some(machine)) => Kind::named(machine).is_some(),
            (Some("-o"), Some(path)) => path.contains('.'),
            (first, _) => first
                .and_then(|word| word.strip_prefix("--"))
                .is_some_and(|name| name.starts_with(char::is_alphabetic)),
        };
        is_option && ['\'', '"'].into_iter().all(|quote| rest.matches(quote).count() % 2 == 0)
    };
    let last_line = text.rfind('\n').unwrap_or(0);
    let mut starts = text[last_line..].match_indices(" -").map(|(start, _)| last_line + start);
    if let Some(start) = starts.find(|&start| starts_options(&text[start..]))
        && let SplitLine { arguments: trailing, expression: None } =
            split(&format!(":{} {}", arguments[0], &text[start..]), session)?
    {
        arguments.extend(trailing.into_iter().skip(1));
        return Ok(SplitLine { arguments, expression: Some(&text[..start]) });
    }
    Ok(SplitLine { arguments, expression })
}

fn names_option(word: &str, option: &clap::Arg) -> bool {
    match word.strip_prefix("--") {
        Some(long) => option.get_long() == long.split('=').next(),
        None => option.get_short().is_some_and(|short| word == format!("-{short}")),
    }
}

/// The first word, which quotes may make longer, and the text after it.
fn first_word(text: &str) -> Option<(String, &str)> {
    let text = text.trim_start();
    let quote = text.chars().next()?;
    if let ('\'' | '"', Some((word, rest))) =
        (quote, text.get(1..).and_then(|inside| inside.split_once(quote)))
    {
        return Some((word.to_owned(), rest));
    }
    let mut ends = text.match_indices(char::is_whitespace).map(|(end, _)| end);
    let end = ends.find(|&end| !text[..end].ends_with('\\')).unwrap_or(text.len());
    Some((text[..end].replace("\\ ", " "), &text[end..]))
}

/// A word that is an answer's file, or a wildcard for some, and not the start of an expression.
fn names_files(word: &str, session: Option<&Session>) -> bool {
    let Some(files) = session.map(|session| &session.files) else { return false };
    let path = with_home(word.to_owned(), session);
    word.contains(['.', '/'])
        && files.expand_wildcards(Path::new(&path)).iter().any(|path| files.is_file(path))
}

/// Whether a text that starts like the option `-o` is the expression `-o + 1`.
fn is_negated_name(text: &str, session: Option<&Session>) -> bool {
    let (name, after) = text[1..].split_once(char::is_whitespace).unwrap_or((&text[1..], ""));
    if name.len() != 1 {
        return false;
    }
    let is_defined = session.is_some_and(|session| session.workspace.rpal.get(name).is_some());
    let Some(next) = after.split_whitespace().next() else { return is_defined };
    let continues = Language::Rpal.line_shape(next).is_some_and(|shape| shape.continues);
    let is_lone_operator =
        matches!(&Language::Rpal.lexemes(next)[..], [only] if only.kind != LexemeKind::Name && continues);
    // No expression starts with `*`, and no file has that name. But `-e + 1` and `-o -` are valid options.
    let could_be_infix = continues || next.starts_with(['+', '-']);
    is_lone_operator
        || next == "+" && name != "e"
        || is_defined && could_be_infix && Language::Rpal.parses(text)
}

fn with_home(word: String, session: Option<&Session>) -> String {
    let path = word.strip_prefix('~').and_then(|rest| rest.strip_prefix(std::path::is_separator));
    let home = path.and_then(|_| session?.files.surroundings.home());
    home.zip(path).map_or(word.clone(), |(home, path)| home.join(path).display().to_string())
}

/// The part of an entry that is program text: all of it, or the end of a command.
pub fn expression_in(entry: &str) -> Option<&str> {
    if entry.trim_start().starts_with(':') { split(entry, None).ok()?.expression } else { Some(entry) }
}

/// The language that a command's own options choose.
pub fn language_in(entry: &str) -> Option<Language> {
    let split = split_all(entry.trim_start().strip_prefix(':')?, None).ok()?;
    if split.arguments[0] == "subst" {
        return Some(Language::L3);
    }
    let options = ReplLine::read(split.arguments).ok()?.options;
    options.lang.or(options.machine.map(Kind::own_language))
}
