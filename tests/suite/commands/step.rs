//! `step`, with its moves piped in.

use crate::support::*;

fn step(options: &str, expression: &str, moves: &str) -> Run {
    Folder::new().pipe(&format!("step {options} -e {}", quoted(expression)), moves.replace("; ", "\n") + "\n")
}

/// The row that each move leads to, after the first.
#[track_caller]
fn rows(options: &str, expression: &str, moves: &str) -> Vec<u64> {
    let out = step(options, expression, moves).out;
    let titles = out.lines().filter_map(|line| line.strip_prefix("row ")?.split(' ').next());
    titles.skip(1).map(|number| number.replace(',', "").parse().unwrap()).collect()
}

#[test]
fn a_state_comes_with_its_reason_and_its_source() {
    let page = step("--rules basic", "(λx.x-1)4 * 2", "until rule 4").ok();
    page.has("rule 4: the rator is the closure ⁰λ₁ˣ, so e₁ binds x to 4 and δ₁ runs next");
    page.has("(λx.x-1)4 * 2\n").has(" ^^^^^^^^^\n");
}

#[test]
fn moves_go_both_ways_and_stop_at_the_ends() {
    assert_eq!(
        rows("", "(λx.x-1)4 * 2", "; next 3; back; goto 9; back 2; back 99; end; next"),
        [2, 5, 4, 9, 7, 1, 11, 11]
    );
}

#[test]
fn over_and_out_finish_a_call() {
    assert_eq!(rows("", "(λx.x-1)4 * 2", "goto 4; over; goto 6; out"), [4, 9, 6, 9]);
}

#[test]
fn over_takes_a_recursive_call_whole() {
    let table = eval("trace --format tsv", FACTORIAL).ok();
    let returned = table.column(2).iter().position(|stack| *stack == "6 e₁ e₀").unwrap() as u64 + 1;
    assert_eq!(rows("", FACTORIAL, "until rule 13; over")[1], returned);
}

#[test]
fn until_finds_a_rule_or_a_binding() {
    assert_eq!(rows("", "(λx.λw.x+w) 5 6", "until w; goto 1; until rule 6"), [8, 1, 10]);
    assert_eq!(rows("", "1 + 2", "until 6"), [3]);
}

#[test]
fn an_until_that_finds_nothing_stays_and_gives_nothing_away() {
    assert_eq!(rows("", "1 + 2", "; until rule 11; until x"), [2, 2, 2]);
    step("", "Print 1", "until rule 11").ok().has("rule 11 does not fire after row 1").lacks("printed");
    step("", "Print 1", "until x; end").ok().has("printed: 1");
}

#[test]
fn env_shows_the_tree_so_far() {
    step("", "(λx.λw.x+w) 5 6", "until x; env").ok().has("e₁  x = 5").has("current").lacks("w = 6");
}

#[test]
fn going_back_never_prints_twice() {
    let out = step("", "Print (6 * 7) , 1", "end; goto 1; end; back 4; next 4").ok();
    assert_eq!(out.matches("printed: 42").count(), 1);
}

#[test]
fn a_failure_can_be_stepped_back_from() {
    let run = step("", "1 + 2 / 0", "end; back");
    run.fails(1, "division by zero").has("row 3 (the last)").has("row 2\n");
}

#[test]
fn row_a_million_is_reached_in_little_memory() {
    let fib = "let rec fib n = n ls 2 -> n | fib (n-1) + fib (n-2) in fib 30";
    assert_eq!(rows("--max-memory 40", fib, "goto 1000000; back"), [1_000_000, 999_999]);
}

#[test]
fn every_machine_can_be_stepped_to_its_result() {
    for_each(["cse", "secd", "krivine", "debruijn", "beta"], |machine| {
        step(&format!("-m {machine}"), SHADOWING, "; over; out; end").ok().has("Result: 10");
    });
    step("-m arith", "2 * 5", "end").ok().has("Result: 10");
    step("-m subst", "((lambda (x) (* x 2)) 5)", "until x; end").ok().has("Result: 10");
}

#[test]
fn until_finds_a_name_with_a_value() {
    assert_eq!(rows("", FACTORIAL, "until n = 1; goto 1; until n=2; until n = 9"), [39, 1, 26, 26]);
    step("", FACTORIAL, "until n =").fails(0, "as in `until n = 1`");
}

#[test]
fn a_row_is_the_same_whichever_way_it_is_reached() {
    let fib = "let rec fib n = n ls 2 -> n | fib (n-1) + fib (n-2) in fib 14";
    for_each(["-m cse", "-m secd"], |machine| {
        let last_page = |moves: &str| {
            let out = step(machine, fib, &format!("{moves}; env")).ok();
            out[out.rfind("\nrow ").unwrap()..].to_owned()
        };
        assert_eq!(last_page("end; goto 9000; goto 3001; back"), last_page("goto 3000"));
    });
}

#[test]
fn a_chosen_redex_is_part_of_the_run() {
    let term = "(λx.x x) ((λy.y) z)";
    assert_eq!(rows("-m beta", term, "end; goto 1; redex 2; end; goto 1; end"), [4, 1, 1, 3, 1, 3]);
    step("-m beta", term, "redex 3").fails(0, "no redex 3");
}
