//! The substitution model's rules, as `rules` prints them.

use crate::machine::{RuleCard, Sheet};

pub static SHEET: Sheet = Sheet {
    legend: "Applicative order evaluates the operands before every call. Normal order does that only for a \
             primitive. It substitutes the operands of a closure without evaluating them.",
    symbols: &[
        ("<Closure (x) e>", "a function with the parameter x and the body e"),
        ("<prim-op +>", "a primitive: a function that is built in"),
        ("x__1", "a new name for x, so that no free x is captured"),
        ("e ∘ {x = 6}", "e, with 6 in place of each free x"),
    ],
    rules: &[
        RuleCard::new("value", "a number, boolean, string or primitive", "5", "5"),
        RuleCard::new("name", "look up a global name", "square", "its value"),
        RuleCard::new(
            "lambda",
            "make a closure, with no environment",
            "(lambda (x) body)",
            "<Closure (x) body>",
        ),
        RuleCard::new("quote", "the quoted data is the value", "'(a b)", "(a b)"),
        RuleCard::new(
            "if",
            "evaluate the test, and then one branch; only #f is false",
            "(if test a b)",
            "a or b",
        ),
        RuleCard::new(
            "let",
            "a short way to write an application",
            "(let ((x e)) body)",
            "((lambda (x) body) e)",
        ),
        RuleCard::new(
            "apply",
            "for a closure: rename, substitute, reduce",
            "(<Closure (x) body> e)",
            "body ∘ {x = e}",
        ),
        RuleCard::new(
            "rewrite",
            "in Scheme, a form such as cond is rewritten with simpler forms",
            "(cond (t a) (else b))",
            "(if t a b)",
        ),
        RuleCard::new("return", "a primitive gives its value", "(<prim-op +> 1 2)", "3"),
    ],
};
