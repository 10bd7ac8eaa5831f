//! Templates of the questions that lecturers set.
//!
//! | in a template | stands for |
//! |---|---|
//! | `{x}`, `{y}`; `{f}`, `{g}`; `{t}` | a new name for a number; a function; a tuple |
//! | `{v}`; `{F}` | a variable that is in scope; a function that is |
//! | `{u}` | something to compare with: another variable, or a digit |
//! | `{#}`; `{k}` | a digit; how often a recursion goes round |
//! | `{+}` | an operator |
//! | `{2 x f}` | a number's expression that binds at least as tightly as level 2, and uses `x` and `f` |

use crate::machine::Language;

/// The levels are 0 for `let`, 1 for a conditional, 2 for a sum, 3 for a product and 4 for an application.
const ATOM: u8 = 5;

/// Templates that need the same features of a machine.
pub struct Family {
    pub language: Language,
    /// A machine that can run this can run them. It fires the rules that they are there for.
    pub sample: &'static str,
    /// How often it is picked, compared with the other families.
    pub weight: u32,
    /// Whether its templates make only whole programs, and never a part of one.
    pub is_outermost: bool,
    /// Each template, with its level of precedence.
    pub templates: &'static [(u8, &'static str)],
}

impl Family {
    /// Whether it has operators, which give a function's body something to do.
    pub fn is_arithmetic(&self) -> bool {
        ARITHMETIC.contains(&self.sample)
    }

    /// It has only λs and applications.
    pub fn is_pure(&self) -> bool {
        self.sample == PURE
    }
}

