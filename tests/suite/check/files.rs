//! The kinds of file that are handed in.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::*;

fn packed(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(rows: &str, strings: &str) -> Vec<u8> {
    let sheet = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let strings = format!("<sst>{strings}</sst>");
    packed(&[
        ("xl/workbook.xml", "<workbook/>"),
        ("xl/worksheets/sheet1.xml", &sheet),
        ("xl/sharedStrings.xml", &strings),
    ])
}

#[test]
fn each_sample_is_correct_for_its_own_question_only() {
    for_each(["csv", "docx", "md", "ods", "tex", "xlsx"], |extension| {
        let path = in_project(&format!("tests/answers/correct/conditional.{extension}"));
        let answer = std::fs::read(&path).unwrap();
        check(CONDITIONAL, &answer).ok().has("score: 13 of 13").lacks("no ");
        check(&CONDITIONAL.replace('3', "4"), &answer).fails(1, "").has("wrong at row 1, column CONTROL");
    });
}

#[test]
fn our_own_latex_is_read_in_every_layout() {
    let questions = [
        ("cse", FACTORIAL),
        ("cse", "('a_b {%', nil)"),
        ("secd", PAIR),
        ("krivine", SHADOWING),
        ("beta", SHADOWING),
        ("arith", "1 + 2"),
        ("subst", "(L3 (+ 1 2))"),
    ];
    for_each(questions, |(machine, program)| {
        for layout in ["page --explain", "column", "slides --reveal --standalone"] {
            check(
                program,
                eval(&format!("trace -m {machine} --format latex --layout {layout}"), program).ok(),
            )
            .ok();
        }
    });
}

#[test]
fn a_fault_in_latex_is_told_at_its_line() {
    let sample = std::fs::read_to_string(in_project("tests/answers/correct/conditional.tex")).unwrap();
    check(CONDITIONAL, sample.replace("true", "false"))
        .fails(1, "")
        .has("wrong at row 8, column STACK (line 17)");
    check(CONDITIONAL, sample.replace(r"\mathit{true}", r"\yes"))
        .fails(1, "")
        .has(r"the LaTeX command `\yes` is not known");
}

#[test]
fn excel_keeps_subscripts_and_takes_some_cells_for_formulas() {
    let strings = r#"<si><t>Stack</t></si><si><r><t>e</t></r><r><rPr><vertAlign val="subscript"/></rPr><t>0</t></r></si>"#;
    let rows = r#"<row r="3"><c r="C3" t="s"><v>0</v></c></row><row><c r="C4" t="s"><v>1</v></c></row>
        <row><c r="C5" t="inlineStr"><is><t>3 e0</t></is></c></row>
        <row><c r="C6" t="e"><f>-3 e0</f><v>#NAME?</v></c></row><row><c r="C7"><v>-3</v></c></row>"#;
    check("- 3", workbook(rows, strings)).ok();
    check("- 3", workbook(&rows.replace(">-3<", ">3<"), strings))
        .fails(1, "")
        .has("wrong at row 4, column STACK (line 7)");
    check("- 3", workbook(rows, "")).fails(2, "damaged");
}

#[test]
fn words_equations_and_deletions_are_read_as_they_look() {
    let run = |text: &str| format!("<w:r><w:t>{text}</w:t></w:r>");
    let marker = "<m:oMath><m:sSub><m:e><m:r><m:t>e</m:t></m:r></m:e><m:sub><m:r><m:t>0</m:t></m:r></m:sub></m:sSub></m:oMath>";
    let crossed_out =
        "<w:r><w:rPr><w:strike/></w:rPr><w:t>9</w:t></w:r><w:del><w:r><w:t>8</w:t></w:r></w:del>";
    let document = |last: &str| {
        let cells = [run("Stack"), marker.into(), run("5 ") + marker, format!("{crossed_out}{last}")];
        let rows = cells.map(|cell| format!("<w:tr><w:tc><w:p>{cell}</w:p></w:tc></w:tr>")).concat();
        packed(&[(
            "word/document.xml",
            &format!("<w:document><w:body><w:tbl>{rows}</w:tbl></w:body></w:document>"),
        )])
    };
    check("5", document(&run("5"))).ok();
    check("5", document("<w:r><w:drawing/></w:r>")).fails(1, "").has("unreadable at row 3");
}

#[test]
fn a_file_that_unpacks_past_the_limit_is_refused() {
    check("5", packed(&[("word/document.xml", &" ".repeat(33 << 20))])).fails(4, "limit of 32 MB");
    let repeated = r#"<t><table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="16000"><p>x</p></table-cell></table-row></t>"#;
    check("5", packed(&[("content.xml", repeated)])).fails(4, "limit of 4 MB");
}

#[test]
fn one_damaged_file_does_not_stop_a_class() {
    let sample = std::fs::read(in_project("tests/answers/correct/conditional.xlsx")).unwrap();
    let folder = Folder::new()
        .with("a.xlsx", &sample[..2000])
        .with("b.xlsx", &sample)
        .with("c.zip", packed(&[("a", "")]));
    let sheet = folder
        .eval("check a.xlsx b.xlsx c.zip d.ods --format tsv", CONDITIONAL)
        .fails(2, "a.xlsx is a damaged");
    assert_eq!(sheet.column(1), ["unmarked", "correct", "unmarked", "unmarked"]);
}
