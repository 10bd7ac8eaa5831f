//! The environment diagram.

use crate::support::diagram::Diagram;
use crate::support::*;

fn drawn(options: &str, program: &str) -> Diagram {
    let diagram = Diagram::read(&eval(&format!("env --format svg {options}"), program).ok());
    diagram.assert_no_overlap();
    diagram
}

#[test]
fn a_closure_that_outlives_its_call_keeps_its_frame_alive() {
    let diagram = drawn("--row 14", ADD);
    assert_eq!(diagram.arrows("link"), ["e₁→e₀", "e₂→e₀", "e₃→e₁", "e₄→e₂", "⁰λ₃ˣ→e₀", "²λ₄ʸ→e₂"]);
    assert_eq!(diagram.arrows("reference"), ["e₁→⁰λ₃ˣ", "e₃→²λ₄ʸ"]);
    assert_eq!(diagram.names("current"), ["e₄"]);
    assert_eq!(diagram.names("unreachable"), [""; 0]);
    assert_eq!(drawn("", "(λx.λy.x) ((λz.z) 1)").names("unreachable"), ["e₁"]);
}

#[test]
fn a_closure_is_drawn_once_however_many_names_hold_it() {
    assert_eq!(drawn("", SHORT_RECURSION).arrows("reference"), ["e₁→⁰η₂ᶠ", "e₂→⁰η₂ᶠ", "e₄→⁰η₂ᶠ"]);
    assert_eq!(eval("env --format svg", SHORT_RECURSION).ok().matches("recursive").count(), 1);
    let diagram = drawn("", "let f x = x in let p = f, (fn y. y), f in 0");
    assert_eq!(diagram.names("closure").len(), 2);
    assert_eq!(diagram.arrows("reference").iter().filter(|arrow| arrow.starts_with("e₂")).count(), 2);
}

#[test]
fn each_value_of_an_assigned_name_has_its_own_slides() {
    let program = "(define n 0) (define (put x) (set! n x)) (put 71) (put 82)";
    let slides = eval("env --reveal --format latex", program).ok();
    let overlay_of =
        |value: &str| slides.split(r"\only").find(|part| part.contains(value)).unwrap()[..5].to_owned();
    assert_eq!(
        ["{n}$ ${=}$ $0", "{n}$ ${=}$ $71", "{n}$ ${=}$ $82"].map(overlay_of),
        ["<2-2>", "<3-3>", "<4-4>"]
    );
    eval("env --format svg", program).ok().has("n = 82").lacks("n = 71");
}

#[test]
fn schemes_frames_are_drawn_in_the_same_way() {
    let program = "(define (account sum) (lambda (take) (set! sum (- sum take)) sum))
        (define one (account 100)) (one 50) (define two (account 100))";
    let diagram = drawn("", program);
    assert_eq!(diagram.arrows("link")[..3], ["E₁→GE", "E₂→E₁", "E₃→GE"]);
    assert_eq!((diagram.names("closure").len(), diagram.arrows("reference").len()), (3, 3));
    assert_eq!(diagram.names("unreachable"), ["E₂"]);
}

#[test]
fn the_diagram_counts_the_frames_past_the_limit_and_still_shows_the_current_one() {
    let diagram = drawn("--max-envs 2 --row 14", ADD);
    assert_eq!(diagram.names("frame"), ["e₀", "e₁", "e₂", "e₄"]);
    assert_eq!((diagram.names("counted").len(), diagram.names("current")), (2, vec!["e₄"]));
}

#[test]
fn a_huge_name_or_value_does_not_stretch_the_diagram() {
    let word = "w".repeat(5000);
    let program = format!("let {word} = '{word}' in let f {word} = {word} in f {word}");
    drawn("", &program);
    assert!(eval("env --format svg", &program).ok().lines().all(|line| line.len() < 1500));
}

#[test]
fn a_diagram_that_no_slide_can_hold_becomes_the_tree_with_a_note() {
    let run = eval("env --layout slides", "let rec f n = n eq 0 -> 0 | f (n-1) in f 25");
    run.err.has("too large for this layout");
    run.out.has(r"\csefork").lacks("tikzpicture");
}

#[test]
fn the_manuals_diagram_is_what_env_draws() {
    assert_eq!(eval("env --row 14 --format svg", ADD).ok(), include_str!("../../../docs/diagram.svg"));
}
