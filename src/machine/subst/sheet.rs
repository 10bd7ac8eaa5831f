//! The substitution model's rules, as `rules` prints them.

use crate::machine::{RuleCard, Sheet};

pub static SHEET: Sheet = Sheet {
    legend: "Applicative order evaluates the operands before every call. Normal order does so only for a \
             primitive, and substitutes a closure's operands as they are.",
    rules: &[
        RuleCard::new("value", "a number, boolean, string or primitive", "5", "5"),
        RuleCard::new("name", "look a global up", "square", "its value"),
        RuleCard::new(
            "lambda",
            "make a closure, with no environment",
            "(lambda (x) body)",
            "<Closure (x) body>",
        ),
        RuleCard::new("quote", "the datum itself", "'(a b)", "(a b)"),
        RuleCard::new("if", "the test, and then one branch; only #f is false", "(if test a b)", "a or b"),
        RuleCard::new("let", "short for an application", "(let ((x e)) body)", "((lambda (x) body) e)"),
        RuleCard::new(
            "apply",
            "for a closure: rename, substitute, reduce",
            "(<Closure (x) body> e)",
            "body ∘ {x = e}",
        ),
        RuleCard::new("return", "a primitive gives its value", "(<prim-op +> 1 2)", "3"),
    ],
};
