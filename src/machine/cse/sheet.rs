//! The CSE machine's rule sheet.

use super::rules::Rule;
use crate::language::rpal::flatten::RuleSet;
use crate::machine::{RuleCard, Sheet};

pub(super) static SHEET: Sheet = Sheet {
    legend: "Each state is control | stack. The machine starts as e₀ δ₀ | e₀, and works at the right end of \
             the control and the left end of the stack. In a table, a δ that is loaded on the control is \
             written as its items. With --rules basic, only rules 1 to 5, 12 and 13 are used.",
    symbols: &[
        ("PE", "the primitive environment, with +, Print and so on"),
        ("e₁", "environment 1, or the marker where its call ends"),
        ("e₁=[4/x]e₀", "e₁ binds x to 4, and finds other names in e₀"),
        ("δ₁", "control structure 1: a body or a branch"),
        ("λ₁ˣ", "a function with the parameter x and the body δ₁"),
        ("⁰λ₁ˣ", "a closure: λ₁ˣ together with the environment e₀"),
        ("γ", "apply the rator (the function) to the rand (its argument)"),
        ("β", "choose one of two branches"),
        ("τ₂", "make a tuple of 2 values"),
        ("Y*, ⁰η₁ᶠ", "Y* makes a closure recursive, and gives an η closure"),
        ("e₁′, δ₁′", "a prime (′) means: made by an earlier definition"),
    ],
    rules: &[
        RuleCard::new(
            "1",
            "push a name's value or a constant",
            "… Name | …",
            "… | Ob …  (its value in the current environment)",
        ),
        RuleCard::new("2", "push a λ as a closure, with the current eᵢ", "… λₖˣ | …", "… | ⁱλₖˣ …"),
        RuleCard::new("3", "apply a primitive rator", "… γ | Rator Rand …", "… | Result …"),
        RuleCard::new("4", "apply a λ closure", "… γ | ⁱλₖˣ Rand …", "… eₙ δₖ | eₙ …  (eₙ=[Rand/x]eᵢ)"),
        RuleCard::new("5", "exit from an environment", "… eₙ | Value eₙ …", "… | Value …"),
        RuleCard::new("6", "binary operator", "… binop | Left Right …", "… | Result …"),
        RuleCard::new("7", "unary operator", "… unop | Rand …", "… | Result …"),
        RuleCard::new("8", "choose a branch", "… δₘ δₙ β | true …", "… δₘ | …  (δₙ for false)"),
        RuleCard::new("9", "make a tuple", "… τₙ | V₁ … Vₙ …", "… | (V₁,…,Vₙ) …"),
        RuleCard::new("10", "select from a tuple", "… γ | (V₁,…,Vₙ) i …", "… | Vᵢ …"),
        RuleCard::new(
            "11",
            "apply a closure of several names",
            "… γ | ⁱλₖ[x,y] (V₁,V₂) …",
            "… eₙ δₖ | eₙ …  (eₙ=[V₁/x][V₂/y]eᵢ)",
        ),
        RuleCard::new("12", "apply Y*", "… γ | Y* ⁱλₖᶠ …", "… | ⁱηₖᶠ …"),
        RuleCard::new("13", "apply an η closure", "… γ | ⁱηₖᶠ R …", "… γ γ | ⁱλₖᶠ ⁱηₖᶠ R …"),
    ],
};

impl Rule {
    pub(super) fn number(self, rules: RuleSet) -> &'static str {
        match self {
            Self::StackName(_) | Self::StackConstant(_) => "1",
            Self::StackLambda(_) => "2",
            Self::ApplyRator => "3",
            Self::SelectFromTuple if rules == RuleSet::Basic => "3",
            Self::ApplyClosure => "4",
            Self::ExitEnvironment => "5",
            Self::Binary(_) => "6",
            Self::Unary(_) => "7",
            Self::Conditional { .. } => "8",
            Self::FormTuple(_) => "9",
            Self::SelectFromTuple => "10",
            Self::ApplyToTuple => "11",
            Self::ApplyYStar(_) => "12",
            Self::ApplyEta => "13",
        }
    }

    /// How many items it takes from the stack.
    pub(super) fn consumes(self) -> usize {
        match self {
            Self::StackName(_) | Self::StackConstant(_) | Self::StackLambda(_) => 0,
            Self::Unary(_) | Self::Conditional { .. } | Self::ApplyEta => 1,
            Self::FormTuple(order) => order as usize,
            _ => 2,
        }
    }
}
