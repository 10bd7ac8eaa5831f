//! All that the page's menus offer, read from the commands' own definitions.

use clap::parser::ValueSource;
use clap::{Arg, ValueEnum};
use serde_json::{Value, json};

use super::text;
use crate::machine::{Kind, Language};
use crate::render::{Format, OutputKind};
use crate::session::arguments::usage_error;
use crate::session::choices::word;
use crate::session::commands::set::setting_values;
use crate::session::commands::usage::command_named;
use crate::session::commands::with_definitions;
use crate::session::examples::{EXAMPLES, Example};
use crate::session::options::Options;
use crate::source::{Diagnostic, MAX_NESTING, Result};
use crate::trace::DEFAULT_MAX_TRACE_STEPS;

const EXPORTS: [(&str, OutputKind); 10] = [
    ("trace", OutputKind::Trace),
    ("standardize", OutputKind::Trace),
    ("tokens", OutputKind::Table),
    ("ast", OutputKind::Tree),
    ("st", OutputKind::Tree),
    ("env", OutputKind::Environments),
    ("binders", OutputKind::Tree),
    ("deltas", OutputKind::Lines),
    ("compare", OutputKind::Table),
    ("rules", OutputKind::Lines),
];
/// The options of every command that change how an export looks.
const LOOKS: [&str; 5] = ["layout", "reveal", "standalone", "ascii", "compact"];

pub fn catalog() -> Result<Value> {
    Ok(json!({
        "machines": Kind::all().map(machine).collect::<Value>(),
        "languages": Language::value_variants().iter().map(language).collect::<Value>(),
        "examples": EXAMPLES.iter().map(example).collect::<Result<Value>>()?,
        "exports": EXPORTS.into_iter().map(export).collect::<Result<Value>>()?,
        "maxSteps": DEFAULT_MAX_TRACE_STEPS,
        "tooDeep": text::problem(&out_of_stack()),
    }))
}

/// What the page says when a worker runs out of stack, which the core itself cannot see coming.
fn out_of_stack() -> Diagnostic {
    Diagnostic::limit(format!("this is nested deeper than the nesting limit of {MAX_NESTING} levels"))
        .note("the browser's stack ran out, on the text or on a term or value that the run made")
        .hint("the `cse` program allows much deeper nesting")
}

fn machine(kind: &'static Kind) -> Value {
    let definitions = Options::definitions();
    let settings = definitions.get_arguments().filter_map(|option| {
        let values = match option.get_long()? {
            "strategy" => kind.strategies.iter().map(|strategy| strategy.name().to_owned()).collect(),
            "lang" => setting_values(option).into_iter().filter(|name| reads(kind, name)).collect(),
            _ if applies_to(option, kind) => setting_values(option),
            _ => return None,
        };
        (values.len() > 1).then(|| field(option, values))
    });
    json!({
        "name": kind.name,
        "summary": kind.summary,
        "language": word(&kind.own_language()),
        "extension": word(&kind.language),
        "symbols": kind.sheet.symbols,
        "settings": settings.collect::<Value>(),
    })
}

fn language(language: &Language) -> Value {
    let own = Kind::all().find(|kind| *language == Language::Scheme && kind.own_language() == *language);
    json!({ "name": word(language), "machine": own.unwrap_or(Kind::default_for(*language)).name })
}

fn reads(kind: &Kind, language: &str) -> bool {
    Options::read(["--lang", language]).is_ok_and(|options| options.language() == Some(kind.language))
}

fn applies_to(option: &Arg, kind: &Kind) -> bool {
    let (Some(name), values) = (option.get_long(), setting_values(option)) else { return false };
    let mut given = values.iter().filter_map(|value| Options::read([format!("--{name}={value}")]).ok());
    given.any(|options| options.machine_specific().any(|(setting, _)| kind.settings.contains(&setting)))
}

/// A switch, a choice between `values`, or free text if there are none.
fn field(option: &Arg, values: Vec<String>) -> Value {
    let is_switch = option.is_require_equals_set() || !option.get_action().takes_values();
    let help = option.get_help().map(ToString::to_string);
    // A machine lists its own default first. That of any other option is in its help.
    let is_usual = |value: &&String| {
        option.get_id() == "strategy"
            || help.as_ref().is_some_and(|help| help.contains(&format!("[default: {value}]")))
    };
    let usual = values.iter().find(is_usual);
    json!({ "name": option.get_long(), "help": help, "isSwitch": is_switch, "values": values, "usual": usual })
}

fn example(example: &Example) -> Result<Value> {
    let definitions = Options::definitions();
    let matches = definitions.clone().try_get_matches_from(example.options).map_err(|e| usage_error(&e))?;
    let mut options = Vec::new();
    for option in definitions.get_arguments() {
        let id = option.get_id().as_str();
        if matches.value_source(id) == Some(ValueSource::CommandLine) {
            let values = matches.get_raw(id).into_iter().flatten();
            options.extend(values.map(|value| json!([option.get_long(), value.to_string_lossy()])));
        }
    }
    Ok(json!({ "name": example.name, "about": example.about, "program": example.text, "options": options }))
}

fn export((name, kind): (&str, OutputKind)) -> Result<Value> {
    with_definitions(|commands| {
        let command = command_named(commands, name)?;
        let fields = command.get_arguments().filter(|option| match option.get_long() {
            None | Some("help" | "expression") => false,
            Some(name) => !option.is_global_set() || LOOKS.contains(&name),
        });
        Ok(json!({
            "command": name,
            "about": command.get_about().map(ToString::to_string),
            "formats": kind.formats().map(|format| word(&format)).collect::<Value>(),
            "fields": fields.map(|option| field(option, setting_values(option))).collect::<Value>(),
        }))
    })
}
