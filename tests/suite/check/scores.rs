//! Partial credit, excerpts, required columns and the sheet of marks.

use super::*;

/// The first `count` rows of one table, and the rest of another.
fn spliced(right: &str, slipped: &str, count: usize) -> String {
    right.split_inclusive('\n').take(1 + count).chain(slipped.split_inclusive('\n').skip(1 + count)).collect()
}

#[test]
fn each_mistake_is_listed_and_costs_its_row() {
    let answer = table("", CONDITIONAL)
        .replacen("7\t", "6\t", 1)
        .replace("true", "false")
        .replace("\t\t3\t", "\t\t4\t");
    let verdict = check(CONDITIONAL, answer).fails(1, "");
    verdict
        .has("wrong at row 2, column RULE")
        .has("wrong at row 8, column STACK")
        .has("wrong at row 13, column STACK");
    assert_eq!(verdict.last_line(), "score: 10 of 13");
}

#[test]
fn a_wrong_value_that_is_carried_forward_costs_once() {
    let start = "RULE\tCONTROL\tSTACK\n1,1,1\te0 * - 7 2 3\te0\n6\te0 * -\t7 2 3 e0\n6\te0 *\t4 3 e0\n";
    let with_product =
        |product| check("(7 - 2) * 3", format!("{start}5\te0\t{product} e0\n\t\t{product}\n")).fails(1, "");
    with_product(12).has("score: 6 of 7").lacks("row 4");
    with_product(7).has("score: 5 of 7");
    with_product(15).has("score: 6 of 7");
}

#[test]
fn a_slip_costs_once_though_it_changes_how_long_the_run_is() {
    let right = table("", FACTORIAL);
    for_each(["f 2", "f 4"], |argument| {
        let slipped = table("", &FACTORIAL.replace("f 3", argument));
        check(FACTORIAL, spliced(&right, &slipped, 6))
            .fails(1, "")
            .has("wrong at row 7")
            .has("score: 52 of 53");
    });
}

#[test]
fn a_slip_is_carried_beside_a_name_that_could_be_a_sign() {
    let program = "let g b = b in g 1 + g 2";
    let slipped = table("", &program.replace("g 1", "g 8"));
    check(program, spliced(&table("", program), &slipped, 3)).fails(1, "").has("score: 16 of 17");
}

#[test]
fn the_table_of_another_question_is_no_slip() {
    check("(7 - 2) * 3", table("", "(8 - 2) * 3")).fails(1, "").has("score: 6 of 7");
    check("(7 - 2) * 3", table("", "(2 - 7) * 3")).fails(1, "").has("score: 6 of 7");
    check("(7 - 2) * 3", table("", "(8 - 1) * 3")).fails(1, "").has("score: 0 of 7");
}

#[test]
fn a_row_that_lacks_a_required_cell_earns_nothing() {
    let folder = Folder::new().with("rules", "RULE\n1\n1\n6\n5\n");
    folder.eval("check rules", "7 - 2").ok().has("score: 5 of 5");
    folder.eval("check rules --require control,stack", "7 - 2").fails(1, "").has("score: 0 of 5");
    check("7 - 2", table("", "7 - 2").replace("\t7 2 e₀", "\t")).fails(1, "").has("the cell is empty");
}

#[test]
fn a_slip_is_no_short_cut() {
    let answer: String = table("", FACTORIAL).split_inclusive('\n').take(2).collect();
    check(FACTORIAL, answer + "5\te0\t6 e0\t\n\t\t6\t\n")
        .fails(1, "")
        .has("it skips 50 rows")
        .has("score: 3 of 53");
}

#[test]
fn a_wrong_link_and_a_capture_cost_once() {
    let curried = "(λx.(λf.(λx.f 0) 2) (λy.x)) 1";
    check(curried, table("--scope dynamic", curried))
        .fails(1, "")
        .has("linked to the caller's")
        .has("score: 18 of 19");
    let captured = "RULE\tTERM\nβ\t(λx.λy.x y) y w\nβ\t(λy.y y) w\n\tw w\n";
    check("(λx.λy.x y) y w", captured).fails(1, "").has("capture").has("score: 2 of 3");
}

#[test]
fn labels_for_rules_that_never_fire_are_wrong() {
    check("7 - 2", "RULE\tCONTROL\tSTACK\tENV\n1,1,6,5,1,1,1\te0 - 7 2\te0\te0=PE\n")
        .fails(1, "")
        .has("wrong at row 1, column RULE");
}

#[test]
fn an_excerpt_is_marked_from_where_it_starts() {
    let folder = Folder::new().with("answer", table("--rows 10..14", FACTORIAL));
    folder.eval("check answer --rows 10..14", FACTORIAL).ok().has("score: 5 of 5");
    folder
        .eval("check answer --rows 10..15", FACTORIAL)
        .fails(1, "")
        .has("right up to row 14")
        .has("score: 5 of 6");
    folder.eval("check answer", FACTORIAL).fails(1, "").has("it skips 9 rows");
    folder.eval("check answer --rows 99..", FACTORIAL).fails(2, "there is no row 99");
}

#[test]
fn a_required_column_must_be_there() {
    let folder = Folder::new().with("answer", "RULE\tSTACK\n1\t\n1\t\n6\t\n5\t\n");
    folder.eval("check answer", "7 - 2").ok().has("no CONTROL, STACK or ENV column");
    folder
        .eval("check answer --require rule,stack", "7 - 2")
        .fails(1, "")
        .has("unfinished: it has no STACK column");
    folder.eval("check answer --require pile", "7 - 2").fails(2, "the columns are");
}

#[test]
fn an_endless_run_is_marked_as_far_as_it_was_traced() {
    let start = eval("trace --format tsv --rows ..9", OMEGA).ok();
    let folder = Folder::new().with("answer", start);
    folder.eval("check answer --max-steps 50", OMEGA).fails(1, "").has("unfinished").lacks("score");
    folder.eval("check answer --max-steps 5", OMEGA).fails(4, "limit");
}

#[test]
fn the_sheet_ends_with_the_score_and_the_reading() {
    let folder = Folder::new().with("a.tsv", table("", SHADOWING)).with("b.tsv", table("-m beta", SHADOWING));
    let sheet = folder.eval("check '*.tsv' --format tsv", SHADOWING).ok();
    sheet
        .has("REASON\tSCORE\tOUT_OF\tREAD_AS\tQUESTION\tPERCENT\tUNREADABLE\n")
        .has("\t5\t5\tbeta, normal strategy\t\t100\t0\n");
    assert_eq!(sheet.column(0), ["a.tsv", "b.tsv"]);
}

#[test]
fn what_a_student_wrote_is_no_formula_in_any_sheet() {
    let folder = Folder::new().with("=2+3.txt", "RULE\tSTACK\n1\t=1+1;@SUM(A1); -2;\"=3\n");
    for_each(["tsv", "csv"], |format| {
        let sheet = folder.eval(&format!("check =2+3.txt --format {format}"), "1").fails(1, "");
        sheet.has("'=2+3.txt").has("'=1+1;'@SUM(A1);' -2;'\"");
    });
}
