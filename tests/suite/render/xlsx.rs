//! `--format xlsx`.

use std::io::Read;

use crate::support::*;

/// One XML part of a workbook.
pub fn part(folder: &Folder, workbook: &str, part: &str) -> String {
    let mut archive = zip::ZipArchive::new(std::fs::File::open(folder.path(workbook)).unwrap()).unwrap();
    let mut xml = String::new();
    archive.by_name(part).unwrap().read_to_string(&mut xml).unwrap();
    xml
}

fn texts(folder: &Folder, workbook: &str) -> Vec<String> {
    let xml = part(folder, workbook, "xl/sharedStrings.xml");
    let strings = roxmltree::Document::parse(&xml).unwrap();
    let texts = strings.descendants().filter(|node| node.has_tag_name("t"));
    texts.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

/// The number of each cell's format, in which 49 is text.
fn number_formats(folder: &Folder, workbook: &str) -> Vec<String> {
    let [styles, sheet] =
        ["xl/styles.xml", "xl/worksheets/sheet1.xml"].map(|name| part(folder, workbook, name));
    let [styles, sheet] = [&styles, &sheet].map(|xml| roxmltree::Document::parse(xml).unwrap());
    let styles = styles.descendants().find(|node| node.has_tag_name("cellXfs")).unwrap();
    let format = |cell: roxmltree::Node<'_, '_>| {
        let style = styles.children().nth(cell.attribute("s").unwrap_or("0").parse().unwrap()).unwrap();
        style.attribute("numFmtId").unwrap().to_owned()
    };
    sheet.descendants().filter(|node| node.has_tag_name("c")).map(format).collect()
}

#[test]
fn every_table_can_be_a_workbook() {
    let folder = Folder::new().with("answer.tsv", eval("trace --format tsv", "7 - 2").ok());
    for_each(
        [
            ("trace -e 7-2", "CONTROL"),
            ("standardize -e 'let x = 1 in x'", "RULE"),
            ("examples factorial", "STACK"),
            ("tokens -e 7-2", "KIND"),
            ("compare -e 7-2", "MACHINE"),
            ("rules -m secd", "DOES"),
            ("check answer.tsv -e 7-2", "VERDICT"),
        ],
        |(command, heading)| {
            folder.cse(&format!("{command} -o table.xlsx")).ok();
            assert!(texts(&folder, "table.xlsx").contains(&heading.to_owned()), "{command}");
        },
    );
}

#[test]
fn check_reads_each_machines_workbook_back() {
    for_each(
        [
            ("cse", "let f x = Print x\nin f 3"),
            ("secd", FACTORIAL),
            ("krivine", SHADOWING),
            ("beta", SHADOWING),
            ("arith", "1 + 2 * 3"),
            ("subst", "((lambda (x) (* x x)) 3)"),
        ],
        |(machine, program)| {
            let folder = Folder::new();
            folder.eval(&format!("trace -m {machine} -o table.xlsx"), program).ok();
            folder.eval(&format!("check -m {machine} table.xlsx"), program).ok().has("correct");
        },
    );
}

#[test]
fn a_worksheet_has_the_question_and_text_cells_but_no_answer() {
    let folder = Folder::new();
    folder.eval("trace --blank control,stack --marks 20 -o sheet.xlsx", "(λx.x * 7000) 6").ok();
    let text = texts(&folder, "sheet.xlsx").join("\n");
    text.has("Name:").has("Student number:").has("Fill in the CONTROL and STACK columns.").has("20 marks");
    text.has("(λx.x * 7000) 6").has("δ₁ = * x 7000").has("gamma for γ").lacks("42000");
    let formats = number_formats(&folder, "sheet.xlsx");
    assert!(formats.len() > 40 && formats.iter().all(|format| format == "49"), "{formats:?}");
}

#[test]
fn a_users_text_is_never_a_formula_but_a_score_is_a_number() {
    let folder = Folder::new().with("=1+1", eval("trace --format tsv", "7 - 2").ok());
    folder.eval("check =1+1 -o marks.xlsx", "7 - 2").ok();
    part(&folder, "marks.xlsx", "xl/worksheets/sheet1.xml").lacks("<f>").has(r#""><v>5</v>"#);
    assert!(!texts(&folder, "marks.xlsx").contains(&"5".to_owned()));
    folder.eval("trace -o table.xlsx", HOSTILE).ok();
    assert!(texts(&folder, "table.xlsx").contains(&HOSTILE.to_owned()));
}

#[test]
fn a_workbook_is_not_written_to_a_terminal() {
    let (code, screen) = Terminal::start(&Folder::new(), "cse trace --format xlsx -e 1").finish();
    assert_eq!(code, 2);
    screen.has("-o table.xlsx").lacks("PK");
}

#[test]
fn a_cell_that_no_workbook_can_hold_is_an_error_and_the_old_file_stays() {
    let folder = Folder::new().with("table.xlsx", "precious");
    folder.eval("trace -o table.xlsx", "10 ** 40000").fails(2, "more than 32,767 characters");
    assert_eq!(folder.read("table.xlsx"), "precious");
}
