//! The Eval/Ret machine's rules, as `rules` prints them.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

pub static SHEET: Sheet = Sheet {
    legend: "Each state has a continuation K: the list of what the machine must still do. In the rules, op \
             is plus, minus or times.",
    symbols: &[
        ("Eval", "the machine is about to evaluate an expression"),
        ("Ret", "the machine returns a number to the continuation"),
        ("□", "the place where the next number goes"),
    ],
    rules: &[
        RuleCard::new(
            "left",
            "begin with the left operand",
            "Eval⟨op(A₁, A₂) | K⟩",
            "Eval⟨A₁ | op(□, A₂); K⟩",
        ),
        RuleCard::new("number", "a number is its own value", "Eval⟨n | K⟩", "Ret⟨n | K⟩"),
        RuleCard::new(
            "right",
            "continue with the right operand",
            "Ret⟨n | op(□, A); K⟩",
            "Eval⟨A | op(n, □); K⟩",
        ),
        RuleCard::new("plus", "add", "Ret⟨n | plus(m, □); K⟩", "Ret⟨m + n | K⟩"),
        RuleCard::new("minus", "subtract, if m ≥ n", "Ret⟨n | minus(m, □); K⟩", "Ret⟨m - n | K⟩"),
        RuleCard::new("times", "multiply", "Ret⟨n | times(m, □); K⟩", "Ret⟨m × n | K⟩"),
    ],
};

impl Rule {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Left(_) => "left",
            Self::Number(_) => "number",
            Self::Right(..) => "right",
            Self::Plus(..) => "plus",
            Self::Minus(..) => "minus",
            Self::Times(..) => "times",
        }
    }
}
