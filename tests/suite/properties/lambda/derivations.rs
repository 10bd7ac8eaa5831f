//! `check` accepts the steps of every strategy, one at a time or several, and no spoiled one.

use tempfile::TempDir;

use super::{NAMES, term};
use crate::properties::dice::Dice;
use crate::properties::{enter, for_any};

/// Some steps by one strategy and then some by another, so that no one strategy takes them all.
fn reduction(dice: &mut Dice) -> Vec<String> {
    let mut terms = vec![format!("(λx.{}) {}", term(dice, 3, &NAMES), term(dice, 2, &NAMES))];
    for _ in 0..2 {
        let (strategy, steps) = (dice.pick(&["applicative", "normal", "value", "head"]), 1 + dice.roll(3));
        let last = terms.pop().unwrap();
        let table =
            enter(&format!(":trace -m beta --format tsv --strategy {strategy} --max-steps {steps} {last}"));
        terms.extend(table.output.lines().skip(1).map(|row| row.split_once('\t').unwrap().1.to_owned()));
    }
    terms
}

fn verdict(answer: &str) -> String {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("answer.lc");
    std::fs::write(&path, answer).unwrap();
    let reply = enter(&format!(":check --max-steps 2000 {}", path.display()));
    reply.output + &reply.errors
}

#[test]
fn a_chain_of_real_steps_is_never_wrong_and_a_spoiled_one_is() {
    for_any(|dice| {
        let mut terms = reduction(dice);
        let right = verdict(&terms.join("\n→β "));
        assert!(right.starts_with("correct") || right.starts_with("unfinished"), "{terms:?}: {right}");
        let spoiled = 1 + dice.roll(terms.len() - 1);
        terms[spoiled] = format!("λq.q ({})", terms[spoiled]);
        assert!(verdict(&terms.join("\n→β ")).starts_with(&format!("wrong at step {spoiled} ")), "{terms:?}");
        true
    });
}

#[test]
fn the_search_finds_any_steps_that_were_taken() {
    for_any(|dice| {
        let terms = reduction(dice);
        let block = format!("conf a : {} =*> {}", terms[0], terms[terms.len() - 1]);
        assert!(verdict(&block).starts_with("correct"), "{block}");
        terms.len() > 2
    });
}
