//! Right tables in other people's notations are correct, or at worst unreadable.

use super::*;

const CURRIED: &str = "(λx.λw.x+w) 5 6";
const SUM: &str = "2 * (3 + 4)";

type Edits<'a> = &'a [(&'a str, &'a str)];

#[track_caller]
fn rewritten(options: &str, expression: &str, edits: Edits<'_>) -> Run {
    let edit = |table: String, (ours, theirs): &(&str, &str)| table.has(ours).replace(ours, theirs);
    check(expression, edits.iter().fold(table(options, expression), edit))
}

fn with_column(table: &str, column: usize, change: impl Fn(&str) -> String) -> String {
    let row = |(number, row): (usize, &str)| {
        let mut cells: Vec<String> = row.split('\t').map(str::to_owned).collect();
        if number > 0 {
            cells[column] = change(&cells[column]);
        }
        cells.join("\t") + "\n"
    };
    table.lines().enumerate().map(row).collect()
}

#[test]
fn a_closure_may_have_its_parts_in_any_order() {
    for_each(
        [
            "e0λ1n",
            "λ(1,n,e0)",
            "⟨λ1n, e0⟩",
            "[lambda n 1 0]",
            "λ_1^n@e0",
            "<e0, λn.δ1>",
            "λ1n e0",
            "closure(n, d1, PE)",
        ],
        |closure| {
            rewritten("", CONDITIONAL, &[("⁰λ₁ⁿ", closure)]).ok();
            rewritten("", CONDITIONAL, &[("⁰λ₁ⁿ", &closure.replace('1', "2"))])
                .fails(1, "")
                .has("wrong at row 4, column STACK");
        },
    );
}

#[test]
fn an_environment_may_be_spelled_out_in_many_ways() {
    for_each(
        [
            "e1=[x=5][y=6]e0",
            "e1 = e0[x -> 5, y -> 6]",
            "e1: y=6, x=5",
            "e1=[5,6/x,y]e0",
            "e1=[(5,6)/(x,y)]e0",
            "{x ↦ 5, y ↦ 6}",
            "e0=PE, e1=[5/x, 6/y]PE",
        ],
        |environment| {
            rewritten("", PAIR, &[("e₁=[5/x][6/y]e₀", environment)]).ok();
            rewritten("", PAIR, &[("e₁=[5/x][6/y]e₀", &environment.replace('6', "7"))])
                .fails(1, "")
                .has("wrong at row 6, column ENV");
        },
    );
    rewritten("", PAIR, &[("e₁=[5/x][6/y]e₀", "e1=[5/x]e0")]).fails(1, "").has("wrong at row 6");
    rewritten("", PAIR, &[("e₁=[5/x][6/y]e₀", "")]).fails(1, "").has("written in full on the first row");
    let looked_up = |binding: &str| format!("e₀ e₁ + x\t6 e₁ e₀\t{binding}");
    rewritten("", PAIR, &[(&looked_up(""), &looked_up("x=5"))]).ok();
    rewritten("", PAIR, &[(&looked_up(""), &looked_up("x=6"))]).fails(1, "").has("wrong at row 7");
    // The slides do it one row sooner.
    rewritten("", PAIR, &[("e₁=[5/x][6/y]e₀", ""), ("] (5,6) e₀\t\n1", "] (5,6) e₀\te1=[5/x][6/y]e0\n1")])
        .ok();
}

#[test]
fn an_environment_may_be_a_list_that_grows_at_either_end() {
    for_each(
        ["Γ₁ = (x, [ε]1) :: ε", "Γ₁ = ε, x=[ε]1", "ε, x=[ε]1", "Γ₁ = ε[x ↦ [ε]1]", "Γ₁ = [[ε]1/x]ε"],
        |environment| {
            let with =
                |environment: &str| rewritten("-m krivine", "(λx.x) 1", &[("Γ₁ = x=[ε]1, ε", environment)]);
            with(environment).ok();
            with(&environment.replace("]1", "]2")).fails(1, "").has("wrong at row 3, column ENV");
        },
    );
    rewritten("-m krivine", "(λx.λy.x) 5 7", &[("Γ₂ = y=[ε]7, Γ₁", "Γ₂ = Γ₁[y ↦ [ε]7]")]).ok();
    let with = |environment| rewritten("-m debruijn", "(λx.λy.x) 5 7", &[("Γ₂ = [ε]7, Γ₁", environment)]);
    with("ε, [ε]5, [ε]7").ok();
    with("ε, [ε]7, [ε]5").fails(1, "").has("wrong at row 5");
}

