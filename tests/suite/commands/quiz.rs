//! `quiz`, with its answers piped in.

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
            for_each(1..=3, |seed| {
                let made = exercise(&format!("-m {machine} --seed {seed} --using {rules}"));
                let table = eval(&format!("trace --format tsv -m {machine}"), &made).ok();
                assert!(rules.split(',').all(|rule| table.column(0).contains(&rule)), "{made}");
            });
        },
    );
}

#[test]
fn env_and_deltas_are_moves_and_not_wrong_answers() {
    let out = Folder::new().pipe("quiz -e 7", "env\ndeltas\n1\ndeltas\ne0\nenv\n7 e0\nquit\n").ok();
    assert_eq!((out.matches("δ₀ = 7").count(), out.matches("e₀ = PE").count()), (3, 2));
    assert_eq!(out.last_line(), "score: 2 of 2");
}

#[test]
fn quiz_draws_on_the_same_questions() {
    let folder = Folder::new();
    folder.cse("papers --count 1 --seed 5 --length 18..22 -o exam").ok();
    cse("quiz --seed 5 --length 18..22").out.has(folder.read("exam/01/question.rpal").trim());
}

#[test]
fn a_bare_seed_keeps_its_exercise() {
    for_each(
        [
            ("cse", "2 eq 2 -> 9 | 5"),
            ("secd", "2 eq 2 -> 9 | 5"),
            ("krivine", "(λx.(λf.f x) (λz.z)) ((λx.x) 3)"),
            ("arith", "(9 * 1) + 3"),
            ("beta", "(λx.x < 8 -> x | 6) ((λx.x) 2)"),
            ("subst", "((lambda (x) (car (cons x '()))) (if (< 5 3) 6 1))"),
        ],
        |(machine, exercise)| {
            cse(&format!("quiz -m {machine} --seed 7")).out.has(exercise);
        },
    );
}

#[test]
fn skip_shows_the_answer_and_earns_no_mark() {
    let out = Folder::new().pipe("quiz -e '7 - 2'", "skip\ne0 - 7\nskip\nquit\n").ok();
    out.has("`skip`").has("it is rule 1").has("CONTROL is right").has("STACK is 2 e₀").has("score: 0 of 2");
    Folder::new().pipe("quiz --question ast -e '7 - 2'", "skip\n").ok().has("The answer:").has("0 of 1");
}
