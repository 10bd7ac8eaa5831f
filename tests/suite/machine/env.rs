//! The environment model of Scheme.

use crate::support::*;

const ACCOUNT: &str = "(define (account sum) (lambda (take) (set! sum (- sum take)) sum)) \
                       (define one (account 100)) (one 50) (define two (account 100))";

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
    assert_eq!(table("", ACCOUNT), include_str!("../../tables/env-scheme-account.tsv"));
    let inner = "(define (triple x) (define (add y) (+ x y)) (define both (add x)) (add both)) (triple 2)";
    assert_eq!(table("", inner), include_str!("../../tables/env-scheme-inner.tsv"));
    let letrec =
        "(define (adder x) (lambda (y) (+ x y))) (letrec ((f (adder 2)) (g (lambda (z) (f z)))) (g 1))";
    assert_eq!(table("", letrec), include_str!("../../tables/env-scheme-letrec.tsv"));
    let shadowing = "(let ((x 1)) (let ((p (lambda (y) (+ x y)))) (let ((x 2)) (p x))))";
    assert_eq!(table("--scope dynamic", shadowing), include_str!("../../tables/env-scheme-dynamic.tsv"));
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
        for_each(["t.tsv", "t.txt", "t.md", "t.tex", "ascii.tsv"], |file| {
            let (folder, ascii) = (Folder::new(), if file == "ascii.tsv" { "--ascii" } else { "" });
            folder.eval(&format!("trace -m env {ascii} -o {file}"), program).ok();
            folder.eval(&format!("check -m env {file}"), program).ok().has("correct");
        });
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
fn a_binding_labels_the_pairs_that_it_holds_twice() {
    let program = "(define a (list 1)) (define b (list a a)) b";
    eval("env --lang scheme --format tsv", program).ok().has("a=(1), b=(#0=(1) #0#)");
    assert_eq!(eval("--lang scheme", program).ok(), "((1) (1))\n");
}

#[test]
fn a_loop_that_leaves_cycles_behind_runs_in_constant_memory() {
    let program = "(define (f n) (define (g) n) (g)) (let loop ((n 500000)) (if (= n 0) 'done (begin (f n) (loop (- n 1)))))";
    assert_eq!(eval("--lang scheme --max-memory 40", program).ok(), "done\n");
}
