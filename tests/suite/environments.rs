//! `env`: the table of environments, the tree and the diagram.

use crate::support::diagram::Diagram;
use crate::support::*;

const ADD: &str = "let add x y = x + y in let inc = add 1 in inc 5";
const RECURSION: &str = "let rec f n = n eq 0 -> 1 | n * f (n-1) in f 1";
const TUPLE: &str = "let k = 2 in let f (a, b) = (a * k, b) in let k = 9 in f (k, 'x')";

#[test]
fn the_table_has_a_row_for_each_environment() {
    assert_eq!(eval("env --format tsv", ADD).ok(), include_str!("../tables/env-cse-closure.tsv"));
    assert_eq!(eval("env --format tsv", RECURSION).ok(), include_str!("../tables/env-cse-recursion.tsv"));
    assert_eq!(eval("env --format tsv", TUPLE).ok(), include_str!("../tables/env-cse-tuple.tsv"));
}

#[test]
fn a_row_shows_only_what_has_happened_by_then() {
    let table = eval("env --format tsv --row 7", ADD).ok();
    assert!(table.ends_with("e₁\te₀\te₀\tδ₁\tadd=⁰λ₃ˣ\t\ne₂\te₀\te₁\tδ₃\tx=1\t\n"), "{table}");
    eval("env --row 7", ADD).ok().has("e₂  x = 1  <- current").lacks("e₃");
    eval("env --row 99", ADD).fails(2, "there is no row 99: the trace has 21 rows");
    eval("env --row 9", "let rec f n = f n in f 1").ok().has("e₁");
}

#[test]
fn under_dynamic_scope_the_parent_is_the_caller() {
    let table = eval("env --scope dynamic --format tsv --explain", TUPLE).ok();
    table.has(
        "e₄\te₃\te₃\tδ₄\ta=9, b='x'\t(81,'x')\te₄ is linked to e₃, its caller, because the scope is dynamic",
    );
}

#[test]
fn a_machine_leaves_empty_what_it_does_not_have() {
    eval("env -m secd --format tsv", "let add x y = x + y in add 1 2")
        .ok()
        .has("E₃\tE₂\tE₁\t+ [x y]\ty=2\t3\n");
    eval("env -m krivine --format tsv", "(λx.λy.x) 1 2").ok().has("Γ₂\tΓ₁\t\tx\ty=[ε]2\t\n");
    eval("env -m debruijn --format tsv", "(λx.λy.x) 1 2").ok().has("Γ₂\tΓ₁\t\tvar₁\t[ε]2\t\n");
}

#[test]
fn the_explained_tree_names_callers_and_returned_values() {
    eval("env --explain", ADD).ok().has("e₂  x = 1  (caller e₁, returns ²λ₄ʸ)");
}

#[test]
fn the_sentence_for_a_call_says_where_the_environment_hangs() {
    let why = "e₄ is linked to e₂, the closure's environment, and not to its caller e₃";
    eval("trace --explain --format tsv", ADD).ok().has(why);
    eval("trace --explain --format tsv -m secd", ADD)
        .ok()
        .has(&why.replace("e₄", "E₄").replace("e₂", "E₂").replace("e₃", "E₃"));
    eval("trace --explain --format tsv -m krivine", "(λx.λy.x) 1 2").ok().has("Γ₂ is linked to Γ₁");
}

#[test]
fn a_worksheet_gives_no_answer_away() {
    eval("env --blank parent,returns --format tsv", ADD).ok().has("e₄\t\te₃\tδ₄\ty=5\t\n");
    eval("env --blank bindings", "let x = 0 in 1 / x").fails(1, "gets stuck").lacks("x=0");
    eval("env --blank stack", ADD).fails(2, "there is no column `stack`");
    eval("env --blank parent --format svg", ADD).fails(2, "cannot hold the table");
}

#[test]
fn what_nothing_reaches_can_be_left_out() {
    let program = "let make x y = x in let unused = make 1 2 in make 3";
    assert_eq!(eval("env --reachable", program).ok(), "e₀ = PE\n└─ e₅  x = 3\n");
}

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
    assert_eq!(drawn("", RECURSION).arrows("reference"), ["e₁→⁰η₂ᶠ", "e₂→⁰η₂ᶠ", "e₄→⁰η₂ᶠ"]);
    assert_eq!(eval("env --format svg", RECURSION).ok().matches("recursive").count(), 1);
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
    assert_eq!(eval("env --row 14 --format svg", ADD).ok(), include_str!("../../docs/diagram.svg"));
}
