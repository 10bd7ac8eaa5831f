//! The word that chooses each value of a setting, and what `--help` says of it.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::language::lambda::notation::Naming;
use crate::language::rpal::definitions::Scope;
use crate::language::rpal::flatten::{Numbering, RuleSet};
use crate::machine::{Language, Numerals, Strategy};
use crate::render::{Format, Medium};

/// Lets clap read an enum of a lower layer, which does not know clap.
macro_rules! choices {
    ($setting:ty { $($variant:ident = $word:literal $(| $alias:literal)? $(: $help:literal)?,)* }) => {
        impl clap::ValueEnum for $setting {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),*]
            }

            fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
                Some(match self {
                    $(Self::$variant => clap::builder::PossibleValue::new($word)$(.alias($alias))?$(.help($help))?,)*
                })
            }
        }
    };
}
pub(super) use choices;

choices!(Language {
    Rpal = "rpal": "RPAL, with λ notation",
    L3 = "l3": "The Scheme subsets L1 to L4",
    Scheme = "scheme": "Everyday Scheme, as in SICP",
    Lambda = "lambda": "The λ-calculus as textbooks and other tools write it",
});

choices!(Naming {
    Letters = "letters": "xy is x applied to y",
    Words = "words": "xy is one name",
});

choices!(Numerals {
    Plain = "plain": "2 is a number",
    Church = "church": "2 is λf.λx.f (f x)",
});

choices!(RuleSet {
    Full = "full": "Rules 1 to 13",
    Basic = "basic": "Rules 1 to 5, and 12 and 13 for rec",
});

choices!(Numbering {
    Depth = "depth": "Each body is numbered as soon as it is met, as in the notes",
    Breadth = "breadth": "Each control structure is finished before the next, as in the slides",
});

choices!(Strategy {
    Normal = "normal": "The outermost redex first",
    Applicative = "applicative": "Operands before the call",
    Name = "name": "Like normal, but stops at a λ (beta only)",
    Value = "value" | "pl": "Like applicative, but stops at a λ (beta only); also pl",
    Head = "head": "Like normal, but never looks at an operand (beta only)",
});

choices!(Scope {
    Static = "static": "A new environment is linked to the closure's",
    Dynamic = "dynamic": "A new environment is linked to the caller's",
});

choices!(Format {
    Table = "table",
    Tsv = "tsv",
    Csv = "csv",
    Jsonl = "jsonl",
    Markdown = "markdown",
    Latex = "latex",
    Html = "html",
    Dot = "dot",
    Svg = "svg",
    Xlsx = "xlsx",
});

choices!(Medium {
    Page = "page": "The width of a page, and as many pages as it takes",
    Column = "column": "One column of two, or a float",
    Slides = "slides": "As many beamer frames as it takes",
});

/// The word that chooses a value.
pub fn word(value: &impl ValueEnum) -> String {
    value.to_possible_value().iter().map(PossibleValue::get_name).collect()
}

pub fn on_or_off(is_on: bool) -> String {
    if is_on { "on" } else { "off" }.to_owned()
}
