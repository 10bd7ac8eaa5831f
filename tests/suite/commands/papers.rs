//! `papers`: exam questions, their sheets and their keys.

use std::collections::HashSet;

use crate::support::*;

#[test]
fn papers_are_different_fit_what_was_asked_and_are_marked_by_their_numbers() {
    let folder = Folder::new();
    folder.cse("papers --count 4 --seed 7 --using 8,11 --length 18..22 --format tsv -o exam").ok();
    let mut questions = HashSet::new();
    for number in ["01", "02", "03", "04"] {
        questions.insert(folder.read(&format!("exam/{number}/question.rpal")));
        let [key, sheet] = ["key", "sheet"].map(|name| folder.read(&format!("exam/{number}/{name}.tsv")));
        let rules = key.column(0);
        assert!((18..=22).contains(&rules.len()) && rules.contains(&"8") && rules.contains(&"11"), "{key}");
        assert_eq!(sheet.lines().skip(2).collect::<Vec<_>>(), vec!["\t\t\t"; rules.len() - 1]);
    }
    assert_eq!(questions.len(), 4);
    let sheets = folder.read("exam/sheets.tex");
    let (heads, first_pages) = sheets
        .lines()
        .filter(|line| line.contains("Student number:"))
        .partition::<Vec<_>, _>(|line| line.contains("markright"));
    assert_eq!((heads.len(), first_pages.len()), (4, 4));
    heads[2].has("question 03");

    let key = folder.read("exam/02/key.tsv");
    let folder = ["2-ann.tsv", "03_bob.tsv", "09-cy.tsv", "di.tsv"]
        .iter()
        .fold(folder, |folder, name| folder.with(name, &key));
    let marks = folder.cse("check 2-ann.tsv 03_bob.tsv 09-cy.tsv di.tsv --papers exam");
    marks.out.has("2-ann.tsv: correct").has("03_bob.tsv: wrong");
    marks.err.has("has no question 09").has("di.tsv does not start with a question's number");
}

#[test]
fn papers_remember_their_machine_and_settings() {
    for_each(
        ["-m secd", "-m krivine", "-m arith", "-m beta --strategy value", "--lang l3", "--rules basic"],
        |options| {
            let folder = Folder::new();
            folder.cse(&format!("papers --count 2 --seed 1 {options} -o exam")).ok();
            let marks = folder.cse("check exam/01/key.txt exam/02/key.txt --papers exam").ok();
            assert_eq!(marks.matches(": correct").count(), 2, "{options}: {marks}");
        },
    );
}

#[test]
fn papers_overwrite_nothing_and_say_if_no_question_fits() {
    let folder = Folder::new().with("notes", "precious");
    folder.cse("papers -o .").fails(2, "is not empty");
    folder.cse("papers -o notes").fails(2, "is a file");
    folder.cse("papers").fails(2, "needs a folder");
    folder.cse("papers --rules basic --using 8 -o exam").fails(2, "no question fits");
    folder.cse("papers -m arith --length 3 -o exam").fails(2, "no question fits on arith, in 3 rows");
    folder.cse("papers --count 1 --blank dump -o exam").fails(2, "no column `dump`");
    assert!(!folder.path("exam").exists());
    assert_eq!(folder.read("notes"), "precious");
}

#[test]
fn every_number_of_a_question_matters_and_a_recursive_function_calls_itself() {
    for_each(["8", "13"], |rule| {
        let folder = Folder::new();
        folder.cse(&format!("papers --count 2 --seed 3 --using {rule} --format tsv -o exam")).ok();
        for_each(["01", "02"], |number| {
            let calls = folder.read(&format!("exam/{number}/key.tsv")).matches("\n13\t").count();
            assert!(rule != "13" || calls >= 2);
            let question = folder.read(&format!("exam/{number}/question.rpal"));
            let value = |program: &str| eval("--max-steps 20000", program).out;
            for_each(question.match_indices(char::is_numeric), |(at, _)| {
                let changed =
                    |other: &str| value(&format!("{}{other}{}", &question[..at], &question[at + 1..]));
                assert!(
                    ["50", "0", "1", "2"].iter().any(|other| changed(other) != value(&question)),
                    "{question}"
                );
            });
        });
    });
}

/// The questions of three papers.
fn questions(options: &str) -> [String; 3] {
    let folder = Folder::new();
    folder.cse(&format!("papers --count 3 --seed 3 {options} -o exam")).ok();
    ["01", "02", "03"].map(|number| folder.read(&format!("exam/{number}/question.rpal")))
}

#[test]
fn a_question_suits_the_settings_that_it_is_set_under() {
    for_each(questions("--scope dynamic"), |question| {
        assert_ne!(eval("--scope dynamic", &question).ok(), eval("", &question).ok(), "{question}");
    });
    for_each(questions("-m beta --lang lambda"), |question| {
        assert!(!question.contains(['+', '-', '*', '=', ',']), "{question}");
    });
}

#[test]
fn a_recursion_can_be_asked_for_with_tuples_or_an_infix_call() {
    for_each(
        [("--using 11,13", "(n,"), ("--using 10,13", "Order"), ("-m standardize --using @,rec", "@f")],
        |(options, part)| {
            for_each(questions(options), |question| {
                question.has("rec").has(part);
            });
        },
    );
}

#[test]
fn an_exam_in_scheme_is_marked_by_its_own_keys() {
    let folder = Folder::new();
    folder.cse("papers --count 2 --seed 7 --lang scheme --question env --format tsv -o exam").ok();
    let key = folder.read("exam/02/key.tsv");
    folder.with("02.tsv", key).cse("check 02.tsv --papers exam").ok().has("correct");
}
