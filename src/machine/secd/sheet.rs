//! The SECD machine's rule sheet.

use super::rules::Rule;
use crate::machine::{RuleCard, Sheet};

pub(super) static SHEET: Sheet = Sheet {
    legend: "Each state is (S, E, C, D): the stack, the environment, the control and the dump. x : S is the \
             list S with x in front. The rules marked (added) are not Landin's. They are for tuples, \
             conditionals and rec.",
    symbols: &[
        ("E = PE", "the primitive environment, with + and so on, and your definitions"),
        ("E₁=[5/x]E", "E₁ binds x to 5, and finds other names in E"),
        ("<(E, x), [M]>", "a closure: the function λx.M together with E"),
        ("ap", "apply the top of the stack to the value under it"),
        ("[y x]", "a list, such as the two operands of +"),
        ("(S, E, C, D)", "on the dump: the state to return to after a call"),
        ("Y*, η", "Y* makes a closure recursive, and gives an η closure"),
        ("E₁′", "a prime (′) means: made by an earlier definition"),
    ],
    rules: &[
        RuleCard::new(
            "identifier",
            "look up a name or a constant",
            "(S, E, x : C, D)",
            "(value : S, E, C, D)",
        ),
        RuleCard::new("lambda", "make a closure", "(S, E, λx.M : C, D)", "(<(E, x), [M]> : S, E, C, D)"),
        RuleCard::new(
            "combination",
            "evaluate the operand first, then the operator",
            "(S, E, M N : C, D)",
            "(S, E, N : M : ap : C, D)",
        ),
        RuleCard::new(
            "list",
            "look up a list of identifiers",
            "(S, E, [x y] : C, D)",
            "([a b] : S, E, C, D)",
        ),
        RuleCard::new(
            "apply",
            "apply a primitive or a tuple",
            "(f : a : S, E, ap : C, D)",
            "(f a : S, E, C, D)",
        ),
        RuleCard::new(
            "enter",
            "apply a closure",
            "(<(E₁, x), [M]> : a : S, E, ap : C, D)",
            "([], [a/x]E₁, [M], (S, E, C, D))",
        ),
        RuleCard::new("return", "return from a call", "([a], E₁, [], (S, E, C, D))", "(a : S, E, C, D)"),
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
            "evaluate the test first (added)",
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
