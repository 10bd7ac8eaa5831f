//! The table of environments says what the trace says, and the diagram draws the table with no overlap.

use cse::Status;

use super::{enter, for_any, lambda, rpal};
use crate::support::diagram::Diagram;

fn rows(tsv: &str) -> Vec<Vec<&str>> {
    tsv.lines().skip(1).map(|line| line.split('\t').collect()).collect()
}

fn current_environment(control: &str) -> &str {
    let is_marker =
        |item: &&str| item.strip_prefix('e').is_some_and(|rest| rest.starts_with(char::is_numeric));
    control.split(' ').rfind(is_marker).unwrap()
}

/// `[1/a][2/b]` as `a=1, b=2`. A closure's parameters may stand in brackets too, but no `/` comes before those.
fn bindings(mut written: &str) -> String {
    let mut bindings = Vec::new();
    while let Some((value, rest)) = written.split_once('/') {
        let name;
        (name, written) = rest.split_once(']').unwrap();
        bindings.push(format!("{name}={}", &value[1..]));
    }
    bindings.join(", ")
}

/// The name, parent, caller, bindings and returned value of each new environment, read from the CSE machine's rows.
fn read_from(trace: &[Vec<&str>]) -> Vec<[String; 5]> {
    let mut table: Vec<[String; 5]> = Vec::new();
    for [before, row] in trace.array_windows() {
        if let Some((name, definition)) = row[3].split_once('=') {
            let (bound, parent) = definition.split_at(definition.rfind(']').unwrap() + 1);
            table.push(
                [name, parent, current_environment(before[1]), &bindings(bound), ""].map(str::to_owned),
            );
        }
        if before[0] == "5"
            && let Some([name, .., returned]) =
                table.iter_mut().find(|made| made[0] == current_environment(before[1]))
        {
            *returned = before[2].split_once(&format!(" {name} ")).unwrap().0.to_owned();
        }
    }
    table
}

#[test]
fn on_any_row_the_table_agrees_with_the_trace() {
    for_any(|dice| {
        let (scope, program) = (dice.pick(&["static", "static", "dynamic"]), rpal::program(dice, 3));
        let trace = enter(&format!(":trace --format tsv --max-steps 400 --scope {scope} {program}")).output;
        let trace = rows(&trace);
        let row = trace.len() - dice.roll(trace.len());
        let table =
            enter(&format!(":env --format tsv --max-envs 0 --row {row} --scope {scope} {program}")).output;
        let without_body = |row: &Vec<&str>| [0, 1, 2, 4, 5].map(|column| row[column].to_owned());
        let table = Vec::from_iter(rows(&table)[1..].iter().map(without_body));
        assert_eq!(table, read_from(&trace[..row]), "row {row}, {scope} scope: {program}");
        !table.is_empty()
    });
}

#[test]
fn the_diagram_has_the_tables_frames_and_parents_and_nothing_overlaps() {
    for_any(|dice| {
        let machine = dice.pick(&["cse", "cse --scope dynamic", "secd", "krivine", "debruijn"]);
        let program = match machine {
            "krivine" | "debruijn" => {
                format!("(λx.λy.{}) (λa.a) (λb.b b)", lambda::term(dice, 5, &["x", "y"]))
            }
            _ => rpal::program(dice, 4),
        };
        let most = dice.pick(&[60, 60, 5]);
        let env = |format| {
            enter(&format!(":env -m {machine} --max-steps 500 --max-envs {most} --format {format} {program}"))
        };
        let (table, svg) = (env("tsv"), env("svg"));
        if table.status == Status::Usage {
            return false;
        }
        let (table, diagram) = (rows(&table.output), Diagram::read(&svg.output));
        diagram.assert_no_overlap();
        assert_eq!(diagram.names("frame"), Vec::from_iter(table.iter().map(|row| row[0])), "{program}");
        let links = diagram.arrows("link");
        for row in &table[1..] {
            assert!(links.contains(&format!("{}→{}", row[0], row[1])), "{row:?}: {program}");
        }
        !diagram.names("closure").is_empty()
    });
}
