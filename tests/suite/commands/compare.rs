//! `compare`.

use crate::support::*;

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
