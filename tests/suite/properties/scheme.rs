//! Scheme's results are Guile's, and the two machines agree wherever both can run.

use std::cell::RefCell;

use cse::Status;

use super::dice::Dice;
use super::{enter, for_any};
use crate::support::for_each;
use crate::support::guile::guile;

/// `N` stands for a number, `L` for a list and `B` for a test.
/// Few names are used, so that they often shadow one another.
const NUMBERS: &[&str] = &[
    "(+ N N)",
    "(- N N)",
    "(* N N)",
    "(/ N 3)",
    "(max N N)",
    "(floor N)",
    "(if B N N)",
    "(length L)",
    "(apply + N L)",
    "(let ((x N) (y N)) N)",
    "(let* ((y N) (x N)) N)",
    "((lambda (x . more) (+ N (length more))) N N)",
    "(cond (B N) (B N) (else N))",
    "(cond ((memv N L) => car) (else N))",
    "(case N ((0 1) N) ((2) N) (else N))",
    "(or (and B N) N)",
    "(car (cons N L))",
    "(f N)",
    "(let ((f (lambda (y) N))) (let ((x N)) (f N)))",
    "(begin N N)",
];
/// Guile's order of operands is its own, so an assignment is made only to a variable that nothing else sees.
const WITH_ENVIRONMENTS: &[&str] = &[
    "(let ((c N)) (let ((add! (lambda (y) (set! c (+ c y)) c))) (add! x) (add! y)))",
    "(let loop ((i 3) (x N)) (if (= i 0) x (loop (- i 1) N)))",
    "(let () (define a N) (define (g y) (+ a N)) (g N))",
    "(letrec ((g (lambda (i) (if (= i 0) N (+ 1 (g (- i 1))))))) (g 2))",
    "(let ((p (cons N L))) (set-car! p N) (car p))",
    "(force (delay N))",
];
const LISTS: &[&str] = &[
    "(list N N)",
    "(cons N L)",
    "(append L L)",
    "(reverse L)",
    "(map (lambda (x) N) L)",
    "(filter (lambda (y) B) L)",
];
const TESTS: &[&str] =
    &["(< N N)", "(= N N)", "(null? L)", "(not B)", "(and B B)", "(or B B)", "(equal? L L)"];

fn fill(template: &str, dice: &mut Dice, depth: u32, numbers: &[&'static str]) -> String {
    let piece = |letter: char| {
        let (leaves, forms): (&[&str], &[&str]) = match letter {
            'N' => (&["1", "x", "y", "2", "0", "-3", "1/2"], numbers),
            'L' => (&["'()", "'(1 2)"], LISTS),
            'B' => (&["#t", "#f"], TESTS),
            other => return other.to_string(),
        };
        if depth == 0 || dice.roll(5) == 0 {
            return dice.pick(leaves).to_owned();
        }
        fill(dice.pick(forms), dice, depth - 1, numbers)
    };
    template.chars().map(piece).collect()
}

fn program(dice: &mut Dice, numbers: &[&'static str]) -> String {
    fill("(define x 4) (define y 5) (define (f n) (+ n x)) (cons N L)", dice, 4, numbers)
}

fn result(setting: &str, program: &str) -> String {
    let reply = enter(&format!(":set lang scheme\n:set {setting}\n{program}"));
    assert_eq!(reply.status, Status::Done, "{program}");
    reply.output
}

#[test]
fn substitution_and_environments_give_the_same_results() {
    for_any(|dice| {
        let program = program(dice, NUMBERS);
        let expected = result("machine env", &program);
        for setting in ["machine subst", "strategy normal"] {
            assert_eq!(result(setting, &program), expected, "{setting}: {program}");
        }
        program.len() > 80
    });
}

#[test]
fn the_results_are_guiles() {
    let programs = RefCell::new(Vec::new());
    for_any(|dice| {
        let program = program(dice, &[NUMBERS, WITH_ENVIRONMENTS].concat());
        programs.borrow_mut().push(program.clone());
        program.len() > 80
    });
    let programs = programs.take();
    let judged = guile(&programs.join("\n")).ok();
    assert_eq!(judged.lines().count(), programs.len());
    for_each(programs.iter().zip(judged.lines()), |(program, expected)| {
        assert_eq!(result("machine env", program).trim_end(), expected, "{program}");
    });
}
