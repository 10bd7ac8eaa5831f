//! What help says of options: those that apply to one command, or all of them.

use clap::{Arg, Command};

use super::usage::described;
use crate::render::Look;
use crate::session::options::Options;
use crate::trace::{Cell, cell};

const READING: &str = "lang names";
const RUNNING: &str = "machine define rules numbering strategy scope compat numerals eta with-defines \
    max-steps max-memory";
const WRITING: &str = "format output standalone layout";
const SHOWING: &str = "ascii color width";

/// A command's help explains these settings, and only names the others.
const MAIN_SETTINGS: [&str; 5] = ["machine", "lang", "define", "format", "output"];

const MARGIN: usize = 24;

/// The settings that make a difference to a command. It accepts the others too.
fn settings_of(command: &str) -> Vec<&'static str> {
    let groups: &[&str] = match command {
        "trace" => &[READING, RUNNING, WRITING, SHOWING, "reveal compact stats"],
        "env" | "check" | "compare" => &[READING, RUNNING, WRITING, SHOWING],
        "step" | "quiz" => &[READING, RUNNING, SHOWING],
        "papers" => &["machine lang rules numbering strategy scope format output"],
        "examples" | "standardize" => &[WRITING, SHOWING, "reveal compact"],
        "ast" | "st" | "nameless" | "binders" => &[READING, WRITING, SHOWING],
        "deltas" => &["rules numbering", WRITING, SHOWING],
        "rules" => &["machine", WRITING, SHOWING],
        "tokens" | "subst" => &[WRITING, SHOWING],
        "fmt" => &["format output width"],
        "difftest" => &["compat format output"],
        "load" => &[READING],
        _ => &[],
    };
    groups.iter().flat_map(|group| group.split_whitespace()).collect()
}

/// The options that apply to a command. `lister` is the command that lists all options.
pub fn of_command(command: &Command, is_shown: fn(&Arg) -> bool, lister: &str, look: Look) -> String {
    let (settings, mut text, mut others) = (settings_of(command.get_name()), String::new(), Vec::new());
    for option in command.get_arguments().filter(|option| is_shown(option) && option.get_id() != "help") {
        let name = option.get_long().unwrap_or_default();
        if !option.is_global_set() || settings.contains(&name) && MAIN_SETTINGS.contains(&name) {
            text += &in_brief(option, look);
        } else if settings.contains(&name) {
            others.push(format!("--{name}"));
        }
    }
    if !others.is_empty() {
        let sentence = format!("It also takes {}. `{lister}` explains them.", others.join(", "));
        text += &format!("\n{}", look.paragraph(&cell![sentence], "", ""));
    }
    text
}

/// Every setting, with what each of its values means.
pub fn of_settings(look: Look) -> String {
    let definitions = Options::definitions();
    let settings = definitions.get_arguments().filter(|option| option.is_global_set());
    settings.map(|option| in_full(option, look)).collect()
}

pub fn in_full(option: &Arg, look: Look) -> String {
    let values = option.get_possible_values();
    if values.iter().all(|value| value.get_help().is_none()) {
        return in_brief(option, look);
    }
    let mut text = entry(option, &described(option.get_help()), look);
    for value in values {
        let name = format!("{:MARGIN$}", format!("        {}", value.get_name()));
        text += &look.paragraph(&described(value.get_help()), &name, &" ".repeat(MARGIN));
    }
    text
}

fn in_brief(option: &Arg, look: Look) -> String {
    let (values, about) = (option.get_possible_values(), described(option.get_help()));
    let names: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
    let has_choices = option.get_action().takes_values() && !option.is_hide_possible_values_set();
    let choices = if has_choices && !names.is_empty() {
        format!(" [values: {}]", names.join(", "))
    } else {
        String::new()
    };
    let defaults: Vec<_> = option.get_default_values().iter().map(|value| value.to_string_lossy()).collect();
    let default = if has_choices && !defaults.is_empty() {
        format!(" [default: {}]", defaults.join(","))
    } else {
        String::new()
    };
    entry(option, &cell![about, default, choices], look)
}

/// A name that is too long for the margin gets a line of its own.
fn entry(option: &Arg, about: &Cell, look: Look) -> String {
    let short = if option.get_long().is_some() { option.get_short() } else { None };
    let name = format!("  {}{option} ", short.map_or(String::new(), |letter| format!("-{letter}, ")));
    let margin = " ".repeat(MARGIN);
    if name.len() > MARGIN {
        format!("{}\n{}", name.trim_end(), look.paragraph(about, &margin, &margin))
    } else {
        look.paragraph(about, &format!("{name:MARGIN$}"), &margin)
    }
}

#[cfg(test)]
mod tests {
    use super::super::with_definitions;
    use super::*;

    #[test]
    fn every_setting_of_a_command_exists() {
        with_definitions(|commands| {
            for command in commands.get_subcommands() {
                for name in settings_of(command.get_name()) {
                    assert!(command.get_arguments().any(|option| option.get_long() == Some(name)), "{name}");
                }
            }
        });
    }
}
