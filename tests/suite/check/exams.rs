//! An exam, from the folder of papers to the sheet of marks and the feedback.

use crate::support::*;

const PAPERS: &str = "papers --count 3 --seed 7 --using 8 -o exam";

fn exam(options: &str) -> Folder {
    let folder = Folder::new();
    folder.cse(&format!("{PAPERS} {options}")).ok();
    folder
}

fn hand_in(folder: &Folder, from: &str, to: &str) {
    let to = folder.path(to);
    std::fs::create_dir_all(to.parent().unwrap()).unwrap();
    std::fs::copy(folder.path(from), to).unwrap();
}

#[test]
fn a_sheet_that_is_handed_in_as_it_came_earns_only_its_given_row() {
    for_each(
        ["--format tsv --blank stack", "--format xlsx", "--format markdown --blank rule,control"],
        |options| {
            let folder = exam(options);
            let sheet = folder.cse("check exam/02/sheet.* --papers exam --format tsv").fails(1, "");
            assert_eq!(
                [1, 8, 11].map(|column| sheet.column(column)),
                [["unfinished"], ["1"], ["02"]],
                "{options}"
            );
        },
    );
}

#[test]
fn only_a_state_that_is_written_earns_its_mark() {
    let folder = Folder::new().with("a", "RULE\tCONTROL\tSTACK\n1,1,6,5\te0 - 7 2\te0\n\t\t5\n");
    folder.eval("check a", "7 - 2").ok();
    folder.eval("check a --require control", "7 - 2").fails(1, "").has("at least 3").has("score: 2 of 5");
    folder.eval("check a --require control --compact", "7 - 2").ok();
}

#[test]
fn required_deltas_must_be_listed() {
    let folder = Folder::new().with("a", eval("trace --format tsv", "7 - 2").ok());
    folder.eval("check a --require deltas", "7 - 2").fails(1, "").has("lacks 1 control structure");
}

#[test]
fn a_workbook_knows_its_question_and_otherwise_the_rows_decide() {
    let (workbooks, tables) = (exam("--format xlsx"), exam("--format tsv"));
    hand_in(&workbooks, "exam/02/key.xlsx", "01A0123.xlsx");
    assert_eq!(workbooks.cse("check 01A0123.xlsx --papers exam --format tsv").ok().column(11), ["02"]);
    for_each(["02/01-12-2026.tsv", "01/ada_Q02.tsv"], |name| {
        hand_in(&tables, "exam/02/key.tsv", name);
        tables.cse(&format!("check {name} --papers exam")).ok();
    });
    hand_in(&tables, "exam/03/key.tsv", "01.tsv");
    tables.cse("check 01.tsv --papers exam").fails(2, "answers question 03, and not question 01");
}

#[test]
fn a_folder_is_walked_and_each_answer_gets_its_report() {
    let folder = exam("--format xlsx").with("in/.hidden", "").with("in/b/notes.txt", "nothing");
    hand_in(&folder, "exam/03/key.xlsx", "in/A B_4412_/mine.xlsx");
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", folder.path("in/b/up")).unwrap();
    let sheet = folder
        .cse("check in --papers exam --feedback out --format tsv")
        .fails(2, "2 answers, and 1 needs a look");
    assert_eq!(
        [1, 12, 13].map(|column| sheet.column(column)),
        [["correct", "unmarked"], ["100", ""], ["0", "0"]]
    );
    folder.read("out/A B_4412_/mine.xlsx.txt").has("correct").has("score: ");
    folder.read("out/b/notes.txt.txt").has("unmarked");
    folder.cse("check in --papers exam --feedback out").fails(2, "is not empty");
}

#[test]
fn feedback_stays_in_its_folder_and_overwrites_none_of_itself() {
    let table = eval("trace --format tsv", "1").ok();
    let folder = Folder::new().with("a", &table).with("deep/a", &table).with("deep/deep/a", &table);
    folder.eval("check deep/../a deep/a a --feedback out", "1").ok();
    for_each(["out/deep/a.txt", "out/deep/a (2).txt", "out/a.txt"], |report| {
        folder.read(report).has("correct");
    });
}

#[test]
fn an_exam_may_ask_for_the_environments() {
    let folder = exam("--question env --format tsv");
    folder.read("exam/02/key.tsv").has("PARENT");
    folder.cse("check exam/*/key.tsv --papers exam").ok().has("environments");
    folder.cse("check exam/02/sheet.tsv --papers exam").fails(1, "").has("unfinished");
}

#[test]
fn the_quiz_asks_for_each_environments_parent_and_bindings() {
    let quiz = "quiz --question env -e 'let add x y = x + y in add 1 2'";
    let said = Folder::new().pipe(quiz, "e0\nadd = <0 lambda 2 x>\ne1\n(((\nx: 1\nquit\n").ok();
    said.has("e₂ is made to run δ₂, called from e₁")
        .has("linked to the caller's, e₁")
        .has("unreadable")
        .has("score: 3 of 4");
}
