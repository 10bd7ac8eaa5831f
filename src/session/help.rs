//! `:help` and `:set`.

use super::Session;
use super::command::REPL_EXAMPLE;
use super::line::{command_named, commands, parse};
use super::options::{Options, word};
use crate::source::{Diagnostic, Result};
use crate::trace::{Cell, cell};

const INTRODUCTION: &str = "Type an expression to evaluate it; `it` is the last value. `let x = 3`, with no `in`, \
    defines x for later lines. A command takes its options and then an expression, and with none it uses the last one. \
    Ctrl-C stops an evaluation.";

fn example(command: &clap::Command) -> Cell {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let line = text.lines().find_map(|line| line.strip_prefix(REPL_EXAMPLE)).unwrap_or_default();
    Cell::words(line.trim_end())
}

fn about(text: Option<&clap::builder::StyledStr>) -> Cell {
    cell![text.map(ToString::to_string).unwrap_or_default()]
}

/// The options that `:set` can keep.
pub fn lasting_options(commands: &clap::Command) -> impl Iterator<Item = &clap::Arg> {
    commands
        .get_arguments()
        .filter(|option| option.is_global_set() && !["output", "define"].contains(&option.get_id().as_str()))
}

impl Session {
    pub(super) fn help(&self, name: Option<&str>) -> Result<()> {
        let (commands, look) = (commands(), self.console.look(&self.options));
        let margin = " ".repeat(11);
        let summary = |command: &clap::Command| {
            let name = format!("{:11}", format!(":{}", command.get_name()));
            let about = look.paragraph(&about(command.get_about()), &name, &margin);
            about + &look.paragraph(&example(command), &format!("{margin}  "), &format!("{margin}    "))
        };
        let Some(name) = name else {
            let summaries: String = commands.get_subcommands().map(summary).collect();
            return self
                .console
                .say(&format!("{}\n{summaries}", look.paragraph(&cell![INTRODUCTION], "", "")));
        };
        let command = command_named(&commands, name.trim_start_matches(':'))?;
        let mut text = summary(command);
        let is_own = |option: &&clap::Arg| {
            !option.is_global_set() && !["help", "expression"].contains(&option.get_id().as_str())
        };
        for option in command.get_arguments().filter(is_own).filter(|option| !option.is_positional()) {
            text += &look.paragraph(
                &about(option.get_help()),
                &format!("  {:20}", option.to_string()),
                &" ".repeat(22),
            );
        }
        if command.get_arguments().any(|argument| argument.get_id() == "expression") {
            text += &look.paragraph(
                &cell!["It also takes each setting as an option, such as -m secd, and -o FILE."],
                "",
                "",
            );
        }
        self.console.say(&text)
    }

    pub(super) fn set(&mut self, name: Option<&str>, value: Option<&str>) -> Result<()> {
        let commands = commands();
        let Some(name) = name.map(|name| name.trim_start_matches('-').replace('_', "-")) else {
            return self.list_settings(&commands, None);
        };
        let (name, value) =
            name.split_once('=').map_or((name.as_str(), value), |(name, value)| (name, Some(value)));
        let Some(option) = lasting_options(&commands).find(|option| option.get_long() == Some(name)) else {
            let error = Diagnostic::usage(format!("there is no setting `{name}`"));
            let names = lasting_options(&commands).filter_map(clap::Arg::get_long);
            return Err(error.suggest(name, names).hint("`:set` alone lists the settings"));
        };
        let Some(value) = value.or(option.is_require_equals_set().then_some("on")) else {
            return self.list_settings(&commands, Some(name));
        };
        let line = parse(["set", &format!("--{name}={}", value.to_lowercase())])?;
        self.options = self.options.overlaid(&line.options);
        // An expression of the other language is no longer what a bare `:trace` or `:env` means.
        self.last.take_if(|last| line.options.language().is_some_and(|language| language != last.language));
        Ok(())
    }

    fn list_settings(&self, commands: &clap::Command, only: Option<&str>) -> Result<()> {
        let settings = self.settings(&Options::default(), None)?;
        let (options, semantics, look) = (&settings.options, settings.semantics, settings.look);
        let switch = |is_on: Option<bool>| if is_on == Some(true) { "on" } else { "off" }.to_owned();
        let number = |number: Option<u64>| number.map_or("default".to_owned(), |number| number.to_string());
        for option in lasting_options(commands).filter(|option| only.is_none() || option.get_long() == only) {
            let name = option.get_long().unwrap_or_default();
            let value = match name {
                "machine" => settings.kind.name.to_owned(),
                "lang" => word(&settings.kind.language),
                "rules" => word(&options.rules.unwrap_or_default()),
                "numbering" => word(&semantics.style.numbering),
                "strategy" => options.strategy.as_ref().map_or("default".to_owned(), word),
                "scope" => word(&options.scope.unwrap_or_default()),
                "compat" => switch(options.compat),
                "format" => word(&options.format.unwrap_or_default()),
                "ascii" => switch(Some(look.ascii)),
                "color" => word(&options.color.unwrap_or_default()),
                "width" => number(options.width.map(u64::from)),
                "compact" => switch(options.compact),
                "stats" => switch(options.stats),
                "max-steps" => number(options.max_steps),
                _ => number(options.max_memory),
            };
            let choices = match setting_values(option).join(", ") {
                choices if choices.is_empty() => about(option.get_help()),
                choices => cell![choices],
            };
            self.console.say(&look.paragraph(&choices, &format!("{name:11}{value:12}"), &" ".repeat(23)))?;
        }
        Ok(())
    }
}

/// The words that an option takes, if it takes words.
pub fn setting_values(option: &clap::Arg) -> Vec<String> {
    match option.is_require_equals_set() {
        true => vec!["on".into(), "off".into()],
        false => option.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect(),
    }
}
