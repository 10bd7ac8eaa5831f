//! Whatever we write as LaTeX compiles, with no overfull box. Many exports share each run of pdflatex.

use std::collections::BTreeMap;

use crate::support::*;

const LAYOUTS: [&str; 3] = ["page", "column", "slides"];
const SMALL: &str = "(λx.x-1)4 * 2";
const PURE: &str = "(λx.λy.x) 1 2";
const PURE_RECURSION: &str = "(λf.(λx.f (x x)) (λx.f (x x))) (λr.λb.b (r (λt.λe.e)) 7) (λt.λe.t)";

/// For each machine, a small program and a recursive one.
const PROGRAMS: [(&str, [&str; 2]); 9] = [
    ("cse", [SMALL, FACTORIAL]),
    ("secd", [SMALL, FACTORIAL]),
    ("env", ["((lambda (x) (+ x 1)) 2)", "(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (f 2)"]),
    ("krivine", [PURE, PURE_RECURSION]),
    ("debruijn", [PURE, PURE_RECURSION]),
    ("arith", ["1 + 2", "2 * (3 + (4 * (5 + 6 * (7 - 1)) - 5)) + 6 * 7"]),
    ("beta", [SMALL, "(λf.(λx.f (x x)) (λx.f (x x))) (λf.λn.n eq 0 -> 1 | n * f (n-1)) 2"]),
    ("subst", ["(+ 1 2)", "(define f (lambda (n) (if (= n 0) 1 (* n (f (- n 1)))))) (f 3)"]),
    ("standardize", ["let x = 1 in x", FACTORIAL]),
];

/// Other people's documents, with less room than ours.
fn preambles(layout: &str) -> &'static [&'static str] {
    match layout {
        "page" => &[r"\documentclass[12pt]{article}\usepackage{longtable,tikz}"],
        "column" => &[r"\documentclass[twocolumn,a4paper,11pt]{article}\usepackage{array,tikz}"],
        _ => &[
            r"\documentclass{beamer}\usetheme{Warsaw}\usepackage{tikz}",
            r"\documentclass[aspectratio=169]{beamer}\usetheme{Madrid}\usepackage{tikz}",
        ],
    }
}

/// The text of each page.
#[track_caller]
fn compile(document: &str) -> Vec<String> {
    let folder = Folder::new().with("all.tex", document);
    let log = folder.shell("pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape all.tex");
    let is_fault = |line: &&str| {
        ["!", "Overfull", "Missing character", "LaTeX Warning: Float"].iter().any(|it| line.starts_with(it))
    };
    let whole_log = String::from_utf8_lossy(&std::fs::read(folder.path("all.log")).unwrap()).into_owned();
    let faults: Vec<&str> = whole_log.lines().filter(is_fault).collect();
    if log.code != 0 || !faults.is_empty() {
        let kept = std::env::temp_dir().join(format!("cse-failed-{}.tex", document.len()));
        std::fs::write(&kept, document).unwrap();
        panic!("{}: {faults:#?}", kept.display());
    }
    folder.shell("pdftotext -layout all.pdf -").ok().split_terminator('\x0c').map(str::to_owned).collect()
}

fn document(preamble: &str, body: &str) -> String {
    format!("{preamble}\\begin{{document}}\n{body}\\end{{document}}\n")
}

/// Compiles what each command writes in each layout: as a fragment, and as a document of its own.
#[track_caller]
fn compile_every_way(folder: &Folder, commands: &[String]) {
    for_each(LAYOUTS, |layout| {
        let write = |command: &String, more: &str| {
            let run = folder.cse(&format!("{command} --layout {layout} {more}"));
            assert!(run.code < 2 && run.out.is_ascii() && !run.out.is_empty(), "{command}: {}", run.err);
            run.out
        };
        let fragments: String = commands.iter().map(|command| write(command, "")).collect();
        preambles(layout).iter().for_each(|preamble| drop(compile(&document(preamble, &fragments))));

        let mut bodies: BTreeMap<String, String> = BTreeMap::new();
        for whole in commands.iter().map(|command| write(command, "--standalone")) {
            let (preamble, body) = whole.split_once(r"\begin{document}").unwrap();
            *bodies.entry(preamble.into()).or_default() += &body.replace(r"\end{document}", r"\clearpage");
        }
        bodies.iter().for_each(|(preamble, body)| drop(compile(&document(preamble, body))));
    });
}

fn command(arguments: &str, expression: &str) -> String {
    format!("{arguments} -e {}", quoted(expression))
}

#[test]
fn there_are_programs_for_every_machine() {
    let refusal = cse("rules -m none").err;
    let (_, machines) = refusal.split_once("it takes ").unwrap();
    let mut machines: Vec<&str> = machines
        .lines()
        .next()
        .unwrap()
        .split([',', ' '])
        .filter(|word| !["", "or"].contains(word))
        .collect();
    machines.retain(|machine| PROGRAMS.iter().all(|programs| programs.0 != *machine));
    assert_eq!(machines, [""; 0]);
}

