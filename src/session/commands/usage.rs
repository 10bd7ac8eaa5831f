//! How commands are named and shown: their examples and their prefixes.

use crate::source::{Diagnostic, Result, listed};
use crate::trace::{Cell, cell};

/// These commands came after the first release. So that scripts keep working, they take no prefix from an
/// older command, and a file with one of these names is still run.
pub const NEWER_COMMANDS: [&str; 5] = ["tokens", "standardize", "fmt", "papers", "difftest"];

const REPL_EXAMPLE: &str = "In the REPL:  ";

pub fn example(command: &str, expression: &str) -> String {
    let shell = if expression.is_empty() { String::new() } else { format!(" -e '{expression}'") };
    format!("In the shell: cse {command}{shell}\n{REPL_EXAMPLE}:{command} {expression}")
}

pub fn repl_example(line: &str) -> String {
    format!("{REPL_EXAMPLE}{line}")
}

/// The line of the REPL that a command's help gives as its example.
pub fn example_of(command: &clap::Command) -> Option<String> {
    Some(command.get_after_help()?.to_string().split_once(REPL_EXAMPLE)?.1.trim_end().to_owned())
}

/// The command that a name, or any unambiguous start of one, stands for.
pub fn command_named<'a>(commands: &'a clap::Command, name: &str) -> Result<&'a clap::Command> {
    let mut matching: Vec<&clap::Command> = Vec::from_iter(commands.find_subcommand(name));
    if matching.is_empty() {
        matching.extend(commands.get_subcommands().filter(|command| command.get_name().starts_with(name)));
    }
    let is_older = |command: &&clap::Command| !NEWER_COMMANDS.contains(&command.get_name());
    if matching.iter().any(is_older) {
        matching.retain(is_older);
    }
    let with_colon = |command: &clap::Command| format!(":{}", command.get_name());
    match matching[..] {
        [command] => Ok(command),
        [_, ..] if !name.is_empty() => {
            let names: Vec<String> = matching.into_iter().map(with_colon).collect();
            Err(Diagnostic::usage(format!("`:{name}` could be {}", listed(&names, "or"))))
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

/// What help says of a command or an option.
pub fn described(text: Option<&clap::builder::StyledStr>) -> Cell {
    cell![text.map(ToString::to_string).unwrap_or_default()]
}
