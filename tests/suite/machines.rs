//! What the RPAL machines do beyond the lectures' own examples.

use crate::support::*;

const SCOPE: &str = "let x = 1 in let f y = x + y in let x = 10 in f 0";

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
fn dynamic_scope_gives_another_answer_and_another_tree() {
    assert_eq!(eval("", SCOPE).ok(), "1\n");
    assert_eq!(eval("--scope dynamic", SCOPE).ok(), "10\n");
    eval("trace", SCOPE).ok().has("e₄=[0/y]e₁");
    eval("trace --scope dynamic", SCOPE).ok().has("e₄=[0/y]e₃");
    assert_ne!(eval("env", SCOPE).ok(), eval("env --scope dynamic", SCOPE).ok());
}

#[test]
fn under_dynamic_scope_a_returned_function_loses_its_variables() {
    eval("--scope dynamic", "(λx.λw.x+w) 5 6").fails(1, "`x` is not defined");
    assert_eq!(eval("--scope dynamic", "let f n = n eq 0 -> 1 | n * f (n-1) in f 4").ok(), "24\n");
}

#[test]
fn pending_work_tells_a_tail_call_from_a_plain_one() {
    let pending =
        |program: &str, n: u32| eval("--stats", &format!("{program} {n}")).stat("most items waiting");
    let plain = "let rec f n = n eq 0 -> 0 | 1 + f (n-1) in f";
    let tail = "let rec f s n = n eq 0 -> s | f (s+1) (n-1) in f 0";
    assert_eq!(pending(plain, 100) - pending(plain, 10), 2 * 90);
    assert_eq!(pending(tail, 100), pending(tail, 10));
}

#[test]
fn stats_count_the_rows_of_the_table() {
    for_each(["cse", "secd", "krivine", "debruijn", "beta"], |machine| {
        let table = eval(&format!("trace --format tsv -m {machine}"), SHADOWING).ok();
        let (run, rules) = (eval(&format!("--stats -m {machine}"), SHADOWING), table.column(0));
        assert!(run.err.starts_with(&format!("steps: {}\n", rules.len() - 1)), "{machine}: {}", run.err);
        let times = rules.iter().filter(|rule| **rule == rules[0]).count();
        assert_eq!(run.stat(&format!("rule {}", rules[0])), times as u64);
    });
}

#[test]
fn the_basic_rules_never_fire_6_to_11() {
    let table = eval(
        "trace --rules basic --format tsv",
        "let rec f (n, t) = n eq 0 -> t 1 | f (n-1, t aug (-n)) in f (1, nil)",
    )
    .ok();
    let mut rules = table.column(0);
    rules.sort_unstable();
    rules.dedup();
    assert_eq!(rules, ["", "1", "12", "13", "2", "3", "4", "5"]);
}

#[test]
fn the_two_numberings_differ_as_the_notes_and_slides_do() {
    let program = "(λa.λb.b) (λc.c)";
    assert_eq!(eval("deltas", program).ok(), "δ₀ = γ λ₁ᵃ λ₃ᶜ\nδ₁ = λ₂ᵇ\nδ₂ = b\nδ₃ = c\n");
    assert_eq!(
        eval("deltas --numbering breadth", program).ok(),
        "δ₀ = γ λ₁ᵃ λ₂ᶜ\nδ₁ = λ₃ᵇ\nδ₂ = c\nδ₃ = b\n"
    );
}

#[test]
fn closures_print_with_the_index_of_their_body() {
    for_each(
        [
            (
                "let g = fn a. a in let h = fn b. b in Print (g, h)",
                "([lambda closure: a: 4], [lambda closure: b: 3])\n",
            ),
            ("Print ((fn c. c) true -> (fn a. a) | (fn b. b))", "[lambda closure: a: 2]\n"),
            ("let rec f n = n in Print f", "[eta closure: f: 2]\n"),
            ("Print (fn (x, y). x)", "[lambda closure: x,y: 1]\n"),
        ],
        |(program, printed)| {
            assert_eq!(eval("", program).ok(), printed);
            assert_eq!(eval("-m secd", program).ok(), printed);
        },
    );
}

#[test]
fn compat_gives_the_course_interpreters_answers() {
    let program = "let rec f n = n eq 0 -> 1 | n * f (n-1) in (f 13, 2147483647 + 1, Isfunction Print)";
    assert_eq!(eval("", program).ok(), "(6227020800, 2147483648, true)\n");
    for_each(["--compat", "--compat --rules basic", "--compat -m secd"], |options| {
        assert_eq!(eval(options, program).ok(), "(1932053504, -2147483648, false)\n");
    });
}

#[test]
fn secd_and_krivine_draw_their_environments() {
    eval("env -m secd", "(λx.λw.x+w) 5 6").ok().has("└─ E₁  x = 5\n   └─ E₂  w = 6");
    eval("env -m krivine", SHADOWING).ok().has("Γ₁  x=[ε]10").has("Γ₄");
}

#[test]
fn krivine_calls_by_name_and_substitutes_its_last_environment() {
    assert_eq!(eval("-m krivine", &format!("(λx.5) ({OMEGA})")).ok(), "5\n");
    assert_eq!(eval("-m krivine", "(λx.λy.x) 3").ok(), "λy.3\n");
    assert_eq!(eval("-m debruijn", "(λx.λy.x y) (λz.z)").ok(), "λ(λvar₀) var₀\n");
    assert_eq!(eval("-m krivine -d 'k x y = x'", "k a b where a = 1").ok(), "1\n");
}

#[test]
fn a_stuck_state_is_the_last_row() {
    let table = eval("trace --format tsv -m krivine", "(λx.x) 3 4").fails(1, "number");
    assert_eq!(table.last_line(), "\t3\tε\t[ε]4; done");
    let table = eval("trace --format tsv -m arith", "minus(2, 3)").fails(1, "minus");
    assert_eq!(table.last_line(), "\tRet\t3\tminus(2, □); done");
}

#[test]
fn arith_takes_both_spellings() {
    let table = |sum| eval("trace --format tsv -m arith", sum).ok();
    assert_eq!(table("2 * (3 + 4 - 5)"), table("times(2, minus(plus(3, 4), 5))"));
    assert_eq!(eval("-m arith", "times(4294967296, 4294967296) + 1").ok(), "18446744073709551617\n");
}

#[test]
fn a_refusal_comes_before_any_row() {
    for_each(
        [("krivine", "(λx.x + 1) 3"), ("arith", "1 + (λx.x) 2"), ("beta", "(1, 2)")],
        |(machine, program)| {
            assert_eq!(eval(&format!("trace -m {machine}"), program).fails(3, "use another machine"), "");
        },
    );
}

#[test]
fn nameless_ends_with_the_de_bruijn_term() {
    assert_eq!(eval("nameless", SHADOWING).ok().last_line(), "(λ(λ(λvar₁ 30) 20) (λvar₁)) 10");
}

#[test]
fn binders_tell_two_of_one_name_apart() {
    let tree = eval("binders", "λx.λy.(λx.x) x z").ok();
    tree.has("x  bound by λx #3, skips 0").has("x  bound by λx #1, skips 1").has("z  free");
}

#[test]
fn a_name_that_waits_for_its_index_does_not_look_like_a_binder() {
    eval("nameless", "λp.λq.p q").ok().has("λ([0/p](λ(p var₀)))").lacks("λp var₀");
}
