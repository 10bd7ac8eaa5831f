//! `trace`: its options, and the rows of a run that fails.

use crate::support::*;

#[test]
fn compact_merges_a_run_of_one_rule() {
    let table = eval("trace --compact --rules basic --format tsv", "(λz.2*z)7").ok();
    assert_eq!(table.column(0), ["1", "2", "4", "1,1,1", "3,3", "5,5", ""]);
}

#[test]
fn a_part_of_a_run_is_that_part_of_its_table() {
    let whole = eval("trace --format tsv", FACTORIAL).ok();
    let part = eval("trace --format tsv --rows 10..12", FACTORIAL).ok();
    assert!(part.lines().skip(1).eq(whole.lines().skip(10).take(3)), "{part}");
}

#[test]
fn rows_that_are_asked_for_may_lie_past_the_usual_step_limit() {
    let rows = eval("trace --format jsonl --rows 20000..20001", "let rec f n = f n in f 1").ok();
    assert_eq!(rows.lines().count(), 2);
    rows.has("{\"row\":20000,");
}

#[test]
fn a_failed_trace_keeps_its_rows_and_names_the_rule() {
    let table = eval("trace --format tsv", "1 + (2 / 0)").fails(1, "rule 6 could not fire on row 3");
    assert_eq!(table.last_line(), "\te₀ + 1 /\t2 0 e₀\t");
}

#[test]
fn what_a_program_prints_stays_out_of_a_tsv_table() {
    let run = eval("trace --format tsv", "Print (Conc 'he' 'llo')");
    assert_eq!(run.err, "hello\n");
    assert_eq!(run.out.last_line(), "\t\tdummy\t");
}

#[test]
fn explain_gives_every_row_of_every_machine_a_sentence() {
    for_each(
        ["factorial", "selection", "conditional", "secd-recursion", "krivine", "arith", "church", "renaming"],
        |example| {
            for_each(cse(&format!("examples {example} --explain --format jsonl")).ok().lines(), |row| {
                let row: serde_json::Value = serde_json::from_str(row).unwrap();
                let (rule, why) = (row["rule"].as_str().unwrap(), row["why"].as_str().unwrap());
                assert!(
                    why.len() > 15 && (rule.is_empty() || why.starts_with(&format!("rule {rule}: "))),
                    "{row}"
                );
            });
        },
    );
}

#[test]
fn a_reduction_lists_the_definitions_that_it_uses() {
    let table = eval("trace -m beta -d 'id x = x' -d 'unused = 1' --format markdown", "id y").ok();
    table.has("`id = λx.x`").lacks("unused");
}

#[test]
fn explained_rows_of_l3_show_the_renaming() {
    cse("examples renaming --explain --format tsv").ok().has("rename: (lambda (y) ").has("; substitute: ");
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
fn a_stuck_state_is_the_last_row() {
    let table = eval("trace --format tsv -m krivine", "(λx.x) 3 4").fails(1, "number");
    assert_eq!(table.last_line(), "\t3\tε\t[ε]4; done");
    let table = eval("trace --format tsv -m arith", "minus(2, 3)").fails(1, "minus");
    assert_eq!(table.last_line(), "\tRet\t3\tminus(2, □); done");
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
