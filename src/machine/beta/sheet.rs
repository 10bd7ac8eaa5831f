//! The rules of β-reduction, as `rules` prints them.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

pub static SHEET: Sheet = Sheet {
    legend: "The strategy picks the redex. normal takes the leftmost outermost one, and applicative the leftmost \
                 innermost; name and value do the same, but never look inside a λ; head never looks at an operand.",
    rules: &[
        RuleCard::new("β", "substitute, renaming a binder that would capture", "(λx.M) N", "[N/x]M"),
        RuleCard::new("δ", "an operator or a conditional on constants", "2 + 3", "5"),
        RuleCard::new("def", "unfold a defined name when it is needed", "name", "its definition"),
        RuleCard::new("η", "with --eta, once no other rule fires", "λx.M x", "M  (x is not free in M)"),
    ],
};

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Self::Beta => "β",
            Self::Delta => "δ",
            Self::Definition => "def",
            Self::Eta => "η",
        }
    }
}
