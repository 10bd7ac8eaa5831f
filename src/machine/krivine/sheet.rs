//! The rules of both Krivine machines, as `rules` prints them.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

const PUSH: RuleCard = RuleCard::new(
    "push",
    "put the operand on the stack, and do not evaluate it",
    "⟨M N | Γ | Π⟩",
    "⟨M | Γ | [Γ]N; Π⟩",
);

pub static NAMED: Sheet = Sheet {
    legend: "Each state is ⟨term | environment | stack⟩. Γ is an environment, and Π is a stack.",
    symbols: &[
        ("[Γ]M", "a closure: the term M together with the environment Γ"),
        ("ε", "the empty environment"),
        ("done", "the bottom of the stack"),
    ],
    rules: &[
        PUSH,
        RuleCard::new("grab", "bind the top of the stack", "⟨λx.M | Γ | [Γ₁]N; Π⟩", "⟨M | x=[Γ₁]N, Γ | Π⟩"),
        RuleCard::new(
            "access",
            "continue with the closure of a variable",
            "⟨x | Γ | Π⟩",
            "⟨N | Γ₁ | Π⟩  (x=[Γ₁]N is in Γ)",
        ),
    ],
};

pub static NAMELESS: Sheet = Sheet {
    legend: "Each state is ⟨term | environment | stack⟩. Γ is an environment, and Π is a stack.",
    symbols: &[
        ("varᵢ", "a variable: entry i of the environment, counted from 0"),
        ("[Γ]M", "a closure: the term M together with the environment Γ"),
        ("ε", "the empty environment"),
        ("done", "the bottom of the stack"),
    ],
    rules: &[
        PUSH,
        RuleCard::new("grab", "bind the top of the stack", "⟨λM | Γ | [Γ₁]N; Π⟩", "⟨M | [Γ₁]N, Γ | Π⟩"),
        RuleCard::new(
            "access",
            "continue with the closure of a variable",
            "⟨varᵢ | Γ | Π⟩",
            "⟨N | Γ₁ | Π⟩  (entry i of Γ is [Γ₁]N)",
        ),
    ],
};

impl Rule {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Push { .. } => "push",
            Self::Grab { .. } => "grab",
            Self::Access(_) => "access",
        }
    }
}