#[test]
#[ignore = "needs pdflatex"]
fn every_machines_tables_and_worksheets_fit_every_layout() {
    let mut commands = Vec::new();
    for (machine, [small, recursive]) in PROGRAMS {
        let header = eval(&format!("trace -m {machine} --format tsv"), small).ok();
        let columns = header.lines().next().unwrap().replace('\t', ",");
        commands.push(command(&format!("trace -m {machine}"), small));
        commands.push(command(&format!("trace -m {machine}"), recursive));
        commands.push(command(&format!("trace -m {machine} --explain --rows 2..12"), recursive));
        commands.push(command(&format!("trace -m {machine} --blank {columns} --rows ..20"), recursive));
        commands.push(format!("rules -m {machine}"));
    }
    compile_every_way(&Folder::new(), &commands);
}

#[test]
#[ignore = "needs pdflatex"]
fn trees_marks_and_any_text_fit_every_layout() {
    let key = eval("trace --format tsv", SMALL).ok();
    let folder =
        Folder::new().with("a_b #1 é.tsv", &key).with("wrong.tsv", key.replace("3 2 e₀", r"3 \x{ $ e₀"));
    let strings = format!("let a_b = {HOSTILE} in Print (a_b, 'é 漢 \x1b', '漢字漢字漢字', 7 ** 300)");
    let names = "let a_long_name_for_a_function (first,second,third_one) = first in a_long_name_for_a_function (1,2,3)";
    let many_deltas: String =
        (0..40).map(|n| format!("let f{n} x = x + {n} in\n")).collect::<String>() + "f3 1";
    let mut commands = vec![
        command("check 'a_b #1 é.tsv' wrong.tsv", SMALL),
        command("compare", &strings),
        command("compare", SMALL),
        command("trace --title '50% of $x_1 & <y>'", &strings),
        command("trace --explain", names),
        command("trace --rows ..8", &many_deltas),
        command("trace --blank deltas", FACTORIAL),
        command("trace -m secd --rows 270..272", "let rec f n = n eq 0 -> 0 | n + f (n-1) in f 25"),
        command("trace", "let rec f n = n eq 0 -> 0 | n + f (n-1) in f 24"),
        command("deltas", FACTORIAL),
        command("nameless", SHADOWING),
        command("ast", &many_deltas),
        command("ast", &strings),
        command("env", "let rec f n = n < 2 -> n | f (n-1) + f (n-2) in f 6"),
        command("env", &strings),
        command("env", names),
        command("env -m secd", FACTORIAL),
        command("env -m krivine --row 12", PURE_RECURSION),
    ];
    commands.extend(["ast", "st", "env", "binders"].map(|tree| command(tree, FACTORIAL)));
    compile_every_way(&folder, &commands);
}

#[test]
#[ignore = "needs pdflatex"]
fn a_column_goes_into_a_float_and_repeats_its_header_in_each_column() {
    let [small, long] = [SMALL, FACTORIAL].map(|program| eval("trace --layout column -m secd", program).ok());
    let float = format!(r"\begin{{table}}\centering {small}\caption{{Small}}\end{{table}}");
    let pages =
        compile(&document(r"\documentclass[twocolumn]{article}", &format!("{float}\\clearpage\n{long}")));
    assert_eq!(pages[0].has("Small").matches("CONTROL").count(), 1);
    assert_eq!(pages[1].matches("CONTROL").count(), 2);
}

#[test]
#[ignore = "needs pdflatex"]
fn revealed_slides_have_a_page_for_each_row_and_one_for_the_result() {
    assert_eq!(compile(&eval("trace --reveal --standalone", "7 - 2").ok()).len(), 5 + 1);
}

#[test]
#[ignore = "needs pdflatex"]
fn a_revealed_diagram_gains_a_frame_on_each_page_and_ends_with_the_values() {
    let pages = compile(&eval("env --reveal --standalone", "(λx.λw.x+w) 5 6").ok());
    let counts = |word| Vec::from_iter(pages.iter().map(|page| page.matches(word).count()));
    assert_eq!([counts("caller"), counts("returns")], [[0, 1, 2, 2], [0, 0, 1, 2]]);
}

#[test]
#[ignore = "needs pdflatex"]
fn all_the_sheets_print_as_one_document_with_a_page_for_each() {
    let folder = Folder::new();
    folder.cse("papers --count 3 --seed 7 --length 18..22 --format latex -o exam").ok();
    let pages = compile(&folder.read("exam/sheets.tex"));
    assert_eq!(pages.len(), 3);
    pages[2].has("question 03").has("Name:");
    compile(&folder.read("exam/keys.tex"))[2].has("key to question 03").has("Result:");
    compile(&folder.read("exam/01/key.tex"))[0].has("key to question 01").has("Result:");
}
