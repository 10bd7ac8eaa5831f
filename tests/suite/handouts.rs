//! Slides, worksheets and exam papers. `consumers` compiles them.

use std::collections::HashSet;

use crate::support::*;

const FORMATS: [&str; 7] = ["table", "tsv", "csv", "jsonl", "markdown", "latex", "html"];

#[test]
fn each_layout_makes_its_own_kind_of_document() {
    let document = |layout: &str| eval(&format!("trace --standalone --layout {layout}"), FACTORIAL).ok();
    document("page").has("{article}").has("longtable");
    document("column").has("[twocolumn]").lacks("longtable");
    document("slides").has("{beamer}").lacks("longtable").lacks("resizebox").lacks("uncover");
    eval("trace --reveal", FACTORIAL).ok().has(r"\uncover<2->").lacks(r"\documentclass");
}

#[test]
fn each_frame_has_the_header_and_the_deltas_that_it_uses() {
    let slides = eval("trace --layout slides", FACTORIAL).ok();
    let frames: Vec<&str> = slides.split(r"\begin{frame}").skip(1).collect();
    assert!(frames.len() > 3);
    for_each(&frames, |frame| {
        let (legend, table) = frame.split_once(r"\begin{tabular}").unwrap();
        table.has("CONTROL");
        for index in 0..6 {
            if [r"\delta", r"\lambda", r"\eta"]
                .iter()
                .any(|sign| table.contains(&format!("{sign}_{{{index}}}")))
            {
                legend.has(&format!(r"$\delta_{{{index}}}$ = "));
            }
        }
    });
    frames[1].lacks(r"\delta_{0}");
}

#[test]
fn check_reads_every_layout_back() {
    for_each(
        [("cse", "--layout column"), ("secd", "--layout column"), ("secd", "--reveal")],
        |(machine, layout)| {
            let folder = Folder::new();
            folder.eval(&format!("trace -m {machine} {layout} -o table.tex"), FACTORIAL).ok();
            folder.eval(&format!("check table.tex -m {machine}"), FACTORIAL).ok().has("correct");
        },
    );
}

#[test]
fn a_tree_is_a_picture_if_it_fits_and_indented_if_not() {
    eval("st --format latex", "let f x = x in f 1").ok().has("tikzpicture").has("gamma");
    eval("ast --format latex", &["1"; 200].join(", ")).ok().lacks("tikzpicture").has(r"\csefork");
}

#[test]
fn binders_takes_all_of_rpal() {
    let tree = eval("binders -d 'k = 1'", "let rec f (a, b) = λc.f (Order b, k, z) in f").ok();
    tree.has("f  bound by λf #2, skips 2")
        .has("b  bound by λa,b #3, skips 1")
        .has("f  bound by λf #1, skips 0");
    tree.has("Order  primitive").has("k  defined").has("z  free");
    eval("binders", "let rec f = ").fails(3, "expected");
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
        for format in FORMATS {
            let run = eval(&format!("trace {options} --explain --stats --format {format}"), program);
            run.out.has("7000").lacks("42000");
            run.err.lacks("42000").lacks("rule ");
        }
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

#[test]
fn every_frame_has_the_same_columns_and_the_last_has_rows() {
    for length in 1..=4 {
        for machine in ["cse", "secd"] {
            let program = format!("let rec f n = n eq 0 -> 1 | n * f (n-1) in Print (f {length})");
            let slides = eval(&format!("trace --layout slides -m {machine}"), &program).ok();
            let frames = slides.split(r"\begin{frame}").skip(1);
            let columns = frames.map(|frame| frame.split(r"\begin{tabular}").nth(1)?.split(r"\hline").next());
            let columns = Vec::from_iter(columns.skip_while(Option::is_none).collect::<HashSet<_>>());
            assert!(matches!(columns[..], [Some(_)]), "{machine}, {program}: {columns:?}");
        }
    }
}

#[test]
fn a_fragment_of_slides_takes_as_many_frames_as_a_whole_presentation() {
    let frames = |options: &str| eval(options, FACTORIAL).ok().matches(r"\begin{frame}").count();
    assert_eq!(frames("trace --layout slides"), frames("trace --layout slides --standalone"));
}

#[test]
fn a_page_fragment_shows_its_program() {
    eval("trace --format latex", "let answer = 1 in answer").ok().has(r"\texttt{let\ answer\ =\ 1");
}

#[test]
fn each_level_of_an_l3_trace_has_its_own_indent() {
    let program = "(+ 1 (+ 2 (+ 3 (+ 4 (+ 5 (+ 6 (+ 7 8)))))))";
    for_each(["page", "column", "slides"], |layout| {
        let trace = eval(&format!("trace -m subst --layout {layout}"), program).ok();
        let indents = trace.split(r"\leftskip=").skip(1).map(|rest| rest.split_once("em").unwrap().0);
        assert_eq!(indents.collect::<HashSet<_>>().len(), 7, "{layout}");
    });
}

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
        for number in ["01", "02"] {
            let calls = folder.read(&format!("exam/{number}/key.tsv")).matches("\n13\t").count();
            assert!(rule != "13" || calls >= 2);
            let question = folder.read(&format!("exam/{number}/question.rpal"));
            let value = |program: &str| eval("--max-steps 20000", program).out;
            for (at, _) in question.match_indices(char::is_numeric) {
                let changed =
                    |other: &str| value(&format!("{}{other}{}", &question[..at], &question[at + 1..]));
                assert!(
                    ["50", "0", "1", "2"].iter().any(|other| changed(other) != value(&question)),
                    "{question}"
                );
            }
        }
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
            for question in questions(options) {
                question.has("rec").has(part);
            }
        },
    );
}

#[test]
fn quiz_draws_on_the_same_questions() {
    let folder = Folder::new();
    folder.cse("papers --count 1 --seed 5 --length 18..22 -o exam").ok();
    cse("quiz --seed 5 --length 18..22").out.has(folder.read("exam/01/question.rpal").trim());
}

#[test]
fn a_bare_seed_keeps_its_exercise() {
    for_each(
        [
            ("cse", "2 eq 2 -> 9 | 5"),
            ("secd", "2 eq 2 -> 9 | 5"),
            ("krivine", "(λx.(λf.f x) (λz.z)) ((λx.x) 3)"),
            ("arith", "(9 * 1) + 3"),
            ("beta", "(λx.x < 8 -> x | 6) ((λx.x) 2)"),
            ("subst", "((lambda (x) (car (cons x '()))) (if (< 5 3) 6 1))"),
        ],
        |(machine, exercise)| {
            cse(&format!("quiz -m {machine} --seed 7")).out.has(exercise);
        },
    );
}
