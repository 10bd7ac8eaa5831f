//! The rules of β-reduction, as `rules` prints them.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

pub static SHEET: Sheet = Sheet {
    legend: "The strategy chooses the redex. normal takes the leftmost outermost one, and applicative takes \
             the leftmost innermost one. name is like normal, and value is like applicative, but these two \
             never reduce inside a λ. head never reduces an operand.",
    symbols: &[
        ("redex", "a part that a rule can reduce, such as (λx.M) N"),
        ("normal form", "a term with no redex"),
        ("[N/x]M", "M, with N in place of each free x"),
        ("y1", "a new name for y, so that no free y is captured"),
    ],
    rules: &[
        RuleCard::new(
            "β",
            "substitute, and rename a binder that would capture a variable",
            "(λx.M) N",
            "[N/x]M",
        ),
        RuleCard::new("δ", "compute an operator or a conditional on constants", "2 + 3", "5"),
        RuleCard::new("def", "replace a defined name when it is needed", "name", "its definition"),
        RuleCard::new("η", "with --eta, when no other rule applies", "λx.M x", "M  (x is not free in M)"),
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
