//! How a table is laid out as plain text.

use crate::support::*;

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
fn a_long_table_loses_no_row_between_its_pages() {
    let program = "let rec f n = n eq 0 -> 0 | f (n-1) in f 60";
    let (rows, table) = (eval("trace --format tsv", program).ok(), eval("trace", program).ok());
    let printed = table.lines().filter(|line| line.contains('│') && !line.starts_with("RULE"));
    let printed: Vec<_> =
        printed.map(|line| line.split('│').map(str::trim).collect::<Vec<_>>().join("\t")).collect();
    assert!(printed.len() > 600);
    assert!(printed.iter().eq(rows.lines().skip(1)));
}
