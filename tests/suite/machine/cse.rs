//! What the CSE machine does beyond the lectures' own examples.

use crate::support::*;

const SCOPE: &str = "let x = 1 in let f y = x + y in let x = 10 in f 0";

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
fn the_count_of_waiting_items_tells_a_tail_call_from_a_plain_one() {
    let waiting =
        |program: &str, n: u32| eval("--stats", &format!("{program} {n}")).stat("most items waiting");
    let plain = "let rec f n = n eq 0 -> 0 | 1 + f (n-1) in f";
    let tail = "let rec f s n = n eq 0 -> s | f (s+1) (n-1) in f 0";
    assert_eq!(waiting(plain, 100) - waiting(plain, 10), 2 * 90);
    assert_eq!(waiting(tail, 100), waiting(tail, 10));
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
