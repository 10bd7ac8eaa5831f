//! `check` accepts a right table in any mix of notations, and finds whatever is changed in it or added.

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
    match dice.roll(7) {
        0..=2 => (
            dice.pick(&["-m cse", "-m cse --rules basic", "-m cse --numbering breadth", "-m secd"]),
            rpal::program(dice, 2),
        ),
        3 => (
            dice.pick(&["-m krivine", "-m debruijn", "-m beta", "-m beta --strategy value"]),
            lambda::term(dice, 3, &[]),
        ),
        4 => (dice.pick(&["-m subst", "-m subst --strategy normal"]), l3::program(dice, 2)),
        5 => (
            dice.pick(&["-m standardize --rules full", "-m standardize --rules basic"]),
            rpal::program(dice, 2),
        ),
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

/// A right table, with its header as row 0.
struct Table {
    options: &'static str,
    program: String,
    rows: Vec<Vec<String>>,
}

/// Ways to write each of our signs. A string of the user's has none of them.
const SPELLINGS: [(&str, &[&str]); 14] = [
    ("; ", &[" :: ", ", "]),
    ("γ", &["gamma", r"$\gamma$", "&gamma;"]),
    ("β", &["beta", "𝛽"]),
    ("δ", &["delta", "Δ"]),
    ("τ", &["tau"]),
    ("Γ", &["Gamma", "ρ"]),
    ("ε", &["eps", "∅"]),
    ("□", &["_", "[]"]),
    (" -> ", &[" → "]),
    ("=PE", &[" = PE"]),
    ("<prim-op ", &["#<procedure:", "<primitive "]),
    ("(lambda ", &["(λ "]),
    ("Eval", &["eval"]),
    ("Ret", &["return"]),
];
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// Each cell gets a notation of its own.
fn respelled(cell: &str, dice: &mut Dice) -> String {
    let mut cell = cell.to_owned();
    for (ours, others) in SPELLINGS {
        if cell.contains(ours) && dice.roll(2) == 1 {
            cell = cell.replace(ours, dice.pick(others));
        }
    }
    let (open, close) = dice.pick(&[("", ""), ("_", ""), ("_{", "}"), ("<sub>", "</sub>")]);
    let digit = |c: char| SUBSCRIPTS.chars().position(|subscript| subscript == c);
    let chars: Vec<char> = cell.chars().collect();
    let run =
        |run: &[char]| match run.iter().map(|&c| Some(digit(c)?.to_string())).collect::<Option<String>>() {
            Some(number) => format!("{open}{number}{close}"),
            None => String::from_iter(run),
        };
    let cell: String = chars.chunk_by(|&a, &b| digit(a).is_some() == digit(b).is_some()).map(run).collect();
    match dice.roll(4) {
        1 if !cell.is_empty() && !cell.contains('`') => format!("`{cell}`"),
        2 => format!(" {cell}\u{A0}"),
        _ => cell,
    }
}

impl Table {
    /// `None` if the run reaches the step limit.
    fn of(dice: &mut Dice) -> Option<Self> {
        let (options, program) = exercise(dice);
        let trace = enter(&format!(":trace {options} --format tsv --max-steps 120 -- {program}"));
        let rows = trace.output.lines().map(|row| row.split('\t').map(str::to_owned).collect()).collect();
        (trace.status != Status::Limit).then_some(Self { options, program, rows })
    }

    /// The verdict on it in a mix of notations, and the answer for a message.
    fn marked(&self, rolls: &mut Dice) -> (Reply, String) {
        let label = rolls.pick(&["", "Rule "]);
        let mut answer =
            rolls.pick(&["", "Question 1\n\n"]).to_owned() + &self.rows[0].join("\t").to_lowercase();
        for row in &self.rows[1..] {
            answer += &format!(
                "\n{}{}",
                if row[0].starts_with(char::is_alphanumeric) { label } else { "" },
                row[0]
            );
            answer.extend(row[1..].iter().map(|cell| format!("\t{}", respelled(cell, rolls))));
        }
        let verdict = check(&answer, self.options, &self.program);
        let message = format!("{} {}\n{answer}\n{}", self.options, self.program, verdict.output);
        (verdict, message)
    }
}

/// Where the numbers are that stand by themselves.
fn numbers_in(cell: &str) -> Vec<usize> {
    let starts_number = |&(at, c): &(usize, char)| {
        c.is_ascii_digit() && !cell[..at].ends_with(|c: char| c.is_alphanumeric() || "._".contains(c))
    };
    cell.char_indices().filter(starts_number).map(|(at, _)| at).collect()
}

#[test]
fn a_right_table_in_a_mix_of_notations_is_correct() {
    for_any(|dice| {
        let mut rolls = dice.clone();
        let Some(table) = Table::of(dice) else { return false };
        let (verdict, message) = table.marked(&mut rolls);
        assert_eq!(verdict.status, Status::Done, "{message}");
        true
    });
}

#[test]
fn with_one_cell_spoiled_it_is_wrong_at_that_cell_and_loses_one_row() {
    for_any(|dice| {
        let (mut rolls, choice) = (dice.clone(), dice.roll(256) * 256 + dice.roll(256));
        let Some(mut table) = Table::of(dice) else { return false };
        let cells = table.rows.iter().enumerate().skip(1).flat_map(|(row, cells)| {
            let numbers = cells
                .iter()
                .enumerate()
                .flat_map(|(column, cell)| numbers_in(cell).into_iter().map(move |at| (column, at)));
            numbers.map(move |(column, at)| (row, column, at))
        });
        let places: Vec<_> = cells.collect();
        let Some(&(row, column, at)) = places.get(choice % places.len().max(1)) else { return false };
        table.rows[row][column].insert_str(at, "77");
        let ((verdict, message), length) = (table.marked(&mut rolls), table.rows.len() - 1);
        assert!(
            verdict.output.starts_with(&format!("wrong at row {row}, column {} ", table.rows[0][column])),
            "{message}"
        );
        assert_eq!(verdict.output.last_line(), format!("score: {} of {length}", length - 1), "{message}");
        true
    });
}

/// The cell with two items swapped, with another name, or with a closure of another environment or body.
fn spoiled_items(cell: &str) -> Vec<String> {
    let items: Vec<&str> = cell.split(' ').collect();
    let mut spoiled = vec![cell.replacen("⁰λ", "⁹λ", 1), cell.replacen("λ₁", "λ₂", 1)];
    // A string or a tuple may have a space inside it.
    for at in (1..items.len()).filter(|_| !cell.contains(['\'', '('])) {
        let (mut swapped, mut renamed) = (items.clone(), items.clone());
        swapped.swap(at - 1, at);
        if matches!(items[at].as_bytes(), [b'a'..=b'z']) {
            renamed[at] = "Print";
        }
        spoiled.extend([swapped.join(" "), renamed.join(" ")]);
    }
    spoiled.retain(|own| own != cell);
    spoiled
}

#[test]
fn with_a_name_a_closure_or_an_order_spoiled_it_is_wrong_at_that_row() {
    for_any(|dice| {
        let (mut rolls, choice) = (dice.clone(), dice.roll(256) * 256 + dice.roll(256));
        let mut tables = (0..8).filter_map(|_| Table::of(dice));
        let Some(mut table) = tables.find(|table| table.rows[0][1] == "CONTROL" && table.rows.len() > 6)
        else {
            return false;
        };
        let cells = (1..table.rows.len()).flat_map(|row| [(row, 1), (row, 2)]);
        let spoiled = cells.flat_map(|(row, column)| {
            spoiled_items(&table.rows[row][column]).into_iter().map(move |cell| (row, column, cell))
        });
        let mut spoiled: Vec<_> = spoiled.collect();
        if spoiled.is_empty() {
            return false;
        }
        let (row, column, cell) = spoiled.swap_remove(choice % spoiled.len());
        table.rows[row][column] = cell;
        let (verdict, message) = table.marked(&mut rolls);
        assert!(verdict.output.starts_with(&format!("wrong at row {row}")), "{message}");
        true
    });
}

#[test]
fn with_a_row_or_a_label_added_it_is_never_correct() {
    for_any(|dice| {
        let (mut rolls, [from, to], adds_label) =
            (dice.clone(), [(); 2].map(|()| dice.roll(256)), dice.roll(2) == 1);
        let Some(mut table) = Table::of(dice) else { return false };
        let length = table.rows.len() - 1;
        let copy = table.rows[1 + from % length].clone();
        match &mut table.rows[1 + to % length][0] {
            label if adds_label && !label.is_empty() && !copy[0].is_empty() => {
                *label += &format!(",{}", copy[0])
            }
            _ => table.rows.insert(1 + to % (length + 1), copy),
        }
        let (verdict, message) = table.marked(&mut rolls);
        assert_eq!(verdict.status, Status::Failed, "{message}");
        assert_eq!(verdict.output.last_line(), format!("score: {} of {length}", length - 1), "{message}");
        true
    });
}
