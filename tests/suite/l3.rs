//! The substitution model: where the two orders differ, its trace, and `subst`.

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
        for program in
            ["((lambda () (car '()) 5))", "(define x (car '())) 5", "(car '()) 5", "(or #t (car '()))"]
        {
            assert_eq!(l3(&format!("--strategy {strategy}"), program).fails(1, "`car` needs a pair"), "");
        }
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
fn values_print_as_the_lecture_writes_them() {
    for_each(
        [
            ("'()", "'()\n"),
            ("\"a\\nb\"", "\"a\\nb\"\n"),
            ("(lambda (x) (* x x))", "<Closure (x) (* x x)>\n"),
            ("(define x 1)", ""),
            ("(display '(1 \"a\"))", "(1 a)\n"),
        ],
        |(program, printed)| {
            assert_eq!(l3("", program).ok(), printed);
        },
    );
}

#[test]
fn the_language_is_told_by_a_name_an_opening_or_a_machine() {
    assert_eq!(Folder::new().with("a.scm", "(+ 1 2)").cse("a.scm").ok(), "3\n");
    assert_eq!(eval("", "(L1 (+ 1 2))").ok(), "3\n");
    assert_eq!(eval("-m subst", "(- 1 2)").ok(), "-1\n");
}

#[test]
fn a_substitution_renames_before_it_replaces() {
    let result = |text| eval("subst", text).ok().last_line().to_owned();
    assert_eq!(result("(lambda (y) (x y)) o {x = y}"), "(lambda (y__1) (y y__1))");
    assert_eq!(result("(x (lambda (x) x)) ∘ {x = 5}"), "(5 (lambda (x__1) x__1))");
    assert_eq!(result("(x y) o {x = y, y = x}"), "(y x)");
}

#[test]
fn in_a_composition_the_left_side_wins() {
    assert_eq!(eval("subst", "{x = 3, y = z} o {x = 9, z = #t}").ok().last_line(), "{x = 3, y = z, z = #t}");
}

#[test]
fn the_repl_takes_several_forms_a_line_and_several_lines_a_form() {
    let out =
        repl(":set lang l3\n(define a 2) (* a 21)\n(define f\n  (lambda (x)\n    (+ x a)))\n(f it)\n:env\n")
            .ok();
    assert!(out.starts_with("42\n44\n"), "{out}");
    out.has("a = 2").has("f = <Closure (x) (+ x a)>");
}

#[test]
fn a_failed_line_defines_nothing() {
    let out = repl(":set lang l3\n(define a 1)\n(define a 2) (car a)\na\n").fails(1, "needs a pair");
    assert_eq!(out, "1\n");
}

#[test]
fn a_whole_decimal_is_that_integer() {
    let program = "(list (/ 3 (/ 1 2)) (eq? 6.0 6) (- 0.5 0.5) (* -1 0.0) 1e21 (eq? 9007199254740993 9007199254740992.0) 2.5)";
    assert_eq!(eval("--lang l3", program).ok(), "(6 #t 0 0 1000000000000000000000 #f 2.5)\n");
}

#[test]
fn equals_compares_numbers_booleans_and_strings() {
    let program =
        r#"(list (= #t #t) (= #t #f) (= "a" "a") (= "a" "b") (= 1 #t) (= "1" 1) (= 1 'a) (= 2 2.0 2))"#;
    assert_eq!(eval("--lang l3", program).ok(), "(#t #f #t #f #f #f #f #t)\n");
    eval("--lang l3", "(= 'a 'a)").fails(1, "`eq?`");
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

#[test]
fn each_variable_has_a_lexical_address() {
    let program = "(define f (lambda (p q) (let ((r q) (p 'p)) (f p q r))))";
    assert_eq!(
        eval("nameless --lang l3", program).ok(),
        "(define f (lambda (p q) (let ((r [q : 0 1]) (p 'p)) ([f free] [p : 0 1] [q : 1 1] [r : 0 0]))))\n"
    );
    eval("binders --lang l3", program).ok().has("[q : 1 1]").has("[f free]");
}

#[test]
fn a_missing_bracket_is_reported_at_the_form_that_lacks_it() {
    for_each(
        [
            ("(L2\n  (define a 1)\n  (define f (lambda (x) (* x x))\n  (f a))\n", "(define f", 3),
            ("(L3\n(define f\n(lambda (x) x)\n(define g 2)\n(f g))", "(define f", 2),
            ("(define f (lambda (x)\n  (* x x)))\n(display (f 2)\n(f 3)", "(display", 3),
        ],
        |(program, form, line)| {
            let run = run_file("--lang l3", program);
            run.err.has(&format!("program:{line}:"));
            run.fails(3, &format!("this `{form}` lacks a `)`"));
        },
    );
}

#[test]
fn what_other_schemes_have_is_named_as_unsupported() {
    for_each(["#lang racket\n(require x)", "(L3 (provide f))", "(L5 (define x 1) x)"], |program| {
        run_file("", program).fails(3, "not supported");
    });
}
