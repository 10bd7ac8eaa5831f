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
    for strategy in ["applicative", "normal"] {
        for program in
            ["((lambda () (car '()) 5))", "(define x (car '())) 5", "(car '()) 5", "(or #t (car '()))"]
        {
            assert_eq!(l3(&format!("--strategy {strategy}"), program).fails(1, "`car` needs a pair"), "");
        }
    }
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
    for (program, printed) in [
        ("'()", "'()\n"),
        ("\"a\\nb\"", "\"a\\nb\"\n"),
        ("(lambda (x) (* x x))", "<Closure (x) (* x x)>\n"),
        ("(define x 1)", ""),
        ("(display '(1 \"a\"))", "(1 a)\n"),
    ] {
        assert_eq!(l3("", program).ok(), printed);
    }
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
