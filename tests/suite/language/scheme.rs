//! Scheme: its results, its files and its errors.

use std::fs;

use crate::support::guile::guile;
use crate::support::*;

const HALF: &str = "(define half (lambda (n) (/ n 2)))\n(half 4)\n(half 1)\n";

fn scheme(program: &str) -> Run {
    eval("--lang scheme", program)
}

#[test]
fn programs_print_what_guile_prints() {
    let paths = files_in(&in_project("tests/programs/scheme"));
    assert!(!paths.is_empty());
    for_each(paths, |path| {
        let program = fs::read_to_string(&path).unwrap();
        let expected = guile(&program).ok();
        for_each(["--lang scheme", "--lang scheme --max-steps 100000000"], |options| {
            assert_eq!(run_file(options, &program).ok(), expected, "{}", path.display());
        });
    });
}

#[test]
fn a_text_that_was_l3_stays_l3_until_it_needs_scheme() {
    let run = Folder::new().with("old.scm", HALF).cse("old.scm");
    assert_eq!(run.out, "0.5\n");
    run.err.has("`--lang scheme`");
    assert_eq!(Folder::new().with("new.ss", HALF).cse("new.ss").ok(), "2\n1/2\n");
    assert_eq!(Folder::new().with("new.scm", format!("{HALF}(abs 1)")).cse("new.scm").ok(), "2\n1/2\n1\n");
    eval("--lang l3", "(cond (else 1))").fails(3, "--lang scheme");
    eval("--lang l3", "(cadr '(1 2))").fails(1, "--lang scheme");
    assert_eq!(eval("", "(L4 (letrec ((x 1)) (set! x (/ x 2)) x))").ok(), "0.5\n");
}

#[test]
fn a_definition_switches_the_repl_to_scheme() {
    let run = repl("(define (half n)\n  (/ n 2))\n(half 1)\n");
    assert_eq!(run.out, "1/2\n");
    assert_eq!(run.err.matches("the language is now Scheme").count(), 1);
}

#[test]
fn looking_at_a_run_changes_nothing_and_saving_keeps_the_changes() {
    let folder = Folder::new();
    let lines = "(define n 0)\n(define (tick!) (set! n (+ n 1)) n)\n(tick!)\n:trace (tick!)\n:env\n(+ n 0)\n:save mine.scm\n";
    assert!(folder.pipe("", lines).ok().ends_with("\n1\n"));
    assert!(folder.pipe("", ":load mine.scm\n(/ (tick!) 4)\n").ok().ends_with("1/2\n"));
}

#[test]
fn a_file_is_loaded_from_the_folder_of_the_file_that_names_it() {
    let folder = Folder::new()
        .with("lib.scm", "(define (sq x) (* x x)) 5")
        .with("main.ss", "(load \"lib.scm\") (sq 7)");
    assert_eq!(cse(&quoted(folder.path("main.ss").to_str().unwrap())).ok(), "49\n");
    Folder::new().with("self.ss", "(load \"self.ss\")").cse("self.ss").fails(4, "load one another");
}

#[test]
fn errors_name_their_cause_at_its_place() {
    scheme("(error \"no such account:\" 42)").fails(1, "no such account: 42");
    scheme("(define (f x) x) (f 1 2)").fails(1, "`f` takes 1 operand, but got 2");
    scheme("(letrec ((a b) (b 1)) a)").fails(1, "`b` is used before it has a value");
    scheme("(set! nowhere 1)").fails(1, "`nowhere` is not defined");
    scheme("(+ 1 (map car 5))").err.has("inside `map`").has("<expr>:1:6");
    scheme("(define (f x)\n  (define (g) x\n  (g))\n(define y 1)").fails(3, "this `(define (f` lacks a `)`");
    scheme("(define (f) (define x 1))").fails(3, "ends with a definition");
    for_each(
        [
            ("`(a)", "quasiquotation"),
            ("#(1)", "vectors"),
            ("#\\a", "characters"),
            ("(call/cc f)", "continuations"),
        ],
        |(program, feature)| {
            scheme(program).fails(3, feature);
        },
    );
}

#[test]
fn circular_lists_are_written_measured_and_compared() {
    let ring = "(define (ring) (let ((l (list 1 2))) (set-cdr! (cdr l) l) l))";
    let program = format!("{ring} (cons 0 (ring)) (list? (ring)) (equal? (ring) (ring))");
    assert_eq!(scheme(&program).ok(), "(0 . #0=(1 2 . #0#))\n#f\n#t\n");
    scheme(&format!("{ring} (length (ring))")).fails(1, "circular");
}

#[test]
fn a_text_may_hold_only_comments() {
    assert_eq!(scheme("#lang sicp\n#| no program,\n only words |#").ok(), "");
}

#[test]
fn a_clause_with_definitions_is_a_body() {
    assert_eq!(
        scheme("(define y 1) (cond (#t (define y 2) y)) (when #t (define (y) 3) (y)) y").ok(),
        "2\n3\n1\n"
    );
}

#[test]
fn a_million_calls_or_brackets_deep_overflow_nothing() {
    let upto = "(define (upto n) (if (= n 0) '() (cons n (upto (- n 1))))) (length (upto 1000000))";
    assert_eq!(scheme(upto).ok(), "1000000\n");
    let nest = "(define (nest n l) (if (= n 0) l (nest (- n 1) (list l)))) (nest 1000000 '())";
    assert_eq!(scheme(nest).ok().len(), 2_000_003);
}
