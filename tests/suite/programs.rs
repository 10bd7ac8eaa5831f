//! Each file of `tests/programs` carries its output, a line for each `expect:` comment.

use std::fs;

use crate::support::*;

fn programs(extension: &str) -> Vec<(String, String)> {
    let files = files_in(&in_project("tests/programs")).into_iter();
    let programs: Vec<_> = files
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .map(|path| {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().filter_map(|line| Some(line.split_once(" expect: ")?.1));
            (quoted(path.to_str().unwrap()), lines.map(|line| format!("{line}\n")).collect())
        })
        .collect();
    assert!(!programs.is_empty());
    programs
}

fn all_print_what_they_expect(extension: &str, options: &str) {
    for_each(programs(extension), |(path, expected)| {
        assert_eq!(cse(&format!("{options} {path}")).ok(), expected, "{path}");
    });
}

#[test]
fn rpal_under_the_full_rules() {
    all_print_what_they_expect("rpal", "");
}

#[test]
fn rpal_rule_by_rule() {
    all_print_what_they_expect("rpal", "--stats");
}

#[test]
fn rpal_under_the_basic_rules() {
    all_print_what_they_expect("rpal", "--rules basic");
}

#[test]
fn rpal_on_secd() {
    all_print_what_they_expect("rpal", "-m secd");
}

#[test]
fn rpal_piped_into_the_repl() {
    for_each(programs("rpal"), |(path, expected)| {
        assert_eq!(Folder::new().shell(&format!("cse < {path}")).ok(), expected, "{path}");
    });
}

#[test]
fn l3_in_applicative_order() {
    all_print_what_they_expect("l3", "");
}

#[test]
fn l3_rule_by_rule() {
    all_print_what_they_expect("l3", "--stats");
}

#[test]
fn l3_in_normal_order() {
    all_print_what_they_expect("l3", "--strategy normal");
}

#[test]
fn l3_in_the_environment_model() {
    for_each(
        programs("l3").into_iter().filter(|program| !program.1.contains("<Closure")),
        |(path, expected)| {
            assert_eq!(cse(&format!("-m env {path}")).ok(), expected, "{path}");
        },
    );
}
