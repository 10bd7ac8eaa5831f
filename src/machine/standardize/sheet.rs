//! The standardizing rules, as `rules` prints them.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

pub static SHEET: Sheet = Sheet {
    legend: "A node is rewritten after its children, from left to right. With --rules basic, a second pass \
             applies the last five rules.",
    symbols: &[
        ("(+)", "an operator in brackets is a function"),
        ("Y*", "the function that finds a fixed point, for rec"),
        ("Temp", "a new name, which the program does not use"),
    ],
    rules: &[
        RuleCard::new("let", "apply a function of the name to its value", "let X = E in P", "(λX.P) E"),
        RuleCard::new("where", "the same as let", "P where X = E", "(λX.P) E"),
        RuleCard::new(
            "function_form",
            "move the parameters to the right",
            "F V₁ … Vₙ = E",
            "F = λV₁. … λVₙ.E",
        ),
        RuleCard::new("lambda", "take one parameter at a time", "λV₁ … Vₙ.E", "λV₁. … λVₙ.E"),
        RuleCard::new(
            "within",
            "only the second value can use the first name",
            "X₁ = E₁ within X₂ = E₂",
            "X₂ = (λX₁.E₂) E₁",
        ),
        RuleCard::new(
            "and",
            "define a tuple of names by a tuple of values",
            "X₁ = E₁ and … and Xₙ = Eₙ",
            "X₁, …, Xₙ = E₁, …, Eₙ",
        ),
        RuleCard::new("rec", "take the fixed point", "rec X = E", "X = Y* (λX.E)"),
        RuleCard::new("@", "apply the name to both operands", "E₁ @N E₂", "N E₁ E₂"),
        RuleCard::new("binop", "apply the operator as a function", "E₁ op E₂", "(op) E₁ E₂"),
        RuleCard::new("unop", "apply the operator as a function", "op E", "(op) E"),
        RuleCard::new("->", "delay both branches, and call one", "B -> T | E", "Cond B (λ().T) (λ().E) nil"),
        RuleCard::new("tau", "add each element to nil", "E₁, E₂", "(aug) ((aug) nil E₁) E₂"),
        RuleCard::new(
            "comma",
            "select each name from one argument",
            "λ(X₁, X₂).E",
            "λTemp.(λX₁.(λX₂.E) (Temp 2)) (Temp 1)",
        ),
    ],
};

impl Rule {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Let => "let",
            Self::Where => "where",
            Self::FunctionForm => "function_form",
            Self::Lambda => "lambda",
            Self::Within => "within",
            Self::And => "and",
            Self::Rec => "rec",
            Self::At => "@",
            Self::Binop => "binop",
            Self::Unop => "unop",
            Self::Conditional => "->",
            Self::Tau => "tau",
            Self::Comma => "comma",
        }
    }
}
