//! Stepping, quizzing, marking and comparing. All of it works on rows, and so serves every machine.

pub mod answer;
pub mod check;
pub mod compare;
mod equivalence;
pub mod exercise;
mod mistakes;
pub mod quiz;
pub mod readings;
pub mod rule_sheet;
mod spelling;
pub mod step;
pub mod verdict;

use crate::machine::{Kind, RuleCard};
use crate::source::{Diagnostic, Result, listed};

/// The student.
pub trait Dialogue {
    fn say(&mut self, text: &str) -> Result<()>;
    fn report(&mut self, error: &Diagnostic);
    /// `None` at the end of the input.
    fn ask(&mut self, prompt: &str) -> Result<Option<String>>;
}

/// The rule that a student means by `11`, `Push` or `beta`.
pub fn rule_named(written: &str, kind: &Kind) -> Result<&'static str> {
    let cards: &'static [RuleCard] = kind.sheet.rules;
    let names = || cards.iter().map(|card| card.name);
    names().find(|name| spelling::is_rule(name, written)).ok_or_else(|| {
        Diagnostic::usage(format!("the {} machine has no rule `{written}`", kind.name))
            .hint(format!("its rules are {}", listed(&names().collect::<Vec<_>>(), "and")))
    })
}
