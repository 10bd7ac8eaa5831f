//! The lectures' worked examples, cell for cell, and how a table is set on the page.

use std::fs;

use crate::support::*;

/// Each table of `tests/tables`, and the example that it belongs to.
const LECTURES: [(&str, &str); 15] = [
    ("cse-operators", "operators"),
    ("cse-example-1", "example-1"),
    ("cse-example-2", "example-2"),
    ("cse-example-3", "example-3"),
    ("cse-example-3-breadth", "example-3-breadth"),
    ("cse-conditional", "conditional"),
    ("cse-tuple-parameter", "tuple-parameter"),
    ("cse-selection", "selection"),
    ("cse-factorial", "factorial"),
    ("secd", "secd"),
    ("krivine", "krivine"),
    ("debruijn", "debruijn"),
    ("arith", "arith"),
    ("beta", "beta"),
    ("subst", "square"),
];

fn example_names() -> Vec<String> {
    let listing = cse("examples").ok();
    let names = listing.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.map(str::to_owned).collect()
}

#[test]
fn the_lectures_tables_are_reproduced() {
    for_each(LECTURES, |(table, example)| {
        let expected = fs::read_to_string(in_project(&format!("tests/tables/{table}.tsv"))).unwrap();
        assert_eq!(cse(&format!("examples {example} --format tsv")).ok(), expected, "{table}");
    });
}

#[test]
fn every_example_runs_and_fits_80_columns() {
    let names = example_names();
    assert!(names.len() >= LECTURES.len());
    for_each(names, |name| {
        let run = cse(&format!("examples {name} --width 80"));
        let code = match name.as_str() {
            "loop" => 4,
            "division-by-zero" => 1,
            _ => 0,
        };
        assert_eq!(run.code, code, "{name}");
        run.out.fits(80);
    });
}

#[test]
fn ascii_leaves_nothing_else() {
    let examples = example_names().into_iter().map(|name| format!("examples {name} --explain --width 60"));
    let sheets = ["cse", "secd", "krivine", "debruijn", "arith", "beta", "subst"]
        .map(|name| format!("rules -m {name}"));
    let views = [
        "env",
        "env -m secd",
        "env -m krivine",
        "ast",
        "st",
        "deltas",
        "nameless",
        "binders",
        "compare",
        "step",
    ];
    let views = views.map(|view| format!("{view} -e '{SHADOWING}'"));
    for_each(examples.chain(sheets).chain(views).chain(["examples".into()]), |command| {
        let out = cse(&format!("{command} --ascii")).out;
        assert!(!out.is_empty() && out.is_ascii(), "{command}:\n{out}");
    });
}

#[test]
fn ascii_follows_the_slides() {
    let table = eval("trace --ascii --format tsv", FACTORIAL).ok();
    table.has("e0 gamma <lambda 1 f> gamma Y* <lambda 2 f>").has("<0 eta 2 f>").has("delta4 delta5 beta");
}

#[test]
fn a_narrow_table_keeps_the_ends_where_the_work_happens() {
    let table = eval("trace --width 50", FACTORIAL).ok();
    table.fits(50).has("│ … ").has(" … │").has("--width 0");
    let row = table.lines().rfind(|line| line.starts_with("8 ")).unwrap();
    row.has("δ₄ δ₅ β").has("true");
    eval("trace --width 0", FACTORIAL).ok().lacks("…");
}

#[test]
fn a_wrapped_environment_breaks_between_its_bindings() {
    let table = cse("examples mutual-recursion --width 80").ok();
    table.has("e₁=[⁰η₂[e,o].1/e]\n").lacks("[\n");
}

#[test]
fn what_a_rule_consumes_is_marked_by_more_than_colour() {
    let table = eval("trace --color always", "7 - 2").ok();
    let codes: Vec<_> = table.split("\x1b[").filter_map(|rest| rest.split_once('m')).collect();
    let underlined = codes.iter().filter(|(style, _)| style.split(';').any(|code| code == "4"));
    let underlined: Vec<_> =
        underlined.map(|(_, text)| text.trim()).filter(|text| !text.is_empty()).collect();
    assert_eq!(underlined.join(" "), "2 7 - 7 2 e₀ 5 e₀");
}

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
fn a_long_table_loses_no_row_between_its_pages() {
    let program = "let rec f n = n eq 0 -> 0 | f (n-1) in f 60";
    let (rows, table) = (eval("trace --format tsv", program).ok(), eval("trace", program).ok());
    let printed = table.lines().filter(|line| line.contains('│') && !line.starts_with("RULE"));
    let printed: Vec<_> =
        printed.map(|line| line.split('│').map(str::trim).collect::<Vec<_>>().join("\t")).collect();
    assert!(printed.len() > 600);
    assert!(printed.iter().eq(rows.lines().skip(1)));
}
