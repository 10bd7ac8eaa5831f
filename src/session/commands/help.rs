//! `help`: the commands in groups, or one of them with its options.

use clap::Args;

use super::option_help;
use super::usage::{command_named, described, example_of, repl_example};
use crate::render::Look;
use crate::session::Session;
use crate::source::Result;
use crate::trace::{Cell, cell};

const INTRODUCTION: &str = "Type an expression to evaluate it. `it` is the last value. `let x = 3`, with no `in`, \
    defines x for later lines. After a command, write its options and then an expression. With no expression, \
    a command uses the last one. Ctrl-C stops an evaluation.";

/// All that a newcomer needs.
pub const FIRST_COMMANDS: [&str; 4] = ["trace", "env", "step", "examples"];

const GROUPS: [(&str, &[&str]); 5] = [
    ("Practise", &["quiz", "check", "compare", "rules"]),
    ("RPAL's stages", &["tokens", "ast", "standardize", "st", "deltas", "fmt", "difftest"]),
    ("Lambda and L3", &["nameless", "binders", "subst"]),
    ("Set exams", &["papers"]),
    ("Definitions", &["load", "save", "defs", "reset"]),
];

/// List the commands, or explain one
#[derive(Args)]
#[command(after_help = repl_example(":help trace"))]
pub struct Help {
    command: Option<String>,
}

impl Help {
    pub fn run(&self, session: &Session, commands: &clap::Command) -> Result<()> {
        let look = session.console.look(&session.options);
        session.console.say(&match self.command.as_deref() {
            None => overview(commands, look),
            Some("all") => commands.get_subcommands().map(|command| summary(command, look)).collect(),
            Some("options") => option_help::of_settings(look),
            Some(name) => in_full(command_named(commands, name.trim_start_matches(':'))?, look),
        })
    }
}

/// The names of the commands other than the first ones, with a line for each group.
pub fn later_commands(commands: &clap::Command, prefix: &str, look: Look) -> String {
    let line = |(heading, members): (&str, Vec<&clap::Command>)| {
        let names: Vec<String> =
            members.iter().map(|command| format!("{prefix}{}", command.get_name())).collect();
        look.paragraph(&cell![names.join(" ")], &format!("{heading:15}"), &" ".repeat(15))
    };
    later_groups(commands).into_iter().map(line).collect()
}

fn later_groups(commands: &clap::Command) -> Vec<(&'static str, Vec<&clap::Command>)> {
    let named = |names: &[&str]| names.iter().filter_map(|name| commands.find_subcommand(name)).collect();
    let is_placed =
        |name: &str| FIRST_COMMANDS.contains(&name) || GROUPS.iter().any(|(_, names)| names.contains(&name));
    let others = commands.get_subcommands().filter(|command| !is_placed(command.get_name())).collect();
    let mut groups: Vec<(_, Vec<_>)> =
        GROUPS.iter().map(|(heading, names)| (*heading, named(names))).collect();
    groups.push(("Others", others));
    groups.retain(|(_, members)| !members.is_empty());
    groups
}

fn overview(commands: &clap::Command, look: Look) -> String {
    let mut text = look.paragraph(&cell![INTRODUCTION], "", "") + "\n";
    for command in FIRST_COMMANDS.iter().filter_map(|name| commands.find_subcommand(name)) {
        text += &summary(command, look);
    }
    let more = cell!["`:help quiz` explains one command. See also `:help all` and `:help options`."];
    format!("{text}\n{}\n{}", later_commands(commands, ":", look), look.paragraph(&more, "", ""))
}

fn summary(command: &clap::Command, look: Look) -> String {
    let (name, margin) = (format!("{:13}", format!(":{}", command.get_name())), " ".repeat(13));
    let mut text = look.paragraph(&described(command.get_about()), &name, &margin);
    if let Some(example) = example_of(command) {
        text += &look.paragraph(&Cell::words(&example), &format!("{margin}  "), &format!("{margin}    "));
    }
    text
}

fn in_full(command: &clap::Command, look: Look) -> String {
    // In the REPL, the example shows where the file or the expression goes.
    let is_shown = |option: &clap::Arg| !option.is_positional() && option.get_id() != "expression";
    summary(command, look) + &option_help::of_command(command, is_shown, ":help options", look)
}
