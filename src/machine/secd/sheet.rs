//! The SECD machine's rule sheet.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

pub(super) static SHEET: Sheet = Sheet {
    legend: "Each state is (S, E, C, D), and x : S has x at its head. The rules marked (added) are not Landin's; \
             they bring tuples, conditionals and rec.",
    rules: &[
        RuleCard::new(
            "identifier",
            "look a name or a constant up",
            "(S, E, x : C, D)",
            "(value : S, E, C, D)",
        ),
        RuleCard::new("lambda", "make a closure", "(S, E, λx.M : C, D)", "(<(E, x), [M]> : S, E, C, D)"),
        RuleCard::new(
            "combination",
            "the operand first, then the operator",
            "(S, E, M N : C, D)",
            "(S, E, N : M : ap : C, D)",
        ),
        RuleCard::new(
            "list",
            "look a list of identifiers up",
            "(S, E, [x y] : C, D)",
            "([a b] : S, E, C, D)",
        ),
        RuleCard::new(
            "apply",
            "apply what is not a closure",
            "(f : a : S, E, ap : C, D)",
            "(f a : S, E, C, D)",
        ),
        RuleCard::new(
            "enter",
            "apply a closure",
            "(<(E₁, x), [M]> : a : S, E, ap : C, D)",
            "([], [a/x]E₁, [M], (S, E, C, D))",
        ),
        RuleCard::new("return", "leave a closure", "([a], E₁, [], (S, E, C, D))", "(a : S, E, C, D)"),
        RuleCard::new(
            "items",
            "evaluate any other list, right to left (added)",
            "(S, E, [M N] : C, D)",
            "(S, E, N : M : gather₂ : C, D)",
        ),
        RuleCard::new(
            "gather",
            "make the list (added)",
            "(a : b : S, E, gather₂ : C, D)",
            "([a b] : S, E, C, D)",
        ),
        RuleCard::new(
            "conditional",
            "the test first (added)",
            "(S, E, (B -> M | N) : C, D)",
            "(S, E, B : choose(M | N) : C, D)",
        ),
        RuleCard::new(
            "choose",
            "keep M for true and N for false (added)",
            "(true : S, E, choose(M | N) : C, D)",
            "(S, E, M : C, D)",
        ),
        RuleCard::new(
            "fix",
            "apply Y* to a closure c (added)",
            "(Y* : c : S, E, ap : C, D)",
            "(ηc : S, E, C, D)",
        ),
        RuleCard::new(
            "unfold",
            "apply an η closure (added)",
            "(ηc : a : S, E, ap : C, D)",
            "(c : ηc : a : S, E, ap : ap : C, D)",
        ),
    ],
};

impl Rule {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Identifier(_) => "identifier",
            Self::Lambda(_) => "lambda",
            Self::Combination(_) => "combination",
            Self::List(_) => "list",
            Self::Apply => "apply",
            Self::Enter => "enter",
            Self::Return => "return",
            Self::Items(_) => "items",
            Self::Gather(_) => "gather",
            Self::Conditional(_) => "conditional",
            Self::Choose { .. } => "choose",
            Self::Fix(_) => "fix",
            Self::Unfold(_) => "unfold",
        }
    }
}
