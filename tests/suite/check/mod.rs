//! `check`: tables as people write them, and what it says of their mistakes.

mod chains;
mod exams;
mod files;
mod notations;
mod samples;
mod scores;
mod trees;

use crate::support::*;

const CONDITIONAL: &str = "(λn.n<0 → -n | n) (-3)";
const PAIR: &str = "(λ(x,y).x+y) (5,6)";

const SUBTRACTION: &str = "RULE\tCONTROL\tSTACK\tENV\n1\te0 - 7 2\te0\te0=PE\n1\te0 - 7\t2 e0\t\n\
                           6\te0 -\t7 2 e0\t\n5\te0\t5 e0\t\n\t\t5\t\n";

fn check(expression: &str, answer: impl AsRef<[u8]>) -> Run {
    Folder::new().with("answer", answer).eval("check answer", expression)
}

fn table(options: &str, expression: &str) -> String {
    eval(&format!("trace --format tsv {options}"), expression).ok()
}

#[track_caller]
fn verdict_on_edited(options: &str, expression: &str, (right, written): (&str, &str)) -> String {
    check(expression, table(options, expression).has(right).replacen(right, written, 1)).fails(1, "")
}

#[test]
fn every_way_of_setting_a_table_is_read() {
    let aligned = "Question 2\n\nRule  Control    Stack   Env\n1     e0 - 7 2   e0      e0 = PE\n1     e0 - 7     2 e0\n\n\
                   6     e0 -       7 2 e0\n5     e0         5 e0\n                 5\n";
    let markdown = "# Homework\n\nrule | control | stack\n--- | --- | ---\n1,1 | `e_0 - 7 2` | e_0\n\
                    6 | e₀ − | 7 2 e0\n5 | e0 | 5 e₀\n| | | 5 |\n";
    let fewer_columns = "stack\ne0\n2 e0\n7 2 e0\n5 e0\n5\n";
    let with_own_columns = "#;Rule;Comment\n1;1;stack 2\n2;1;\n3;6;subtract\n4;5;\n";
    let [commas, semicolons] = [",", ";"].map(|separator| SUBTRACTION.replace('\t', separator));
    for_each(
        [SUBTRACTION, &commas, &semicolons, aligned, markdown, fewer_columns, with_own_columns],
        |answer| {
            check("7 - 2", answer).ok().has("correct");
        },
    );
}

#[test]
fn what_copying_and_spreadsheets_add_is_passed_over() {
    let trace = |options| eval(options, "(λ(x,y).x) (5,6)").ok();
    let with_decimals =
        trace("trace --format tsv").replace("\n1\t", "\n1.0\t").replace("\n11\t", "\n1.1E+01\t");
    for_each(
        [
            trace("trace --color always"),
            trace("trace --ascii --format csv").replace(' ', "\u{A0}"),
            with_decimals,
        ],
        |answer| {
            check("(λ(x,y).x) (5,6)", answer).ok();
        },
    );
}

#[test]
fn full_width_characters_and_separate_accents_are_read() {
    let table = eval("trace --format tsv", "('é', 12)").ok();
    let typed = table.replace('é', "e\u{301}").replace('1', "１").replace('(', "（");
    check("('é', 12)", &typed).ok();
    check("('é', 12)", typed.replace("１2", "１3")).fails(1, "").has("wrong at row 1, column CONTROL");
}

#[test]
fn spellings_may_be_mixed() {
    for_each(
        ["⁰λ₁ˣ", "<0 lambda 1 x>", "0λ1x", "0 λ_1 x", "^0λ_1^x", r"{}^{0}\lambda_{1}^{x}"],
        |closure| {
            let table = eval("trace --format tsv", "(λx.x) 4").ok();
            check("(λx.x) 4", table.has("⁰λ₁ˣ").replace("⁰λ₁ˣ", closure).replace("e₁", "e_1")).ok();
        },
    );
}

#[test]
fn the_rule_set_the_numbering_and_the_machine_are_recognised() {
    let third = "(λx.1+(λw.-w)x)[(λz.2*z)7]";
    let table = eval("trace --rules basic --numbering breadth", third).ok();
    check(third, &table).ok().has("basic rules, breadth numbering");
    Folder::new()
        .with("answer", &table)
        .eval("check answer --rules full", third)
        .fails(1, "")
        .has("read as: cse, full rules");
    check(SHADOWING, eval("trace -m debruijn", SHADOWING).ok()).ok().has("debruijn");
}

#[test]
fn swapped_operands_are_named() {
    let verdict = verdict_on_edited("", "7 - 2", ("7 2 e₀", "2 7 e0"));
    verdict.has("wrong at row 3, column STACK").has("written: 2 7 e0").has("right:   7 2 e₀").has("swapped");
}

#[test]
fn an_environment_linked_to_the_callers_is_named() {
    let verdict = verdict_on_edited("", "(λx.λw.x+w) 5 6", ("[6/w]e₁", "[6/w]e0"));
    verdict.has("column ENV").has("linked to the caller's, e₀");
}

#[test]
fn a_dropped_marker_is_named() {
    verdict_on_edited("", "(λx.x) 4", ("4 e₁ e₀", "4 e0")).has("the marker e₁ was dropped");
}

#[test]
fn a_label_that_is_one_row_late_is_named() {
    verdict_on_edited("", "7 - 2", ("6\t", "1\t")).has("column RULE").has("about to fire");
}

#[test]
fn two_items_are_not_one() {
    verdict_on_edited("", "5 + 6", ("5 6 e₀", "56 e0")).has("wrong at row 3");
}

#[test]
fn an_unreadable_cell_is_not_called_wrong() {
    let verdict = verdict_on_edited("", "7 - 2", ("7 2 e₀", "7 (2 e0"));
    verdict.has("unreadable at row 3, column STACK (line 4)").lacks("wrong");
}

