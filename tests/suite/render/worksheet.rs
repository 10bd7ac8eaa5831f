//! Worksheets, in every format.

use std::collections::HashSet;

use crate::support::*;

const FORMATS: [&str; 7] = ["table", "tsv", "csv", "jsonl", "markdown", "latex", "html"];

#[test]
fn a_worksheet_gives_nothing_away() {
    let sheet = eval("trace --format tsv --blank rule,stack", "7 - 2").ok();
    assert_eq!((sheet.column(0), sheet.column(2)), (vec!["1", "", "", "", ""], vec!["e₀", "", "", "", ""]));
    for_each(["table", "csv", "jsonl", "markdown", "latex", "html"], |format| {
        let trace =
            |blank: &str| eval(&format!("trace --explain --format {format} {blank}"), "2000 - 766").ok();
        trace("").has("1234");
        trace("--blank stack").lacks("1234");
    });
}

#[test]
fn a_worksheet_leaves_no_answer_on_either_stream() {
    let programs = [
        ("--blank control,stack,env", "(λx.Print x) (6 * 7000)"),
        ("--blank control,stack,env", "6 * 7000 + 'a'"),
        ("-m secd --blank stack,env,dump", "(λx.Print x) (6 * 7000)"),
        ("-m beta --blank term", "(λx.x) (6 * 7000)"),
        ("-m subst --blank expression,value", "((lambda (x) (display x)) (* 6 7000))"),
    ];
    for_each(programs, |(options, program)| {
        eval(&format!("trace {}", options.split("--blank").next().unwrap()), program).out.has("42000");
        for_each(FORMATS, |format| {
            let run = eval(&format!("trace {options} --explain --stats --format {format}"), program);
            run.out.has("7000").lacks("42000");
            run.err.lacks("42000").lacks("rule ");
        });
    });
}

#[test]
fn blanking_the_deltas_blanks_the_control_that_spells_them_out() {
    eval("trace --blank deltas,stack", "(λx.x * 7000) 4").ok().has("δ₁ =").has("e₀ δ₀").lacks("7000");
    eval("trace -m secd --blank deltas", "1").fails(2, "no column `deltas`");
}

#[test]
fn a_worksheet_has_a_title_a_line_for_the_name_and_room_for_its_answers() {
    for_each(["table", "markdown", "latex"], |format| {
        eval(&format!("trace --blank stack --title Midterm --format {format}"), "1")
            .ok()
            .has("Midterm")
            .has("Name:")
            .has("Student number:")
            .has("Fill in the STACK column.")
            .has("100 marks");
    });
    let rule_line = |blank: &str| {
        eval(&format!("trace {blank}"), FACTORIAL)
            .ok()
            .lines()
            .find(|line| line.contains('┼'))
            .map(str::to_owned)
    };
    assert_eq!(rule_line("--blank control,stack,env"), rule_line(""));
    let depths = |program: &str| -> HashSet<String> {
        let sheet = eval("trace --blank stack --format latex", program).ok();
        sheet.split(r"\rule[-").skip(1).map(|rest| rest.split_once(']').unwrap().0.to_owned()).collect()
    };
    assert_eq!(depths("1 + 2").len(), 1);
    assert_eq!(depths("7 ** 80 + 1").len(), 1);
    assert_ne!(depths("7 ** 80 + 1"), depths("1 + 2"));
}

#[test]
fn the_rows_of_a_printed_sheet_do_not_tell_how_long_the_answer_is() {
    let rows = |options: &str, program: &str| {
        let sheet = eval(&format!("trace --blank rule,control,stack,env --format latex {options}"), program);
        sheet.ok().matches(r"\tabularnewline").count() - 1
    };
    assert_eq!([rows("", "1 + 2"), rows("", "1 + 2 + 3")], [10, 10]);
    assert_eq!(rows("--rows 2..4", "1 + 2"), 3);
}
