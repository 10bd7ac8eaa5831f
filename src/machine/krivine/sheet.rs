//! The rules of both Krivine machines, as `rules` prints them.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

const PUSH: RuleCard =
    RuleCard::new("push", "save the operand, unevaluated", "⟨M N | Γ | Π⟩", "⟨M | Γ | [Γ]N; Π⟩");

pub static NAMED: Sheet = Sheet {
    legend: "Each state is ⟨term | environment | stack⟩, and [Γ]M is a term with its environment.",
    rules: &[
        PUSH,
        RuleCard::new("grab", "bind the top of the stack", "⟨λx.M | Γ | [Γ₁]N; Π⟩", "⟨M | x=[Γ₁]N, Γ | Π⟩"),
        RuleCard::new(
            "access",
            "go on with a variable's closure",
            "⟨x | Γ | Π⟩",
            "⟨N | Γ₁ | Π⟩  (x=[Γ₁]N is in Γ)",
        ),
    ],
};

pub static NAMELESS: Sheet = Sheet {
    legend: "Each state is ⟨term | environment | stack⟩, and varᵢ means entry i of the environment, from 0.",
    rules: &[
        PUSH,
        RuleCard::new("grab", "bind the top of the stack", "⟨λM | Γ | [Γ₁]N; Π⟩", "⟨M | [Γ₁]N, Γ | Π⟩"),
        RuleCard::new(
            "access",
            "go on with a variable's closure",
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
