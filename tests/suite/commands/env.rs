//! `env`: the table of environments and the tree.

use crate::support::*;

const TUPLE: &str = "let k = 2 in let f (a, b) = (a * k, b) in let k = 9 in f (k, 'x')";

#[test]
fn the_table_has_a_row_for_each_environment() {
    assert_eq!(eval("env --format tsv", ADD).ok(), include_str!("../../tables/env-cse-closure.tsv"));
    assert_eq!(
        eval("env --format tsv", SHORT_RECURSION).ok(),
        include_str!("../../tables/env-cse-recursion.tsv")
    );
    assert_eq!(eval("env --format tsv", TUPLE).ok(), include_str!("../../tables/env-cse-tuple.tsv"));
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

#[test]
fn an_environment_hangs_under_its_closures() {
    let tree = eval("env", "(λx.1+(λw.-w)x)[(λz.2*z)7]").ok();
    assert_eq!(tree, "e₀ = PE\n├─ e₁  z = 7\n└─ e₂  x = 14\n   └─ e₃  w = 14\n");
}

#[test]
fn thousands_of_environments_make_a_short_tree() {
    let tree = eval("env --width 80", "let rec f n = n eq 0 -> 0 | f (n-1) in f 3000").ok();
    tree.fits(80).has("of 6,003 new environments");
    assert!(tree.lines().count() < 100);
    eval("env --max-envs 0", "let rec f n = n eq 0 -> 0 | f (n-1) in f 100").ok().has("e₂₀₃  n = 0");
}

#[test]
fn a_failed_run_still_shows_its_environments() {
    eval("env", "let x = 0 in 1 / x").fails(1, "division by zero").has("e₁  x = 0");
}

#[test]
fn secd_and_krivine_draw_their_environments() {
    eval("env -m secd", "(λx.λw.x+w) 5 6").ok().has("└─ E₁  x = 5\n   └─ E₂  w = 6");
    eval("env -m krivine", SHADOWING).ok().has("Γ₁  x=[ε]10").has("Γ₄");
}
