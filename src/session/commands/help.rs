//! `help`: the commands in groups, or one of them with its options.

use clap::Args;

use super::usage::{REPL_EXAMPLE, command_named, described, repl_example};
use crate::render::Look;
use crate::session::Session;
use crate::source::Result;
use crate::trace::{Cell, cell};

const INTRODUCTION: &str = "Type an expression to evaluate it; `it` is the last value. `let x = 3`, with no `in`, \
    defines x for later lines. A command takes its options and then an expression, and with none it uses the last one. \
    Ctrl-C stops an evaluation.";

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
            Some(name) => in_full(command_named(commands, name.trim_start_matches(':'))?, look),
        })
    }
}

/// The commands other than the first ones, under their headings.
pub fn later_groups(commands: &clap::Command) -> Vec<(&'static str, Vec<&clap::Command>)> {
    let named = |names: &[&str]| names.iter().filter_map(|name| commands.find_subcommand(name)).collect();
    let is_placed =
        |name: &str| FIRST_COMMANDS.contains(&name) || GROUPS.iter().any(|group| group.1.contains(&name));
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
    text += "\n";
    for (heading, members) in later_groups(commands) {
        let names: Vec<String> = members.iter().map(|command| format!(":{}", command.get_name())).collect();
        text += &look.paragraph(&cell![names.join(" ")], &format!("{heading:15}"), &" ".repeat(15));
    }
    text + "\n" + &look.paragraph(&cell!["`:help quiz` explains one command, and `:help all` each."], "", "")
}

fn summary(command: &clap::Command, look: Look) -> String {
    let (name, margin) = (format!("{:13}", format!(":{}", command.get_name())), " ".repeat(13));
    let mut text = look.paragraph(&described(command.get_about()), &name, &margin);
    let examples = command.get_after_help().map(ToString::to_string);
    if let Some((_, example)) = examples.as_ref().and_then(|examples| examples.split_once(REPL_EXAMPLE)) {
        text += &look.paragraph(
            &Cell::words(example.trim_end()),
            &format!("{margin}  "),
            &format!("{margin}    "),
        );
    }
    text
}

fn in_full(command: &clap::Command, look: Look) -> String {
    let mut text = summary(command, look);
    let is_own = |option: &&clap::Arg| {
        !option.is_global_set()
            && !option.is_positional()
            && !["help", "expression"].contains(&option.get_id().as_str())
    };
    for option in command.get_arguments().filter(is_own) {
        text += &look.paragraph(
            &described(option.get_help()),
            &format!("  {:21} ", option.to_string()),
            &" ".repeat(24),
        );
    }
    if command.get_arguments().any(|argument| argument.get_id() == "expression") {
        text += &look.paragraph(
            &cell!["It also takes each setting as an option, such as -m secd, and -o FILE."],
            "",
            "",
        );
    }
    text
}
