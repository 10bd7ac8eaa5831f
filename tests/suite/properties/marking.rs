//! `check` accepts what `trace` writes, and finds any cell that is changed.

use cse::{Reply, Status};

use super::dice::Dice;
use super::{enter, for_any, l3, lambda, rpal};
use crate::support::*;

fn sum(dice: &mut Dice, depth: u32) -> String {
    match depth {
        0 => dice.roll(10).to_string(),
        _ => format!("({} {} {})", sum(dice, depth - 1), dice.pick(&["+", "*", "-"]), sum(dice, depth - 1)),
    }
}

/// A machine's options, and a program for it.
fn exercise(dice: &mut Dice) -> (&'static str, String) {
    match dice.roll(6) {
        0..=2 => (
            dice.pick(&["-m cse", "-m cse --rules basic", "-m cse --numbering breadth", "-m secd"]),
            rpal::program(dice, 2),
        ),
        3 => (
            dice.pick(&["-m krivine", "-m debruijn", "-m beta", "-m beta --strategy value"]),
            lambda::term(dice, 3, &[]),
        ),
        4 => (dice.pick(&["-m subst", "-m subst --strategy normal"]), l3::program(dice, 2, false)),
        _ => ("-m arith", sum(dice, 2)),
    }
}

fn check(answer: &str, options: &str, program: &str) -> Reply {
    let folder = Folder::new().with("answer.txt", answer);
    enter(&format!(":check '{}' {options} -- {program}", folder.path("answer.txt").display()))
}

#[test]
fn check_accepts_every_table_that_trace_writes() {
    for_any(|dice| {
        let format = dice.pick(&["table", "tsv", "csv", "markdown"]);
        let extras = ["--ascii", "--compact", "--explain"].map(|extra| dice.pick(&["", extra])).join(" ");
        let (options, program) = exercise(dice);
        let trace =
            enter(&format!(":trace {options} {extras} --format {format} --max-steps 400 -- {program}"));
        if trace.status != Status::Limit {
            let verdict = check(&trace.output, options, &program);
            assert_eq!(verdict.status, Status::Done, "{options} {extras} {format}: {program}\n{verdict:#?}");
        }
        trace.status != Status::Limit
    });
}

#[test]
fn check_finds_any_changed_cell_at_its_row_and_column() {
    for_any(|dice| {
        let (place, change) = ((dice.roll(256), dice.roll(256)), dice.roll(4));
        let (options, program) = exercise(dice);
        let table = enter(&format!(":trace {options} --format tsv --max-steps 400 -- {program}")).output;
        let mut rows: Vec<Vec<String>> =
            table.lines().map(|row| row.split('\t').map(str::to_owned).collect()).collect();
        let (row, column) = (1 + place.0 % (rows.len() - 1), place.1 % rows[0].len());
        let cell = &mut rows[row][column];
        *cell = match (change, cell.split_once(' '), cell.rsplit_once(' ')) {
            (0, Some((_, rest)), _) => rest.to_owned(),
            (1, _, Some((start, _))) => start.to_owned(),
            (2, ..) if column > 0 => format!("{cell} 77"),
            _ => "77".to_owned(),
        };
        let answer: String = rows.iter().map(|row| row.join("\t") + "\n").collect();
        let verdict = check(&answer, options, &program);
        assert_eq!(verdict.status, Status::Failed, "{answer}");
        verdict.output.has(&format!(" at row {row}, column {} ", rows[0][column]));
        true
    });
}
