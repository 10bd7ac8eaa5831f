//! The substitution model: its trace, and where the two orders differ.

use crate::support::*;

const SQUARES: &str = "(define square (lambda (x) (* x x))) (square (+ 5 1))";

fn l3(options: &str, program: &str) -> Run {
    eval(&format!("{options} --lang l3"), program)
}

fn evaluated(trace: &str) -> Vec<&str> {
    trace.lines().filter_map(|line| line.split_once("-eval[ ")?.1.split(" ]").next()).collect()
}

#[test]
fn the_orders_differ_on_the_lectures_three_examples() {
    cse("examples loop").fails(4, "step limit");
    cse("examples loop --strategy normal").ok().has("normal-eval[ 5 ] ==> 5");
    cse("examples division-by-zero").fails(1, "division by zero");
    cse("examples division-by-zero --strategy normal").ok().has("normal-eval[ 1 ] ==> 1");
    cse("examples side-effect").ok().has("displays: 0");
    cse("examples side-effect --strategy normal").ok().lacks("displays:");
}

#[test]
fn normal_order_evaluates_an_operand_each_time_it_is_used() {
    let sums = |strategy: &str| {
        let trace = l3(&format!("trace --strategy {strategy}"), SQUARES).ok();
        evaluated(&trace).iter().filter(|expression| **expression == "(+ 5 1)").count()
    };
    assert_eq!((sums("applicative"), sums("normal")), (1, 2));
    let twice = "((lambda (x) x x 0) (display 7))";
    assert_eq!(l3("", twice).ok(), "7\n0\n");
    assert_eq!(l3("--strategy normal", twice).ok(), "77\n0\n");
}

#[test]
fn an_error_in_any_part_ends_the_program() {
    for_each(["applicative", "normal"], |strategy| {
        for_each(
            ["((lambda () (car '()) 5))", "(define x (car '())) 5", "(car '()) 5", "(or #t (car '()))"],
            |program| {
                assert_eq!(l3(&format!("--strategy {strategy}"), program).fails(1, "`car` needs a pair"), "");
            },
        );
    });
}

#[test]
fn renaming_and_substitution_are_shown_only_where_a_body_has_binders() {
    l3("trace", SQUARES).ok().lacks("rename:");
    let trace = l3("trace", "((lambda (x) (lambda (y) (+ x y))) 1)").ok();
    trace.has("rename: (lambda (y) (+ x y)) → (lambda (y__1) (+ x y__1))").has("∘ {x = 1}");
}

#[test]
fn a_new_suffix_replaces_the_old_one() {
    let closure = l3("", "((((lambda (a) (lambda (b) (lambda (c) (lambda (d) d)))) 1) 2) 3)").ok();
    assert_eq!(closure.matches("__").count(), 2, "{closure}");
}

#[test]
fn defines_are_traced_on_request() {
    let program = "(define x (+ 1 2)) x (define y x)";
    let rules = |options: &str| {
        eval(&format!("trace --lang l3 --format tsv {options}"), program).ok().column(0).join(" ")
    };
    assert_eq!(rules("--with-defines"), "apply value value value return name ");
    assert_eq!(rules(""), "");
    eval("trace --lang l3 --with-defines", program).ok().has("; define x").has("; define y");
}
