//! `set`: show the settings, or change one.

use clap::Args;

use super::usage::{described, repl_example};
use crate::session::Session;
use crate::session::choices::{on_or_off, word};
use crate::session::options::Options;
use crate::source::{Diagnostic, Result};
use crate::trace::cell;

/// Show the settings, or change one
#[derive(Args)]
#[command(after_help = repl_example(":set rules basic"))]
pub struct Set {
    name: Option<String>,
    value: Option<String>,
}

impl Set {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let (commands, value) = (Options::definitions(), self.value.as_deref());
        let Some(name) = self.name.as_ref().map(|name| name.trim_start_matches('-').replace('_', "-")) else {
            return list_settings(session, &commands, None);
        };
        let (name, value) =
            name.split_once('=').map_or((name.as_str(), value), |(name, value)| (name, Some(value)));
        let Some(option) = lasting_options(&commands).find(|option| option.get_long() == Some(name)) else {
            let error = Diagnostic::usage(format!("there is no setting `{name}`"));
            let names = lasting_options(&commands).filter_map(clap::Arg::get_long);
            return Err(error.suggest(name, names).hint("`:set` alone lists the settings"));
        };
        let Some(value) = value.or(option.is_require_equals_set().then_some("on")) else {
            return list_settings(session, &commands, Some(name));
        };
        let given = Options::read([format!("--{name}={}", value.to_lowercase())])?;
        session.options = session.options.overlaid(&given);
        // An expression of the other language is no longer what a bare `:trace` or `:env` means.
        session
            .last
            .take_if(|last| given.language().is_some_and(|language| language != last.language.family()));
        session.settings(&Options::default(), None)?.note_unused_options(&given);
        Ok(())
    }
}

/// The options that `:set` can keep.
pub fn lasting_options(commands: &clap::Command) -> impl Iterator<Item = &clap::Arg> {
    commands.get_arguments().filter(|option| {
        option.is_global_set()
            && !["output", "define", "standalone", "layout", "reveal"].contains(&option.get_id().as_str())
    })
}

fn list_settings(session: &Session, commands: &clap::Command, only: Option<&str>) -> Result<()> {
    let settings = session.settings(&Options::default(), None)?;
    let (options, semantics, look) = (&settings.options, settings.semantics, settings.look);
    let switch = |is_on: Option<bool>| on_or_off(is_on == Some(true));
    let number = |number: Option<u64>| number.map_or("default".to_owned(), |number| number.to_string());
    for option in lasting_options(commands).filter(|option| only.is_none() || option.get_long() == only) {
        let name = option.get_long().unwrap_or_default();
        let value = match name {
            "machine" => settings.kind.name.to_owned(),
            "lang" => word(
                &options
                    .notation
                    .filter(|named| named.family() == settings.kind.language)
                    .unwrap_or(settings.kind.language),
            ),
            "names" => options.names.as_ref().map_or("default".to_owned(), word),
            "numerals" => word(&semantics.numerals),
            "eta" => switch(options.eta),
            "read-back" => options.read_back.map_or("default".to_owned(), on_or_off),
            "rules" => word(&options.rules.unwrap_or_default()),
            "numbering" => word(&semantics.style.numbering),
            "strategy" => options.strategy.as_ref().map_or("default".to_owned(), word),
            "scope" => word(&options.scope.unwrap_or_default()),
            "compat" => switch(options.compat),
            "with-defines" => switch(options.with_defines),
            "format" => word(&options.format.unwrap_or_default()),
            "ascii" => on_or_off(look.ascii),
            "color" => word(&options.color.unwrap_or_default()),
            "width" => number(options.width.map(u64::from)),
            "compact" => switch(options.compact),
            "stats" => switch(options.stats),
            "max-steps" => number(options.max_steps),
            "max-memory" => number(options.max_memory),
            _ => return Err(Diagnostic::bug(&format!("the setting {name} is not listed"))),
        };
        let choices = match setting_values(option).join(", ") {
            choices if choices.is_empty() => described(option.get_help()),
            choices => cell![choices],
        };
        session.console.say(&look.paragraph(&choices, &format!("{name:14}{value:12}"), &" ".repeat(26)))?;
    }
    Ok(())
}

/// The words that an option takes, if it takes words.
pub fn setting_values(option: &clap::Arg) -> Vec<String> {
    if option.is_require_equals_set() {
        vec!["on".into(), "off".into()]
    } else {
        option.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect()
    }
}
