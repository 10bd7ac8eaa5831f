//! Reads a `:command` line of the REPL with the shell's own definitions of commands and options.

use std::cell::RefCell;
use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, FromArgMatches};

use super::Session;
use super::command::{ReplCommand, ReplLine};
use super::input::Lines;
use super::script::Entry;
use crate::machine::{Kind, Language};
use crate::source::{Diagnostic, Result, listed};

thread_local! {
    /// Built once, since that takes longer than most lines take to run.
    static COMMANDS: RefCell<clap::Command> = {
        let mut commands = ReplLine::command();
        commands.build();
        commands.into()
    };
}

pub fn commands() -> clap::Command {
    COMMANDS.with_borrow(Clone::clone)
}

/// Reads a command's name and its arguments.
pub fn parse(arguments: impl IntoIterator<Item: Into<OsString> + Clone>) -> Result<ReplLine> {
    let matches = COMMANDS.with_borrow_mut(|commands| commands.try_get_matches_from_mut(arguments));
    matches.and_then(|matches| ReplLine::from_arg_matches(&matches)).map_err(|error| usage_error(&error))
}

/// The command that a name, or any unambiguous start of one, stands for.
pub fn command_named<'a>(commands: &'a clap::Command, name: &str) -> Result<&'a clap::Command> {
    let mut matching: Vec<&clap::Command> = Vec::from_iter(commands.find_subcommand(name));
    if matching.is_empty() {
        matching.extend(commands.get_subcommands().filter(|command| command.get_name().starts_with(name)));
    }
    let with_colon = |command: &clap::Command| format!(":{}", command.get_name());
    match matching[..] {
        [command] => Ok(command),
        [_, ..] if !name.is_empty() => {
            let names: Vec<String> = matching.into_iter().map(with_colon).collect();
            let names = listed(&names.iter().map(String::as_str).collect::<Vec<_>>(), "or");
            Err(Diagnostic::usage(format!("`:{name}` could be {names}")))
        }
        _ => {
            let names: Vec<String> = commands.get_subcommands().map(with_colon).collect();
            let error = Diagnostic::usage(format!("there is no command `:{name}`"));
            Err(error
                .suggest(&format!(":{name}"), names.iter().map(String::as_str))
                .hint("`:help` lists the commands"))
        }
    }
}

/// A command line as the shell would hand it over, and the expression at its end.
struct Split<'a> {
    arguments: Vec<String>,
    expression: Option<&'a str>,
}

fn split(line: &str) -> Result<Split<'_>> {
    let line = line.trim_start().trim_start_matches(':').trim_start();
    let (name, mut rest) = line.split_at(line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len()));
    COMMANDS.with_borrow(|commands| {
        let command = command_named(commands, &name.to_lowercase())?;
        let has = |id: &str| command.get_arguments().any(|argument| argument.get_id() == id);
        let mut arguments = vec![command.get_name().to_owned()];
        while let Some((word, after)) = first_word(rest) {
            let option = command.get_arguments().find(|option| names_option(&word, option));
            let is_path =
                has("answers") && (arguments.len() == 1 || word.contains('.') && Path::new(&word).is_file());
            if word == "--" || word == "-e" || word == "--expression" {
                rest = after;
                break;
            }
            if has("expression") && option.is_none() && !word.starts_with("--") && !is_path {
                break;
            }
            let takes_next = option
                .is_some_and(|option| option.get_action().takes_values() && !option.is_require_equals_set());
            let value = first_word(after).filter(|_| takes_next && !word.contains('='));
            rest = value.as_ref().map_or(after, |value| value.1);
            arguments.extend([word].into_iter().chain(value.map(|value| value.0)).map(with_home));
        }
        Ok(Split {
            arguments,
            expression: Some(rest.trim_start()).filter(|rest| !rest.is_empty() && has("expression")),
        })
    })
}

/// As in the shell, options may follow the expression too, where they cannot be a part of it.
fn with_trailing_options(Split { mut arguments, expression }: Split<'_>) -> Result<Split<'_>> {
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
        && let Split { arguments: trailing, expression: None } =
            split(&format!(":{} {}", arguments[0], &text[start..]))?
    {
        arguments.extend(trailing.into_iter().skip(1));
        return Ok(Split { arguments, expression: Some(&text[..start]) });
    }
    Ok(Split { arguments, expression })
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

fn with_home(word: String) -> String {
    let expanded = word.strip_prefix("~/").and_then(|path| Some(std::env::home_dir()?.join(path)));
    expanded.map_or(word, |path| path.display().to_string())
}

/// The part of an entry that is program text: all of it, or the end of a command.
pub fn expression_in(entry: &str) -> Option<&str> {
    if entry.trim_start().starts_with(':') { split(entry).ok()?.expression } else { Some(entry) }
}

/// The language that a command's own options choose.
pub fn language_in(entry: &str) -> Option<Language> {
    let split = split(entry.trim_start().strip_prefix(':')?).and_then(with_trailing_options).ok()?;
    if split.arguments[0] == "subst" {
        return Some(Language::L3);
    }
    parse(split.arguments).ok()?.options.language()
}

/// clap's first paragraph, without its advice about a shell.
fn usage_error(error: &clap::Error) -> Diagnostic {
    let text = error.render().to_string();
    let said = text
        .lines()
        .map(str::trim)
        .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    let mut said = said.filter(|line| !line.is_empty() && !line.contains("'-- "));
    let first = said.next().unwrap_or_default().trim_start_matches("error: ");
    said.fold(Diagnostic::usage(first), |error, line| error.hint(line.trim_start_matches("tip: ")))
}

impl Session {
    pub(super) fn command_line(&mut self, entry: &Entry, lines: &mut Lines) -> Result<()> {
        self.is_repl = true;
        let Split { mut arguments, expression } = with_trailing_options(split(&entry.text)?)?;
        if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
            return self.help(Some(&arguments[0]));
        }
        if let Some(expression) = expression.map(str::trim_end) {
            let names_file =
                super::language::of_path(Path::new(expression)).is_some() && Path::new(expression).is_file();
            let takes_file = names_file && arguments[0] != "check";
            arguments.push(if takes_file {
                expression.to_owned()
            } else {
                format!("--expression={expression}")
            });
        }
        let ReplLine { command, options } = parse(arguments)?;
        match command {
            ReplCommand::Shared(command) => self.execute(&command, &options, lines),
            ReplCommand::Help { command } => self.help(command.as_deref()),
            ReplCommand::Set { name, value } => self.set(name.as_deref(), value.as_deref()),
            ReplCommand::Load { file } => self.load(Path::new(&file.join(" ")), &options),
            ReplCommand::Save { file } => self.save(Path::new(&file.join(" ")), lines),
            ReplCommand::Defs => self.list_definitions(&options),
            ReplCommand::Reset => {
                (self.workspace, self.last) = (Default::default(), None);
                Ok(())
            }
            ReplCommand::Quit => {
                self.has_quit = true;
                Ok(())
            }
        }
    }
}