#[test]
fn a_new_environment_under_the_name_of_a_later_one_is_wrong() {
    rewritten("", "(λx.(λx.x) 1) 1", &[("e₁=[1/x]e₀", "e₂=[1/x]e₀")]).fails(1, "").has("wrong at row 4");
}

#[test]
fn other_courses_signs_are_read_on_every_machine() {
    let higher = "(λf.f 3) (λx.x)";
    let cases: [(&str, &str, Edits<'_>); 12] = [
        ("", "let rec f n = n in f 0", &[("Y*", "<Y*>"), ("\n12\t", "\napply Y\t")]),
        ("", SUM, &[("\te₀ *", "\t$ e₀ *"), ("e₀\t\n", "e₀ ⊥\t\n")]),
        ("", CONDITIONAL, &[("PE", "primitive environment"), ("⁰λ₁ⁿ", "[lambda closure: n: 1: 0]")]),
        ("", SUM, &[("PE", "{}"), ("\t\n", "\tn/a\n")]),
        ("-m secd", "7 - 2", &[("[[7 2], -, ap]", "[7 2] : - : ap : []")]),
        ("-m secd", higher, &[("E₁, []", "[f ↦ <([], x), [x]>], []")]),
        ("-m secd", higher, &[("<(E, x), [x]>", "(λx.x)[E]"), ("<(E, f), [f 3]>", "((f, f 3), E)")]),
        ("-m secd", higher, &[("ENV", "env"), ("\tE", "\tρ"), ("combination", "app"), ("enter", "Enter")]),
        ("-m krivine", "(λx.x) 1", &[("[ε]1;", "thunk(1, ε);"), ("done", "□")]),
        ("-m debruijn", "(λx.λy.x) 5 7", &[("var₁", "_1")]),
        ("-m beta", "(λf.λx.f x) g", &[("λf.λx.", "λf,x.")]),
        ("-m beta", "(λf.λx.f x) g", &[("λf.", "lambda f: "), ("λx.", "Λx.")]),
    ];
    for_each(cases, |(options, expression, edits)| {
        rewritten(options, expression, edits).ok();
    });
    rewritten("-m secd", "7 - 2", &[("[[7 2], -, ap]", "[[7 2], neg, ap]")]).fails(1, "");
    check("7 - 2", with_column(&table("", "7 - 2"), 1, |cell| cell.replace(' ', " / ")))
        .fails(1, "")
        .lacks("wrong");
}

#[test]
fn what_is_said_around_a_table_in_words_is_marked() {
    let around = |above: &str, below: &str| check("7 - 2", format!("{above}\n\n{SUBTRACTION}\n{below}\n"));
    around("Control structure 0: - 7 2", "The result is a positive integer.").ok();
    around("1: 7 - 2", "Page 1 of 2").ok();
    around("", "Result = 8 - 3 = 5").ok();
    around("", "Result = 8 - 2 = 6").fails(1, "").has("wrong at the result");
    around("", "The result is minus 5").fails(1, "").has("unreadable at the result");
    around("The program evaluates to 8.", "").ok().has("not marked: what starts on line 1");
    around("Name: Ada   Answer: 8", "").ok().has("not marked: what starts on line 1");
    around("Control structure 0: + 9 9", "").fails(1, "").has("wrong at δ₀");
    around("", "The program does not terminate").ok().has("not marked");
    let successor = "(λn.λf.λx.f (n f x)) (λf.λx.f x)";
    let ending =
        |result: &str| check(successor, format!("{}\nResult: {result}\n", table("-m beta", successor)));
    ending("2").ok();
    ending("λf.λx.f (f x)  = 2").ok();
    ending("3").fails(1, "").has("wrong at the result");
    ending("λf.λx.f (f x)  = 3").fails(1, "");
}

#[test]
fn a_label_may_have_a_comment() {
    let labelled = |label: &str| check("7 - 2", SUBTRACTION.replace("\n6\t", &format!("\n{label}\t")));
    for_each(["CSE Rule 6 (binop)", "Rule 6: binop", "6 binop", "6 (7-2)"], |label| {
        labelled(label).ok();
    });
    labelled("6 (unop)").ok().has("not marked: the words after");
    labelled("binary unop").fails(1, "").has("unreadable at row 3");
    labelled("6 (x2)").fails(1, "").has("wrong at row 3");
    labelled("7 (unop)").fails(1, "").has("wrong at row 3");
    for_each(["Stack a name, Stack a name", "1 (2), 1 (7)"], |merged| {
        check("7 - 2", format!("RULE\tCONTROL\n{merged}\te0 - 7 2\n6\te0 -\n5\te0\n")).ok();
    });
}

#[test]
fn one_label_may_stand_beside_several_rows() {
    let answer = |labels: &str| with_labels(&table("", "(λx.x+1) 2"), labels);
    check("(λx.x+1) 2", answer("1,2,4,1,,6,5,,")).ok().has("not written again");
    check("(λx.x+1) 2", answer("1,2,4,1,〃,6,5,5,")).ok();
    check("(λx.x+1) 2", answer("1,2,4,1,,6,5,5,")).fails(1, "").has("wrong at row 5");
    check("(λx.x+1) 2", answer("1,,4,1,,6,5,,")).fails(1, "").has("wrong at row 2");
}

fn with_labels(table: &str, labels: &str) -> String {
    let labels = std::cell::RefCell::new(labels.split(','));
    with_column(table, 0, |_| labels.borrow_mut().next().unwrap().into())
}

#[test]
fn trees_deltas_and_environments_beside_a_table_are_marked() {
    let program = "let x = 3 in let y = 4 in x + y";
    let beside = [
        eval("env", program).ok(),
        eval("env --ascii", program).ok(),
        eval("-st -noout", program).ok(),
        eval("ast", program).ok(),
        "Environments: e1 = [3/x]e0, e2 = [4/y]e1".into(),
        "e0: PE\ne1: x = 3\ne2: y = 4".into(),
        "| δ | Contents |\n|---|---|\n| δ1 | γ λ2y 4 |\n| δ2 | + x y |".into(),
        "| Environment | Binding | Parent |\n|---|---|---|\n| e0 | PE | - |\n| e2 | y = 4 | e1 |".into(),
        "δ1 = γ λ2y 4   (the outer body)\nδ2 = + x y // the inner body".into(),
    ];
    let markdown = eval("trace --format markdown", program).ok();
    let table: String = markdown.split_inclusive('\n').filter(|line| line.starts_with('|')).collect();
    for_each(beside, |part| {
        for answer in [
            |part: &str, table: &str| format!("{part}\n\n{table}"),
            |part: &str, table: &str| format!("{table}\n{part}\n"),
        ] {
            check(program, answer(&part, &table)).ok().has("score: 13 of 13");
            check(program, answer(&part.replace('4', "9"), &table))
                .fails(1, "")
                .has("wrong at")
                .has("13 of 13");
        }
    });
    check(program, format!("{table}\ne0\n├─ e1  x = 3\n└─ e2  y = 4\n"))
        .fails(1, "")
        .has("wrong at an environment");
    check(program, format!("Standardized: (λx.x * 9) 3\n\n{table}"))
        .ok()
        .has("not marked: what starts on line 1");
}

#[test]
fn a_table_with_strange_headings_stops_no_class() {
    let right = table("", PAIR);
    let strange = right.replace("RULE\tCONTROL\tSTACK\tENV", "Regel\tKontrolle\tKeller\tUmgebung");
    let run = Folder::new().with("a", strange).with("b", right).eval("check a b", PAIR);
    run.out.has("b: correct");
    run.err.has("a has no table that can be read");
}

#[test]
fn a_loaded_delta_need_not_be_written_out() {
    let initial = ("1\te₀ γ λ₁ⁿ neg 3\te₀\te₀=PE", "\te0 d0\te0\tPE\n1\te₀ γ λ₁ⁿ neg 3\te₀\t");
    rewritten(
        "",
        CONDITIONAL,
        &[initial, ("e₁ neg n", "e1 δthen"), ("δ₂ δ₃", "δ_then δ_else"), ("true", "T")],
    )
    .ok();
    rewritten("", CONDITIONAL, &[("e₁ neg n", "e1 δelse")]).fails(1, "").has("wrong at row 9");
    rewritten("", CONDITIONAL, &[("δ₂ δ₃", "δ₃ δ₂")]).fails(1, "").has("wrong at row 5");
}

#[test]
fn the_notes_first_table_has_no_markers_and_names_its_operators() {
    let rows = [
        ("γ γ - a b", ""),
        ("γ γ - a", "1"),
        ("γ γ -", "6 1"),
        ("γ γ", "Minus 6 1"),
        ("γ", "Minus6 1"),
        ("", "5"),
    ];
    let answer: String = rows.iter().map(|(control, stack)| format!("{control}\t{stack}\n")).collect();
    let folder = Folder::new().with("answer", format!("Control\tStack\n{answer}"));
    folder.eval("check answer -d 'a = 6' -d 'b = 1'", "a - b").ok().has("basic rules").has("no marker");
}

#[test]
fn a_variable_may_look_like_a_sign() {
    let program = "let e1 = 1 and T = 2 and d = true and gamma = 'e0' in (e1, T, d, gamma)";
    check(program, table("--ascii", program)).ok();
    rewritten("", program, &[("e1 T d gamma\t", "e1 true d gamma\t")]).fails(1, "").has("wrong");
}

#[test]
fn a_variable_y_and_an_empty_string_are_what_they_are() {
    let program = "let rec f y = '' in f 1";
    check(program, table("--ascii", program)).ok();
}

#[test]
fn a_stray_cell_beside_the_table_is_not_passed_over() {
    let answer = SUBTRACTION.replace("ENV", "ENV\t").replace("5 e0\t", "5 e0\t\t99");
    check("7 - 2", answer).fails(1, "").has("unreadable at the header");
}

#[test]
fn a_convention_that_is_kept_throughout_is_no_mistake() {
    let right = table("", CURRIED);
    let backwards = with_column(&right, 2, |stack| stack.split(' ').rev().collect::<Vec<_>>().join(", "));
    check(CURRIED, backwards).ok().has("STACK is written from the other end");
    let from_one = [("e₂", "e3"), ("e₁", "e2"), ("e₀", "e1"), ("¹λ", "2λ"), ("⁰λ", "1λ")];
    rewritten("", CURRIED, &from_one).ok().has("environments are numbered in another way");
    let late = "Rule\tControl\n\te0 - 7 2\n1\te0 - 7\n1\te0 -\n6\te0\n5\t\n";
    check("7 - 2", late).ok().has("the rule that led to it");
}

#[test]
fn a_notation_that_is_not_known_is_never_wrong() {
    let notations: [Edits<'_>; 6] = [
        &[("γ", "Y")],
        &[("true", "1")],
        &[("neg", "-")],
        &[("-3", "- 3")],
        &[("⁰λ₁ⁿ", "the same closure as before")],
        &[("λ₁", "λ₇")],
    ];
    for_each(notations, |edits| {
        rewritten("", CONDITIONAL, edits).fails(1, "").has("unreadable at").has("try:").lacks("wrong");
    });
}

#[test]
fn the_secd_lectures_own_notation_is_read() {
    let answer = r"\begin{tabular}{llll|l}
        S & E & C & D & Comment \\ \hline
        \text{[]} & E & [(λx. x + 1) 5] & [] & \\
        \text{[]} & E & ['5', λx. '+' [x 1], ap] & [] & (split) \\
        \text{[5]} & E & [λx. '+' [x 1], ap] & [] & \\
        \text{[<(E, 'x'), ['+' [x 1]]>, 5]} & E & [ap] & [] & \\
        \text{[]} & E'$_{x→5}$ & ['+' [x 1]] & ([], E, [], []) & \\
        nil & E' & [x, 1] : + : ap & [([], E, [])] & \\
        \text{[[5 1]]} & E1 & ['+', ap] & ([], E, [], []) & \\
        \text{[+, (5, 1)]} & E1 & [@] & ([], E, [], []) & \\
        \text{[6]} & E1 & [] & ([], E, [], []) & \\
        \text{[6]} & E & [] & [] &
        \end{tabular}";
    check("(λx.x+1) 5", answer).ok().has("secd").has("the column Comment was skipped");
    check("(λx.x+1) 5", answer.replace("x→5", "x→4")).fails(1, "").has("wrong at row 5, column ENV");
}

#[test]
fn states_need_no_table() {
    let krivine = "⟨(λx.λy.x) 1 2 | ε | done⟩\n↦ ⟨(λx.λy.x) 1 | ε | [ε]2; done⟩ ↦ ⟨λx.λy.x | ε | [ε]1; [ε]2; done⟩\n\
                   ↦ ⟨λy.x | x=[ε]1, ε | [ε]2; done⟩\n↦ ⟨x | y=[ε]2, x=[ε]1, ε | done⟩\n↦ ⟨1 | ε | done⟩\n";
    check("(λx.λy.x) 1 2", krivine).ok().has("krivine");
    check("(λx.λy.x) 1 2", krivine.replace("y=[ε]2, x=[ε]1, ε", "y=[ε]2, ε"))
        .fails(1, "")
        .has("wrong at row 5, column ENV");
    let arith = "Eval<1 + 2 | done>\n-> Eval<1 | _ + 2 :: done>\n-> Ret<1 | plus([], 2)>\n-> Eval<2 | 1 + □; done>\n\
                 -> Ret<2 | 1 + □; done>\n-> Ret<3 | done>\n";
    check("1 + 2", arith).ok().has("arith");
}

#[test]
fn each_machine_has_other_spellings() {
    rewritten("-m krivine", SHADOWING, &[("[ε]10", "(10, ∅)"), ("; done", ""), ("Γ", "ρ"), ("grab", "Abs")])
        .ok();
    rewritten("-m debruijn", SHADOWING, &[("var₁", " 1")]).ok().has("debruijn");
    rewritten("-m arith", SUM, &[("plus(3, 4)", "3 + 4"), ("Ret", "return")]).ok();
    rewritten("-m beta", "(λf.λx.f (f x)) g", &[("λf.λx.f (f x)", r"\lambda ab.a(ab)"), ("β", "→β")]).ok();
    let l3 = "(L3 ((lambda (x) (* x x)) 2))";
    rewritten(
        "-m subst",
        l3,
        &[("<Closure (x) (* x x)>", "<closure (x__1) (* x__1 x__1)>"), ("<prim-op *>", "#<procedure:*>")],
    )
    .ok();
    let pair = "(λg.g (1, 2)) (λ(y,f).y)";
    rewritten("-m secd", pair, &[("(E, (y,f))", "(E0, (y, f))")]).ok();
    let recursive = "let rec f n = f n in 1";
    rewritten("-m standardize", recursive, &[("λ", "fn "), ("Y*", "Y")]).ok().has("standardize");
    rewritten("-m standardize", recursive, &[("rec f = λn.f n", "rec f n = f n")])
        .fails(1, "")
        .has("wrong at row 2");
}

#[test]
fn a_renaming_may_be_a_row_of_its_own() {
    let answer = "RULE\tTERM\nalpha\t(λx.λy.x y) y\nbeta\t(λx.λz.x z) y\n\tλz.yz\n";
    check("(λx.λy.x y) y", answer).ok().has("score: 2 of 2");
    check("(λx.λy.x y) y", answer.replace("λx.λz.x z", "λx.λz.z x")).fails(1, "").has("wrong at row 2");
}

#[test]
fn the_deltas_above_and_the_result_below_are_marked() {
    let right = table("", PAIR);
    let verdict = |above: &str, below: &str| check(PAIR, format!("{above}\n{right}{below}\n"));
    verdict("Question 3\nd0 = gamma <lambda 1 x,y> tau2 5 6, d1 = + x y", "Hence the value is 11.\nPage 1")
        .ok();
    verdict("| δ₁ | + y x |", "").fails(1, "").has("wrong at δ₁ (line 1)").has("right:   δ₁ = + x y");
    verdict("δ₇ = x", "").fails(1, "").has("wrong at δ₇");
    verdict("", "where e1 = [5/x][7/y]e0").fails(1, "").has("wrong at an environment");
    for_each(["Result: 12", "The final answer is 12.", "(λ(x,y).x+y) (5,6) evaluates to 12"], |wrong| {
        verdict("", wrong).fails(1, "").has("wrong at the result");
    });
    for_each(["The result is twelve.", "So we are left with 12", "Result: banana", "5 e0 11 e0"], |prose| {
        verdict("", prose).ok().has("not marked");
    });
    verdict("", "The value of x is 5.").fails(1, "").has("unreadable at").lacks("wrong");
}
