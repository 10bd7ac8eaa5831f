//! Pages, columns and slides in LaTeX. `consumers` compiles them.

use std::collections::HashSet;

use crate::support::*;

#[test]
fn latex_is_mathematics_in_plain_ascii() {
    let fragment = eval("trace --format latex", "(λx.x-1)4 * 2").ok();
    fragment
        .has(r"{}^{0}\lambda_{1}^{x}")
        .has(r"\delta_{1}")
        .has(r"\begin{longtable}")
        .lacks(r"\documentclass");
    let document = eval("trace --format latex --standalone", &format!("{HOSTILE}, 'é λ 漢'")).ok();
    assert!(document.has(r"\documentclass").has(r"50\%").lacks(r"\input{").is_ascii());
}

#[test]
fn a_rule_sheet_goes_on_a_handout() {
    let folder = Folder::new();
    folder.cse("rules -o rules.tex").ok();
    assert!(folder.read("rules.tex").has(r"\begin{longtable}").has(r"\eta_{k}^{f}").is_ascii());
    cse("rules -m arith --format markdown").ok().has("| RULE | DOES | FROM | TO |");
}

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
        for_each(0..6, |index| {
            if [r"\delta", r"\lambda", r"\eta"]
                .iter()
                .any(|sign| table.contains(&format!("{sign}_{{{index}}}")))
            {
                legend.has(&format!(r"$\delta_{{{index}}}$ = "));
            }
        });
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
fn every_frame_has_the_same_columns_and_the_last_has_rows() {
    for_each(1..=4, |length| {
        for_each(["cse", "secd"], |machine| {
            let program = format!("let rec f n = n eq 0 -> 1 | n * f (n-1) in Print (f {length})");
            let slides = eval(&format!("trace --layout slides -m {machine}"), &program).ok();
            let frames = slides.split(r"\begin{frame}").skip(1);
            let columns = frames.map(|frame| frame.split(r"\begin{tabular}").nth(1)?.split(r"\hline").next());
            let columns = Vec::from_iter(columns.skip_while(Option::is_none).collect::<HashSet<_>>());
            assert!(matches!(columns[..], [Some(_)]), "{machine}, {program}: {columns:?}");
        });
    });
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
