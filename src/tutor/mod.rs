//! Stepping, quizzing and comparing. All of it works on rows, and so serves every machine.

pub mod compare;
pub mod exercise;
pub mod quiz;
pub mod rule_sheet;
pub mod screen;
pub mod stepper;
pub mod view;

use crate::machine::{Kind, RuleCard};
use crate::marking::values::labels::rule_labels;
use crate::marking::values::plain;
use crate::source::{Diagnostic, Result, listed};

/// The rule that a student means by `11`, `Push` or `beta`.
pub fn rule_named(written: &str, kind: &Kind) -> Result<&'static str> {
    let cards: &'static [RuleCard] = kind.sheet.rules;
    let names = || cards.iter().map(|card| card.name);
    let meant = rule_labels(&plain(written), kind).ok().and_then(|labels| match &labels.steps[..] {
        [rules] if rules.len() == 1 || rules[0] == written => Some(rules[0]),
        _ => None,
    });
    meant.filter(|meant| names().any(|name| name == *meant)).ok_or_else(|| {
        Diagnostic::usage(format!("the {} machine has no rule `{written}`", kind.name))
            .hint(format!("its rules are {}", listed(&names().collect::<Vec<_>>(), "and")))
    })
}
