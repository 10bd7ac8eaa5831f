//! `tokens`.

use crate::support::*;

#[test]
fn each_token_has_its_place_and_its_kind() {
    let table = eval("tokens --format tsv", "λx1").ok();
    assert_eq!(table, "LINE\tCOLUMN\tKIND\tTEXT\n1\t1\tkeyword\tλ\n1\t2\tidentifier\tx1\n");

    let table = run_file("tokens --format tsv", "// none\r\n('é//', 07)>=index\r\n  gr nil").ok();
    assert_eq!(table.column(0), ["2", "2", "2", "2", "2", "2", "2", "3", "3"]);
    assert_eq!(table.column(1), ["1", "2", "7", "9", "11", "12", "14", "3", "6"]);
    assert_eq!(
        table.column(2).join(" "),
        "punctuation string punctuation integer punctuation operator identifier keyword keyword"
    );
    assert_eq!(table.column(3), ["(", "'é//'", ",", "07", ")", ">=", "index", "gr", "nil"]);
}

#[test]
fn a_text_need_not_parse() {
    assert_eq!(eval("tokens --format tsv", "in ) x=-1").ok().column(3), ["in", ")", "x", "=", "-", "1"]);
}

#[test]
fn the_list_ends_at_what_is_no_token() {
    assert_eq!(eval("tokens --format tsv", "a + $ b").fails(3, "`$`").column(3), ["a", "+"]);
    assert_eq!(eval("tokens --format tsv", "f 'open").fails(3, "not closed").column(3), ["f"]);
}

#[test]
fn l3_is_refused() {
    for_each(["tokens", "fmt", "standardize"], |command| {
        Folder::new().with("one.l3", "(+ 1 2)").cse(&format!("{command} one.l3")).fails(2, "L3");
    });
}
