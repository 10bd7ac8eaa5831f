//! The CSE machine's rule sheet.

use super::rules::Rule;
use crate::language::rpal::flatten::RuleSet;
use crate::machine::{RuleCard, Sheet};

pub(super) static SHEET: Sheet = Sheet {
    legend: "Each state is control | stack. The machine starts as e₀ δ₀ | e₀, and works at the right end of the \
             control and the left end of the stack. A table writes a loaded δ out as its items. \
             With --rules basic, only rules 1 to 5, 12 and 13 fire.",
    rules: &[
        RuleCard::new(
            "1",
            "stack a name or a constant",
            "… Name | …",
            "… | Ob …  (its value in the current environment)",
        ),
        RuleCard::new("2", "stack a λ, closed over the current environment eᵢ", "… λₖˣ | …", "… | ⁱλₖˣ …"),
        RuleCard::new("3", "apply a primitive rator", "… γ | Rator Rand …", "… | Result …"),
        RuleCard::new("4", "apply a λ closure", "… γ | ⁱλₖˣ Rand …", "… eₙ δₖ | eₙ …  (eₙ=[Rand/x]eᵢ)"),
        RuleCard::new("5", "exit from an environment", "… eₙ | Value eₙ …", "… | Value …"),
        RuleCard::new("6", "binary operator", "… binop | Left Right …", "… | Result …"),
        RuleCard::new("7", "unary operator", "… unop | Rand …", "… | Result …"),
        RuleCard::new("8", "conditional", "… δₘ δₙ β | true …", "… δₘ | …  (δₙ for false)"),
        RuleCard::new("9", "form a tuple", "… τₙ | V₁ … Vₙ …", "… | (V₁,…,Vₙ) …"),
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
