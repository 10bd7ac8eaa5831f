//! `quiz`, `compare` and `trace --explain`.

use std::collections::HashSet;

use crate::support::*;

fn exercise(options: &str) -> String {
    let out = cse(&format!("quiz {options}")).ok();
    Vec::from_iter(out.lines().skip(2).take_while(|line| !line.is_empty()).map(str::trim)).join("\n")
}

#[test]
fn right_answers_in_plain_spelling_get_full_marks() {
    for_each(
        [("cse", FACTORIAL), ("krivine", SHADOWING), ("beta", SHADOWING), ("arith", "2 * 3")],
        |(machine, expression)| {
            let table = eval(&format!("trace --ascii --format tsv -m {machine}"), expression).ok();
            let rows: Vec<_> = table.lines().skip(1).map(|row| row.split_once('\t').unwrap()).collect();
            let answers: String =
                rows.windows(2).map(|pair| format!("{}\n{}\n", pair[0].0, pair[1].1)).collect();
            let out =
                Folder::new().pipe(&format!("quiz -m {machine} -e {}", quoted(expression)), answers).ok();
            let asked = 2 * (rows.len() - 1);
            assert_eq!(out.last_line(), format!("score: {asked} of {asked}"), "{out}");
        },
    );
}

#[test]
fn a_wrong_answer_gets_the_right_one_and_the_reason() {
    let out = Folder::new().pipe("quiz -e '7 - 2'", "2\ne0 - 7\n2 e0\n1\ne0 -\n2 7 e0\nquit\n").ok();
    out.has("no, it is rule 1: ").has("no, STACK is 7 2 e₀").has("swapped");
    out.has("rule 1: named 1 of 2, applied 1 of 2").has("score: 2 of 4");
}

#[test]
fn asking_for_the_rules_costs_no_mark() {
    let out = Folder::new().pipe(r"quiz -m beta -e '(\x.x) (\y.y)'", "?\nbeta\nhelp\n(\\z.z)\n").ok();
    assert_eq!((out.matches("→  [N/x]M").count(), out.last_line()), (2, "score: 2 of 2"));
}

#[test]
fn a_seed_always_gives_the_same_exercise() {
    let exercises: Vec<_> = (1..=8).map(|seed| exercise(&format!("--seed {seed}"))).collect();
    assert_eq!(exercises.iter().collect::<HashSet<_>>().len(), 8);
    insta::assert_snapshot!(exercises.join("\n"));
}

#[test]
fn an_exercise_uses_the_rules_that_were_asked_for() {
    for_each(
        [("cse", "8,11"), ("cse", "7,10"), ("cse", "13"), ("secd", "gather"), ("subst", "let,if")],
        |(machine, rules)| {
            for seed in 1..=3 {
                let made = exercise(&format!("-m {machine} --seed {seed} --using {rules}"));
                let table = eval(&format!("trace --format tsv -m {machine}"), &made).ok();
                assert!(rules.split(',').all(|rule| table.column(0).contains(&rule)), "{made}");
            }
        },
    );
}

#[test]
fn compare_answers_where_it_can_and_shows_a_limit_elsewhere() {
    let table = eval("compare --format tsv", &format!("(λx.5) ({OMEGA})")).ok();
    assert_eq!(table.column(0), ["cse", "secd", "krivine", "debruijn", "beta", "beta", "beta", "beta"]);
    assert_eq!(table.column(3), ["", "", "5", "5", "5", "never ends", "5", "never ends"]);
    assert_eq!(table.column(2).iter().filter(|outcome| **outcome == "limit").count(), 4);
}

#[test]
fn compare_leaves_out_a_machine_that_cannot_take_the_term() {
    assert_eq!(eval("compare --format tsv", FACTORIAL).ok().column(0), ["cse", "secd"]);
}

#[test]
fn compare_shows_what_each_order_displayed() {
    let table = eval("compare --format tsv --lang l3", "((lambda (x) 5) (display 0))").ok();
    assert_eq!((table.column(1), table.column(5)), (vec!["applicative", "normal"], vec!["0", ""]));
}

#[test]
fn explain_gives_every_row_of_every_machine_a_sentence() {
    for_each(
        ["factorial", "selection", "conditional", "secd-recursion", "krivine", "arith", "church", "renaming"],
        |example| {
            for row in cse(&format!("examples {example} --explain --format jsonl")).ok().lines() {
                let row: serde_json::Value = serde_json::from_str(row).unwrap();
                let (rule, why) = (row["rule"].as_str().unwrap(), row["why"].as_str().unwrap());
                assert!(
                    why.len() > 15 && (rule.is_empty() || why.starts_with(&format!("rule {rule}: "))),
                    "{row}"
                );
            }
        },
    );
}

#[test]
fn env_and_deltas_are_moves_and_not_wrong_answers() {
    let out = Folder::new().pipe("quiz -e 7", "env\ndeltas\n1\ndeltas\ne0\nenv\n7 e0\nquit\n").ok();
    assert_eq!((out.matches("δ₀ = 7").count(), out.matches("e₀ = PE").count()), (3, 2));
    assert_eq!(out.last_line(), "score: 2 of 2");
}
