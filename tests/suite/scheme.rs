//! Scheme, and the `env` machine.

use std::fs;

use crate::support::guile::guile;
use crate::support::*;

const ACCOUNT: &str = "(define (account sum) (lambda (take) (set! sum (- sum take)) sum)) \
                       (define one (account 100)) (one 50) (define two (account 100))";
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
        for options in ["--lang scheme", "--lang scheme --max-steps 100000000"] {
            assert_eq!(run_file(options, &program).ok(), expected, "{}", path.display());
        }
    });
}

#[test]
fn the_trace_is_a_cse_machines() {
    let table = eval("trace -m env --format tsv", "((lambda (x) (if x 1 2)) #t)").ok();
    let rows = [
        "RULE\tCONTROL\tSTACK\tENV",
        "call\tGE ((lambda (x) (if x 1 2)) #t)\tGE\tGE",
        "lambda\tGE γ₁ #t (lambda (x) (if x 1 2))\tGE\t",
        "value\tGE γ₁ #t\t<B₁, GE> GE\t",
        "enter\tGE γ₁\t#t <B₁, GE> GE\t",
        "if\tGE E₁ (if x 1 2)\tE₁ GE\tE₁=[#t/x]GE",
        "name\tGE E₁ β(1, 2) x\tE₁ GE\t",
        "branch\tGE E₁ β(1, 2)\t#t E₁ GE\t",
        "value\tGE E₁ 1\tE₁ GE\t",
        "return\tGE E₁\t1 E₁ GE\t",
        "return\tGE\t1 GE\t",
        "\t\t1\t",
    ];
    assert_eq!(Vec::from_iter(table.lines()), rows);
}

#[test]
fn a_derived_form_is_shown_as_it_was_written() {
    let forms = [
        "(let* ((x 1) (y x)) y)",
        "(let loop ((i 1)) i)",
        "(letrec ((f (lambda all all))) (f))",
        "(cond (#f 1) (2 => -) (else 3))",
        "(case 1 ((1 a) 2) (else 3))",
        "(cons-stream 1 (car '(2)))",
        "(define (f x . more) x)",
    ];
    for_each(forms, |form| {
        eval("trace -m env --format tsv", form).ok().has(&format!("\tGE {form}\tGE\tGE\n"));
    });
}

#[test]
fn the_table_of_environments_follows_the_courses_conventions() {
    let table = |options: &str, program: &str| {
        eval(&format!("env --lang scheme --format tsv {options}"), program).ok()
    };
    assert_eq!(table("", ACCOUNT), include_str!("../tables/env-scheme-account.tsv"));
    let inner = "(define (triple x) (define (add y) (+ x y)) (define both (add x)) (add both)) (triple 2)";
    assert_eq!(table("", inner), include_str!("../tables/env-scheme-inner.tsv"));
    let letrec =
        "(define (adder x) (lambda (y) (+ x y))) (letrec ((f (adder 2)) (g (lambda (z) (f z)))) (g 1))";
    assert_eq!(table("", letrec), include_str!("../tables/env-scheme-letrec.tsv"));
    let shadowing = "(let ((x 1)) (let ((p (lambda (y) (+ x y)))) (let ((x 2)) (p x))))";
    assert_eq!(table("--scope dynamic", shadowing), include_str!("../tables/env-scheme-dynamic.tsv"));
}

#[test]
fn the_library_hides_no_name_under_dynamic_scope() {
    let program = "(define (scale items) (map (lambda (x) (* x items)) '(1 2))) (scale 10)";
    assert_eq!(eval("--lang scheme --scope dynamic", program).ok(), "(10 20)\n");
}

#[test]
fn a_trace_is_by_substitution_while_that_will_do() {
    eval("trace --lang scheme", "(cond (#f 1) (else 2))").ok().has("applicative-eval[ (if #f 1 2) ]");
    eval("trace --lang scheme", ACCOUNT).ok().has("CONTROL");
    eval("trace --lang scheme -m subst", ACCOUNT).fails(3, "the substitution model cannot explain `set!`");
    repl("(define (adder n) (lambda (x) (+ x n)))\n(define add2 (adder 2))\n:trace (add2 1)\n")
        .ok()
        .has("applicative-eval[ add2 ] ==> <Closure (x) (+ x 2)>");
    repl(&format!("{ACCOUNT}\n:trace (one 1)\n")).ok().has("CONTROL");
}

#[test]
fn every_export_of_a_trace_is_marked_correct() {
    let programs =
        [ACCOUNT, "(map car '((1)))", "(define (new-sum x?) (or (case x? ((1) \"a b\")) 1/2)) (new-sum 2)"];
    for_each(programs, |program| {
        for file in ["t.tsv", "t.txt", "t.md", "t.tex", "ascii.tsv"] {
            let (folder, ascii) = (Folder::new(), if file == "ascii.tsv" { "--ascii" } else { "" });
            folder.eval(&format!("trace -m env {ascii} -o {file}"), program).ok();
            folder.eval(&format!("check -m env {file}"), program).ok().has("correct");
        }
    });
}

#[test]
fn a_slip_costs_only_its_own_row() {
    let program = "((lambda (x) (* x 2)) (+ 1 2))";
    let right = eval("trace -m env --format tsv", program).ok();
    let slipped =
        right.replace("\t3 ", "\t4 ").replace("[3/", "[4/").replace("\t2 3 ", "\t2 4 ").replace("\t6", "\t8");
    let run = Folder::new().with("a.tsv", slipped).eval("check -m env a.tsv", program);
    assert_eq!((run.code, run.out.matches("wrong at").count()), (1, 1), "{}", run.out);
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
fn a_binding_labels_the_pairs_that_it_holds_twice() {
    let program = "(define a (list 1)) (define b (list a a)) b";
    eval("env --lang scheme --format tsv", program).ok().has("a=(1), b=(#0=(1) #0#)");
    assert_eq!(scheme(program).ok(), "((1) (1))\n");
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
fn an_exam_in_scheme_is_marked_by_its_own_keys() {
    let folder = Folder::new();
    folder.cse("papers --count 2 --seed 7 --lang scheme --question env --format tsv -o exam").ok();
    let key = folder.read("exam/02/key.tsv");
    folder.with("02.tsv", key).cse("check 02.tsv --papers exam").ok().has("correct");
}

#[test]
fn a_million_calls_or_brackets_deep_overflow_nothing() {
    let upto = "(define (upto n) (if (= n 0) '() (cons n (upto (- n 1))))) (length (upto 1000000))";
    assert_eq!(scheme(upto).ok(), "1000000\n");
    let nest = "(define (nest n l) (if (= n 0) l (nest (- n 1) (list l)))) (nest 1000000 '())";
    assert_eq!(scheme(nest).ok().len(), 2_000_003);
}

#[test]
fn a_loop_that_leaves_cycles_behind_runs_in_constant_memory() {
    let program = "(define (f n) (define (g) n) (g)) (let loop ((n 500000)) (if (= n 0) 'done (begin (f n) (loop (- n 1)))))";
    assert_eq!(eval("--lang scheme --max-memory 40", program).ok(), "done\n");
}
