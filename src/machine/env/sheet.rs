//! The environment model's rules, as `rules` prints them.

use crate::machine::{RuleCard, Sheet};

pub static SHEET: Sheet = Sheet {
    legend: "Each rule shows the control, then |, then the stack. A rule works on the right end of the control, \
             and on the left end of the stack. The rightmost marker on the control names the current environment.",
    symbols: &[
        ("GE", "the global environment, which has the program's definitions"),
        ("E₁=[5/x]GE", "a new frame E₁, in which x is 5; its parent is GE"),
        ("B₁", "the first body in the text of the program"),
        ("<B₁, GE>", "a closure: a procedure with the body B₁, made in the environment GE"),
        ("<prim-op +>", "a procedure that is built in"),
        ("γ₂", "call a procedure with two operands"),
        ("β(a, b)", "continue with a or with b, once the test has its value"),
        ("#void", "the value of an expression that has no useful one"),
    ],
    rules: &[
        RuleCard::new("value", "stack a constant, or quoted data", "5 |", "| 5"),
        RuleCard::new("name", "look up a name, from the current frame upward", "x |", "| its value"),
        RuleCard::new(
            "lambda",
            "make a closure over the current environment E",
            "(lambda (x) Bₖ) |",
            "| <Bₖ, E>",
        ),
        RuleCard::new("call", "evaluate the operator, and then the operands", "(f a b) |", "γ₂ b a f |"),
        RuleCard::new(
            "enter",
            "make the frame Eₙ=[v/x]E, under the closure's environment",
            "γ₁ | v <Bₖ, E>",
            "Eₙ Bₖ | Eₙ",
        ),
        RuleCard::new("return", "leave an environment with its value", "Eₙ | v Eₙ", "| v"),
        RuleCard::new(
            "primitive",
            "a primitive gives its value, and makes no frame",
            "γ₂ | 2 1 <prim-op +>",
            "| 3",
        ),
        RuleCard::new(
            "apply",
            "the elements of a list become operands",
            "γ₂ | (1 2) f <prim-op apply>",
            "γ₂ | 2 1 f",
        ),
        RuleCard::new("if", "evaluate the test first", "(if t a b) |", "β(a, b) t |"),
        RuleCard::new("or", "evaluate the first part first", "(or a b) |", "or(b) a |"),
        RuleCard::new("case", "evaluate the key first", "(case k c d) |", "case(c, d) k |"),
        RuleCard::new("branch", "the value chooses what comes next; only #f is false", "β(a, b) | #f", "b |"),
        RuleCard::new("define", "evaluate the right side first", "(define x a) |", "define(x) a |"),
        RuleCard::new("bind", "bind the name in the current frame", "define(x) | v", "|"),
        RuleCard::new("set", "evaluate the right side first", "(set! x a) |", "set(x) a |"),
        RuleCard::new("assign", "change the nearest binding of the name", "set(x) | v", "| #void"),
        RuleCard::new("begin", "evaluate in turn; a body does so too", "(begin a b) |", "b pop a |"),
        RuleCard::new("pop", "drop a value that is not the last", "pop | v", "|"),
        RuleCard::new("print", "a top-level expression has ended; Scheme prints its value", "print | v", "|"),
        RuleCard::new(
            "rewrite",
            "a derived form is rewritten with simpler forms",
            "(let ((x a)) b) |",
            "((lambda (x) b) a) |",
        ),
    ],
};