#[test]
fn an_unfinished_table_is_right_so_far() {
    let start: String = SUBTRACTION.split_inclusive('\n').take(3).collect();
    check("7 - 2", start).fails(1, "").has("unfinished: right up to row 2");
}

#[test]
fn a_row_after_the_end_is_wrong() {
    check("7 - 2", format!("{SUBTRACTION}5\t\t5\t\n")).fails(1, "").has("row 6");
}

#[test]
fn any_fresh_name_will_do_unless_it_captures() {
    let term = "(λx.λy.x y) y";
    let answer = |result: &str| check(term, format!("RULE\tTERM\nbeta\t(\\x.\\y.x y) y\n\t{result}\n"));
    answer(r"\z.y z").ok();
    answer(r"\y.y y").fails(1, "").has("wrong at row 2");
}

#[test]
fn a_class_gets_a_line_each_and_a_sheet_of_marks() {
    let folder = Folder::new().with("q.rpal", "7 - 2").with("a.tsv", SUBTRACTION).with("c.tsv", "no table");
    let folder = folder.with("b.tsv", SUBTRACTION.replace("5 e0", "=9 e0"));
    let lines = folder.cse("check a.tsv b.tsv --program q.rpal").fails(1, "");
    assert_eq!(lines.lines().count(), 2);

    let sheet =
        folder.cse("check a.tsv b.tsv c.tsv --program q.rpal --format csv").fails(2, "c.tsv has no table");
    let marks: Vec<_> =
        csv::Reader::from_reader(sheet.as_bytes()).into_records().map(Result::unwrap).collect();
    let marks: Vec<Vec<_>> = marks.iter().map(|mark| mark.iter().take(7).collect()).collect();
    assert_eq!(
        marks,
        [
            ["a.tsv", "correct", "5", "", "", "", ""],
            ["b.tsv", "wrong", "3", "4", "STACK", "'=9 e0", "5 e₀"],
            ["c.tsv", "unmarked", "0", "", "", "", ""],
        ]
    );
}

#[test]
fn a_column_with_an_unusual_name_is_marked_or_unreadable() {
    let swapped = SUBTRACTION.replace("7 2 e0", "2 7 e0");
    for_each(["Stack (top left)", "stack after"], |name| {
        check("7 - 2", swapped.replace("STACK", name)).fails(1, "").has("wrong at row 3, column STACK");
    });
    check("7 - 2", SUBTRACTION.replace("STACK", "Pile")).fails(1, "").has("unreadable at the header");
    let with_colours = SUBTRACTION.replace("ENV", "Colour").replace("e0=PE", "red");
    check("7 - 2", with_colours).fails(1, "").has("unreadable at the header").has("written: Colour");
    check("7 - 2", SUBTRACTION).ok().lacks("column");
}

#[test]
fn a_row_that_repeats_a_columns_name_is_not_the_header() {
    let sum = "(L3 (+ 1 2 3 4 5 6))";
    for_each(["csv", "tsv", "markdown", "table"], |format| {
        let table = eval(&format!("trace -m subst --compact --format {format}"), sum).ok();
        Folder::new().with("answer", table).eval("check answer -m subst", sum).ok().has("correct");
    });
}

#[test]
fn columns_lined_up_by_hand_are_read_as_they_look() {
    let with_tabs = "Rule\tControl\t\tStack\t\tEnv\n1\te0 - 7 2\te0\t\te0=PE\n1\te0 - 7\t\t2 e0\n\
                     6\te0 -\t\t7 2 e0\n5\te0\t\t5 e0\n\t\t\t5\n";
    let with_wide_gaps = "Rule  Control     Stack       Env\nR1    e0 - 7 2    e0          e0=PE\n\
                          R1    e0 - 7      2     e0\nR6    e0 -        7  2  e0    -\n\
                          R5    e0          5     e0\n                  5\n";
    for_each([with_tabs, with_wide_gaps], |answer| {
        check("7 - 2", answer).ok().has("correct: 5 rows");
    });
}

#[test]
fn a_reduction_may_choose_its_own_brackets_and_bound_names() {
    let answer = |second: &str| check(r"(\x y.x y) y z", format!("Term\n(\\x y.x y) y z\n{second}\n(y z)\n"));
    for_each([r"(\w.(y w)) z", r"((\y'.y y') z)"], |right| {
        answer(right).ok().has("beta");
    });
    answer(r"(\y.y y) z").fails(1, "").has("not renamed").has("read as: beta");
    answer(r"\w.y w z").fails(1, "").has("wrong at row 2");
    answer(r"(\w.w y) z").fails(1, "").has("wrong at row 2");
}

#[test]
fn another_strategy_is_named_but_not_accepted() {
    let term = r"(\x.x x) ((\y.y) z)";
    let table = eval("trace -m beta --strategy applicative", term).ok();
    check(term, table).fails(1, "").has("wrong at row 2").has("--strategy applicative");
}

#[test]
fn slips_of_notation_are_named() {
    for_each(
        [
            (("[4/x]", "[x/4]"), "the value first"),
            (("⁰λ₁ˣ", "λ₁ˣ"), "the number of its environment"),
            (("2\te₀ γ λ₁ˣ\t4 e₀\t\n", ""), "it skips 1 row"),
        ],
        |(edit, mistake)| {
            verdict_on_edited("", "(λx.x) 4", edit).has(mistake);
        },
    );
    let hasty = Folder::new().with("answer", "applicative-eval[ (* 3 3) ] ==> 9\n");
    hasty.eval("check answer --lang l3", "(* 3 3)").fails(1, "").has("steps of this expression are left out");
}
