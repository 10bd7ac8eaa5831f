//! The settings as they are written: `--rules basic` in the shell, `:set rules basic` in the REPL.

use std::path::PathBuf;

use clap::builder::{BoolishValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, ColorChoice, ValueHint};

use crate::language::lambda::notation::Naming;
use crate::language::rpal::definitions::Scope;
use crate::language::rpal::flatten::{Numbering, RuleSet};
use crate::machine::{Kind, Language, Numerals, Setting, Strategy};
use crate::render::{Format, Medium};

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Settings")]
pub struct Options {
    /// The machine to run on [default: cse; subst or env for L3 and Scheme]
    #[arg(short, long, global = true, value_parser = machine_parser())]
    pub machine: Option<&'static Kind>,

    /// The language [default: found from the file's name or first words]
    #[arg(long, global = true)]
    pub lang: Option<Language>,

    /// The language that was named, and not just implied by a machine.
    #[arg(skip)]
    pub notation: Option<Language>,

    /// In a lambda term, whether xy is two names or one [default: guessed from the term]
    #[arg(long, global = true)]
    pub names: Option<Naming>,

    /// In a lambda term, what a number is [default: plain]
    #[arg(long, global = true)]
    pub numerals: Option<Numerals>,

    /// On beta, take eta steps too
    #[arg(long, global = true, on_or_off())]
    pub eta: Option<bool>,

    /// On beta, say which numeral or defined name a result is [default: on a terminal]
    #[arg(long, global = true, on_or_off())]
    pub read_back: Option<bool>,

    /// The CSE machine's rules [default: full]
    #[arg(long, global = true)]
    pub rules: Option<RuleSet>,

    /// The order in which control structures are numbered [default: depth]
    #[arg(long, global = true)]
    pub numbering: Option<Numbering>,

    /// The order of evaluation [default: normal on beta, applicative on subst]
    #[arg(long, global = true)]
    pub strategy: Option<Strategy>,

    /// Where the CSE machine links a new environment [default: static]
    #[arg(long, global = true)]
    pub scope: Option<Scope>,

    /// The course interpreter's 32-bit integers and its Isfunction
    #[arg(long, global = true, on_or_off())]
    pub compat: Option<bool>,

    /// Trace the right sides of L3's defines too
    #[arg(long, global = true, on_or_off())]
    pub with_defines: Option<bool>,

    /// A definition in the first environment, such as 'a = 6'; you can give several
    #[arg(short, long, global = true, value_name = "DEFINITION")]
    pub define: Vec<String>,

    /// The output format; dot and svg are for trees [default: table]
    #[arg(long, global = true)]
    pub format: Option<Format>,

    /// Write to a file, whose extension sets the format
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Write LaTeX as a whole document
    #[arg(long, global = true)]
    pub standalone: bool,

    /// Write LaTeX for this kind of page [default: page]
    #[arg(long, global = true)]
    pub layout: Option<Medium>,

    /// Write slides that show one more row each time
    #[arg(long, global = true)]
    pub reveal: bool,

    /// Plain-ASCII notation
    #[arg(long, global = true, on_or_off())]
    pub ascii: Option<bool>,

    /// When to use colour [default: auto, which respects NO_COLOR]
    #[arg(long, global = true, value_name = "WHEN")]
    pub color: Option<ColorChoice>,

    /// The width of the output; 0 shows everything [default: the terminal's]
    #[arg(long, global = true, value_name = "COLUMNS")]
    pub width: Option<u16>,

    /// Use one row when the same rule fires several times
    #[arg(long, global = true, on_or_off())]
    pub compact: Option<bool>,

    /// Count steps, rules and environments, on standard error
    #[arg(long, global = true, on_or_off())]
    pub stats: Option<bool>,

    /// Stop after this many steps; 0 means no limit [default: 10,000 for tables, none for a run]
    #[arg(long, global = true, value_name = "STEPS")]
    pub max_steps: Option<u64>,

    /// Stop at this much memory; 0 means no limit [default: 1,024]
    #[arg(long, global = true, value_name = "MB")]
    pub max_memory: Option<u64>,
}

/// Lets the attribute `on_or_off()` declare a switch: `--eta`, `--eta=on` or `--eta=off`.
trait Switch {
    fn on_or_off(self) -> Self;
}

impl Switch for Arg {
    fn on_or_off(self) -> Self {
        self.value_name("on|off")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("on")
            .value_parser(BoolishValueParser::new())
            .hide_possible_values(true)
    }
}

fn machine_parser() -> impl TypedValueParser<Value = &'static Kind> {
    let names = Kind::all().map(|kind| PossibleValue::new(kind.name).help(kind.summary));
    PossibleValuesParser::new(names).try_map(|name| Kind::named(&name).ok_or("no such machine"))
}

impl Options {
    /// The options alone, with no command.
    pub fn definitions() -> clap::Command {
        let mut definitions = Self::augment_args(clap::Command::new("").no_binary_name(true));
        definitions.build();
        definitions
    }

    /// The given options that apply only to some machines, each with its name.
    pub fn machine_specific(&self) -> impl Iterator<Item = (Setting, &'static str)> {
        let is_on = |switch: Option<bool>| switch == Some(true);
        let options = [
            (self.rules.is_some(), Setting::Rules, "--rules"),
            (self.numbering.is_some(), Setting::Numbering, "--numbering"),
            (self.scope.is_some(), Setting::Scope, "--scope"),
            (is_on(self.compat), Setting::Compat, "--compat"),
            (is_on(self.with_defines), Setting::WithDefines, "--with-defines"),
            (self.names.is_some(), Setting::Names, "--names"),
            (self.numerals.is_some(), Setting::Numerals, "--numerals"),
            (is_on(self.eta), Setting::Eta, "--eta"),
            (is_on(self.read_back), Setting::ReadBack, "--read-back"),
        ];
        options.into_iter().filter(|&(is_given, ..)| is_given).map(|(_, setting, name)| (setting, name))
    }

    /// The language that was chosen, by name or through a machine.
    pub fn language(&self) -> Option<Language> {
        self.lang.map(Language::family).or(self.machine.map(|kind| kind.language))
    }

    /// These options, with those that `given` has put in their place.
    pub fn overlaid(&self, given: &Self) -> Self {
        Self {
            machine: given.machine.or(self.machine),
            lang: given.language().or(self.lang),
            notation: given.notation.or(given.lang).or(self.notation),
            names: given.names.or(self.names),
            numerals: given.numerals.or(self.numerals),
            eta: given.eta.or(self.eta),
            read_back: given.read_back.or(self.read_back),
            rules: given.rules.or(self.rules),
            numbering: given.numbering.or(self.numbering),
            strategy: given.strategy.or(self.strategy),
            scope: given.scope.or(self.scope),
            compat: given.compat.or(self.compat),
            with_defines: given.with_defines.or(self.with_defines),
            define: given.define.clone(),
            format: given.format.or(self.format),
            output: given.output.clone(),
            standalone: given.standalone || self.standalone,
            layout: given.layout.or(given.reveal.then_some(Medium::Slides)).or(self.layout),
            reveal: given.reveal || self.reveal,
            ascii: given.ascii.or(self.ascii),
            color: given.color.or(self.color),
            width: given.width.or(self.width),
            compact: given.compact.or(self.compact),
            stats: given.stats.or(self.stats),
            max_steps: given.max_steps.or(self.max_steps),
            max_memory: given.max_memory.or(self.max_memory),
        }
    }
}
