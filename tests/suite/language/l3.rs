//! L3: its values, its primitives and its errors.

use crate::support::*;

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
            assert_eq!(eval("--lang l3", program).ok(), printed);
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