const fn rpal(sample: &'static str, weight: u32, templates: &'static [(u8, &'static str)]) -> Family {
    Family { language: Language::Rpal, sample, weight, is_outermost: false, templates }
}

const fn l3(sample: &'static str, weight: u32, templates: &'static [(u8, &'static str)]) -> Family {
    Family { language: Language::L3, ..rpal(sample, weight, templates) }
}

const fn outermost(family: Family) -> Family {
    Family { is_outermost: true, ..family }
}

const PURE: &str = "(λx.x) 1";
const ARITHMETIC: [&str; 2] = ["9 - 2 * 3 + 1", "(+ 1 2)"];

pub static FAMILIES: &[Family] = &[
    rpal(ARITHMETIC[0], 24, &[(2, "{2} + {3}"), (2, "{2} - {3}"), (3, "{3} * {4}")]),
    rpal(
        PURE,
        16,
        &[
            (4, "(λ{x}.{0 x}) {5}"),
            (4, "(λ{f}.{0 f}) (λ{x}.{0 x})"),
            (4, "(λ{f}.λ{x}.{0 f x}) (λ{y}.{0 y}) {5}"),
            (4, "(λ{f}.λ{x}.{f} ({f} {x})) (λ{y}.{0 y}) {5}"),
            (4, "(λ{f}.λ{g}.{f} ({g} {5})) (λ{x}.{0 x}) (λ{y}.{0 y})"),
            (4, "(λ{g}.{g} (λ{x}.{0 x})) (λ{f}.{0 f})"),
            (4, "{F} {5}"),
        ],
    ),
    rpal(
        "let f x = x + 1 in f 1",
        10,
        &[
            (0, "let {x} = {1} in {0 x}"),
            (0, "let {f} {x} = {1 x} in {0 f}"),
            (2, "(λ{x}.{0 x}) {5} {+} {#}"),
            (4, "(λ{x}.λ{y}.{0 x y}) {5} {5}"),
        ],
    ),
    rpal(
        "(λx.x < 2 -> x | 3) 1",
        8,
        &[(1, "{v} < {u} -> {2} | {2}"), (1, "{v} > {u} -> {2} | {2}"), (1, "{v} eq {u} -> {2} | {2}")],
    ),
    rpal("(λx.-x) 1", 2, &[(2, "-{v} + {3}"), (1, "not ({v} < {u}) -> {2} | {2}")]),
    rpal(
        "(λ(x,y).x + y) (1, 2)",
        8,
        &[(4, "(λ({x},{y}).{0 x y}) ({1}, {1})"), (0, "let {f} ({x},{y}) = {1 x y} in {f} ({1}, {1})")],
    ),
    rpal("let x = 1 and y = 2 in x", 2, &[(0, "let {x} = {1} and {y} = {1} in {0 x y}")]),
    rpal(
        "(1, 2) (Order (1, 2))",
        3,
        &[
            (0, "let {t} = ({1}, {1}) in {t} 1 {+} {t} 2"),
            (4, "(λ{t}.{t} 2 {+} {t} 1) ({1}, {1})"),
            (0, "let {t} = ({1}, {1}) in {t} 1 {+} {t} (Order {t})"),
            (4, "(λ{t}.{t} (Order {t}) {+} {t} 1) ({1}, {1})"),
            (0, "let {t} = ({1}, {1}) in {t} 1 * Order {t} - {t} 2"),
        ],
    ),
    // One name is bound twice, so that it matters which binding a function sees.
    rpal(
        "let x = 1 in (λx.x) 2 + x",
        2,
        &[
            (0, "let {x} = {#} in let {f} {y} = {1 x y} in (λ{x}.{f} ({x} {+} {#})) {#} {+} {x}"),
            (
                0,
                "let {x} = {#} in let {f} {y} = {1 x y} in let {g} {x} = {f} {#} {+} {x} in {g} ({x} {+} {#})",
            ),
        ],
    ),
    outermost(rpal(
        "x + 1 where x = 1",
        2,
        &[(0, "{1 x} where {x} = {1}"), (0, "{1 f} where {f} {x} = {1 x}")],
    )),
    outermost(rpal(
        "let x = 1 within y = x + 1 in y",
        1,
        &[(0, "let {y} = {1} within {f} {x} = {1 x y} in {0 f}")],
    )),
    outermost(rpal("let f x y = x + y in 1 @f 2", 1, &[(0, "let {f} {x} {y} = {1 x y} in {5} @{f} {5}")])),
    outermost(rpal(
        "let rec f n = n eq 0 -> 1 | f 0 in f 1",
        3,
        &[
            (0, "let rec {f} n = n eq 0 -> {#} | n {+} {f} (n - 1) in {f} {k}"),
            (0, "let rec {f} n = n eq 0 -> {#} | {#} {+} {f} (n - 1) in {f} {k}"),
            (0, "let rec {f} n = n < 1 -> {#} | {f} (n - 1) {+} {#} in {f} {k}"),
            (0, "let rec {f} {x} = {x} > {#} -> {x} | {f} ({x} {+} {#}) in {f} {#}"),
        ],
    )),
    outermost(rpal(
        "let rec f (n,a) = n eq 0 -> a | f (0, a) in f (1, 2)",
        1,
        &[
            (0, "let rec {f} (n,{x}) = n eq 0 -> {x} | {f} (n - 1, {x} {+} n) in {f} ({k}, {#})"),
            (0, "let rec {f} (n,{x}) = n < 1 -> {#} | {x} {+} {f} (n - 1, {x}) in {f} ({k}, {#})"),
            (0, "let rec {f} (n,{x}) = n > {x} -> n | {f} (n {+} {#}, {x} - 1) in {f} ({#}, {#})"),
        ],
    )),
    outermost(rpal(
        "let t = (1, 2) in let rec f n = n eq 0 -> 1 | t n + f 0 in f (Order t)",
        1,
        &[(
            0,
            "let {t} = ({#}, {#}) in let rec {f} n = n eq 0 -> {#} | {t} n {+} {f} (n - 1) in {f} (Order {t})",
        )],
    )),
    outermost(rpal(
        "let rec f x n = n eq 0 -> x | x @f 0 in 1 @f 1",
        1,
        &[(0, "let rec {f} {x} n = n eq 0 -> {x} | ({x} {+} n) @{f} (n - 1) in {#} @{f} {k}")],
    )),
    l3(ARITHMETIC[1], 24, &[(ATOM, "({+} {0} {0})")]),
    l3(
        "((lambda (x) x) 1)",
        12,
        &[
            (ATOM, "((lambda ({x}) {0 x}) {0})"),
            (ATOM, "((lambda ({x} {y}) {0 x y}) {0} {0})"),
            (ATOM, "(((lambda ({x}) (lambda ({y}) {0 x y})) {0}) {0})"),
            (ATOM, "((lambda ({f}) {0 f}) (lambda ({x}) {0 x}))"),
            (ATOM, "({F} {0})"),
        ],
    ),
    l3(
        "(let ((x 1)) x)",
        5,
        &[(ATOM, "(let (({x} {0})) {0 x})"), (ATOM, "(let (({x} {0}) ({y} {0})) {0 x y})")],
    ),
    l3("(if (< 1 2) 1 2)", 6, &[(ATOM, "(if (< {v} {u}) {0} {0})"), (ATOM, "(if (> {v} {u}) {0} {0})")]),
    l3("(car (cons 1 2))", 1, &[(ATOM, "((lambda ({t}) ({+} (car {t}) (cdr {t}))) (cons {0} {0}))")]),
    l3("(car '(1))", 2, &[(ATOM, "((lambda ({t}) ({+} (car {t}) (car (cdr {t})))) '({#} {#}))")]),
    outermost(l3(
        "(define x 1) x",
        16,
        &[
            (ATOM, "(define {f} (lambda ({x}) {0 x}))\n{0 f}"),
            (ATOM, "(define {y} {#})\n(define {f} (lambda ({x}) {0 x y}))\n{0 f}"),
            (ATOM, "(define {f} (lambda (n) (if (= n 0) {#} ({+} n ({f} (- n 1))))))\n({f} {k})"),
        ],
    )),
    // Only Scheme can run the samples from here on.
    l3(
        "(cond ((< 1 2) 1) (else 2))",
        3,
        &[(ATOM, "(cond ((< {v} {u}) {0}) (else {0}))"), (ATOM, "(let* (({x} {0}) ({y} {0 x})) {0 y})")],
    ),
    outermost(l3(
        "(define (f x) x) (f 1)",
        16,
        &[
            (ATOM, "(define ({f} {x}) {0 x})\n{0 f}"),
            (ATOM, "(define ({f} {x}) (lambda ({y}) {0 x y}))\n(({f} {#}) {#})"),
            (ATOM, "(define {x} {#})\n(define ({f} {y}) {0 x y})\n(let (({x} {#})) ({f} {x}))"),
        ],
    )),
    outermost(l3(
        "(define (f x) (define y 1) (set! x y) x) (f 2)",
        12,
        &[
            (ATOM, "(define ({f} {x})\n  (define ({g} {y}) {0 x y})\n  ({g} {#}))\n({f} {#})"),
            (ATOM, "(define ({f} {x})\n  (lambda ({y}) (set! {x} ({+} {x} {y})) {x}))\n(({f} {#}) {#})"),
            (ATOM, "(define {x} {#})\n(define ({f} {y}) (set! {x} ({+} {x} {y})) {x})\n({f} {#})"),
        ],
    )),
];
